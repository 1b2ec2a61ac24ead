import type { CallSite, CircuitState, FeignEvents } from '@feign-ts/api';
import { briefOfError, type Environment } from '@feign-ts/call';
import { Breaker } from './breaker';
import { FailureRun } from './failure-run';
import { Tally, windowFor, type BreakerSettings, type Window } from './windows';

/** The permission for one call. The call's outcome counts only if the circuit has not changed state since. */
export interface Pass {
  readonly period: Period;
  readonly number: number;
  /** That of the service's instances when the call began. */
  readonly generation: number;
}

type Change = Pick<FeignEvents['circuit'], 'reason' | 'retryAfter' | 'byHand'>;

/** What a circuit has counted since its last change of state. */
class Period {
  readonly run = new FailureRun();
  window: Window | undefined;
  readonly probes = new Tally();
  probesOut = 0;

  constructor(readonly state: CircuitState) {}
}

/**
 * One circuit. Too many failed or slow calls open it. After `resetTimeout`, trial calls (probes) close it or open it
 * again. Its breaker holds whether it is open, and `period` follows the breaker, so a call never has to ask it.
 */
export class Circuit {
  /** The latest failure, which is kept until the circuit closes. */
  lastFailure: unknown;
  /** Since when it has not been closed, and why it last opened. */
  opening: { readonly since: number; readonly reason: string } | undefined;
  private period = new Period('closed');
  /** When it opened, or last let a probe through. */
  private since = 0;
  /** The generation of the instances whose failures have opened it. */
  private openedBy = Infinity;
  /** It is made at the first trip, or when a user asks for it. */
  private breaker: Breaker | undefined;
  /** Gives the settings as they are now. Only a circuit whose breaker a user has needs them between calls. */
  private settingsNow: (() => BreakerSettings | false) | undefined;
  /** Why the circuit is moving its own breaker. Any other move is a user's. */
  private ownMove: Change | 'silent' | undefined;

  constructor(
    private readonly site: CallSite & { readonly key?: string },
    private readonly environment: Environment,
  ) {}

  get isClosed(): boolean {
    return this.period.state === 'closed';
  }

  stateUnder(settings: BreakerSettings): CircuitState {
    if (settings.forceOpen || settings.forceClosed) return settings.forceOpen ? 'open' : 'closed';
    const { state } = this.period;
    return state === 'open' && this.timeToProbe(settings) === 0 ? 'half-open' : state;
  }

  timeToProbe({ resetTimeout }: BreakerSettings): number {
    return Math.max(0, Math.ceil(this.since + resetTimeout - this.environment.clock.now()));
  }

  /** Gives the breaker, for a user to watch and to move. */
  share(settingsNow: () => BreakerSettings | false): Breaker {
    this.settingsNow = settingsNow;
    const breaker = this.heldBy();
    breaker.announce(this.fixedState() ?? this.period.state);
    return breaker;
  }

  /** Closes it, and forgets its calls, without a `circuit` event. */
  clear(): void {
    if (!this.isClosed) this.move('closed', 'silent');
    this.lastFailure = undefined;
    this.enter('closed', 'silent');
  }

  shutDown(): void {
    this.breaker?.opossum.shutdown();
  }

  /** Gives a pass for one call, or `undefined` if the call is refused. */
  admit(settings: BreakerSettings, generation: number): Pass | undefined {
    // Instances that have come since need not wait for the failures of others.
    if (generation > this.openedBy) [this.since, this.openedBy] = [-Infinity, Infinity];
    if (!this.isClosed && !this.admitProbe(settings)) return undefined;
    const { period } = this;
    return { period, number: period.run.begin(), generation };
  }

  record({ period, number, generation }: Pass, isFailed: boolean, isSlow: boolean, settings: BreakerSettings): void {
    if (period !== this.period) return;
    const now = this.environment.clock.now();
    let excess: string | undefined;
    if (period.state === 'closed') {
      const run = period.run.end(number, isFailed);
      if (!period.window?.follows(settings)) period.window = windowFor(settings, now);
      excess = period.window.record(isFailed, isSlow, now, settings);
      if (run > 0 && settings.opensOnRun && run >= settings.volumeThreshold) excess ??= `${run} calls in a row failed`;
      if (!excess) return;
    } else {
      period.probes.add(isFailed, isSlow);
      if (period.probes.calls < settings.probes) return;
      excess = period.probes.excessOver(settings, 'probes');
    }
    if (!excess)
      return this.close(
        settings.probes === 1
          ? 'its probe succeeded'
          : `${period.probes.calls - period.probes.failed} of ${period.probes.calls} probes succeeded`,
      );
    const last = this.lastFailure === undefined ? '' : `; the last failure was ${briefOfError(this.lastFailure)}`;
    this.move('open', { reason: excess + last, retryAfter: settings.resetTimeout });
    this.openedBy = generation;
  }

  close(reason: string): void {
    this.move('closed', { reason });
  }

  /** Ends a call that showed nothing about the service. If it was a probe, another probe may take its place. */
  forget({ period, number }: Pass): void {
    period.run.end(number, undefined);
    period.probesOut--;
  }

  private admitProbe({ resetTimeout, probes }: BreakerSettings): boolean {
    const now = this.environment.clock.now();
    if (now >= this.since + resetTimeout) {
      if (this.period.state === 'open')
        this.enter('half-open', { reason: 'resetTimeout has passed, so a trial call is let through' });
      // Probes that have hung for `resetTimeout` are no longer counted, so that new ones can start.
      this.period.probesOut = this.period.probes.calls;
    } else if (this.period.state === 'open' || this.period.probesOut >= probes) return false;
    this.period.probesOut++;
    this.since = now;
    return true;
  }

  private heldBy(): Breaker {
    return (this.breaker ??= new Breaker(
      this.site,
      {
        state: () => {
          const settings = this.settingsNow?.();
          return settings ? this.stateUnder(settings) : 'closed';
        },
        isFixed: () => this.fixedState() !== undefined,
        follow: (state) => this.follow(state),
      },
      this.environment,
    ));
  }

  /** The state that forcing, or switching the breaker off, puts in place of the circuit's own. */
  private fixedState(): CircuitState | undefined {
    const settings = this.settingsNow?.();
    if (settings === undefined) return undefined;
    if (!settings) return 'closed';
    return settings.forceOpen || settings.forceClosed ? this.stateUnder(settings) : undefined;
  }

  private move(state: 'open' | 'closed', why: Change | 'silent'): void {
    this.ownMove = why;
    if (state === 'open') this.heldBy().open();
    else this.heldBy().close();
  }

  private follow(state: 'open' | 'closed'): void {
    const why = this.ownMove ?? { reason: `its breaker was ${state === 'open' ? 'opened' : 'closed'}`, byHand: true };
    this.ownMove = undefined;
    this.openedBy = Infinity;
    this.since = this.environment.clock.now();
    if (state === 'closed') this.lastFailure = undefined;
    this.enter(state, why);
  }

  private enter(state: CircuitState, why: Change | 'silent'): void {
    this.period = new Period(state);
    if (state === 'closed') this.opening = undefined;
    else if (state === 'open' && why !== 'silent')
      this.opening = { since: this.opening?.since ?? this.environment.clock.now(), reason: why.reason };
    if (why !== 'silent') this.environment.events.emit('circuit', { ...this.site, state, ...why });
    // A listener of that event may have moved the circuit again.
    this.breaker?.announce(this.fixedState() ?? this.period.state);
  }
}
