import type { Composed, DataShape, StandardSchema } from '@feign-ts/api';
import { FieldError, isPromise, isRecord, type Fields } from '@feign-ts/base';
import { ANY, either } from '../outlines/outline';
import type { Dialect } from '../shapes/dialect';
import { isScalarKind, isSchema } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind, ShapeParts } from '../shapes/shape-kind';
import { stripped } from '../shapes/stripped';
import { hasOnlyFields } from '../shapes/write-fields';
import { refusingAsync } from './plain';
import { UnsafeInteger } from './safe-long';

type Union = Composed<'anyOf', readonly unknown[]>;

/**
 * The first of these shapes that fits. An object gets the conversions of every shape that it fits.
 * With no shapes, it is any value as it is.
 */
export function anyOf(...shapes: DataShape[]): Composed<'anyOf', readonly DataShape[]> {
  return { kind: 'anyOf', inner: shapes };
}

export const ANY_OF: ShapeKind<Union> = {
  mapParts: (shape, replace) => ({ ...shape, inner: shape.inner.map((member) => replace(member)) }),
  reader: ({ inner }, scope, parts) => anyOfMapper(inner.map((member) => parts.reader(member, scope.inUnion))),
  outline: ({ inner }, scope) => (inner.length > 0 ? either(...inner.map(scope.of)) : ANY),
  write: asAnyOf,
  check: (value, { inner }) => (inner.every(isSchema) ? byFirstFitting(value, inner) : value),
};

function anyOfMapper(mappers: readonly DataMapper[]): DataMapper {
  // Results are remembered, because each member may come back here with the same data, which would take exponential
  // time.
  const known = new WeakMap<object, unknown>();
  return (data, digits, holder, key) => {
    const convert = (): unknown => byAnyOf(data, mappers, (map) => map(data, digits, holder, key));
    return typeof data === 'object' && data !== null ? remembering(known, data, convert) : convert();
  };
}

/**
 * Remembers each `anyOf`'s result for each object while one value is written. Without it, nested unions would take
 * exponential time.
 */
let written: Map<unknown, WeakMap<object, unknown>> | undefined;

function asAnyOf(value: unknown, union: Union, dialect: Dialect, parts: ShapeParts): unknown {
  const members = union.inner;
  if (typeof value !== 'object') {
    const isListed = members.includes((value as object).constructor);
    return isListed ? value : firstChange(value, members, dialect, parts);
  }
  if (!hasOnlyFields(value)) return firstChange(value, members, dialect, parts);
  const outer = written;
  const all = (written ??= new Map<unknown, WeakMap<object, unknown>>());
  if (!all.has(union)) all.set(union, new WeakMap());
  try {
    return remembering(all.get(union)!, value, () =>
      byAnyOf(
        value,
        members.filter((member) => !isScalarKind(parts.kindFor(member))),
        (member) => parts.write(value, member, dialect),
      ),
    );
  } finally {
    written = outer;
  }
}

/**
 * A shape leaves alone a value that it does not describe. So the first member that changes the value is the right one.
 */
function firstChange(value: unknown, members: readonly unknown[], dialect: Dialect, parts: ShapeParts): unknown {
  for (const member of members) {
    if (typeof value === 'object' && parts.kindFor(member).form === 'scalar') continue;
    const result = parts.write(value, member, dialect);
    if (result !== value) return result;
  }
  return value;
}

function byFirstFitting(value: unknown, [first, ...others]: readonly StandardSchema[]): unknown {
  if (!first) return value;
  const tryOthers = (error: unknown): unknown => {
    if (others.length === 0) throw error;
    return byFirstFitting(value, others);
  };
  try {
    const result = stripped(value, first);
    return isPromise(result) ? result.catch(tryOthers) : result;
  } catch (error) {
    return tryOthers(error);
  }
}

/**
 * Converts `value` by the members of an `anyOf` that accept it. If none does, it throws the error with the longest
 * path.
 */
function byAnyOf<Member>(value: unknown, members: readonly Member[], convert: (member: Member) => unknown): unknown {
  const results: unknown[] = [];
  let failure: FieldError | undefined;
  for (const member of members) {
    try {
      results.push(refusingAsync(convert(member)));
      if (!isLiteral(value)) break;
    } catch (error) {
      if (error instanceof UnsafeInteger) throw error;
      const fault = FieldError.from(error);
      if (!failure || fault.path.length > failure.path.length) failure = fault;
    }
  }
  if (failure && results.length === 0) throw failure;
  const changed = results.filter((result) => result !== value);
  if (changed.length < 2) return changed.length === 0 ? value : changed[0];
  const original = value as Fields;
  const fieldOf = (key: string): unknown =>
    ((changed as Fields[]).find((each) => each[key] !== original[key]) ?? original)[key];
  return Object.fromEntries(Object.keys(original).map((key) => [key, fieldOf(key)]));
}

/** Gives what `convert` gave for this object before, or throws what it threw. */
function remembering(known: WeakMap<object, unknown>, object: object, convert: () => unknown): unknown {
  if (!known.has(object)) {
    try {
      known.set(object, convert());
    } catch (error) {
      if (error instanceof UnsafeInteger) throw error;
      known.set(object, FieldError.from(error));
    }
  }
  const outcome = known.get(object);
  if (outcome instanceof FieldError) throw outcome.copy();
  return outcome;
}

function isLiteral(value: unknown): boolean {
  return isRecord(value) && Object.prototype.toString.call(value) === '[object Object]';
}
