import { CONNECTION_CHECKS, serverList, splitUrls, type RegistryConnection } from '@feign-ts/registry';
import {
  BOOLEAN,
  dictionaryOf,
  DURATION,
  either,
  FALSE,
  FUNCTION,
  must,
  NAME,
  optionsOf,
  PORT,
  refined,
  refuseSetting,
  TEXT,
  word,
} from '@feign-ts/settings';
import { isIP } from 'node:net';
import { isHost } from '../shared/listing';

/** What an instance says of itself. Only `'UP'` gets calls. */
export type EurekaStatus = 'UP' | 'DOWN' | 'STARTING' | 'OUT_OF_SERVICE';

/** What `eureka` takes. Times are in ms. */
export interface EurekaOptions extends RegistryConnection {
  /**
   * The URLs of the Eureka servers, as a list or separated by commas. Each may hold `user:password@`.
   * Default: `http://localhost:8761/eureka`.
   */
  urls?: string | readonly string[];
  /** How often the registry is fetched. Default: 30000. */
  refreshInterval?: number;
  /** Fetches only the registry's changes. `false` fetches the whole registry each time. Default: true. */
  delta?: boolean;
  /** `false` is for a process that only registers itself. Looking a service up is then an error. Default: true. */
  fetchRegistry?: boolean;
  /** Registers this process, from `ready()` or the first look-up until `close()`. Default: false. */
  register?: EurekaRegistration | false;
}

/** This process, as others find it in Eureka. It needs `port`, `securePort` or both. Times are in ms. */
export interface EurekaRegistration {
  /** The application's name. */
  app: string;
  /** The port on which this process serves HTTP. Default: none. */
  port?: number;
  /** The port on which this process serves HTTPS. Callers prefer it to `port`. Default: none. */
  securePort?: number;
  /** Tells this instance from the application's others. A worker of node:cluster adds its number. Default: `host:app:port`. */
  instanceId?: string;
  /** The host that callers connect to. Default: this machine's name. */
  hostName?: string;
  /** The IP address to register. Default: the first external address of this machine, IPv4 if it has one. */
  ipAddress?: string;
  /** Makes callers connect to `ipAddress` in place of `hostName`. Default: false. */
  preferIpAddress?: boolean;
  /** The name that callers look up. Default: `app`. */
  vipAddress?: string;
  /** The name that callers look up for HTTPS. Default: `app`. */
  secureVipAddress?: string;
  /** The zone in which this process runs. It is sent as `metadata.zone`. Default: none. */
  zone?: string;
  /** Any text for callers to read. Default: none. */
  metadata?: Readonly<Record<string, string>>;
  /** The status to start with. Default: `'UP'`. */
  status?: EurekaStatus;
  /**
   * Is asked before each heartbeat. Unless it gives `true` within 5 s, this process is not listed as up.
   * Default: none.
   */
  isHealthy?: () => boolean | Promise<boolean>;
  /** How often this process tells Eureka that it is still alive. Default: 30000. */
  heartbeatInterval?: number;
  /** How long Eureka keeps the instance without a heartbeat. Default: 90000, or three heartbeats if that is longer. */
  leaseDuration?: number;
  /** The home page, as a URL or as a path on this instance. Default: `/`. */
  homePageUrl?: string;
  /** The page that Eureka's dashboard links to, as a URL or as a path on this instance. Default: `homePageUrl`. */
  statusPageUrl?: string;
  /** The page for monitors such as Spring Boot Admin, as a URL or as a path on this instance. Default: none. */
  healthCheckUrl?: string;
}

export const DEFAULT_HEARTBEAT = 30_000;

export const EUREKA_STATUS = word('UP', 'DOWN', 'STARTING', 'OUT_OF_SERVICE');

const page = must(
  "an http or https URL, or a path that starts with '/'",
  (value) => typeof value === 'string' && /^(?:\/|https?:\/\/)/.test(value),
);
/** Eureka's web server refuses a path with such a name in it, and so every heartbeat. */
const segment = must(
  "a name of up to 500 characters with no slash or backslash, and not '.' or '..'",
  (value) => typeof value === 'string' && value.isWellFormed() && !/^\s*\.{0,2}\s*$|[/\\\0]|^.{501}/s.test(value),
);

const registrationFields = optionsOf<EurekaRegistration>({
  app: segment,
  port: PORT,
  securePort: PORT,
  instanceId: segment,
  hostName: must('a host name or an IP address, without a port', isHost),
  ipAddress: must('an IP address', (value) => typeof value === 'string' && isIP(value) !== 0),
  preferIpAddress: BOOLEAN,
  vipAddress: NAME,
  secureVipAddress: NAME,
  zone: NAME,
  metadata: dictionaryOf(TEXT),
  status: EUREKA_STATUS,
  isHealthy: FUNCTION,
  heartbeatInterval: DURATION,
  leaseDuration: DURATION,
  homePageUrl: page,
  statusPageUrl: page,
  healthCheckUrl: page,
});

export function urlsOf(urls: EurekaOptions['urls'] = 'http://localhost:8761/eureka'): readonly string[] {
  return splitUrls(urls);
}

export const EUREKA_OPTIONS = optionsOf<EurekaOptions>({
  ...CONNECTION_CHECKS,
  urls: serverList(urlsOf),
  refreshInterval: DURATION,
  delta: BOOLEAN,
  fetchRegistry: BOOLEAN,
  register: either(refined(registrationFields, checkRegistration), FALSE),
});

function checkRegistration(registration: EurekaRegistration, key: string): void {
  const { app, port, securePort, heartbeatInterval = DEFAULT_HEARTBEAT, leaseDuration } = registration;
  if (app === undefined) refuseSetting(`${key}.app`, 'is required');
  if ((port ?? securePort) === undefined) refuseSetting(`${key}.port`, 'is required, unless there is a securePort');
  if (leaseDuration !== undefined && leaseDuration < heartbeatInterval) {
    refuseSetting(`${key}.leaseDuration`, `must not be shorter than the heartbeatInterval of ${heartbeatInterval} ms`);
  }
}
