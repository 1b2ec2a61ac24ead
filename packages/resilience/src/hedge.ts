import { FeignError } from '@feign-ts/api';
import type { AttemptReport, AttemptRequest, Send, Stage } from '@feign-ts/call';
import type { RetryPolicy } from '@feign-ts/settings';
import { AsyncResource } from 'node:async_hooks';
import type { RecentLatencies } from './recent-latencies';
import type { RetryTarget } from './retry';

type SendAttempt = Send<AttemptRequest, AttemptReport>;

export interface HedgeSettings {
  readonly after: number | `p${number}`;
  /** Hedges are paid from the retry budget, also where retries are off. */
  readonly budget: RetryPolicy['budget'];
}

/**
 * Sends a second attempt to another instance if the first is slow. The first success wins, and the other is cancelled.
 */
export function hedgeStage(
  { after, budget: budgetSettings }: HedgeSettings,
  target: RetryTarget,
  latencies: RecentLatencies,
): Stage<AttemptRequest, AttemptReport> {
  const { clock, events } = target.environment;
  const budget = target.budgets.of(budgetSettings);

  function planBackup(primary: AttemptRequest): AttemptRequest | undefined {
    const { instance } = primary.currentAttempt;
    if (!instance || primary.cancellation.cancelled || primary.call.lifetime.isTooLate) return undefined;
    const avoid = new Set([instance.id]);
    if (!target.hasAlternative(primary, avoid) || budget?.tryWithdraw() === false) return undefined;
    const backup = primary.forAttempt({ avoid });
    const { site } = primary.call;
    const attempt = backup.currentAttempt.number;
    events.emit('retry', {
      ...site,
      request: primary,
      kind: 'hedge',
      attempt,
      delay: 0,
      status: undefined,
      error: undefined,
    });
    return backup;
  }

  function race(primary: AttemptRequest, next: SendAttempt, delay: number): Promise<AttemptReport> {
    const launched: AttemptRequest[] = [];
    let running = 0;
    return new Promise((resolve, reject) => {
      const cancelOthers = (reason: () => unknown): void => {
        for (const each of launched) if (!each.currentAttempt.report) each.cancellation.cancel(reason());
      };
      const launch = (planned: AttemptRequest): void => {
        const request = planned.under(planned.cancellation.child());
        launched.push(request);
        running++;
        next(request).then((report) => {
          clock.clearTimer(timer);
          if (--running > 0 && (report.failed || !report.response)) return;
          const rival = launched.find((each) => each !== request)?.currentAttempt;
          resolve(rival ? { ...report, rival: rival.instance, sent: report.sent || rival.sent } : report);
          cancelOthers(() => new FeignError('FEIGN_HEDGE_LOST', 'another attempt answered first', primary.call.origin));
        }, reject);
      };
      // The callback is bound, so that attempt interceptors keep the caller's async context under any clock.
      const launchBackup = AsyncResource.bind(() => {
        try {
          const backup = planBackup(primary);
          if (backup) launch(backup);
        } catch (error) {
          reject(error);
          cancelOthers(() => error);
        }
      });
      const timer = clock.setTimer(launchBackup, delay);
      launch(primary);
    });
  }

  const share = typeof after === 'string' ? Number(after.slice(1)) / 100 : undefined;
  return (request, next) => {
    // A service answers a key that is still in use with a conflict, which would win the race.
    if (request.currentAttempt.plan.isRetry || !request.repeatable || request.usesIdempotencyKey) return next(request);
    if (!request.call.settings.retry) budget?.deposit();
    if (share === undefined) return race(request, next, after as number);
    const delay = latencies.quantile(share);
    const startedAt = clock.now();
    const reported = delay === undefined ? next(request) : race(request, next, delay);
    reported.then(
      ({ response, failed, isBorrowed }) =>
        response && !failed && !isBorrowed && latencies.add(clock.now() - startedAt),
      () => {},
    );
    return reported;
  };
}
