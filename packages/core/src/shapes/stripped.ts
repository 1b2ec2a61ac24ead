import type { StandardSchema } from '../api/returns';
import { FieldError } from '../base/field-error';
import { MAX_JSON_DEPTH } from '../base/json-limits';
import { andThen, isRecord } from '../base/values';
import { runSchema } from './schema';
import { classOf } from './write-fields';
import { hasOnlyFields } from './write-shape';

type Fields = Record<string, unknown>;

/** An object or a list, as it was when the call began. */
interface Watched {
  readonly original: object;
  readonly parts: ReadonlyMap<string, unknown>;
  /** The fields that the schema has looked at. */
  readonly read: Set<PropertyKey>;
}

const watched = new WeakMap<object, Watched>();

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
  if (!Array.isArray(value) && !hasOnlyFields(value)) return value;
  if (depth >= MAX_JSON_DEPTH) throw new FieldError(`it contains itself, or is over ${MAX_JSON_DEPTH} levels deep`);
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
  const known = watched.get(input as object);
  if (!known) return input;
  const { original, parts, read } = known;
  if (Array.isArray(original)) {
    const isParallel = Array.isArray(output) && output.length === parts.size;
    return Array.from(parts.values(), (item, index) => keptOf(item, isParallel ? output[index] : undefined));
  }
  const has = (key: string): boolean => isRecord(output) && Object.hasOwn(output, key);
  // A transform may rename a field. So where the output has fields of its own, one that the schema has read stays.
  const isReshaped = !isRecord(output) || Object.keys(output).some((key) => !parts.has(key));
  const isKept = (key: string): boolean => has(key) || (isReshaped && (read.size === 0 || read.has(key)));
  const kept = [...parts].flatMap(([key, part]) =>
    isKept(key) ? [[key, keptOf(part, has(key) ? (output as Fields)[key] : undefined)] as const] : [],
  );
  const isWhole = kept.length === parts.size && kept.every(([key, part]) => part === (original as Fields)[key]);
  if (isWhole && classOf(original)) return original;
  return Object.setPrototypeOf(Object.fromEntries(kept), Object.getPrototypeOf(original) as object | null);
}
