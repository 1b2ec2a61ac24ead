import { FieldError, hasToJSON, JsonNumber, MAX_JSON_DEPTH, type Fields } from '@feign-ts/base';
import { types } from 'node:util';
import { writeDate } from '../dates/date-format';
import { ownFieldsOf } from './convert';
import type { Dialect } from '../shapes/dialect';
import { classOf, hasNoJsonForm, hasRulesOfItsOwn, objectOfMap } from '../shapes/write-fields';

export interface PlainForm {
  readonly dialect: Dialect;
  /** What stands for a number that `JSON.stringify` cannot write. */
  writeExact(number: bigint | JsonNumber): unknown;
}

/** Gives what `instanceToPlain` gives, ready for `JSON.stringify`. Plain data is not copied. */
export function toPlain(value: unknown, form: PlainForm, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new FieldError(`JSON has no ${value}`);
    return typeof value === 'bigint' ? form.writeExact(value) : value;
  }
  if (depth >= MAX_JSON_DEPTH) throw new FieldError(`it contains itself, or is over ${MAX_JSON_DEPTH} levels deep`);
  let original = value as Fields;
  if (!Array.isArray(value) && classOf(value)) {
    const simple = value instanceof JsonNumber ? value : simplify(value, form.dialect);
    if (simple instanceof JsonNumber) return form.writeExact(simple);
    if (typeof simple !== 'object' || simple === null) return toPlain(simple, form);
    original = simple as Fields;
  }

  let result = original;
  let key: string | number = 0;
  try {
    if (Array.isArray(original)) {
      for (; key < original.length; key++) {
        const item = toPlain(original[key], form, depth + 1);
        if (item !== original[key]) (result = result === original ? ([...original] as never) : result)[key] = item;
      }
    } else {
      for (key in original) {
        const field = original[key];
        if (typeof field === 'string') continue;
        const item = toPlain(field, form, depth + 1);
        if (item !== field) (result = result === original ? { ...original } : result)[key] = item;
      }
    }
  } catch (error) {
    throw FieldError.under(key, error);
  }
  return result;
}

function simplify(value: object, dialect: Dialect): unknown {
  if (types.isDate(value)) return writeDate(value, dialect.dateFormat, dialect.zone, dialect.service);
  if (types.isSet(value)) return [...value];
  if (types.isMap(value)) return objectOfMap(value);
  // Bytes go as base64, which is how Jackson reads a byte array.
  if (types.isUint8Array(value)) return Buffer.from(value).toString('base64');
  if (hasNoJsonForm(value)) throw new FieldError('a promise, iterator, Blob or stream has no JSON form');
  if (!hasToJSON(value)) return ownFieldsOf(value, dialect);
  const json = value.toJSON();
  return typeof json === 'string' || !hasRulesOfItsOwn(classOf(value)!) ? json : ownFieldsOf(value, dialect);
}
