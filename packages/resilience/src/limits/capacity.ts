import { TimeoutError } from '@feign-ts/api';
import type { AttemptReport } from '@feign-ts/call';
import { Round } from './round';

const FIRST_LIMIT = 4;
const MAX_LIMIT = 10_000;
const MIN_ROUND = 10;
/**
 * Both are multiples of the latency without a queue. Up to ROOMY the service has room, and past CROWDED the limit is
 * cut.
 */
const ROOMY = 1.25;
const CROWDED = 2;
/** The factors by which the limit grows. Each round in a row in which the service had room moves on to the next. */
const GROWTH = [1.1, 1.25, 1.25, 1.5, 2];
const CUT = 0.7;
/** A round is judged without waiting for this share of its calls, which are the slowest. */
const TAIL = 0.2;
/** If more than this share of a round's calls time out or nearly do, the service is overloaded. */
const TOO_MANY = 0.3;
/** After a limit proved too high, it does not grow for this many rounds. */
const REST = 5;

/** When `pressure` reaches this, the 429s and 503s are too frequent to be chance. */
const SHEDDING = 5;
const RELIEF = 0.7;

/** The state of things when one call started. */
export interface Sample {
  readonly round: Round | undefined;
  /** How many calls were running, including this one. */
  readonly level: number;
  /** How many ms the call had before it would time out. */
  readonly allowed: number;
}

/** The state before the limit was cut. It is kept so that a cut which proves to be a mistake can be undone. */
interface Cut {
  readonly limit: number;
  readonly momentum: number;
  /** The round whose latency caused the cut. It is not set if a 429 or 503 caused it. */
  readonly after?: Round;
  /**
   * Whether this follows another cut. The round before a first cut had not met the full queue, so it is not compared.
   */
  readonly isRepeated?: boolean;
}

/**
 * Finds how many calls a service can take at once, as TCP Vegas and Netflix's concurrency-limits do: past its capacity,
 * more calls only make each of them slower. The limit settles where calls take up to twice their time without a queue.
 */
export class Capacity {
  private current = FIRST_LIMIT;
  private round = new Round(FIRST_LIMIT);
  /** The latency with no queue at the server. */
  private base = Infinity;
  /** An index into `GROWTH`. While it is below 0, the limit does not grow. */
  private momentum = GROWTH.length - 1;
  /** The most calls at once at which a call has succeeded, in this round and in the one before. */
  private served = 0;
  private servedBefore = 0;
  private cut: Cut | undefined;
  /** Rises with each 429 or 503, and falls with each success. */
  private pressure = 0;

  get limit(): number {
    return this.current;
  }

  begin(level: number, allowed: number): Sample {
    const { round } = this;
    round.peak = Math.max(round.peak, level);
    return { round: round.begun++ < round.size ? round : undefined, level, allowed };
  }

  /**
   * Learns from a call that has ended. `report` is `undefined` if it showed nothing. `others` counts the running calls.
   */
  end({ round, level, allowed }: Sample, report: AttemptReport | undefined, duration: number, others: number): void {
    const status = report?.response?.status;
    const hasSucceeded = status !== undefined && !report!.failed;
    if (hasSucceeded) this.onServed(level);
    else if (status === 429 || status === 503) this.onShed(level, others);
    if (round !== this.round) return;

    const hasTimedOut = report?.error instanceof TimeoutError || status === 504;
    round.ended++;
    if (hasSucceeded || hasTimedOut) round.time(duration, level, allowed);
    if (hasTimedOut) round.timeouts++;
    const isSwamped =
      round.timeouts > TOO_MANY * round.size ||
      (round.timeouts === round.ended && round.timeouts > TOO_MANY * this.current);
    // The limit is halved, because the server is still working on the calls that timed out and needs room to catch up.
    if (isSwamped) this.moveTo(Math.min(this.current, round.peak) / 2, -1);
    else if (round.ended < (1 - TAIL) * round.size) return;
    else if (round.timed > 0) this.judge(round);
    // While the limit is doubling, rounds are kept short, because calls may be waiting for it to grow.
    const isRacing = this.momentum === GROWTH.length - 1 && this.current > FIRST_LIMIT;
    this.round = new Round(isRacing ? this.current : Math.max(MIN_ROUND, this.current));
    if (this.served > 0) [this.servedBefore, this.served] = [this.served, 0];
  }

  /**
   * Handles a 429 or 503. A single one cuts the limit only if it came at a higher load than the service has been
   * serving.
   */
  private onShed(level: number, others: number): void {
    if (++this.pressure >= SHEDDING) {
      this.pressure = SHEDDING - 1;
      this.served = this.servedBefore = 0;
      return this.moveTo(Math.min(this.current, others), -REST);
    }
    const served = Math.max(this.served, this.servedBefore);
    const bearable = Math.max(served, others, 1);
    if (level <= served || bearable >= this.current) return;
    const cut = this.cut && !this.cut.after ? this.cut : { limit: this.current, momentum: this.momentum };
    this.moveTo(bearable, -REST);
    this.cut = cut;
  }

  private onServed(level: number): void {
    this.served = Math.max(this.served, level);
    this.pressure = Math.max(0, this.pressure - RELIEF);
    if (this.cut && !this.cut.after && level > this.current) this.moveTo(this.cut.limit, this.cut.momentum);
  }

  private judge(round: Round): void {
    const { latency, doubt, fastest, peak, closeCalls, timed } = round;
    const { cut, current, momentum } = this;
    if (cut?.after || momentum >= 0) this.cut = undefined;
    // The very first calls may have queued behind each other, so the first estimate starts from the fastest of them.
    this.base = Math.min(this.base === Infinity ? fastest * doubt ** 2 : this.base, latency * doubt);
    const strain = latency / doubt / this.base;
    const limit = Math.min(current, peak);
    if (strain > CROWDED && (peak === 1 || (cut?.isRepeated && round.isNoFasterThan(cut.after!)))) {
      // Fewer calls do not help, so the service itself has become slower. That latency is the new base.
      this.base = latency * doubt;
      if (cut) this.moveTo(cut.limit, cut.momentum);
    } else if (strain > CROWDED) {
      this.moveTo(CUT * Math.min(limit, round.level), 0);
      this.cut = cut?.after ? { ...cut, after: round, isRepeated: true } : { limit, momentum, after: round };
    } else if (strain > ROOMY && closeCalls > TOO_MANY * timed) {
      // More calls would time out. It is no cut, because the service may be this slow at any load.
      this.moveTo(limit, -REST);
    } else {
      const step = strain > ROOMY ? Math.min(momentum, 0) : momentum;
      if (step >= 0 && 2 * peak >= current)
        this.current = Math.min(MAX_LIMIT, 2 * peak, Math.ceil(current * GROWTH[step]!));
      this.momentum = Math.min(step + 1, GROWTH.length - 1);
    }
  }

  private moveTo(limit: number, momentum: number): void {
    this.current = Math.max(1, Math.floor(limit));
    this.momentum = momentum;
    this.cut = undefined;
  }
}
