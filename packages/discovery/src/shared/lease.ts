import type { DiscoveryLifecycle } from '@feign-ts/api';
import { messageOf } from '@feign-ts/base';
import { repeat } from '@feign-ts/registry';
import { TransportError, type Clock, type DiscoveryContext } from 'feign-ts';

/** These two timeouts together stay under the 5 s that a runtime's `close()` allows. */
const LAST_WRITE_TIMEOUT = 1000;
const CANCEL_TIMEOUT = 3000;

/** Registers this process in one kind of registry. `changedAt` identifies one version of the process's record. */
export interface Registrar {
  readonly system: string;
  readonly name: string;
  readonly heartbeatInterval: number;
  write(clock: Clock, signal: AbortSignal, changedAt: number): Promise<void>;
  /** Gives `false` if the registry has forgotten the record. */
  renew(clock: Clock, signal: AbortSignal, changedAt: number): Promise<boolean>;
  remove(clock: Clock, signal: AbortSignal): Promise<void>;
}

/** Several runtimes may share a discovery. The first to start begins its lease, and the last to close ends it. */
export class Registration implements DiscoveryLifecycle {
  lease: Heartbeats | undefined;
  private readonly runtimes = new Set<DiscoveryContext>();

  /** Without a registrar, nothing is registered. */
  constructor(private readonly createRegistrar: (() => Registrar) | undefined) {}

  readonly start = async (context: DiscoveryContext): Promise<void> => {
    if (!this.createRegistrar) return;
    this.runtimes.add(context);
    await (this.lease ??= new Heartbeats(this.createRegistrar(), context)).register();
  };

  readonly close = async (context: DiscoveryContext): Promise<void> => {
    if (!this.runtimes.delete(context) || this.runtimes.size > 0) return;
    const ending = this.lease;
    this.lease = undefined;
    await ending?.cancel();
  };
}

/** Keeps this process registered, from its construction until `cancel`. */
class Heartbeats {
  private readonly stopHeartbeats: () => void;
  private readonly writes = new AbortController();
  /**
   * When the record last changed. Eureka keeps the newest record, so this is wall-clock time, which grows across
   * restarts.
   */
  private changedAt = Date.now();
  /** The `changedAt` of the record that the registry holds. */
  private acceptedAt: number | undefined;
  private writing: Promise<void> | undefined;
  private isFailing = false;

  constructor(
    private readonly registrar: Registrar,
    readonly context: DiscoveryContext,
  ) {
    const beat = async (signal: AbortSignal): Promise<number> => {
      await this.renew(signal);
      if (this.isFailing) context.logger.info(`'${registrar.name}' is registered in ${registrar.system} again`);
      this.isFailing = false;
      return registrar.heartbeatInterval;
    };
    this.stopHeartbeats = repeat(context, beat, (cause) => {
      // The first registration's failure is not logged here, because the runtime reports a discovery that fails to start.
      if (!this.isFailing && this.acceptedAt !== undefined) context.logger.warn(`${messageOf(cause)}. Trying again`);
      this.isFailing = true;
    });
  }

  /** Resolves once the registry holds the record as it is now. */
  async register(): Promise<void> {
    while (this.acceptedAt !== this.changedAt) await (this.writing ??= this.write());
  }

  /** Marks the record as changed, so that it is written to the registry again. */
  touch(): void {
    this.changedAt = Math.max(Date.now(), this.changedAt + 1);
  }

  async cancel(): Promise<void> {
    this.stopHeartbeats();
    // A running write is awaited first. If it arrived after the removal, it would register the process again.
    await this.within(LAST_WRITE_TIMEOUT, this.writes, async () => this.writing?.catch(() => {}));
    const deletion = new AbortController();
    const remove = (): Promise<void> => this.registrar.remove(this.context.clock, deletion.signal);
    try {
      await this.within(CANCEL_TIMEOUT, deletion, () => this.aiming('be deregistered', remove()));
    } catch (error) {
      if (this.acceptedAt !== undefined) throw error;
    }
  }

  private async renew(signal: AbortSignal): Promise<void> {
    if (this.acceptedAt === this.changedAt) {
      const renewal = this.registrar.renew(this.context.clock, signal, this.changedAt);
      if (!(await this.aiming('renew its lease', renewal))) this.touch();
    }
    await this.register();
  }

  private async write(): Promise<void> {
    const { changedAt } = this;
    try {
      await this.aiming('be registered', this.registrar.write(this.context.clock, this.writes.signal, changedAt));
      this.acceptedAt = changedAt;
    } finally {
      this.writing = undefined;
    }
  }

  private aiming<T>(aim: string, work: Promise<T>): Promise<T> {
    return work.catch((cause: unknown) => {
      throw new TransportError(`'${this.registrar.name}' could not ${aim}: ${messageOf(cause)}`, { cause });
    });
  }

  /** Runs `work`, and aborts the controller when the work ends or the timeout passes. */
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
