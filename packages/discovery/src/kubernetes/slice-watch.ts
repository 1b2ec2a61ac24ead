import { fieldsOf, RegistryError, textOf, type RegistryReply, type RegistryRequest } from '@feign-ts/registry';
import type { DiscoveryWatcher } from 'feign-ts';
import { Listing, type AddressOrFault } from '../shared/listing';
import { Pacer } from '../shared/pacer';
import type { ApiServer } from './api-server';
import type { Slices } from './slices';

/** A watch is asked to end after one to two times this, so that a fleet's watches do not all end together. */
const WATCH_SECONDS = 150;
/** A watch that stays open for this many ms counts as working, even if its connection is cut later. */
const STEADY_AFTER = 1000;
const GONE = 410;

/** Lists one service's slices and watches them from that version on. */
export class SliceWatch {
  private readonly listing: Listing;
  private readonly pacer: Pacer;
  /** The version from which the next watch starts. It is `undefined` when the slices must be listed first. */
  private version: string | undefined;
  private published: readonly AddressOrFault[] | undefined;
  /** While watches fail, a successful list does not count as a recovery. A Role may allow `list` but not `watch`. */
  private isWatchFailing = false;
  private expiriesInRow = 0;

  constructor(
    private readonly api: ApiServer,
    private readonly target: { readonly name: string; readonly namespace: string | undefined },
    private readonly slices: Slices,
    private readonly watcher: DiscoveryWatcher,
  ) {
    this.listing = new Listing(target.name, watcher);
    this.pacer = new Pacer(watcher.clock);
  }

  /** Runs one list or one watch to its end, and gives the pause before the next. */
  async step(signal: AbortSignal): Promise<number> {
    if (this.version === undefined) {
      await this.list(signal);
      if (!this.isWatchFailing) return 0;
    }
    this.pacer.noteRequest();
    try {
      await this.watch(signal);
    } catch (error) {
      // After a restore of etcd the version may lie in the future, and a watch from there stays silent.
      // So the slices are listed again, except after a 429. That server is only busy, and a list would add to its load.
      if (!(error instanceof RegistryError && error.status === 429)) this.version = undefined;
      this.isWatchFailing = true;
      throw error;
    }
    return this.pacer.pause;
  }

  private async list(signal: AbortSignal): Promise<void> {
    try {
      this.version = await this.get('', { signal }, async (reply) => {
        const list = fieldsOf(await reply.json());
        const version = versionOf(list);
        const items = list.items === null ? [] : list.items;
        if (!version || !Array.isArray(items)) throw new Error('the reply is not a list of EndpointSlices');
        this.slices.replace(items);
        return version;
      });
    } catch (error) {
      this.isWatchFailing = false;
      throw error;
    }
    if (!this.isWatchFailing || this.slices.findings !== this.published) this.publish();
  }

  private async watch(signal: AbortSignal): Promise<void> {
    const { clock, random } = this.watcher;
    const seconds = Math.round(WATCH_SECONDS * (1 + random()));
    const query = `&watch=true&allowWatchBookmarks=true&timeoutSeconds=${seconds}&resourceVersion=${encodeURIComponent(this.version!)}`;
    await this.get(query, { signal, wait: seconds * 1000, accept: [GONE] }, async (reply) => {
      if (reply.status === GONE) return this.noteExpiry();
      let isSteady = false;
      const timer = clock.setTimer(() => ((isSteady = true), this.noteProgress()), STEADY_AFTER, true);
      try {
        for await (const events of reply.jsonLines()) {
          if (!events.every((event) => this.apply(event))) return this.noteExpiry();
          this.noteProgress();
        }
        this.noteProgress();
      } catch (error) {
        // Proxies cut quiet connections. If the server is really gone, the list will say so.
        if (!isSteady || fieldsOf(error).code !== 'ECONNRESET' || signal.aborted) throw error;
        this.version = undefined;
      } finally {
        clock.clearTimer(timer);
      }
    });
  }

  /** Gives `false` if the event says that the version has expired. */
  private apply(event: unknown): boolean {
    const { type, object } = fieldsOf(event);
    if (type === 'ERROR') {
      const { code, reason } = fieldsOf(object);
      if (code === GONE) return false;
      throw new Error(`the watch ended with the error ${JSON.stringify({ code, reason })}`);
    }
    if (type === 'ADDED' || type === 'MODIFIED') this.slices.put(object);
    else if (type === 'DELETED') this.slices.remove(object);
    else if (type !== 'BOOKMARK') throw new Error('the watch sent something that is not an event');
    this.version = versionOf(object) ?? this.version;
    return true;
  }

  private noteExpiry(): void {
    this.version = undefined;
    if (++this.expiriesInRow > 2) throw new Error('it keeps answering 410 to a watch from the version of a new list');
  }

  private noteProgress(): void {
    this.isWatchFailing = false;
    this.expiriesInRow = 0;
    this.publish();
  }

  private publish(): void {
    this.listing.publish((this.published = this.slices.findings));
  }

  private async get<T>(
    query: string,
    request: Pick<RegistryRequest, 'signal' | 'wait' | 'accept'>,
    read: (reply: RegistryReply) => Promise<T>,
  ): Promise<T> {
    const { server, credentials, namespace } = await this.api.access();
    const collection = `namespaces/${encodeURIComponent(this.target.namespace ?? namespace)}/endpointslices`;
    const selector = encodeURIComponent(`kubernetes.io/service-name=${this.target.name}`);
    const path = `/apis/discovery.k8s.io/v1/${collection}?labelSelector=${selector}${query}`;
    return server.exchange({ ...request, path, credentials, clock: this.watcher.clock }, read);
  }
}

function versionOf(object: unknown): string | undefined {
  return textOf(fieldsOf(fieldsOf(object).metadata).resourceVersion);
}
