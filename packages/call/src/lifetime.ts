import { FeignError, TimeoutError, type FeignResponse } from '@feign-ts/api';
import { isBytes } from '@feign-ts/base';
import { closeStreamedBody } from '@feign-ts/request';
import { finished } from 'node:stream';
import type { Call } from './call';
import { Cancellation } from './cancellation';
import type { OutgoingRequest } from './outgoing-request';
import type { Slotted } from './slot-list';
import type { Send } from './stage';
import { Transfer } from './transfer';
import { Watchdog, type Watched } from './watchdog';

/**
 * If a call waited in this process for more than this share of its deadline, the service is not blamed for a timeout.
 */
const MAX_LOST_SHARE = 0.1;

/**
 * How long a call lives: its deadline, its caller's signals, and what keeps `close()` waiting for it. A call outlives
 * its answer while its reply streams, or while work goes on that an interceptor started and did not wait for.
 */
export class Lifetime implements Slotted, Watched {
  /** The index of this call in the runtime's list of running calls. */
  slot = -1;
  readonly cancellation = new Cancellation();
  /** The body that is on its way. A call that waits for a shared request has that request's. */
  transfer = new Transfer();
  /** Set by the adaptive limit. It says whether the limit has since fallen below the load at which this call began. */
  wasOneTooMany: (() => boolean) | undefined;
  private readonly watchdog: Watchdog;
  private request: OutgoingRequest | undefined;
  private dueAt = Infinity;
  private deadlineError: TimeoutError | undefined;
  private isAborted = false;
  private hasAnswer = false;
  private holds = 0;
  /** The `next` calls of interceptors that have not ended. */
  private passes: Cancellation[] | undefined;
  private pauses = 0;
  private pausedSince = 0;
  private queued = 0;
  private stalled = 0;

  constructor(readonly call: Call) {
    this.watchdog = new Watchdog(call.environment.watchdogs, this);
  }

  /** Whether the caller or `close()` ended the call. Such an end does not count as a failure. */
  get wasAborted(): boolean {
    return this.isAborted;
  }

  get isAnswered(): boolean {
    return this.hasAnswer;
  }

  /** The ms until the deadline, or `Infinity` if there is none. */
  get remainingTime(): number {
    return this.dueAt - (this.pauses > 0 ? this.pausedSince : this.call.environment.clock.now());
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
    return this.dueAt < Infinity && this.spareTime < (this.call.plan.totalTimeout || 0) - this.remainingTime;
  }

  /** Gives the time on a clock that stops while the call waits in a queue here, or while the event loop is blocked. */
  serviceTime(now: number): number {
    return now - this.queued - this.call.environment.watchdogs.stalledTime(now);
  }

  /** Whether a missed deadline is this process's fault. */
  get wasHeldUp(): boolean {
    const { totalTimeout } = this.call.settings;
    return !!totalTimeout && this.queued + this.stalled > MAX_LOST_SHARE * totalTimeout;
  }

  noteQueued(time: number): void {
    this.queued += time;
  }

  /** Makes the error for a call that is not sent, because its reply could not come before the deadline. */
  tooLateError(): TimeoutError {
    const { plan, origin } = this.call;
    const left = Math.max(0, Math.floor(this.remainingTime));
    const fastest = Math.ceil(plan.pace?.fastest ?? 0);
    const message =
      `${this.request!.describe()} was not sent, because it waited for a connection until only ${left} ms of totalTimeout (${plan.totalTimeout} ms) ` +
      `were left, and the fastest replies take ${fastest} ms`;
    return new TimeoutError(message, { ...origin, phase: 'total' });
  }

  isDeadlineError(error: unknown): error is TimeoutError {
    return error !== undefined && error === this.deadlineError;
  }

  /** Starts the deadline. The call is cancelled at once if a signal has aborted or the runtime is closed. */
  begin(request: OutgoingRequest): void {
    const { plan, settings } = this.call;
    this.request = request;
    this.hold();
    if (this.dueAt < Infinity && settings.totalTimeout) return this.watchdog.set(this.remainingTime);
    // A streamed upload may take any time, so it has a deadline only if the user has set one.
    this.startDeadline(request.replayable ? plan.totalTimeout : (settings.totalTimeout ?? false));
  }

  /**
   * Waits for what the call needs before it can enter the chain, and then runs `start`. Its signals, its
   * deadline and `close()` apply to the wait, which counts towards a written `totalTimeout`.
   */
  async prepare<Value>(work: Promise<Value>, start: (value: Value) => Promise<unknown>): Promise<unknown> {
    this.hold();
    if (this.dueAt === Infinity) this.startDeadline(this.call.plan.totalTimeout);
    try {
      return start(await this.cancellation.race(work));
    } finally {
      // A call that has begun has a hold of its own by now.
      if (this.holds === 1) this.watchdog.set(false);
      this.release();
    }
  }

  /** Begins a shared request. It has no deadline, because each call that waits for it has its own. */
  beginUntimed(request: OutgoingRequest): void {
    this.request = request;
    this.hold();
  }

  /** Notes that the caller is now getting the result or the error. */
  answer(): void {
    this.hasAnswer = true;
    if (this.passes?.length) this.watchLeftovers();
    else this.watchdog.set(false);
    this.release();
  }

  abort(reason: unknown): void {
    this.isAborted ||= !this.cancellation.cancelled;
    this.cancellation.cancel(reason);
  }

  /** Keeps the call cancellable, and `close()` waiting, until `release`. */
  hold(): void {
    if (this.holds++ === 0) this.call.environment.running.add(this);
  }

  release(): void {
    if (--this.holds > 0) return;
    const { request } = this;
    this.call.environment.running.remove(this);
    if (request && !request.replayable) closeStreamedBody(request.body!);
  }

  /** Runs an interceptor's `next`, which stays under the deadline and `close()` even if nobody waits for it. */
  pass<Request extends OutgoingRequest>(request: Request, next: Send<Request>): Promise<FeignResponse> {
    const cancellation = request.cancellation.child();
    const passes = (this.passes ??= []);
    passes.push(cancellation);
    this.hold();
    if (this.hasAnswer) this.watchLeftovers();
    const end = (): void => {
      passes.splice(passes.indexOf(cancellation), 1);
      if (this.hasAnswer && passes.length === 0) this.watchdog.set(false);
      this.release();
    };
    const reply = next(request.under(cancellation));
    // A stream that arrives after the caller was answered has no caller to end it, so the deadline covers all of it.
    reply.then(({ body }) => (this.hasAnswer && !isBytes(body) ? void finished(body, end) : end()), end);
    return reply;
  }

  /**
   * Stops the default deadline while `work` runs, because that deadline leaves time only for the attempts. A
   * `totalTimeout` that the user has set keeps running.
   */
  async pauseDeadlineFor(work: Promise<void>): Promise<void> {
    const { settings, environment } = this.call;
    if (settings.totalTimeout !== undefined || this.dueAt === Infinity || this.hasAnswer) return work;
    if (this.pauses++ === 0) this.pausedSince = environment.clock.now();
    this.watchdog.set(false);
    try {
      await work;
    } finally {
      if (--this.pauses === 0 && !this.hasAnswer) {
        this.dueAt += environment.clock.now() - this.pausedSince;
        this.watchdog.set(this.remainingTime);
      }
    }
  }

  /** The runtime has begun to close. It waits neither for an event stream nor for work that no caller waits for. */
  onClosing(): void {
    if (this.call.plan.traits.delivery === 'endless') this.abort(closedError(this.call));
    else if (this.hasAnswer) this.endLeftovers(closedError(this.call));
  }

  /** Moves the default deadline by the time that the event loop was blocked. A deadline that the user set stays. */
  onStall(time: number): boolean {
    this.stalled += time;
    if (this.call.settings.totalTimeout !== undefined) return false;
    this.dueAt += time;
    return true;
  }

  onTimeout(): void {
    if (this.waitsForTransfer()) return;
    const { plan, origin } = this.call;
    const message = `${this.request?.describe() ?? 'the call'} took longer than totalTimeout (${plan.totalTimeout} ms)`;
    this.deadlineError ??= new TimeoutError(message, { ...origin, phase: 'total' });
    if (this.hasAnswer) this.endLeftovers(this.deadlineError);
    else this.cancellation.cancel(this.deadlineError);
  }

  /** Moves the default deadline on while a body moves well. That deadline is meant for calls that hang. */
  private waitsForTransfer(): boolean {
    const { settings, environment } = this.call;
    const left = this.transfer.until - environment.clock.now();
    if (left <= 0 || settings.totalTimeout !== undefined || this.dueAt === Infinity || this.hasAnswer) return false;
    this.startDeadline(left);
    return true;
  }

  private startDeadline(timeout: number | false): void {
    this.watchdog.set(timeout);
    this.dueAt = timeout === false ? Infinity : this.watchdog.due;
  }

  private watchLeftovers(): void {
    const { remainingTime } = this;
    if (this.call.environment.running.isClosed) this.onClosing();
    else if (remainingTime <= 0) this.onTimeout();
    else this.watchdog.set(remainingTime < Infinity && remainingTime);
  }

  private endLeftovers(reason: unknown): void {
    for (const pass of this.passes ?? []) pass.cancel(reason);
  }
}

export function closedError(call?: Call): FeignError {
  return new FeignError('FEIGN_CLOSED', 'the runtime is closed', call?.origin);
}
