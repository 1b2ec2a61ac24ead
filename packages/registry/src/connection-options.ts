import {
  dictionaryOf,
  DURATION,
  either,
  enforce,
  FUNCTION,
  listOf,
  must,
  parsedBy,
  refined,
  refuseSetting,
  SERVICE_SETTINGS,
  TEXT,
  type Check,
  type ChecksOf,
} from '@feign-ts/settings';
import type { TlsSettings } from 'feign-ts';
import { validateHeaderName, validateHeaderValue } from 'node:http';
import { createSecureContext, type SecureContextOptions } from 'node:tls';

/** How a registry is reached. Times are in ms. */
export interface RegistryConnection {
  /** How long it may take to open a connection to the registry. Default: 2000. */
  connectTimeout?: number;
  /** The longest silence in a reply, on top of the time for which a watch asks the registry to wait. Default: 8000. */
  readTimeout?: number;
  /** Headers that are sent with every request to the registry. Default: none. */
  headers?: Readonly<Record<string, string>>;
  /**
   * Certificates and checks for an `https` registry. They do not apply to the instances found there.
   * Default: Node's own TLS settings.
   */
  tls?: TlsSettings;
}

/** A token, or a function that is asked for it before each request. */
export type Token = string | (() => string | Promise<string>);

function requireSendable(name: string, value: string): void {
  validateHeaderName(name);
  validateHeaderValue(name, value);
}

export const CONNECTION_CHECKS: ChecksOf<RegistryConnection> = {
  connectTimeout: DURATION,
  readTimeout: DURATION,
  headers: dictionaryOf((name) => parsedBy(TEXT, (value) => requireSendable(name, value))),
  tls: parsedBy(SERVICE_SETTINGS.tls.check, (tls) => createSecureContext(tls as SecureContextOptions), 'is not usable'),
};

export const TOKEN = either(
  parsedBy(TEXT, (token) => requireSendable('token', token.trim())),
  FUNCTION,
);

/** A token read from a file usually ends in a line break. */
export async function currentToken(source: Token | undefined): Promise<string | undefined> {
  const value: unknown = typeof source === 'function' ? await source() : (source ?? '');
  if (typeof value !== 'string') throw new Error('the token function gave no string');
  return value.trim() || undefined;
}

export const REGISTRY_URL = must('an http or https URL without a query; percent-encode its password', (value) => {
  if (typeof value !== 'string' || !URL.canParse(value)) return false;
  const { protocol, pathname, search, hash } = new URL(value);
  // An '@' in the path is the rest of a password with a '/' in it, which messages would show.
  return /^https?:$/.test(protocol) && !search && !hash && !pathname.includes('@');
});

/** Splits a list of URLs. It splits only at a comma that an address follows, because a password may hold commas too. */
export function splitUrls(urls: string | readonly string[], next = /\w+:\/\//): readonly string[] {
  if (typeof urls !== 'string') return urls;
  return urls.replace(/[\s,]+$/, '').split(new RegExp(`\\s*,\\s*(?=${next.source})`));
}

/** Makes the check for an option `urls`. `urlsOf` turns the option's value into a list of URLs. */
export function serverList(urlsOf: (urls: string | readonly string[]) => readonly string[]): Check {
  return refined(either(TEXT, listOf(TEXT)), (urls, key) =>
    enforce(refined(listOf(REGISTRY_URL), requireServer), urlsOf(urls), key),
  );
}

export function requireServer(servers: readonly unknown[], key: string): void {
  if (servers.length === 0) refuseSetting(key, 'must name a server');
}
