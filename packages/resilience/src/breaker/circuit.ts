import type { CallSite, CircuitState } from '@feign-ts/api';
import { briefOfError, type Environment } from '@feign-ts/call';
import { FailureRun } from './failure-run';
import { Tally, windowFor, type BreakerSettings, type Window } from './windows';

/** The permission for one call. The call's outcome counts only if the circuit has not changed state since. */
export interface Pass {
  readonly period: Period;
  readonly number: number;
}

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
 * again.
 */
export class Circuit {
  /** The latest failure, which is kept until the circuit closes. */
  lastFailure: unknown;
  private period = new Period('closed');
  /** When it opened, or last let a probe through. */
  private since = 0;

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

  /** Closes it, and forgets its calls, without an event. */
  clear(): void {
    this.period = new Period('closed');
    this.lastFailure = undefined;
  }

  /** Gives a pass for one call, or `undefined` if the call is refused. */
  admit(settings: BreakerSettings): Pass | undefined {
    if (!this.isClosed && !this.admitProbe(settings)) return undefined;
    const { period } = this;
    return { period, number: period.run.begin() };
  }

  record({ period, number }: Pass, isFailed: boolean, isSlow: boolean, settings: BreakerSettings): void {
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
    this.since = now;
    if (!excess)
      return this.close(
        settings.probes === 1
          ? 'its probe succeeded'
          : `${period.probes.calls - period.probes.failed} of ${period.probes.calls} probes succeeded`,
      );
    const last = this.lastFailure === undefined ? '' : `; the last failure was ${briefOfError(this.lastFailure)}`;
    this.enter('open', excess + last, { retryAfter: settings.resetTimeout });
  }

  close(reason: string): void {
    this.lastFailure = undefined;
    this.enter('closed', reason);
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
        this.enter('half-open', 'resetTimeout has passed, so a trial call is let through');
      // Probes that have hung for `resetTimeout` are no longer counted, so that new ones can start.
      this.period.probesOut = this.period.probes.calls;
    } else if (this.period.state === 'open' || this.period.probesOut >= probes) return false;
    this.period.probesOut++;
    this.since = now;
    return true;
  }

  private enter(state: CircuitState, reason: string, fields?: { retryAfter: number }): void {
    this.period = new Period(state);
    this.environment.events.emit('circuit', { ...this.site, state, reason, ...fields });
  }
}
