// `eureka.client.*` and `eureka.instance.*`.
import { BOOLEAN, errorAt, HTTP_URL, oneOf, PORT, SECONDS, TEXT, type Kind, type Section } from '@feign-ts/boot';
import { ConfigError } from 'feign-ts';
import type { EurekaOptions, EurekaRegistration } from 'feign-ts/discovery';
import { isIP } from 'node:net';
import { readOwnAddress } from './inetutils';

const CLIENT_KEYS = [
  ...['enabled', 'service-url.defaultZone', 'register-with-eureka', 'fetch-registry', 'disable-delta', 'region'],
  ...['registry-fetch-interval-seconds', 'eureka-server-connect-timeout-seconds', 'eureka-server-read-timeout-seconds'],
];

function textThat(expected: string, fits: (text: string) => unknown): Kind<string> {
  return { expected, parse: (text) => (fits(text) ? text : undefined) };
}
const PAGE = textThat("a URL, or a path that starts with '/'", (text) => /^(?:\/|https?:\/\/)/.test(text));

/** For each field, its kind and its keys below `eureka.instance`. The first that is set wins. */
const REGISTRATION: { [Field in keyof EurekaRegistration]?: [Kind<EurekaRegistration[Field]>, ...string[]] } = {
  app: [TEXT, 'appname'],
  instanceId: [TEXT, 'instance-id'],
  hostName: [textThat('a host name or an IP address', (text) => /^[\w.-]+$/.test(text) || isIP(text)), 'hostname'],
  ipAddress: [textThat('an IP address', isIP), 'ip-address'],
  preferIpAddress: [BOOLEAN, 'prefer-ip-address'],
  port: [PORT, 'non-secure-port'],
  securePort: [PORT, 'secure-port'],
  vipAddress: [TEXT, 'virtual-host-name'],
  secureVipAddress: [TEXT, 'secure-virtual-host-name'],
  heartbeatInterval: [SECONDS, 'lease-renewal-interval-in-seconds'],
  leaseDuration: [SECONDS, 'lease-expiration-duration-in-seconds'],
  status: [oneOf({ UP: 'UP', DOWN: 'DOWN', STARTING: 'STARTING', OUT_OF_SERVICE: 'OUT_OF_SERVICE' }), 'initial-status'],
  homePageUrl: [PAGE, 'home-page-url', 'home-page-url-path'],
  statusPageUrl: [PAGE, 'status-page-url', 'status-page-url-path'],
  healthCheckUrl: [PAGE, 'health-check-url', 'health-check-url-path'],
};
const INSTANCE_KEYS = [
  ...Object.values(REGISTRATION).flatMap(([, ...keys]) => keys),
  ...['metadata-map', 'secure-port-enabled', 'non-secure-port-enabled'],
];

/**
 * Reads Eureka's options, or gives `undefined` if the files do not use Eureka. `register` overrides the files' values.
 */
export function readEureka(
  root: Section,
  isAllowed: boolean,
  register: Partial<EurekaRegistration> | undefined,
): EurekaOptions | undefined {
  const { warnings } = root.reading;
  const client = root.at('eureka.client').claim(CLIENT_KEYS);
  const instance = root.at('eureka.instance').claim(INSTANCE_KEYS);
  const enabled = client.get('enabled', BOOLEAN);
  if (!isAllowed || enabled?.value === false || !(register ?? client.firstEntry() ?? instance.firstEntry())) {
    if (register && enabled?.value === false)
      warnings.add(enabled.entry, 'is false, so this process is not registered');
    client.skip();
    instance.skip();
    return undefined;
  }

  const registers = client.get('register-with-eureka', BOOLEAN);
  const options: EurekaOptions = {
    urls: readUrls(client),
    fetchRegistry: client.get('fetch-registry', BOOLEAN)?.value,
    refreshInterval: client.get('registry-fetch-interval-seconds', SECONDS)?.value,
    delta: !client.get('disable-delta', BOOLEAN)?.value,
    connectTimeout: client.get('eureka-server-connect-timeout-seconds', SECONDS)?.value,
    readTimeout: client.get('eureka-server-read-timeout-seconds', SECONDS)?.value,
  };
  if (register && registers?.value !== false)
    return { ...options, register: readRegistration(root, instance, register) };

  const unused = instance.skip() ?? registers?.entry;
  if (register) warnings.add(registers!.entry, 'is false, so this process is not registered');
  else if (unused && registers?.value !== false) {
    warnings.noEffect(
      unused,
      "this process is registered, by the keys of eureka.instance, only with the option 'register'",
    );
  }
  return options;
}

function readUrls(client: Section): string[] | undefined {
  const region = client.get('region', TEXT)?.value ?? 'us-east-1';
  const urlsOf = (zone: string): string[] => client.at('service-url').list(zone, HTTP_URL)?.value ?? [];
  const ofZones = (client.at('availability-zones').list(region, TEXT)?.value ?? []).flatMap(urlsOf);
  const usual = urlsOf('defaultZone');
  const urls = (ofZones.length > 0 ? ofZones : usual).map((url) => new URL(url));
  return urls.length > 0 ? urls.map(String) : undefined;
}

function readRegistration(root: Section, instance: Section, given: Partial<EurekaRegistration>): EurekaRegistration {
  const fields: Record<string, unknown> = {};
  for (const [field, [kind, ...keys]] of Object.entries(REGISTRATION)) {
    fields[field] = given[field as keyof EurekaRegistration];
    for (const key of keys) {
      fields[field] ??= instance.get<unknown>(key, kind)?.value;
      instance.at(key).skip();
    }
  }
  const read = fields as Partial<EurekaRegistration>;
  const name = given.app ?? root.get('spring.application.name', TEXT)?.value;
  const app = read.app ?? name;
  if (app === undefined) {
    throw new ConfigError(
      'registering needs spring.application.name, eureka.instance.appname or the option register.app',
      { key: 'spring.application.name' },
    );
  }
  const { leaseDuration = Infinity, heartbeatInterval = 30_000 } = read;
  const lease = instance.at('lease-expiration-duration-in-seconds').firstEntry();
  if (lease && leaseDuration < heartbeatInterval)
    throw errorAt(lease, 'must not be shorter than lease-renewal-interval-in-seconds');

  const serverPort = (): number => given.port ?? root.get('server.port', PORT)?.value ?? 8080;
  const isPlain = instance.get('non-secure-port-enabled', BOOLEAN)?.value !== false;
  const isSecure = instance.get('secure-port-enabled', BOOLEAN)?.value === true;
  return {
    ...given,
    ...read,
    app,
    ipAddress: read.ipAddress ?? readOwnAddress(root),
    vipAddress: read.vipAddress ?? name,
    secureVipAddress: read.secureVipAddress ?? name,
    port: isPlain ? (read.port ?? serverPort()) : given.port,
    securePort: isSecure ? (read.securePort ?? serverPort()) : given.securePort,
    metadata: { ...instance.record('metadata-map'), ...given.metadata },
  };
}
