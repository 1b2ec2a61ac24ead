import { ConfigError, type FeignResponse, type ResponseHeaders } from '@feign-ts/api';
import { kindOf, NO_BYTES, streamOf } from '@feign-ts/base';
import type { Call } from '@feign-ts/call';

/** A reply from users' code may lack headers or a body, or have text for one. `who` names that code in an error. */
export function checkedReply(reply: unknown, who: string, call: Call): FeignResponse {
  const { status, headers, body } = (reply ?? {}) as { status?: unknown; headers?: object; body?: unknown };
  const isStream = typeof body === 'object' && body !== null && Symbol.asyncIterator in body;
  const content = isStream
    ? streamOf(body as AsyncIterable<Uint8Array>)
    : typeof body === 'string'
      ? Buffer.from(body)
      : (body ?? NO_BYTES);
  if (typeof status !== 'number' || !(isStream || ArrayBuffer.isView(content))) {
    const found = typeof status === 'number' ? `a body that is ${kindOf(body)}` : kindOf(reply);
    throw new ConfigError(
      `${who} must give a reply with a status, headers and a body of bytes or a stream, but gave ${found}`,
      call.origin,
    );
  }
  return { ...(reply as object), status, headers: lowerCased(headers ?? {}), body: content as FeignResponse['body'] };
}

/** Gives the headers with lower-case names. It takes an object, a `Headers` or a Map. */
export function lowerCased(headers: object): ResponseHeaders {
  if (!(Symbol.iterator in headers) && isLowerCase(headers)) return headers as ResponseHeaders;
  const entries = Symbol.iterator in headers ? [...(headers as Iterable<[string, string]>)] : Object.entries(headers);
  const cookies = (headers as Partial<Headers>).getSetCookie?.();
  const named = entries.map(([name, value]): [string, unknown] => [name.toLowerCase(), value]);
  return Object.fromEntries(cookies?.length ? [...named, ['set-cookie', cookies]] : named) as ResponseHeaders;
}

function isLowerCase(headers: object): boolean {
  for (const name in headers) if (name !== name.toLowerCase()) return false;
  return true;
}
