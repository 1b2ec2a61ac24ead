import type { AttemptReport, AttemptRequest, Permit, Send, Stage } from '@feign-ts/call';
import type { RateLimiter, RateSettings } from './rate-limiter';
import { overloaded } from './turn';

/** Makes each attempt wait for a permit, or refuses it at once if that would take too long. */
export function rateStage(limiter: RateLimiter, settings: RateSettings): Stage<AttemptRequest, AttemptReport> {
  const { limit, period, maxWait } = settings;
  const problem = `rateLimit (${limit} in ${period} ms) allows no further request`;

  function waitForPermit(request: AttemptRequest): Promise<void> {
    const { lifetime } = request.call;
    const { wait } = limiter;
    if (wait <= maxWait && !(lifetime.deadline.isFixed && wait >= lifetime.spareTime))
      return lifetime.pauseDeadlineFor(limiter.queueUp(request, maxWait, problem));
    const bound = wait > maxWait ? `maxWait (${maxWait} ms)` : "the call's deadline";
    return Promise.reject(overloaded(request, `${problem} for ${Math.ceil(wait)} ms, which is past ${bound}`));
  }

  /** Runs an attempt that has a permit. Each of its requests counts, and what it does not use is given back. */
  async function spend(request: AttemptRequest, next: Send<AttemptRequest, AttemptReport>): Promise<AttemptReport> {
    let isHeld = true;
    let isOver = false;
    const sentAt: number[] = [];
    const permit: Permit = {
      onSent() {
        sentAt.push(limiter.noteSent(isHeld));
        isHeld = false;
      },
      // A redirect that cannot wait is followed all the same, because the service has begun the work. Later calls pay.
      async renew() {
        if (isOver || request.cancellation.cancelled) return;
        isHeld =
          limiter.take() ||
          (await waitForPermit(request).then(
            () => true,
            () => false,
          ));
        if (isOver) giveBack();
      },
    };
    function giveBack(): void {
      if (isHeld) limiter.giveBack();
      isHeld = false;
    }
    try {
      return await next(request.withPermit(permit));
    } finally {
      isOver = true;
      giveBack();
      if (!request.currentAttempt.sent) for (const time of sentAt) limiter.noteUnsent(time);
    }
  }

  limiter.follow(settings);
  return (request, next) => {
    if (request.cancellation.cancelled) return next(request);
    if (limiter.take()) return spend(request, next);
    return waitForPermit(request).then(
      () => spend(request, next),
      (error: unknown) => request.currentAttempt.conclude(undefined, error),
    );
  };
}
