import { messageOf } from '@feign-ts/core';
import { TransportError, type DiscoveryContext } from 'feign-ts';
import type { RegistryRequest } from '../shared/registry-server';
import { repeat } from '../shared/repeat';
import type { Cluster } from './cluster';
import { DEFAULT_HEARTBEAT, type EurekaRegistration, type EurekaStatus } from './options';
import { ownRecord, type OwnRecord } from './own-record';

/** Together they stay under the 5 s that a runtime's `close()` allows. */
const LAST_WRITE_TIMEOUT = 1000;
const CANCEL_TIMEOUT = 3000;

/** Keeps this process registered, from its construction until `cancel`. */
export class Lease {
  private readonly record: OwnRecord;
  private readonly appPath: string;
  private readonly instancePath: string;
  private readonly stopHeartbeats: () => void;
  private readonly writes = new AbortController();
  /** Eureka keeps the record with the later one. It is wall-clock time, so that it also grows across restarts. */
  private changedAt = Date.now();
  /** The `changedAt` of the record that Eureka holds. */
  private acceptedAt: number | undefined;
  private writing: Promise<void> | undefined;
  private isFailing = false;

  constructor(
    private readonly cluster: Cluster,
    options: EurekaRegistration,
    private status: EurekaStatus,
    private readonly context: DiscoveryContext,
  ) {
    this.record = ownRecord(options);
    this.appPath = `/apps/${segment(this.record.app)}`;
    this.instancePath = `${this.appPath}/${segment(this.record.instanceId)}`;
    const beat = async (signal: AbortSignal): Promise<number> => {
      await this.renew(signal);
      if (this.isFailing) context.logger.info(`'${this.record.app}' is registered in Eureka again`);
      this.isFailing = false;
      return options.heartbeatInterval ?? DEFAULT_HEARTBEAT;
    };
    this.stopHeartbeats = repeat(context, beat, (cause) => {
      // The first registration's failure is not logged here, because the runtime reports a discovery that fails to start.
      if (!this.isFailing && this.acceptedAt !== undefined) context.logger.warn(`${messageOf(cause)}. Trying again`);
      this.isFailing = true;
    });
  }

  /** Resolves once Eureka holds the record as it is now. */
  async register(): Promise<void> {
    while (this.acceptedAt !== this.changedAt) await (this.writing ??= this.write());
  }

  async setStatus(status: EurekaStatus): Promise<void> {
    if (status !== this.status) this.touch();
    this.status = status;
    // Nothing else would keep the process alive for the caller.
    const hold = this.context.clock.setTimer(() => {}, 2 ** 31 - 1);
    await this.register().finally(() => this.context.clock.clearTimer(hold));
  }

  async cancel(): Promise<void> {
    this.stopHeartbeats();
    // A registration that arrived after the cancellation would undo it.
    await this.within(LAST_WRITE_TIMEOUT, this.writes, async () => this.writing?.catch(() => {}));
    const deletion = new AbortController();
    const request = { method: 'DELETE', path: this.instancePath, accept: [404], signal: deletion.signal };
    try {
      await this.within(CANCEL_TIMEOUT, deletion, () => this.send('be deregistered', request));
    } catch (error) {
      if (this.acceptedAt !== undefined) throw error;
    }
  }

  private async renew(signal: AbortSignal): Promise<void> {
    if (this.acceptedAt === this.changedAt) {
      const path = `${this.instancePath}?status=${this.status}&lastDirtyTimestamp=${this.changedAt}`;
      if ((await this.send('renew its lease', { method: 'PUT', path, accept: [404], signal })) === 404) this.touch();
    }
    await this.register();
  }

  private async write(): Promise<void> {
    const { changedAt, status } = this;
    const stamp = String(changedAt);
    const json = { instance: { ...this.record, status, lastUpdatedTimestamp: stamp, lastDirtyTimestamp: stamp } };
    try {
      await this.send('be registered', { method: 'POST', path: this.appPath, json, signal: this.writes.signal });
      this.acceptedAt = changedAt;
    } finally {
      this.writing = undefined;
    }
  }

  private touch(): void {
    this.changedAt = Math.max(Date.now(), this.changedAt + 1);
  }

  private async send(aim: string, request: Omit<RegistryRequest, 'clock'>): Promise<number> {
    const { clock } = this.context;
    try {
      return await this.cluster.attempt(request.signal, (server) =>
        server.exchange({ ...request, clock }, ({ status }) => status),
      );
    } catch (cause) {
      throw new TransportError(`'${this.record.app}' could not ${aim}: ${messageOf(cause)}`, { cause });
    }
  }

  /** Aborts the controller when the work has ended, or its time has. */
  private async within(timeout: number, controller: AbortController, work: () => Promise<unknown>): Promise<void> {
    const { clock } = this.context;
    const timer = clock.setTimer(() => controller.abort(new Error(`no answer within ${timeout} ms`)), timeout);
    try {
      await work();
    } finally {
      clock.clearTimer(timer);
      controller.abort(new Error('the runtime was closed'));
    }
  }
}

/** Colons stay, as Spring's clients send them. */
function segment(text: string): string {
  return encodeURIComponent(text).replaceAll('%3A', ':');
}
