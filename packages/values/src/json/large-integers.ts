import { LimitError, type Settings } from '@feign-ts/api';
import { MAX_INTEGER_DIGITS, MAX_JSON_DEPTH } from '@feign-ts/base';
import { randomBytes } from 'node:crypto';
import { endOfString } from './bytes';
import { tooDeep } from './depth';

export type LargeIntegers = NonNullable<Settings['largeIntegers']>;

/** 2^53 has this many digits. */
const LONG_RUN = 16;
/** A marker, an 8-digit position and two quotes are exactly as long as the shortest large integer. */
const [MARKER_LENGTH, PLACE_LENGTH] = [6, 8];
const LETTER_A = 0x61;
const QUOTE = 0x22;
const ZERO = 0x30;
const NINE = 0x39;
const MINUS = 0x2d;
const SPACE = 0x20;
/** The bytes that may stand before and after a JSON value. `undefined` is the start or the end of the text. */
const BEFORE_VALUE = new Set([...Buffer.from(':,['), undefined]);
const AFTER_VALUE = new Set([...Buffer.from(',]}'), undefined]);

/**
 * Parses JSON that has integers past 2^53, and gives `undefined` if it has none. In a copy of the text, each such
 * integer is replaced by a string of the same length, which holds a marker and the position of the digits.
 */
export function parseWithLargeIntegers(bytes: Buffer, form: LargeIntegers): unknown {
  // The first try does not check whether the digits are inside a string, because that means reading every byte. If they
  // are, the marker's quotes make the JSON invalid, and the second try does check.
  let marked = mark(bytes, false);
  if (!marked) return undefined;
  let value: unknown;
  try {
    value = JSON.parse(marked.text);
  } catch {
    marked = mark(bytes, true);
    if (!marked) return undefined;
    value = JSON.parse(marked.text);
  }
  return reviver(bytes, marked.marker, form)(value, 1);
}

function mark(bytes: Buffer, followsStrings: boolean): { text: string; marker: string } | undefined {
  const { length } = bytes;
  let copy: Buffer | undefined;
  let marker: Uint8Array | undefined;
  /** The index up to which the text has been scanned for strings. */
  let followed = 0;
  // Only every sixteenth byte is read, because a run of sixteen digits must include one of those.
  for (let at = LONG_RUN - 1; at < length; at += LONG_RUN) {
    if (!isDigit(bytes[at]!)) continue;
    let start = at;
    while (start > 0 && isDigit(bytes[start - 1]!)) start--;
    while (at < length && isDigit(bytes[at]!)) at++;
    if (at - start < LONG_RUN || !standsAsValue(bytes, start, at)) continue;
    if (followsStrings || at - start > MAX_INTEGER_DIGITS) {
      for (; followed < start; followed++) if (bytes[followed] === QUOTE) followed = endOfString(bytes, followed);
      if (followed !== start) continue;
    }
    if (!isUnsafe(bytes, start, at)) continue;
    marker ??= randomMarker();
    writeMark((copy ??= Buffer.from(bytes)), marker, signOf(bytes, start), at);
  }
  return copy && { text: copy.toString(), marker: String.fromCharCode(...marker!) };
}

/**
 * The marker starts with the DEL character, which real data hardly does. The rest is random, so no reply can forge it.
 */
function randomMarker(): Uint8Array {
  return Buffer.from(`\x7f${randomBytes(MARKER_LENGTH).toString('base64url')}`).subarray(0, MARKER_LENGTH);
}

function writeMark(copy: Buffer, marker: Uint8Array, start: number, end: number): void {
  let at = start;
  copy[at++] = QUOTE;
  for (let index = 0; index < MARKER_LENGTH; index++) copy[at++] = marker[index]!;
  for (let shift = 4 * (PLACE_LENGTH - 1); shift >= 0; shift -= 4) copy[at++] = LETTER_A + ((start >>> shift) & 15);
  copy[at++] = QUOTE;
  while (at < end) copy[at++] = SPACE;
}

function reviver(bytes: Buffer, marker: string, form: LargeIntegers): (value: unknown, depth: number) => unknown {
  const isMark = (text: string): boolean => text.length === MARKER_LENGTH + PLACE_LENGTH && text.startsWith(marker);

  function integerAt(text: string): bigint | string {
    let start = 0;
    for (let at = MARKER_LENGTH; at < text.length; at++) start = 16 * start + text.charCodeAt(at) - LETTER_A;
    let end = start + LONG_RUN;
    while (isDigit(bytes[end]!)) end++;
    return form === 'bigint' ? bigIntAt(bytes, start, end) : bytes.toString('latin1', start, end);
  }

  return function revive(value, depth): unknown {
    if (typeof value === 'string') return isMark(value) ? integerAt(value) : value;
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_JSON_DEPTH) throw tooDeep();
    if (Array.isArray(value)) {
      for (let index = 0; index < value.length; index++) value[index] = revive(value[index], depth + 1);
      return value;
    }
    const fields = value as Record<string, unknown>;
    // Every key is the object's own, so even `__proto__` is assigned as plain data.
    for (const key in fields) {
      const field = fields[key];
      if (typeof field === 'object') revive(field, depth + 1);
      else if (typeof field === 'string' && isMark(field)) fields[key] = integerAt(field);
    }
    return value;
  };
}

/** Computes two halves as plain numbers and joins them. For a Java long that is quicker than going through a string. */
function bigIntAt(bytes: Buffer, start: number, end: number): bigint {
  if (end - start > 24 || bytes[start] === MINUS) return BigInt(bytes.toString('latin1', start, end));
  let [high, low] = [0, 0];
  for (let at = start; at < end - 9; at++) high = 10 * high + (bytes[at]! - ZERO);
  for (let at = end - 9; at < end; at++) low = 10 * low + (bytes[at]! - ZERO);
  return BigInt(high) * 1_000_000_000n + BigInt(low);
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= NINE;
}

function signOf(bytes: Buffer, firstDigit: number): number {
  return bytes[firstDigit - 1] === MINUS ? firstDigit - 1 : firstDigit;
}

/**
 * Whether the digits are a whole JSON value. They must not be part of a float, or be invalid JSON that quotes would
 * make valid, such as a bare key or a number with a leading zero.
 */
function standsAsValue(bytes: Buffer, start: number, end: number): boolean {
  let before = signOf(bytes, start) - 1;
  let after = end;
  while (bytes[before]! <= SPACE) before--;
  while (bytes[after]! <= SPACE) after++;
  return bytes[start] !== ZERO && BEFORE_VALUE.has(bytes[before]) && AFTER_VALUE.has(bytes[after]);
}

function isUnsafe(bytes: Buffer, start: number, end: number): boolean {
  if (end - start > MAX_INTEGER_DIGITS)
    throw new LimitError(`the reply has an integer of over ${MAX_INTEGER_DIGITS} digits`);
  return end - start > LONG_RUN || !Number.isSafeInteger(Number(bytes.toString('latin1', start, end)));
}
