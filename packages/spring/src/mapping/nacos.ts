// `spring.cloud.nacos.discovery.*`.
import {
  BOOLEAN,
  decimal,
  errorAt,
  mention,
  MILLISECONDS,
  PORT,
  TEXT,
  type Entry,
  type Found,
  type Section,
} from '@feign-ts/boot';
import type { EurekaRegistration, NacosOptions, NacosRegistration } from 'feign-ts/discovery';
import { CONNECTION_KEYS, readNacosConnection } from '../remote/nacos-connection';
import { readOwnAddress } from './inetutils';

/** Each lease time, and the metadata by which Nacos is told of it. */
const LEASE_TIMES = {
  'heart-beat-timeout': 'preserved.heart.beat.timeout',
  'ip-delete-timeout': 'preserved.ip.delete.timeout',
};
/** Older manuals give the lease times in seconds. A bare number under these would be of no use as milliseconds. */
const [MIN_INTERVAL, MIN_TIMEOUT] = [100, 1000];
const REGISTRATION_KEYS = [
  'service',
  'port',
  'ip',
  'secure',
  'weight',
  'metadata',
  'instance-enabled',
  'ephemeral',
  'heart-beat-interval',
  ...Object.keys(LEASE_TIMES),
] as const;
const KEYS = [...CONNECTION_KEYS, ...REGISTRATION_KEYS, 'enabled', 'group', 'cluster-name', 'register-enabled'];
/** These keys control parts of the Java client that do not exist here, so they are skipped without a warning. */
const NEEDLESS_KEYS = [
  'watch',
  'watch-delay',
  'heart-beat.enabled',
  'log-name',
  'fail-fast',
  'failure-tolerance-enabled',
  'naming-load-cache-at-start',
] as const;

/**
 * Reads the options for finding services in Nacos, or gives `undefined` if the files do not do that. `register`
 * overrides the files' values.
 */
export function readNacos(
  root: Section,
  isAllowed: boolean,
  register: Partial<EurekaRegistration> | undefined,
): Found<NacosOptions> | undefined {
  const { warnings } = root.reading;
  const discovery = root.at('spring.cloud.nacos.discovery').claim(KEYS);
  const entry = root.at('spring.cloud.nacos.discovery', 'spring.cloud.nacos.server-addr').firstEntry();
  if (!entry || !isAllowed || discovery.get('enabled', BOOLEAN)?.value === false) return void discovery.skip();
  discovery.at(...NEEDLESS_KEYS).skip();
  const options: NacosOptions = {
    ...readNacosConnection(root, 'discovery'),
    group: discovery.get('group', TEXT)?.value,
    cluster: discovery.get('cluster-name', TEXT)?.value,
  };
  const registers = discovery.get('register-enabled', BOOLEAN);
  if (register && registers?.value !== false)
    return { value: { ...options, register: readRegistration(root, discovery, register, entry) }, entry };
  const unused = discovery.at(...REGISTRATION_KEYS).skip() ?? registers?.entry;
  if (register) warnings.add(registers!.entry, 'is false, so this process is not registered');
  else if (unused && registers?.value !== false)
    warnings.noEffect(unused, "this process is registered in Nacos only with the option 'register'");
  return { value: options, entry };
}

function readRegistration(
  root: Section,
  discovery: Section,
  given: Partial<EurekaRegistration>,
  entry: Entry,
): NacosRegistration {
  const service = given.app ?? (discovery.get('service', TEXT) ?? root.get('spring.application.name', TEXT))?.value;
  if (service === undefined)
    throw errorAt(entry, 'needs spring.application.name, or the option register.app, to register this process');
  const lease = readLeaseTimes(root, discovery);
  const registration = {
    service,
    port:
      given.securePort ?? given.port ?? (discovery.get('port', PORT) ?? root.get('server.port', PORT))?.value ?? 8080,
    ipAddress: given.ipAddress ?? discovery.get('ip', TEXT)?.value ?? readOwnAddress(root),
    secure: given.securePort !== undefined || discovery.get('secure', BOOLEAN)?.value,
    weight: discovery.get('weight', decimal(0, 10_000))?.value,
    enabled: discovery.get('instance-enabled', BOOLEAN)?.value,
    ephemeral: discovery.get('ephemeral', BOOLEAN)?.value,
    heartbeatInterval: given.heartbeatInterval ?? lease.interval,
    isHealthy: given.isHealthy,
    metadata: {
      'preserved.register.source': 'SPRING_CLOUD',
      ...lease.metadata,
      ...discovery.record('metadata'),
      ...(given.zone && { zone: given.zone }),
      ...given.metadata,
    },
  };
  discovery.at(...REGISTRATION_KEYS).skip();
  return registration;
}

function readLeaseTimes(root: Section, discovery: Section): { interval?: number; metadata: Record<string, string> } {
  function read(key: string, min: number, max = Infinity): Found<number> | undefined {
    const time = discovery.get(key, MILLISECONDS);
    if (!time || time.value >= min || time.value * 1000 > max || /[a-z]/i.test(discovery.get(key, TEXT)!.value))
      return time;
    root.reading.warnings.add(
      time.entry,
      'is too short for milliseconds, and is read as seconds. Write it in milliseconds',
    );
    return { ...time, value: time.value * 1000 };
  }
  const timeouts = Object.entries(LEASE_TIMES).flatMap(([key, name]) => {
    const time = read(key, MIN_TIMEOUT);
    return time ? [{ name, ...time }] : [];
  });
  const interval = read('heart-beat-interval', MIN_INTERVAL, Math.min(...timeouts.map(({ value }) => value)));
  for (const { value, entry } of timeouts)
    if (interval && value < interval.value)
      throw errorAt(entry, `is shorter than ${mention(interval.entry)}, which Nacos refuses`);
  return {
    interval: interval?.value,
    metadata: Object.fromEntries(timeouts.map(({ name, value }) => [name, String(value)])),
  };
}
