import { ContractError, DecodeError, type ResponseEntity } from '@feign-ts/api';
import { isPromise, isRecord, kindOf, unawaited } from '@feign-ts/base';
import { linksOf } from '@feign-ts/reply';
import { enforce, FUNCTION, optionsOf } from '@feign-ts/settings';
import { inspect } from 'node:util';
import { viewableOf, type ViewLayer } from '../pipeline/call-options';
import { listen, type FullResponse, type Heard } from './with-response';

/** How `paginate` reads a page. */
export interface PagingOptions<Page, Item, Cursor> {
  /** Gives a page's items. Default: the page if it is a list, or else Spring's `content` or `_embedded`. */
  items?: (page: Page, response: FullResponse<Page>) => readonly Item[] | null | undefined;
  /**
   * Gives the cursor of the next page, or `undefined`, `null` or `''` after the last. Default: the `Link` header is
   * followed, or else Spring's page number is counted up.
   */
  next?: (page: Page, response: FullResponse<Page>) => Cursor | null | undefined;
}

/** A method's result without the `entity()` around it. */
export type PageOf<Result> = Result extends ResponseEntity<infer Body> ? Body : Result;

/** The items of a list, or of one of Spring's pages. */
// prettier-ignore
export type ItemOf<Page> =
  Page extends readonly (infer Item)[] ? Item
  : Page extends { content?: readonly (infer Item)[] | null } ? Item
  : unknown;

/** Where the next page is. */
type Step =
  | { readonly cursor: unknown; readonly page?: undefined }
  | (Required<Pick<ViewLayer, 'page'>> & { readonly cursor?: undefined });

const SIGN_OF_MORE = /next(?!js)|cursor|more|continuation|pag(?:es|ing|ination)/i;
const OPTIONS = optionsOf<PagingOptions<unknown, unknown, unknown>>({ items: FUNCTION, next: FUNCTION });

/**
 * Gives the items of all pages, and fetches each page when it is needed. `fetchPage` must call the client that it is
 * given. Its `cursor` is `undefined` for the first page, and wherever a `Link` header leads the way. A link counts by
 * its path and query alone, so the request goes to the client's own instances. No fallback answers.
 */
export function paginate<Client extends object, Result, Item = ItemOf<PageOf<Result>>>(
  client: Client,
  fetchPage: (client: Client, cursor: number | undefined) => Promise<Result>,
  options?: Omit<PagingOptions<PageOf<Result>, Item, never>, 'next'> & { next?: undefined },
): AsyncIterable<Item>;
/** Pages by a cursor that `next` takes from each reply. Give the parameter `cursor` a type if it is no string. */
export function paginate<Client extends object, Result, Item = ItemOf<PageOf<Result>>, Cursor = string>(
  client: Client,
  fetchPage: (client: Client, cursor: Cursor | undefined) => Promise<Result>,
  options: PagingOptions<PageOf<Result>, Item, Cursor>,
): AsyncIterable<Item>;
export function paginate(
  client: object,
  fetchPage: (client: object, cursor: never) => Promise<unknown>,
  options: PagingOptions<unknown, unknown, unknown> = {},
): AsyncIterable<unknown> {
  const viewable = viewableOf(client, 'paginate');
  enforce(FUNCTION, fetchPage, "paginate's second argument");
  enforce(OPTIONS, options, 'paginate');
  const { items = usualItemsOf, next } = options;

  function stepAfter(heard: Heard, before: Step, count: number): Step | undefined {
    const { response, call } = heard;
    if (next) {
      const cursor = unawaited(next(response.body, response)) ?? '';
      if (isPromise(cursor))
        throw new ContractError("paginate's next must answer at once, but gave a promise", call.origin);
      return cursor === '' ? undefined : { cursor };
    }
    if (heard.isAmbiguous)
      throw new ContractError(
        "paginate cannot tell which of several replies is the page. Let its function return the page's own result",
        call.origin,
      );
    const links = linksOf(response.headers);
    if (links.next !== undefined) return linkStep(links.next, heard);
    const spring = before.page ? undefined : springPageOf(response.body);
    if (spring && spring.number !== (before.cursor ?? 0))
      throw new DecodeError(
        `the reply is page ${spring.number}, where page ${before.cursor ?? 0} was due. Send the cursor as the page's number. If the service does not count from 0, give the option 'next'`,
        call.origin,
      );
    if (spring) return spring.isLast ? undefined : { cursor: spring.number + 1 };
    const total = Number(response.headers['x-total-count']);
    if (before.page || count === 0 || count >= total) return undefined;
    // A service that pages by links sends none with its only page.
    const isOnlyPage =
      'prev' in links || 'first' in links || (!takesCursor(fetchPage) && !('last' in links) && !mayHaveMore(heard));
    if (isOnlyPage && Number.isNaN(total)) return undefined;
    throw new ContractError(
      "paginate cannot tell whether a further page follows: the reply links to none, and is none of Spring's pages. Give the option 'next'",
      call.origin,
    );
  }

  async function* all(): AsyncGenerator<unknown> {
    const seen = new Set<string>();
    let count = 0;
    for (let step: Step | undefined = { cursor: undefined }; step;) {
      const { page, cursor }: Step = step;
      const heard = await listen(viewable, { page }, (view) => fetchPage(view, cursor as never)).heard(
        "paginate's function",
      );
      const { response, call } = heard;
      const found = items(response.body, response);
      // A page that says nothing of its items must not pass for an empty one.
      if (!Array.isArray(found) && found !== null)
        throw new ContractError(
          options.items
            ? `paginate's items must give a list, but gave ${kindOf(found)}`
            : `paginate cannot tell where the items of a page are, which is ${kindOf(response.body)} with the status ${response.status}. Give the option 'items'`,
          call.origin,
        );
      step = stepAfter(heard, step, (count += found?.length ?? 0));
      const key = inspect(step?.page?.link ?? step?.cursor, {
        depth: null,
        maxStringLength: null,
        maxArrayLength: null,
      });
      if (step && seen.has(key))
        throw new DecodeError(
          `page ${seen.size + 1} leads to a page that has been read, so paging would never end. Check that the cursor is sent, and counts as the service does`,
          call.origin,
        );
      seen.add(key);
      yield* found ?? [];
    }
  }
  return { [Symbol.asyncIterator]: all };
}

/** `length` leaves out a parameter that has a default. */
function takesCursor(fetchPage: CallableFunction): boolean {
  return fetchPage.length > 1 || /^[^(=]*\([^(),]*,\s*[^\s)]/.test(String(fetchPage));
}

/** An envelope may have had a cursor beside the data. */
function mayHaveMore({ response: { headers, body }, call: { settings } }: Heard): boolean {
  if (settings.envelope || settings.unwrap) return true;
  return [headers, isRecord(body) ? body : {}].some((fields) =>
    Object.entries(fields).some(([name, value]) => value && SIGN_OF_MORE.test(name)),
  );
}

/** A service often links to its public address, which is not the one by which we reach it. */
function linkStep(link: string, { response, call }: Heard): Step {
  const base = response.url.replace(/^\w+:\/\/[^/?]*/, 'http://service');
  if (!URL.canParse(link, base)) throw new DecodeError('the link to the next page is no valid URL', call.origin);
  const { pathname, search } = new URL(link, base);
  return {
    page: { methodName: call.site.methodName, route: call.plan.route, link: pathname.replace(/^\/+/, '/') + search },
  };
}

/** Reads Spring Data's `Page`, `Slice` and `PagedModel`, and the `PagedModel` of Spring HATEOAS. */
function springPageOf(body: unknown): { number: number; isLast: boolean } | undefined {
  if (!isRecord(body)) return undefined;
  const { number, totalPages, last } = isRecord(body.page) ? body.page : body;
  if (typeof number !== 'number') return undefined;
  if (typeof last === 'boolean') return { number, isLast: last };
  const pages = Number(totalPages ?? NaN);
  return Number.isNaN(pages) ? undefined : { number, isLast: number + 1 >= pages };
}

function usualItemsOf(body: unknown): readonly unknown[] | undefined {
  if (!isRecord(body)) return body === null ? undefined : (body as unknown[]);
  if (Array.isArray(body.content)) return body.content;
  if (isRecord(body._embedded)) return Object.values(body._embedded).flat();
  // HATEOAS leaves the list of an empty page out.
  return isRecord(body.page) && Number(body.page.totalElements) === 0 ? [] : undefined;
}
