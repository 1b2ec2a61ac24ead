import type { FeignResponse, RequestHeaders, ResponseHeaders } from '@feign-ts/api';
import { NO_BYTES, type Clock } from '@feign-ts/base';
import CachePolicy from 'http-cache-semantics';
import { directivesOf, timesOf } from './freshness';

/** Roughly what an entry's objects take besides its texts and its body. */
const OVERHEAD = 1024;
/** Each caller's replies are kept apart, so this is a private cache. It guesses no freshness that a server did not give. */
const OPTIONS = { shared: false, cacheHeuristic: 0, immutableMinTimeToLive: 0 };
/** These headers describe the stored body, so a 304 does not update them. */
const OF_BODY = /^content-(?:length|encoding|range|type)$/;

export type Rules = typeof CachePolicy;

/** RFC 9111's rules on the runtime's clock. */
export function rulesOn(clock: Clock): Rules {
  const epoch = Date.now() - clock.now();
  return class extends CachePolicy {
    now(): number {
      return epoch + clock.now();
    }
  };
}

type Policy = CachePolicy & { maxAge(): number; age(): number };

/** One reply, and what the rules say of it. */
export class StoredReply {
  private readonly policy: Policy;
  private readonly headers: ResponseHeaders;
  private readonly headSize: number;
  private body: Buffer = NO_BYTES;
  /** The request's values of the headers that the reply varies by. */
  private readonly variant: readonly (readonly [name: string, value: string | undefined])[];
  private readonly directives: string;
  /** How long the reply stays fresh, in seconds. */
  private readonly lifetime: number;

  /** It ages from now on, so it is made as soon as the head has arrived, `delay` ms after the request was made. */
  constructor(
    private readonly rules: Rules,
    asked: RequestHeaders,
    private readonly head: Pick<FeignResponse, 'status' | 'statusText' | 'headers'>,
    delay: number,
  ) {
    const { 'set-cookie': _cookies, ...headers } = head.headers;
    this.headers = headers as ResponseHeaders;
    this.variant = (this.headers.vary?.toLowerCase().match(/[^\s,]+/g) ?? []).map((name) => [
      name,
      asked[name]?.toString(),
    ]);
    this.directives = directivesOf(this.headers);
    // http-cache-semantics wrongly takes must-revalidate to forbid even a fresh reply.
    const cacheControl = this.directives
      ? { 'cache-control': this.directives.replace('must-revalidate', 'private') }
      : {};
    this.policy = new rules(
      requestOf(asked),
      {
        status: head.status,
        headers: { ...headers, ...timesOf(this.headers, delay), vary: undefined, ...cacheControl },
      },
      OPTIONS,
    ) as Policy;
    this.lifetime = this.policy.maxAge();
    this.headSize = OVERHEAD + JSON.stringify(headers).length;
    this.head = { status: head.status, statusText: head.statusText, headers: {} };
  }

  withBody(body: Uint8Array): this {
    // A slice would keep the whole of a pooled buffer alive.
    this.body = Buffer.allocUnsafeSlow(body.length);
    this.body.set(body);
    return this;
  }

  /** Whether it may be stored, and could ever be used. */
  isWorthKeeping(staleIfError: number | boolean | undefined): boolean {
    if (!this.policy.storable() || this.variant.some(([name]) => name === '*')) return false;
    return this.lifetime > this.policy.age() || this.validators.length > 0 || this.canStandIn(staleIfError);
  }

  get size(): number {
    return this.headSize + this.body.length;
  }

  get bodySize(): number {
    return this.body.length;
  }

  fits(asked: RequestHeaders): boolean {
    return this.variant.every(([name, value]) => asked[name]?.toString() === value);
  }

  isFreshFor(asked: RequestHeaders): boolean {
    const isFresh = this.policy.age() < this.lifetime;
    if (asked['cache-control'] === undefined && asked.pragma === undefined) return isFresh;
    // http-cache-semantics would accept a reply from this same millisecond for `max-age=0`.
    if (/max-age=0\b/i.test(String(asked['cache-control']))) return false;
    return (isFresh || this.mayBeStale) && this.policy.satisfiesWithoutRevalidation(requestOf(asked));
  }

  /** Whether it may answer for a service that is down. */
  canStandIn(staleIfError: number | boolean | undefined): boolean {
    const overdue = this.policy.age() - this.lifetime;
    if (overdue < 0) return true;
    const asked = Number(/(?:^|[\s,])stale-if-error="?(\d+)/.exec(this.directives)?.[1] ?? 0);
    const allowed = staleIfError === undefined ? asked : staleIfError === true ? Infinity : Number(staleIfError) / 1000;
    return this.mayBeStale && overdue < allowed;
  }

  get validators(): [name: string, value: string][] {
    const { etag, 'last-modified': modified } = this.headers;
    return Object.entries({ 'if-none-match': etag, 'if-modified-since': modified }).filter(
      (pair): pair is [string, string] => Boolean(pair[1]),
    );
  }

  /** Gives this reply with the headers of a 304, or `undefined` if the 304 has another ETag. */
  renewedBy(asked: RequestHeaders, { headers }: FeignResponse, delay: number): StoredReply | undefined {
    const tagOf = (tag: string | undefined): string | undefined => tag?.replace(/^W\//, '');
    if (headers.etag && this.headers.etag && tagOf(headers.etag) !== tagOf(this.headers.etag)) return undefined;
    const { age: _age, date: _date, ...kept } = this.headers;
    const news = Object.fromEntries(Object.entries(headers).filter(([name]) => !OF_BODY.test(name)));
    const head = { ...this.head, headers: { ...kept, ...news } as ResponseHeaders };
    const renewed = new StoredReply(this.rules, asked, head, delay);
    renewed.body = this.body;
    return renewed;
  }

  /** A copy for one caller. `cookies` are those that the server has just set for that caller. */
  response(cookies?: ResponseHeaders['set-cookie']): FeignResponse {
    const { status, statusText } = this.head;
    const headers: ResponseHeaders = Object.assign({}, this.headers, { age: String(Math.floor(this.policy.age())) });
    if (cookies) Object.assign(headers, { 'set-cookie': cookies });
    return { status, statusText, headers, body: Buffer.from(this.body) };
  }

  private get mayBeStale(): boolean {
    return !/must-revalidate|no-cache/.test(this.directives);
  }
}

/** The request for http-cache-semantics. It needs only the directives, because the key and `fits` check the rest. */
function requestOf(asked: RequestHeaders): CachePolicy.Request {
  const [directives, pragma] = [asked['cache-control'], asked.pragma].map((value) => value?.toString().toLowerCase());
  return { method: 'GET', headers: { 'cache-control': directives, pragma } };
}
