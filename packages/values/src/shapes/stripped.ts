import type { StandardSchema } from '@feign-ts/api';
import { andThen, FieldError, isRecord, MAX_JSON_DEPTH, type Fields } from '@feign-ts/base';
import { types } from 'node:util';
import { runSchema } from './schema';
import { classOf, hasOnlyFields } from './write-fields';

/** An object or a list, as it was when the call began. */
interface WatchedObject {
  readonly original: object;
  readonly parts: ReadonlyMap<string, unknown>;
  /** The fields that the schema has looked at. */
  readonly read: Set<PropertyKey>;
}

const watched = new WeakMap<object, WatchedObject>();

/** Checks a value with a schema. It gives the value's own data without the fields that the schema drops, or a promise of that. */
export function stripped(value: unknown, schema: StandardSchema): unknown {
  const input = watch(value, 0);
  return andThen(runSchema(schema, input), (output) => keptOf(input, output));
}

/** Gives a shallow copy of the same class, so that the class's rules still apply to it. */
export function copyOfFields(value: Fields): Fields {
  return Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value) as object | null) as Fields;
}

function watch(value: unknown, depth: number): unknown {
  if (!Array.isArray(value) && !types.isMap(value) && !types.isSet(value) && !hasOnlyFields(value)) return value;
  if (depth >= MAX_JSON_DEPTH) throw new FieldError(`it contains itself, or is over ${MAX_JSON_DEPTH} levels deep`);
  if (types.isMap(value)) return new Map(Array.from(value, ([key, item]) => [key, watch(item, depth + 1)]));
  if (types.isSet(value)) return new Set(Array.from(value, (item) => watch(item, depth + 1)));
  const copy = (Array.isArray(value) ? [...(value as unknown[])] : copyOfFields(value)) as Fields;
  for (const key of Object.keys(copy)) copy[key] = watch(copy[key], depth + 1);
  const read = new Set<PropertyKey>();
  const proxy = new Proxy(copy, {
    // A class's getter runs on the original, which alone has its private fields.
    get: (_copy, key): unknown => (read.add(key), Reflect.get(Object.hasOwn(copy, key) ? copy : value, key)),
  });
  watched.set(proxy, { original: value, parts: new Map(Object.entries(copy)), read });
  return proxy;
}

function keptOf(input: unknown, output: unknown): unknown {
  if (types.isSet(input)) return new Set(keptItemsOf([...input], types.isSet(output) ? [...output] : output));
  if (types.isMap(input))
    return new Map(Array.from(input, ([key, item]) => [key, keptOf(item, types.isMap(output) && output.get(key))]));
  const known = watched.get(input as object);
  if (!known) return input;
  const { original, parts, read } = known;
  if (Array.isArray(original)) {
    // A tuple does not look at the items that it drops.
    const isCut = Array.isArray(output) && read.has(String(output.length - 1)) && !read.has(String(output.length));
    return keptItemsOf([...parts.values()].slice(0, isCut ? output.length : undefined), output);
  }
  // A field that the schema has not read is not the one of that name which a transform has added.
  const has = (key: string): boolean =>
    isRecord(output) &&
    parts.has(key) &&
    Object.hasOwn(output, key) &&
    (read.has(key) || output[key] === parts.get(key));
  // A transform may rename a field. So where the output has fields of its own, one that the schema has read stays.
  const isReshaped = !isRecord(output) || !Object.keys(output).every(has);
  const isKept = (key: string): boolean => has(key) || (isReshaped && (read.size === 0 || read.has(key)));
  const kept = [...parts].flatMap(([key, part]) =>
    isKept(key) ? [[key, keptOf(part, has(key) ? (output as Fields)[key] : undefined)] as const] : [],
  );
  const isWhole = kept.length === parts.size && kept.every(([key, part]) => part === (original as Fields)[key]);
  if (isWhole && classOf(original)) return original;
  return Object.setPrototypeOf(Object.fromEntries(kept), Object.getPrototypeOf(original) as object | null);
}

function keptItemsOf(items: readonly unknown[], output: unknown): unknown[] {
  const isParallel = Array.isArray(output) && output.length === items.length && !isReordered(items, output);
  return items.map((item, index) => keptOf(item, isParallel ? output[index] : undefined));
}

/** Whether a transform has sorted a list, which shows in a field whose value is now that of another item. */
function isReordered(items: readonly unknown[], output: readonly unknown[]): boolean {
  const fieldOf = (item: unknown, key: string): unknown => (isRecord(item) ? item[key] : undefined);
  const valuesByKey = new Map<string, Set<unknown>>();
  return items.some((item, index) =>
    [...(watched.get(item as object)?.parts ?? [])].some(([key, value]) => {
      if (value === undefined || value === fieldOf(output[index], key)) return false;
      if (!valuesByKey.has(key)) valuesByKey.set(key, new Set(output.map((each) => fieldOf(each, key))));
      return valuesByKey.get(key)!.has(value);
    }),
  );
}
