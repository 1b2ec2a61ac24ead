import type { ResponseHeaders } from '@feign-ts/core';
import type { WireHeaders } from './connection';

/** These hold one value, which may have commas of its own, so a repetition cannot be joined. */
const SINGLE = new Set([
  'age',
  'content-disposition',
  'content-location',
  'date',
  'etag',
  'expires',
  'last-modified',
  'location',
  'retry-after',
]);

/** Gives the headers the form that users see, in place. */
export function tidyHeaders(headers: WireHeaders): ResponseHeaders {
  for (const name in headers) {
    const value = headers[name]!;
    if (name === 'set-cookie') headers[name] = [value].flat().map(trimmed);
    else if (typeof value !== 'string') headers[name] = joined(name, value.map(trimmed));
    else if (isSpace(value.charCodeAt(value.length - 1))) headers[name] = trimmed(value);
  }
  return headers as ResponseHeaders;
}

/** From names and values in turn, without HTTP/2's pseudo-headers. */
export function groupHeaders(raw: readonly string[]): WireHeaders {
  const headers = new Map<string, string | string[]>();
  for (let at = 0; at < raw.length; at += 2) {
    const [name, value] = [raw[at]!, raw[at + 1]!];
    const earlier = headers.get(name);
    if (!name.startsWith(':')) headers.set(name, earlier === undefined ? value : [earlier, value].flat());
  }
  return Object.fromEntries(headers);
}

/** Browsers go by the last Content-Type, and node:http by the first of the other single ones. */
function joined(name: string, values: readonly string[]): string {
  if (name === 'content-type') return values.at(-1)!;
  return SINGLE.has(name) ? values[0]! : values.join(', ');
}

function isSpace(code: number): boolean {
  return code === 0x20 || code === 0x09;
}

/** `trimEnd` would also take the byte 0xA0, which ends many characters in UTF-8. */
function trimmed(text: string): string {
  let end = text.length;
  while (isSpace(text.charCodeAt(end - 1))) end--;
  return text.slice(0, end);
}
