// Questions about a `returns` or `type` value.
import { ContractError } from '@feign-ts/api';
import { Readable } from 'node:stream';
import { isComposed, isSchema, kindOfShape, mapParts } from './kinds';

export type DataClass = new () => Record<string, unknown>;

/** A `type` or `returns` value with each `typeFrom` replaced by what the contract's property holds. */
export function resolveShape(
  shape: unknown,
  contract: object | undefined,
  done = new Map<unknown, unknown>(),
): unknown {
  if (!isComposed(shape, 'typeFrom')) {
    // A shape that contains itself must not be copied anew at every depth.
    if (!done.has(shape))
      done.set(
        shape,
        mapParts(shape, (part) => resolveShape(part, contract, done)),
      );
    return done.get(shape);
  }
  const named = (contract as Record<string, unknown> | undefined)?.[shape.inner as string];
  if (named === undefined)
    throw new ContractError(`the contract has no property '${shape.inner}' for typeFrom to read`);
  return resolveShape(named, contract, done);
}

/** The shape below any `optional`, `nullable` and `lazy`. */
export function withoutOptional(shape: unknown): unknown {
  if (isComposed(shape, 'lazy')) return withoutOptional(shape.inner());
  return isComposed(shape, 'optional') || isComposed(shape, 'nullable') ? withoutOptional(shape.inner) : shape;
}

export function mayBeAbsent(shape: unknown): boolean {
  if (isComposed(shape, 'lazy')) return mayBeAbsent(shape.inner());
  return isComposed(shape, 'optional') || isComposed(shape, 'nullable');
}

/** Whether it is a JSON array. */
export function isList(shape: unknown): boolean {
  const inner = withoutOptional(shape);
  return Array.isArray(inner) || isComposed(inner, 'setOf');
}

/** The shape of one value, below any lists and `optional`. */
export function itemOf(shape: unknown): unknown {
  const inner = withoutOptional(shape);
  if (isComposed(inner, 'setOf')) return itemOf(inner.inner);
  return Array.isArray(inner) ? itemOf(inner[0]) : inner;
}

export function isScalar(shape: unknown): boolean {
  return (
    [String, Number, Boolean, Date, BigInt].includes(shape as never) ||
    ['date', 'long', 'safeLong', 'decimal'].includes(kindOfShape(shape)!)
  );
}

export function isBinary(shape: unknown): boolean {
  return [Buffer, Uint8Array, Blob, File, Readable].includes(shape as never);
}

/** A class whose instances are made from fields. */
export function isDataClass(shape: unknown): shape is DataClass {
  if (typeof shape !== 'function' || isSchema(shape) || isScalar(shape) || isBinary(shape)) return false;
  return ![Object, Array, Set, Map].includes(shape as never);
}

/** Whether only a JSON object can have this shape. */
export function needsObject(shape: unknown): boolean {
  const item = itemOf(shape);
  return isDataClass(item) || ['fields', 'plain', 'generic', 'oneOf', 'record', 'mapOf'].includes(kindOfShape(item)!);
}
