import { randomUUID } from 'node:crypto';
import { LimitError } from '../api/errors';
import type { Settings } from '../api/settings';
import { MAX_INTEGER_DIGITS, MAX_JSON_DEPTH } from '../base/json-limits';
import { endOfString } from './bytes';
import { checkDepth, tooDeep } from './depth';

export type LargeIntegers = NonNullable<Settings['largeIntegers']>;

type Span = readonly [start: number, end: number];

/** 2^53 has this many digits. */
const LONG_RUN = 16;
const QUOTE = 0x22;
const ZERO = 0x30;
const NINE = 0x39;
const MINUS = 0x2d;
const SPACE = 0x20;
/** `undefined` is either end of the text. */
const BEFORE_VALUE = new Set([...Buffer.from(':,['), undefined]);
const AFTER_VALUE = new Set([...Buffer.from(',]}'), undefined]);

/** Where the integers past 2^53 are, if there are any. */
export function findLargeIntegers(bytes: Buffer): Span[] | undefined {
  const { length } = bytes;
  let spans: Span[] | undefined;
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
    if (followed === start && isUnsafe(bytes, start, at)) (spans ??= []).push([signOf(bytes, start), at]);
  }
  return spans;
}

export function parseWithLargeIntegers(bytes: Buffer, spans: readonly Span[], form: LargeIntegers): unknown {
  // Quoted, JSON.parse keeps the digits. The marker tells them from the reply's own strings.
  const marker = form === 'bigint' ? randomUUID() : '';
  let text = '';
  let copied = 0;
  for (const [start, end] of spans) {
    text += `${bytes.toString('utf8', copied, start)}"${marker}${bytes.toString('latin1', start, end)}"`;
    copied = end;
  }
  const parsed: unknown = JSON.parse(text + bytes.toString('utf8', copied));
  if (marker) return revive(parsed, marker, 1);
  checkDepth(parsed);
  return parsed;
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

function revive(value: unknown, marker: string, depth: number): unknown {
  if (typeof value === 'string') return value.startsWith(marker) ? BigInt(value.slice(marker.length)) : value;
  if (typeof value !== 'object' || value === null) return value;
  if (depth > MAX_JSON_DEPTH) throw tooDeep();
  const fields = value as Record<string | number, unknown>;
  // Every key is the object's own, so even `__proto__` is assigned as plain data.
  for (const key of Array.isArray(value) ? value.keys() : Object.keys(value)) {
    const revived = revive(fields[key], marker, depth + 1);
    if (typeof revived === 'bigint') fields[key] = revived;
  }
  return value;
}
