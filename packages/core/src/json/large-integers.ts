import { randomBytes } from 'node:crypto';
import { LimitError } from '../api/errors';
import type { Settings } from '../api/settings';
import { MAX_INTEGER_DIGITS, MAX_JSON_DEPTH } from '../base/json-limits';
import { endOfString } from './bytes';
import { tooDeep } from './depth';

export type LargeIntegers = NonNullable<Settings['largeIntegers']>;

/** 2^53 has this many digits. */
const LONG_RUN = 16;
/** A marker and a place in base 36 fill the shortest such integer, with their quotes. */
const [MARKER_LENGTH, PLACE_LENGTH] = [8, 6];
const QUOTE = 0x22;
const ZERO = 0x30;
const NINE = 0x39;
const MINUS = 0x2d;
const SPACE = 0x20;
/** `undefined` is either end of the text. */
const BEFORE_VALUE = new Set([...Buffer.from(':,['), undefined]);
const AFTER_VALUE = new Set([...Buffer.from(',]}'), undefined]);

/** A copy of a text in which each integer past 2^53 is a string: the marker, and the place of its digits. */
export interface MarkedText {
  readonly bytes: Buffer;
  readonly marker: string;
}

/** `undefined` if there is no such integer. The copy is as long as the text and off the heap, so a million ids cost no memory here. */
export function markLargeIntegers(bytes: Buffer): MarkedText | undefined {
  const { length } = bytes;
  let marked: MarkedText | undefined;
  /** Up to here it is known where strings are. Following them reads every byte, so it waits for a need. */
  let followed = 0;
  // Reads about one byte in sixteen: a long run of digits cannot lie between two of them.
  for (let at = LONG_RUN - 1; at < length; at += LONG_RUN) {
    if (!isDigit(bytes[at]!)) continue;
    let start = at;
    while (start > 0 && isDigit(bytes[start - 1]!)) start--;
    while (at < length && isDigit(bytes[at]!)) at++;
    if (at - start < LONG_RUN || !standsAsValue(bytes, start, at)) continue;
    for (; followed < start; followed++) if (bytes[followed] === QUOTE) followed = endOfString(bytes, followed);
    if (followed !== start || !isUnsafe(bytes, start, at)) continue;
    // No reply can guess the marker, so it tells our strings from the reply's own.
    marked ??= {
      bytes: Buffer.from(bytes),
      marker: randomBytes(MARKER_LENGTH).toString('base64url').slice(0, MARKER_LENGTH),
    };
    const from = signOf(bytes, start);
    marked.bytes.write(
      `"${marked.marker}${from.toString(36).padStart(PLACE_LENGTH, '0')}"`.padEnd(at - from),
      from,
      'latin1',
    );
  }
  return marked;
}

export function parseWithLargeIntegers(bytes: Buffer, marked: MarkedText, form: LargeIntegers): unknown {
  const { marker } = marked;

  function integerAt(start: number): bigint | string {
    let end = start + LONG_RUN;
    while (isDigit(bytes[end]!)) end++;
    const digits = bytes.toString('latin1', start, end);
    return form === 'bigint' ? BigInt(digits) : digits;
  }

  function revive(value: unknown, depth: number): unknown {
    if (typeof value === 'string')
      return value.startsWith(marker) ? integerAt(Number.parseInt(value.slice(MARKER_LENGTH), 36)) : value;
    if (typeof value !== 'object' || value === null) return value;
    if (depth > MAX_JSON_DEPTH) throw tooDeep();
    const fields = value as Record<string | number, unknown>;
    // Every key is the object's own, so even `__proto__` is assigned as plain data.
    for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
      const field = fields[key];
      const revived = revive(field, depth + 1);
      if (revived !== field) fields[key] = revived;
    }
    return value;
  }

  return revive(JSON.parse(marked.bytes.toString()), 1);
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
