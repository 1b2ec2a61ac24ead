import { ConfigError, type FeignResponse, type Interceptor } from '@feign-ts/api';
import { isBytes, kindOf } from '@feign-ts/base';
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

export function isBearerToken(value: unknown): value is string {
  return typeof value === 'string' && TOKEN.test(value);
}

export function withBearer(request: OutgoingRequest, token: string): OutgoingRequest {
  return request.claiming('authorization', `Bearer ${token}`);
}

/** Whether a reply refuses this token, and the request may be sent again with another. */
export function isRefused(token: string, { status }: FeignResponse, request: OutgoingRequest): boolean {
  if (status !== 401) return false;
  const { call, currentAttempt } = request;
  // A later interceptor may have put a user's token in the place of ours, and a 401 then says nothing about ours.
  const headers = (currentAttempt ?? call.placedAttempts.at(-1))?.destination?.headers;
  const wasSent = !headers || Object.values(headers).some((value) => String(value).split(' ').includes(token));
  // A 401 after a redirect means that the first server accepted the request, so it is repeated only if that is safe.
  return wasSent && (!call.wasRedirected || request.repeatable);
}

/** Frees the connection of a reply that nobody will read. */
export function drop({ body }: FeignResponse): void {
  if (!isBytes(body)) body.destroy();
}
