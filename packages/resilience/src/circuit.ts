import {
  CircuitOpenError,
  isServiceFailure,
  withoutStack,
  type AttemptReport,
  type CallSite,
  type CircuitState,
  type Enabled,
  type Environment,
  type MethodSettings,
  type OutgoingRequest,
  type Stage,
} from '@feign-ts/core';
import { FailureWindow } from './failure-window';

type BreakerSettings = Enabled<MethodSettings['circuitBreaker']>;

/** Refuses calls while the circuit is open, and tells it how the others went. */
export function breakerStage(circuit: Circuit, settings: BreakerSettings): Stage<OutgoingRequest, AttemptReport> {
  const { forceOpen, forceClosed } = settings;
  return (request, next) => {
    if (forceOpen || !(forceClosed || circuit.admit(settings))) {
      const reason = forceOpen ? 'the circuit is forced open' : 'the circuit is open after too many failures';
      return Promise.reject(withoutStack(() => new CircuitOpenError(reason, request.call.origin)));
    }
    const { period } = circuit;
    const reported = next(request);
    if (forceClosed) return reported;
    reported.then(
      (report) => {
        const saysNothing = report.blame !== undefined && !isServiceFailure(report);
        return saysNothing ? circuit.forget(period) : circuit.record(period, report.failed, settings);
      },
      () => circuit.forget(period),
    );
    return reported;
  };
}

/** One method's circuit. The window opens it; after `resetTimeout`, one probe closes it or opens it again. */
export class Circuit {
  private phase: CircuitState = 'closed';
  private changes = 0;
  private window: FailureWindow | undefined;
  private probeAt = 0;

  constructor(
    private readonly site: CallSite,
    private readonly environment: Environment,
  ) {}

  /** Changes with the state. Only a call that began in the current period has a say. */
  get period(): number {
    return this.changes;
  }

  stateUnder({ forceOpen }: BreakerSettings): CircuitState {
    if (forceOpen) return 'open';
    return this.phase === 'open' && this.environment.clock.now() >= this.probeAt ? 'half-open' : this.phase;
  }

  /** Says whether a call may go. A probe that hangs blocks the next for no longer than an open circuit would. */
  admit({ resetTimeout }: BreakerSettings): boolean {
    if (this.phase === 'closed') return true;
    const now = this.environment.clock.now();
    if (now < this.probeAt) return false;
    this.probeAt = now + resetTimeout;
    if (this.phase === 'open') this.enter('half-open');
    return true;
  }

  record(period: number, failed: boolean, settings: BreakerSettings): void {
    if (period !== this.period) return;
    const now = this.environment.clock.now();
    if (this.phase === 'closed') {
      if (!this.window?.follows(settings)) this.window = new FailureWindow(settings, now);
      if (!this.window.record(failed, now)) return;
    }
    this.window = undefined;
    this.probeAt = now + settings.resetTimeout;
    this.enter(failed ? 'open' : 'closed');
  }

  /** A probe that showed nothing about the service makes way for another. */
  forget(period: number): void {
    if (period === this.period && this.phase === 'half-open') this.probeAt = -Infinity;
  }

  private enter(state: CircuitState): void {
    this.phase = state;
    this.changes++;
    this.environment.events.emit('circuit', { ...this.site, state });
  }
}
