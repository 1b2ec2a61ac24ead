// A class as a shape. `to-instance.ts` and `write-fields.ts` run the rules that its decorators give.
import { FieldError, isRecord, mismatch } from '@feign-ts/base';
import { parseFields } from '../shapes/each-field';
import { ClassRules, declaredTypeOf } from '../shapes/rules';
import { refuseShape, type DataClass } from '../shapes/shape-basics';
import type { ShapeKind } from '../shapes/shape-kind';
import { TO_INSTANCE } from '../shapes/storage';
import { classOutline } from './class-outline';
import { converterOf } from './to-instance';
import { asInstance } from '../shapes/write-fields';

const TYPES_OF_INITIAL_VALUES: Record<string, unknown> = { number: Number, boolean: Boolean, string: String };

const plans = new WeakMap<DataClass, { rules: ClassRules; blank: Record<string, unknown> }>();

/** A built-in class without a kind of its own, such as `Object` or `Blob`. Its values are sent as they are. */
export const OTHER_CLASS: ShapeKind<DataClass> = {
  verify: (type, place) => type.prototype ?? refuseShape(type, place),
  reader(type, { dialect }, parts) {
    const convert = converterOf(type, dialect, parts);
    return (data, digits) => {
      if (!isRecord(data)) throw mismatch(`an object for ${type.name}`, data);
      return convert(data, digits);
    };
  },
};

export const DATA_CLASS: ShapeKind<DataClass> = {
  ...OTHER_CLASS,
  form: 'object',
  outline: (type, scope) => classOutline(type, scope),
  write: asInstance,
  parse(texts, type, parsePart) {
    if (!isRecord(texts)) throw new FieldError('expected an object');
    return parseFields(texts, Object.keys(texts), (key) => shapeOfField(type, key, texts), parsePart);
  },
};

/** What `@Type` or the initial value says about a field. A field with `@Transform` gets its text as it came. */
export function shapeOfField(type: DataClass, key: string, object: Record<string, unknown>): unknown {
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
