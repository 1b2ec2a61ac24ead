import { CircuitOpenError, TimeoutError } from '@feign-ts/api';
import { outsideCalls, type Clock } from '@feign-ts/base';
import type { AttemptReport, OutgoingRequest, Stage } from '@feign-ts/call';
import type { Breaker } from './breaker';
import { errorOf, saysNothing } from './outcome';
import type { BreakerSettings } from './windows';

/** opossum keeps ten buckets of this length. */
const BUCKET_TIME = 1000;

/** Feeds a breaker's events, statistics and snapshots. It exists only once a user has asked for the breaker. */
export class BreakerFigures {
  private timer: unknown;

  constructor(
    readonly breaker: Breaker,
    private readonly settingsNow: () => BreakerSettings | false,
    private readonly clock: Clock,
  ) {
    breaker.opossum.on('shutdown', () => clock.clearTimer(this.timer));
    outsideCalls(() => this.startBucket());
  }

  /** It stands just outside the breaker's stage, so it also sees the calls of keys and of a forced circuit. */
  readonly stage: Stage<OutgoingRequest, AttemptReport> = (request, next) => {
    const { breaker, clock } = this;
    const startedAt = clock.now();
    breaker.tell('fire', []);
    const reported = next(request);
    reported.then(
      (report) => {
        if (saysNothing(report)) return;
        const latency = clock.now() - startedAt;
        if (report.error instanceof TimeoutError) breaker.tell('timeout', report.error, latency, []);
        if (report.failed) breaker.tell('failure', errorOf(request.call, report), latency, []);
        else breaker.tell('success', undefined, latency);
      },
      (error: unknown) => error instanceof CircuitOpenError && breaker.tell('reject', error),
    );
    return reported;
  };

  private startBucket(): void {
    const { resetTimeout, errorThresholdPercentage, volumeThreshold } = this.settingsNow() || {};
    Object.assign(this.breaker.options, { resetTimeout, errorThresholdPercentage, volumeThreshold });
    this.timer = this.clock.setTimer(() => this.endBucket(), BUCKET_TIME, true);
  }

  private endBucket(): void {
    const { breaker } = this;
    const { status } = breaker.opossum;
    this.startBucket();
    // The statistics sort every latency, so they are worked out only for a listener.
    if (status.listenerCount('snapshot') > 0) breaker.guard('snapshot', () => status.emit('snapshot', status.stats));
    breaker.buckets.emit('rotate');
  }
}
