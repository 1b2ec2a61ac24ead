// Numbers that keep every digit. They are read from a JSON number or from text, and written as a JSON number.
import { LimitError } from '@feign-ts/api';
import { FieldError, JsonNumber, MAX_INTEGER_DIGITS, mismatch, ownTextOf, UNKNOWN_DIGITS } from '@feign-ts/base';
import type { DataMapper } from './read-shape';

const INTEGER = /^([+-]?\d+)(?:\.0+)?$/;
const DECIMAL = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
/** A JavaScript number keeps any decimal of this many digits exactly. */
const SAFE_DIGITS = 15;

export const readLong: DataMapper = (data, digits, holder, key) => {
  if (typeof data === 'bigint') return String(data);
  const isSafe = Number.isSafeInteger(data);
  if (isSafe && !digits.mayHaveFraction(data as number)) return String(data);
  const text = typeof data === 'number' ? digits.textOf(data, holder, key) : data;
  if (isSafe && (text === undefined || /e/i.test(text as string))) return String(data);
  if (text === undefined && Number.isInteger(data)) throw alreadyRounded();
  const integer = typeof text === 'string' ? INTEGER.exec(text)?.[1] : undefined;
  if (integer !== undefined) return tidy(integer);
  throw mismatch('a whole number', data);
};

export const readBigInt: DataMapper = (data, digits, holder, key) => {
  if (typeof data === 'bigint') return data;
  const text = readLong(data, digits, holder, key) as string;
  // The length is limited, because making a bigint takes more than linear time.
  if (text.replace('-', '').length > MAX_INTEGER_DIGITS)
    throw new LimitError(`the reply has an integer of over ${MAX_INTEGER_DIGITS} digits`);
  return BigInt(text);
};

/**
 * An integer that a number cannot hold. `anyOf` passes this error on, so that no other shape silently accepts the
 * value.
 */
export class UnsafeInteger extends FieldError {}

export function readSafeLong(data: unknown): number {
  if (Number.isSafeInteger(data)) return data as number;
  const isWhole =
    typeof data === 'bigint' || Number.isInteger(data) || (typeof data === 'string' && INTEGER.test(data));
  if (!isWhole) throw mismatch('a whole number', data);
  if (Number.isSafeInteger(Number(data))) return Number(data);
  throw new UnsafeInteger(
    'a JavaScript number cannot hold every digit of this integer. Declare it as long(), or generate with --long string or --long bigint',
  );
}

export const readDecimal: DataMapper = (data, digits, holder, key) => {
  if (typeof data === 'bigint') return String(data);
  if (typeof data === 'string' && DECIMAL.test(data)) return tidy(data);
  if (typeof data !== 'number') throw mismatch('a decimal number', data);
  const text = digits.textOf(data, holder, key);
  if (text !== undefined) return text;
  if (digits.refusal) throw digits.refusal();
  if (!Number.isFinite(data) || Number(data.toPrecision(SAFE_DIGITS)) !== data) throw alreadyRounded();
  return String(data);
};

export function writeInteger(value: unknown): JsonNumber {
  return value instanceof JsonNumber ? value : new JsonNumber(readLong(value, UNKNOWN_DIGITS) as string);
}

export function writeDecimal(value: unknown): JsonNumber {
  if (value instanceof JsonNumber) return value;
  // The classes of decimal libraries give their digits as JSON.
  const given = Number.isFinite(value) ? String(value) : (ownTextOf(value) ?? value);
  return new JsonNumber(readDecimal(given, UNKNOWN_DIGITS) as string);
}

/** JSON has no plus sign and no leading zero. */
function tidy(text: string): string {
  return text.replace(/^\+?(-?)0*(?=\d)/, '$1');
}

function alreadyRounded(): FieldError {
  return new FieldError('the number has more digits than JavaScript keeps; give it as text or a bigint');
}
