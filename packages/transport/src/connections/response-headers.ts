import type { ResponseHeaders } from '@feign-ts/api';
import { NO_BYTES } from '@feign-ts/base';

type Collected = Record<string, string | string[]>;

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

/**
 * Limits how many names and values are remembered, and their length. An idle pool should hold little, and V8 copies
 * only up to 64 bytes cheaply.
 */
const REMEMBERED = { pieces: 64, length: 64 };

/** Reads the headers of one server's HTTP/1.1 replies. A server repeats most of them, so only changes are decoded. */
export class HeaderReader {
  /** The bytes of the last reply's header names and values, in the order in which they came. */
  private readonly written: Uint8Array[] = [];
  /** The decoded text for each entry of `written`. */
  private readonly tidied: string[] = [];

  read(raw: readonly Buffer[]): ResponseHeaders {
    const headers: Collected = {};
    for (let at = 0; at < raw.length; at += 2) {
      add(headers, this.textAt(at, raw[at]!, lowerCased), this.textAt(at + 1, raw[at + 1]!, trimmed));
    }
    return headers as ResponseHeaders;
  }

  private textAt(at: number, bytes: Buffer, tidy: (text: string) => string): string {
    if (at < this.written.length && isSame(bytes, this.written[at]!)) return this.tidied[at]!;
    const text = tidy(bytes.toString('latin1'));
    if (at < REMEMBERED.pieces) {
      const isShort = bytes.length <= REMEMBERED.length;
      this.written[at] = new Uint8Array(isShort ? bytes : NO_BYTES);
      this.tidied[at] = isShort ? text : '';
    }
    return text;
  }
}

/** Makes the headers from HTTP/2's flat list of names and values, without pseudo-headers such as `:status`. */
export function groupHeaders(raw: readonly string[]): ResponseHeaders {
  const headers: Collected = {};
  for (let at = 0; at < raw.length; at += 2) {
    if (!raw[at]!.startsWith(':')) add(headers, raw[at]!, trimmed(raw[at + 1]!));
  }
  return headers as ResponseHeaders;
}

/**
 * Adds one header. If a single-value header is repeated, the first wins as in node:http. For Content-Type the last
 * wins, as in browsers.
 */
function add(headers: Collected, name: string, value: string): void {
  const earlier = Object.hasOwn(headers, name) ? headers[name] : undefined;
  if (name === 'set-cookie') ((headers[name] ??= []) as string[]).push(value);
  else if (earlier === undefined && name === '__proto__')
    Object.defineProperty(headers, name, { value, enumerable: true, writable: true, configurable: true });
  else if (earlier === undefined || name === 'content-type') headers[name] = value;
  else if (!SINGLE.has(name)) headers[name] = `${earlier as string}, ${value}`;
}

/** For so few bytes a loop is quicker than `Buffer.equals`. */
function isSame(one: Uint8Array, other: Uint8Array): boolean {
  const { length } = other;
  if (one.length !== length) return false;
  for (let at = 0; at < length; at++) if (one[at] !== other[at]) return false;
  return true;
}

function lowerCased(name: string): string {
  return name.toLowerCase();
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
