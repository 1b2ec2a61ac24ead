import type {
  AttemptReport,
  AttemptRequest,
  Clock,
  Enabled,
  MethodSettings,
  OutgoingRequest,
  Stage,
} from '@feign-ts/core';
import { overloaded, Turn } from './turn';

type RateSettings = Enabled<MethodSettings['rateLimit']>;

/** Gives no more than `limit` permits in any `period`. Fixed periods would let twice as many through around their ends. */
export class RateLimiter {
  /** When the permits of the last period were given, from `first` on. */
  private given: number[] = [];
  private first = 0;
  private readonly queue = new Set<Turn>();
  private timer: unknown;
  private rate = { limit: 1, period: 0 };

  constructor(private readonly clock: Clock) {}

  follow(rate: RateSettings): void {
    this.rate = rate;
    if (this.queue.size > 0) this.advance();
  }

  /** How long a call that comes now has to wait. */
  get wait(): number {
    const { limit, period } = this.rate;
    const now = this.forgetOld();
    const index = this.given.length - limit + (this.queue.size % limit);
    const freeAt = index < this.first ? now : this.given[index]! + period;
    return freeAt - now + period * Math.floor(this.queue.size / limit);
  }

  /** Says whether a permit was free. */
  take(): boolean {
    return this.queue.size === 0 && this.give();
  }

  queueUp(request: OutgoingRequest, problem: string): Promise<void> {
    const turn = new Turn(request, this, false, problem);
    if (this.queue.add(turn).size === 1) this.advance();
    return turn.granted;
  }

  delete(turn: Turn): void {
    this.queue.delete(turn);
    if (this.queue.size === 0) this.clock.clearTimer(this.timer);
  }

  private give(): boolean {
    const now = this.forgetOld();
    if (this.given.length - this.first >= this.rate.limit) return false;
    this.given.push(now);
    return true;
  }

  private advance(): void {
    const { clock, rate } = this;
    clock.clearTimer(this.timer);
    for (const turn of this.queue) {
      if (turn.lifetime.isHopeless) turn.onHopeless();
      else if (this.give()) turn.grant();
      else break;
    }
    if (this.queue.size === 0) return;
    const freeAt = this.given[this.given.length - rate.limit]! + rate.period;
    this.timer = clock.setTimer(() => this.advance(), Math.ceil(freeAt - clock.now()));
  }

  /** Gives the time. */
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
  const problem = `rateLimit (${limit} in ${period} ms) has no permit`;
  limiter.follow(settings);
  return (request, next) => {
    const { currentAttempt: attempt, call } = request;
    if (request.cancellation.cancelled || attempt.plan.replacesUnsent || limiter.take()) return next(request);
    const refused = (error: unknown): AttemptReport => attempt.conclude(undefined, error);
    const { wait } = limiter;
    const missesDeadline = call.settings.totalTimeout !== undefined && wait >= call.lifetime.spareTime;
    if (wait > maxWait || missesDeadline) {
      const bound = wait > maxWait ? `maxWait (${maxWait} ms)` : 'its deadline';
      return Promise.resolve(
        refused(overloaded(request, `${problem} for ${Math.ceil(wait)} ms, which is past ${bound}`)),
      );
    }
    return call.lifetime.excuse(limiter.queueUp(request, problem)).then(() => next(request), refused);
  };
}
