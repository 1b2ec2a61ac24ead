// Whole numbers that keep every digit. They are read from a JSON number or from text, and written as a JSON number.
import { LimitError, type Composed } from '@feign-ts/api';
import { FieldError, JsonNumber, MAX_INTEGER_DIGITS, mismatch, UNKNOWN_DIGITS } from '@feign-ts/base';
import { read } from '../outlines/outline';
import { singleText } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';

export const WHOLE_NUMBER = /^([+-]?\d+)(?:\.0+)?$/;

/** A whole number as text with every digit, from a JSON number or a string. It is written as a JSON number. */
export function long(): Composed<'long', undefined> {
  return { kind: 'long', inner: undefined };
}

export const LONG: ShapeKind = {
  form: 'scalar',
  reader: () => readLong,
  outline: () => read('long'),
  write: writeInteger,
  parse: singleText,
};

export const BIG_INT: ShapeKind = { ...LONG, reader: () => readBigInt };

const readLong: DataMapper = (data, digits, holder, key) => {
  if (typeof data === 'bigint') return String(data);
  const isSafe = Number.isSafeInteger(data);
  if (isSafe && !digits.mayHaveFraction(data as number)) return String(data);
  const text = typeof data === 'number' ? digits.textOf(data, holder, key) : data;
  if (isSafe && (text === undefined || /e/i.test(text as string))) return String(data);
  if (text === undefined && Number.isInteger(data)) throw alreadyRounded();
  const integer = typeof text === 'string' ? WHOLE_NUMBER.exec(text)?.[1] : undefined;
  if (integer !== undefined) return asJsonDigits(integer);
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

function writeInteger(value: unknown): JsonNumber {
  return value instanceof JsonNumber ? value : new JsonNumber(readLong(value, UNKNOWN_DIGITS) as string);
}

/** JSON has no plus sign and no leading zero. */
export function asJsonDigits(text: string): string {
  return text.replace(/^\+?(-?)0*(?=\d)/, '$1');
}

export function alreadyRounded(): FieldError {
  return new FieldError('the number has more digits than JavaScript keeps; give it as text or a bigint');
}
