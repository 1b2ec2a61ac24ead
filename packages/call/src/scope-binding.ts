import type { FeignResponse } from '@feign-ts/api';
import type { Clock } from '@feign-ts/base';
import type { Deadline } from './deadline';
import type { Pace } from './pace';
import { SAFE_METHODS } from './safe-methods';
import type { Scope } from './scope/scope';
import type { Bound, ServedRequest } from './scope/served-request';
import type { TimeLimit } from './scope/time-limit';

/** With less time than this, any service may fail. */
const LEAST_FAIR_TIME = 100;

/** What a binding needs of its call. */
interface Owner {
  readonly deadline: Deadline;
  abort(reason: unknown): void;
}

/** What ties one call to the scope in which it has started. */
export class ScopeBinding implements Bound {
  readonly isForCaller: boolean;
  /** It is `undefined` if the request was over when the call started. */
  readonly served: ServedRequest | undefined;
  private limit: TimeLimit | undefined;

  constructor(
    private readonly scope: Scope,
    method: string,
    private readonly owner: Owner,
    private readonly clock: Clock,
    /** What says how long the call usually takes. */
    public pace: Pace | undefined,
  ) {
    const served = (this.served = scope.served?.isOver ? undefined : scope.served);
    if (served && !SAFE_METHODS.has(method)) served.hasWritten = true;
    this.isForCaller = served?.hasWritten === false;
  }

  /** The ms that the scope has in all, if it has a deadline. */
  get timeout(): number | undefined {
    return this.limit?.timeout;
  }

  /** Whether a caller's header decides when the call ends. */
  get hasOutsideDeadline(): boolean {
    return this.limit?.isOutside === true && this.owner.deadline.isCapped;
  }

  /** Lets the scope's deadline end the call, or takes that back. */
  applyDeadline(): void {
    const { scope, served, clock } = this;
    let { limit } = scope;
    let due = limit?.dueOn(clock) ?? Infinity;
    if (served?.isOver === false) {
      for (const each of [scope.servedLimit, served.hasReplyBegun ? undefined : scope.callersLimit])
        if (each && each.dueOn(clock) < due) [limit, due] = [each, each.dueOn(clock)];
    }
    this.limit = limit;
    this.owner.deadline.capAt(due);
  }

  onCallerLeft(reason: unknown): void {
    this.owner.abort(reason);
  }

  onReleased(): void {
    if (this.limit) this.applyDeadline();
  }

  /** Whether the scope has left an attempt too little time to expect a reply. `time` is what the attempt had. */
  isTooShort(time: number): boolean {
    const { limit } = this;
    if (!limit || !this.owner.deadline.isCapped) return false;
    // An earlier call may have used up a deadline of this process, which is not this service's fault.
    if (!limit.isOutside && time >= limit.timeout / 2) return false;
    return time < Math.max(LEAST_FAIR_TIME, this.pace?.ample ?? Infinity);
  }

  /** Whether an error reply may only say that the deadline which the service was given has run out. */
  mayBeOutOfTime({ status }: FeignResponse, time: number): boolean {
    return status === 504 || time < LEAST_FAIR_TIME || this.owner.deadline.remainingTime < time / 2;
  }
}
