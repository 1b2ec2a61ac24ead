import type { TypeMetadata } from 'class-transformer';
import { types } from 'node:util';
import { FieldError } from '../base/field-error';
import { MAX_JSON_DEPTH } from '../base/json-limits';
import { ClassRules, declaredTypeOf, remember, type KeyRule } from './rules';
import { TO_PLAIN, type Constructor } from './storage';

type Fields = Record<string, unknown>;
type WriteBigInt = (integer: bigint) => unknown;

const plans = new WeakMap<Constructor, { rules: ClassRules; byKey: Map<string, KeyRule | null> }>();

/** Gives what `instanceToPlain` gives, ready for `JSON.stringify`. Plain data is not copied. */
export function toPlain(value: unknown, writeBigInt: WriteBigInt, depth = 0): unknown {
  if (typeof value !== 'object' || value === null) {
    if (typeof value === 'number' && !Number.isFinite(value)) throw new FieldError(`JSON has no ${value}`);
    return typeof value === 'bigint' ? writeBigInt(value) : value;
  }
  if (depth >= MAX_JSON_DEPTH) throw new FieldError(`it contains itself, or is over ${MAX_JSON_DEPTH} levels deep`);
  const original = (Array.isArray(value) || !classOf(value) ? value : simplify(value)) as Fields;
  if (typeof original !== 'object' || original === null) return toPlain(original, writeBigInt);

  let result = original;
  let key: string | number = 0;
  try {
    if (Array.isArray(original)) {
      for (; key < original.length; key++) {
        const item = toPlain(original[key], writeBigInt, depth + 1);
        if (item !== original[key]) (result = result === original ? ([...original] as never) : result)[key] = item;
      }
    } else {
      for (key in original) {
        const field = original[key];
        if (typeof field === 'string') continue;
        const item = toPlain(field, writeBigInt, depth + 1);
        if (item !== field) (result = result === original ? { ...original } : result)[key] = item;
      }
    }
  } catch (error) {
    throw FieldError.under(key, error);
  }
  return result;
}

/**
 * One level of an object, under the names and rules of its class or of the one that it is declared as. Where the two
 * differ, a field that either of them hides is left out.
 */
export function ownFieldsOf(value: object, declared?: Constructor): Fields {
  const own = classOf(value);
  const isSubclass = declared !== undefined && value instanceof declared;
  const [type, other] = isSubclass || !declared ? [own, declared] : [declared, own];
  if (!type) return value as Fields;
  const { rules } = planOf(type);
  const source = value as Fields;
  const fields: Fields = {};
  for (const key of new Set([...(rules.copiesAll ? Object.keys(source) : []), ...rules.exposed])) {
    const rule = ruleOf(type, key);
    if (rule === null || (other && other !== type && hides(other, key))) continue;
    let field = source[key];
    if (typeof field === 'function' && rules.exposed.includes(key)) field = field.call(source);
    if (rule.transform) field = rule.transform(field, source);
    if (typeof field === 'function') continue;
    fields[rule.target] = rule.type ? applyType(field, rule.type, declaredTypeOf(rule.type, fields, source)) : field;
  }
  return fields;
}

function ruleOf(type: Constructor, key: string): KeyRule | null {
  const { rules, byKey } = planOf(type);
  const rule = byKey.get(key);
  return rule === undefined ? remember(byKey, key, rules.ruleFor(key) ?? null) : rule;
}

function hides(type: Constructor, key: string): boolean {
  const { copiesAll, exposed } = planOf(type).rules;
  return ruleOf(type, key) === null || (!copiesAll && !exposed.includes(key));
}

function planOf(type: Constructor): NonNullable<ReturnType<typeof plans.get>> {
  let plan = plans.get(type);
  if (!plan) plans.set(type, (plan = { rules: new ClassRules(type, TO_PLAIN), byKey: new Map() }));
  return plan;
}

/** `undefined` for an object literal, from whichever realm. */
function classOf(value: object): Constructor | undefined {
  const prototype = Object.getPrototypeOf(value) as { constructor: Constructor } | null;
  if (prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null)
    return undefined;
  return prototype.constructor;
}

function simplify(value: object): unknown {
  if (types.isDate(value)) {
    if (Number.isNaN(value.getTime())) throw new FieldError('the Date is invalid');
    return value.toJSON();
  }
  if (types.isSet(value)) return [...value];
  if (types.isMap(value)) return Object.fromEntries(value);
  // Bytes go as base64, which is how Jackson reads a byte array.
  if (types.isUint8Array(value)) return Buffer.from(value).toString('base64');
  if (hasNoJsonForm(value)) {
    throw new FieldError('a promise, iterator, Blob or stream has no JSON form');
  }
  const { toJSON } = value as { toJSON?: () => unknown };
  return typeof toJSON === 'function' && !planOf(classOf(value)!).rules.hidesOrRenames
    ? toJSON.call(value)
    : ownFieldsOf(value);
}

function applyType(value: unknown, metadata: TypeMetadata, type: unknown): unknown {
  if (value === null || value === undefined) return value;
  if (Array.isArray(value) || types.isSet(value)) return [...value].map((item) => applyType(item, metadata, type));
  if (typeof value !== 'object') {
    const isCoerced = typeof value !== 'bigint' && (type === Number || type === Boolean);
    return isCoerced || type === String ? (type as (value: unknown) => unknown)(value) : value;
  }
  if (types.isMap(value)) return new Map(Array.from(value, ([key, item]) => [key, applyType(item, metadata, type)]));
  const ownClass = classOf(value);
  const discriminator = metadata.options?.discriminator;
  const subType = discriminator?.subTypes.find((candidate) => candidate.value === ownClass);
  if (subType) return { ...ownFieldsOf(value), [discriminator!.property]: subType.name };
  return typeof type === 'function' && type !== Object ? asClass(value, type as Constructor) : value;
}

/** An object literal, or an instance of another class, follows the rules of the declared class. */
export function asClass(value: object, declared: Constructor): object {
  const own = classOf(value);
  return own !== declared && (!own || hasFieldsToHold(value, declared)) ? ownFieldsOf(value, declared) : value;
}

/** A value with a form of its own keeps it, unless that might show what the declared class hides. */
function hasFieldsToHold(value: object, declared: Constructor): boolean {
  if (types.isDate(value) || ArrayBuffer.isView(value) || hasNoJsonForm(value)) return false;
  return typeof (value as { toJSON?: unknown }).toJSON !== 'function' || planOf(declared).rules.hidesOrRenames;
}

export function hasNoJsonForm(value: object): boolean {
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] ?? '';
  return (
    /^(?:Response|Request|Generator|\w+ Iterator)$/.test(tag) ||
    types.isPromise(value) ||
    value instanceof Blob ||
    Symbol.asyncIterator in value
  );
}
