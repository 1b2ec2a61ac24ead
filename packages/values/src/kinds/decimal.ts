import type { Composed } from '@feign-ts/api';
import { JsonNumber, mismatch, ownTextOf, UNKNOWN_DIGITS } from '@feign-ts/base';
import { DECIMAL_TEXT, read } from '../outlines/outline';
import { singleText } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';
import { alreadyRounded, asJsonDigits } from './long';

/** A JavaScript number keeps any decimal of this many digits exactly. */
const SAFE_DIGITS = 15;

/** A decimal as text with every digit, trailing zeros too, from a JSON number or a string. It is written as a JSON number. */
export function decimal(): Composed<'decimal', undefined> {
  return { kind: 'decimal', inner: undefined };
}

export const DECIMAL: ShapeKind = {
  form: 'scalar',
  reader: () => readDecimal,
  outline: () => read('decimal'),
  write: writeDecimal,
  parse: singleText,
};

const readDecimal: DataMapper = (data, digits, holder, key) => {
  if (typeof data === 'bigint') return String(data);
  if (typeof data === 'string' && DECIMAL_TEXT.test(data)) return asJsonDigits(data);
  if (typeof data !== 'number') throw mismatch('a decimal number', data);
  const text = digits.textOf(data, holder, key);
  if (text !== undefined) return text;
  if (digits.refusal) throw digits.refusal();
  if (!Number.isFinite(data) || Number(data.toPrecision(SAFE_DIGITS)) !== data) throw alreadyRounded();
  return String(data);
};

function writeDecimal(value: unknown): JsonNumber {
  if (value instanceof JsonNumber) return value;
  // The classes of decimal libraries give their digits as JSON.
  const given = Number.isFinite(value) ? String(value) : (ownTextOf(value) ?? value);
  return new JsonNumber(readDecimal(given, UNKNOWN_DIGITS) as string);
}
