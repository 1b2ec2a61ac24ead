import type { Fields } from '@feign-ts/base';
import type { NacosServers, RegistryServer } from '@feign-ts/registry';
import type { Clock } from 'feign-ts';
import type { Listing } from '../shared/listing';
import { askAfter, type Verdict } from './hidden-instances';
import { asking, findingOf, listRecords, serviceParameters, takesCalls } from './instances';
import type { NacosOptions } from './options';

/** The questions about missing instances hold the new list up for no longer than this. */
const QUESTION_TIME = 2000;

/** Follows one service, and tells instances that Nacos has forgotten from those that were taken out of service. */
export class ServiceWatch {
  /** The last record of each instance that is in use, by its URL. */
  private inUse = new Map<string, Fields>();
  /** The server that gave the last list, unless a look-up has failed since. */
  private source: RegistryServer | undefined;
  private keepsMissing = false;

  constructor(
    private readonly servers: NacosServers,
    private readonly options: NacosOptions,
    private readonly service: string,
    private readonly clock: Clock,
  ) {}

  async refresh(listing: Listing, signal: AbortSignal): Promise<void> {
    const { source, inUse, options } = this;
    this.source = undefined;
    let list = await this.servers.cluster.attempt(signal, (server) => this.fetch(server, signal));
    const followsFailure = list.server !== source;
    const missing = listing.known.filter(({ url }) => !list.byUrl.has(url)).map(({ url }) => inUse.get(url)!);
    const isMostMissing = 2 * missing.length > listing.known.length;
    const mayKeep = missing.length > 0 && (followsFailure || isMostMissing || this.keepsMissing);
    const { hidden, canTell } =
      mayKeep && !list.isV3 ? await this.question(list.server, missing, signal) : { hidden: [], canTell: false };
    // What Nacos knows may also have registered again since the list was made.
    if (hidden.length > 0) list = await this.fetch(list.server, signal);
    const { records, byUrl } = list;
    listing.publish(
      records.filter(takesCalls).map((record) => findingOf(record, options.cluster)),
      {
        // Where a disabled instance cannot be told from a forgotten one, only a failure is a sign of a restart.
        isWiped: followsFailure || (isMostMissing && canTell),
        isGone: ({ url }) => byUrl.has(url) || hidden.includes(inUse.get(url)!),
      },
    );
    this.inUse = new Map(listing.known.map(({ url }) => [url, byUrl.get(url) ?? inUse.get(url)!]));
    this.keepsMissing = listing.known.some(({ url }) => !byUrl.has(url));
    this.source = list.server;
  }

  private async fetch(server: RegistryServer, signal: AbortSignal): Promise<List> {
    const { records, isV3 } = await listRecords(
      asking(this.servers, server, this.clock, signal),
      this.options,
      this.service,
    );
    const byUrl = new Map<string, Fields>();
    for (const record of records) {
      const finding = findingOf(record, undefined);
      if ('url' in finding) byUrl.set(finding.url, record);
    }
    return { server, isV3, records, byUrl };
  }

  private async question(server: RegistryServer, missing: readonly Fields[], signal: AbortSignal): Promise<Verdict> {
    const { clock } = this;
    const deadline = new AbortController();
    const abort = (): void => deadline.abort();
    const timer = clock.setTimer(abort, QUESTION_TIME, true);
    signal.addEventListener('abort', abort);
    try {
      return await askAfter(
        asking(this.servers, server, clock, deadline.signal),
        serviceParameters(this.options, this.service),
        missing,
      );
    } finally {
      clock.clearTimer(timer);
      signal.removeEventListener('abort', abort);
    }
  }
}

interface List {
  readonly server: RegistryServer;
  readonly isV3: boolean;
  readonly records: readonly Fields[];
  readonly byUrl: ReadonlyMap<string, Fields>;
}
