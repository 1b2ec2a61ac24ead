import type { Redactor } from '@feign-ts/base';
import type { ResponseHeaders } from './messages';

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
    return (reply.shownHeaders ??= unlisted(reply.headers ?? {}));
  },
};

/**
 * Express, Fastify and Koa send every header that they find in an uncaught error's `headers` on to their own caller.
 * In this copy they find none, and each can still be read by name.
 */
function unlisted(headers: ResponseHeaders): ResponseHeaders {
  const copy = {};
  for (const name of Object.getOwnPropertyNames(headers))
    Object.defineProperty(copy, name, { value: headers[name], writable: true, configurable: true });
  return copy;
}
