// `plain` and `anyOf`, which work the same way in both directions. What they do not change is not copied.
import { FieldError, isPending, isRecord } from '@feign-ts/base';
import { UnsafeInteger } from './exact-numbers';

type Fields = Record<string, unknown>;

/** `parts` has what `convert` needs for each field. */
export function withConverted<Part>(
  object: Fields,
  parts: readonly (readonly [key: string, part: Part])[],
  convert: (part: Part, value: unknown, key: string) => unknown,
): Fields {
  let result = object;
  for (const [key, part] of parts) {
    const value = Object.hasOwn(object, key) ? object[key] : undefined;
    if (value === undefined || value === null) continue;
    try {
      const converted = settled(convert(part, value, key));
      if (converted !== value) (result = result === object ? { ...object } : result)[key] = converted;
    } catch (error) {
      throw FieldError.under(key, error);
    }
  }
  return result;
}

/**
 * Converts `value` by the members of an `anyOf` that accept it. If none does, it throws the error with the longest
 * path.
 */
export function byAnyOf<Member>(
  value: unknown,
  members: readonly Member[],
  convert: (member: Member) => unknown,
): unknown {
  const results: unknown[] = [];
  let failure: FieldError | undefined;
  for (const member of members) {
    try {
      results.push(settled(convert(member)));
      if (!isLiteral(value)) break;
    } catch (error) {
      if (error instanceof UnsafeInteger) throw error;
      const fault = FieldError.from(error);
      if (!failure || fault.path.length > failure.path.length) failure = fault;
    }
  }
  if (failure && results.length === 0) throw failure;
  const changed = results.filter((result) => result !== value);
  if (changed.length < 2) return changed.length === 0 ? value : changed[0];
  const original = value as Fields;
  const fieldOf = (key: string): unknown =>
    ((changed as Fields[]).find((each) => each[key] !== original[key]) ?? original)[key];
  return Object.fromEntries(Object.keys(original).map((key) => [key, fieldOf(key)]));
}

/** Gives what `convert` gave for this object before, or throws what it threw. */
export function remembering(known: WeakMap<object, unknown>, object: object, convert: () => unknown): unknown {
  if (!known.has(object)) {
    try {
      known.set(object, convert());
    } catch (error) {
      if (error instanceof UnsafeInteger) throw error;
      known.set(object, FieldError.from(error));
    }
  }
  const outcome = known.get(object);
  if (outcome instanceof FieldError) throw outcome.copy();
  return outcome;
}

function isLiteral(value: unknown): boolean {
  return isRecord(value) && Object.prototype.toString.call(value) === '[object Object]';
}

function settled(value: unknown): unknown {
  if (!isPending(value)) return value;
  value.catch(() => {});
  throw new FieldError('an async schema cannot be used inside plain() or anyOf()');
}
