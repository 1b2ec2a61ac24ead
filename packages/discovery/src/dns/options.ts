import { requireServer } from '@feign-ts/registry';
import { BOOLEAN, DURATION, either, FUNCTION, listOf, must, NAME, optionsOf, PORT, refined } from '@feign-ts/settings';
import { Resolver } from 'node:dns/promises';

/** What `dnsSrv` takes. Times are in ms. */
export interface DnsOptions {
  /** The name to look up, such as `_http._tcp.{service}.example.com`. Default: the service's name. */
  name?: string | ((service: string) => string);
  /** Looks up A and AAAA records in place of SRV records, and gives every address this port. Default: none. */
  port?: number;
  /** The name servers to ask, as `ip` or `ip:port`. Default: the system's. */
  servers?: readonly string[];
  /** Uses only IPv4 or only IPv6 addresses. Default: both. */
  family?: 4 | 6;
  /** Whether instances are called over HTTPS. Default: only if the name starts with `_https.`. */
  secure?: boolean;
  /**
   * Whether the host names in SRV records are turned into IP addresses.
   * Default: only without HTTPS, because a certificate is checked against the name.
   */
  resolveTargets?: boolean;
  /** How often the name is looked up. The lifetimes of the records are not used. Default: 30000. */
  refreshInterval?: number;
  /** How long the look-up of a name and all its targets may take. Default: 3000. */
  timeout?: number;
}

export const OPTIONS = optionsOf<DnsOptions>({
  name: either(NAME, FUNCTION),
  port: PORT,
  servers: refined(listOf(must("an IP address, or 'ip:port'", isNameServer)), requireServer),
  family: must('4 or 6', (family) => family === 4 || family === 6),
  secure: BOOLEAN,
  resolveTargets: BOOLEAN,
  refreshInterval: DURATION,
  timeout: DURATION,
});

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
