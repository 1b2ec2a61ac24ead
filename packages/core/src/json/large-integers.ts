import { randomBytes } from 'node:crypto';
import { LimitError } from '../api/errors';
import type { Settings } from '../api/settings';
import { MAX_INTEGER_DIGITS, MAX_JSON_DEPTH } from '../base/json-limits';
import { endOfString } from './bytes';
import { tooDeep } from './depth';

export type LargeIntegers = NonNullable<Settings['largeIntegers']>;

/** 2^53 has this many digits. */
const LONG_RUN = 16;
/** A marker and a place in hexadecimal fill the shortest such integer, with their quotes. */
const [MARKER_LENGTH, PLACE_LENGTH] = [6, 8];
const LETTER_A = 0x61;
const QUOTE = 0x22;
const ZERO = 0x30;
const NINE = 0x39;
const MINUS = 0x2d;
const SPACE = 0x20;
/** `undefined` is either end of the text. */
const BEFORE_VALUE = new Set([...Buffer.from(':,['), undefined]);
const AFTER_VALUE = new Set([...Buffer.from(',]}'), undefined]);

/**
 * Parses a text that has integers past 2^53, and gives `undefined` for any other. In a copy of the text, each becomes a
 * string of the same length: a marker, and the place of its digits.
 */
export function parseWithLargeIntegers(bytes: Buffer, form: LargeIntegers): unknown {
  // Following the strings reads every byte, and digits inside one are rarely placed as a value is. If they are, the
  // quotes around the marker break that string, which the parser notices.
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
  /** Up to here it is known where strings are. */
  let followed = 0;
  // Reads about one byte in sixteen: a long run of digits cannot lie between two of them.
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

/** It starts with DEL, which no data does and no JSON has outside a string. The rest no reply can guess. */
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

/** A Java long is two numbers' worth of digits, and joining those is quicker than making text of it. */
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

/** Not a part of a float, and nothing that quotes would turn into valid JSON, such as a key or a leading zero. */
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
