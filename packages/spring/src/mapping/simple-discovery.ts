// The fixed lists of `spring.cloud.discovery.client.simple`.
import {
  ADDRESS,
  BOOLEAN,
  decimal,
  errorAt,
  HTTP_URL,
  PORT,
  TEXT,
  together,
  withScheme,
  type Found,
  type Section,
} from '@feign-ts/boot';
import type { InstanceAddress } from 'feign-ts';
import type { OptionsBuilder } from './levels';

const INSTANCE_KEYS = ['uri', 'host', 'port', 'secure', 'instance-id', 'service-id', 'metadata.*'];

export function readSimpleDiscovery(root: Section, levels: OptionsBuilder): void {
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
  const given = withoutPath(section) ?? (host && withScheme(port ? `${host}:${port}` : host));
  if (!given) throw errorAt(entry, "belongs to an instance that needs a 'uri', or a 'host'");
  // As in Spring, either `secure` or the scheme is enough to ask for TLS.
  const url = section.get('secure', BOOLEAN)?.value ? given.replace(/^http:/i, 'https:') : given;

  const id = section.get('instance-id', TEXT)?.value;
  const metadata = section.record('metadata');
  const weight = section.get('metadata.weight', decimal(0, 1e9))?.value;
  if (id === undefined && Object.keys(metadata).length === 0) return { value: url, entry };
  return { value: { url, metadata, ...(id !== undefined && { id }), ...(weight !== undefined && { weight }) }, entry };
}

/** Spring takes only the scheme, the host and the port. */
function withoutPath(section: Section): string | undefined {
  const uri = section.get('uri', HTTP_URL);
  const [, origin, path] = /^(.*?:\/\/(?:.*@)?[^/]*)(.*)$/.exec(uri?.value ?? '') ?? [];
  if (!path || path === '/') return uri?.value;
  section.reading.warnings.add(
    uri!.entry,
    "has a path, which is left out as in Spring. Give it to @FeignClient as 'path'",
  );
  return origin;
}
