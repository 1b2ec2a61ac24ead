const BLOCK = 8;
/** One reply may be a slow first one. */
const MIN_REPLIES = 2;

/** How fast one method can be: the least time of its last 8 to 16 successes. A call with less time left is hopeless. */
export class Pace {
  private count = 0;
  private current = Infinity;
  private previous = Infinity;

  /** 0 until it is known. */
  get fastest(): number {
    return this.count < MIN_REPLIES ? 0 : Math.min(this.current, this.previous);
  }

  add(time: number): void {
    if (this.count++ % BLOCK === 0) [this.previous, this.current] = [this.current, time];
    else if (time < this.current) this.current = time;
  }
}
