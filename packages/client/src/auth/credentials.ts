import {
  andThen,
  ArgumentError,
  attempted,
  basicHeader,
  ConfigError,
  kindOf,
  named,
  OutgoingRequest,
  type Interceptor,
  type RequestTemplate,
} from '@feign-ts/core';
import type { MergedOptions } from '../pipeline/call-options';

/** Allows more characters than RFC 6750 does, because real tokens have them. */
const TOKEN = /^[\x21-\x7e]+$/;

/** An interceptor that sends a user name and password, in UTF-8, as HTTP Basic credentials. */
export function basicAuth(username: string, password: string): Interceptor {
  for (const [name, value] of Object.entries({ username, password })) {
    if (typeof value !== 'string')
      throw new ConfigError(`basicAuth: the ${name} must be a string, but is ${kindOf(value)}`);
  }
  if (username.includes(':')) throw new ConfigError("basicAuth: the username cannot hold a ':'");
  const authorization = basicHeader(username, password);
  return named<Interceptor>('basicAuth', (request, next) =>
    next(isForTenant(request) ? request : request.withHeader('authorization', authorization)),
  );
}

/**
 * An interceptor that sends a bearer token. A function is asked once for each call, and leaves the request as it is by
 * giving `undefined`.
 */
export function bearerAuth(
  token: string | ((request: RequestTemplate) => string | undefined | Promise<string | undefined>),
): Interceptor {
  if (typeof token !== 'function' && !isBearerToken(token)) throw new ConfigError(`bearerAuth: ${faultOf(token)}`);
  const authorize: Interceptor = (request, next) => {
    if (isForTenant(request)) return next(request);
    return andThen(typeof token === 'function' ? token(request) : token, (given) => sendWith(given, request, next));
  };
  return named<Interceptor>('bearerAuth', (request, next) => attempted(authorize, request, next));
}

function sendWith(token: unknown, request: RequestTemplate, next: Parameters<Interceptor>[1]): ReturnType<Interceptor> {
  if (token === undefined) return next(request);
  if (isBearerToken(token)) return next(withBearer(request, token));
  const { service, client, methodName } = request;
  throw new ArgumentError(`bearerAuth: ${faultOf(token)}`, { service, client, methodName });
}

/**
 * Whether `withOptions` gave both a `url` and an Authorization header. The client's own credentials must then not
 * replace that header, or they would be sent to the other address.
 */
export function isForTenant(request: RequestTemplate): boolean {
  const { url, headers = {} } = ((request instanceof OutgoingRequest && request.call.extras) || {}) as MergedOptions;
  if (url === undefined) return false;
  return Object.entries(headers).some(([name, value]) => value !== undefined && /^authorization$/i.test(name));
}

export function isBearerToken(value: unknown): value is string {
  return typeof value === 'string' && TOKEN.test(value);
}

export function withBearer(request: RequestTemplate, token: string): RequestTemplate {
  return request.withHeader('authorization', `Bearer ${token}`);
}

function faultOf(token: unknown): string {
  if (typeof token !== 'string') return `the token must be a string, but is ${kindOf(token)}`;
  if (token === '') return 'the token is empty';
  return "the token must be printable ASCII, without spaces, a line break at its end or the word 'Bearer'";
}
