const SAMPLES = 500;
const SORT_EVERY = 20;

/** One method's latest latencies. Sorting is too slow for every call, so a quantile is a few calls out of date. */
export class RecentLatencies {
  private samples: Float64Array | undefined;
  private sorted: Float64Array | undefined;
  private count = 0;

  add(latency: number): void {
    (this.samples ??= new Float64Array(SAMPLES))[this.count++ % SAMPLES] = latency;
    if (this.count % SORT_EVERY === 0) this.sorted = this.samples.slice(0, this.count).sort();
  }

  /** `undefined` until there are enough samples. */
  quantile(share: number): number | undefined {
    return this.sorted?.[Math.ceil(share * this.sorted.length) - 1];
  }
}
