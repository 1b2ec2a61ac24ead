// `feign.*`, and the same keys under their newer prefix `spring.cloud.openfeign`.
import { asLiteral } from '@feign-ts/settings';
import type { Found } from '../keys/entry';
import { BOOLEAN, CONNECT_TIMEOUT, HTTP_URL, mapped, oneOf, READ_TIMEOUT, TEXT, whole } from '../keys/kinds';
import { derived, together, type Section } from '../keys/section';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import { copy, copyIfEnabled, type Table } from './table';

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
const MAPS = { defaultRequestHeaders: 'headers', defaultQueryParameters: 'query' };

const SHARED: Table = {
  'httpclient.max-connections-per-route': ['maxConnections', whole(1)],
  'httpclient.connection-timeout': ['connectTimeout', CONNECT_TIMEOUT],
  'compression.response.enabled': ['compression.response', BOOLEAN],
  'compression.request.enabled': ['compression.request', BOOLEAN],
};
const COMPRESSION: Table = { 'compression.request.min-request-size': ['compression.request.minSize', whole(0)] };
const BREAKER_SWITCHES = ['hystrix.enabled', 'circuitbreaker.enabled'];
const MIME_TYPES = 'compression.request.mime-types';

export function feignOf(root: Section): Section {
  return root.at('feign', 'spring.cloud.openfeign');
}

/** The keys for all clients, which Ribbon's override. */
export function readFeignSwitches(root: Section, { defaults }: OptionsBuilder): void {
  const feign = feignOf(root);
  copy(SHARED, feign, defaults);
  const compresses = defaults.own('compression.request')?.value === true;
  copyIfEnabled(COMPRESSION, feign, defaults, 'request compression', compresses);
  if (compresses) defaults.set('compression.request.mimeTypes', feign.list(MIME_TYPES, TEXT));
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
      const level = levels.of('clients', name);
      level.set('url', section.get('url', mapped(HTTP_URL, asLiteral)));
      readBlock(section, level);
      continue;
    }
    readBlock(section, levels.defaults);
    for (const [key, [setting, kind]] of Object.entries(BLOCK)) {
      for (const service of levels.namesIn('services')) {
        const level = levels.of('services', service);
        if (level.own(setting)) level.set(setting, section.get(key, kind));
      }
    }
  }
  feign.claim([...Object.keys({ ...SHARED, ...COMPRESSION }), ...BREAKER_SWITCHES, MIME_TYPES]);
}

function readBlock(section: Section, level: LevelBuilder): void {
  copy(BLOCK, section, level);
  level.set('decode404', section.at('decode404', 'dismiss404').value(BOOLEAN));
  for (const [key, group] of Object.entries(MAPS)) copyValues(section.at(key), group, level);
}

/** A map of headers or of query parameters, each with one value or several. */
export function copyValues(section: Section, group: string, level: LevelBuilder): void {
  for (const [name, values] of section.children()) {
    const texts = derived(together(values.items(TEXT)), (list) => (group === 'headers' ? list.map(asLiteral) : list));
    level.set(
      `${group}.${name}`,
      derived(texts, (list) => (list.length === 1 ? list[0] : list)),
    );
  }
}
