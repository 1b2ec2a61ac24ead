import {
  CircuitOpenError,
  isServiceFailure,
  withoutStack,
  type AttemptReport,
  type OutgoingRequest,
  type Stage,
} from '@feign-ts/core';
import type { Circuits } from './circuits';
import type { BreakerSettings } from './windows';

/** Refuses calls while their circuit is open, and tells it how the others went. */
export function breakerStage(circuits: Circuits, settings: BreakerSettings): Stage<OutgoingRequest, AttemptReport> {
  const { forceOpen, forceClosed, key, slowCallDuration } = settings;
  return (request, next) => {
    if (forceOpen) return refuse(request, 'the circuit is forced open');
    if (forceClosed) return next(request);
    const circuit = key ? circuits.of(key(request)) : circuits.own;
    const pass = circuit.admit(settings);
    if (!pass) return refuse(request, 'the circuit is open after too many failures');

    const slowAt = slowCallDuration ? serviceTime(request) + slowCallDuration : 0;
    const reported = next(request);
    reported.then(
      (report) => {
        const saysNothing = report.blame !== undefined && !isServiceFailure(report);
        if (saysNothing) circuit.forget(pass);
        else circuit.record(pass, report.failed, !!slowCallDuration && serviceTime(request) > slowAt, settings);
      },
      () => circuit.forget(pass),
    );
    return reported;
  };
}

function serviceTime({ call }: OutgoingRequest): number {
  return call.lifetime.serviceTime(call.environment.clock.now());
}

function refuse({ call }: OutgoingRequest, reason: string): Promise<never> {
  return Promise.reject(withoutStack(() => new CircuitOpenError(reason, call.origin)));
}
