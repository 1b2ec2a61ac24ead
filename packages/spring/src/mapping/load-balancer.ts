// `spring.cloud.loadbalancer.*`, and the fixed lists of `spring.cloud.discovery.client.simple`.
import { relaxed } from '@feign-ts/core';
import type { InstanceAddress } from 'feign-ts';
import { errorAt, type Found } from '../keys/entry';
import {
  ADDRESS,
  BOOLEAN,
  decimal,
  duration,
  HTTP_URL,
  MILLISECONDS,
  PORT,
  RETRIES,
  STATUS,
  TEXT,
  withScheme,
} from '../keys/kinds';
import { derived, together, type Section } from '../keys/section';
import type { Level } from './level';
import type { Levels } from './levels';
import { copy, copyIfEnabled, type Table } from './table';

const RETRY: Table = {
  'retry.enabled': ['retry', BOOLEAN],
  'retry.max-retries-on-same-service-instance': ['retry.sameInstance', RETRIES],
  'retry.max-retries-on-next-service-instance': ['retry.nextInstance', RETRIES],
  'retry.retry-on-all-operations': ['retry.allMethods', BOOLEAN],
  'retry.backoff.enabled': ['retry.backoff', BOOLEAN],
};
const BACKOFF: Table = {
  'retry.backoff.min-backoff': ['retry.backoff.initial', duration('ms', 0)],
  'retry.backoff.max-backoff': ['retry.backoff.max', duration('ms', 0)],
  'retry.backoff.jitter': ['retry.backoff.jitter', decimal(0, 1)],
};
const KEYS = [
  ...Object.keys({ ...RETRY, ...BACKOFF }),
  'retry.retryable-status-codes',
  'configurations',
  'health-check.interval',
  'health-check.path.*',
];
const INSTANCE_KEYS = ['uri', 'host', 'port', 'secure', 'instance-id', 'service-id', 'metadata.*'];
const USUAL_HEALTH_PATH = '/actuator/health';

export function readLoadBalancer(root: Section, levels: Levels): void {
  const global = root.at('spring.cloud.loadbalancer');
  readBlock(global, levels.defaults, 'default');
  for (const [name, path] of global.at('health-check.path').children()) {
    if (name !== 'default') levels.of('services', name).set('healthCheck.path', path.ownValue(TEXT));
  }
  for (const [name, section] of global.at('clients').children(KEYS))
    readBlock(section.claim(KEYS), levels.of('services', name), name);
  for (const { value: name, entry } of global.at('eager-load.clients').items(TEXT)) {
    levels.of('services', name).set('eager', { value: true, entry });
  }
  global.claim([...KEYS, 'zone', 'eager-load.clients']);
}

function readBlock(section: Section, level: Level, name: string): void {
  copy(RETRY, section, level);
  copyIfEnabled(BACKOFF, section, level, 'backoff', level.effective('retry.backoff')?.value === true);
  level.set('retry.statuses', section.list('retry.retryable-status-codes', STATUS));

  let checksHealth: Found<unknown> | undefined;
  for (const found of section.at('configurations').items(TEXT)) {
    const choice = relaxed(found.value);
    if (choice === 'zonepreference')
      level.set(
        'filters',
        derived(found, () => ['zonePreference']),
      );
    else if (choice === 'weighted')
      level.set(
        'rule',
        derived(found, () => 'weighted'),
      );
    else if (choice === 'healthcheck') checksHealth = found;
    else if (choice !== 'default') {
      section.reading.warnings.noEffect(
        found.entry,
        "only zone-preference, health-check and weighted are known. Use the settings 'rule' and 'filters'",
      );
    }
  }
  // Teams often switch health checks on in Java code, so their keys alone are enough.
  const paths = section.at('health-check.path');
  const interval = section.get('health-check.interval', MILLISECONDS);
  level.set(
    'healthCheck.path',
    paths.named(name).ownValue(TEXT) ?? paths.named('default').ownValue(TEXT) ?? paths.ownValue(TEXT),
  );
  level.set('healthCheck.interval', interval);
  if (!level.effective('healthCheck.path'))
    level.set(
      'healthCheck.path',
      derived(checksHealth ?? interval, () => USUAL_HEALTH_PATH),
    );
}

export function readSimpleDiscovery(root: Section, levels: Levels): void {
  const services = root.at('spring.cloud.discovery.client.simple.instances');
  for (const [name, list] of services.listsByName()) {
    const servers = list.elements().flatMap((instance) => readInstance(instance.claim(INSTANCE_KEYS)) ?? []);
    levels.of('services', name).set('servers', together(servers));
  }
  services.claim([]);
}

function readInstance(section: Section): Found<InstanceAddress> | undefined {
  const entry = section.firstEntry();
  if (!entry) return undefined;
  section.at('service-id').skip();
  const host = section.get('host', ADDRESS)?.value;
  const port = section.get('port', PORT)?.value;
  const scheme = section.get('secure', BOOLEAN)?.value ? 'https' : 'http';
  const url = section.get('uri', HTTP_URL)?.value ?? (host && withScheme(port ? `${host}:${port}` : host, scheme));
  if (!url) throw errorAt(entry, "belongs to an instance that needs a 'uri', or a 'host'");

  const id = section.get('instance-id', TEXT)?.value;
  const metadata = section.record('metadata');
  const weight = section.get('metadata.weight', decimal(0, 1e9))?.value;
  if (id === undefined && Object.keys(metadata).length === 0) return { value: url, entry };
  return { value: { url, metadata, ...(id !== undefined && { id }), ...(weight !== undefined && { weight }) }, entry };
}
