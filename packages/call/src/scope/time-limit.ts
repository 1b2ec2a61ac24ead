import { systemClock, type Clock } from '@feign-ts/base';

/** A scope's deadline. A scope belongs to no runtime, so on a test's clock its time runs from its first call. */
export class TimeLimit {
  private clock = systemClock;
  private startedAt = systemClock.now();

  /** `isOutside` says that a caller's header has set it. */
  constructor(
    readonly timeout: number,
    readonly isOutside = false,
  ) {}

  dueOn(clock: Clock): number {
    if (clock === this.clock) return this.startedAt + this.timeout;
    if (this.clock === systemClock) [this.clock, this.startedAt] = [clock, clock.now()];
    return clock.now() + this.left;
  }

  get left(): number {
    return this.startedAt + this.timeout - this.clock.now();
  }
}

export function earlierOf(one: TimeLimit | undefined, other: TimeLimit | undefined): TimeLimit | undefined {
  return one && other ? (other.left < one.left ? other : one) : (one ?? other);
}
