import { CONNECTION_CHECKS, nacosUrlsOf, serverList, type NacosConnection } from '@feign-ts/registry';
import {
  between,
  BOOLEAN,
  dictionaryOf,
  DURATION,
  either,
  FALSE,
  FUNCTION,
  listOf,
  must,
  NAME,
  optionsOf,
  PORT,
  refined,
  refuseSetting,
  TEXT,
} from '@feign-ts/settings';
import { isHost } from '../shared/listing';

/** What `nacos` takes. Times are in ms. */
export interface NacosOptions extends NacosConnection {
  /** The group of the services. A service's name may carry its own, as `group@@name`. Default: `DEFAULT_GROUP`. */
  group?: string;
  /** Only instances of these clusters are used. Give a list, or names separated by commas. Default: all. */
  clusters?: string | readonly string[];
  /** This process's own cluster. Other clusters get calls only when none of its instances is left. Default: none. */
  cluster?: string;
  /** How often each service's list is fetched, at most twice a second. Default: 10000. */
  refreshInterval?: number;
  /** Registers this process, from `ready()` or the first look-up until `close()`. Default: false. */
  register?: NacosRegistration | false;
}

/** This process, as others find it in Nacos. It is in the `namespace`, `group` and `cluster` of the options. */
export interface NacosRegistration {
  /** The name that callers look up. */
  service: string;
  /** The port on which this process serves. */
  port: number;
  /**
   * The IP address or host name that callers connect to.
   * Default: the first external address of this machine, IPv4 if it has one.
   */
  ipAddress?: string;
  /** Whether the port serves HTTPS. Default: false. */
  secure?: boolean;
  /** This instance's share of the calls, relative to the others, from 0 to 10000. Default: 1. */
  weight?: number;
  /** With `false` the instance is registered, but gets no calls. Default: true. */
  enabled?: boolean;
  /** With `false` no heartbeats are sent, and Nacos checks the port in their place. Default: true. */
  ephemeral?: boolean;
  /** Any text for callers to read. Default: none. */
  metadata?: Readonly<Record<string, string>>;
  /**
   * The ms between two heartbeats, which is kept between 500 and 90000. Without them the instance is unhealthy after
   * 15 s or three intervals, whichever is longer, and is removed after twice that. The `preserved.*` times in
   * `metadata` are followed too. Default: 5000.
   */
  heartbeatInterval?: number;
  /**
   * Is asked before each heartbeat. Unless it gives `true` within 5 s, this process is not listed as up.
   * Default: none.
   */
  isHealthy?: () => boolean | Promise<boolean>;
}

export function clustersOf({ clusters = [] }: NacosOptions): string[] {
  return [clusters].flat().flatMap((names) => names.match(/[^\s,]+/g) ?? []);
}

const registration = optionsOf<NacosRegistration>({
  service: NAME,
  port: PORT,
  ipAddress: must('a host name or an IP address, without a port', isHost),
  secure: BOOLEAN,
  weight: between(0, 10_000),
  enabled: BOOLEAN,
  ephemeral: BOOLEAN,
  metadata: dictionaryOf(TEXT),
  heartbeatInterval: DURATION,
  isHealthy: FUNCTION,
});

function requireFields(given: NacosRegistration, key: string): void {
  for (const field of ['service', 'port'] as const)
    if (given[field] === undefined) refuseSetting(`${key}.${field}`, 'is required');
}

export const NACOS_OPTIONS = optionsOf<NacosOptions>({
  ...CONNECTION_CHECKS,
  urls: serverList(nacosUrlsOf),
  contextPath: TEXT,
  namespace: TEXT,
  username: TEXT,
  password: TEXT,
  group: NAME,
  clusters: either(TEXT, listOf(NAME)),
  cluster: NAME,
  refreshInterval: DURATION,
  register: either(refined(registration, requireFields), FALSE),
});
