import { types } from 'node:util';

/** One line about anything that was thrown. */
export function messageOf(error: unknown): string {
  if (typeof error !== 'object' || error === null) return String(error);
  const { message, code, errors } = error as { message?: unknown; code?: unknown; errors?: unknown };
  // A failed dual-stack connect is an AggregateError with an empty message.
  if (!message && Array.isArray(errors)) return errors.map(messageOf).join(', ');
  return String(message || code || 'unknown error');
}

/** Says what a value is, without quoting it: it may be a secret. */
export function kindOf(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return 'an array';
  return typeof value === 'object' ? 'an object' : `a ${typeof value}`;
}

export type Fields = Record<string, unknown>;

/** An object with fields, as parsed JSON has them. */
export function isRecord(data: unknown): data is Fields {
  return typeof data === 'object' && data !== null && !Array.isArray(data);
}

export function isPromise(value: unknown): value is Promise<unknown> {
  // `instanceof Promise` would fail under Jest, where Node's own modules use another Promise class.
  return typeof (value as Partial<Promise<unknown>> | null | undefined)?.then === 'function';
}

/** For the result of a user's function that is not awaited. If it is async, its rejection must not end the process. */
export function unawaited<Result>(result: Result): Result {
  if (types.isPromise(result)) result.catch(() => {});
  return result;
}

export function andThen<Value, Result>(
  value: Value | Promise<Value>,
  next: (value: Value) => Result,
): Result | Promise<Awaited<Result>> {
  return isPromise(value) ? ((value as Promise<Value>).then(next) as Promise<Awaited<Result>>) : next(value);
}

export function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

export function isCollection(value: unknown): value is readonly unknown[] | ReadonlySet<unknown> {
  return typeof value === 'object' && (Array.isArray(value) || types.isSet(value));
}

export function hasToJSON(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function';
}

/** Gives the text of a value object such as a URL, a Decimal or a Temporal, if its `toJSON()` gives a string. */
export function ownTextOf(value: unknown): string | undefined {
  const json = hasToJSON(value) && !ArrayBuffer.isView(value) ? value.toJSON() : undefined;
  return typeof json === 'string' ? json : undefined;
}

/** Calls `work` and turns a throw into a rejection, as an async function does, but makes fewer promises. */
export function attempted<Args extends unknown[], Result>(
  work: (...args: Args) => Result | PromiseLike<Result>,
  ...args: Args
): Promise<Result> {
  try {
    return Promise.resolve(work(...args));
  } catch (error) {
    return Promise.reject(error);
  }
}

/** Fixes a function's name, because errors and `explain` show it and a bundler may change it. */
export function named<Named extends object>(name: string, fn: Named): Named {
  return Object.defineProperty(fn, 'name', { value: name });
}

/** One UTF-16 unit, as JSON and JavaScript write it inside a string. */
export function unicodeEscape(char: string): string {
  return `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
