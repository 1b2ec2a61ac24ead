import type { TypeMetadata } from 'class-transformer';
import { FieldError, mapItems } from '../base/field-error';
import { toDate } from './dates';
import { ClassRules, declaredTypeOf, MAX_REMEMBERED_KEYS, remember, type KeyRule } from './rules';
import { TO_INSTANCE, type Constructor } from './storage';

type Fields = Record<string, unknown>;
type Convert = (value: unknown) => unknown;
type ConvertField = (value: unknown, source: Fields, instance: Fields) => unknown;

interface FieldPlan {
  readonly target: string;
  readonly convert: ConvertField | undefined;
}

const converters = new WeakMap<object, Convert>([
  [String, eachValue(String)],
  [Number, eachValue(Number)],
  [Boolean, eachValue(Boolean)],
  [Date, eachValue(toValidDate)],
  [Buffer, eachValue((value) => Buffer.from(value as string))],
  [Object, (value) => value],
]);

/** `@Transform` may parse what `Date` cannot, so it gets an invalid date as it would from class-transformer. */
const toAnyDate = eachValue((value) => new Date(value as string));

/** Gives what `plainToInstance(type, value)` gives. It may reuse parts of `value`. */
export function converterOf(type: unknown): Convert {
  if (typeof type !== 'function') return (value) => value;
  let convert = converters.get(type);
  if (!convert) converters.set(type, (convert = eachValue(instantiator(type as Constructor))));
  return convert;
}

function eachValue(convertOne: Convert): Convert {
  const convert: Convert = (value) => {
    if (value === null || value === undefined) return value;
    return Array.isArray(value) ? mapItems(value, convert) : convertOne(value);
  };
  return convert;
}

function toValidDate(value: unknown): Date {
  const date = toDate(value);
  if (Number.isNaN(date.getTime())) throw new FieldError('expected a date');
  return date;
}

function instantiator(type: Constructor): Convert {
  const rules = new ClassRules(type, TO_INSTANCE);
  const plans = new Map<string, FieldPlan | null>();

  /** Objects of one class mostly have the same keys in the same order, and a place is quicker to look up than a name. */
  const lastOrder: { key: string; plan: FieldPlan | null }[] = [];

  function planOf(key: string, instance: Fields): FieldPlan | null {
    const plan = plans.get(key);
    return plan === undefined ? remember(plans, key, planField(rules.ruleFor(key), instance)) : plan;
  }

  function copyAll(source: Fields, instance: Fields): void {
    let place = 0;
    for (const key in source) {
      let known = lastOrder[place];
      if (known?.key !== key) {
        known = { key, plan: planOf(key, instance) };
        if (place < MAX_REMEMBERED_KEYS) lastOrder[place] = known;
      }
      place++;
      copyField(known.plan, key, source[key], source, instance);
    }
  }

  return (value) => {
    if (typeof value !== 'object') return value;
    const source = value as Fields;
    const instance = new type() as Fields;
    if (rules.copiesAll) copyAll(source, instance);
    for (const key of rules.exposed) {
      if (!Object.hasOwn(source, key)) copyField(planOf(key, instance), key, undefined, source, instance);
      else if (!rules.copiesAll) copyField(planOf(key, instance), key, source[key], source, instance);
    }
    return instance;
  };
}

function copyField(plan: FieldPlan | null, key: string, value: unknown, source: Fields, instance: Fields): void {
  if (plan === null) return;
  try {
    instance[plan.target] = plan.convert ? plan.convert(value, source, instance) : value;
  } catch (error) {
    throw FieldError.under(key, error);
  }
}

function planField(rule: KeyRule | undefined, instance: object): FieldPlan | null {
  if (!rule || isBehaviour(instance, rule.target)) return null;
  const { target, transform } = rule;
  const convert = rule.type && typeConverter(rule.type, transform !== undefined);
  if (!transform) return { target, convert };
  return {
    target,
    convert: (value, source, into) => transform(convert ? convert(value, source, into) : value, source),
  };
}

/** A reply replaces no method of the class, and cannot set what has only a getter. */
function isBehaviour(instance: object, key: string): boolean {
  for (let owner = instance; Object.getPrototypeOf(owner) !== null; owner = Object.getPrototypeOf(owner) as object) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return 'value' in descriptor ? typeof descriptor.value === 'function' : !descriptor.set;
  }
  return false;
}

function typeConverter(metadata: TypeMetadata, isTransformed: boolean): ConvertField {
  const isFixed = !metadata.typeFunction?.length;
  let fixed: Convert | undefined;
  const declared: ConvertField = (value, source, instance) => {
    if (fixed) return fixed(value);
    const type = declaredTypeOf(metadata, instance, source);
    const convert = type === Date && isTransformed ? toAnyDate : converterOf(type);
    if (isFixed) fixed = convert;
    return convert(value);
  };
  const convert = metadata.options?.discriminator ? discriminating(metadata, declared) : declared;

  // Only a compiler that emits design types can say that a property is a Set or a Map.
  const container: unknown = metadata.reflectedType;
  if (container !== Set && container !== Map) return convert;
  return (value, source, instance) => {
    if (Array.isArray(value)) {
      const items = convert(value, source, instance) as unknown[];
      return container === Set ? new Set(items) : items;
    }
    if (container === Set || typeof value !== 'object' || value === null) return convert(value, source, instance);
    return new Map(Object.entries(value).map(([key, item]) => [key, convert(item, source, instance)]));
  };
}

function discriminating({ options }: TypeMetadata, otherwise: ConvertField): ConvertField {
  const { property, subTypes } = options.discriminator!;
  const convert: ConvertField = (value, source, instance) => {
    if (Array.isArray(value)) return mapItems(value, (item) => convert(item, source, instance));
    if (typeof value !== 'object' || value === null) return otherwise(value, source, instance);
    const { [property]: name, ...rest } = value as Fields;
    const kept = options.keepDiscriminatorProperty ? value : rest;
    const subType = subTypes.find((candidate) => candidate.name === name);
    return subType ? converterOf(subType.value)(kept) : otherwise(kept, source, instance);
  };
  return convert;
}
