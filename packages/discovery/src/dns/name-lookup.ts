import { messageOf } from '@feign-ts/base';
import { fieldsOf } from '@feign-ts/registry';
import type { Clock } from 'feign-ts';
import type { SrvRecord } from 'node:dns';
import { Resolver } from 'node:dns/promises';
import { isIP } from 'node:net';
import { urlOf, withoutAddress, type AddressOrFault } from '../shared/listing';
import type { DnsOptions } from './options';
import { fullNamesOf } from './search-domains';

/** The weight given to an SRV record of weight 0 when others have more. It should be chosen rarely, but sometimes. */
const LEAST_WEIGHT = 0.01;
const TRIES = 3;

/** Looks one name up, again and again. */
export class NameLookup {
  private readonly secure: boolean;
  /** The name with the search domain in which it was found. If it disappears later, other domains are not searched. */
  private fullName: string | undefined;
  /** The addresses of the last run and of this run, by family and host. If one query fails, its last result is used. */
  private earlier = new Map<string, string[]>();
  private latest = new Map<string, string[]>();

  constructor(
    private readonly name: string,
    private readonly options: DnsOptions,
    private readonly clock: Clock,
  ) {
    this.secure = options.secure ?? /^_https\./i.test(name);
  }

  async run(signal: AbortSignal): Promise<AddressOrFault[]> {
    signal.throwIfAborted();
    const { name, clock } = this;
    const { port, servers, timeout = 3000 } = this.options;
    // A new resolver has no cache and sees the system's settings as they are now. Its own timeouts are rough.
    const resolver = new Resolver({ timeout: Math.ceil(timeout / TRIES), tries: TRIES });
    if (servers) resolver.setServers(servers);
    const cancel = (): void => resolver.cancel();
    const timer = clock.setTimer(cancel, timeout, true);
    signal.addEventListener('abort', cancel);
    this.latest = new Map();
    try {
      const findings = await this.search(resolver);
      // A name that existed before now means a service without instances. A name that never existed is likely a
      // mistake.
      if (!findings && this.fullName === undefined)
        throw new Error(`it has no ${port === undefined ? 'SRV' : 'address'} record`);
      this.earlier = this.latest;
      return findings ?? [];
    } catch (cause) {
      throw new Error(`the DNS look-up of ${name} failed: ${explain(cause)}`, { cause });
    } finally {
      signal.removeEventListener('abort', cancel);
      clock.clearTimer(timer);
    }
  }

  private async search(resolver: Resolver): Promise<AddressOrFault[] | undefined> {
    const { port, servers } = this.options;
    for (const name of this.fullName === undefined ? fullNamesOf(this.name, !servers) : [this.fullName]) {
      const findings = await (port === undefined ? this.services(resolver, name) : this.hosts(resolver, name, port));
      if (!findings) continue;
      this.fullName = name;
      return findings;
    }
    return undefined;
  }

  private async hosts(resolver: Resolver, name: string, port: number): Promise<AddressOrFault[] | undefined> {
    const { byFamily, error } = await this.addressesOf(resolver, name);
    if (error) throw error;
    const addresses = byFamily.flat();
    return addresses.length > 0 ? addresses.map((address) => ({ url: urlOf(this.secure, address, port)! })) : undefined;
  }

  private async services(resolver: Resolver, fullName: string): Promise<AddressOrFault[] | undefined> {
    const answer = await orNone(resolver.resolveSrv(fullName));
    if (answer.length === 0) return undefined;
    // The target '.' says that the service is not offered.
    const records = answer.filter(({ name }) => name !== '' && name !== '.');
    const weighted = new Set(records.filter(({ weight }) => weight > 0).map(({ priority }) => priority));
    const resolves = this.options.resolveTargets ?? !this.secure;
    const targets = new Map<string, Promise<string[]>>();
    const findings = await Promise.all(
      records.map(async (record) => {
        const { name } = record;
        if (!targets.has(name))
          targets.set(name, resolves ? this.resolveTarget(resolver, name) : Promise.resolve([name]));
        const weight = record.weight || (weighted.has(record.priority) ? LEAST_WEIGHT : 1);
        return targets.get(name)!.then(
          (hosts) => hosts.map((host) => this.findingOf(record, host, weight / hosts.length)),
          (error: unknown): AddressOrFault[] => [
            { fault: `the SRV target ${JSON.stringify(name)} has no address: ${explain(error)}` },
          ],
        );
      }),
    );
    return findings.flat();
  }

  private findingOf({ name, port, priority }: SrvRecord, host: string, weight: number): AddressOrFault {
    const url = urlOf(this.secure, host, port);
    return url ? { url, weight, priority, metadata: { target: name } } : withoutAddress(name);
  }

  /** A target with both kinds of address is one machine, so it counts once, by IPv4. */
  private async resolveTarget(resolver: Resolver, target: string): Promise<string[]> {
    if (isIP(target) || target === 'localhost') return [target];
    const { byFamily, error } = await this.addressesOf(resolver, target);
    return byFamily.find((addresses) => addresses.length > 0) ?? Promise.reject(error ?? new Error('DNS knows none'));
  }

  /** `error` is set if a query failed and no other found an address. */
  private async addressesOf(resolver: Resolver, host: string): Promise<{ byFamily: string[][]; error: unknown }> {
    const families = this.options.family ? [this.options.family] : [4, 6];
    const results = await Promise.allSettled(
      families.map((family) => orNone(family === 4 ? resolver.resolve4(host) : resolver.resolve6(host))),
    );
    const byFamily = results.map((result, index) => {
      const key = `${families[index]} ${host}`;
      const addresses = result.status === 'fulfilled' ? result.value : (this.earlier.get(key) ?? []);
      this.latest.set(key, addresses);
      return addresses;
    });
    const isFound = results.some((result) => result.status === 'fulfilled' && result.value.length > 0);
    return { byFamily, error: isFound ? undefined : results.find((result) => result.status === 'rejected')?.reason };
  }
}

/** Gives an empty list for "no such name" and "no such record", because those are answers and not failures. */
function orNone<T>(query: Promise<T[]>): Promise<T[]> {
  return query.catch((error: NodeJS.ErrnoException) =>
    error.code === 'ENOTFOUND' || error.code === 'ENODATA' ? [] : Promise.reject(error),
  );
}

function explain(error: unknown): string {
  const { code } = fieldsOf(error);
  return code === 'ECANCELLED' || code === 'ETIMEOUT' ? 'no answer in time' : messageOf(error);
}
