import { dataOf, fieldsOf, type NacosCall, type NacosServers } from '@feign-ts/registry';
import { isIPv6 } from 'node:net';
import type { Registrar } from '../shared/lease';
import { externalAddress } from '../shared/own-address';
import { DEFAULT_CLUSTER, serviceParameters } from './instances';
import type { NacosOptions, NacosRegistration } from './options';

const USUAL_HEARTBEAT = 5000;
/** Nacos tells Java's clients within a moment, and LoadBalancer's cache takes 35 s. */
const NOTICE_TIME = 40_000;
// Both versions answer a heartbeat with 200, and say in a code whether they know the instance.
const [V1_KNOWN, V1_FORGOTTEN, V3_FORGOTTEN] = [10_200, 20_404, 21_003];
const [V1_PATH, V3_PATH] = ['/v1/ns/instance', '/v3/client/ns/instance'];

export function nacosRegistrar(servers: NacosServers, options: NacosOptions, own: NacosRegistration): Registrar {
  const { service, ipAddress = externalAddress(), weight = 1, enabled = true, ephemeral = true } = own;
  const { heartbeatInterval = USUAL_HEARTBEAT } = own;
  const identity = new URLSearchParams({
    ...serviceParameters(options, service),
    ip: isIPv6(ipAddress) ? `[${ipAddress}]` : ipAddress,
    port: String(own.port),
    clusterName: options.cluster ?? DEFAULT_CLUSTER,
    ephemeral: String(ephemeral),
  });
  const metadata = JSON.stringify({
    ...leaseTimes(heartbeatInterval),
    ...own.metadata,
    ...(own.secure && { secure: 'true' }),
  });
  // The identity goes in the query, because Nacos uses the query to forward a request to the server that owns the
  // instance.
  const form = new URLSearchParams({ weight: String(weight), enabled: String(enabled), healthy: 'true', metadata });

  const change = (method: string, body?: URLSearchParams): NacosCall<void>[] => [
    {
      method,
      path: `${V1_PATH}?${identity}`,
      form: body,
      async read(reply) {
        if ((await reply.text(2 ** 20)).trim() !== 'ok') throw new Error('the reply does not look like one from Nacos');
      },
    },
    { method, path: `${V3_PATH}?${identity}`, form: body, read: async (reply) => void dataOf(await reply.json()) },
  ];
  const heartbeat: NacosCall<boolean>[] = [
    {
      method: 'PUT',
      path: `${V1_PATH}/beat?${identity}`,
      async read(reply) {
        const { code } = fieldsOf(await reply.json());
        if (code !== V1_KNOWN && code !== V1_FORGOTTEN)
          throw new Error('the reply to a heartbeat has an unexpected code');
        return code === V1_KNOWN;
      },
    },
    {
      method: 'POST',
      path: `${V3_PATH}?${identity}&heartBeat=true`,
      read: async (reply) => dataOf(await reply.json(), V3_FORGOTTEN) !== undefined,
    },
  ];

  return {
    system: 'Nacos',
    name: service,
    ports: [own.port],
    heartbeatInterval,
    noticeTime: NOTICE_TIME,
    isHealthy: own.isHealthy,
    write: ({ isServing }, clock, signal) =>
      servers.call(isServing ? change('POST', form) : change('DELETE'), clock, signal),
    renew: async ({ isServing }, clock, signal) => !ephemeral || !isServing || servers.call(heartbeat, clock, signal),
    remove: (clock, signal) => servers.call(change('DELETE'), clock, signal),
  };
}

/**
 * Nacos expects a heartbeat every 5 s. A slower heartbeat needs longer timeouts, which are set through the metadata.
 */
function leaseTimes(interval: number): Record<string, string> {
  if (interval <= USUAL_HEARTBEAT) return {};
  const beats = (count: number): string => String(Math.ceil(count * interval));
  return {
    'preserved.heart.beat.interval': beats(1),
    'preserved.heart.beat.timeout': beats(3),
    'preserved.ip.delete.timeout': beats(6),
  };
}
