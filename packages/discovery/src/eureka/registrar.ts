import type { Cluster, RegistryRequest } from '@feign-ts/registry';
import type { Registrar } from '../shared/lease';
import { DEFAULT_HEARTBEAT, type EurekaRegistration, type EurekaStatus } from './options';
import { ownRecord } from './own-record';

/** Eureka accepts a direct change between these two statuses but ignores it. So such a change goes through DOWN. */
const STICKY: readonly EurekaStatus[] = ['UP', 'OUT_OF_SERVICE'];

export function eurekaRegistrar(
  cluster: Cluster,
  options: EurekaRegistration,
  statusNow: () => EurekaStatus,
): Registrar {
  const record = ownRecord(options);
  const appPath = `/apps/${segment(record.app)}`;
  const instancePath = `${appPath}/${segment(record.instanceId)}`;
  const send = (request: RegistryRequest): Promise<number> =>
    cluster.attempt(request.signal, (server) => server.exchange(request, ({ status }) => status));
  /**
   * The statuses that Eureka may have now. An earlier run may have left UP, and a failed write may still have arrived.
   */
  let mayHold = new Set<EurekaStatus>(['UP']);

  return {
    system: 'Eureka',
    name: record.app,
    heartbeatInterval: options.heartbeatInterval ?? DEFAULT_HEARTBEAT,
    async write(clock, signal, changedAt) {
      const wanted = statusNow();
      const isBlocked = STICKY.includes(wanted) && STICKY.some((each) => each !== wanted && mayHold.has(each));
      const stamp = String(changedAt);
      for (const status of isBlocked ? (['DOWN', wanted] as const) : [wanted]) {
        const json = { instance: { ...record, status, lastUpdatedTimestamp: stamp, lastDirtyTimestamp: stamp } };
        mayHold.add(status);
        await send({ method: 'POST', path: appPath, json, clock, signal });
        mayHold = new Set([status]);
      }
    },
    async renew(clock, signal, changedAt) {
      const path = `${instancePath}?status=${statusNow()}&lastDirtyTimestamp=${changedAt}`;
      return (await send({ method: 'PUT', path, accept: [404], clock, signal })) !== 404;
    },
    async remove(clock, signal) {
      await send({ method: 'DELETE', path: instancePath, accept: [404], clock, signal });
    },
  };
}

/** Colons stay, as Spring's clients send them. */
function segment(text: string): string {
  return encodeURIComponent(text).replaceAll('%3A', ':');
}
