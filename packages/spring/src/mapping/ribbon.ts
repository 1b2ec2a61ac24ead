// `ribbon.*` and `<service>.ribbon.*`.
import {
  ADDRESS,
  BOOLEAN,
  CONNECT_TIMEOUT,
  derived,
  MILLISECONDS,
  RAW_TEXT,
  READ_TIMEOUT,
  RETRIES,
  SECONDS,
  STATUS,
  TEXT,
  whole,
  withScheme,
  type Entry,
  type Found,
  type Section,
} from '@feign-ts/boot';
import type { RuleName } from 'feign-ts';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import { copy, type Table } from './table';

const SIMPLE: Table = {
  ConnectTimeout: ['connectTimeout', CONNECT_TIMEOUT],
  ReadTimeout: ['readTimeout', READ_TIMEOUT],
  MaxAutoRetries: ['retry.sameInstance', RETRIES],
  MaxAutoRetriesNextServer: ['retry.nextInstance', RETRIES],
  ServerListRefreshInterval: ['refreshInterval', MILLISECONDS],
  FollowRedirects: ['followRedirects', BOOLEAN],
  MaxConnectionsPerHost: ['maxConnections', whole(1)],
  ActiveConnectionsLimit: ['maxActive', whole(1)],
};

const KEYS = [
  ...Object.keys(SIMPLE),
  ...['listOfServers', 'IsSecure', 'EnableZoneAffinity', 'eureka.enabled'],
  ...['OkToRetryOnAllOperations', 'retryableStatusCodes'],
  ...['NFLoadBalancerRuleClassName', 'NFLoadBalancerPingClassName', 'NFLoadBalancerPingInterval'],
  ...['NIWSServerListClassName', 'NIWSServerListFilterClassName'],
];

const RULES: Record<string, RuleName> = {
  RoundRobinRule: 'roundRobin',
  ClientConfigEnabledRoundRobinRule: 'roundRobin',
  RandomRule: 'random',
  WeightedResponseTimeRule: 'weightedResponseTime',
  ResponseTimeWeightedRule: 'weightedResponseTime',
  BestAvailableRule: 'bestAvailable',
  AvailabilityFilteringRule: 'availabilityFiltering',
  ZoneAvoidanceRule: 'zoneAvoidance',
  RetryRule: 'waitForInstance',
  NacosRule: 'weighted',
};
/** Whether each ping class sends a request. NIWSDiscoveryPing only reads the status in Eureka, as `eureka()` does. */
const PINGS = { PingUrl: true, DummyPing: false, NoOpPing: false, PingConstant: false, NIWSDiscoveryPing: false };
const FILTERS = {
  ZoneAffinityServerListFilter: ['zoneAffinity'],
  DefaultNIWSServerListFilter: ['zoneAffinity'],
  ZonePreferenceServerListFilter: ['zonePreference'],
};
/** Whether each server list class takes its instances from Eureka. */
const LISTS = {
  ConfigurationBasedServerList: false,
  DiscoveryEnabledNIWSServerList: true,
  DomainExtractingServerList: true,
};
/** Spring calls a server on port 443 or 8443 over HTTPS, unless IsSecure says otherwise. */
const SECURE_PORT = /:8?443(?:\/|$)/;

/** The keys of one block that work only together with others, which may stand in the global block. */
interface Block {
  readonly servers: Found<string[]> | undefined;
  readonly isSecure: Found<boolean> | undefined;
  readonly usesEureka: Found<boolean> | undefined;
  readonly pings: Found<boolean> | undefined;
  readonly pingInterval: Found<number> | undefined;
}

/** Reads Ribbon's keys. It gives `true` if any service gets its instances from Eureka. */
export function readRibbon(root: Section, levels: OptionsBuilder, hasEureka: boolean): boolean {
  const { warnings } = levels;
  const section = root.at('ribbon').claim([...KEYS, 'eager-load.enabled', 'eager-load.clients']);
  const global = readBlock(section, levels.defaults);
  const usesEureka = hasEureka && global.usesEureka?.value !== false;
  const blocks = new Map([[levels.defaults, global]]);
  for (const [name, service] of root.children(KEYS.map((key) => `ribbon.${key}`))) {
    const own = service.at('ribbon');
    if (!own.hasKeysBelow || name.toLowerCase() === 'ribbon') continue;
    const level = levels.of('services', name);
    blocks.set(level, readBlock(own.claim(KEYS), level));
  }

  const effective = new Set<Entry | undefined>();
  for (const [level, block] of blocks) {
    const { isSecure = global.isSecure, pings = global.pings, pingInterval = global.pingInterval } = block;
    const asksEureka = hasEureka && (block.usesEureka?.value ?? ((!block.servers || block === global) && usesEureka));
    const servers = block.servers ?? global.servers;
    if (servers && !asksEureka) {
      level.set(
        'servers',
        derived(servers, (list) =>
          list.map((each) => withScheme(each, (isSecure?.value ?? SECURE_PORT.test(each)) ? 'https' : 'http')),
        ),
      );
      effective.add(servers.entry).add(isSecure?.entry);
    } else if (usesEureka && !asksEureka && !level.own('servers')) {
      level.set(
        'servers',
        derived(block.usesEureka, () => []),
      );
    }
    if (pings?.value) {
      level.set(
        'healthCheck.path',
        derived(pings, () => '/'),
      );
      level.set('healthCheck.interval', pingInterval);
      effective.add(pingInterval?.entry);
    }
    if (block.pings) level.set('healthCheck', block.pings);
  }
  for (const { servers, isSecure, pingInterval } of blocks.values()) {
    const warn = (found: Found<unknown> | undefined, advice: string): unknown =>
      found?.value && !effective.has(found.entry) && warnings.noEffect(found.entry, advice);
    warn(servers, 'Eureka gives the list. Set ribbon.eureka.enabled to false beside it');
    warn(isSecure, 'it applies only to listOfServers. A registry says by itself which instances are secure');
    warn(pingInterval, 'nothing is pinged. Set NFLoadBalancerPingClassName to com.netflix.loadbalancer.PingUrl');
  }
  readEagerLoad(section.at('eager-load'), levels);
  return usesEureka || (hasEureka && [...blocks.values()].some((block) => block.usesEureka?.value));
}

function readBlock(section: Section, level: LevelBuilder): Block {
  copy(SIMPLE, section, level);
  level.set('retry.statuses', section.list('retryableStatusCodes', STATUS));
  level.set('rule', byClass(section, 'NFLoadBalancerRuleClassName', RULES, 'rule'));
  const filters = byClass(section, 'NIWSServerListFilterClassName', FILTERS, 'filters');
  const affinity = derived(section.get('EnableZoneAffinity', BOOLEAN), (isOn) => (isOn ? ['zoneAffinity'] : []));
  level.set('filters', filters?.value[0] === 'zonePreference' ? filters : (affinity ?? filters));

  const eurekaEnabled = section.get('eureka.enabled', BOOLEAN);
  return {
    servers: section.list('listOfServers', ADDRESS),
    isSecure: section.get('IsSecure', BOOLEAN),
    usesEureka: byClass(section, 'NIWSServerListClassName', LISTS, 'discovery') ?? eurekaEnabled,
    pings: byClass(section, 'NFLoadBalancerPingClassName', PINGS, 'healthCheck'),
    pingInterval: section.get('NFLoadBalancerPingInterval', SECONDS),
  };
}

/** What one of Netflix's or Spring's classes stands for. A team's own class of the same name may do anything. */
function byClass<T>(section: Section, key: string, known: Record<string, T>, setting: string): Found<T> | undefined {
  const found = section.get(key, RAW_TEXT);
  if (!found) return undefined;
  const name =
    /^(?:(?:com\.netflix|com\.alibaba\.cloud|org\.springframework)\.[\w.]+\.)?(\w+)$/.exec(found.value)?.[1] ?? '';
  if (Object.hasOwn(known, name)) return derived(found, () => known[name]!);
  const advice = `it names a Java class that is unknown here. Use the setting '${setting}', or one of ${Object.keys(known).join(', ')}`;
  section.reading.warnings.noEffect(found.entry, advice);
  return undefined;
}

function readEagerLoad(section: Section, levels: OptionsBuilder): void {
  const isEnabled = section.get('enabled', BOOLEAN)?.value;
  for (const { value: name, entry } of section.at('clients').items(TEXT)) {
    if (isEnabled) levels.of('services', name).set('eager', { value: true, entry });
    else levels.warnings.noEffect(entry, 'set ribbon.eager-load.enabled to true');
  }
}
