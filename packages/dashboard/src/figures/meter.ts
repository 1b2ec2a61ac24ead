import { RollingCounts } from '@feign-ts/base';

export const CHART_SLOTS = 30;
const CHART_SLOT_TIME = 2000;
const [CALLS, ERRORS, FALLBACKS] = [0, 1, 2];
/** Latencies from 1/8 ms to two minutes, in bins that are 9% wide. */
const FASTEST = 0.125;
const BINS_AN_OCTAVE = 8;
const BINS = 20 * BINS_AN_OCTAVE;

export interface Totals {
  readonly calls: number;
  readonly errors: number;
  readonly fallbacks: number;
  /** Calls a second. */
  readonly rate: number;
}

export interface Chart {
  readonly calls: readonly number[];
  readonly errors: readonly number[];
}

export type Percentiles = Readonly<Record<'p50' | 'p90' | 'p99', number>>;

/** Counts one method's calls and latencies over the last minute, in about 4 KB of memory. */
export class Meter {
  private readonly counts = new RollingCounts(CHART_SLOTS, CHART_SLOT_TIME, 3);
  private readonly latencies = new RollingCounts(6, 10_000, BINS);

  constructor(private readonly since: number) {}

  /** A call that was never sent has no `latency`: it would make a service that is down look fast. */
  addCall(isError: boolean, latency: number | undefined, now: number): void {
    this.counts.add(CALLS, now);
    if (isError) this.counts.add(ERRORS, now);
    if (latency === undefined) return;
    const bin = Math.floor(BINS_AN_OCTAVE * Math.log2(Math.max(latency, FASTEST) / FASTEST));
    this.latencies.add(Math.min(bin, BINS - 1), now);
  }

  addFallback(now: number): void {
    this.counts.add(FALLBACKS, now);
  }

  totals(now: number): Totals {
    const { counts } = this;
    const calls = counts.total(CALLS, now);
    const seconds = Math.max(1, Math.min(counts.span(now), now - this.since) / 1000);
    return { calls, errors: counts.total(ERRORS, now), fallbacks: counts.total(FALLBACKS, now), rate: calls / seconds };
  }

  chart(now: number): Chart {
    return { calls: this.counts.series(CALLS, now), errors: this.counts.series(ERRORS, now) };
  }

  percentiles(now: number): Percentiles | undefined {
    let sum = 0;
    const upTo = Array.from({ length: BINS }, (_bin, bin) => (sum += this.latencies.total(bin, now)));
    const at = (share: number): number =>
      FASTEST * 2 ** ((upTo.findIndex((count) => count >= share * sum) + 0.5) / BINS_AN_OCTAVE);
    return sum === 0 ? undefined : { p50: at(0.5), p90: at(0.9), p99: at(0.99) };
  }
}
