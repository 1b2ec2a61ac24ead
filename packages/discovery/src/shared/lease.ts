import { kindOf, messageOf, outsideCalls, reasonOf } from '@feign-ts/base';
import { repeat, type Repetition } from '@feign-ts/registry';
import { TransportError, type Clock, type DiscoveryContext } from 'feign-ts';

/** These two timeouts together stay under the 5 s that a runtime's `close()` allows. */
const LAST_WRITE_TIMEOUT = 1000;
const CANCEL_TIMEOUT = 3000;
/** A check that takes longer has failed, so that it cannot hold the heartbeats up. */
const HEALTH_TIMEOUT = 5000;

/** One version of what this process says of itself. */
export interface Claim {
  /** When it was made. Eureka keeps the newest record, so this is wall-clock time, which grows across restarts. */
  readonly changedAt: number;
  /** With `false`, the process must not be listed as up. */
  readonly isServing: boolean;
}

/** Registers this process in one kind of registry. */
export interface Registrar {
  readonly system: string;
  readonly name: string;
  readonly ports: readonly number[];
  readonly heartbeatInterval: number;
  /** How many ms Spring's callers go on calling an instance that has left, with default settings on all sides. */
  readonly noticeTime: number;
  readonly isHealthy?: (() => boolean | Promise<boolean>) | undefined;
  /** If an operator has overruled the claim, it gives a sentence that says so. */
  write(claim: Claim, clock: Clock, signal: AbortSignal): Promise<string | void>;
  /** Gives `false` if the record must be written again. */
  renew(claim: Claim, clock: Clock, signal: AbortSignal): Promise<boolean>;
  remove(clock: Clock, signal: AbortSignal): Promise<void>;
}

/** Keeps this process registered, from its construction until `cancel`. */
export class Lease {
  /** Why the registry does not show the last claim, though it has taken it. */
  overruled: string | undefined;
  private readonly heartbeats: Repetition;
  private readonly writes = new AbortController();
  private claim: Claim = { changedAt: Date.now(), isServing: true };
  /** The claim that the registry holds. */
  private accepted: Claim | undefined;
  private writing: Promise<void> | undefined;
  private checking: Promise<void> | undefined;
  private isFailing = false;
  private isHealthy = true;
  private hasLeft = false;

  constructor(
    private readonly registrar: Registrar,
    readonly context: DiscoveryContext,
  ) {
    const beat = async (signal: AbortSignal): Promise<number> => {
      await this.checkHealth();
      await this.renew(signal);
      if (this.isFailing) context.logger.info(`'${registrar.name}' is registered in ${registrar.system} again`);
      this.isFailing = false;
      return registrar.heartbeatInterval;
    };
    this.heartbeats = repeat(context, beat, (cause) => {
      // The first registration's failure is not logged here, because the runtime reports a discovery that fails to start.
      if (!this.isFailing && this.accepted) context.logger.warn(`${messageOf(cause)}. Trying again`);
      this.isFailing = true;
    });
  }

  /** Why this process is not to be listed as up, if it is not. */
  get obstacle(): string | undefined {
    return this.hasLeft
      ? 'it has been drained'
      : this.isHealthy
        ? undefined
        : 'register.isHealthy says that it is not healthy';
  }

  /** Checks the process's health, and resolves once the registry holds the record as it is now. */
  async confirm(): Promise<void> {
    await this.checkHealth();
    await this.register();
  }

  /** Marks the record as changed, so that it is written to the registry again. */
  touch(): void {
    this.claim = { changedAt: Math.max(Date.now(), this.claim.changedAt + 1), isServing: !this.obstacle };
  }

  async leave(): Promise<void> {
    this.hasLeft = true;
    if (this.claim.isServing) this.touch();
    await this.register();
  }

  async cancel(): Promise<void> {
    this.heartbeats.stop();
    // A running write is awaited first. If it arrived after the removal, it would register the process again.
    const lastWrite = this.within(LAST_WRITE_TIMEOUT, async () => this.writing);
    await lastWrite.catch(() => {}).finally(() => this.writes.abort(new Error('the runtime was closed')));
    const { clock } = this.context;
    const deletion = new AbortController();
    const timer = clock.setTimer(
      () => deletion.abort(new Error(`no answer within ${CANCEL_TIMEOUT} ms`)),
      CANCEL_TIMEOUT,
    );
    try {
      await this.aiming('be deregistered', this.registrar.remove(clock, deletion.signal));
    } catch (error) {
      if (this.accepted) throw error;
    } finally {
      clock.clearTimer(timer);
    }
  }

  private async checkHealth(): Promise<void> {
    const { isHealthy, name } = this.registrar;
    if (!isHealthy || this.hasLeft) return;
    const learn = (isNow: boolean, reason = ''): void => {
      this.checking = undefined;
      if (isNow === this.isHealthy) return;
      this.isHealthy = isNow;
      this.touch();
      if (isNow) this.context.logger.info(`'${name}' is healthy again`);
      else this.context.logger.warn(`'${name}' is not healthy, and so is not listed as up${reason}`);
    };
    await (this.checking ??= this.within(HEALTH_TIMEOUT, async () => outsideCalls(isHealthy), true).then(
      (answer: unknown) =>
        learn(
          answer === true,
          typeof answer === 'boolean' ? '' : `: isHealthy gave ${kindOf(answer)}, not true or false`,
        ),
      (error: unknown) => learn(false, `: ${reasonOf(error)}`),
    ));
  }

  private async register(): Promise<void> {
    while (this.accepted !== this.claim) await (this.writing ??= this.write());
  }

  private async renew(signal: AbortSignal): Promise<void> {
    if (this.accepted === this.claim) {
      const renewal = this.registrar.renew(this.claim, this.context.clock, signal);
      if (!(await this.aiming('renew its lease', renewal))) this.touch();
    }
    await this.register();
  }

  private async write(): Promise<void> {
    const { claim, context, registrar } = this;
    try {
      const overruled =
        (await this.aiming(
          claim.isServing ? 'be registered' : 'be taken out of service',
          registrar.write(claim, context.clock, this.writes.signal),
        )) ?? undefined;
      if (overruled && overruled !== this.overruled)
        context.logger.warn(`'${registrar.name}' is registered, but ${overruled}`);
      [this.accepted, this.overruled] = [claim, overruled];
    } finally {
      this.writing = undefined;
    }
  }

  private aiming<T>(aim: string, work: Promise<T>): Promise<T> {
    return work.catch((cause: unknown) => {
      throw new TransportError(`'${this.registrar.name}' could not ${aim}: ${messageOf(cause)}`, { cause });
    });
  }

  private within<T>(timeout: number, work: () => Promise<T>, isBackground = false): Promise<T> {
    const { clock } = this.context;
    return new Promise((resolve, reject) => {
      const timer = clock.setTimer(() => reject(new Error(`no answer within ${timeout} ms`)), timeout, isBackground);
      void work()
        .then(resolve, reject)
        .finally(() => clock.clearTimer(timer));
    });
  }
}
