import type { Clock } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import type { Enabled, MethodSettings } from '@feign-ts/settings';
import { Turn } from './turn';

/** Timers run a little late. This extra wait lets a call get a permit that is due at the very end of `maxWait`. */
const GRACE = 100;

export type RateSettings = Enabled<MethodSettings['rateLimit']>;

/**
 * Lets no more than `limit` requests go in any `period`. Fixed periods would let twice as many through around their ends.
 * A permit's period starts when its request is sent, or else those that wait for a connection would leave in a bunch.
 */
export class RateLimiter {
  /** The times at which requests were sent. Those before the index `first` are older than one period. */
  private given: number[] = [];
  private first = 0;
  /** Permits whose requests have not been sent yet. */
  private held = 0;
  private readonly queue = new Set<Turn>();
  private timer: unknown;
  private rate = { limit: 1, period: 0 };

  constructor(private readonly clock: Clock) {}

  follow(rate: RateSettings): void {
    this.rate = rate;
    if (this.queue.size > 0) this.advance();
  }

  /** How long a call that comes now has to wait, at least. */
  get wait(): number {
    const { limit, period } = this.rate;
    const now = this.forgetOld();
    const index = this.given.length + this.held - limit + (this.queue.size % limit);
    const freeAt = index < this.first ? now : (this.given[index] ?? now) + period;
    return freeAt - now + period * Math.floor(this.queue.size / limit);
  }

  /** Says whether a permit was free. */
  take(): boolean {
    return this.queue.size === 0 && this.give();
  }

  queueUp(request: OutgoingRequest, maxWait: number, problem: string): Promise<void> {
    const turn = new Turn(request, this, maxWait + GRACE, problem);
    if (this.queue.add(turn).size === 1) this.advance();
    return turn.granted;
  }

  /** Counts a request that is being written, with a permit or beyond the limit. Gives the time of that. */
  noteSent(hadPermit: boolean): number {
    const now = this.clock.now();
    this.given.push(now);
    if (hadPermit) this.giveBack();
    return now;
  }

  /** Forgets a request that the server did not process. */
  noteUnsent(sentAt: number): void {
    const index = this.given.lastIndexOf(sentAt);
    if (index >= this.first) this.given.splice(index, 1);
    if (this.queue.size > 0) this.advance();
  }

  giveBack(): void {
    this.held--;
    if (this.queue.size > 0) this.advance();
  }

  delete(turn: Turn): void {
    this.queue.delete(turn);
    if (this.queue.size === 0) this.clock.clearTimer(this.timer);
  }

  private give(): boolean {
    this.forgetOld();
    if (this.given.length - this.first + this.held >= this.rate.limit) return false;
    this.held++;
    return true;
  }

  private advance(): void {
    const { clock, rate } = this;
    clock.clearTimer(this.timer);
    for (const turn of this.queue) {
      if (turn.lifetime.isTooLate) turn.onTooLate();
      else if (this.give()) turn.grant();
      else break;
    }
    const oldest = this.given[this.given.length + this.held - rate.limit];
    if (this.queue.size === 0 || oldest === undefined) return;
    this.timer = clock.setTimer(() => this.advance(), Math.ceil(oldest + rate.period - clock.now()));
  }

  /** Forgets the requests that are older than one period, and gives the current time. */
  private forgetOld(): number {
    const now = this.clock.now();
    while (this.first < this.given.length && this.given[this.first]! + this.rate.period <= now) this.first++;
    if (this.first > 0 && 2 * this.first >= this.given.length)
      [this.given, this.first] = [this.given.slice(this.first), 0];
    return now;
  }
}
