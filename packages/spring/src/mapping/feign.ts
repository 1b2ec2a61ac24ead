// `feign.*`, and the same keys under their newer prefix `spring.cloud.openfeign`.
import { MAX_DELAY } from '@feign-ts/base';
import {
  BOOLEAN,
  CONNECT_TIMEOUT,
  derived,
  HTTP_URL,
  oneOf,
  READ_TIMEOUT,
  TEXT,
  together,
  unquoted,
  whole,
  type Found,
  type Kind,
  type Section,
} from '@feign-ts/boot';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import { copy, warnOfKeysThatAreOff, type Table } from './table';

const BLOCK: Table = {
  connectTimeout: ['connectTimeout', CONNECT_TIMEOUT],
  readTimeout: ['readTimeout', READ_TIMEOUT],
  followRedirects: ['followRedirects', BOOLEAN],
  loggerLevel: ['logLevel', oneOf({ NONE: 'NONE', BASIC: 'BASIC', HEADERS: 'HEADERS', FULL: 'FULL' })],
};
const BLOCK_KEYS = [
  ...Object.keys(BLOCK),
  'url',
  'decode404',
  'dismiss404',
  'defaultRequestHeaders.*',
  'defaultQueryParameters.*',
];

const URL_WITH_QUERY: Kind<[url: string, query: URLSearchParams]> = {
  expected: 'host:port, or an http or https URL',
  parse(text) {
    const [, address = '', query] = /^([^?#]*)(\?[^#]*)?$/.exec(unquoted(text)) ?? [];
    const url = HTTP_URL.parse(address);
    return url === undefined ? undefined : [url, new URLSearchParams(query)];
  },
};

const SHARED: Table = {
  'httpclient.max-connections-per-route': ['maxConnections', whole(1)],
  'httpclient.connection-timeout': ['connectTimeout', CONNECT_TIMEOUT],
  'compression.response.enabled': ['compression.response', BOOLEAN],
  'compression.request.enabled': ['compression.request', BOOLEAN],
};
const COMPRESSION = ['min-request-size', 'mime-types', 'content-encoding-types'].map(
  (key) => `compression.request.${key}`,
);
const USUAL_MIME_TYPES = ['text/xml', 'application/xml', 'application/json'];
const BREAKER_SWITCHES = ['hystrix.enabled', 'circuitbreaker.enabled'];

export function feignOf(root: Section): Section {
  return root.at('feign', 'spring.cloud.openfeign');
}

/** The keys for all clients, which Ribbon's override. */
export function readFeignSwitches(root: Section, { defaults }: OptionsBuilder): void {
  const feign = feignOf(root);
  copy(SHARED, feign, defaults);
  const enabled = defaults.own('compression.request');
  if (!enabled?.value) return warnOfKeysThatAreOff(COMPRESSION, feign, 'request compression');
  const request = feign.at('compression.request');
  const size = request.get('min-request-size', whole(0)) ?? { value: 2048, entry: enabled.entry };
  // Spring compresses only what is longer than that size.
  defaults.set('compression.request.minSize', { value: Math.min(size.value + 1, MAX_DELAY), entry: size.entry });
  defaults.set(
    'compression.request.mimeTypes',
    request.list('mime-types', TEXT) ?? { value: [...USUAL_MIME_TYPES], entry: enabled.entry },
  );
  const encodings = request.list('content-encoding-types', TEXT);
  if (encodings && !encodings.value.some((name) => name.toLowerCase() === 'gzip'))
    request.reading.warnings.noEffect(encodings.entry, 'requests are compressed only with gzip');
}

/** The key that switches the breaker, and with it the deadline, off for every client. */
export function breakerSwitchedOffBy(root: Section): Found<boolean> | undefined {
  const switches = BREAKER_SWITCHES.flatMap((key) => feignOf(root).get(key, BOOLEAN) ?? []);
  return switches.some(({ value }) => value) ? undefined : switches[0];
}

/** Reads the blocks under `client.config`. Even the default block overrides the Ribbon keys of a single service. */
export function readFeignBlocks(root: Section, levels: OptionsBuilder): void {
  const feign = feignOf(root);
  const defaultName = feign.get('client.default-config', TEXT)?.value ?? 'default';
  for (const [name, section] of feign.at('client.config').children(BLOCK_KEYS)) {
    section.claim(BLOCK_KEYS);
    if (name.toLowerCase() !== defaultName.toLowerCase()) {
      readBlock(section, levels.of('clients', name));
      readUrl(section, levels.of('clients', name));
      continue;
    }
    readBlock(section, levels.defaults);
    const url = section.at('url').skip();
    if (url) levels.warnings.noEffect(url, "as in Spring, a url counts only in a client's own block. Move it there");
    for (const [key, [setting, kind]] of Object.entries(BLOCK)) {
      for (const service of levels.namesIn('services')) {
        const level = levels.of('services', service);
        if (level.own(setting)) level.set(setting, section.get(key, kind));
      }
    }
  }
  feign.claim([...Object.keys(SHARED), ...COMPRESSION, ...BREAKER_SWITCHES]);
}

function readBlock(section: Section, level: LevelBuilder): void {
  copy(BLOCK, section, level);
  level.set('decode404', section.at('decode404', 'dismiss404').value(BOOLEAN));
  copyHeaders(section.at('defaultRequestHeaders'), level);
  for (const [name, values] of section.at('defaultQueryParameters').children()) {
    const texts = derived(together(values.items(TEXT)), (list) => oneOrAll(list.map(unescaped)));
    level.set(`query.${unescaped(name)}`, texts);
  }
}

/** A map of headers, each with one value or several. */
export function copyHeaders(section: Section, level: LevelBuilder): void {
  for (const [name, values] of section.children()) {
    const texts = derived(together(values.items(TEXT)), oneOrAll);
    level.set(`headers.${name}`, texts);
  }
}

/** A url's query goes with every call, and so wins over a default query parameter of the same name. */
function readUrl(section: Section, level: LevelBuilder): void {
  const found = section.get('url', URL_WITH_QUERY);
  if (!found) return;
  const {
    entry,
    value: [url, query],
  } = found;
  level.set('url', { value: url, entry });
  for (const name of new Set(query.keys())) level.set(`query.${name}`, { value: oneOrAll(query.getAll(name)), entry });
}

/** Feign takes an escape such as `%2B` as encoded already. One that is no UTF-8 stays text. */
function unescaped(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function oneOrAll(texts: string[]): string | string[] {
  return texts.length === 1 ? texts[0]! : texts;
}
