import type { Clock } from '@feign-ts/base';
import type { AttemptReport, AttemptRequest, OutgoingRequest, Send, Stage } from '@feign-ts/call';
import type { Enabled, MethodSettings } from '@feign-ts/settings';
import { overloaded, Turn } from './turn';

/** Timers run a little late. This extra wait lets a call get a permit that is due at the very end of `maxWait`. */
const GRACE = 100;

type RateSettings = Enabled<MethodSettings['rateLimit']>;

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

  /** Runs an attempt that has a permit. If its request is never sent, the permit is given back. */
  async spend(request: AttemptRequest, next: Send<AttemptRequest, AttemptReport>): Promise<AttemptReport> {
    const attempt = request.currentAttempt;
    let sentAt: number | undefined;
    attempt.onSent = () => {
      attempt.onSent = undefined;
      this.given.push((sentAt = this.clock.now()));
      this.held--;
      if (this.queue.size > 0) this.advance();
    };
    try {
      return await next(request);
    } finally {
      attempt.onSent = undefined;
      const index = sentAt === undefined || attempt.sent ? -1 : this.given.lastIndexOf(sentAt);
      if (sentAt === undefined) this.held--;
      else if (index >= this.first) this.given.splice(index, 1);
      if (!attempt.sent && this.queue.size > 0) this.advance();
    }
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

/** Makes each attempt wait for a permit, or refuses it at once if that would take too long. */
export function rateStage(limiter: RateLimiter, settings: RateSettings): Stage<AttemptRequest, AttemptReport> {
  const { limit, period, maxWait } = settings;
  const problem = `rateLimit (${limit} in ${period} ms) allows no further request`;
  limiter.follow(settings);
  return (request, next) => {
    const { currentAttempt: attempt, call } = request;
    if (request.cancellation.cancelled) return next(request);
    if (limiter.take()) return limiter.spend(request, next);
    const refused = (error: unknown): AttemptReport => attempt.conclude(undefined, error);
    const { wait } = limiter;
    const missesDeadline = call.settings.totalTimeout !== undefined && wait >= call.lifetime.spareTime;
    if (wait > maxWait || missesDeadline) {
      const bound = wait > maxWait ? `maxWait (${maxWait} ms)` : "the call's deadline";
      return Promise.resolve(
        refused(overloaded(request, `${problem} for ${Math.ceil(wait)} ms, which is past ${bound}`)),
      );
    }
    return call.lifetime
      .pauseDeadlineFor(limiter.queueUp(request, maxWait, problem))
      .then(() => limiter.spend(request, next), refused);
  };
}
