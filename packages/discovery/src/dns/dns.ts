import { enforce, refuseSetting } from '@feign-ts/settings';
import type { PushedDiscovery } from 'feign-ts';
import { poll } from '../shared/polling';
import { NameLookup } from './name-lookup';
import { OPTIONS, type DnsOptions } from './options';
import { Rounds } from './rounds';

/** Finds instances by DNS: SRV records, or A and AAAA records with a fixed `port`. */
export function dnsSrv(options: DnsOptions = {}): PushedDiscovery {
  enforce(OPTIONS, options, 'dnsSrv');
  const { name = '{service}', refreshInterval = 30_000 } = options;
  const rounds = new Rounds();
  return {
    watch(service, watcher) {
      const fullName: unknown = typeof name === 'string' ? name.replaceAll('{service}', () => service) : name(service);
      if (typeof fullName !== 'string' || !fullName) refuseSetting('dnsSrv.name', 'must give a name');
      const lookup = new NameLookup(fullName, options, watcher.clock);
      return poll(service, watcher, refreshInterval, async (listing, signal) =>
        listing.publish(await rounds.join(() => lookup.run(signal))),
      );
    },
  };
}
