import { NacosServers } from '@feign-ts/registry';
import { enforce, refuseSetting } from '@feign-ts/settings';
import type { PushedDiscovery } from 'feign-ts';
import { Registration } from '../shared/registration';
import { poll } from '../shared/polling';
import { MIN_PAUSE } from './lease-times';
import { requireLegalNames, requireLegalService } from './names';
import { NACOS_OPTIONS, type NacosOptions } from './options';
import { nacosRegistrar } from './registrar';
import { ServiceWatch } from './service-watch';

/** Finds services in Nacos 2 or 3, and with `register` lets others find this process. */
export function nacos(options: NacosOptions = {}): PushedDiscovery {
  enforce(NACOS_OPTIONS, options, 'nacos');
  const { refreshInterval = 10_000, register, username, password } = options;
  if (password && !username) refuseSetting('nacos.username', 'is required with a password');
  requireLegalNames(options);
  const servers = new NacosServers(options);
  const own = new Registration(register ? nacosRegistrar(servers, options, register) : undefined);
  return {
    ...own.hooks,
    watch(service, watcher) {
      try {
        requireLegalService(options, service, 'the name of a service');
      } catch (error) {
        return watcher.fail(error);
      }
      const watch = new ServiceWatch(servers, options, service, watcher.clock);
      return poll(service, watcher, Math.max(refreshInterval, MIN_PAUSE), (listing, signal) =>
        watch.refresh(listing, signal),
      );
    },
  };
}
