const BLOCK = 8;
/** At least this many replies are needed, because the first one is often slow. */
const MIN_REPLIES = 2;

/**
 * Tracks the shortest time of a method's last 8 to 16 successes. A call with less time left than that is too
 * late, and is taken out of any queue.
 */
export class Pace {
  private count = 0;
  private current = Infinity;
  private previous = Infinity;

  /** The shortest recent time in ms, or 0 until it is known. */
  get fastest(): number {
    return this.count < MIN_REPLIES ? 0 : Math.min(this.current, this.previous);
  }

  add(time: number): void {
    if (this.count++ % BLOCK === 0) [this.previous, this.current] = [this.current, time];
    else if (time < this.current) this.current = time;
  }
}
