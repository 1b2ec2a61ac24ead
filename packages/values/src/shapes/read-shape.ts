import type { StandardSchema } from '@feign-ts/api';
import { andThen, FieldError, isRecord, mismatch, once, type Digits } from '@feign-ts/base';
import type { DateFormat } from '../dates/date-format';
import { readDate } from '../dates/read-date';
import { namedBy, refuseShape } from './check-shape';
import { isNonFinite, toBytes } from './coercions';
import type { Dialect } from './dialect';
import { readBigInt, readDecimal, readLong, readSafeLong } from './exact-numbers';
import { isComposed, isSchema } from './kinds';
import { byAnyOf, remembering, withConverted } from './plain-data';
import { fieldsMapper, listMapper, mapEach, recordMapper, wireKeyOf } from './read-containers';
import { ClassRules } from './rules';
import { runSchema } from './schema';
import { TO_INSTANCE, type Constructor } from './storage';
import { converterOf, instantiator } from './to-instance';
import { formatOf, zoneFor } from './value-shapes';

/**
 * Turns parsed data into its declared form, or throws a FieldError. Only an async schema makes it give a promise. The
 * data stands in `holder` under `key`, by which `digits` finds how a number was written.
 */
export type DataMapper = (data: unknown, digits: Digits, holder?: object, key?: PropertyKey) => unknown;

const PRIMITIVES = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/**
 * Remembers the mapper of each `lazy` shape, so that a shape which contains itself is compiled once. Shapes inside an
 * `anyOf` are read more strictly, so they have separate mappers.
 */
class Lazies extends Map<unknown, () => DataMapper> {
  isInUnion = false;
  private ofUnions: Lazies | undefined;

  get inUnion(): Lazies {
    return this.isInUnion ? this : (this.ofUnions ??= Object.assign(new Lazies(), { isInUnion: true }));
  }
}

/** `owner` is the client that `typeFrom` reads. */
export function compileMapper(shape: unknown, dialect: Dialect, owner?: object, lazies = new Lazies()): DataMapper {
  const compile = (part: unknown): DataMapper => compileMapper(part, dialect, owner, lazies);
  const compileAll = (parts: object): Map<string, DataMapper> =>
    new Map(Object.entries(parts).map(([name, part]) => [name, compile(part)]));
  if (isSchema(shape)) return (data) => runSchema(shape, data);
  // In a union, such a text is more likely meant for another member.
  if (shape === Number && !lazies.isInUnion) return withNonFinite(classMapper(Number, dialect));
  if (typeof shape === 'function' && shape.prototype) return classMapper(shape, dialect);
  if (Array.isArray(shape) && shape.length === 1) return listMapper(compile(shape[0]));
  if (isComposed(shape, 'fields')) return fieldsMapper(compileAll(shape.inner), dialect);
  if (isComposed(shape, 'generic')) return genericMapper(shape.inner.type, compileAll(shape.inner.fields), dialect);
  if (isComposed(shape, 'oneOf')) return oneOfMapper(shape.inner.property, compileAll(shape.inner.shapes));
  if (isComposed(shape, 'date')) {
    const map = dateMapper(formatOf(shape, dialect), { zone: zoneFor(shape, dialect) });
    return lazies.isInUnion && shape.inner === undefined ? onlyWholeDates(map) : map;
  }
  if (isComposed(shape, 'plain')) return plainMapper([...compileAll(shape.inner)]);
  if (isComposed(shape, 'anyOf'))
    return anyOfMapper(shape.inner.map((member) => compileMapper(member, dialect, owner, lazies.inUnion)));
  if (isComposed(shape, 'safeLong')) return readSafeLong;
  if (isComposed(shape, 'long')) return readLong;
  if (isComposed(shape, 'decimal')) return readDecimal;
  if (isComposed(shape, 'record')) return recordMapper(compile(shape.inner));
  if (isComposed(shape, 'mapOf'))
    return then(recordMapper(compile(shape.inner)), (all) => new Map(Object.entries(all as object)));
  if (isComposed(shape, 'setOf')) return then(listMapper(compile(shape.inner)), (all) => new Set(all as unknown[]));
  if (isComposed(shape, 'nullable')) return orElse(null, compile(shape.inner));
  if (isComposed(shape, 'optional'))
    return orElse(undefined, shape.inner === undefined ? (data) => data : compile(shape.inner));
  if (isComposed(shape, 'typeFrom')) return compile(namedBy(shape, owner));
  if (!isComposed(shape, 'lazy')) return refuseShape(shape);
  const compiled = lazies.get(shape) ?? once(() => compile(shape.inner()));
  lazies.set(shape, compiled);
  return (data, digits, holder, key) => compiled()(data, digits, holder, key);
}

function then(map: DataMapper, finish: (value: unknown) => unknown): DataMapper {
  return (data, digits) => andThen(map(data, digits), finish);
}

function orElse(absent: null | undefined, map: DataMapper): DataMapper {
  return (data, digits, holder, key) => (data === null || data === undefined ? absent : map(data, digits, holder, key));
}

export function dateMapper(format: DateFormat, { zone }: Pick<Dialect, 'zone'>): DataMapper {
  return (data, digits, holder, key) => readDate(data, format, zone, digits, holder, key);
}

/** Text such as '2024' can be read as a date, but in a union it is more likely meant for another member. */
function onlyWholeDates(map: DataMapper): DataMapper {
  return (data, digits, holder, key) => {
    if (typeof data === 'string' && !/\d\D+\d+\D+\d/.test(data))
      throw mismatch('a date with a year, a month and a day', data);
    return map(data, digits, holder, key);
  };
}

function withNonFinite(map: DataMapper): DataMapper {
  return (data, digits) => (isNonFinite(data) ? Number(data) : map(data, digits));
}

function classMapper(type: { name: string }, dialect: Dialect): DataMapper {
  if (type === Date) return dateMapper(dialect.dateFormat, dialect);
  if (type === BigInt) return readBigInt;
  if (type === Buffer || type === Uint8Array) return toBytes;
  if (type === Set || type === Map)
    return compileMapper({ kind: type === Set ? 'setOf' : 'mapOf', inner: ANY_DATA }, dialect);
  const primitive = PRIMITIVES.get(type);
  const convert = converterOf(type, dialect);
  return (data, digits) => {
    if (primitive ? typeof data === primitive : isRecord(data)) return primitive ? data : convert(data, digits);
    const mend = type === Number && typeof data === 'bigint' ? '; declare it as long() or BigInt' : '';
    throw mismatch(primitive ? `a ${primitive}` : `an object for ${type.name}`, data, mend);
  };
}

const ANY_DATA: StandardSchema = { '~standard': { validate: (value) => ({ value }) } };

function genericMapper(type: Constructor, mappers: ReadonlyMap<string, DataMapper>, dialect: Dialect): DataMapper {
  const names = [...mappers.keys()];
  const build = instantiator(type, dialect, names);
  const rules = new ClassRules(type, TO_INSTANCE);
  const keyOf = (name: string, data: object): string => rules.givenName(name) ?? wireKeyOf(name, data, dialect.naming);
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch(`an object for ${type.name}`, data);
    const present = names.filter((name) => (data[keyOf(name, data)] ?? null) !== null);
    const instance = build(data, digits) as Record<string, unknown>;
    return mapEach(data, instance, present, digits, (name) => [keyOf(name, data), mappers.get(name)!]);
  };
}

function plainMapper(mappers: readonly (readonly [string, DataMapper])[]): DataMapper {
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    return withConverted(data, mappers, (map, value, key) => map(value, digits, data, key));
  };
}

function anyOfMapper(mappers: readonly DataMapper[]): DataMapper {
  // Results are remembered, because each member may come back here with the same data, which would take exponential
  // time.
  const known = new WeakMap<object, unknown>();
  return (data, digits, holder, key) => {
    const convert = (): unknown => byAnyOf(data, mappers, (map) => map(data, digits, holder, key));
    return typeof data === 'object' && data !== null ? remembering(known, data, convert) : convert();
  };
}

function oneOfMapper(property: string, mappers: ReadonlyMap<string, DataMapper>): DataMapper {
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    const map = isRecord(data[property]) ? undefined : mappers.get(String(data[property]));
    if (!map) throw unknownKind(property, mappers.keys());
    return map(data, digits);
  };
}

export function unknownKind(property: string, kinds: Iterable<string>): FieldError {
  return new FieldError(`expected one of '${[...kinds].join("', '")}'; add any other to oneOf()`, [property]);
}
