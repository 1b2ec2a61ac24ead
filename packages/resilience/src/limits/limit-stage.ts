import type { FeignResponse } from '@feign-ts/api';
import type { AttemptReport, OutgoingRequest, Permit, Send, Stage } from '@feign-ts/call';
import type { MethodSettings } from '@feign-ts/settings';
import type { ConcurrencyLimit } from './concurrency-limit';
import { overloaded } from './turn';

type LimitStage = Stage<OutgoingRequest, FeignResponse, OutgoingRequest, AttemptReport>;
type SendCall = Send<OutgoingRequest, AttemptReport>;

/**
 * Under `'adaptive'`, a call waits for a place for BURST_WAIT ms, or BURST_REPLIES times the fastest reply if that is
 * longer.
 */
const BURST_WAIT = 1000;
const BURST_REPLIES = 10;
/**
 * A call waits for at most this share of its spare time. It is over half, so that a full queue gets to serve its newest
 * first.
 */
const BURST_SHARE = 0.75;

/**
 * Makes a call wait, or refuses it, when too many are running. It also turns the last attempt's report into a reply or
 * an error.
 */
export function limitStage(limit: ConcurrencyLimit, setting: MethodSettings['maxConcurrent']): LimitStage {
  function fail(error: unknown): never {
    limit.leave();
    throw error;
  }
  const run: LimitStage = (request, next) =>
    next(request).then((report) => (limit.leave(), request.call.conclude(report)), fail);
  return setting === 'adaptive' ? adaptiveStage(limit, run) : fixedStage(limit, setting, run);
}

function fixedStage(
  limit: ConcurrencyLimit,
  { limit: max, maxWait }: { limit: number; maxWait: number },
  run: LimitStage,
): LimitStage {
  const problem = `maxConcurrent (${max}) calls are already running${maxWait ? `, and no place became free within maxWait (${maxWait} ms)` : ''}`;
  limit.follow({ limit: max });
  return (request, next) => {
    if (limit.enter()) return run(request, next);
    if (maxWait === 0 || request.cancellation.cancelled) return Promise.reject(overloaded(request, problem));
    return request.call.lifetime.pauseDeadlineFor(limit.wait(request, maxWait, problem)).then(() => run(request, next));
  };
}

function adaptiveStage(limit: ConcurrencyLimit, run: LimitStage): LimitStage {
  const { capacity } = limit;

  function measured(next: SendCall): SendCall {
    return (request) => {
      const { environment, lifetime, settings } = request.call;
      const sample = capacity.begin(limit.active, Math.min(lifetime.remainingTime, settings.readTimeout || Infinity));

      const startedAt = environment.clock.now();
      const reported = next(request.withPermit(new AdaptivePermit(sample.level, capacity)));
      const end = (report: AttemptReport | undefined): void => {
        capacity.end(
          sample,
          lifetime.wasAborted || report?.isBorrowed || (report?.wasHurried && report.blame === 'caller')
            ? undefined
            : report,
          environment.clock.now() - startedAt,
          limit.active - 1,
        );
      };
      reported.then(end, () => end(undefined));
      return reported;
    };
  }

  limit.follow(capacity);
  return (request, next) => {
    if (limit.enter()) return run(request, measured(next));
    const problem = `the service takes about ${capacity.limit} calls at a time (maxConcurrent: 'adaptive'), and no place became free`;
    if (request.cancellation.cancelled) return Promise.reject(overloaded(request, problem));
    const { lifetime, plan } = request.call;
    // Before the first replies a call waits longer, because the service may just be slow and not busy.
    const patience = plan.pace?.fastest
      ? Math.max(BURST_WAIT, BURST_REPLIES * plan.pace.fastest)
      : BURST_REPLIES * BURST_WAIT;
    const maxWait = Math.max(0, Math.min(patience, lifetime.spareTime * BURST_SHARE));
    return limit.wait(request, maxWait, problem).then(() => run(request, measured(next)));
  };
}

class AdaptivePermit implements Permit {
  constructor(
    private readonly level: number,
    private readonly capacity: { readonly limit: number },
  ) {}

  get isExcess(): boolean {
    return this.level > this.capacity.limit;
  }
}
