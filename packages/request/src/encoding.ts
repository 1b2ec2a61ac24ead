import { ArgumentError } from '@feign-ts/api';
import { isCollection, kindOf, ownTextOf } from '@feign-ts/base';
import { asDeclared, isoOf, unwritable, type Dialect } from '@feign-ts/values';
import { types } from 'node:util';

const UNRESERVED_ONLY = /^[\w.~-]*$/;
const LEFT_UNESCAPED = /[!'()*]/;
const DOT_SEGMENT = /(?:^|\/)(?:\.|%2e){1,2}(?:\/|$)/i;

/** `what` names the value in an error, as in `the query parameter 'q'`. */
export function textOf(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') {
    if (!Number.isFinite(value)) throw new ArgumentError(`${what} is ${value}`);
    return String(value);
  }
  if (typeof value === 'boolean' || typeof value === 'bigint') return String(value);
  if (types.isDate(value)) {
    if (Number.isNaN(value.getTime())) throw new ArgumentError(`${what} is an invalid Date`);
    return isoOf(value);
  }
  const text = ownTextOf(value);
  if (text !== undefined) return text;
  throw new ArgumentError(`${what} must be a string, number, boolean, bigint or Date, but is ${kindOf(value)}`);
}

/** The texts of one value or a collection, without `null` and `undefined`. */
export function textsOf(value: unknown, what: string): string[] {
  return itemsOf(value).map((item) => textOf(item, what));
}

export function itemsOf(value: unknown): unknown[] {
  return (isCollection(value) ? [...value] : [value]).filter((item) => item !== undefined && item !== null);
}

export function requireWellFormed(text: string, what: string): string {
  if (!text.isWellFormed()) throw new ArgumentError(`${what} holds half of a surrogate pair, which UTF-8 cannot carry`);
  return text;
}

/** Escapes all but RFC 3986's unreserved characters, so that text stays text anywhere in a URL or form. */
export function percentEncode(text: string, what: string): string {
  if (UNRESERVED_ONLY.test(text)) return text;
  const encoded = encodeURIComponent(requireWellFormed(text, what));
  if (!LEFT_UNESCAPED.test(encoded)) return encoded;
  return encoded.replace(/[!'()*]/g, percentByte);
}

/** For text that an author wrote as a URL: escapes only what a URL cannot hold, and keeps existing escapes. */
export function encodeLiteral(text: string): string {
  return text.replace(/[^\w.~!$&'()*+,;=:@/?%-]+|%(?![\da-f]{2})/gi, (run) => percentEncode(run, 'the URL'));
}

/** Servers and proxies resolve `.` and `..`, which would send the request to another resource. */
export function hasDotSegment(path: string): boolean {
  return DOT_SEGMENT.test(path);
}

/** A character of Latin-1, as the escape of its one byte. */
export function percentByte(char: string): string {
  return `%${char.charCodeAt(0).toString(16).toUpperCase()}`;
}

/** Converts an argument to what its parameter's `type` says should be sent. */
export function asArgument(value: unknown, shape: unknown, dialect: Dialect, what: string): unknown {
  try {
    return asDeclared(value, shape, dialect);
  } catch (error) {
    throw unwritable(error, `${what} does not fit its type`);
  }
}
