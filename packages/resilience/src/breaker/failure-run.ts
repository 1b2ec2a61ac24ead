/**
 * Counts failures in a row, however slowly they come. When one instance dies, all its calls fail at the same moment.
 * That alone is not a run, because calls to other instances that are still running may succeed.
 */
export class FailureRun {
  private begun = 0;
  private running = 0;
  private lastToSucceed = 0;
  private length = 0;
  /** How many calls were running when the run began. The run counts only once it is at least this long. */
  private runningAtStart = 0;

  /** Gives the call's number, for `end`. */
  begin(): number {
    this.running++;
    return ++this.begun;
  }

  /** Gives the length of the run that this call is part of, or 0. `isFailed` is `undefined` for a call that showed nothing. */
  end(number: number, isFailed: boolean | undefined): number {
    const running = this.running--;
    if (isFailed === false) {
      this.lastToSucceed = Math.max(this.lastToSucceed, number);
      this.length = 0;
    }
    if (!isFailed || number < this.lastToSucceed) return 0;
    if (this.length++ === 0) this.runningAtStart = running;
    return this.length >= this.runningAtStart ? this.length : 0;
  }
}
