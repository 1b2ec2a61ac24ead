// Converts single values for `@Type`. class-transformer would call the constructor, and read 'false' as true. These
// functions give the intended value or throw.
import { FieldError, mismatch, ownTextOf } from '@feign-ts/base';
import type { DataMapper } from './shape-kind';

const BOOLEANS = new Map<string, boolean>([
  ...['true', '1', 'yes', 'y', 'on'].map((word) => [word, true] as const),
  ...['false', '0', 'no', 'n', 'off'].map((word) => [word, false] as const),
]);

/** Jackson writes these three numbers as strings. */
export function isNonFinite(value: unknown): boolean {
  return value === 'NaN' || value === 'Infinity' || value === '-Infinity';
}

export function toNumber(value: unknown): number {
  if (typeof value === 'number') return value;
  if (typeof value !== 'string' && typeof value !== 'bigint') throw mismatch('a number', value);
  const text = String(value).trim();
  const number = Number(text);
  if (isNonFinite(text)) return number;
  if (text === '' || !Number.isFinite(number)) throw mismatch('a number', value);
  const whole = /^[+-]?\d{16,}(?![\d.]*e)/i.exec(text)?.[0];
  if (whole === undefined || (Number.isInteger(number) && BigInt(whole) === BigInt(number) && !/\.\d*[1-9]/.test(text)))
    return number;
  throw new FieldError('a number would round it; declare it with @Shape and long(), decimal() or BigInt');
}

export function toBoolean(value: unknown): boolean {
  const meant = typeof value === 'object' ? undefined : BOOLEANS.get(String(value).toLowerCase());
  if (meant === undefined) throw mismatch('true or false', value);
  return meant;
}

export const toText: DataMapper = (value, digits, holder, key) => {
  if (typeof value === 'object') return ownTextOf(value) ?? refuseObject(value);
  if (typeof value !== 'number' || Number.isSafeInteger(value)) return String(value);
  const written = digits.textOf(value, holder, key);
  return written === undefined || significantOf(written) === significantOf(String(value)) ? String(value) : written;
};

function refuseObject(value: unknown): never {
  throw mismatch('a string', value);
}

function significantOf(text: string): string {
  const digits = text.replace(/e.*|\D/gi, '');
  return digits.slice(Math.max(0, digits.search(/[1-9]/)), digits.search(/[1-9]0*$/) + 1);
}
