import { FEEDBACK, type LinkedWatcher } from '@feign-ts/api';
import { PORT } from '@feign-ts/settings';
import type { InstanceAddress } from 'feign-ts';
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

/** How long instances that a registry may only have forgotten stay in use. They register again within their heartbeat. */
const GRACE = 90_000;

/** What a registry that forgets everything when it restarts says beside its list. */
export interface Doubt {
  /** Whether most of the registry has gone at once. */
  readonly isWiped: boolean;
  /** Whether it lists the instance as not up, or has reported its removal. */
  isGone(address: ListedAddress): boolean;
}

/** Reports on one service to its watcher. An unchanged list goes out as the same array, which costs the balancer nothing. */
export class Listing {
  private findings: readonly AddressOrFault[] | undefined;
  private listed: readonly ListedAddress[] = [];
  /** What the watcher has: the listed instances, and the missing ones. */
  private addresses: readonly ListedAddress[] = [];
  /** The instances that stay in use though they are missing, and until when. */
  private readonly missing = new Map<ListedAddress, number>();
  private fault: string | undefined;
  private hasFailed = false;

  /** With `hurry`, the registry is asked early while the service has no instance to call. */
  constructor(
    readonly service: string,
    private readonly watcher: LinkedWatcher,
    private readonly hurry?: (delay: number) => void,
  ) {
    if (hurry) watcher[FEEDBACK]?.({ hurry, onRefused: (url) => this.drop(url) });
  }

  /** The instances that are in use. */
  get known(): readonly ListedAddress[] {
    return this.addresses;
  }

  /**
   * Records without an address are skipped with a warning. If the list has only such records, that is a failure. A list
   * without `doubt` is believed.
   */
  publish(findings: readonly AddressOrFault[], doubt?: Doubt): void {
    const before = this.listed;
    if (findings !== this.findings) {
      const addresses = findings.filter((each) => 'url' in each).sort(byIdentity);
      const fault = findings.find((each) => 'fault' in each)?.fault;
      if (fault && addresses.length === 0) return this.fail(new Error(fault));
      if (fault && fault !== this.fault)
        this.watcher.logger.warn(`An instance of '${this.service}' is skipped: ${fault}`);
      if (!isDeepStrictEqual(addresses, before)) this.listed = addresses;
      this.findings = findings;
      this.fault = fault;
    }
    if (doubt && (this.missing.size > 0 || this.listed !== before)) this.keepMissing(before, doubt);
    this.hasFailed = false;
    this.report();
  }

  fail(cause: unknown): void {
    this.hasFailed = true;
    this.watcher.fail(cause);
  }

  private keepMissing(before: readonly ListedAddress[], { isWiped, isGone }: Doubt): void {
    const { missing, watcher } = this;
    const now = watcher.clock.now();
    const keptBefore = missing.size;
    if (isWiped || this.hasFailed) for (const address of before) missing.set(address, now + GRACE);
    const names = new Set(this.listed.flatMap(({ id, url }) => [id ?? url, url]));
    for (const [address, until] of missing)
      if (until <= now || names.has(address.url) || names.has(address.id!) || isGone(address)) missing.delete(address);
    if (missing.size === 0) return;
    // The map is in the order of time.
    this.hurry?.(missing.values().next().value! - now);
    if (keptBefore > 0) return;
    const kept = missing.size === 1 ? '1 instance' : `${missing.size} instances`;
    watcher.logger.warn(
      `The registry may have restarted, and no longer lists ${kept} of '${this.service}'. What accepts connections stays in use for up to ${GRACE / 1000} s`,
    );
  }

  private drop(url: string): void {
    const { missing } = this;
    const { size } = missing;
    for (const address of missing.keys()) if (isSameUrl(address.url, url)) missing.delete(address);
    // After a failure, a list would tell the watcher that the registry works again.
    if (missing.size < size && !this.hasFailed) this.report();
  }

  private report(): void {
    const { listed, missing } = this;
    const all = missing.size === 0 ? listed : [...listed, ...missing.keys()];
    if (all === listed || !isDeepStrictEqual(all, this.addresses)) this.addresses = all;
    this.watcher.update(this.addresses);
  }
}

function isSameUrl(a: string, b: string): boolean {
  return new URL(a).origin === new URL(b).origin;
}

function byIdentity(a: ListedAddress, b: ListedAddress): number {
  const [first, second] = a.id === b.id ? [a.url, b.url] : [a.id ?? '', b.id ?? ''];
  return first < second ? -1 : Number(first > second);
}
