import {
  isStreamTaken,
  type AttemptPlan,
  type AttemptReport,
  type AttemptRequest,
  type Environment,
  type FeignResponse,
  type OutgoingRequest,
  type Send,
  type Stage,
} from '@feign-ts/core';
import type { RetryBudgets } from './retry-budget';
import { backoffDelay, retryAfter, type RetryPolicy } from './retry-delay';

/** The longest Retry-After that a call without a deadline waits for. */
const MAX_OPEN_ENDED_WAIT = 60_000;
const FIRST_ATTEMPT: AttemptPlan = {};

/** What retries and hedges need from the service. */
export interface RetryTarget {
  readonly environment: Environment;
  readonly budgets: RetryBudgets;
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
    if (!retry) return first;
    target.budgets.of(retry.budget)?.deposit();
    return first.then((report) =>
      isWorthRetrying(report, request, retry) ? new Retries(request, retry, target).run(report, next) : report,
    );
  };
}

function isWorthRetrying(report: AttemptReport, { call }: OutgoingRequest, { statuses }: RetryPolicy): boolean {
  const { response, blame } = report;
  if (response && call.holdsFailure(response)) return statuses.includes(500);
  if (response) return statuses.includes(response.status) && !call.settings.acceptStatus(response.status);
  // A call that an interceptor made has had its own retries, and another instance would not help it.
  return blame !== 'caller' && (blame !== 'other-service' || report.redirectedTo !== undefined);
}

/** The further attempts of one call, in Ribbon's order: the same instance first, then the next. */
class Retries {
  private readonly tried = new Set<string>();
  /** The instances that could not even be connected to. */
  private readonly unreachable = new Set<string>();
  private sameLeft: number;
  private nextLeft: number;
  private waits = 0;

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
      const retry = request.forAttempt({
        isRetry: true,
        instance: step.kind === 'same-instance' ? last.instance : undefined,
        avoid: target.hasAlternative(request, this.tried) ? this.tried : this.unreachable,
        wantsFreshConnection: last.hitStaleConnection,
      });
      const attempt = retry.currentAttempt.number;
      events.emit('retry', {
        ...request.call.site,
        ...step,
        request,
        attempt,
        status: last.response?.status,
        error: last.error,
      });
      if (step.delay > 0) await request.cancellation.sleep(clock, step.delay);
      last = await next(retry);
    }
    return last;
  }

  /** `undefined` if the report stands. */
  private plan(report: AttemptReport): Step | undefined {
    const { request, policy, target } = this;
    const { instance, rival, response } = report;
    if (request.cancellation.cancelled || !instance || !isWorthRetrying(report, request, policy)) return undefined;
    this.tried.add(instance.id);
    if (rival) this.tried.add(rival.id);

    const neverSent = !response && !report.sent && (request.replayable || !isStreamTaken(request.body!));
    if (!neverSent && !request.repeatable) return undefined;
    if (neverSent) {
      this.unreachable.add(instance.id);
      if (policy.nextInstance > 0 && target.hasAlternative(request, this.unreachable)) {
        this.sameLeft = policy.sameInstance;
        return { kind: 'next-instance', delay: 0 };
      }
    }

    const kind = this.takeAllowance();
    if (!kind) return undefined;
    const asked = this.askedDelay(kind, response);
    const delay = Math.max(backoffDelay(policy, this.waits++, target.environment.random()), asked);
    const { remainingTime } = request.call.lifetime;
    if (remainingTime === Infinity ? asked > MAX_OPEN_ENDED_WAIT : delay >= remainingTime) return undefined;
    // A request that never arrived, or met a stale connection, adds no load to the service and so costs no budget.
    const isFree = neverSent || report.hitStaleConnection;
    return isFree || target.budgets.of(policy.budget)?.tryWithdraw() !== false ? { kind, delay } : undefined;
  }

  private takeAllowance(): Step['kind'] | undefined {
    if (this.sameLeft-- > 0) return 'same-instance';
    this.sameLeft = this.policy.sameInstance;
    return this.nextLeft-- > 0 ? 'next-instance' : undefined;
  }

  /** A 429 speaks for the service. Any other reply speaks for its instance, so an untried one need not wait. */
  private askedDelay(kind: Step['kind'], response: FeignResponse | undefined): number {
    if (!response) return 0;
    const movesOn = kind === 'next-instance' && this.target.hasAlternative(this.request, this.tried);
    return movesOn && response.status !== 429 ? 0 : retryAfter(response);
  }
}
