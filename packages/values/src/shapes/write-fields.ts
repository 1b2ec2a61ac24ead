// One level of an object as it is sent, by the rules of its class.
import { FieldError, hasToJSON, isCollection, mapItems, ownTextOf } from '@feign-ts/base';
import type { TypeMetadata } from 'class-transformer';
import { types } from 'node:util';
import { toBoolean, toNumber } from './coercions';
import type { Dialect } from './dialect';
import { ClassRules, declaredTypeOf, remember, type KeyRule } from './rules';
import { TO_PLAIN, type Constructor } from './storage';
import { asDeclared } from './write-shape';

type Fields = Record<string, unknown>;

const plans = new WeakMap<Constructor, { rules: ClassRules; byKey: Map<string, KeyRule | null> }>();

/** A class without rules, for an object literal whose fields are described only by a shape. */
class WithoutRules {}

/**
 * Gives the fields to send, by the rules of the value's own class or of its declared class. A field that either class
 * hides is left out. `shapes` are those of `fields()` or `generic()`.
 */
export function ownFieldsOf(value: object, dialect: Dialect, declared?: Constructor, shapes?: Fields): Fields {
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
      if (shape) field = asDeclared(field, shape, dialect);
      else if (rule.type) field = applyType(field, rule.type, declaredTypeOf(rule.type, fields, source), dialect);
    } catch (error) {
      throw FieldError.under(key, error);
    }
    fields[dialect.naming && !rules.givenName(key) ? dialect.naming.toWire(key) : rule.target] = field;
  }
  return fields;
}

/** An object literal, or an instance of another class, follows the rules of the declared class. */
export function asClass(value: object, declared: Constructor, dialect: Dialect): object {
  const own = classOf(value);
  if (own === declared || ownTextOf(value) !== undefined) return value;
  return !own || hasFieldsToHold(value, declared) ? ownFieldsOf(value, dialect, declared) : value;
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

function applyType(value: unknown, metadata: TypeMetadata, type: unknown, dialect: Dialect): unknown {
  if (value === null || value === undefined) return value;
  const each = (item: unknown): unknown => applyType(item, metadata, type, dialect);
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
  if (subType) return { ...ownFieldsOf(value, dialect), [discriminator!.property]: subType.name };
  const isMapOrSet = type === Map || type === Set;
  return typeof type === 'function' && type !== Object && !isMapOrSet
    ? asClass(value, type as Constructor, dialect)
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
