import { FieldError, isRecord, mapItems, mapValues } from '@feign-ts/base';
import {
  ClassRules,
  declaredTypeOf,
  isComposed,
  isDataClass,
  isScalar,
  mayBeAbsent,
  TO_INSTANCE,
  withoutOptional,
  type DataClass,
} from '@feign-ts/values';
import type { CollectionFormat } from 'feign-ts';

// A path, a query, a form and a header hold only text. This gives the data that JSON would have held.

const DECIMAL = /^[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;
const INTEGER = /^[+-]?\d+$/;
const ISO_DATE = /^(?:\d{4}|[+-]\d{6})-\d\d-\d\d(?:$|T)/;
const SEPARATORS = { exploded: undefined, csv: ',', ssv: ' ', tsv: '\t', pipes: '|' };
const TYPES_OF_INITIAL_VALUES: Record<string, unknown> = { number: Number, boolean: Boolean, string: String };

const plans = new WeakMap<DataClass, { rules: ClassRules; blank: Record<string, unknown> }>();

export function separatorOf(format: CollectionFormat = 'exploded'): string | undefined {
  return SEPARATORS[format];
}

/** Gives a single value as it is, and several values as a list. */
export function oneOrMany<T>(values: readonly T[]): T | readonly T[] | undefined {
  return values.length > 1 ? values : values[0];
}

export function listOf(value: unknown, separator: string | undefined): unknown[] {
  const items: unknown[] = value === undefined ? [] : Array.isArray(value) ? value : [value];
  return separator ? items.flatMap((item) => (typeof item === 'string' ? item.split(separator) : [item])) : items;
}

/** Converts a text, or lists and objects of texts, to the declared type. It throws a FieldError if they do not fit. */
export function fromText(value: unknown, declared: unknown, separator: string | undefined): unknown {
  if (value === undefined && mayBeAbsent(declared)) return undefined;
  const shape = withoutOptional(declared);
  const each = (inner: unknown) => (item: unknown) => fromText(item, inner, separator);
  // The client sends nothing for an empty list.
  if (Array.isArray(shape)) return mapItems(listOf(value, separator), each(shape[0]));
  if (isComposed(shape, 'setOf')) return mapItems(listOf(value, separator), each(shape.inner));
  if (value === undefined) return undefined;
  if (isComposed(shape, 'date') && shape.inner === 'array') return listOf(value, ',').map(Number);
  if (isScalar(shape)) return scalarOf(value, shape);
  if (!isRecord(value) && isDataClass(shape)) throw new FieldError('expected an object');
  if (!isRecord(value)) return value;
  if (isComposed(shape, 'record') || isComposed(shape, 'mapOf')) return mapValues(value, each(shape.inner));
  if (isComposed(shape, 'oneOf'))
    return fromText(value, shape.inner.shapes[String(value[shape.inner.property])], separator);
  if (isComposed(shape, 'fields') || isComposed(shape, 'plain'))
    return mapFields(value, Object.keys(shape.inner), (key) => shape.inner[key], separator);
  const { type, fields } = isComposed(shape, 'generic') ? shape.inner : { type: shape, fields: {} };
  if (!isDataClass(type)) return value;
  const shapeOf = (key: string): unknown =>
    Object.hasOwn(fields, key) ? (fields as Record<string, unknown>)[key] : fieldOf(type, key, value);
  return mapFields(value, Object.keys(value), shapeOf, separator);
}

function mapFields(
  object: Record<string, unknown>,
  keys: readonly string[],
  shapeOf: (key: string) => unknown,
  separator: string | undefined,
): object {
  const result = { ...object };
  for (const key of keys) {
    try {
      const field = fromText(object[key], shapeOf(key), separator);
      if (field !== undefined) result[key] = field;
    } catch (error) {
      throw FieldError.under(key, error);
    }
  }
  return result;
}

/** What `@Type` or the initial value says about a field. A field with `@Transform` gets its text as it came. */
function fieldOf(type: DataClass, key: string, object: Record<string, unknown>): unknown {
  let plan = plans.get(type);
  if (!plan) plans.set(type, (plan = { rules: new ClassRules(type, TO_INSTANCE), blank: new type() }));
  const rule = plan.rules.ruleFor(key);
  if (rule?.shape) return rule.shape;
  if (!rule || rule.transform || rule.type?.reflectedType === Map) return undefined;
  const initial = plan.blank[rule.target];
  const implied = TYPES_OF_INITIAL_VALUES[typeof initial];
  const item = rule.type ? declaredTypeOf(rule.type, plan.blank, object) : implied;
  const isList = Array.isArray(initial) || rule.type?.reflectedType === Array || Array.isArray(object[key]);
  return isList && !implied ? [item] : item;
}

/** A date stays text until its class is built, as it does in JSON. */
function scalarOf(text: unknown, type: unknown): unknown {
  if (typeof text !== 'string') throw new FieldError('expected a single value');
  if (type === Number) {
    const number = Number(text);
    if (!DECIMAL.test(text) || !Number.isFinite(number)) throw new FieldError('expected a number');
    // A large integer is accepted if JavaScript writes the number back as the same text, since then no digit is lost.
    const isRounded = INTEGER.test(text) && !Number.isSafeInteger(number) && String(number) !== text;
    if (isRounded) throw new FieldError('the integer has more digits than a number holds');
    return number;
  }
  if (type === Boolean) {
    if (text !== 'true' && text !== 'false') throw new FieldError('expected true or false');
    return text === 'true';
  }
  if (type === Date && !isIsoDate(text)) throw new FieldError('expected an ISO 8601 date');
  return text;
}

function isIsoDate(text: string): boolean {
  if (!ISO_DATE.test(text) || Number.isNaN(Date.parse(text))) return false;
  // Date reads 30 February as a day in March.
  const day = text.split('T')[0]!;
  return new Date(day).toJSON()?.startsWith(day) === true;
}
