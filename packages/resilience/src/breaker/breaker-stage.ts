import { CircuitOpenError } from '@feign-ts/api';
import { withoutStack } from '@feign-ts/base';
import type { AttemptReport, OutgoingRequest, Stage } from '@feign-ts/call';
import type { Circuit } from './circuit';
import type { Circuits } from './circuits';
import { errorOf, saysNothing } from './outcome';
import type { BreakerSettings } from './windows';

/** Refuses calls while their circuit is open, and tells it how the others went. */
export function breakerStage(
  circuits: Circuits,
  settings: BreakerSettings,
  instances: { readonly generation: number },
): Stage<OutgoingRequest, AttemptReport> {
  const { forceOpen, forceClosed, key, slowCallDuration } = settings;
  return (request, next) => {
    if (forceOpen) return refuse(request, 'the circuit is forced open');
    if (forceClosed) return next(request);
    const { address } = request;
    const ownKey = key?.(request);
    const circuit = circuits.of(address?.isOther ? `${address.origin} ${ownKey ?? ''}`.trimEnd() : ownKey);
    const pass = circuit.admit(settings, instances.generation);
    if (!pass)
      return refuse(
        request,
        'the circuit is open after too many failures',
        circuit.lastFailure,
        circuit.timeToProbe(settings),
      );

    const slowAt = slowCallDuration ? serviceTime(request) + slowCallDuration : 0;
    const reported = next(request);
    reported.then(
      (report) => {
        if (saysNothing(report)) return circuit.forget(pass);
        if (report.failed) noteFailure(circuit, request, report);
        circuit.record(pass, report.failed, !!slowCallDuration && serviceTime(request) > slowAt, settings);
      },
      () => circuit.forget(pass),
    );
    return reported;
  };
}

function serviceTime({ call }: OutgoingRequest): number {
  return call.lifetime.serviceTime(call.environment.clock.now());
}

/** Records the circuit's last failure. The call's final error replaces it, once there is one. */
function noteFailure(circuit: Circuit, { call }: OutgoingRequest, report: AttemptReport): void {
  const standIn = errorOf(call, report);
  circuit.lastFailure = standIn;
  call.whenFailed((final) => circuit.lastFailure === standIn && (circuit.lastFailure = final));
}

function refuse({ call }: OutgoingRequest, reason: string, cause?: unknown, retryAfter?: number): Promise<never> {
  return Promise.reject(
    withoutStack(() => new CircuitOpenError(reason, Object.assign(call.origin, { cause, retryAfter }))),
  );
}
