import { Cluster, keepingAlive } from '@feign-ts/registry';
import { enforce, refuseSetting } from '@feign-ts/settings';
import { ConfigError, TransportError, type PushedDiscovery } from 'feign-ts';
import { Registration } from '../shared/registration';
import { EUREKA_OPTIONS, EUREKA_STATUS, urlsOf, type EurekaOptions, type EurekaStatus } from './options';
import { eurekaRegistrar } from './registrar';
import { RegistryFeed } from './registry-feed';

/** What `eureka` gives: a `discovery` for `createFeign`. */
export interface EurekaDiscovery extends PushedDiscovery {
  /**
   * Changes the registered status, and resolves once Eureka shows it. It rejects if Eureka cannot be reached, or if an
   * operator's override, `isHealthy` or `drain()` stands in the way; the status then applies as soon as it can. Before
   * registration has begun it sets the status to start with.
   */
  setStatus(status: EurekaStatus): Promise<void>;
}

/** Finds services in Eureka by VIP or application name, and with `register` lets others find this process. */
export function eureka(options: EurekaOptions = {}): EurekaDiscovery {
  enforce(EUREKA_OPTIONS, options, 'eureka');
  const { refreshInterval = 30_000, delta = true, fetchRegistry = true } = options;
  const registration = options.register || undefined;
  const cluster = new Cluster('Eureka', urlsOf(options.urls), options);
  let status = registration?.status ?? 'UP';
  const own = new Registration(registration && eurekaRegistrar(cluster, registration, () => status));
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
        shared.repetition.stop();
        feed = undefined;
      };
    },
    ...own.hooks,
    async setStatus(next) {
      if (!registration) refuseSetting('eureka.register', 'is not set, so this process has no status');
      enforce(EUREKA_STATUS, next, 'status');
      const { lease } = own;
      status = next;
      if (!lease) return;
      // It is written even if it is not new, since an operator may have changed the record.
      lease.touch();
      await keepingAlive(lease.context.clock, lease.confirm());
      const obstacle = lease.overruled ?? (next === 'UP' ? lease.obstacle : undefined);
      if (obstacle) throw new TransportError(`'${registration.app}' is not ${next} in Eureka: ${obstacle}`);
    },
  };
}
