import type { Attributes } from '@opentelemetry/api';
import { FeignError, HttpError, type RequestTemplate } from 'feign-ts';

const KNOWN_METHODS = 'CONNECT,DELETE,GET,HEAD,OPTIONS,PATCH,POST,PUT,QUERY,TRACE';
/** The library's own reasons for giving a request up, which say nothing against the server. */
const CANCELLATIONS = new Set(['FEIGN_HEDGE_LOST', 'FEIGN_CLOSED']);

export const OTHER = '_OTHER';

/** The HTTP methods that may be metric labels. OpenTelemetry's conventions define the variable that overrides them. */
export function knownMethods(): ReadonlySet<string> {
  const list = process.env.OTEL_INSTRUMENTATION_HTTP_KNOWN_METHODS || KNOWN_METHODS;
  return new Set(list.split(',').map((method) => method.trim()));
}

export function siteAttributes(site: Pick<RequestTemplate, 'service' | 'client' | 'methodName'>): Attributes {
  return { 'feign.service': site.service, 'feign.client': site.client, 'feign.method': site.methodName };
}

/** What is known of a call before it has an instance. None of it comes from an argument. */
export function callAttributes(request: RequestTemplate, methods: ReadonlySet<string>): Attributes {
  const attributes = siteAttributes(request);
  attributes['http.request.method'] = methods.has(request.method) ? request.method : OTHER;
  if (request.route !== undefined) attributes['url.template'] = request.route;
  return attributes;
}

/**
 * Gives the value of `error.type`. It is `undefined` for a request that was cancelled on purpose, which is not an
 * error.
 */
export function errorTypeOf(error: unknown, request: RequestTemplate): string | undefined {
  if (error instanceof HttpError) return String(error.status);
  if (error instanceof FeignError) return CANCELLATIONS.has(error.code) ? undefined : error.code;
  const name = (error as Partial<Error> | null | undefined)?.name;
  // An abort by the caller is a cancellation. An abort from AbortSignal.timeout() is an error, since the call was too
  // slow.
  if (request.signal.aborted && error === request.signal.reason && name !== 'TimeoutError') return undefined;
  return typeof name === 'string' ? name : OTHER;
}
