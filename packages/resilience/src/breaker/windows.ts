import { RollingCounts } from '@feign-ts/base';
import type { Enabled, MethodSettings } from '@feign-ts/settings';

export type BreakerSettings = Enabled<MethodSettings['circuitBreaker']>;

/** A window of time has a bucket for each second, as in Resilience4j, within these bounds. */
const [MIN_BUCKETS, MAX_BUCKETS] = [10, 100];
/** The kinds that a window of time counts. A window of calls uses the last two as bits. */
const [CALLS, FAILED, SLOW] = [0, 1, 2];

/** Counts of calls that have ended. */
export class Tally {
  constructor(
    public calls = 0,
    public failed = 0,
    public slow = 0,
  ) {}

  add(isFailed: boolean, isSlow: boolean): void {
    this.calls++;
    if (isFailed) this.failed++;
    if (isSlow) this.slow++;
  }

  /**
   * Describes the share of failed or slow calls, if it has reached its threshold. `where` names the calls, as in
   * `probes`.
   */
  excessOver(settings: BreakerSettings, where: string): string | undefined {
    const { calls, failed, slow } = this;
    if (failed > 0 && 100 * failed >= settings.errorThresholdPercentage * calls)
      return `${failed} of ${calls} ${where} failed`;
    if (slow > 0 && 100 * slow >= settings.slowCallThresholdPercentage * calls)
      return `${slow} of ${calls} ${where} took longer than ${settings.slowCallDuration} ms`;
    return undefined;
  }
}

/** The recent calls of a closed circuit. */
export interface Window {
  /** Whether the window still has the length that the settings ask for. If not, it must be replaced. */
  follows(settings: BreakerSettings): boolean;
  /** Gives the reason if this call opens the circuit. */
  record(isFailed: boolean, isSlow: boolean, now: number, settings: BreakerSettings): string | undefined;
}

export function windowFor({ window, windowCalls }: BreakerSettings, now: number): Window {
  return windowCalls ? new CountWindow(windowCalls) : new TimeWindow(window, now);
}

/** A window of time, as in Hystrix. Calls move the buckets on, so that an idle circuit needs no timer. */
class TimeWindow implements Window {
  private readonly counts: RollingCounts;
  /** When the last call failed or was slow. */
  private lastBad = -Infinity;

  constructor(
    private readonly length: number,
    private readonly startedAt: number,
  ) {
    const buckets = Math.min(Math.max(Math.ceil(length / 1000), MIN_BUCKETS), MAX_BUCKETS);
    this.counts = new RollingCounts(buckets, length / buckets, 3);
  }

  follows({ window, windowCalls }: BreakerSettings): boolean {
    return window === this.length && !windowCalls;
  }

  record(isFailed: boolean, isSlow: boolean, now: number, settings: BreakerSettings): string | undefined {
    const { counts } = this;
    const time = now - this.startedAt;
    counts.add(CALLS, time);
    if (isFailed || isSlow) this.lastBad = time;
    // In a window that was chosen, a success that brings the volume to its threshold may open the circuit too.
    else if (settings.opensOnRun || time - this.lastBad > this.length) return undefined;
    if (isFailed) counts.add(FAILED, time);
    if (isSlow) counts.add(SLOW, time);
    const total = new Tally(counts.total(CALLS, time), counts.total(FAILED, time), counts.total(SLOW, time));
    return total.calls >= settings.volumeThreshold
      ? total.excessOver(settings, `calls in ${this.length} ms`)
      : undefined;
  }
}

/**
 * A window of the latest calls, as in Resilience4j. It is judged after every call, and its size caps `volumeThreshold`.
 */
class CountWindow implements Window {
  private readonly total = new Tally();
  private readonly outcomes: number[] = [];
  private position = 0;

  constructor(private readonly size: number) {}

  follows({ windowCalls }: BreakerSettings): boolean {
    return windowCalls === this.size;
  }

  record(isFailed: boolean, isSlow: boolean, _now: number, settings: BreakerSettings): string | undefined {
    const { total, outcomes, position, size } = this;
    if (total.calls === size) {
      total.calls--;
      if (outcomes[position]! & FAILED) total.failed--;
      if (outcomes[position]! & SLOW) total.slow--;
    }
    outcomes[position] = (isFailed ? FAILED : 0) | (isSlow ? SLOW : 0);
    this.position = (position + 1) % size;
    total.add(isFailed, isSlow);
    return total.calls >= Math.min(settings.volumeThreshold, size)
      ? total.excessOver(settings, 'recent calls')
      : undefined;
  }
}
