import { isFarSlower } from './slowness';

const MIN_TIME = 500;
const MIN_ATTEMPTS = 50;
const MORE_FAILURES = 0.1;

/** Watches the members that took over an ejected outlier's calls, for signs that they are overloaded. */
export class Strain {
  private attempts = 0;
  private failures = 0;
  private slow = 0;

  /** `before` is how those members did when the outlier was ejected. */
  constructor(
    private readonly before: { readonly latency: number; readonly failureRate: number },
    private since: number,
  ) {}

  /** Counts one attempt, and says whether those members now do far worse than before. */
  note(isFailed: boolean, latency: number, now: number): boolean {
    const { before } = this;
    this.attempts++;
    if (isFailed) this.failures++;
    else if (isFarSlower(latency, before.latency)) this.slow++;
    const { attempts, failures, slow } = this;
    if (attempts < MIN_ATTEMPTS || now - this.since < MIN_TIME) return false;
    [this.attempts, this.failures, this.slow, this.since] = [0, 0, 0, now];
    return failures / attempts > 2 * before.failureRate + MORE_FAILURES || slow > attempts / 2;
  }
}
