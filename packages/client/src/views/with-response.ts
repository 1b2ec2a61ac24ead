import { ContractError, type FeignResponse, type RequestTemplate, type ResponseEntity } from '@feign-ts/api';
import { isPromise, isRecord } from '@feign-ts/base';
import type { Call, OutgoingRequest } from '@feign-ts/call';
import { VIEW, viewableOf, type Viewable, type ViewLayer } from '../pipeline/call-options';

/** A method's result, with the reply from which it was read. */
export interface FullResponse<Body> extends ResponseEntity<Body> {
  /** The URL that has answered, after any redirects. For a reply from the cache, its host is the service's name. */
  readonly url: string;
}

/** A client whose methods give a {@link FullResponse}. */
export type ResponseView<Client> = {
  readonly [Name in keyof Client]: Client[Name] extends (...args: infer Args) => Promise<infer Result>
    ? (...args: Args) => Promise<FullResponse<Result extends ResponseEntity<infer Body> ? Body : Result>>
    : Client[Name];
};

/** The reply whose result a piece of work has given, or else its last, and the call that got it. */
export interface Heard {
  readonly response: FullResponse<unknown>;
  readonly call: Call;
  /** Whether the work has made a result of its own from several replies, one of which has links. */
  readonly isAmbiguous: boolean;
}

/**
 * Gives a view of a client whose methods give `{ status, headers, body, url }`. `body` is the method's usual result, and
 * errors are thrown as usual. No fallback answers, because it has no reply to show.
 */
export function withResponse<Client extends object>(client: Client): ResponseView<Client> {
  const viewable = viewableOf(client, 'withResponse');
  const view = (options: ViewLayer): object => withResponse(viewable[VIEW](options));
  return new Proxy({} as ResponseView<Client>, {
    get(_target, name) {
      if (name === VIEW) return view;
      const member: unknown = Reflect.get(client, name);
      if (typeof member !== 'function' || typeof name === 'symbol' || name in Object.prototype) return member;
      return (...args: unknown[]) => {
        const { result, heard } = listen(viewable, {}, (own) => Reflect.apply(own[name as never], own, args));
        return isPromise(result) ? heard(`${name}()`).then(({ response }) => response) : result;
      };
    },
  });
}

/** Runs work on a view of its own, so that the calls inside a method of the user's still give their usual results. */
export function listen<Client>(
  client: Viewable<Client>,
  options: ViewLayer,
  work: (view: Client) => unknown,
): { result: unknown; heard: (what: string) => Promise<Heard> } {
  const replies: { reply: FeignResponse; request: RequestTemplate; call: Call; value?: unknown }[] = [];
  const onReply: ViewLayer['onReply'] = (reply, request, call, value) => {
    const entry = { reply, request, call, value };
    replies.push(entry);
    if (isPromise(value))
      value.then(
        (late) => (entry.value = late),
        () => {},
      );
  };
  const result = work(client[VIEW]({ ...options, onReply }));

  async function heard(what: string): Promise<Heard> {
    const value = await result;
    const own = replies.findLast((each) => each.value === value);
    const last = own ?? replies.at(-1);
    if (!last) throw new ContractError(`${what} has made no call on the view, so there is no reply to show`);
    const { reply, request, call } = last;
    const { status, headers } = reply;
    const url =
      call.redirectOf(reply)?.url ??
      call.decidingAttempt?.destination?.url ??
      `http://${request.service}${(request as OutgoingRequest).target}`;
    const body = isRecord(value) && value.headers === headers && 'body' in value ? value.body : value;
    const isAmbiguous = !own && replies.length > 1 && replies.some((each) => each.reply.headers.link !== undefined);
    return { response: { status, headers, body, url }, call, isAmbiguous };
  }
  return { result, heard };
}
