import { NoInstancesError, type FeignResponse } from '@feign-ts/api';
import { isBytes } from '@feign-ts/base';
import {
  admit,
  isMissingReply,
  isRefusal,
  MAX_ERROR_BODY,
  type Call,
  type OutgoingRequest,
  type Send,
  type Stage,
} from '@feign-ts/call';
import { envelopeStage } from '@feign-ts/reply';
import type { Enabled, MethodSettings } from '@feign-ts/settings';
import { cacheKeyOf, type ServiceIdentity } from './identity';
import type { Store } from './store';
import { StoredReply, type Rules } from './stored-reply';
import { copying } from './stream-copy';
import { resourceOf, type Readings } from './writes';

/** A request with one of these headers skips the cache, because its caller wants the server's own answer. */
const OWN_CONDITIONS = ['range', 'if-none-match', 'if-modified-since', 'if-match', 'if-unmodified-since', 'if-range'];
/** The statuses for which RFC 5861 allows a stale reply to be used. */
const DOWN = new Set([500, 502, 503, 504]);

/** One method's use of a store. */
export class Cache {
  /**
   * The last request that each running call looked up. It has the final credentials, which are part of the cache key.
   */
  private readonly sought = new WeakMap<Call, OutgoingRequest>();

  constructor(
    private readonly settings: Enabled<MethodSettings['cache']>,
    private readonly identity: ServiceIdentity,
    private readonly store: Store,
    private readonly readings: Readings,
    private readonly rules: Rules,
  ) {}

  /** Answers from the store, or asks the service and keeps its reply. It must see the request's final headers. */
  lookUp<Request extends OutgoingRequest>(request: Request, next: Send<Request>): Promise<FeignResponse> {
    if (!isCacheable(request)) return next(request);
    const key = cacheKeyOf(request, this.identity);
    const stored = this.find(key, request);
    if (stored?.isFreshFor(request.headers)) {
      request.currentAttempt?.noteLender('cache');
      return Promise.resolve(stored.response());
    }
    this.sought.set(request.call, request);
    return this.fetch(key, request, stored, next);
  }

  /**
   * Lets a stale reply stand in once the retries have failed. `finalize` is for a call that was refused before its
   * attempt interceptors ran: it runs them, and ends in `send`.
   */
  staleStage(finalize?: (request: OutgoingRequest, send: Send) => Promise<FeignResponse> | undefined): Stage {
    const onError = (request: OutgoingRequest, error: unknown): FeignResponse | Promise<FeignResponse> => {
      const { call } = request;
      const isDown = isMissingReply(error) || isRefusal(error) || error instanceof NoInstancesError;
      if (!isDown || call.lifetime.wasAborted) throw error;
      const sought = this.sought.get(call);
      const answer = (final: OutgoingRequest): Promise<FeignResponse> => {
        const stale = this.standIn(final);
        return stale ? Promise.resolve(stale) : Promise.reject(error);
      };
      if (sought) return answer(sought);
      const mayBeKept = !isMissingReply(error) && this.readings.has(resourceOf(call, request.path));
      return (mayBeKept && finalize?.(request, answer)) || Promise.reject(error);
    };
    return (request, next) =>
      next(request).then(
        (response) => {
          const sought =
            ((DOWN.has(response.status) && !request.call.settings.acceptStatus(response.status)) ||
              request.call.holdsFailure(response)) &&
            this.sought.get(request.call);
          return (sought && this.standIn(sought)) || response;
        },
        (error: unknown) => onError(request, error),
      );
  }

  private standIn(request: OutgoingRequest): FeignResponse | undefined {
    const stored = isCacheable(request) ? this.find(cacheKeyOf(request, this.identity), request) : undefined;
    const wantsNews = /no-cache|max-age=0\b/i.test(`${request.headers['cache-control']} ${request.headers.pragma}`);
    if (wantsNews || !stored?.canStandIn(this.settings.staleIfError)) return undefined;
    request.call.lifetime.noteStandIn();
    return stored.response();
  }

  /** Ignores a reply that is too large for this method. A method with a higher `maxResponseSize` may have stored it. */
  private find(key: string, { headers, call }: OutgoingRequest): StoredReply | undefined {
    const stored = this.store.find(key, headers);
    return stored && stored.bodySize <= call.settings.maxResponseSize ? stored : undefined;
  }

  private async fetch<Request extends OutgoingRequest>(
    key: string,
    request: Request,
    stored: StoredReply | undefined,
    send: Send<Request>,
  ): Promise<FeignResponse> {
    const { call, headers } = request;
    const { envelope } = call.settings;
    // The envelope is judged here, because a failure must not be stored and the usual stage may run only later.
    const next: Send<Request> =
      envelope && envelope.failure ? (each) => envelopeStage<Request>(envelope)(each, send) : send;
    const resource = resourceOf(call, request.path);
    // If the resource is written while this request runs, the reply may be out of date, so it is not stored.
    let isOutdated = false;
    const reading = { onWritten: () => (isOutdated = true) };
    const keep = (reply: StoredReply | undefined): void => {
      if (!isOutdated) this.store.put(key, resource, headers, reply);
    };
    const { clock } = call.environment;
    const askedAt = clock.now();
    const stopReading = (): void => this.readings.delete(resource, reading);
    let isStreaming = false;
    this.readings.add(resource, reading);
    try {
      const validators = stored?.validators ?? [];
      let response = await next(validators.length > 0 ? request.withHeaders(validators) : request);
      if (response.status === 304 && validators.length > 0) {
        const renewed = call.wasRedirected ? undefined : stored!.renewedBy(headers, response, clock.now() - askedAt);
        if (renewed) {
          keep(renewed.isWorthKeeping(this.settings.staleIfError) ? renewed : undefined);
          return renewed.response(response.headers['set-cookie']);
        }
        response = await next(request);
      }
      const { body, status } = response;
      if (status >= 500 || status === 429 || call.holdsFailure(response)) return response;
      keep(undefined);
      const reply = new StoredReply(this.rules, headers, response, clock.now() - askedAt);
      const size = isBytes(body) ? body.length : Number(response.headers['content-length']) || 0;
      const limit = Math.min(this.store.maxSize - reply.size, call.settings.maxResponseSize);
      if (size > limit || !isWhole(call, status, size) || !reply.isWorthKeeping(this.settings.staleIfError))
        return response;
      if (isBytes(body)) return (keep(reply.withBody(body)), response);
      const copy = copying(body, this.store, limit, (bytes) => {
        if (isWhole(call, status, bytes.length)) keep(reply.withBody(bytes));
      }).once('close', stopReading);
      isStreaming = true;
      return await admit({ ...response, body: copy }, request);
    } finally {
      if (!isStreaming) stopReading();
    }
  }
}

function isCacheable({ method, body, headers, call }: OutgoingRequest): boolean {
  if (method !== 'GET' || body !== undefined || call.plan.traits.delivery === 'endless') return false;
  const directives = headers['cache-control'];
  return (
    !OWN_CONDITIONS.some((name) => headers[name] !== undefined) &&
    (directives === undefined || !/no-store/i.test(String(directives)))
  );
}

/**
 * Whether this is the complete reply of the URL that was asked for. A reply after a redirect belongs to another URL.
 */
function isWhole(call: Call, status: number, size: number): boolean {
  const mayBeCut = !call.settings.acceptStatus(status) && size >= MAX_ERROR_BODY;
  return !mayBeCut && !call.wasRedirected && (status < 300 || status >= 400);
}
