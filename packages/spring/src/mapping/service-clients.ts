// `spring.http.serviceclient.<group>.*`, for Spring's own HTTP interfaces.
import { CONNECT_TIMEOUT, errorAt, HTTP_URL, oneOf, RAW_TEXT, READ_TIMEOUT, TEXT, type Section } from '@feign-ts/boot';
import { copyHeaders } from './feign';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import type { Table } from './table';

const SETTINGS: Table = {
  'connect-timeout': ['connectTimeout', CONNECT_TIMEOUT],
  'read-timeout': ['readTimeout', READ_TIMEOUT],
  redirects: ['followRedirects', oneOf({ FOLLOW_WHEN_POSSIBLE: true, FOLLOW: true, DONT_FOLLOW: false })],
};
const VERSION_PLACES = { header: 'headers', 'query-parameter': 'query' };
const KEYS = [
  ...Object.keys(SETTINGS),
  ...['base-url', 'default-header.*', 'apiversion.default', 'apiversion.insert.*', 'ssl.bundle', 'cookie-handling'],
];

/** The name of a group is taken as the name of a client, like the name of a block in `feign.client.config`. */
export function readServiceClients(root: Section, levels: OptionsBuilder): void {
  const groups = root.at('spring.http.serviceclient');
  // In Java these keys do not apply to Feign's clients, so they go into each group and not into `defaults`.
  const shared = root.at('spring.http.clients');
  for (const [name, group] of groups.children(KEYS)) {
    const level = levels.of('clients', name);
    group.claim(KEYS);
    for (const [key, [setting, kind]] of Object.entries(SETTINGS))
      level.set(setting, group.get(key, kind) ?? shared.get(key, kind));
    readBaseUrl(group.at('base-url'), name, level);
    copyHeaders(group.at('default-header'), level);
    readVersion(group.at('apiversion'), level);
  }
  groups.claim([]);
}

function readBaseUrl(section: Section, name: string, level: LevelBuilder): void {
  const found = section.value(RAW_TEXT);
  const [, service, path] = /^lb:\/\/([^/]+)(.*?)\/*$/i.exec(found?.value ?? '') ?? [];
  if (service === undefined) return level.set('url', section.value(HTTP_URL));
  if (service.toLowerCase() === name.toLowerCase() && !path) return;
  throw errorAt(
    found!.entry,
    "is an lb:// URL, which cannot move a client to another service or path. In @FeignClient, set 'name' and 'path' to those of the URL, and 'contextId' to the group's name. Then give this key an empty value",
  );
}

function readVersion(section: Section, level: LevelBuilder): void {
  const version = section.at('default', 'default-version').value(TEXT);
  for (const [key, group] of Object.entries(VERSION_PLACES)) {
    const name = section.get(`insert.${key}`, TEXT);
    if (name && !version)
      section.reading.warnings.noEffect(name.entry, 'there is no version to send. Set apiversion.default too');
    if (name) level.set(`${group}.${name.value}`, version);
  }
}
