// Decides when two requests may get the same reply.
import type { FeignResponse, RequestHeaders } from '@feign-ts/api';
import type { OutgoingRequest } from '@feign-ts/call';

/** What the stages need to know of a service. */
export interface ServiceIdentity {
  /** It changes when the service gets other servers, which may hold another account's data. */
  readonly id: string;
  readonly isChosenByUser: boolean;
}

export interface ReusedService extends Pick<ServiceIdentity, 'isChosenByUser'> {
  /** Where the instances come from. */
  readonly source: object;
}

/** A call that runs while the servers change may reach the old ones or the new, so its reply is shared with neither. */
export function identityOf(service: ReusedService): ServiceIdentity {
  const planned = idOf(service.source);
  return {
    get id() {
      return `${planned} ${idOf(service.source)}`;
    },
    get isChosenByUser() {
      return service.isChosenByUser;
    },
  };
}

/** These differ from call to call, and say nothing of who is asking or for what. */
const TRACING =
  /^(?:traceparent|tracestate|b3|x-b3-.*|uber-trace-id|sentry-trace|x-amzn-trace-id|x-cloud-trace-context|x-datadog-.*|(?:x-)?(?:request|correlation)-id)$/;
/** Sentry's members of `baggage` describe the trace, except those that name the user. */
const SENTRY_TRACE = /^sentry-(?!user)/;
/** These headers are not part of the cache key. The reply's Vary header and the caching rules deal with them. */
const NEGOTIATING = /^(?:accept-(?:language|encoding|charset)|user-agent|cache-control|pragma)$/;

/** Any header that is not known to be harmless may be a credential, whatever its name, so it is part of the key. */
function keyMaker(
  isLeftOut: (name: string) => boolean,
): (request: OutgoingRequest, identity: ServiceIdentity) => string {
  const known = new WeakMap<RequestHeaders, string>();
  return (request, identity) => {
    const { headers, claims, call } = request;
    let ofHeaders = known.get(headers);
    if (ofHeaders === undefined) {
      const compared = headers.baggage === undefined ? headers : withoutSentryTrace(headers);
      const kept = Object.entries(compared).filter(([name]) => !isLeftOut(name));
      known.set(headers, (ofHeaders = JSON.stringify(kept.sort(([a], [b]) => (a < b ? -1 : 1)))));
    }
    const { transport } = call.settings;
    // The transport is part of the key, because it may add credentials of its own.
    const place = `${call.address ? `@${call.address.origin}` : ''}${transport ? ` ${idOf(transport)}` : ''}`;
    // Without an Authorization header, the credentials of the instance's URL are sent, unless the call has ruled them out.
    const isAnonymous = headers.authorization === undefined && claims.isDecided('authorization');
    return `${request.target} ${identity.id}${place} ${isAnonymous} ${ofHeaders}${call.extras ? routingOf(request, identity) : ''}`;
  };
}

/** The other members of `baggage` stay in the key, because they may name a user or a tenant. */
function withoutSentryTrace({ baggage, ...others }: RequestHeaders): RequestHeaders {
  const members = String(baggage)
    .split(',')
    .map((member) => member.trim());
  const kept = members.filter((member) => !SENTRY_TRACE.test(member));
  return kept.length > 0 ? { ...others, baggage: kept.join() } : others;
}

export const cacheKeyOf = keyMaker((name) => TRACING.test(name) || NEGOTIATING.test(name));
export const sharingKeyOf = keyMaker((name) => TRACING.test(name));

const ids = new WeakMap<object, number>();
let lastId = 0;

/** A number that stands for this very object. */
export function idOf(value: unknown): string {
  if (Object(value) !== value) return `${typeof value} ${String(value)}`;
  if (!ids.has(value as object)) ids.set(value as object, ++lastId);
  return String(ids.get(value as object));
}

/** A key or an attribute may send a call to other instances, with other data. */
function routingOf({ key, attributes }: OutgoingRequest, { isChosenByUser }: ServiceIdentity): string {
  const used = isChosenByUser ? Object.entries(attributes).map(([name, value]) => [name, idOf(value)]) : [];
  return key === undefined && used.length === 0 ? '' : JSON.stringify([key, used]);
}

/** Whether the reply's Vary header says that the second request could get another reply than the first. */
export function variesBetween({ headers }: FeignResponse, first: RequestHeaders, second: RequestHeaders): boolean {
  const names: string[] = headers.vary?.toLowerCase().match(/[^\s,]+/g) ?? [];
  const differs = (name: string): boolean => first[name]?.toString() !== second[name]?.toString();
  return (names.includes('*') ? Object.keys({ ...first, ...second }) : names).some(differs);
}

/**
 * Copies a shared reply for one caller. Only the first caller gets the cookies, because they were set for its request.
 */
export function copyFor(response: FeignResponse, isFirstCaller: boolean): FeignResponse {
  const { 'set-cookie': cookies, ...others } = response.headers;
  const headers = (
    cookies && isFirstCaller ? { ...others, 'set-cookie': [...cookies] } : others
  ) as FeignResponse['headers'];
  return { ...response, headers, body: Buffer.from(response.body as Uint8Array) };
}
