// `spring.cloud.loadbalancer.*`.
import {
  BOOLEAN,
  decimal,
  derived,
  duration,
  MILLISECONDS,
  PORT,
  RETRIES,
  STATUS,
  TEXT,
  type Found,
  type Outside,
  type Section,
} from '@feign-ts/boot';
import { relaxed } from '@feign-ts/settings';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import { sameInstanceRule } from './routing';
import { readRouting, ROUTING_CHOICES, ROUTING_KEYS } from './routing-keys';
import { copy, warnOfKeysThatAreOff, type Table } from './table';

const RETRY: Table = {
  'retry.enabled': ['retry', BOOLEAN],
  'retry.max-retries-on-same-service-instance': ['retry.sameInstance', RETRIES],
  'retry.max-retries-on-next-service-instance': ['retry.nextInstance', RETRIES],
  'retry.backoff.enabled': ['retry.backoff', BOOLEAN],
};
const BACKOFF: Table = {
  'retry.backoff.min-backoff': ['retry.backoff.initial', duration('ms', 0)],
  'retry.backoff.max-backoff': ['retry.backoff.max', duration('ms', 0)],
  'retry.backoff.jitter': ['retry.backoff.jitter', decimal(0, 1)],
};
const KEYS = [
  ...Object.keys({ ...RETRY, ...BACKOFF }),
  'retry.retry-on-all-operations',
  'retry.retryable-status-codes',
  'configurations',
  'health-check.interval',
  'health-check.path.*',
  'health-check.port',
  ...ROUTING_KEYS,
];
const USUAL_HEALTH_PATH = '/actuator/health';

export function readLoadBalancer(root: Section, levels: OptionsBuilder, outside: Outside): void {
  const global = root.at('spring.cloud.loadbalancer');
  const followsNacos = global.get('nacos.enabled', BOOLEAN);
  if (followsNacos?.value)
    levels.defaults.set(
      'rule',
      derived(followsNacos, () => 'weighted'),
    );
  readBlock(global, levels.defaults, 'default', outside);
  for (const [name, path] of global.at('health-check.path').children()) {
    if (name !== 'default') readOwnHealthPath(path, levels.of('services', name));
  }
  const blocks = new Map<LevelBuilder, Section>();
  for (const [name, section] of global.at('clients').children(KEYS)) {
    blocks.set(levels.of('services', name), section);
    readBlock(section.claim(KEYS), levels.of('services', name), name, outside);
    // As in Spring, a service cannot switch on the retries that the global key switches off.
    const [own, usual] = [section, global].map((block) => block.get('retry.enabled', BOOLEAN));
    if (own?.value && usual?.value === false) levels.of('services', name).set('retry', usual);
  }
  for (const { value: name, entry } of global.at('eager-load.clients').items(TEXT)) {
    levels.of('services', name).set('eager', { value: true, entry });
  }

  // A service's filters take the place of the defaults', so each list is put together whole.
  const usual = levels.defaults.own<unknown[]>('filters')?.value ?? [];
  readRouting([global], levels.defaults, usual, outside);
  for (const level of levels.namesIn('services').map((name) => levels.of('services', name))) {
    const [block, own] = [blocks.get(level), level.own<unknown[]>('filters')];
    if (block || own) readRouting(block ? [block, global] : [global], level, own?.value ?? usual, outside);
  }
  global.claim([...KEYS, 'zone', 'eager-load.clients', 'nacos.enabled']);
}

function readBlock(section: Section, level: LevelBuilder, name: string, { keep }: Outside): void {
  copy(RETRY, section, level);
  if (level.effective('retry.backoff')?.value === true) copy(BACKOFF, section, level);
  else warnOfKeysThatAreOff(Object.keys(BACKOFF), section, 'backoff');
  level.set('retry.statuses', section.list('retry.retryable-status-codes', STATUS));

  let checksHealth: Found<unknown> | undefined;
  for (const { value, entry } of section.at('configurations').items(TEXT)) {
    const choice = relaxed(value);
    if (choice === 'zonepreference') level.set('filters', { value: ['zonePreference'], entry });
    else if (choice === 'weighted') level.set('rule', { value: 'weighted', entry });
    else if (choice === 'sameinstancepreference')
      level.set('rule', { value: keep('same instance', sameInstanceRule), entry });
    else if (choice === 'healthcheck') checksHealth = { value, entry };
    else if (choice !== 'default' && !ROUTING_CHOICES.includes(choice))
      section.reading.warnings.noEffect(
        entry,
        "it names no configuration that is known here. Use the settings 'rule' and 'filters'",
      );
  }
  readHealthCheck(section, level, name, checksHealth);
}

/**
 * Any interval or path turns health checks on, because teams often switch them on in Java code that is not seen here.
 */
function readHealthCheck(
  section: Section,
  level: LevelBuilder,
  name: string,
  chosen: Found<unknown> | undefined,
): void {
  const paths = section.at('health-check.path');
  const interval = section.get('health-check.interval', MILLISECONDS);
  const port = section.get('health-check.port', PORT);
  if (name !== 'default' && paths.named(name).emptiedBy) readOwnHealthPath(paths.named(name), level);
  level.set(
    'healthCheck.path',
    paths.named(name).ownValue(TEXT) ?? paths.named('default').ownValue(TEXT) ?? paths.ownValue(TEXT),
  );
  level.set('healthCheck.interval', interval);
  if (!level.effective('healthCheck.path'))
    level.set(
      'healthCheck.path',
      derived(chosen ?? interval, () => USUAL_HEALTH_PATH),
    );
  if (level.effective('healthCheck.path')) level.set('healthCheck.port', port);
  else if (port)
    section.reading.warnings.noEffect(port.entry, 'health checks are off. Set health-check.path beside it');
}

/** An empty path means that the service is not checked. */
function readOwnHealthPath(path: Section, level: LevelBuilder): void {
  level.set('healthCheck.path', path.ownValue(TEXT));
  const entry = path.emptiedBy;
  if (entry) level.set('healthCheck', { value: false, entry });
}
