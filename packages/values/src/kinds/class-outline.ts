// What can be seen of a class's fields at run time.
import type { Fields } from '@feign-ts/base';
import type { TypeMetadata } from 'class-transformer';
import { types } from 'node:util';
import {
  ANY,
  either,
  later,
  NULL,
  read,
  tagged,
  type FieldOutline,
  type Leaf,
  type Outline,
} from '../outlines/outline';
import { ClassRules, declaredTypeOf, type KeyRule } from '../shapes/rules';
import { isDataClass } from '../shapes/shape-basics';
import type { OutlineScope } from '../shapes/shape-kind';
import { TO_INSTANCE, TO_PLAIN, type Constructor } from '../shapes/storage';
import { isBehaviour, settersOf } from './to-instance';

const SCALARS = new Map<unknown, Leaf['kind']>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
]);

/** `shapes` are those of `generic()`. */
export function classOutline(type: Constructor, scope: OutlineScope, shapes: Fields = {}): Outline {
  const rules = new ClassRules(type, scope.isSent ? TO_PLAIN : TO_INSTANCE);
  const blank = new type() as Fields;
  const setters = scope.isSent ? [] : settersOf(blank);
  const own = Object.keys(blank).filter((name) => !(name.startsWith('_') && setters.includes(name.slice(1))));
  let isComplete = !rules.copiesAll || showsAllFields(type);
  const names = new Set([...own, ...setters, ...rules.decorated(), ...Object.keys(shapes)]);
  const fields = [...names].flatMap((property): FieldOutline | [] => {
    const given = rules.givenName(property);
    const key = scope.isSent ? property : (given ?? property);
    const rule = rules.ruleFor(key);
    const isExposed = rules.exposed.includes(key);
    if (!rule || !(rules.copiesAll || isExposed) || (isBehaviour(blank, property) && !(scope.isSent && isExposed)))
      return [];
    // Such a field may be made of any others.
    const isDerived = rule.transform !== undefined && isExposed && !scope.isSent;
    if (isDerived) isComplete = false;
    const name = given ?? scope.dialect.naming?.toWire(property) ?? property;
    const shape = Object.hasOwn(shapes, property) ? shapes[property] : rule.shape;
    return {
      name,
      alias: given === undefined && name !== property && !scope.isSent ? property : undefined,
      outline:
        rule.transform && (scope.isSent || !shape)
          ? ANY
          : shape
            ? scope.of(shape)
            : later(() => byType(rule, blank, property, scope)),
      presence: isDerived || (shape && scope.mayBeAbsent(shape)) ? 'optional' : 'unknown',
    };
  });
  return { kind: 'object', fields, isComplete: isComplete && fields.length > 0, owner: type.name };
}

/** What `@Type`, the compiler's metadata or the initial value says of a field. */
function byType({ type: metadata }: KeyRule, blank: Fields, property: string, scope: OutlineScope): Outline {
  const initial = blank[property];
  const recorded: unknown = Reflect.getMetadata('design:type', blank, property);
  const isList = Array.isArray(initial) || types.isSet(initial) || recorded === Array || recorded === Set;
  const isMap = types.isMap(initial) || recorded === Map;
  if (!metadata) {
    const kind = SCALARS.get(recorded ?? (initial as object | undefined)?.constructor);
    return kind ? { kind } : isList ? { kind: 'list', item: ANY } : isMap ? { kind: 'map', item: ANY } : ANY;
  }
  const one = declaredOutline(metadata, blank, scope);
  // `@Type` names the items, at any depth, and does not say whether there is a list.
  const item: Outline = later(() => either(one, NULL, list));
  const list: Outline = { kind: 'list', item };
  return isMap ? { kind: 'map', item } : isList ? list : recorded && recorded !== Object ? one : either(one, list);
}

function declaredOutline(metadata: TypeMetadata, blank: Fields, scope: OutlineScope): Outline {
  const { discriminator } = metadata.options ?? {};
  if (discriminator) {
    const { property, subTypes } = discriminator;
    return either(...subTypes.map(({ name, value }) => tagged(scope.of(value), property, [name])));
  }
  // A function that takes an argument chooses the class by the data.
  const type = metadata.typeFunction?.length ? undefined : declaredTypeOf(metadata, blank, {});
  if (SCALARS.has(type)) return read(SCALARS.get(type)!);
  return isDataClass(type) || [Date, BigInt, Buffer, Uint8Array].includes(type as never) ? scope.of(type) : ANY;
}

/**
 * A field that has only a type exists at run time if the compiler defines fields, and not if it assigns them. So a class
 * shows all its fields if it, and each of its bases, is seen to define one.
 */
function showsAllFields(type: Constructor): boolean {
  let below = Infinity;
  try {
    for (let level: unknown = type; level !== Function.prototype; level = Object.getPrototypeOf(level)) {
      const count = countDefined(level as Constructor);
      if (count === 0 || count >= below) return false;
      below = count;
    }
    return true;
  } catch {
    // A base class may need arguments.
    return false;
  }
}

function countDefined(type: Constructor): number {
  const assigned = new Set<PropertyKey>();
  function Watched(): void {}
  Watched.prototype = new Proxy(type.prototype as object, {
    // The helpers of esbuild and Babel assign a field if the object has none of that name.
    has: () => true,
    set: (target, key, value, receiver) => (assigned.add(key), Reflect.set(target, key, value, receiver)),
  });
  return Object.keys(Reflect.construct(type, [], Watched) as object).filter((key) => !assigned.has(key)).length;
}
