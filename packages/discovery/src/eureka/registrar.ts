import { once } from '@feign-ts/base';
import { fieldsOf, textOf, type Cluster, type RegistryRequest, type RegistryServer } from '@feign-ts/registry';
import type { Claim, Registrar } from '../shared/lease';
import { ADVICE_FOR_WRITES } from './advice';
import { DEFAULT_HEARTBEAT, type EurekaRegistration, type EurekaStatus } from './options';
import { ownRecord } from './own-record';

/** Eureka accepts a direct change between these two statuses but ignores it. So such a change goes through DOWN. */
const STICKY: readonly string[] = ['UP', 'OUT_OF_SERVICE'];
/** Eureka's cache and a caller's fetch take 30 s each, and LoadBalancer's cache 35 s. */
const NOTICE_TIME = 95_000;

type Context = Pick<RegistryRequest, 'clock' | 'signal'>;

/** What a server holds of this process. */
interface Held {
  readonly status: string | undefined;
  /** The status that an operator has set. */
  readonly override: string | undefined;
  readonly changedAt: number;
}

export function eurekaRegistrar(
  cluster: Cluster,
  options: EurekaRegistration,
  statusNow: () => EurekaStatus,
): Registrar {
  // The machine's address is read only when it is needed.
  const record = once(() => ownRecord(options));
  const appPath = `/apps/${segment(options.app.toUpperCase())}`;
  const instancePath = (): string => `${appPath}/${segment(record().instanceId)}`;
  const statusOf = ({ isServing }: Claim): EurekaStatus => (isServing || statusNow() !== 'UP' ? statusNow() : 'DOWN');
  /** The statuses that Eureka may have from us now. A failed write may still have arrived. */
  let mayHold = new Set<string>();
  /** The time of our last record. It is later than the claim's if an earlier run's clock was ahead. */
  let stamp = 0;

  const send = (server: RegistryServer, request: RegistryRequest): Promise<number> =>
    server.exchange({ advice: ADVICE_FOR_WRITES, ...request }, ({ status }) => status);

  async function post(server: RegistryServer, wanted: string, context: Context): Promise<void> {
    const isBlocked = STICKY.includes(wanted) && STICKY.some((each) => each !== wanted && mayHold.has(each));
    for (const status of isBlocked ? ['DOWN', wanted] : [wanted]) {
      const instance = { ...record(), status, lastUpdatedTimestamp: `${stamp}`, lastDirtyTimestamp: `${stamp}` };
      mayHold.add(status);
      await send(server, { method: 'POST', path: appPath, json: { instance }, ...context });
      mayHold = new Set([status]);
    }
  }

  /** This read passes no cache. It gives `undefined` where it is not offered, as behind some gateways. */
  function read(server: RegistryServer, context: Context): Promise<Held | undefined> {
    return server.exchange({ path: instancePath(), accept: [403, 404, 405], ...context }, async (reply) => {
      if (reply.status !== 200) return undefined;
      const instance = fieldsOf(fieldsOf(await reply.json()).instance);
      const override = textOf(instance.overriddenStatus ?? instance.overriddenstatus);
      return {
        status: textOf(instance.status),
        override: override === 'UNKNOWN' ? undefined : override,
        changedAt: Number(instance.lastDirtyTimestamp),
      };
    });
  }

  /** Eureka answers 204 also where it keeps what it had, so the record is read back. */
  async function write(server: RegistryServer, wanted: string, context: Context): Promise<string | void> {
    for (let isFirst = true; ; isFirst = false) {
      await post(server, wanted, context);
      const held = await read(server, context);
      // An older record comes from a peer that has not heard of the write yet.
      if (!held?.status || held.changedAt < stamp) return;
      const isOurs = !(held.changedAt > stamp);
      if (isOurs && held.status === wanted) return;
      if (isOurs && held.override) return `an operator has set its status to ${held.override}`;
      if (!isFirst)
        throw new Error(
          `${server.label}: it keeps the status ${held.status}. Does another process have the same instanceId?`,
        );
      mayHold.add(held.status);
      if (!isOurs) stamp = held.changedAt + 1;
    }
  }

  return {
    system: 'Eureka',
    name: options.app.toUpperCase(),
    ports: [options.port, options.securePort].filter((port) => port !== undefined),
    heartbeatInterval: options.heartbeatInterval ?? DEFAULT_HEARTBEAT,
    noticeTime: NOTICE_TIME,
    isHealthy: options.isHealthy,
    write(claim, clock, signal) {
      stamp = Math.max(stamp + 1, claim.changedAt);
      return cluster.attempt(signal, (server) => write(server, statusOf(claim), { clock, signal }));
    },
    renew: (claim, clock, signal) =>
      cluster.attempt(signal, async (server) => {
        const status = statusOf(claim);
        const path = `${instancePath()}?status=${status}&lastDirtyTimestamp=${stamp}`;
        if ((await send(server, { method: 'PUT', path, accept: [404], clock, signal })) === 404) return false;
        // An operator who lifts an override may set UP, whatever the process has said.
        const held = status === 'UP' ? undefined : await read(server, { clock, signal });
        return held?.status !== 'UP' || held.override !== undefined;
      }),
    async remove(clock, signal) {
      await cluster.onAll(async (server) => {
        // Removing the record would also remove the override, and a restart would then put the instance in service.
        const { override } = (await read(server, { clock, signal })) ?? {};
        if (override && override !== 'UP') return post(server, 'DOWN', { clock, signal });
        await send(server, { method: 'DELETE', path: instancePath(), accept: [404], clock, signal });
      });
    },
  };
}

/** Colons stay, as Spring's clients send them. */
function segment(text: string): string {
  return encodeURIComponent(text).replaceAll('%3A', ':');
}
