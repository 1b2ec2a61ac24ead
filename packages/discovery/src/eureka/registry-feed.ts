import { oneLine } from '@feign-ts/base';
import { repeat, type Cluster, type RegistryServer, type Repetition } from '@feign-ts/registry';
import { nearest } from '@feign-ts/settings';
import type { Clock, DiscoveryContext, DiscoveryWatcher } from 'feign-ts';
import { Listing, type AddressOrFault, type Doubt } from '../shared/listing';
import { ADVICE_FOR_READS } from './advice';
import { LocalCopy, type Directory } from './local-copy';
import { readApplications } from './records';

/** After a longer gap, a delta could miss changes. It covers three minutes, and its cache may be a minute behind. */
const MAX_DELTA_GAP = 120_000;
const NONE: readonly AddressOrFault[] = [];

/** Fetches the registry for all watched services at once, from the first watch until the last one stops. */
export class RegistryFeed {
  readonly listings = new Set<Listing>();
  readonly repetition: Repetition;
  private readonly told = new WeakSet<Listing>();
  private readonly copy = new LocalCopy();
  /** The instances as of the last successful refresh. */
  private directory: Directory | undefined;
  private failure: { cause: unknown } | undefined;
  /** Set while the copy is known to match a server, so that its delta is enough. */
  private synced: { server: RegistryServer; at: number } | undefined;
  /** Set once a delta has cost an early refresh a second request. Further early ones then need only one. */
  private skipsDelta = false;

  constructor(
    cluster: Cluster,
    private readonly interval: number,
    private readonly usesDelta: boolean,
    private readonly context: DiscoveryContext,
  ) {
    const refresh = async (signal: AbortSignal): Promise<number> => {
      const before = this.synced?.server;
      await cluster.attempt(signal, (server) => this.fetch(server, context.clock, signal));
      // A look-up has failed if another server has answered, and that one may have just started.
      const doubt = this.copy.takeDoubt(this.synced?.server !== before);
      this.directory = this.copy.directory;
      this.failure = undefined;
      for (const listing of this.listings) this.tell(listing, doubt);
      return interval;
    };
    this.repetition = repeat(context, refresh, (cause) => {
      this.failure = { cause };
      for (const listing of this.listings) listing.fail(cause);
    });
  }

  add(service: string, watcher: DiscoveryWatcher): Listing {
    const listing = new Listing(service, watcher, this.repetition.hurry);
    this.listings.add(listing);
    this.tell(listing);
    return listing;
  }

  private tell(listing: Listing, doubt?: Doubt): void {
    if (this.directory) {
      const instances = this.directory.get(listing.service.toLowerCase());
      if (!instances && !this.told.has(listing)) this.suggest(listing.service, [...this.directory.keys()]);
      this.told.add(listing);
      listing.publish(instances ?? NONE, doubt);
    }
    if (this.failure) listing.fail(this.failure.cause);
  }

  private suggest(service: string, names: readonly string[]): void {
    const meant = nearest(service, names, 2);
    if (meant) this.context.logger.warn(oneLine(`Eureka lists no service '${service}'. Did you mean '${meant}'?`));
  }

  private async fetch(server: RegistryServer, clock: Clock, signal: AbortSignal): Promise<void> {
    const { copy, synced } = this;
    const at = clock.now();
    this.synced = undefined;
    const isEarly = synced !== undefined && at - synced.at < this.interval;
    this.skipsDelta &&= isEarly;
    let isCurrent = false;
    if (
      this.usesDelta &&
      !this.skipsDelta &&
      !copy.isEmpty &&
      synced?.server === server &&
      at - synced.at <= MAX_DELTA_GAP
    ) {
      // 403 and 404 say that this server gives no deltas.
      isCurrent = await server.exchange({ path: '/apps/delta', accept: [403, 404], clock, signal }, async (reply) => {
        if (reply.status !== 200) return false;
        const { records, hash } = readApplications(await reply.json());
        copy.apply(records);
        return hash === copy.hash;
      });
      this.skipsDelta = isEarly && !isCurrent;
    }
    if (!isCurrent) {
      await server.exchange({ path: '/apps', advice: ADVICE_FOR_READS, clock, signal }, async (reply) =>
        copy.replace(readApplications(await reply.json()).records),
      );
    }
    this.synced = { server, at };
  }
}
