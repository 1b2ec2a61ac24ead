import type { Composed } from '@feign-ts/api';
import { hasToJSON, isCollection, isRecord, mapItems, mapValues, ownTextOf } from '@feign-ts/base';
import { types } from 'node:util';
import { writeDate } from '../dates/date-format';
import type { Dialect } from './dialect';
import { readSafeLong, writeDecimal, writeInteger } from './exact-numbers';
import { isComposed } from './kinds';
import { byAnyOf, remembering, withConverted } from './plain-data';
import { isDataClass, isScalar } from './queries';
import { unknownKind } from './read-shape';
import type { Constructor } from './storage';
import { objectOfMap } from './to-plain';
import { formatOf, zoneFor } from './value-shapes';
import { asClass, classOf, hasNoJsonForm, ownFieldsOf } from './write-fields';

type Fields = Record<string, unknown>;

/**
 * Converts a value to its declared shape, even if it is a literal or an instance of another class. Parts that the shape
 * does not describe are left for `toPlain`. Any `typeFrom` must have been resolved already.
 */
export function asDeclared(value: unknown, shape: unknown, dialect: Dialect): unknown {
  if (value === null || value === undefined || shape === undefined) return value;
  if (isComposed(shape, 'optional') || isComposed(shape, 'nullable')) return asDeclared(value, shape.inner, dialect);
  if (isComposed(shape, 'lazy')) return asDeclared(value, shape.inner(), dialect);
  if (Array.isArray(shape) || isComposed(shape, 'setOf')) {
    const item: unknown = Array.isArray(shape) ? shape[0] : shape.inner;
    return isCollection(value) ? mapItems([...value], (each) => asDeclared(each, item, dialect)) : value;
  }
  if (shape === BigInt || isComposed(shape, 'long')) return writeInteger(value);
  if (isComposed(shape, 'safeLong')) return readSafeLong(value);
  if (isComposed(shape, 'anyOf')) return asAnyOf(value, shape, dialect);
  if (isComposed(shape, 'decimal')) return writeDecimal(value);
  if (isComposed(shape, 'date'))
    return types.isDate(value) && shape.inner
      ? writeDate(value, formatOf(shape, dialect), zoneFor(shape, dialect), dialect.service)
      : value;
  if (isComposed(shape, 'record') || isComposed(shape, 'mapOf')) return asMap(value, shape.inner, dialect);
  if (!hasOnlyFields(value)) return value;
  if (isComposed(shape, 'plain')) return asPlain(value, shape.inner, dialect);
  if (isComposed(shape, 'oneOf')) return asOneOf(value, shape.inner, dialect);
  if (isComposed(shape, 'generic')) return asInstance(value, shape.inner.type, dialect, shape.inner.fields);
  if (isComposed(shape, 'fields')) return asInstance(value, undefined, dialect, shape.inner);
  return isDataClass(shape) ? asInstance(value, shape, dialect) : value;
}

/** Whether the value is an ordinary object with fields, and not a Date, a Map, a file or a value object. */
export function hasOnlyFields(value: unknown): value is Fields {
  if (!isRecord(value) || types.isDate(value) || hasNoJsonForm(value) || ownTextOf(value) !== undefined) return false;
  const isBuiltIn = Symbol.toStringTag in value && (Symbol.iterator in value || types.isAnyArrayBuffer(value));
  return !isBuiltIn && typeof value.pipe !== 'function';
}

function asInstance(value: Fields, type: Constructor | undefined, dialect: Dialect, shapes?: Fields): unknown {
  const isOwn = type !== undefined && value instanceof type;
  if (isOwn && !shapes) return asClass(value, type, dialect);
  if (isOwn || (!type && !hasToJSON(value))) return ownFieldsOf(value, dialect, type, shapes);
  // The rules of the value's own class apply first. `naming` waits, so that the declared class still finds its fields.
  const own = hasToJSON(value) ? value.toJSON() : ownFieldsOf(value, dialect.withoutNaming());
  return isRecord(own) ? ownFieldsOf(own, dialect, type, shapes) : own;
}

function asPlain(value: Fields, shapes: Fields, dialect: Dialect): unknown {
  const own = classOf(value) && hasToJSON(value) ? value.toJSON() : ownFieldsOf(value, dialect.withoutNaming());
  return isRecord(own)
    ? withConverted(own, Object.entries(shapes), (shape, field) => asDeclared(field, shape, dialect))
    : own;
}

/**
 * Remembers each `anyOf`'s result for each object while one value is written. Without it, nested unions would take
 * exponential time.
 */
let written: Map<unknown, WeakMap<object, unknown>> | undefined;

function asAnyOf(value: unknown, union: Composed<'anyOf', readonly unknown[]>, dialect: Dialect): unknown {
  const members = union.inner;
  if (typeof value !== 'object') {
    const isListed = members.includes((value as object).constructor);
    return isListed ? value : firstChange(value, members, dialect);
  }
  if (!hasOnlyFields(value)) return firstChange(value, members, dialect);
  const outer = written;
  const all = (written ??= new Map<unknown, WeakMap<object, unknown>>());
  if (!all.has(union)) all.set(union, new WeakMap());
  try {
    return remembering(all.get(union)!, value, () =>
      byAnyOf(
        value,
        members.filter((member) => !isScalar(member)),
        (member) => asDeclared(value, member, dialect),
      ),
    );
  } finally {
    written = outer;
  }
}

/**
 * A shape leaves alone a value that it does not describe. So the first member that changes the value is the right one.
 */
function firstChange(value: unknown, members: readonly unknown[], dialect: Dialect): unknown {
  for (const member of members) {
    if (typeof value === 'object' && isScalar(member) && !isComposed(member, 'date')) continue;
    const result = asDeclared(value, member, dialect);
    if (result !== value) return result;
  }
  return value;
}

function asMap(value: unknown, inner: unknown, dialect: Dialect): unknown {
  if (!isRecord(value)) return value;
  const entries = mapValues(types.isMap(value) ? objectOfMap(value) : value, (item) =>
    asDeclared(item, inner, dialect),
  );
  // Spring binds a map in a query as `labels[key]`, which is how a Map is written there.
  return dialect.isForText ? new Map(Object.entries(entries)) : entries;
}

function asOneOf(value: Fields, { property, shapes }: { property: string; shapes: Fields }, dialect: Dialect): unknown {
  const kinds = Object.keys(shapes);
  const stated = value[property] ?? value[dialect.naming?.guess(property) ?? property];
  const kind =
    kinds.find((each) => each === String(stated)) ?? (stated === undefined ? kindByClass(value, shapes) : undefined);
  if (kind === undefined) throw unknownKind(property, kinds);
  const written = asDeclared(value, shapes[kind], dialect) as Fields;
  const fields = { ...(hasToJSON(written) ? (written.toJSON() as Fields) : ownFieldsOf(written, dialect)) };
  delete fields[dialect.naming?.toWire(property) ?? property];
  delete fields[property];
  // Jackson has to buffer an object whose type does not come first.
  return { [property]: stated ?? kind, ...fields };
}

/** The nearest of the value's classes that is listed. */
function kindByClass(value: object, shapes: Fields): string | undefined {
  const classOfShape = (shape: unknown): unknown =>
    isComposed(shape, 'lazy') ? classOfShape(shape.inner()) : isComposed(shape, 'generic') ? shape.inner.type : shape;
  for (let type: unknown = value.constructor; typeof type === 'function'; type = Object.getPrototypeOf(type)) {
    const kind = Object.keys(shapes).find((each) => classOfShape(shapes[each]) === type);
    if (kind !== undefined) return kind;
  }
  return undefined;
}
