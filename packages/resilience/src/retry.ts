import { OverloadError, type FeignResponse, type Outcome } from '@feign-ts/api';
import { isBytes } from '@feign-ts/base';
import {
  isMissingReply,
  RETRIES_EXHAUSTED,
  retryAfter,
  type AttemptPlan,
  type AttemptReport,
  type AttemptRequest,
  type Environment,
  type OutgoingRequest,
  type Send,
  type Stage,
} from '@feign-ts/call';
import { isStreamTaken } from '@feign-ts/request';
import { backoffDelay, type RetryPolicy } from '@feign-ts/settings';
import type { RetryBudgets } from './retry-budget';

/** The longest Retry-After that a call without a deadline waits for. */
const MAX_OPEN_ENDED_WAIT = 60_000;
const PAST_DEADLINE = 'the retry could not finish within totalTimeout';
const FIRST_ATTEMPT: AttemptPlan = {};

/** What retries and hedges need from the service. */
export interface RetryTarget {
  readonly environment: Environment;
  readonly budgets: RetryBudgets;
  /** Whether the balancer chooses where the request goes. A fixed URL, a view's or a link's leaves it no choice. */
  isBalanced(request: OutgoingRequest): boolean;
  /** Whether the registry is being asked for other instances just now. An attempt would wait for its answer. */
  readonly expectsInstances: boolean;
  /** Whether the request could go to an instance whose id is not in `avoid`. */
  hasAlternative(request: OutgoingRequest, avoid: ReadonlySet<string>): boolean;
}

interface Step {
  readonly kind: 'same-instance' | 'next-instance';
  readonly delay: number;
}

/** Starts a call's first attempt, also when retries are off, and further ones for as long as the reports ask for it. */
export function retryStage(target: RetryTarget): Stage<OutgoingRequest, AttemptReport, AttemptRequest> {
  return (request, next) => {
    const { retry } = request.call.settings;
    const first = next(request.forAttempt(FIRST_ATTEMPT));
    if (!retry)
      return request.call.lifetime.scope
        ? first.then((report) => (isExhaustedBelow(report) ? exhaustedBelow(report) : report))
        : first;
    const budget = target.budgets.of(retry.budget);
    budget?.deposit();
    return first.then((report) => {
      if (isExhaustedBelow(report)) return exhaustedBelow(report);
      if (isWorthRetrying(report, request, retry)) return new Retries(request, retry, target).run(report, next);
      if (report.isBorrowed) budget?.takeBack();
      return report;
    });
  };
}

function isExhaustedBelow({ response, failed }: AttemptReport): boolean {
  return (
    response !== undefined && (failed || response.status >= 400) && response.headers[RETRIES_EXHAUSTED] !== undefined
  );
}

function exhaustedBelow(report: AttemptReport): AttemptReport {
  return { ...report, isExhausted: true, whyNotRetried: 'the service has used up its own retries' };
}

function isWorthRetrying(report: AttemptReport, request: OutgoingRequest, policy: RetryPolicy): boolean {
  const usual = isUsuallyRetried(report, request, policy);
  const outcome = policy.when && report.instance && outcomeOf(report);
  return outcome ? policy.when!(outcome, usual) : usual;
}

/** Gives the outcome for users' retry rules. They are not asked about an abort, or an interceptor's own error. */
function outcomeOf({ response, error }: AttemptReport): Outcome | undefined {
  if (response) return { response };
  return isMissingReply(error) ? { error } : undefined;
}

function isUsuallyRetried(report: AttemptReport, { call }: OutgoingRequest, { statuses }: RetryPolicy): boolean {
  const { response, blame } = report;
  if (response && call.holdsFailure(response)) return statuses.includes(500);
  if (response) return statuses.includes(response.status) && !call.settings.acceptStatus(response.status);
  // A call that an interceptor made has had its own retries, and another instance would not help it.
  return blame !== 'caller' && (blame !== 'other-service' || report.redirect !== undefined);
}

/** The further attempts of one call, in Ribbon's order: the same instance first, then the next. */
class Retries {
  private readonly tried = new Set<string>();
  /** The instances that could not even be connected to. */
  private readonly unreachable = new Set<string>();
  private sameLeft: number;
  private nextLeft: number;
  private waits = 0;
  private whyNotRetried: string | undefined;
  private isExhausted = false;

  constructor(
    private readonly request: OutgoingRequest,
    private readonly policy: RetryPolicy,
    private readonly target: RetryTarget,
  ) {
    this.sameLeft = policy.sameInstance;
    this.nextLeft = policy.nextInstance;
  }

  async run(first: AttemptReport, next: Send<AttemptRequest, AttemptReport>): Promise<AttemptReport> {
    const { request, target } = this;
    const { clock, events } = target.environment;
    let last = first;
    for (let step = this.plan(last); step; step = this.plan(last)) {
      const retry = request.forAttempt(this.attemptAfter(last, step));
      const attempt = retry.currentAttempt.number;
      events.emit('retry', {
        ...request.call.site,
        ...step,
        request,
        attempt,
        status: last.response?.status,
        error: last.error,
      });
      const body = last.response?.body;
      const isStreaming = body !== undefined && !isBytes(body);
      // The old reply is dropped, because it holds a connection that the next attempt may be waiting for.
      if (isStreaming) body.destroy();
      if (step.delay > 0) await request.cancellation.sleep(clock, step.delay);
      const report = await next(retry);
      // If our own rate limit refuses the retry, the caller gets the earlier failure, which is more useful.
      if (!report.instance && report.error instanceof OverloadError && !isStreaming)
        return { ...last, whyNotRetried: 'rateLimit allows no further request' };
      last = report;
      if (isExhaustedBelow(last)) return exhaustedBelow(last);
      if (!isWorthRetrying(last, request, this.policy)) return last;
    }
    return { ...last, whyNotRetried: this.whyNotRetried, isExhausted: this.isExhausted };
  }

  private attemptAfter(last: AttemptReport, { kind }: Step): AttemptPlan {
    const hasUntried = this.target.hasAlternative(this.request, this.tried);
    // One address may stand for many servers, and a kept-alive connection always leads to the same one.
    const meetsSameServer = (kind === 'same-instance' || !hasUntried) && (last.response?.status ?? 0) >= 500;
    return {
      isRetry: true,
      instance: kind === 'same-instance' ? last.instance : undefined,
      avoid: hasUntried ? this.tried : this.unreachable,
      wantsFreshConnection: last.hitStaleConnection ? 'stale' : meetsSameServer ? 'failing' : undefined,
    };
  }

  /** Plans the next attempt, or gives `undefined` if there will be none. */
  private plan(report: AttemptReport): Step | undefined {
    const { request, policy, target } = this;
    const { instance, rival, response } = report;
    const { lifetime } = request.call;
    if (request.cancellation.cancelled || !instance) return undefined;
    if (lifetime.isTooLate) return this.giveUp(PAST_DEADLINE);
    this.tried.add(instance.id);
    if (rival) this.tried.add(rival.id);

    const neverSent = !response && !report.sent && (request.replayable || !isStreamTaken(request.body!));
    if (!neverSent && !request.repeatable && !this.balancerRepeats(report))
      return this.giveUp(
        request.replayable
          ? `a ${request.method} is repeated only if it is declared idempotent, or has the setting idempotencyKey`
          : 'its body is a stream',
        false,
      );
    if (neverSent) {
      this.unreachable.add(instance.id);
      const mayGoElsewhere =
        (target.expectsInstances && target.isBalanced(request)) || target.hasAlternative(request, this.unreachable);
      if (policy.nextInstance > 0 && mayGoElsewhere) {
        this.sameLeft = policy.sameInstance;
        return { kind: 'next-instance', delay: 0 };
      }
    }

    const kind = this.takeAllowance();
    if (!kind) return this.giveUp('its retries are used up');
    const asked = this.askedDelay(kind, response);
    const usual = Math.max(backoffDelay(policy, this.waits++, target.environment.random()), asked);
    const outcome = policy.delay && outcomeOf(report);
    const delay = outcome ? policy.delay!(outcome, usual) : usual;
    const { spareTime } = lifetime;
    if (delay >= spareTime) return this.giveUp(PAST_DEADLINE);
    if (spareTime === Infinity && Math.min(asked, delay) > MAX_OPEN_ENDED_WAIT)
      return this.giveUp(`a call without a deadline waits at most ${MAX_OPEN_ENDED_WAIT / 1000} s`);
    // A request that never arrived, or met a stale connection, adds no load to the service and so costs no budget.
    const isFree = neverSent || report.hitStaleConnection;
    return isFree || target.budgets.of(policy.budget)?.tryWithdraw() !== false
      ? { kind, delay }
      : this.giveUp('the retry budget is spent');
  }

  /** Whether `allMethods`, given as an object, allows another attempt for a write that may have arrived. */
  private balancerRepeats({ response, hadStatus, redirect }: AttemptReport): boolean {
    const { request, target } = this;
    const { allMethods } = this.policy;
    if (typeof allMethods !== 'object' || !request.replayable || !target.isBalanced(request)) return false;
    if (redirect || request.call.placedAttempts.length >= allMethods.attempts) return false;
    return response ? allMethods.statuses.includes(response.status) : !hadStatus;
  }

  private giveUp(reason: string, isExhausted = true): undefined {
    this.isExhausted = isExhausted;
    this.whyNotRetried = reason;
    return undefined;
  }

  private takeAllowance(): Step['kind'] | undefined {
    if (this.sameLeft-- > 0) return 'same-instance';
    this.sameLeft = this.policy.sameInstance;
    return this.nextLeft-- > 0 ? 'next-instance' : undefined;
  }

  /**
   * Gives the wait that Retry-After asks for. A 429 applies to the whole service. Any other reply applies only to its
   * instance, so a retry on an untried instance need not wait.
   */
  private askedDelay(kind: Step['kind'], response: FeignResponse | undefined): number {
    if (!response) return 0;
    const movesOn = kind === 'next-instance' && this.target.hasAlternative(this.request, this.tried);
    return movesOn && response.status !== 429 ? 0 : retryAfter(response);
  }
}
