import type { CallSite, CircuitState, Environment } from '@feign-ts/core';
import { FailureRun } from './failure-run';
import { Tally, windowFor, type BreakerSettings, type Window } from './windows';

/** Lets one call through. It has a say only while the circuit is in the period that it was given in. */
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

/** One circuit. Its window opens it; after `resetTimeout`, the probes close it or open it again. */
export class Circuit {
  private period = new Period('closed');
  private probeAt = 0;

  constructor(
    private readonly site: CallSite & { readonly key?: string },
    private readonly environment: Environment,
  ) {}

  get isClosed(): boolean {
    return this.period.state === 'closed';
  }

  stateUnder({ forceOpen }: BreakerSettings): CircuitState {
    if (forceOpen) return 'open';
    const { state } = this.period;
    return state === 'open' && this.environment.clock.now() >= this.probeAt ? 'half-open' : state;
  }

  /** `undefined` if the call may not go. */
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
    this.probeAt = now + settings.resetTimeout;
    this.enter(excess ? 'open' : 'closed');
  }

  /** For a call that showed nothing about the service. If it was a probe, it makes way for another. */
  forget({ period, number }: Pass): void {
    period.run.end(number, undefined);
    period.probesOut--;
  }

  private admitProbe({ resetTimeout, probes }: BreakerSettings): boolean {
    const now = this.environment.clock.now();
    if (now >= this.probeAt) {
      if (this.period.state === 'open') this.enter('half-open');
      // Probes that hang block the next for no longer than an open circuit would.
      this.period.probesOut = this.period.probes.calls;
    } else if (this.period.state === 'open' || this.period.probesOut >= probes) return false;
    this.period.probesOut++;
    this.probeAt = now + resetTimeout;
    return true;
  }

  private enter(state: CircuitState): void {
    this.period = new Period(state);
    this.environment.events.emit('circuit', { ...this.site, state });
  }
}
