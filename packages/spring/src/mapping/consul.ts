// `spring.cloud.consul.*`.
import { ADDRESS, BOOLEAN, oneOf, PORT, TEXT, withScheme, type Found, type Section } from '@feign-ts/boot';
import type { ConsulOptions } from 'feign-ts/discovery';

const KEYS = [
  'enabled',
  'host',
  'port',
  'scheme',
  'path',
  'discovery.enabled',
  'discovery.acl-token',
  'discovery.default-query-tag',
  'discovery.instance-zone',
  'discovery.server-list-query-tags.*',
  'discovery.consistency-mode',
];
const CONSISTENCY = oneOf({ DEFAULT: {}, STALE: { stale: true }, CONSISTENT: { consistent: true } });

/** The options as plain data. */
export interface ConsulKeys extends ConsulOptions {
  readonly tags: readonly string[] | undefined;
  /** The tags of single services, by the service's name in lower case. They take the place of `tags`. */
  readonly tagsByService: readonly (readonly [string, readonly string[]])[];
}

export function consulOptionsOf({ tagsByService, ...options }: ConsulKeys): ConsulOptions {
  const own = new Map(tagsByService);
  return own.size === 0
    ? options
    : { ...options, tags: (service) => own.get(service.toLowerCase()) ?? options.tags ?? [] };
}

/** Reads Consul's options. It gives `undefined` if the files do not use Consul to find services. */
export function readConsul(root: Section, isAllowed: boolean): Found<ConsulKeys> | undefined {
  const consul = root.at('spring.cloud.consul').claim(KEYS);
  // Settings are not read from Consul, so its `config` keys are skipped without a warning.
  consul.at('config').skip();
  const entry = consul.at('host', 'port', 'scheme', 'discovery', 'enabled').firstEntry();
  if (
    !entry ||
    !isAllowed ||
    ['enabled', 'discovery.enabled'].some((key) => consul.get(key, BOOLEAN)?.value === false)
  ) {
    consul.skip();
    return undefined;
  }
  const scheme = consul.get('scheme', oneOf({ http: 'http', https: 'https' }))?.value;
  const address = withScheme(consul.get('host', ADDRESS)?.value ?? 'localhost', scheme);
  const url = new URL(address);
  url.port = String(consul.get('port', PORT)?.value ?? /:(\d+)\/?$/.exec(address)?.[1] ?? 8500);
  url.pathname = consul.get('path', TEXT)?.value ?? url.pathname;
  // Instances that fail their checks are never called, whatever this key says.
  const passing = consul.get('discovery.query-passing', BOOLEAN);
  if (passing?.value === false)
    root.reading.warnings.noEffect(passing.entry, 'only passing instances are called. Remove it');
  const token = consul.at('token', 'discovery.acl-token').value(TEXT)?.value;
  const tags = consul.list('discovery.default-query-tag', TEXT)?.value;
  const tagsByService = consul
    .at('discovery.server-list-query-tags')
    .children()
    .map(([name, own]) => [name.toLowerCase(), own.items(TEXT).map(({ value }) => value)] as const);
  const consistency = consul.get('discovery.consistency-mode', CONSISTENCY)?.value;
  return { value: { url: url.href, token, tags, tagsByService, ...consistency }, entry };
}
