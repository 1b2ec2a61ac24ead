import { ContractError } from '@feign-ts/api';
import { isPromise, isRecord, mapItems, mapValues, mismatch, type Digits, type Fields } from '@feign-ts/base';
import type { TypeMetadata } from 'class-transformer';
import { types } from 'node:util';
import { isDateArray } from '../dates/read-date';
import { declaredTypeOf, type KeyRule } from './rules';
import { isComposed, isDataClass } from './shape-basics';
import type { DataMapper } from './shape-kind';

// What `@Shape`, `@Type` and `@Transform` make of one field of a reply.

export type ConvertField = (value: unknown, digits: Digits, source: Fields, key: string, instance: Fields) => unknown;

/** Gives the reader of what `@Shape` or `@Type` names. */
export interface FieldReaders {
  ofShape(shape: unknown): DataMapper;
  ofType(type: unknown): DataMapper;
}

/** `undefined` where the value is taken as it came. `initial` is what the field holds in a new instance. */
export function fieldConverter(rule: KeyRule, initial: unknown, readers: FieldReaders): ConvertField | undefined {
  const { shape, type, transform } = rule;
  const container = containerOf(type, transform ? undefined : initial);
  const convert = shape ? shapeConverter(shape, readers) : typeConverter(type, container, readers);
  if (!transform) return convert;
  if (!convert || shape)
    return (value, digits, source, key, into) =>
      transform(convert ? convert(value, digits, source, key, into) : value, source);

  // `@Transform` may be able to read a value that `@Type` cannot, so it gets a stand-in such as an invalid Date. The
  // error of `@Type` is thrown only if `@Transform` returns that stand-in.
  return (value, digits, source, key, into) => {
    let converted: unknown;
    try {
      converted = convert(value, digits, source, key, into);
    } catch (error) {
      const standIn = standInFor(value, type && declaredTypeOf(type, into, source));
      const result = transform(standIn, source);
      if (Object.is(result, standIn)) throw error;
      return result;
    }
    return transform(converted, source);
  };
}

function standInFor(value: unknown, type: unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => standInFor(item, type));
  if (type === Date) return new Date(NaN);
  if (isDataClass(type) && isRecord(value)) return new type();
  return type === Number && typeof value !== 'bigint' ? NaN : value;
}

function shapeConverter(shape: unknown, readers: FieldReaders): ConvertField {
  const map = readers.ofShape(shape);
  const keepsNull = !isComposed(shape, 'optional');
  return (value, digits, source, key) => {
    if (value === undefined || (value === null && keepsNull)) return value;
    const field = map(value, digits, source, key);
    if (!isPromise(field)) return field;
    field.catch(() => {});
    throw new ContractError(
      `@Shape on '${key}' has an async schema, which only 'returns' and a parameter can wait for`,
    );
  };
}

/**
 * Gives the field's own type if it is a Set, Map, Array or Date. Only some compilers record it, so the initial value is
 * checked too.
 */
function containerOf(metadata: TypeMetadata | undefined, initial: unknown): unknown {
  const recorded: unknown = metadata?.reflectedType;
  if (recorded === Set || recorded === Map || recorded === Date || recorded === Array) return recorded;
  return types.isSet(initial) ? Set : types.isMap(initial) ? Map : Array.isArray(initial) ? Array : undefined;
}

function typeConverter(
  metadata: TypeMetadata | undefined,
  container: unknown,
  readers: FieldReaders,
): ConvertField | undefined {
  if (!metadata && container !== Set && container !== Map) return undefined;
  const each = metadata ? declaredConverter(metadata, container, readers) : (value: unknown) => value;
  if (container !== Set && container !== Map && container !== Array) return each;
  return (value, digits, source, key, instance) => {
    if (value === null || value === undefined) return value;
    const item = (part: unknown, place: string | number): unknown =>
      each(part, digits, source, key, instance, value, place);
    if (container === Map) {
      if (!isRecord(value)) throw mismatch('an object for a Map', value);
      return new Map(Object.entries(mapValues(value, item)));
    }
    if (Array.isArray(value)) return container === Set ? new Set(mapItems(value, item)) : mapItems(value, item);
    if (container === Set) throw mismatch('an array for a Set', value);
    return each(value, digits, source, key, instance);
  };
}

/** For the field's value, or for a part of it that stands in `holder` under `place`. */
type ConvertPart = (...field: [...Parameters<ConvertField>, holder?: object, place?: PropertyKey]) => unknown;

function declaredConverter(metadata: TypeMetadata, container: unknown, readers: FieldReaders): ConvertPart {
  const isFixed = !metadata.typeFunction?.length;
  let fixed: DataMapper | undefined;
  const declared: ConvertPart = (value, digits, source, key, instance, holder, place) => {
    if (fixed) return fixed(value, digits, holder ?? source, place ?? key);
    const type = declaredTypeOf(metadata, instance, source);
    const isWhole = type === container && (type === Set || type === Map);
    const convert = readers.ofType(isWhole ? Object : type);
    const checked = container === Date && type === Date ? notAsList(convert) : convert;
    if (isFixed) fixed = checked;
    return checked(value, digits, holder ?? source, place ?? key);
  };
  return metadata.options?.discriminator ? discriminating(metadata, declared, readers) : declared;
}

function notAsList(convert: DataMapper): DataMapper {
  return (value, digits, holder, key) => {
    if (Array.isArray(value) && !isDateArray(value)) throw mismatch('a date', value);
    return convert(value, digits, holder, key);
  };
}

function discriminating({ options }: TypeMetadata, otherwise: ConvertPart, readers: FieldReaders): ConvertPart {
  const { property, subTypes } = options.discriminator!;
  const convert: ConvertPart = (value, digits, source, key, instance, holder, place) => {
    if (Array.isArray(value))
      return mapItems(value, (item, index) => convert(item, digits, source, key, instance, value, index));
    if (!isRecord(value)) return otherwise(value, digits, source, key, instance, holder, place);
    const { [property]: name, ...rest } = value;
    const kept = options.keepDiscriminatorProperty ? value : rest;
    const ofKept = kept === value ? digits : digitsOfCopy(digits, kept, value);
    const subType = subTypes.find((candidate) => candidate.name === name);
    return subType ? readers.ofType(subType.value)(kept, ofKept) : otherwise(kept, ofKept, source, key, instance);
  };
  return convert;
}

function digitsOfCopy(digits: Digits, copy: object, original: object): Digits {
  return {
    service: digits.service,
    refusal: digits.refusal,
    mayHaveFraction: (value) => digits.mayHaveFraction(value),
    textOf: (value, holder, key) => digits.textOf(value, holder === copy ? original : holder, key),
  };
}
