const HISTORY = 32;
/** From this many failures or slow replies on, the next ones may decide. */
const SUSPECT = 3;

/** Attempts that showed whether their instance works, and the failures among them. */
export interface Counts {
  attempts: number;
  failures: number;
}

/** A stretch of a member's attempts that began with a failure, and in which failures have been frequent since. */
export interface FailingSpell extends Counts {
  /** The whole fleet's, just before it began. */
  readonly before: Readonly<Counts>;
}

/** A stretch in which a member's replies have mostly been far slower than its peers'. */
export interface SlowSpell {
  score: number;
  /** Slow replies, each to a request that was sent after the one before had come. */
  rounds: number;
  lastRoundAt: number;
}

/** How one member has done lately. */
export class Conduct {
  failing: FailingSpell | undefined;
  slow: SlowSpell | undefined;
  /** For so many more attempts, less evidence takes it out again, and for longer. */
  probation = 0;
  /** A bit for each of its latest attempts, the newest lowest. 1 is a failure. */
  private history = 0;

  get isSuspect(): boolean {
    return (this.failing?.failures ?? 0) >= SUSPECT || (this.slow?.score ?? 0) >= SUSPECT;
  }

  /** Its latest failures in a row, up to 32. */
  get run(): number {
    const firstSuccess = ~this.history & (this.history + 1);
    return firstSuccess === 0 ? HISTORY : HISTORY - 1 - Math.clz32(firstSuccess);
  }

  /** The share of failures between its successes. For a member that has simply stopped working it is 0. */
  get flakiness(): number {
    const { run } = this;
    let failures = -run;
    for (let bits = this.history; bits !== 0; bits &= bits - 1) failures++;
    return failures / Math.max(HISTORY / 2, HISTORY - run);
  }

  note(isFailed: boolean): void {
    this.history = (this.history << 1) | Number(isFailed);
  }
}
