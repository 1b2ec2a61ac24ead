import { foreignCharsetOf, MASK, NO_BYTES, oneLine } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import { distance } from 'fastest-levenshtein';
import { ContractError, type FeignResponse } from 'feign-ts';
import { Readable } from 'node:stream';
import type { Entry } from './har';
import { readEntries } from './har-file';
import { BODY, factsOfEntry, factsOfRequest, fitsRecorded, METHOD, PATH, variantOf, type Facts } from './request-facts';

/** A recorded body is already decoded, and may have changed its length. */
const STALE_HEADERS = /^(?::.*|content-(?:length|encoding)|transfer-encoding|connection|keep-alive)$/;
const MAX_REDIRECTS = 10;

interface Recorded {
  readonly entry: Entry;
  /** The file and the entry's number. */
  readonly place: string;
  /** The entry that its redirect led to. */
  readonly next?: Recorded | undefined;
}

/** The entries of equal requests. They answer in their order, and the last one goes on answering. */
interface Series {
  readonly facts: Facts;
  readonly service: string | undefined;
  readonly entries: Recorded[];
  readonly used: Set<Recorded>;
  /** The live variant that the entries without one stand for. */
  first?: string;
}

/** The series that have masks at the same places, by their other facts. */
interface Group {
  readonly masked: ReadonlySet<string>;
  readonly takesAnyBody: boolean;
  readonly series: Map<string, Series[]>;
}

/** The recorded replies of any number of files. */
export class Replay {
  private readonly groups = new Map<string, Group>();

  load(file: string): void {
    const latest = new Map<string, Recorded>();
    const all = readEntries(file).map((entry, index) => ({ entry, place: `${file}, log.entries[${index}]` }));
    const linked = all.toReversed().map(({ entry, place }) => {
      const { url } = entry.request;
      const location = headersOf(entry).location?.toString();
      const next = location && URL.canParse(location, url) ? latest.get(new URL(location, url).href) : undefined;
      const recorded = { entry, place, next };
      if (entry.response.status >= 200) latest.set(new URL(url).href, recorded);
      return recorded;
    });
    // A browser also lists requests that it has blocked or cancelled, and those of WebSockets.
    for (const recorded of linked.toReversed()) if (recorded.entry.response.status >= 200) this.add(recorded);
  }

  clear(): void {
    this.groups.clear();
  }

  answer(request: OutgoingRequest, body: Buffer): FeignResponse | undefined {
    const live = this.factsOfLive(request, body);
    const fitting = live.flatMap((facts) =>
      [...this.groups.values()].flatMap((group) =>
        (group.series.get(keyOf(facts, group)) ?? []).filter((each) =>
          [...group.masked].every((place) => fitsRecorded(each.facts.get(place), facts.get(place))),
        ),
      ),
    );
    // Two services may have the same path.
    const series = fitting.find(({ service }) => service === request.service) ?? fitting[0];
    if (!series) return undefined;
    const isConditional =
      request.headers['if-none-match'] !== undefined || request.headers['if-modified-since'] !== undefined;
    const isOfUse = ({ entry: { response } }: Recorded): boolean =>
      response.status !== 304 || isConditional || Boolean(response.content?.text);
    const entries = entriesFor(series, live[0]!);
    let recorded =
      entries.find((each) => !series.used.has(each) && isOfUse(each)) ?? entries.findLast(isOfUse) ?? entries[0]!;
    series.used.add(recorded);
    for (let count = 0; count < MAX_REDIRECTS && recorded.next && isFollowed(recorded.entry, request); count++)
      recorded = recorded.next;
    return responseOf(recorded, isConditional);
  }

  /** Says which recorded request is most like this one, and where they differ. */
  nearest(request: OutgoingRequest, body: Buffer): string | undefined {
    const facts = this.factsOfLive(request, body)[0]!;
    let best: { series: Series; places: string[]; score: number } | undefined;
    for (const series of [...this.groups.values()].flatMap((group) => [...group.series.values()].flat())) {
      const places = [...new Set([...facts.keys(), ...series.facts.keys()])].filter(
        (place) => !fitsRecorded(series.facts.get(place), facts.get(place)),
      );
      const ofRoute = distance(series.facts.get(PATH)!, facts.get(PATH)!) + 2 * Number(places.includes(METHOD));
      const score = ofRoute + places.length / (places.length + 1);
      if (!best || score < best.score) best = { series, places, score };
    }
    if (!best) return undefined;
    const [{ entry, place }] = best.series.entries as [Recorded];
    const { pathname, search } = new URL(entry.request.url);
    const differing = best.places.slice(0, 5).join(', ') + (best.places.length > 5 ? ', and more' : '');
    const shown = request.call.settings.redact.url(pathname + search);
    return oneLine(`The nearest recording is ${entry.request.method} ${shown} (${place}). It differs in ${differing}`);
  }

  /** A recording may have the instance's own path before the request's, or not. */
  private factsOfLive(request: OutgoingRequest, bytes: Buffer): Facts[] {
    const paths = new Set([request.path, new URL(request.url!).pathname]);
    return [...paths].map((path) => factsOfRequest(request, bytes, path));
  }

  private add(recorded: Recorded): void {
    const { request, _service: service } = recorded.entry;
    const facts = factsOfEntry(recorded.entry);
    const masked = [...facts].flatMap(([place, value]) => (value.includes(MASK) ? place : [])).sort();
    const takesAnyBody = request.postData?._isLeftOut === true;
    const name = JSON.stringify([masked, takesAnyBody]);
    const group =
      this.groups.get(name) ??
      this.groups.set(name, { masked: new Set(masked), takesAnyBody, series: new Map() }).get(name)!;
    const key = keyOf(facts, group);
    const alike = group.series.get(key) ?? group.series.set(key, []).get(key)!;
    const same = alike.find(
      (each) => each.service === service && masked.every((place) => each.facts.get(place) === facts.get(place)),
    );
    if (same) same.entries.push(recorded);
    else alike.push({ facts, service, entries: [recorded], used: new Set() });
  }
}

/** A request with the masked values of a recorded one gets that one's replies. With others, all answer in order. */
function entriesFor(series: Series, live: Facts): Recorded[] {
  const { entries } = series;
  if ([...live.values()].includes(MASK)) return entries;
  const variant = variantOf(live);
  const own = entries.filter(({ entry }) => entry._variant === variant);
  if (own.length > 0) return own;
  const unmarked = (series.first ??= variant) === variant ? entries.filter(({ entry }) => !entry._variant) : [];
  return unmarked.length > 0 ? unmarked : entries;
}

function keyOf(facts: Facts, { masked, takesAnyBody }: Group): string {
  const counting = [...facts].filter(([place]) => !masked.has(place) && !(takesAnyBody && place.startsWith(BODY)));
  return JSON.stringify(counting.sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** As the transport decides. A browser has an entry for each step, and we have one for all. */
function isFollowed({ request, response: { status } }: Entry, { call }: OutgoingRequest): boolean {
  const mayBeWritten = status < 303 && request.method === 'POST' && !call.plan.traits.redirectsLikeFetch;
  return [301, 302, 303, 307, 308].includes(status) && call.settings.followRedirects && !mayBeWritten;
}

function headersOf({ response }: Entry): Record<string, string | string[]> {
  const all = new Map<string, string[]>();
  for (const { name, value } of response.headers ?? []) {
    const key = name.toLowerCase();
    // Firefox joins the values of one name by line breaks.
    if (!STALE_HEADERS.test(key)) all.set(key, [...(all.get(key) ?? []), ...value.split('\n')]);
  }
  return Object.fromEntries(
    Array.from(all, ([name, values]) => [name, name === 'set-cookie' ? values : values.join(', ')]),
  );
}

function responseOf({ entry, place }: Recorded, isConditional: boolean): FeignResponse {
  const { status, content } = entry.response;
  const { text, size = 0, encoding, mimeType, comment, _isCut: isCut } = content ?? {};
  const hasBody = status !== 204 && (status < 300 || status >= 400) && entry.request.method !== 'HEAD';
  if ((!text && size > 0 && hasBody) || (status === 304 && !isConditional && !text))
    throw new ContractError(
      oneLine(
        `the recording lacks the body of its reply (${place}). ${comment ?? 'Save the HAR file with its content'}`,
      ),
    );
  const headers = headersOf(entry);
  const type = headers['content-type']?.toString() ?? (mimeType?.startsWith('x-') ? undefined : mimeType);
  if (type)
    headers['content-type'] =
      !encoding && foreignCharsetOf(type) ? type.replace(/charset=[^;]*/i, 'charset=utf-8') : type;
  const bytes = text ? Buffer.from(text, encoding ? 'base64' : 'utf8') : NO_BYTES;
  // A browser shows what it had in its cache under the 304.
  return {
    status: status === 304 && !isConditional ? 200 : status,
    headers,
    body: isCut ? Readable.from(cutAfter(bytes, place)) : bytes,
  } as FeignResponse;
}

/** What was cut off must not look whole. */
async function* cutAfter(bytes: Buffer, place: string): AsyncGenerator<Buffer> {
  yield bytes;
  await new Promise(setImmediate);
  throw new ContractError(`the recording ends here, before its stream did (${place})`);
}
