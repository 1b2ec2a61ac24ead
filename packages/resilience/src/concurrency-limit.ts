import { OverloadError, withoutStack, type AttemptReport, type OutgoingRequest, type Stage } from '@feign-ts/core';

/** Counts one method's calls that wait for a reply. One that has its reply and is still streaming is not among them. */
export class ConcurrencyLimit {
  private count = 0;

  get active(): number {
    return this.count;
  }

  /** Says whether there was room. */
  enter(max: number): boolean {
    if (this.count >= max) return false;
    this.count++;
    return true;
  }

  readonly leave = (): void => {
    this.count--;
  };
}

/** Refuses a call at once when too many are running or queued. */
export function limitStage(limit: ConcurrencyLimit, max: number): Stage<OutgoingRequest, AttemptReport> {
  return (request, next) => {
    if (!limit.enter(max)) {
      const problem = `maxConcurrent (${max}) calls are already running`;
      return Promise.reject(withoutStack(() => new OverloadError(problem, request.call.origin)));
    }
    const report = next(request);
    // Registered first, so the place is free before any outer stage sees the outcome.
    report.then(limit.leave, limit.leave);
    return report;
  };
}
