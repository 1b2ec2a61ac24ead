// What a program has changed in the loaded options must outlast a refresh.
import type { Fields } from '@feign-ts/base';
import type { FeignOptions } from 'feign-ts';
import { isDeepStrictEqual } from 'node:util';

const GROUPS = ['defaults', 'services', 'clients', 'commands', 'properties', 'sources'] as const;

/** A copy of the settings that later changes in place do not reach. */
export function copyOf(options: FeignOptions): FeignOptions {
  return { ...options, ...Object.fromEntries(GROUPS.map((group) => [group, copied(options[group])])) };
}

/**
 * Gives the refreshed options `next`, with the program's changes applied. Those are the differences from `base` to
 * `own`.
 */
export function withOwnChanges(base: FeignOptions, own: FeignOptions, next: FeignOptions): FeignOptions {
  return {
    ...own,
    ...Object.fromEntries(GROUPS.map((group) => [group, merged(base[group], own[group], next[group])])),
  };
}

function merged(base: unknown, own: unknown, next: unknown): unknown {
  if (isDeepStrictEqual(base, own)) return next;
  if (
    Array.isArray(own) &&
    (Array.isArray(next) || next === undefined) &&
    own.every((item) => typeof item === 'function')
  ) {
    // Interceptors that were added around the loaded ones stay around them.
    const loaded = Array.isArray(base) ? base : [];
    const start = own.indexOf(loaded[0]);
    if (start >= 0)
      return own.flatMap((item, at) => (at === start ? (next ?? []) : loaded.includes(item) ? [] : [item]));
  }
  if (!isSettings(own)) return own;
  const [before, after] = [base, next].map((each) => (isSettings(each) ? each : {})) as [Fields, Fields];
  const at = (fields: Fields, name: string): unknown => (Object.hasOwn(fields, name) ? fields[name] : undefined);
  const entries = Object.keys({ ...after, ...own }).map((name) => [
    name,
    merged(at(before, name), at(own, name), at(after, name)),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function copied(value: unknown): unknown {
  if (Array.isArray(value)) return [...value];
  return isSettings(value)
    ? Object.fromEntries(Object.entries(value).map(([name, each]) => [name, copied(each)]))
    : value;
}

/**
 * Whether a value is a plain group of settings. A rule, a discovery or a transport has state, and must be kept whole.
 */
function isSettings(value: unknown): value is Fields {
  if (
    typeof value !== 'object' ||
    value === null ||
    Object.getPrototypeOf(Object.getPrototypeOf(value) ?? Object.prototype) !== null
  )
    return false;
  return !['choose', 'watch', 'instances', 'send'].some((method) => typeof (value as Fields)[method] === 'function');
}
