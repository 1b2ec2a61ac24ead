import { ArgumentError } from '@feign-ts/api';
import { isCollection, oneLine } from '@feign-ts/base';
import { unescape } from 'node:querystring';
import { types } from 'node:util';
import { percentEncode, textOf, textsOf } from './encoding';

export type MutableHeaders = Record<string, string | readonly string[]>;

const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
// Also refuses a space at either end, which the receiver would strip.
const SENDABLE_VALUE = /^(?![ \t])[\t\x20-\x7e\x80-\xff]*$(?<![ \t])/;
const SET_BY_CONNECTION = new Set(['transfer-encoding', 'keep-alive', 'upgrade', 'expect']);

const DATE_HEADERS = new Set([
  'if-modified-since',
  'if-unmodified-since',
  'if-range',
  'date',
  'expires',
  'last-modified',
  'retry-after',
  'accept-datetime',
]);

/** HTTP gives these a date format of its own, and servers ignore any other. */
export function isDateHeader(lowerCaseName: string): boolean {
  return DATE_HEADERS.has(lowerCaseName);
}

export function isToken(text: unknown): text is string {
  return typeof text === 'string' && TOKEN.test(text);
}

export function isSendableMethod(method: string): boolean {
  return isToken(method) && method !== 'CONNECT';
}

/** The name in lower case, if it can be sent. */
export function headerName(name: string): string {
  if (!isToken(name) || name === '__proto__') throw new ArgumentError(`'${oneLine(String(name))}' is no header name`);
  const lowerCase = name.toLowerCase();
  if (SET_BY_CONNECTION.has(lowerCase))
    throw new ArgumentError(`the header '${name}' belongs to the connection, so only the transport can set it`);
  return lowerCase;
}

/** `name` has been through `headerName`. `null`, `undefined` and an empty list remove the header. */
export function setHeader(headers: MutableHeaders, name: string, value: unknown, what: string): void {
  if (value === undefined || value === null) {
    delete headers[name];
  } else if (isCollection(value)) {
    const texts = textsOf(value, what).map((text) => sendable(text, what));
    if (texts.length > 0) headers[name] = texts.length === 1 ? texts[0]! : Object.freeze(texts);
    else delete headers[name];
  } else {
    const text = textOf(value, what);
    headers[name] = types.isDate(value) && isDateHeader(name) ? value.toUTCString() : sendable(text, what);
  }
}

export function cookiePair(name: string, value: unknown, what: string): string {
  // Only what RFC 6265 forbids is escaped, so a base64 session id also reaches servers that do not decode.
  const text = textOf(value, what).replace(/[^!#$&-+\--:<-[\]-~]+/g, (run) => percentEncode(run, what));
  return `${name}=${text}`;
}

function sendable(text: string, what: string): string {
  if (SENDABLE_VALUE.test(text)) return text;
  throw new ArgumentError(
    `${what} cannot be sent: a header holds no line break, control character, character beyond Latin-1, or space at either end`,
  );
}

/** The Basic credentials for a URL's user and password, if it has any. */
export function basicCredentialsOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined;
  return basicHeader(unescape(username), unescape(password));
}

export function basicHeader(username: string, password: string): string {
  return `Basic ${Buffer.from(`${username}:${password}`).toString('base64')}`;
}
