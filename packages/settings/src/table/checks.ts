import { ConfigError } from '@feign-ts/api';
import { HIDDEN, isRecord, kindOf, MAX_DELAY, messageOf, oneLine } from '@feign-ts/base';
import { didYouMean } from './suggestions';

/** What a setting or an option must be. `fits` looks at the value itself, and `checkParts` at what it holds. */
export interface Check<Value = unknown> {
  readonly expected: string;
  fits(value: unknown): boolean;
  checkParts?(value: unknown, key: string, waits: boolean): void;
  /** The check for an item or a field of a value that fits. */
  partOf?(value: unknown, name: string): Check | undefined;
  /** For an item of a list: what separates several items in a placeholder's value. */
  readonly separator?: string;
  /** The valid words, if it is a choice. A wrong string in their place is not a secret, so the error may quote it. */
  readonly words?: readonly string[];
  /** It is never set, and only tells the compiler the type of a valid value. */
  readonly passes?: Value;
}

/** A check for each key of `Options`. */
export type ChecksOf<Options> = Record<keyof Options, Check>;

type Passing<Each> = Each extends Check<infer Value> ? Value : never;

/**
 * Throws a ConfigError for the first unknown key or bad value. It quotes no text that may be a secret. With `waits`, a
 * text with a placeholder passes, to be checked once it is filled.
 */
export function enforce(check: Check, value: unknown, key: string, waits = false): void {
  refuseHidden(value, key);
  if (waits && typeof value === 'string' && value.includes('${')) return;
  if (check.fits(value)) return check.checkParts?.(value, key, waits);
  let found = typeof value === 'number' || typeof value === 'boolean' ? String(value) : kindOf(value);
  if (typeof value === 'string' && check.words?.length) found = `'${value}'.${didYouMean(value, check.words)}`;
  if (check.fits === hasFields && isRecord(value))
    found += ' with entries, such as a Map or Headers. Convert it with Object.fromEntries()';
  refuseSetting(key, `must be ${check.expected}, but is ${found}`);
}

/** The mask of a printed secret must never be sent in place of that secret. */
export function refuseHidden(value: unknown, key: string): void {
  if (typeof value !== 'string' || !value.includes(HIDDEN)) return;
  refuseSetting(
    key,
    'was masked when the options were printed or written as JSON. Load the files again, or save a structuredClone of the options',
  );
}

export function refuseSetting(key: string, problem: string): never {
  throw new ConfigError(oneLine(`${key || 'the options'} ${problem}`), { key });
}

/** An object literal or the like, and not a Map or Headers, whose entries would be overlooked. */
export function hasFields(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(Symbol.iterator in value);
}

export function must<Value>(expected: string, fits: (value: unknown) => boolean): Check<Value> {
  return { expected, fits };
}

export const ANYTHING = must<unknown>('', () => true);
export const BOOLEAN = must<boolean>('true or false', (value) => typeof value === 'boolean');
export const FALSE = must<false>('false', (value) => value === false);
export const TEXT = must<string>('a string', (value) => typeof value === 'string');
export const NAME = must<string>(
  'a string that is not empty',
  (value) => typeof value === 'string' && value.trim() !== '',
);
export const OBJECT = must<Record<string, unknown>>('an object', hasFields);
export const FUNCTION = callback<unknown>();
export const SIGNAL = { ...withMethods<AbortSignal>('addEventListener'), expected: 'an AbortSignal' };
export const DURATION = between(1, MAX_DELAY, 'a time in ms');
export const DELAY = between(0, MAX_DELAY, 'a time in ms');
export const TIMEOUT = either(DURATION, FALSE);
export const STATUS = whole(100, 599);
export const RETRY_COUNT = whole(0, 100);
export const PORT = whole(1, 65_535);

export function callback<Signature>(): Check<Signature> {
  return must('a function', (value) => typeof value === 'function');
}

export function between(min: number, max: number, noun = 'a number'): Check<number> {
  const range = max === Infinity ? `from ${min}` : `from ${min} to ${max}`;
  return must(`${noun} ${range}`, (value) => typeof value === 'number' && value >= min && value <= max);
}

export function whole(min: number, max = Infinity): Check<number> {
  const range = between(min, max, 'a whole number');
  return must(range.expected, (value) => range.fits(value) && Math.floor(value as number) === value);
}

export function word<const Word extends string>(...words: readonly Word[]): Check<Word> {
  return {
    expected: words.map((each) => `'${each}'`).join(', '),
    fits: (value) => words.includes(value as Word),
    words,
  };
}

export function withMethods<Value>(...names: string[]): Check<Value> {
  const has = (value: unknown, name: string): boolean =>
    typeof (value as Record<string, unknown> | null)?.[name] === 'function';
  return must(`an object with ${names.map((name) => `${name}()`).join(', ')}`, (value) =>
    names.every((name) => has(value, name)),
  );
}

export function either<Checks extends Check[]>(...checks: Checks): Check<Passing<Checks[number]>> {
  return {
    expected: checks.map(({ expected }) => expected).join(', or '),
    fits: (value) => checks.some((each) => each.fits(value)),
    checkParts: (value, ...rest) => checks.find((each) => each.fits(value))!.checkParts?.(value, ...rest),
    partOf: (value, name) => checks.find((each) => each.fits(value))?.partOf?.(value, name),
    words: checks.flatMap(({ words }) => words ?? []),
  };
}

export function listOf<Item>(item: Check<Item>): Check<readonly Item[]> {
  return {
    expected: 'a list',
    fits: Array.isArray,
    checkParts: (value, key, waits) =>
      [...(value as unknown[])].forEach((each, index) => enforce(item, each, `${key}[${index}]`, waits)),
    partOf: () => item,
  };
}

/** An object with keys of the user's choosing. */
export function dictionaryOf(item: Check | ((name: string, key: string) => Check)): Check<Record<string, unknown>> {
  return {
    ...OBJECT,
    partOf: (_value, name) => (typeof item === 'function' ? item(name, name) : item),
    checkParts(value, key, waits) {
      for (const name of Object.keys(value as object)) {
        const each = (value as Record<string, unknown>)[name];
        if (each === undefined) continue;
        const path = key ? `${key}.${name}` : name;
        enforce(typeof item === 'function' ? item(name, path) : item, each, path, waits);
      }
    },
  };
}

/** An object with known keys. `misplaced` says where a key that is valid elsewhere belongs. */
export function objectOf(
  fields: Readonly<Record<string, Check>>,
  { noun = 'a setting', misplaced }: { noun?: string; misplaced?: (name: string) => string | undefined } = {},
): Check<Record<string, unknown>> {
  return dictionaryOf((name, key) => {
    if (Object.hasOwn(fields, name)) return fields[name]!;
    refuseSetting(key, misplaced?.(name) ?? `is not ${noun}.${didYouMean(name, Object.keys(fields))}`);
  });
}

/** The options of a function such as `consul`. */
export function optionsOf<Options>(fields: ChecksOf<Options>): Check<Options> {
  return objectOf(fields, { noun: 'an option' }) as Check<Options>;
}

/** A check with a further rule, which may call `refuseSetting`. */
export function refined<Value>(base: Check<Value>, rule: (value: Value, key: string) => unknown): Check<Value> {
  return {
    ...base,
    checkParts(value, key, waits) {
      base.checkParts?.(value, key, waits);
      rule(value as Value, key);
    },
  };
}

/** A check whose values must also get through `parse` without an error. */
export function parsedBy<Value>(
  base: Check<Value>,
  parse: (value: Value) => unknown,
  fault = 'is not valid',
): Check<Value> {
  return refined(base, (value, key) => {
    try {
      parse(value);
    } catch (error) {
      refuseSetting(key, `${fault}: ${messageOf(error)}`);
    }
  });
}
