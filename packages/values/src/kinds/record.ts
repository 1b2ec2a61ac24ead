// JSON objects whose keys are data: `record(Value)`, `mapOf(Value)` and `Map`.
import type { Composed, DataShape } from '@feign-ts/api';
import { andThen, isRecord, mapValues, mismatch, UNKNOWN_DIGITS, type Fields } from '@feign-ts/base';
import { types } from 'node:util';
import { ANY } from '../outlines/outline';
import { mapEach } from '../shapes/each-field';
import { mapInner } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';
import { objectOfMap } from '../shapes/write-fields';

/** An object whose keys are data, and whose values all have this shape. */
export function record<const Inner extends DataShape>(inner: Inner): Composed<'record', Inner> {
  return { kind: 'record', inner };
}

/** A Map with text as its keys, from a JSON object. */
export function mapOf<const Inner extends DataShape>(inner: Inner): Composed<'mapOf', Inner> {
  return { kind: 'mapOf', inner };
}

export const RECORD: ShapeKind<Composed<string, unknown>> = {
  form: 'object',
  mapParts: mapInner,
  reader: ({ inner }, scope, parts) => recordMapper(parts.reader(inner, scope)),
  outline: ({ inner }, scope) => ({ kind: 'map', item: scope.of(inner) }),
  write(value, { inner }, dialect, parts) {
    if (!isRecord(value)) return value;
    const given = types.isMap(value) ? objectOfMap(value) : value;
    const entries = mapValues(given, (item) => parts.write(item, inner, dialect));
    // Spring binds a map in a query as `labels[key]`, which is how a Map is written there.
    return dialect.isForText ? new Map(Object.entries(entries)) : entries;
  },
  check(value, { inner }, parts) {
    const checkValue = (each: unknown): unknown => parts.check(each, inner);
    if (types.isMap(value)) return mapMapper(checkValue)(objectOfMap(value), UNKNOWN_DIGITS);
    return isRecord(value) ? recordMapper(checkValue)(value, UNKNOWN_DIGITS) : value;
  },
  parse: (texts, { inner }, parsePart) =>
    isRecord(texts) ? mapValues(texts, (text) => parsePart(text, inner)) : texts,
};

export const MAP_OF: typeof RECORD = {
  ...RECORD,
  reader: ({ inner }, scope, parts) => mapMapper(parts.reader(inner, scope)),
};

export const MAP_CLASS: ShapeKind = {
  reader: () => mapMapper((value) => value),
  outline: () => ({ kind: 'map', item: ANY }),
};

function mapMapper(mapValue: DataMapper): DataMapper {
  const map = recordMapper(mapValue);
  return (data, digits) => andThen(map(data, digits), (all) => new Map(Object.entries(all as Fields)));
}

/** A record's keys are data, so the setting `naming` does not change them. */
function recordMapper(mapValue: DataMapper): DataMapper {
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    return mapEach(data, { ...data }, Object.keys(data), digits, (key) => [key, mapValue], true);
  };
}
