import { MEMBERSHIP, type DiscoveryLifecycle, type Membership } from '@feign-ts/api';
import { keepingAlive } from '@feign-ts/registry';
import type { DiscoveryContext } from 'feign-ts';
import cluster from 'node:cluster';
import { Lease, type Registrar } from './lease';
import { endConnectionsOfWorker } from './worker';

/** Several runtimes may share a discovery. The first to start begins its lease, and the last to close ends it. */
export class Registration implements Membership {
  lease: Lease | undefined;
  private readonly runtimes = new Set<DiscoveryContext>();
  private holds = 0;
  private hasLeft = false;
  private keepConnections: (() => void) | undefined;

  /** Without a registrar, nothing is registered. */
  constructor(private readonly registrar: Registrar | undefined) {}

  /** The parts of a discovery that register this process. */
  get hooks(): DiscoveryLifecycle {
    const hooks: DiscoveryLifecycle = {
      start: (context) => this.start(context),
      close: (context) => this.close(context),
    };
    return this.registrar ? Object.assign(hooks, { [MEMBERSHIP]: this }) : hooks;
  }

  get ports(): readonly number[] {
    return this.registrar?.ports ?? [];
  }

  hold(): () => Promise<void> {
    this.holds++;
    return async () => {
      this.holds--;
      const [context] = this.runtimes;
      if (context) await this.start(context);
    };
  }

  async leave(): Promise<number | undefined> {
    const { lease } = this;
    this.hasLeft = true;
    if (!lease) return undefined;
    this.keepConnections ??= endConnectionsOfWorker();
    await keepingAlive(lease.context.clock, lease.leave());
    return this.registrar!.noticeTime;
  }

  private async start(context: DiscoveryContext): Promise<void> {
    if (!this.registrar) return;
    this.runtimes.add(context);
    if (this.holds > 0 || this.hasLeft) return;
    if (!this.lease) cluster.worker?.once('disconnect', this.onDisconnect);
    await (this.lease ??= new Lease(this.registrar, context)).confirm();
  }

  /** A worker that is disconnected has lost its servers. The heartbeats report a failure to leave. */
  private readonly onDisconnect = (): void => void this.leave().catch(() => {});

  private async close(context: DiscoveryContext): Promise<void> {
    this.runtimes.delete(context);
    if (this.runtimes.size > 0) return;
    const ending = this.lease;
    this.lease = undefined;
    this.hasLeft = false;
    this.keepConnections?.();
    this.keepConnections = undefined;
    cluster.worker?.off('disconnect', this.onDisconnect);
    await ending?.cancel();
  }
}
