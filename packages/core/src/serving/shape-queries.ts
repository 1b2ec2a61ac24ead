// Questions about a `returns` or `type` value, for code that plays the server's part.
import { Readable } from 'node:stream';
import { ContractError } from '../api/errors';
import { isComposed, isSchema } from '../reply/shape-kinds';

export type DataClass = new () => Record<string, unknown>;

/** A `type` or `returns` value with each `typeFrom` replaced by what the contract's property holds. */
export function resolveShape(shape: unknown, contract: object): unknown {
  if (Array.isArray(shape)) return shape.map((item) => resolveShape(item, contract));
  if (typeof shape !== 'object' || shape === null || isSchema(shape)) return shape;
  const { kind, inner } = shape as { kind: string; inner: unknown };
  if (kind === 'typeFrom') {
    const named = (contract as Record<string, unknown>)[inner as string];
    if (named === undefined) throw new ContractError(`the contract has no property '${inner}' for typeFrom to read`);
    return resolveShape(named, contract);
  }
  if (kind !== 'fields') return { kind, inner: resolveShape(inner, contract) };
  const entries = Object.entries(inner as object).map(([name, field]) => [name, resolveShape(field, contract)]);
  return { kind, inner: Object.fromEntries(entries) };
}

export function withoutOptional(shape: unknown): unknown {
  return isComposed(shape, 'optional') ? withoutOptional(shape.inner) : shape;
}

/** The shape of one value, below any lists and `optional`. */
export function itemOf(shape: unknown): unknown {
  const inner = withoutOptional(shape);
  return Array.isArray(inner) ? itemOf(inner[0]) : inner;
}

export function isScalar(shape: unknown): boolean {
  return shape === String || shape === Number || shape === Boolean || shape === Date;
}

export function isBinary(shape: unknown): boolean {
  return [Buffer, Uint8Array, Blob, File, Readable].includes(shape as never);
}

/** A class whose instances are made from fields. */
export function isDataClass(shape: unknown): shape is DataClass {
  if (typeof shape !== 'function' || isSchema(shape) || isScalar(shape) || isBinary(shape)) return false;
  return ![Object, Array, Set, Map, BigInt].includes(shape as never);
}

/** Whether only an object with fields can have this shape. */
export function needsObject(shape: unknown): boolean {
  return isDataClass(itemOf(shape)) || isComposed(itemOf(shape), 'fields');
}
