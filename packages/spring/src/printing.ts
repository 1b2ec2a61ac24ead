// The loaded options hold secrets, and programs log their options. So the parts that hold them print as masked copies.
import { HIDDEN, isRecord, Redactor, type Fields } from '@feign-ts/base';
import type { FeignOptions } from 'feign-ts';
import { inspect } from 'node:util';

type Mask = (value: unknown) => unknown;

const USER_INFO = /^(\w+:\/\/)?.*@/s;
/** A long part of a path with a digit in it, as in the address of a webhook. */
const TOKEN_IN_PATH = /(?<=[^/]\/)(?=[^/]*\d)[^/]{16,}/g;

/** A name does not tell whether its value is a secret, so every value is masked. */
const everyValue: Mask = (values) =>
  mapFields(values, (value) => (value === null || value === undefined ? value : HIDDEN));

const address: Mask = (url) =>
  typeof url === 'string' ? url.replace(USER_INFO, `$1${HIDDEN}@`).replace(TOKEN_IN_PATH, HIDDEN) : url;

const metadata: Mask = (fields) =>
  mapFields(fields, (value, name) => (Redactor.usual.header(name, String(value)) === String(value) ? value : HIDDEN));

const server: Mask = (each) => (isRecord(each) ? masked(each, { url: address, metadata }) : address(each));

const pathWithQuery: Mask = (path) => (typeof path === 'string' ? path.replace(/\?.*/s, `?${HIDDEN}`) : path);

const SETTINGS: Record<string, Mask> = {
  headers: everyValue,
  query: everyValue,
  url: address,
  servers: (servers) => (Array.isArray(servers) ? servers.map(server) : servers),
  healthCheck: (check) => masked(check, { path: pathWithQuery }),
};

/**
 * Makes `util.inspect` and `JSON.stringify` mask the secrets in these options. Each part masks itself, so that it stays
 * masked when a spread moves it into another object.
 */
export function maskWhenPrinted(options: FeignOptions): void {
  const { defaults, services = {}, clients = {} } = options;
  for (const level of [defaults, ...Object.values(services), ...Object.values(clients)]) maskParts(level, SETTINGS);
  maskParts(options, { properties: everyValue });
}

function maskParts(owner: object | undefined, masks: Record<string, Mask>): void {
  printAs(owner, (fields) => masked(fields, masks));
  for (const [name, mask] of Object.entries(masks)) printAs((owner as Fields | undefined)?.[name], mask);
}

function printAs(target: unknown, mask: Mask): void {
  if (typeof target !== 'object' || target === null) return;
  // A user's key named `toJSON` must keep its value. The owner's mask still covers it.
  for (const key of [inspect.custom, 'toJSON'].filter((each) => !Object.hasOwn(target, each)))
    Object.defineProperty(target, key, { value: () => mask(target), writable: true, configurable: true });
}

function masked(fields: unknown, masks: Record<string, Mask>): unknown {
  return mapFields(fields, (value, name) => (Object.hasOwn(masks, name) ? masks[name]!(value) : value));
}

function mapFields(fields: unknown, convert: (value: unknown, name: string) => unknown): unknown {
  if (!isRecord(fields)) return fields;
  return Object.fromEntries(Object.entries(fields).map(([name, value]) => [name, convert(value, name)]));
}
