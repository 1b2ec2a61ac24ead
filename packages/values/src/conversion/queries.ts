// Questions about a `returns` or `type` value.
import { ContractError } from '@feign-ts/api';
import { kindFor } from './kind-table';
import { namedBy } from '../kinds/type-from';
import { isComposed, isScalarKind, isSchema } from '../shapes/shape-basics';

/** A `lazy` shape may make new parts for ever. */
const MAX_PARTS = 10_000;

/** Refuses what is no shape of data, without building anything. `owner` is the client that `typeFrom` reads. */
export function checkDataShape(shape: unknown, owner: object | undefined, place = "'returns'"): void {
  if (isComposed(shape, 'typeFrom')) return checkDataShape(namedBy(shape, owner), owner, place);
  kindFor(shape).verify?.(shape, place);
  mapParts(shape, (part) => checkDataShape(part, owner, place));
}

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

export function holdsSchema(shape: unknown): boolean {
  const parts = new Set([shape]);
  for (const part of parts) {
    if (isSchema(part) || parts.size > MAX_PARTS) return true;
    const kind = kindFor(part);
    if (kind.unwrap) parts.add(kind.unwrap(part));
    else mapParts(part, (each) => parts.add(each));
  }
  return false;
}

/** The shape below any `optional`, `nullable` and `lazy`. */
export function withoutOptional(shape: unknown): unknown {
  const kind = kindFor(shape);
  return kind.unwrap ? withoutOptional(kind.unwrap(shape)) : shape;
}

export function mayBeAbsent(shape: unknown): boolean {
  const kind = kindFor(shape);
  return kind.mayBeAbsent ?? (kind.unwrap !== undefined && mayBeAbsent(kind.unwrap(shape)));
}

/** Whether it is a JSON array. */
export function isList(shape: unknown): boolean {
  return kindFor(withoutOptional(shape)).itemOf !== undefined;
}

/** The shape of one value, below any lists and `optional`. */
export function itemOf(shape: unknown): unknown {
  const inner = withoutOptional(shape);
  const kind = kindFor(inner);
  return kind.itemOf ? itemOf(kind.itemOf(inner)) : inner;
}

export function isScalar(shape: unknown): boolean {
  return isScalarKind(kindFor(shape));
}

export function isDateShape(shape: unknown): boolean {
  return kindFor(shape).form === 'date';
}

/** Whether only a JSON object can have this shape. */
export function needsObject(shape: unknown): boolean {
  return kindFor(itemOf(shape)).form === 'object';
}

function mapParts(shape: unknown, replace: (part: unknown) => unknown): unknown {
  return kindFor(shape).mapParts?.(shape, replace) ?? shape;
}
