import {
  FeignError,
  TimeoutError,
  type FeignErrorOptions,
  type FeignResponse,
  type RequestContent,
} from '@feign-ts/api';
import { isBytes } from '@feign-ts/base';
import { closeStreamedBody } from '@feign-ts/request';
import { finished } from 'node:stream';
import type { Address } from './address';
import type { CallPlan } from './call-plan';
import { Cancellation } from './cancellation';
import { Deadline } from './deadline';
import type { Environment } from './environment';
import type { Running } from './running-calls';
import type { ScopeBinding } from './scope-binding';

/**
 * If a call waited in this process for more than this share of its deadline, the service is not blamed for a timeout.
 */
const MAX_LOST_SHARE = 0.1;
/** People leave for reasons of their own, so that says something of an instance only after this long. */
const LEAST_TELLING_WAIT = 250;

/** What a lifetime needs of its call. */
interface Owner {
  readonly environment: Environment;
  readonly plan: CallPlan;
  readonly extras: Partial<Pick<Running, 'signals' | 'servesRunningCall'>> | undefined;
  readonly origin: FeignErrorOptions;
}

/** What it needs of the request with which that call began. */
interface FirstRequest {
  readonly body: RequestContent | undefined;
  readonly replayable: boolean;
  readonly address: Address | undefined;
  describe(): string;
}

/**
 * How long a call lives: its deadline, its caller's signals, and what keeps `close()` waiting for it. A call outlives
 * its answer while its reply streams, or while work goes on that an interceptor started and did not wait for.
 */
export class Lifetime implements Running {
  /** The index of this call in the runtime's list of running calls. */
  slot = -1;
  readonly cancellation = new Cancellation();
  readonly deadline: Deadline;
  /** It is `undefined` for a call in no scope. */
  scope: ScopeBinding | undefined;
  /** It is noted only if the runtime has an observer. */
  startedAt: number | undefined;
  /** The ms that its scope had left when the call began. */
  private timeInScope = Infinity;
  private request: FirstRequest | undefined;
  private deadlineError: TimeoutError | undefined;
  private isPrepared = false;
  private isAborted = false;
  private hasAnswer = false;
  private hasStandIn = false;
  private holds = 0;
  /** The `next` calls of interceptors that have not ended. */
  private passes: Cancellation[] | undefined;
  private queued = 0;

  constructor(private readonly call: Owner) {
    this.deadline = new Deadline(call.environment, call.plan.settings.totalTimeout !== undefined, this);
  }

  get signals(): Running['signals'] {
    return this.call.extras?.signals;
  }

  get servesRunningCall(): boolean {
    return this.call.extras?.servesRunningCall === true;
  }

  get address(): Address | undefined {
    return this.request?.address;
  }

  get target(): string | undefined {
    return this.address?.isOther ? this.address.origin : this.call.plan.site.service;
  }

  get wait(): Running['wait'] {
    const { startedAt } = this;
    return this.hasAnswer || startedAt === undefined ? undefined : { pace: this.call.plan.pace, startedAt };
  }

  /** Whether the caller or `close()` ended the call. Such an end does not count as a failure. */
  get wasAborted(): boolean {
    return this.isAborted;
  }

  get isAnswered(): boolean {
    return this.hasAnswer;
  }

  /** Whether a stored reply stands in for a failure. It is used even after the deadline. */
  get mayAnswerLate(): boolean {
    return this.hasStandIn && !this.isAborted;
  }

  /** The ms until the deadline, or `Infinity` if there is none. */
  get remainingTime(): number {
    return this.deadline.remainingTime;
  }

  /** How long the call can still wait, and yet get a reply in time if the service is at its fastest. */
  get spareTime(): number {
    return this.remainingTime - (this.call.plan.pace?.fastest ?? 0);
  }

  get isTooLate(): boolean {
    return this.spareTime <= 0;
  }

  /** Whether the call has already used more time than it still has to spare. */
  get isRunningLate(): boolean {
    return (
      this.deadline.isSet &&
      this.spareTime <
        (this.deadline.isCapped ? this.timeInScope : this.call.plan.totalTimeout || 0) - this.remainingTime
    );
  }

  /** Gives the time on a clock that stops while the call waits in a queue here, or while the event loop is blocked. */
  serviceTime(now: number): number {
    return now - this.queued - this.call.environment.watchdogs.stalledTime(now);
  }

  /** Whether a missed deadline is this process's fault. */
  get wasHeldUp(): boolean {
    const time = this.deadline.isCapped ? this.timeInScope : this.call.plan.settings.totalTimeout;
    return !!time && this.queued + this.deadline.stalledTime > MAX_LOST_SHARE * time;
  }

  /** Whether the call's scope had too little time left for a timeout to say anything of the service. */
  get wasHurried(): boolean {
    return this.scope?.isTooShort(this.timeInScope) === true;
  }

  /** Whether a signal has ended the call because its time ran out, as with `AbortSignal.timeout` and axios's `timeout`. */
  get hasSignalTimedOut(): boolean {
    const { name, code } = ((this.wasAborted && this.cancellation.reason) || {}) as NodeJS.ErrnoException;
    return name === 'TimeoutError' || code === 'ETIMEDOUT';
  }

  /** Whether the caller has given up only after an attempt had run for far longer than is usual. */
  wasGivenUp(reason: unknown, duration: number): boolean {
    const hasLeft = reason !== undefined && (reason === this.scope?.served?.departure || this.hasSignalTimedOut);
    return (
      hasLeft && duration >= Math.max(LEAST_TELLING_WAIT, (this.scope?.pace ?? this.call.plan.pace)?.ample ?? Infinity)
    );
  }

  noteQueued(time: number): void {
    this.queued += time;
  }

  noteStandIn(): void {
    this.hasStandIn = true;
  }

  /** Makes the error for a call that is not sent, because its reply could not come before the deadline. */
  tooLateError(): TimeoutError {
    const { plan, origin } = this.call;
    const left = Math.max(0, Math.floor(this.remainingTime));
    const fastest = Math.ceil(plan.pace?.fastest ?? 0);
    const message =
      `${this.request!.describe()} was not sent, because it waited for a connection until only ${left} ms of ${this.deadlineName} ` +
      `were left, and the fastest replies take ${fastest} ms`;
    return new TimeoutError(message, { ...origin, phase: 'total' });
  }

  isDeadlineError(error: unknown): error is TimeoutError {
    return error !== undefined && error === this.deadlineError;
  }

  /** Starts the deadline. The call is cancelled at once if a signal has aborted or the runtime is closed. */
  begin(request: FirstRequest): void {
    const { deadline } = this;
    const { plan } = this.call;
    this.beginShared(request);
    if (this.isPrepared && plan.settings.totalTimeout !== undefined) deadline.watch(true);
    // A streamed upload may take any time, so it has a deadline only if the user has set one.
    else this.start(request.replayable ? plan.totalTimeout : (plan.settings.totalTimeout ?? false));
  }

  /** Begins a shared request, whose deadline comes from the calls that it serves. */
  beginShared(request: FirstRequest): void {
    this.request = request;
    this.hold();
  }

  /**
   * Waits for what the call needs before it can enter the chain, and then runs `start`. Its signals, its
   * deadline and `close()` apply to the wait, which counts towards a written `totalTimeout`.
   */
  async prepare<Value>(work: Promise<Value>, start: (value: Value) => Promise<unknown>): Promise<unknown> {
    this.hold();
    if (!this.isPrepared) this.start(this.call.plan.totalTimeout);
    this.isPrepared = true;
    try {
      return start(await this.cancellation.race(work));
    } finally {
      // A call that has begun has a hold of its own by now.
      if (this.holds === 1) this.deadline.watch(false);
      this.release();
    }
  }

  /** Notes that the caller is now getting the result or the error. */
  answer(): void {
    this.hasAnswer = true;
    if (this.passes?.length) this.watchLeftovers();
    else this.deadline.watch(false);
    this.release();
  }

  abort(reason: unknown): void {
    this.isAborted ||= !this.cancellation.cancelled;
    this.cancellation.cancel(reason);
  }

  /** Keeps the call cancellable, and `close()` waiting, until `release`. */
  hold(): void {
    const { plan, environment } = this.call;
    // A background call, such as a health check, is ended by the code that started it.
    if (this.holds++ > 0 || plan.traits.isBackground) return;
    environment.running.add(this);
    this.scope?.served?.add(this.scope);
  }

  release(): void {
    if (--this.holds > 0) return;
    const { request } = this;
    this.call.environment.running.remove(this);
    this.scope?.served?.delete(this.scope);
    if (request && !request.replayable) closeStreamedBody(request.body!);
  }

  /** Runs an interceptor's `next`, which stays under the deadline and `close()` even if nobody waits for it. */
  pass<Request>(
    request: { readonly cancellation: Cancellation; under(cancellation: Cancellation): Request },
    next: (request: Request) => Promise<FeignResponse>,
  ): Promise<FeignResponse> {
    const cancellation = request.cancellation.child();
    const passes = (this.passes ??= []);
    passes.push(cancellation);
    this.hold();
    if (this.hasAnswer) this.watchLeftovers();
    const end = (): void => {
      passes.splice(passes.indexOf(cancellation), 1);
      if (this.hasAnswer && passes.length === 0) this.deadline.watch(false);
      this.release();
    };
    const reply = next(request.under(cancellation));
    // A stream that arrives after the caller was answered has no caller to end it, so the deadline covers all of it.
    reply.then(({ body }) => (this.hasAnswer && !isBytes(body) ? void finished(body, end) : end()), end);
    return reply;
  }

  /** Waits for the call's turn, for which the default deadline stops. */
  pauseDeadlineFor(work: Promise<void>): Promise<void> {
    return this.hasAnswer ? work : this.deadline.pauseFor(work);
  }

  /** The runtime waits neither for an event stream nor for work that no caller waits for. */
  onClosing(): void {
    if (this.call.plan.traits.delivery === 'endless') this.onClosed();
    else if (this.hasAnswer) this.endLeftovers(closedError(this.call.origin));
  }

  onClosed(): void {
    this.abort(closedError(this.call.origin));
  }

  onDeadline(): void {
    const { origin } = this.call;
    const problem = this.timeInScope <= 0 ? 'was not sent, because nothing is left of' : 'took longer than';
    const message = `${this.request?.describe() ?? 'the call'} ${problem} ${this.deadlineName}`;
    this.deadlineError ??= new TimeoutError(message, { ...origin, phase: 'total' });
    if (this.hasAnswer) this.endLeftovers(this.deadlineError);
    else this.cancellation.cancel(this.deadlineError);
  }

  private start(timeout: number | false): void {
    const { deadline, scope } = this;
    scope?.applyDeadline();
    deadline.start(timeout);
    if (!scope || !deadline.isCapped) return;
    this.timeInScope = deadline.remainingTime;
    if (this.timeInScope <= 0) this.onDeadline();
  }

  private get deadlineName(): string {
    const { scope, deadline } = this;
    if (!deadline.isCapped) return `totalTimeout (${this.call.plan.totalTimeout} ms)`;
    return `${scope!.hasOutsideDeadline ? "the incoming request's" : "its scope's"} deadline (${Math.round(scope!.timeout!)} ms)`;
  }

  private watchLeftovers(): void {
    if (this.call.environment.running.isClosed) this.onClosing();
    else if (this.remainingTime <= 0) this.onDeadline();
    else this.deadline.watch(true);
  }

  private endLeftovers(reason: unknown): void {
    for (const pass of this.passes ?? []) pass.cancel(reason);
  }
}

export function closedError(origin?: FeignErrorOptions): FeignError {
  return new FeignError('FEIGN_CLOSED', 'the runtime is closed', origin);
}
