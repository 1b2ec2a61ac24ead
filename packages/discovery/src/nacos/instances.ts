import type { Fields } from '@feign-ts/base';
import {
  dataOf,
  fieldsOf,
  metadataOf,
  textOf,
  type NacosCall,
  type NacosServers,
  type RegistryServer,
} from '@feign-ts/registry';
import type { Clock } from 'feign-ts';
import { urlOf, withoutAddress, type AddressOrFault } from '../shared/listing';
import { clustersOf, type NacosOptions } from './options';

export const DEFAULT_CLUSTER = 'DEFAULT';
/** Asks the v3 API for all clusters. An empty text would mean only DEFAULT, but a comma means a list with no names. */
const ALL_CLUSTERS = ',';

/** The parameters that name a service, in both versions of the API. */
export function serviceParameters(
  { namespace, group = 'DEFAULT_GROUP' }: NacosOptions,
  service: string,
): Record<string, string> {
  const [, groupName = group, serviceName = service] = /^(.+?)@@(.+)$/s.exec(service) ?? [];
  return { serviceName, groupName, namespaceId: namespace || 'public' };
}

/** Sends a call to one server. */
export type Ask = <T>(versions: readonly NacosCall<T>[]) => Promise<T>;

export function asking(servers: NacosServers, server: RegistryServer, clock: Clock, signal: AbortSignal): Ask {
  return (versions) => servers.callAt(server, versions, clock, signal);
}

/** Nacos leaves disabled instances out. The v1 API comes first, since only it promises to list every cluster. */
export async function listRecords(
  ask: Ask,
  options: NacosOptions,
  service: string,
): Promise<{ records: Fields[]; isV3: boolean }> {
  const wanted = clustersOf(options).join();
  const query = (more: Record<string, string>): URLSearchParams =>
    new URLSearchParams({ ...serviceParameters(options, service), ...more });
  let isV3 = false;
  const v1: NacosCall<Fields[]> = {
    path: `/v1/ns/instance/list?${query({ clusters: wanted, healthyOnly: 'false' })}`,
    read: async (reply) => recordsOf(fieldsOf(await reply.json()).hosts),
  };
  const v3 = (clusterName: string): NacosCall<Fields[]> => ({
    path: `/v3/client/ns/instance/list?${query({ clusterName })}`,
    read: async (reply) => ((isV3 = true), recordsOf(dataOf(await reply.json()))),
  });
  let records = await ask([v1, v3(wanted || ALL_CLUSTERS)]);
  if (isV3 && !wanted && records.length === 0) {
    // A future Nacos may read the comma differently, so an empty result is checked by naming the known clusters.
    const known = new Set([DEFAULT_CLUSTER, options.cluster ?? DEFAULT_CLUSTER]);
    records = await ask([v1, v3([...known].join())]);
  }
  return { records, isV3 };
}

function recordsOf(list: unknown): Fields[] {
  if (!Array.isArray(list)) throw new Error('the reply is not a list of instances');
  return list.map(fieldsOf);
}

export function takesCalls({ healthy, enabled, weight }: Fields): boolean {
  return healthy !== false && enabled !== false && (typeof weight !== 'number' || weight > 0);
}

export function findingOf(
  { instanceId, ip, port, weight, clusterName, metadata: given }: Fields,
  ownCluster: string | undefined,
): AddressOrFault {
  const cluster = textOf(clusterName) ?? DEFAULT_CLUSTER;
  const metadata: Record<string, string> = { 'nacos.cluster': cluster, ...metadataOf(given) };
  const url = urlOf(metadata.secure?.toLowerCase() === 'true', textOf(ip)?.replace(/^\[(.*)]$/, '$1'), port);
  if (!url) return withoutAddress(textOf(instanceId));
  return {
    id: textOf(instanceId) ?? `${ip}#${port}#${cluster}`,
    url,
    weight: typeof weight === 'number' ? weight : 1,
    priority: ownCluster === undefined || cluster === ownCluster ? 0 : 1,
    metadata,
  };
}
