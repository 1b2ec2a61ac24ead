// What the report of a call means to a circuit.
import { HttpError } from '@feign-ts/api';
import { withoutStack } from '@feign-ts/base';
import { isServiceFailure, statusLine, type AttemptReport, type Call } from '@feign-ts/call';

/** Whether the call counts neither as a success nor as a failure. */
export function saysNothing(report: AttemptReport): boolean {
  // A 429 is about one caller's quota, and the circuit is everybody's.
  const isQuota = report.failed && report.response?.status === 429;
  return isQuota || (report.blame !== undefined && !isServiceFailure(report));
}

/** A reply becomes an error only in a later stage, and for `fetch` never, so an HttpError with just its status stands in. */
export function errorOf(call: Call, { response, error }: AttemptReport): unknown {
  if (!response) return error;
  const { status } = response;
  return withoutStack(() => new HttpError(`the service answered ${statusLine(status)}`, { ...call.origin, status }));
}
