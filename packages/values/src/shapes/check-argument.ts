// Runs the schemas in a parameter's `type`. A schema checks and strips; what it would change or add is not sent.
import type { StandardSchema } from '@feign-ts/api';
import { andThen, isCollection, isPending, isRecord, UNKNOWN_DIGITS } from '@feign-ts/base';
import { types } from 'node:util';
import { isComposed, isSchema, mapParts } from './kinds';
import { isList, withoutOptional } from './queries';
import { listMapper, mapEach, recordMapper } from './read-containers';
import { copyOfFields, stripped } from './stripped';
import { objectOfMap } from './to-plain';
import { hasOnlyFields } from './write-shape';

type Fields = Record<string, unknown>;

/** A `lazy` shape may make new parts for ever. */
const MAX_PARTS = 10_000;

export function holdsSchema(shape: unknown): boolean {
  const parts = new Set([shape]);
  for (const part of parts) {
    if (isSchema(part) || parts.size > MAX_PARTS) return true;
    if (isComposed(part, 'lazy')) parts.add(part.inner());
    else mapParts(part, (each) => parts.add(each));
  }
  return false;
}

/** Gives the value without the fields that its schemas drop, or a promise of that. It throws a FieldError. */
export function checkArgument(value: unknown, declared: unknown): unknown {
  const shape = withoutOptional(declared);
  if (value === null || value === undefined) return value;
  if (isSchema(shape)) return stripped(value, shape);
  if (isList(shape)) {
    const item: unknown = Array.isArray(shape) ? shape[0] : (shape as { inner: unknown }).inner;
    return isCollection(value) ? listMapper((each) => checkArgument(each, item))([...value], UNKNOWN_DIGITS) : value;
  }
  if (isComposed(shape, 'anyOf')) return shape.inner.every(isSchema) ? byFirstFitting(value, shape.inner) : value;
  if (isComposed(shape, 'record') || isComposed(shape, 'mapOf')) {
    const check = recordMapper((each) => checkArgument(each, shape.inner));
    if (!types.isMap(value)) return isRecord(value) ? check(value, UNKNOWN_DIGITS) : value;
    return andThen(check(objectOfMap(value), UNKNOWN_DIGITS), (all) => new Map(Object.entries(all as Fields)));
  }
  if (!hasOnlyFields(value)) return value;
  if (isComposed(shape, 'oneOf')) return checkKind(value, shape.inner.property, shape.inner.shapes);
  if (isComposed(shape, 'generic')) return checkFields(value, shape.inner.fields);
  return isComposed(shape, 'fields') || isComposed(shape, 'plain') ? checkFields(value, shape.inner) : value;
}

function checkFields(value: Fields, shapes: Fields): unknown {
  const names = Object.keys(shapes).filter((name) => Object.hasOwn(value, name));
  return mapEach(value, copyOfFields(value), names, UNKNOWN_DIGITS, (name) => [
    name,
    (field) => checkArgument(field, shapes[name]),
  ]);
}

/** The property that names the kind stays, even if that kind's schema does not know it. */
function checkKind(value: Fields, property: string, shapes: Fields): unknown {
  const kind = String(value[property]);
  if (!Object.hasOwn(shapes, kind)) return value;
  return andThen(checkArgument(value, shapes[kind]), (checked) =>
    Object.assign(copyOfFields(checked as Fields), { [property]: value[property] }),
  );
}

function byFirstFitting(value: unknown, [first, ...others]: readonly StandardSchema[]): unknown {
  if (!first) return value;
  const tryOthers = (error: unknown): unknown => {
    if (others.length === 0) throw error;
    return byFirstFitting(value, others);
  };
  try {
    const result = stripped(value, first);
    return isPending(result) ? result.catch(tryOthers) : result;
  } catch (error) {
    return tryOthers(error);
  }
}
