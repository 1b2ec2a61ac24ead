import { CircuitOpenError, HttpError } from '@feign-ts/api';
import { withoutStack } from '@feign-ts/base';
import { isServiceFailure, statusLine, type AttemptReport, type OutgoingRequest, type Stage } from '@feign-ts/call';
import type { Circuit } from './circuit';
import type { Circuits } from './circuits';
import type { BreakerSettings } from './windows';

/** Refuses calls while their circuit is open, and tells it how the others went. */
export function breakerStage(circuits: Circuits, settings: BreakerSettings): Stage<OutgoingRequest, AttemptReport> {
  const { forceOpen, forceClosed, key, slowCallDuration } = settings;
  return (request, next) => {
    if (forceOpen) return refuse(request, 'the circuit is forced open');
    if (forceClosed) return next(request);
    const { address } = request;
    const ownKey = key?.(request);
    const circuit = circuits.of(address?.isOther ? `${address.origin} ${ownKey ?? ''}`.trimEnd() : ownKey);
    const pass = circuit.admit(settings);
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
        // A 429 is about one caller's quota, and the circuit is everybody's.
        const isQuota = report.failed && report.response?.status === 429;
        const saysNothing = isQuota || (report.blame !== undefined && !isServiceFailure(report));
        if (saysNothing) return circuit.forget(pass);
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

/**
 * Records the circuit's last failure. A reply becomes an error only in a later stage, and for `fetch` never, so an
 * HttpError with just its status stands in until then.
 */
function noteFailure(circuit: Circuit, { call }: OutgoingRequest, { response, error }: AttemptReport): void {
  const { status = 0 } = response ?? {};
  const standIn = response
    ? withoutStack(() => new HttpError(`the service answered ${statusLine(status)}`, { ...call.origin, status }))
    : error;
  circuit.lastFailure = standIn;
  call.whenFailed((final) => circuit.lastFailure === standIn && (circuit.lastFailure = final));
}

function refuse({ call }: OutgoingRequest, reason: string, cause?: unknown, retryAfter?: number): Promise<never> {
  return Promise.reject(
    withoutStack(() => new CircuitOpenError(reason, Object.assign(call.origin, { cause, retryAfter }))),
  );
}
