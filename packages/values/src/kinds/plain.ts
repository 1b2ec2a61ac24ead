import type { Composed } from '@feign-ts/api';
import { FieldError, hasToJSON, isPromise, isRecord, mismatch, type Fields } from '@feign-ts/base';
import { readersOf, type ShapesByName } from '../shapes/shape-basics';
import { classOf, fieldsToSend, hasOnlyFields } from '../shapes/write-fields';
import { FIELDS } from './fields';

/**
 * A JSON object under the names that it has in JSON, whatever the setting `naming` says. The fields that are named here are
 * converted, unless they are `null` or absent.
 */
export function plain(shapes: ShapesByName = {}): Composed<'plain', ShapesByName> {
  return { kind: 'plain', inner: shapes };
}

export const PLAIN: typeof FIELDS = {
  ...FIELDS,
  reader({ inner }, scope, parts) {
    const mappers = [...readersOf(inner, scope, parts)];
    return (data, digits) => {
      if (!isRecord(data)) throw mismatch('an object', data);
      return withConverted(data, mappers, (map, value, key) => map(value, digits, data, key));
    };
  },
  outline: ({ inner }, scope) => ({
    kind: 'object',
    isComplete: false,
    fields: Object.entries(inner).map(([name, shape]) => ({ name, outline: scope.of(shape), presence: 'unknown' })),
  }),
  write(value, { inner }, dialect, parts) {
    if (!hasOnlyFields(value)) return value;
    const own =
      classOf(value) && hasToJSON(value) ? value.toJSON() : fieldsToSend(value, dialect.withoutNaming(), parts);
    return isRecord(own)
      ? withConverted(own, Object.entries(inner), (shape, field) => parts.write(field, shape, dialect))
      : own;
  },
};

/** `parts` has what `convert` needs for each field. An object in which nothing changes is not copied. */
function withConverted<Part>(
  object: Fields,
  parts: readonly (readonly [key: string, part: Part])[],
  convert: (part: Part, value: unknown, key: string) => unknown,
): Fields {
  let result = object;
  for (const [key, part] of parts) {
    const value = Object.hasOwn(object, key) ? object[key] : undefined;
    if (value === undefined || value === null) continue;
    try {
      const converted = refusingAsync(convert(part, value, key));
      if (converted !== value) (result = result === object ? { ...object } : result)[key] = converted;
    } catch (error) {
      throw FieldError.under(key, error);
    }
  }
  return result;
}

export function refusingAsync(value: unknown): unknown {
  if (!isPromise(value)) return value;
  value.catch(() => {});
  throw new FieldError('an async schema cannot be used inside plain() or anyOf()');
}
