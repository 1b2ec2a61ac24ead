import { BoundedMap, RollingCounts } from '@feign-ts/base';
import type { ServiceInstance } from 'feign-ts';
import { Jumps } from './jumps';
import { CANCELLED, type Miss } from './outcomes';

export const CHART_SLOTS = 30;
const CHART_SLOT_TIME = 2000;
export const MINUTE = CHART_SLOTS * CHART_SLOT_TIME;
const [CALLS, ERRORS, ANSWERS, FALLBACKS, SLOW] = [0, 1, 2, 3, 4];
/** Latencies from 1/8 ms to two minutes, in bins that are 9% wide. */
const FASTEST = 0.125;
const BINS_AN_OCTAVE = 8;
const BINS = 20 * BINS_AN_OCTAVE;
const SLOW_TIME = 1000;
const MAX_KINDS = 8;
/** A method fails from this share of errors on, or from the smaller share if that is at least these many calls. */
const [FAILING, FAILING_IF_MANY, MANY] = [0.05, 0.01, 3];
/** So many misses in a row are trouble, whatever came before. */
const RUN = 5;
const CHANCE = 1e-5;
/** A failing method is judged by these last slots, so that the page follows it within seconds. */
const LATEST_SLOTS = 5;

export interface Totals {
  readonly calls: number;
  /** Ordinary answers such as a 404 count only while they are trouble. */
  readonly errors: number;
  readonly fallbacks: number;
  /** The calls that took a second or more. */
  readonly slow: number;
}

export interface Chart {
  readonly calls: readonly number[];
  readonly errors: readonly number[];
}

export type Percentiles = Readonly<Record<'p50' | 'p90' | 'p99', number>>;

/** The latest errors of one kind. */
export interface ErrorKind extends Miss {
  /** It starts anew after a minute without one. */
  count: number;
  at: number;
  instance: ServiceInstance | undefined;
}

/** Why callers of a method do not get what they ask for. */
export interface Failing {
  /** Of its latest calls, from 0 to 1. */
  readonly share: number;
  /** The share of these answers before they jumped. */
  readonly usual?: number;
  readonly since: number;
  readonly kind: ErrorKind;
}

/** Counts one method's calls, errors and latencies over the last minute, in about 5 KB of memory. */
export class Meter {
  /** When a call last came to its own end. */
  endedAt = -Infinity;
  private readonly counts = new RollingCounts(CHART_SLOTS, CHART_SLOT_TIME, 5);
  private readonly latencies = new RollingCounts(6, 10_000, BINS);
  private kinds: BoundedMap<string, ErrorKind> | undefined;
  private jumps: Jumps | undefined;
  private calls = 0;
  private answers = 0;
  /** The errors and thrown answers since the last good call, and when they began. */
  private run = 0;
  private runSince = 0;
  /** How many calls had been made at the last error, and when that spell of errors began. */
  private callsAtError = -Infinity;
  private errorsSince = 0;

  /** A call that was never sent has no `latency`: it would make a service that is down look fast. */
  addCall(
    miss: Miss | undefined,
    instance: ServiceInstance | undefined,
    latency: number | undefined,
    now: number,
  ): void {
    this.counts.add(CALLS, now);
    this.calls++;
    if (miss !== CANCELLED) this.endedAt = now;
    if (miss) this.addMiss(miss, instance, now);
    else this.run = 0;
    this.jumps?.add(miss?.isOrdinary === true, now);
    if (latency === undefined) return;
    if (latency >= SLOW_TIME) this.counts.add(SLOW, now);
    const bin = Math.floor(BINS_AN_OCTAVE * Math.log2(Math.max(latency, FASTEST) / FASTEST));
    this.latencies.add(Math.min(bin, BINS - 1), now);
  }

  addFallback(now: number): void {
    this.counts.add(FALLBACKS, now);
  }

  /** The latest comes first. */
  get errorKinds(): ErrorKind[] {
    return [...(this.kinds?.values() ?? [])].sort((a, b) => b.at - a.at);
  }

  failing(now: number): Failing | undefined {
    const kinds = this.kinds ? this.errorKinds.filter(({ at }) => now - at < MINUTE) : [];
    const [last] = kinds;
    if (!last) return undefined;
    const chief = (isOrdinary: boolean): ErrorKind | undefined =>
      kinds
        .filter((each) => each.isOrdinary === isOrdinary && last.at - each.at <= LATEST_SLOTS * CHART_SLOT_TIME)
        .sort((a, b) => b.count - a.count)[0];
    const [error, answer, jump] = [chief(false), chief(true), this.jumps?.jump];
    // Where such answers are common, a run of them must be too long for chance.
    const usual = (Math.max(0, this.answers - this.run) + 1) / (this.calls - this.run + 2);
    const isAll = this.run >= RUN && (!last.isOrdinary || this.run === this.calls || usual ** this.run < CHANCE);
    if (isAll) return { share: 1, since: this.runSince, kind: last };
    const [calls, errors] = this.latest(now);
    if (error && errors > 0 && errors >= calls * (errors >= MANY ? FAILING_IF_MANY : FAILING))
      return { share: errors / calls, since: this.errorsSince, kind: error };
    return answer && jump && { ...jump, share: this.jumps!.share, kind: answer };
  }

  totals(now: number, failing: Failing | undefined): Totals {
    const total = (kind: number): number => this.counts.total(kind, now);
    const errors = total(ERRORS) + (failing?.kind.isOrdinary ? total(ANSWERS) : 0);
    return { calls: total(CALLS), errors, fallbacks: total(FALLBACKS), slow: total(SLOW) };
  }

  chart(now: number, failing: Failing | undefined): Chart {
    const answers = failing?.kind.isOrdinary ? this.counts.series(ANSWERS, now) : [];
    return {
      calls: this.counts.series(CALLS, now),
      errors: this.counts.series(ERRORS, now).map((count, slot) => count + (answers[slot] ?? 0)),
    };
  }

  percentiles(now: number): Percentiles | undefined {
    let sum = 0;
    const upTo = Array.from({ length: BINS }, (_bin, bin) => (sum += this.latencies.total(bin, now)));
    const at = (share: number): number =>
      FASTEST * 2 ** ((upTo.findIndex((count) => count >= share * sum) + 0.5) / BINS_AN_OCTAVE);
    return sum === 0 ? undefined : { p50: at(0.5), p90: at(0.9), p99: at(0.99) };
  }

  /** The calls and the errors in the last ten seconds that had a call. */
  private latest(now: number): [calls: number, errors: number] {
    const calls = this.counts.series(CALLS, now);
    const end = calls.findLastIndex(Boolean) + 1;
    const sum = (series: readonly number[]): number =>
      series.slice(Math.max(0, end - LATEST_SLOTS), end).reduce((all, each) => all + each, 0);
    return [sum(calls), sum(this.counts.series(ERRORS, now))];
  }

  private addMiss(miss: Miss, instance: ServiceInstance | undefined, now: number): void {
    this.counts.add(miss.isOrdinary ? ANSWERS : ERRORS, now);
    if (miss.isOrdinary) this.answers++;
    if (miss.isAccepted) this.run = 0;
    else if (this.run++ === 0) this.runSince = now;
    // All earlier calls had no such answer.
    if (miss.isOrdinary) this.jumps ??= new Jumps(this.calls - 1);
    const kinds = (this.kinds ??= new BoundedMap<string, ErrorKind>(MAX_KINDS));
    const known = kinds.get(miss.kind);
    if (!miss.isOrdinary) {
      const lastAt = Math.max(...Array.from(kinds.values(), (each) => (each.isOrdinary ? -Infinity : each.at)));
      if (this.calls - this.callsAtError > 3 / FAILING_IF_MANY || now - lastAt > MINUTE) this.errorsSince = now;
      this.callsAtError = this.calls;
    }
    kinds.set(miss.kind, { ...miss, count: known && now - known.at < MINUTE ? known.count + 1 : 1, at: now, instance });
  }
}
