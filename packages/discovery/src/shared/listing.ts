import { PORT } from '@feign-ts/settings';
import type { DiscoveryWatcher, InstanceAddress } from 'feign-ts';
import { isIPv6 } from 'node:net';
import { isDeepStrictEqual } from 'node:util';

export type ListedAddress = Exclude<InstanceAddress, string>;

/** The result of reading one record of a registry: an address, or the reason why the record has none. */
export type AddressOrFault = ListedAddress | { readonly fault: string };

/** Whether the text is a host and nothing more. With a `/` or `@` in it, it would change what a URL means. */
export function isHost(host: unknown): host is string {
  return typeof host === 'string' && (/^[\p{L}\d_.-]+$/u.test(host) || isIPv6(host));
}

export function urlOf(secure: boolean, host: unknown, port: unknown): string | undefined {
  if (!isHost(host) || !PORT.fits(port)) return undefined;
  return `${secure ? 'https' : 'http'}://${host.includes(':') ? `[${host}]` : host}:${port}`;
}

export function withoutAddress(id: string | undefined): AddressOrFault {
  return { fault: `${id === undefined ? 'a record' : JSON.stringify(id)} has no usable host and port` };
}

/** Reports on one service to its watcher. An unchanged list goes out as the same array, which costs the balancer nothing. */
export class Listing {
  private findings: readonly AddressOrFault[] | undefined;
  private addresses: readonly ListedAddress[] = [];
  private fault: string | undefined;

  constructor(
    readonly service: string,
    private readonly watcher: DiscoveryWatcher,
  ) {}

  /** Records without an address are skipped with a warning. If the list has only such records, that is a failure. */
  publish(findings: readonly AddressOrFault[]): void {
    if (findings !== this.findings) {
      const addresses = findings.filter((each) => 'url' in each).sort(byIdentity);
      const fault = findings.find((each) => 'fault' in each)?.fault;
      if (fault && addresses.length === 0) return this.fail(new Error(fault));
      if (fault && fault !== this.fault)
        this.watcher.logger.warn(`An instance of '${this.service}' is skipped: ${fault}`);
      if (!isDeepStrictEqual(addresses, this.addresses)) this.addresses = addresses;
      this.findings = findings;
      this.fault = fault;
    }
    this.watcher.update(this.addresses);
  }

  fail(cause: unknown): void {
    this.watcher.fail(cause);
  }
}

function byIdentity(a: ListedAddress, b: ListedAddress): number {
  const [first, second] = a.id === b.id ? [a.url, b.url] : [a.id ?? '', b.id ?? ''];
  return first < second ? -1 : Number(first > second);
}
