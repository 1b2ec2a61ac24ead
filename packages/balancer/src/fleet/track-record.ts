const HISTORY = 32;
/** A member with this many recent failures or slow replies is a suspect: a few more may get it ejected. */
const SUSPECT = 3;

/** Attempts that showed whether their instance works, and the failures among them. */
export interface Counts {
  attempts: number;
  failures: number;
}

/** A stretch of a member's attempts that began with a failure, and in which failures have been frequent since. */
export interface FailingSpell extends Counts {
  /** The counts of all members together, just before this stretch began. */
  readonly before: Readonly<Counts>;
}

/** A stretch in which a member's replies have mostly been far slower than its peers'. */
export interface SlowSpell {
  score: number;
  /** Counts only slow replies that did not overlap: each request was sent after the previous counted reply had come. */
  rounds: number;
  lastRoundAt: number;
}

/** How one member has done lately. */
export class TrackRecord {
  failing: FailingSpell | undefined;
  slow: SlowSpell | undefined;
  /** How many more attempts the member is on probation. Until then, less evidence ejects it again, and for longer. */
  probation = 0;
  /** One bit for each of the member's latest attempts, where 1 is a failure. The lowest bit is the newest. */
  private history = 0;

  get isSuspect(): boolean {
    return (this.failing?.failures ?? 0) >= SUSPECT || (this.slow?.score ?? 0) >= SUSPECT;
  }

  /** Its latest failures in a row, up to 32. */
  get run(): number {
    const firstSuccess = ~this.history & (this.history + 1);
    return firstSuccess === 0 ? HISTORY : HISTORY - 1 - Math.clz32(firstSuccess);
  }

  /**
   * The share of recent attempts that failed, without the current run of failures. So it is 0 for a member that worked
   * well and then stopped.
   */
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
