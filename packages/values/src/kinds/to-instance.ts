import { FieldError, isRecord, mapItems, type Digits, type Fields } from '@feign-ts/base';
import { isDateArray } from '../dates/read-date';
import { toBoolean, toNumber, toText } from '../shapes/coercions';
import type { Dialect } from '../shapes/dialect';
import { wireKeyOf } from '../shapes/each-field';
import { isByteList, toBytes } from './bytes';
import { dateMapper } from './date';
import { readBigInt } from './long';
import { addAlias, placer, type Placement } from '../shapes/naming';
import { fieldConverter, type ConvertField, type FieldReaders } from '../shapes/read-field';
import { ClassRules, MAX_REMEMBERED_KEYS, remember } from '../shapes/rules';
import { ReadScope, type DataMapper, type ShapeParts } from '../shapes/shape-kind';
import { TO_INSTANCE, type Constructor } from '../shapes/storage';

interface FieldPlan {
  readonly target: string;
  readonly alias: string | undefined;
  readonly convert: ConvertField | undefined;
}

const asItCame: DataMapper = (value) => value;
const converters = new WeakMap<Dialect, WeakMap<object, DataMapper>>();

/** What `@Type(() => type)` makes of a value or a list of them. It may reuse parts of the value. */
export function converterOf(type: unknown, dialect: Dialect, parts: ShapeParts): DataMapper {
  if (typeof type !== 'function' || type === Object) return asItCame;
  let byType = converters.get(dialect);
  if (!byType) converters.set(dialect, (byType = new WeakMap()));
  let convert = byType.get(type);
  if (!convert) byType.set(type, (convert = compileConverter(type, dialect, parts)));
  return convert;
}

function compileConverter(type: unknown, dialect: Dialect, parts: ShapeParts): DataMapper {
  if (type === String) return eachValue(toText);
  if (type === Number) return eachValue(toNumber);
  if (type === Boolean) return eachValue(toBoolean);
  if (type === BigInt) return eachValue(readBigInt);
  if (type === Date) return eachValue(dateMapper(dialect.dateFormat, dialect.zone), isDateArray);
  if (type === Buffer || type === Uint8Array) return eachValue(toBytes, isByteList);
  if (type === Set || type === Map) return eachValue(parts.reader(type, new ReadScope(dialect)), () => type === Set);
  return eachValue(instantiator(type as Constructor, dialect, parts));
}

/** `isOne` says of a list that it is a single value. */
function eachValue(convertOne: DataMapper, isOne?: (list: unknown[]) => boolean): DataMapper {
  const convert: DataMapper = (value, digits, holder, key) => {
    if (value === null || value === undefined) return value;
    if (!Array.isArray(value) || isOne?.(value)) return convertOne(value, digits, holder, key);
    return mapItems(value, (item, index) => convert(item, digits, value, index));
  };
  return convert;
}

/** The fields named in `taken` get their data as it came, for the caller to map. */
export function instantiator(
  type: Constructor,
  dialect: Dialect,
  parts: ShapeParts,
  taken: readonly string[] = [],
): DataMapper {
  const rules = new ClassRules(type, TO_INSTANCE);
  const readers: FieldReaders = {
    ofShape: (shape) => parts.reader(shape, new ReadScope(dialect)),
    ofType: (each) => converterOf(each, dialect, parts),
  };
  const plans = new Map<string, FieldPlan | null>();
  let outline: { known: ReadonlySet<string>; place: (key: string) => Placement; initial: Fields } | undefined;

  /**
   * The keys of the last object, in order. The next mostly has the same, and an index is quicker to look up than a
   * name.
   */
  const lastOrder: { key: string; plan: FieldPlan | null }[] = [];

  function outlineOf(instance: Fields): NonNullable<typeof outline> {
    const known = new Set([...Object.keys(instance), ...settersOf(instance), ...rules.decorated(), ...taken]);
    return { known, place: placer(known, dialect), initial: { ...instance } };
  }

  function planOf(key: string, instance: Fields): FieldPlan | null {
    const known = plans.get(key);
    if (known !== undefined) return known;
    const { name, alias } = rules.isGivenName(key) ? { name: key, alias: undefined } : outline!.place(key);
    // A field that `@Expose` renames is not also filled from the name that the setting `naming` would give it.
    const rule = rules.ruleFor(name !== key && rules.givenName(name) ? key : name);
    if (!rule || isBehaviour(instance, rule.target)) return remember(plans, key, null);
    const { target } = rule;
    const convert = taken.includes(target) ? undefined : fieldConverter(rule, outline!.initial[target], readers);
    return remember(plans, key, { target, alias, convert });
  }

  function copyAll(source: Fields, instance: Fields, digits: Digits, isField: boolean): void {
    let place = 0;
    for (const key in source) {
      let known = lastOrder[place];
      if (known?.key !== key) {
        if (place === 0 && isField) refuseMapOfInstances(source, outline!.known, type.name);
        known = { key, plan: planOf(key, instance) };
        if (place < MAX_REMEMBERED_KEYS) lastOrder[place] = known;
      }
      place++;
      copyField(known.plan, key, source[key], source, instance, digits);
    }
  }

  // A `holder` means that the value is a field with `@Type`, and not a whole reply.
  return (value, digits, holder) => {
    if (typeof value !== 'object') return value;
    const source = value as Fields;
    const instance = new type() as Fields;
    outline ??= outlineOf(instance);
    if (rules.copiesAll) copyAll(source, instance, digits, holder !== undefined);
    for (const name of rules.exposed) {
      const key = dialect.naming && !rules.isGivenName(name) ? wireKeyOf(name, source, dialect.naming) : name;
      const isPresent = Object.hasOwn(source, key);
      if (isPresent && rules.copiesAll) continue;
      copyField(planOf(key, instance), key, isPresent ? source[key] : undefined, source, instance, digits);
    }
    return instance;
  };
}

function copyField(
  plan: FieldPlan | null,
  key: string,
  value: unknown,
  source: Fields,
  instance: Fields,
  digits: Digits,
): void {
  if (plan === null) return;
  try {
    instance[plan.target] = plan.convert ? plan.convert(value, digits, source, key, instance) : value;
  } catch (error) {
    throw FieldError.under(key, error);
  }
  if (plan.alias !== undefined) addAlias(instance, plan.alias, key);
}

/**
 * Throws if the source looks like a map of instances. `@Type(() => Line)` on a Map or a record names only its values,
 * and without `emitDecoratorMetadata` nothing says that the field is a map.
 */
function refuseMapOfInstances(source: Fields, known: ReadonlySet<string>, className: string): void {
  for (const key in source) {
    const value = source[key];
    if (known.has(key) || !isRecord(value)) return;
    const names = Object.keys(value);
    if (names.length === 0 || !names.every((name) => known.has(name))) return;
  }
  const mend = `@Shape(mapOf(${className})) or record(${className})`;
  throw new FieldError(`expected one ${className}, but found a map of them; declare it with ${mend}`);
}

function* ownersOf(instance: object): Generator<object> {
  for (let owner = instance; Object.getPrototypeOf(owner) !== null; owner = Object.getPrototypeOf(owner) as object)
    yield owner;
}

export function settersOf(instance: object): string[] {
  const descriptors = [...ownersOf(instance)].flatMap((owner) =>
    Object.entries(Object.getOwnPropertyDescriptors(owner)),
  );
  return descriptors.filter(([, { set }]) => set).map(([name]) => name);
}

/** Whether the key names a method or a getter without a setter. A reply must not overwrite either. */
export function isBehaviour(instance: object, key: string): boolean {
  for (const owner of ownersOf(instance)) {
    const descriptor = Object.getOwnPropertyDescriptor(owner, key);
    if (descriptor) return 'value' in descriptor ? typeof descriptor.value === 'function' : !descriptor.set;
  }
  return false;
}
