// Goes through the fields of an object, for the kinds that have fields.
import { FieldError, isPromise, UNKNOWN_DIGITS, type Digits, type Fields } from '@feign-ts/base';
import type { Naming } from './naming';
import type { DataMapper, ParsePart, ShapeParts } from './shape-kind';
import { copyOfFields } from './stripped';
import { hasOnlyFields } from './write-fields';

/**
 * Gives the JSON key for a property. If the data lacks that key but has the property's own name, it gives that name.
 */
export function wireKeyOf(name: string, data: object, naming: Naming | undefined): string {
  const key = naming?.toWire(name) ?? name;
  return Object.hasOwn(data, key) || !Object.hasOwn(data, name) ? key : name;
}

/** Fills `names` in `result`. `sourceOf` gives the key in `data` and the mapper for each. Only an async schema makes it give a promise. */
export function mapEach(
  data: Fields,
  result: Fields,
  names: readonly string[],
  digits: Digits,
  sourceOf: (name: string) => readonly [key: string, map: DataMapper],
  areKeysData = false,
): unknown {
  const pending: Promise<unknown>[] = [];
  for (const name of names) {
    const [key, map] = sourceOf(name);
    try {
      const field = (result[name] = map(Object.hasOwn(data, key) ? data[key] : undefined, digits, data, key));
      if (isPromise(field)) pending.push(awaitUnder(key, field, areKeysData).then((value) => (result[name] = value)));
    } catch (error) {
      void Promise.allSettled(pending);
      throw FieldError.under(key, error, areKeysData);
    }
  }
  return pending.length > 0 ? Promise.all(pending).then(() => result) : result;
}

export async function awaitUnder(key: PropertyKey, value: unknown, isData = false): Promise<unknown> {
  try {
    return await value;
  } catch (error) {
    throw FieldError.under(key, error, isData);
  }
}

export function checkFields(value: unknown, shapes: Fields, parts: ShapeParts): unknown {
  if (!hasOnlyFields(value)) return value;
  const names = Object.keys(shapes).filter((name) => Object.hasOwn(value, name));
  return mapEach(value, copyOfFields(value), names, UNKNOWN_DIGITS, (name) => [
    name,
    (field) => parts.check(field, shapes[name]),
  ]);
}

export function parseFields(
  object: Fields,
  keys: readonly string[],
  shapeOf: (key: string) => unknown,
  parsePart: ParsePart,
): object {
  const result = { ...object };
  for (const key of keys) {
    try {
      const field = parsePart(object[key], shapeOf(key));
      if (field !== undefined) result[key] = field;
    } catch (error) {
      throw FieldError.under(key, error);
    }
  }
  return result;
}
