import type { Composed, DataShape } from '@feign-ts/api';
import { isRecord, mismatch, type Fields } from '@feign-ts/base';
import type { Dialect } from '../shapes/dialect';
import { checkFields, mapEach, parseFields, wireKeyOf } from '../shapes/each-field';
import { addAlias, placer, type Placement } from '../shapes/naming';
import { mapShapes, readersOf } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';
import { asInstance } from '../shapes/write-fields';

/** Maps the named fields of a page or wrapper, and keeps the others. It gives a plain object; `generic` gives an instance. */
export function fields<const Shapes extends Readonly<Record<string, DataShape>>>(
  shapes: Shapes,
): Composed<'fields', Shapes> {
  return { kind: 'fields', inner: shapes };
}

export const FIELDS: ShapeKind<Composed<string, Fields>> = {
  form: 'object',
  mapParts: (shape, replace) => ({ ...shape, inner: mapShapes(shape.inner, replace) }),
  reader: ({ inner }, scope, parts) => fieldsMapper(readersOf(inner, scope, parts), scope.dialect),
  outline: ({ inner }, scope) => ({
    kind: 'object',
    isComplete: false,
    fields: Object.entries(inner).map(([property, shape]) => {
      const name = scope.dialect.naming?.toWire(property) ?? property;
      // The shape itself decides whether the field may be absent.
      const presence = scope.mayBeAbsent(shape) ? 'optional' : 'unknown';
      return { name, alias: name === property ? undefined : property, outline: scope.of(shape), presence };
    }),
  }),
  write: (value, { inner }, dialect, parts) => asInstance(value, undefined, dialect, parts, inner),
  check: (value, { inner }, parts) => checkFields(value, inner, parts),
  parse: (texts, { inner }, parsePart) =>
    isRecord(texts) ? parseFields(texts, Object.keys(inner), (key) => inner[key], parsePart) : texts,
};

function fieldsMapper(mappers: ReadonlyMap<string, DataMapper>, dialect: Dialect): DataMapper {
  const { naming } = dialect;
  const place = placer(mappers.keys(), dialect);
  const names = [...mappers.keys()];
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch('an object', data);
    const result = naming ? renamed(data, place) : { ...data };
    return mapEach(data, result, names, digits, (name) => [wireKeyOf(name, data, naming), mappers.get(name)!]);
  };
}

function renamed(data: Fields, place: (key: string) => Placement): Fields {
  const placed = Object.keys(data).map((key) => ({ key, ...place(key) }));
  const result = Object.fromEntries(placed.map(({ key, name }) => [name, data[key]]));
  for (const { name, alias } of placed) if (alias) addAlias(result, alias, name);
  return result;
}
