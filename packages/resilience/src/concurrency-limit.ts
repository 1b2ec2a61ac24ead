import {
  OverloadError,
  withoutStack,
  type AttemptReport,
  type FeignResponse,
  type OutgoingRequest,
  type Stage,
} from '@feign-ts/core';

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

  leave(): void {
    this.count--;
  }
}

/** Refuses a call at once when too many are running or queued. Any other gets the reply or error of its last attempt. */
export function limitStage(
  limit: ConcurrencyLimit,
  max: number,
): Stage<OutgoingRequest, FeignResponse, OutgoingRequest, AttemptReport> {
  function fail(error: unknown): never {
    limit.leave();
    throw error;
  }
  function finish({ response, error }: AttemptReport): FeignResponse {
    if (!response) return fail(error);
    limit.leave();
    return response;
  }
  return (request, next) => {
    if (!limit.enter(max)) {
      const problem = `maxConcurrent (${max}) calls are already running`;
      return Promise.reject(withoutStack(() => new OverloadError(problem, request.call.origin)));
    }
    return next(request).then(finish, fail);
  };
}
