// Every server is told, since with the v1 API off the servers of a cluster do not pass a registration on.
import type { NacosServers, RegistryServer } from '@feign-ts/registry';
import type { Clock } from 'feign-ts';
import { setMaxListeners } from 'node:events';
import type { Registrar } from '../shared/lease';
import { workerName } from '../shared/worker';
import { asking, type Ask } from './instances';
import { leaseTimesOf } from './lease-times';
import type { NacosOptions, NacosRegistration } from './options';
import { OwnRecord } from './own-record';

/** Nacos tells Java's clients within a moment, and LoadBalancer's cache takes 35 s. */
const NOTICE_TIME = 40_000;
/** How often Nacos looks for leases that have lapsed. */
const CHECK_INTERVAL = 5000;
/** How long a removal waits for the other servers once one has taken it. */
const STRAGGLER_TIME = 1000;

type Work = (ask: Ask, server: RegistryServer) => Promise<void>;

export function nacosRegistrar(servers: NacosServers, options: NacosOptions, own: NacosRegistration): Registrar {
  const { ephemeral = true } = own;
  const { heartbeatInterval, lapse, metadata } = leaseTimesOf(own);
  const record = new OwnRecord(options, { ...own, metadata });
  // Workers share a port, and so a record. One that does not serve only falls silent.
  const isShared = workerName() !== undefined;
  let isServing = true;
  /** Whether each server was last told that this process serves. A server that may have missed a write is not in it. */
  const told = new Map<RegistryServer, boolean>();
  const renewals = new Map<RegistryServer, Promise<void>>();

  /** `first` resolves with the first success, so that a server that hangs holds nothing up. */
  function onAll(work: Work, clock: Clock, signal: AbortSignal): { first: Promise<void>; all: Promise<unknown> } {
    setMaxListeners(0, signal);
    let succeed: () => void;
    const all = servers.cluster.onAll((server) =>
      work(asking(servers, server, clock, signal), server).then(() => succeed()),
    );
    const first = new Promise<void>((resolve, reject) => {
      succeed = resolve;
      all.catch(reject);
    });
    return { first, all };
  }

  const write: Work = async (ask, server) => {
    const state = isServing;
    told.delete(server);
    if (state || !isShared) await record.write(ask, state);
    told.set(server, state);
  };

  const renew: Work = async (ask, server) => {
    // A heartbeat would make the record healthy, so one that does not serve is kept by writing it again.
    const isHeld = told.get(server) === isServing && (!ephemeral || (isServing && (await record.beat(ask))));
    if (!isHeld) await write(ask, server);
  };

  /** A server that has not answered the last heartbeat gets no second one. */
  const renewOnce: Work = (ask, server) => {
    if (!renewals.has(server))
      renewals.set(
        server,
        renew(ask, server).finally(() => renewals.delete(server)),
      );
    return renewals.get(server)!;
  };

  return {
    system: 'Nacos',
    name: own.service,
    ports: [own.port],
    heartbeatInterval,
    noticeTime: NOTICE_TIME + (isShared && ephemeral ? lapse + CHECK_INTERVAL : 0),
    isHealthy: own.isHealthy,
    write(claim, clock, signal) {
      isServing = claim.isServing;
      return onAll(write, clock, signal).first;
    },
    renew: (_claim, clock, signal) => onAll(renewOnce, clock, signal).first.then(() => true),
    async remove(clock, signal) {
      if (isShared) return;
      const stragglers = new AbortController();
      const { first, all } = onAll((ask) => record.remove(ask), clock, AbortSignal.any([signal, stragglers.signal]));
      await first;
      const timer = clock.setTimer(() => stragglers.abort(), STRAGGLER_TIME);
      await all.finally(() => clock.clearTimer(timer));
    },
  };
}
