import type { Redactor } from '../base/redactor';
import type { ResponseHeaders } from './messages';

/**
 * Headers that a server must not pass on. They describe the reply's own connection and body, or they would give orders
 * to a browser or a cache in that server's name.
 */
const NOT_PASSED_ON =
  /^(?:content-|proxy-|access-control-|cross-origin-|sec-)|(?:authenticate|authentication-info|digest|cache-control)$|^(?:transfer-encoding|connection|keep-alive|te|trailer|upgrade|etag|last-modified|accept-ranges|age|expires|vary|date|location|refresh|alt-svc|clear-site-data|strict-transport-security|x-accel-redirect|x-sendfile)$/i;

/** Under this key, which is not enumerable, an error keeps what it needs to show its reply. */
export const REPLY = Symbol('reply');

interface KeptReply {
  redactor: Redactor;
  readonly headers: ResponseHeaders | undefined;
  shownHeaders?: ResponseHeaders;
}

export function replyOf(error: object): KeptReply {
  return (error as { [REPLY]: KeptReply })[REPLY];
}

/** The getter of an error's `headers`. The copy is made at the first read, because most are never read. */
export const HEADERS: PropertyDescriptor = {
  get(this: object): ResponseHeaders {
    const reply = replyOf(this);
    return (reply.shownHeaders ??= safeToPassOn(reply.headers ?? {}, reply.redactor));
  },
};

/**
 * Express, Fastify and Koa send every header that they find in an uncaught error's `headers` on to their own caller.
 * In this copy the unsafe ones are not enumerable, so they can still be read by name.
 */
function safeToPassOn(headers: ResponseHeaders, redactor: Redactor): ResponseHeaders {
  const ofConnection = headers.connection?.toLowerCase().split(/\s*,\s*/) ?? [];
  const copy = {};
  for (const name of Object.getOwnPropertyNames(headers)) {
    const value = headers[name];
    // Node throws on a header with a control character, which would crash the error handler itself.
    const isSafe =
      !NOT_PASSED_ON.test(name) &&
      !redactor.hidesHeader(name) &&
      !ofConnection.includes(name) &&
      isSendable(name, value);
    const enumerable = isSafe && Object.prototype.propertyIsEnumerable.call(headers, name);
    Object.defineProperty(copy, name, { value, enumerable, writable: true, configurable: true });
  }
  return copy;
}

function isSendable(name: string, value: unknown): boolean {
  return /^[\w!#$%&'*+.^`|~-]+$/.test(name) && /^[\t\x20-\x7e\x80-\xff]*$/.test(String(value));
}
