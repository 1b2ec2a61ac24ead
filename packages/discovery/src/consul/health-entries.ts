import { fieldsOf, itemsOf, metadataOf, textOf } from '@feign-ts/registry';
import { urlOf, withoutAddress, type AddressOrFault } from '../shared/listing';

/** Reads the reply to `/v1/health/service/{name}`. */
export function readHealth(reply: unknown, secure: boolean | undefined): AddressOrFault[] {
  if (!Array.isArray(reply)) throw new Error('the reply is not a list of instances');
  return reply.map((entry) => readEntry(entry, secure));
}

function readEntry(entry: unknown, secure: boolean | undefined): AddressOrFault {
  const node = fieldsOf(fieldsOf(entry).Node);
  const service = fieldsOf(fieldsOf(entry).Service);
  // A service's ID is unique only on its node.
  const id = textOf(service.ID) && [textOf(node.Node), service.ID].filter(Boolean).join('/');
  const metadata = { ...tagsAsMetadata(service.Tags), ...metadataOf(service.Meta) };
  const host = textOf(service.Address) ?? node.Address;
  const url = urlOf(secure ?? metadata.secure?.toLowerCase() === 'true', host, service.Port);
  if (!url) return withoutAddress(id);
  const zones = [
    metadata.zone,
    fieldsOf(service.Locality).Zone,
    fieldsOf(node.Locality).Zone,
    fieldsOf(node.Meta).zone,
  ];
  const { Passing: weight } = fieldsOf(service.Weights);
  return { id, url, zone: zones.map(textOf).find(Boolean), weight: typeof weight === 'number' ? weight : 1, metadata };
}

/** Older Spring services keep their metadata in tags such as `key=value`. A tag without `=` is both key and value. */
function tagsAsMetadata(tags: unknown): Record<string, string> {
  const pairs = itemsOf(tags).flatMap((tag) => {
    const [name, value = name] = textOf(tag)?.split(/=(.*)/s) ?? [];
    return name ? [[name, value]] : [];
  });
  return Object.fromEntries(pairs) as Record<string, string>;
}
