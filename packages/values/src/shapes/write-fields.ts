// One level of an object as it is sent, by the rules of its class.
import {
  FieldError,
  hasToJSON,
  isCollection,
  isRecord,
  kindOf,
  mapItems,
  ownTextOf,
  type Fields,
} from '@feign-ts/base';
import type { TypeMetadata } from 'class-transformer';
import { types } from 'node:util';
import { toBoolean, toNumber } from './coercions';
import type { Dialect } from './dialect';
import { ClassRules, declaredTypeOf, remember, type KeyRule } from './rules';
import type { ShapeParts } from './shape-kind';
import { TO_PLAIN, type Constructor } from './storage';

const plans = new WeakMap<Constructor, { rules: ClassRules; byKey: Map<string, KeyRule | null> }>();

/** A class without rules, for an object literal whose fields are described only by a shape. */
class WithoutRules {}

/**
 * Gives the fields to send, by the rules of the value's own class or of its declared class. A field that either class
 * hides is left out. `shapes` are those of `fields()` or `generic()`.
 */
export function fieldsToSend(
  value: object,
  dialect: Dialect,
  parts: ShapeParts,
  declared?: Constructor,
  shapes?: Fields,
): Fields {
  const own = classOf(value);
  const isSubclass = declared !== undefined && value instanceof declared;
  const [type = shapes && WithoutRules, other] = isSubclass || !declared ? [own, declared] : [declared, own];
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
    const shape = shapes && Object.hasOwn(shapes, key) ? shapes[key] : rule.shape;
    try {
      if (shape) field = parts.write(field, shape, dialect);
      else if (rule.type)
        field = applyType(field, rule.type, declaredTypeOf(rule.type, fields, source), dialect, parts);
    } catch (error) {
      throw FieldError.under(key, error);
    }
    fields[dialect.naming && !rules.givenName(key) ? dialect.naming.toWire(key) : rule.target] = field;
  }
  return fields;
}

/** Writes a value as an object of the declared class, whose fields may have shapes. */
export function asInstance(
  value: unknown,
  type: Constructor | undefined,
  dialect: Dialect,
  parts: ShapeParts,
  shapes?: Fields,
): unknown {
  if (!hasOnlyFields(value)) return value;
  const isOwn = type !== undefined && value instanceof type;
  if (isOwn && !shapes) return asClass(value, type, dialect, parts);
  if (isOwn || (!type && !hasToJSON(value))) return fieldsToSend(value, dialect, parts, type, shapes);
  // The rules of the value's own class apply first. `naming` waits, so that the declared class still finds its fields.
  const own = hasToJSON(value) ? value.toJSON() : fieldsToSend(value, dialect.withoutNaming(), parts);
  return isRecord(own) ? fieldsToSend(own, dialect, parts, type, shapes) : own;
}

/** An object literal, or an instance of another class, follows the rules of the declared class. */
function asClass(value: object, declared: Constructor, dialect: Dialect, parts: ShapeParts): object {
  const own = classOf(value);
  if (own === declared || ownTextOf(value) !== undefined) return value;
  return !own || hasFieldsToHold(value, declared) ? fieldsToSend(value, dialect, parts, declared) : value;
}

/** Gives the value's class, or `undefined` for an object literal, even one from another `vm` context. */
export function classOf(value: object): Constructor | undefined {
  const prototype = Object.getPrototypeOf(value) as { constructor: Constructor } | null;
  if (prototype === Object.prototype || prototype === null || Object.getPrototypeOf(prototype) === null)
    return undefined;
  return prototype.constructor;
}

/** Whether the class hides or renames fields. Its `toJSON` is then not used, because that might show hidden fields. */
export function hasRulesOfItsOwn(type: Constructor): boolean {
  return planOf(type).rules.hidesOrRenames;
}

/** Whether the value is an ordinary object with fields, and not a Date, a Map, a file or a value object. */
export function hasOnlyFields(value: unknown): value is Fields {
  if (!isRecord(value) || types.isDate(value) || hasNoJsonForm(value) || ownTextOf(value) !== undefined) return false;
  const isBuiltIn = Symbol.toStringTag in value && (Symbol.iterator in value || types.isAnyArrayBuffer(value));
  return !isBuiltIn && typeof value.pipe !== 'function';
}

export function objectOfMap(map: ReadonlyMap<unknown, unknown>): Fields {
  const keyOf = (key: unknown): string => {
    const text = typeof key === 'object' ? ownTextOf(key) : String(key);
    if (text === undefined) throw new FieldError(`a Map has ${kindOf(key)} as a key, where JSON has only text`);
    return text;
  };
  return Object.fromEntries(Array.from(map, ([key, item]) => [keyOf(key), item]));
}

export function hasNoJsonForm(value: object): boolean {
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag !== undefined && /^(?:Response|Request|Generator|\w+ Iterator)$/.test(tag)) return true;
  return types.isPromise(value) || value instanceof Blob || Symbol.asyncIterator in value;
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

function applyType(
  value: unknown,
  metadata: TypeMetadata,
  type: unknown,
  dialect: Dialect,
  parts: ShapeParts,
): unknown {
  if (value === null || value === undefined) return value;
  const each = (item: unknown): unknown => applyType(item, metadata, type, dialect, parts);
  if (isCollection(value)) return mapItems([...value], each);
  if (typeof value !== 'object') {
    if (type === String) return String(value);
    if (typeof value === 'bigint') return value;
    return type === Number ? toNumber(value) : type === Boolean ? toBoolean(value) : value;
  }
  if (types.isMap(value)) return new Map(Array.from(value, ([key, item]) => [key, each(item)]));
  const ownClass = classOf(value);
  const discriminator = metadata.options?.discriminator;
  const subType = discriminator?.subTypes.find((candidate) => candidate.value === ownClass);
  if (subType) return { ...fieldsToSend(value, dialect, parts), [discriminator!.property]: subType.name };
  const isMapOrSet = type === Map || type === Set;
  return typeof type === 'function' && type !== Object && !isMapOrSet
    ? asClass(value, type as Constructor, dialect, parts)
    : value;
}

/**
 * Whether the declared class's rules apply. A value with `toJSON` is left alone, unless that class hides or renames
 * fields.
 */
function hasFieldsToHold(value: object, declared: Constructor): boolean {
  if (types.isDate(value) || ArrayBuffer.isView(value) || hasNoJsonForm(value)) return false;
  return !hasToJSON(value) || hasRulesOfItsOwn(declared);
}
