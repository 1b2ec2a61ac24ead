import {
  between,
  BOOLEAN,
  dictionaryOf,
  DURATION,
  either,
  FALSE,
  listOf,
  must,
  NAME,
  optionsOf,
  PORT,
  refined,
  refuseSetting,
  TEXT,
} from '@feign-ts/core';
import { CONNECTION_CHECKS, nacosUrlsOf, serverList, type NacosConnection } from '@feign-ts/registry';
import { isHost } from '../shared/listing';

/** What `nacos` takes. Times are in ms. */
export interface NacosOptions extends NacosConnection {
  /** Default `DEFAULT_GROUP`. A service's name may carry its own, as `group@@name`. */
  group?: string;
  /** Only instances of these clusters, as a list or separated by commas. Default: all. */
  clusters?: string | readonly string[];
  /** This process's own cluster. Others get calls only when none of its instances is left. Default: none. */
  cluster?: string;
  /** How often each service's list is fetched. Default 10000. */
  refreshInterval?: number;
  /** Registers this process, from `ready()` or the first look-up until `close()`. */
  register?: NacosRegistration | false;
}

/** This process, as others find it in Nacos. It is in the `namespace`, `group` and `cluster` of the options. */
export interface NacosRegistration {
  /** The name that callers look up. */
  service: string;
  /** Where it serves. */
  port: number;
  /** An address or a host name. Default: the first external address of this machine, IPv4 if it has one. */
  ipAddress?: string;
  /** Whether the port speaks HTTPS. Default false. */
  secure?: boolean;
  /** From 0 to 10000. Default 1. */
  weight?: number;
  /** `false` lists it, but sends it no calls. Default true. */
  enabled?: boolean;
  /** `false` sends no heartbeats, and has Nacos check the port instead. Default true. */
  ephemeral?: boolean;
  /** Any text for callers to read. */
  metadata?: Readonly<Record<string, string>>;
  /** Default 5000. It is unhealthy after 15 s or three missed heartbeats, whichever is longer, and removed after twice that. */
  heartbeatInterval?: number;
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
