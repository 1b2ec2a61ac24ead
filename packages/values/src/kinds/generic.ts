import type { Composed } from '@feign-ts/api';
import { isRecord, mismatch, type Fields } from '@feign-ts/base';
import type { Dialect } from '../shapes/dialect';
import { checkFields, mapEach, parseFields, wireKeyOf } from '../shapes/each-field';
import { ClassRules } from '../shapes/rules';
import { isDataClass, mapShapes, readersOf, refuseShape, type ShapesByName } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind, ShapeParts } from '../shapes/shape-kind';
import { TO_INSTANCE, type Constructor } from '../shapes/storage';
import { instantiator } from './to-instance';
import { asInstance } from '../shapes/write-fields';
import { shapeOfField } from './class';
import { classOutline } from './class-outline';

/** An instance of a generic class, with these fields mapped. One that is `null` or absent stays so. */
export function generic<Type extends abstract new (...args: never[]) => object, const Mapped extends ShapesByName>(
  type: Type,
  fields: Mapped & Record<Exclude<keyof Mapped, keyof InstanceType<Type>>, never>,
): Composed<'generic', { type: Type; fields: Mapped }> {
  return { kind: 'generic', inner: { type, fields } };
}

export const GENERIC: ShapeKind<Composed<'generic', { type: Constructor; fields: Fields }>> = {
  form: 'object',
  mapParts: (shape, replace) => ({
    ...shape,
    inner: { ...shape.inner, fields: mapShapes(shape.inner.fields, replace) },
  }),
  verify: ({ inner: { type } }, place) => typeof type === 'function' || refuseShape(type, place),
  reader: ({ inner }, scope, parts) =>
    genericMapper(inner.type, readersOf(inner.fields, scope, parts), scope.dialect, parts),
  outline: ({ inner }, scope) => classOutline(inner.type, scope, inner.fields),
  write: (value, { inner }, dialect, parts) => asInstance(value, inner.type, dialect, parts, inner.fields),
  check: (value, { inner }, parts) => checkFields(value, inner.fields, parts),
  parse(texts, { inner: { type, fields } }, parsePart) {
    if (!isRecord(texts) || !isDataClass(type)) return texts;
    const shapeOf = (key: string): unknown =>
      Object.hasOwn(fields, key) ? fields[key] : shapeOfField(type, key, texts);
    return parseFields(texts, Object.keys(texts), shapeOf, parsePart);
  },
};

function genericMapper(
  type: Constructor,
  mappers: ReadonlyMap<string, DataMapper>,
  dialect: Dialect,
  parts: ShapeParts,
): DataMapper {
  const names = [...mappers.keys()];
  const build = instantiator(type, dialect, parts, names);
  const rules = new ClassRules(type, TO_INSTANCE);
  const keyOf = (name: string, data: object): string => rules.givenName(name) ?? wireKeyOf(name, data, dialect.naming);
  return (data, digits) => {
    if (!isRecord(data)) throw mismatch(`an object for ${type.name}`, data);
    const present = names.filter((name) => (data[keyOf(name, data)] ?? null) !== null);
    const instance = build(data, digits) as Record<string, unknown>;
    return mapEach(data, instance, present, digits, (name) => [keyOf(name, data), mappers.get(name)!]);
  };
}
