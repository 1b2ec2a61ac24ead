import { enforce, refuseSetting } from '@feign-ts/core';
import { ConfigError, type DiscoveryContext, type PushedDiscovery } from 'feign-ts';
import { Cluster } from './cluster';
import { Lease } from './lease';
import { EUREKA_OPTIONS, EUREKA_STATUS, type EurekaOptions, type EurekaStatus } from './options';
import { RegistryFeed } from './registry-feed';

/** What `eureka` gives: a `discovery` for `createFeign`. */
export interface EurekaDiscovery extends PushedDiscovery {
  /**
   * Changes the registered status, and resolves once Eureka has it. If it rejects, the next heartbeat carries the
   * change. Before registration has begun it sets the status to start with.
   */
  setStatus(status: EurekaStatus): Promise<void>;
}

/** Finds services in Eureka by VIP or application name, and with `register` lets others find this process. */
export function eureka(options: EurekaOptions = {}): EurekaDiscovery {
  enforce(EUREKA_OPTIONS, options, 'eureka');
  const { refreshInterval = 30_000, delta = true, fetchRegistry = true } = options;
  const registration = options.register || undefined;
  const cluster = new Cluster(options);
  /** Several runtimes may share this object. The last to close ends the lease. */
  const runtimes = new Set<DiscoveryContext>();
  let status = registration?.status ?? 'UP';
  let lease: Lease | undefined;
  let feed: RegistryFeed | undefined;

  return {
    watch(service, watcher) {
      if (!fetchRegistry) {
        const key = 'eureka.fetchRegistry';
        return watcher.fail(new ConfigError(`${key} is false, so Eureka is not asked for it`, { key }));
      }
      const shared = (feed ??= new RegistryFeed(cluster, refreshInterval, delta, watcher));
      const listing = shared.add(service, watcher);
      return () => {
        if (!shared.listings.delete(listing) || shared.listings.size > 0) return;
        shared.stop();
        feed = undefined;
      };
    },
    async start(context) {
      if (!registration) return;
      runtimes.add(context);
      await (lease ??= new Lease(cluster, registration, status, context)).register();
    },
    async close(context) {
      if (!runtimes.delete(context) || runtimes.size > 0) return;
      const ending = lease;
      lease = undefined;
      await ending?.cancel();
    },
    async setStatus(next) {
      if (!registration) refuseSetting('eureka.register', 'is not set, so this process has no status');
      enforce(EUREKA_STATUS, next, 'status');
      status = next;
      await lease?.setStatus(next);
    },
  };
}
