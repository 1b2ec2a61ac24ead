// `spring.cloud.consul.*`.
import type { ConsulOptions } from 'feign-ts/discovery';
import type { Found } from '../keys/entry';
import { ADDRESS, BOOLEAN, oneOf, PORT, TEXT, withScheme } from '../keys/kinds';
import type { Section } from '../keys/section';

const KEYS = [
  'enabled',
  'host',
  'port',
  'scheme',
  'discovery.enabled',
  'discovery.acl-token',
  'discovery.default-query-tag',
  'discovery.instance-zone',
];

/** `undefined` if the files do not find services in Consul. */
export function readConsul(root: Section, isAllowed: boolean): Found<ConsulOptions> | undefined {
  const consul = root.at('spring.cloud.consul').claim(KEYS);
  // Consul as a store of configuration is none of our business.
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
  // Instances that fail their checks are never called, whatever this key says.
  const passing = consul.get('discovery.query-passing', BOOLEAN);
  if (passing?.value === false)
    root.reading.warnings.noEffect(passing.entry, 'only passing instances are called. Remove it');
  const token = consul.at('token', 'discovery.acl-token').value(TEXT)?.value;
  return { value: { url: url.href, token, tags: consul.list('discovery.default-query-tag', TEXT)?.value }, entry };
}
