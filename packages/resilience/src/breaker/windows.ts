import type { Enabled, MethodSettings } from '@feign-ts/settings';

export type BreakerSettings = Enabled<MethodSettings['circuitBreaker']>;

const BUCKETS = 10;
const FAILED = 1;
const SLOW = 2;

/** Counts of calls that have ended. */
export class Tally {
  calls = 0;
  failed = 0;
  slow = 0;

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
  private readonly total = new Tally();
  /** The newest is last. */
  private readonly buckets = [new Tally()];
  private readonly where: string;
  private rollAt: number;

  constructor(
    private readonly length: number,
    now: number,
  ) {
    this.rollAt = now + length / BUCKETS;
    this.where = `calls in ${length} ms`;
  }

  follows({ window, windowCalls }: BreakerSettings): boolean {
    return window === this.length && !windowCalls;
  }

  record(isFailed: boolean, isSlow: boolean, now: number, settings: BreakerSettings): string | undefined {
    const { total, buckets } = this;
    if (now >= this.rollAt) this.roll(now);
    buckets[buckets.length - 1]!.add(isFailed, isSlow);
    total.add(isFailed, isSlow);
    return (isFailed || isSlow) && total.calls >= settings.volumeThreshold
      ? total.excessOver(settings, this.where)
      : undefined;
  }

  private roll(now: number): void {
    const { total, buckets } = this;
    const bucketTime = this.length / BUCKETS;
    const elapsed = Math.floor((now - this.rollAt) / bucketTime) + 1;
    for (let step = 0; step < Math.min(elapsed, BUCKETS); step++) {
      if (buckets.push(new Tally()) <= BUCKETS) continue;
      const { calls, failed, slow } = buckets.shift()!;
      total.calls -= calls;
      total.failed -= failed;
      total.slow -= slow;
    }
    this.rollAt += elapsed * bucketTime;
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
