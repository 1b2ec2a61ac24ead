import {
  ArgumentError,
  withOrigin,
  type ParameterValue,
  type RequestContent,
  type RequestHeaders,
  type RequestTemplate,
  type ServiceInstance,
} from '@feign-ts/api';
import {
  boundaryOf,
  contentOf,
  encodeEntries,
  encodeLiteral,
  hasDotSegment,
  headerName,
  joinQueries,
  lacksBoundary,
  parseQuery,
  setHeader,
  withoutKeys,
  type MutableHeaders,
} from '@feign-ts/request';
import { isUtf8 } from 'node:buffer';
import { inspect, types } from 'node:util';
import type { Address } from './address';
import type { Attempt, AttemptPlan } from './attempt';
import type { Call } from './call';
import type { Cancellation } from './cancellation';
import type { HeaderClaims } from './header-claims';
import type { Permit } from './permit';
import { SAFE_METHODS } from './safe-methods';

const SHOWN_BODY = 500;
const NO_ATTRIBUTES = Object.freeze({});

/** A request that belongs to an attempt, as the stages after the retry stage see it. */
export type AttemptRequest = OutgoingRequest<Attempt>;

/** A request whose instance has been chosen. */
export type PlacedRequest = OutgoingRequest<Attempt, ServiceInstance>;

/** The content of a request, without its call and its instance. */
export interface Message {
  readonly method: string;
  readonly path: string;
  readonly queryString: string;
  readonly headers: RequestHeaders;
  readonly body: RequestContent | undefined;
  readonly claims: HeaderClaims;
}

/** What the stages have settled for a request on its way. */
interface Passage {
  readonly address: Address | undefined;
  readonly permits: readonly Permit[];
}

const USUAL_PASSAGE: Passage = { address: undefined, permits: [] };

/** A `RequestTemplate` with what only the built-in stages see. Its type says how far down the chain it has come. */
export class OutgoingRequest<
  InAttempt extends Attempt | undefined = Attempt | undefined,
  Instance extends ServiceInstance | undefined = ServiceInstance | undefined,
> implements RequestTemplate {
  readonly method: string;
  readonly path: string;
  readonly queryString: string;
  readonly headers: RequestHeaders;
  readonly body: RequestContent | undefined;

  readonly claims: HeaderClaims;

  private constructor(
    readonly call: Call,
    message: Message,
    /** The cancellation of the whole call, or of a part that can be cancelled alone, such as a hedge. */
    readonly cancellation: Cancellation,
    readonly currentAttempt: InAttempt,
    readonly instance: Instance,
    private readonly passage: Passage,
  ) {
    this.method = message.method;
    this.path = message.path;
    this.queryString = message.queryString;
    this.headers = message.headers;
    this.body = message.body;
    this.claims = message.claims;
  }

  static of(call: Call, message: Message): OutgoingRequest {
    return new OutgoingRequest(call, message, call.lifetime.cancellation, undefined, undefined, USUAL_PASSAGE);
  }

  get address(): Address | undefined {
    return this.passage.address;
  }
  get permits(): readonly Permit[] {
    return this.passage.permits;
  }
  get query(): Readonly<Record<string, readonly string[]>> {
    return Object.freeze(parseQuery(this.queryString));
  }
  get replayable(): boolean {
    return this.body === undefined || types.isUint8Array(this.body) || !(Symbol.asyncIterator in this.body);
  }
  get service(): string {
    return this.call.site.service;
  }
  get client(): string {
    return this.call.site.client;
  }
  get methodName(): string {
    return this.call.site.methodName;
  }
  get route(): string | undefined {
    return this.call.plan.route;
  }
  get args(): readonly unknown[] {
    return this.call.args;
  }
  get key(): string | undefined {
    return this.call.extras?.key?.toString();
  }
  get attributes(): Readonly<Record<string, unknown>> {
    return this.call.extras?.attributes ?? NO_ATTRIBUTES;
  }
  get signal(): AbortSignal {
    return this.cancellation.signal;
  }
  get remainingTime(): number {
    return Math.max(0, this.call.lifetime.remainingTime);
  }
  get url(): string | undefined {
    return this.instance && this.instance.url + this.target;
  }
  get attempt(): number | undefined {
    return this.currentAttempt?.number;
  }
  /** The path with the query. */
  get target(): string {
    return this.queryString ? `${this.path}?${this.queryString}` : this.path;
  }
  /** Whether it is a write under the setting `idempotencyKey`, and its method does not say that it is not idempotent. */
  get usesIdempotencyKey(): boolean {
    const { settings, plan } = this.call;
    return settings.idempotencyKey && !SAFE_METHODS.has(this.method) && plan.traits.isIdempotent !== false;
  }
  /** Whether the request is safe to send again after it may have reached a server. */
  get repeatable(): boolean {
    const { plan, settings } = this.call;
    if (!this.replayable) return false;
    return (
      SAFE_METHODS.has(this.method) ||
      plan.traits.isIdempotent ||
      (this.usesIdempotencyKey && this.headers['idempotency-key'] !== undefined) ||
      (settings.retry && settings.retry.allMethods === true)
    );
  }

  withHeader(name: string, value: ParameterValue): this {
    return this.withHeaders([[name, value]]);
  }

  withHeaders(entries: Iterable<readonly [name: string, value: ParameterValue]>): this {
    return this.changed(() => {
      // With a spread in place of `Object.assign`, V8 is several times slower to copy and freeze a frozen object.
      const headers: MutableHeaders = Object.assign({}, this.headers);
      for (const [name, value] of entries) setHeader(headers, headerName(name), value, `the header '${name}'`);
      const [before, type] = [this.headers['content-type'], headers['content-type']];
      // Callers often name a multipart type by hand, without the boundary that only the body knows.
      if (type !== before && before && typeof type === 'string' && lacksBoundary(type))
        headers['content-type'] = type + (boundaryOf(String(before)) ?? '');
      return { headers: Object.freeze(headers) };
    });
  }

  /** Sets headers as the call's own, which no setting or built-in interceptor replaces. */
  withOwnHeaders(entries: readonly (readonly [name: string, value: ParameterValue])[]): this {
    const names = entries.map(([name]) => name.toLowerCase());
    const request = this.withHeaders(entries).withClaims(this.claims.withOwn(names));
    return names.includes('cookie') && request.headers.cookie !== undefined ? request.withOwnCookies() : request;
  }

  /** Decides a header for a built-in interceptor, unless another source wins over it. `name` is in lower case. */
  claiming(name: string, value: ParameterValue): this {
    if (!this.claims.isOpen(name)) return this;
    const changed = this.withHeader(name, value);
    const request = name === 'cookie' ? changed.withOwnCookies() : changed;
    return request.withClaims(this.claims.with(name, request.headers[name]));
  }

  /** Adds the call's cookie parameters to the Cookie header. */
  withOwnCookies(): this {
    return this.withHeader('cookie', this.claims.completed('cookie', this.headers.cookie));
  }

  withClaims(claims: HeaderClaims): this {
    if (claims === this.claims) return this;
    const { method, path, queryString, headers, body } = this;
    return this.carrying({ method, path, queryString, headers, body, claims });
  }

  withoutHeader(name: string): this {
    return this.withHeader(name, null);
  }

  withQuery(name: string, value: ParameterValue): this {
    return this.withQueries([[name, value]]);
  }

  withQueries(entries: readonly (readonly [name: string, value: ParameterValue])[]): this {
    return this.changed(() => {
      const others = withoutKeys(this.queryString, new Set(entries.map(([name]) => name)));
      return {
        queryString: joinQueries(
          others,
          encodeEntries(entries, (name) => `the query parameter '${name}'`),
        ),
      };
    });
  }

  withPath(path: string): this {
    return this.changed(() => {
      if (!/^\/[^?#]*$/.test(path) || hasDotSegment(path)) {
        throw new ArgumentError(`withPath needs a path that starts with '/' and has no '?', '#', '.' or '..' part`);
      }
      return { path: encodeLiteral(path) };
    });
  }

  withBody(body: RequestContent | string | undefined, contentType?: string): this {
    const copy = this.withoutHeader('content-length').changed(() => ({
      body:
        body === undefined
          ? undefined
          : contentOf(body, contentType ?? this.headers['content-type']?.toString(), 'the body given to withBody'),
    }));
    return contentType === undefined ? copy : copy.withHeader('content-type', contentType);
  }

  /** Gives a request with the content of `message`, and with the attempt, instance and cancellation of this one. */
  carrying(message: Message): this {
    return new OutgoingRequest(
      this.call,
      message,
      this.cancellation,
      this.currentAttempt,
      this.instance,
      this.passage,
    ) as this;
  }

  under(cancellation: Cancellation): this {
    return new OutgoingRequest(this.call, this, cancellation, this.currentAttempt, this.instance, this.passage) as this;
  }

  addressedTo(address: Address): this {
    return this.passing({ address, permits: this.permits });
  }

  withPermit(permit: Permit): this {
    return this.passing({ address: this.address, permits: [...this.permits, permit] });
  }

  /** A service's limits do not apply to a request for another host. */
  withoutPermits(): this {
    return this.passing({ address: this.address, permits: [] });
  }

  /** Gives the same request as the first of another call. */
  forCall(call: Call): OutgoingRequest {
    return new OutgoingRequest(call, this, call.lifetime.cancellation, undefined, undefined, this.passage);
  }

  forAttempt(plan: AttemptPlan): AttemptRequest {
    return new OutgoingRequest(
      this.call,
      this,
      this.cancellation,
      this.call.beginAttempt(plan),
      undefined,
      this.passage,
    );
  }

  at(instance: ServiceInstance): OutgoingRequest<InAttempt, ServiceInstance> {
    return new OutgoingRequest(this.call, this, this.cancellation, this.currentAttempt, instance, this.passage);
  }

  /** `GET http://host/path`, masked, for messages and log lines. */
  describe(): string {
    return `${this.method} ${this.call.settings.redact.url(this.url ?? this.target)}`;
  }

  toJSON(): ReturnType<RequestTemplate['toJSON']> & { attempt: number | undefined } {
    const redactor = this.call.settings.redact;
    const { method, attempt } = this;
    const url = redactor.url(this.url ?? this.target);
    const body =
      types.isUint8Array(this.body) && isUtf8(this.body)
        ? redactor.excerpt(Buffer.from(this.body.subarray(0, 4 * SHOWN_BODY + 1)).toString(), SHOWN_BODY)
        : undefined;
    return { ...this.call.site, method, url, headers: redactor.headers(this.headers), body, attempt };
  }

  [inspect.custom](): object {
    return this.toJSON();
  }

  private passing(passage: Passage): this {
    return new OutgoingRequest(this.call, this, this.cancellation, this.currentAttempt, this.instance, passage) as this;
  }

  private changed(change: () => Partial<Message>): this {
    const { method, path, queryString, headers, body, claims } = this;
    try {
      return this.carrying(Object.assign({ method, path, queryString, headers, body, claims }, change()));
    } catch (error) {
      throw withOrigin(error, this.call.origin);
    }
  }
}
