import {
  BOOLEAN,
  DURATION,
  either,
  enforce,
  FUNCTION,
  listOf,
  must,
  NAME,
  optionsOf,
  PORT,
  refined,
  refuseSetting,
} from '@feign-ts/core';
import { repeat, requireServer } from '@feign-ts/registry';
import type { PushedDiscovery } from 'feign-ts';
import { Resolver } from 'node:dns/promises';
import { Listing } from '../shared/listing';
import { NameLookup } from './name-lookup';
import { Rounds } from './rounds';

/** What `dnsSrv` takes. Times are in ms. */
export interface DnsOptions {
  /** The name to look up, such as `_http._tcp.{service}.example.com`. Default: the service's name. */
  name?: string | ((service: string) => string);
  /** Looks up A and AAAA records instead of SRV. Every address has this port. */
  port?: number;
  /** Name servers as `ip` or `ip:port`. Default: the system's. */
  servers?: readonly string[];
  /** Only IPv4 or only IPv6 addresses. */
  family?: 4 | 6;
  /** Whether instances speak HTTPS. Default: if the name starts with `_https.`. */
  secure?: boolean;
  /** Whether SRV targets are turned into addresses. Default: only without HTTPS, whose certificates need the name. */
  resolveTargets?: boolean;
  /** Default 30000. */
  refreshInterval?: number;
  /** For a name and its targets together. Default 3000. */
  timeout?: number;
}

const OPTIONS = optionsOf<DnsOptions>({
  name: either(NAME, FUNCTION),
  port: PORT,
  servers: refined(listOf(must("an IP address, or 'ip:port'", isNameServer)), requireServer),
  family: must('4 or 6', (family) => family === 4 || family === 6),
  secure: BOOLEAN,
  resolveTargets: BOOLEAN,
  refreshInterval: DURATION,
  timeout: DURATION,
});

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
      const listing = new Listing(service, watcher);
      const refresh = async (signal: AbortSignal): Promise<number> => {
        listing.publish(await rounds.join(() => lookup.run(signal)));
        return refreshInterval;
      };
      return repeat(watcher, refresh, (cause) => listing.fail(cause));
    },
  };
}

function isNameServer(value: unknown): boolean {
  if (typeof value !== 'string') return false;
  // Node aborts the process on a port of 0, and wraps one that is too large.
  const port = Number(/^(?:\[.*]|[^:]*):(\d+)$/.exec(value)?.[1] ?? 53);
  if (port < 1 || port > 65535) return false;
  try {
    new Resolver().setServers([value]);
    return true;
  } catch {
    return false;
  }
}
