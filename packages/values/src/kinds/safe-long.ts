import type { Composed } from '@feign-ts/api';
import { FieldError, mismatch } from '@feign-ts/base';
import { read } from '../outlines/outline';
import { singleText } from '../shapes/shape-basics';
import type { ShapeKind } from '../shapes/shape-kind';
import { WHOLE_NUMBER } from './long';

/** A whole number as a number, from a JSON number or a string. One past 2^53 is refused, in both directions. */
export function safeLong(): Composed<'safeLong', undefined> {
  return { kind: 'safeLong', inner: undefined };
}

export const SAFE_LONG: ShapeKind = {
  form: 'scalar',
  reader: () => readSafeLong,
  outline: () => read('long'),
  write: readSafeLong,
  parse: singleText,
};

/**
 * An integer that a number cannot hold. `anyOf` passes this error on, so that no other shape silently accepts the
 * value.
 */
export class UnsafeInteger extends FieldError {}

function readSafeLong(data: unknown): number {
  if (Number.isSafeInteger(data)) return data as number;
  const isWhole =
    typeof data === 'bigint' || Number.isInteger(data) || (typeof data === 'string' && WHOLE_NUMBER.test(data));
  if (!isWhole) throw mismatch('a whole number', data);
  if (Number.isSafeInteger(Number(data))) return Number(data);
  throw new UnsafeInteger(
    'a JavaScript number cannot hold every digit of this integer. Declare it as long(), or generate with --long string or --long bigint',
  );
}
