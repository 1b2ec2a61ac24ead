import type { Clock } from '@feign-ts/base';

const FIRST = 1000;
const LONGEST = 30_000;

/** Keeps something from being tried again too soon. Each pause is twice as long as the one before. */
export class GrowingPause {
  private length = 0;
  private endsAt = -Infinity;

  constructor(private readonly clock: Clock) {}

  /** The ms until the pause ends, or 0. */
  get left(): number {
    return Math.max(0, this.endsAt - this.clock.now());
  }

  start(atLeast = 0): void {
    this.length = Math.min(2 * this.length || FIRST, LONGEST);
    this.endsAt = this.clock.now() + Math.max(this.length, atLeast);
  }

  reset(): void {
    this.length = 0;
    this.endsAt = -Infinity;
  }
}
