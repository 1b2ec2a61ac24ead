/** Added to every latency, so that the jitter of very fast replies is not taken for a queue. */
const JITTER = 5;
/** A call that takes this share of the time that it has is close to failing. */
const CLOSE = 0.75;

/**
 * Measures a batch of calls that start under one limit. Latencies are averaged as logarithms, so that a few very slow
 * calls hardly change the mean.
 */
export class Round {
  begun = 0;
  ended = 0;
  timeouts = 0;
  closeCalls = 0;
  timed = 0;
  fastest = Infinity;
  /** The most calls that ran at once. */
  peak = 0;
  private levels = 0;
  private sum = 0;
  private squares = 0;

  constructor(readonly size: number) {}

  /** How many calls were running, on average, when a call of this round began. */
  get level(): number {
    return this.levels / this.timed;
  }

  get latency(): number {
    return Math.exp(this.sum / this.timed);
  }

  /** The factor by which `latency` may be off by chance: one and a half standard errors. */
  get doubt(): number {
    const { sum, squares, timed } = this;
    return Math.exp((1.5 * Math.sqrt(Math.max(0, squares - (sum * sum) / timed))) / timed);
  }

  /**
   * Whether running fewer calls than in `earlier` has not helped. After a timeout it says no, because the server may
   * still be working on that call.
   */
  isNoFasterThan(earlier: Round): boolean {
    const isClean = this.timeouts + earlier.timeouts === 0;
    return isClean && this.latency * this.doubt > earlier.latency * Math.sqrt(this.level / earlier.level);
  }

  time(duration: number, level: number, allowed: number): void {
    const latency = duration + JITTER;
    this.timed++;
    this.levels += level;
    this.sum += Math.log(latency);
    this.squares += Math.log(latency) ** 2;
    this.fastest = Math.min(this.fastest, latency);
    if (duration > CLOSE * allowed) this.closeCalls++;
  }
}
