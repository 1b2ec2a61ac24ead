import { ArgumentError, ConfigError, type Interceptor, type RequestTemplate } from '@feign-ts/api';
import { andThen, kindOf } from '@feign-ts/base';
import { OutgoingRequest } from '@feign-ts/call';
import { basicHeader } from '@feign-ts/request';
import { headerSource, type HeaderSource } from '../pipeline/interceptor-levels';

/** Allows more characters than RFC 6750 does, because real tokens have them. */
const TOKEN = /^[\x21-\x7e]+$/;

export const CREDENTIALS: HeaderSource = { onlyAuthorizes: true, willAuthorize: () => true };

/** An interceptor that sends a user name and password, in UTF-8, as HTTP Basic credentials. */
export function basicAuth(username: string, password: string): Interceptor {
  for (const [name, value] of Object.entries({ username, password })) {
    if (typeof value !== 'string')
      throw new ConfigError(`basicAuth: the ${name} must be a string, but is ${kindOf(value)}`);
  }
  if (username.includes(':')) throw new ConfigError("basicAuth: the username cannot hold a ':'");
  const authorization = basicHeader(username, password);
  return headerSource('basicAuth', CREDENTIALS, (request, next) =>
    next(request.claiming('authorization', authorization)),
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
  if (typeof token !== 'function')
    return headerSource('bearerAuth', CREDENTIALS, (request, next) => next(withBearer(request, token)));
  return headerSource('bearerAuth', { ...CREDENTIALS, willAuthorize: () => false }, (request, next) =>
    request.claims.isOpen('authorization')
      ? andThen(token(request), (given) => sendWith(given, request, next))
      : next(request),
  );
}

function sendWith(token: unknown, request: OutgoingRequest, next: Parameters<Interceptor>[1]): ReturnType<Interceptor> {
  if (token === undefined) return next(request);
  if (isBearerToken(token)) return next(withBearer(request, token));
  const { service, client, methodName } = request;
  throw new ArgumentError(`bearerAuth: ${faultOf(token)}`, { service, client, methodName });
}

export function isBearerToken(value: unknown): value is string {
  return typeof value === 'string' && TOKEN.test(value);
}

export function withBearer(request: OutgoingRequest, token: string): OutgoingRequest {
  return request.claiming('authorization', `Bearer ${token}`);
}

function faultOf(token: unknown): string {
  if (typeof token !== 'string') return `the token must be a string, but is ${kindOf(token)}`;
  if (token === '') return 'the token is empty';
  return "the token must be printable ASCII, without spaces, a line break at its end or the word 'Bearer'";
}
