import { finished } from 'node:stream';
import { FeignError, TimeoutError } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { isBytes } from '../base/bytes';
import { closeStreamedBody } from '../request/binary';
import type { Call } from './call';
import { Cancellation } from './cancellation';
import type { OutgoingRequest } from './outgoing-request';
import type { Slotted } from './slot-list';
import type { Send } from './stage';
import { Watchdog, type Watched } from './watchdog';

/** A call that has lost more than this share of its deadline here has not given the service a fair chance. */
const MAX_LOST_SHARE = 0.1;

/**
 * How long a call lives: its deadline, its caller's signals, and what keeps `close()` waiting for it. A call outlives
 * its answer while its reply streams, or while work goes on that an interceptor started and did not wait for.
 */
export class Lifetime implements Slotted, Watched {
  /** Among the runtime's running calls. */
  slot = -1;
  readonly cancellation = new Cancellation();
  /** Set by an adaptive limit: whether it has since found that the service had too many of our calls at the time. */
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
  private excusedWaits = 0;
  private excusedSince = 0;
  private queued = 0;
  private stalled = 0;

  constructor(readonly call: Call) {
    this.watchdog = new Watchdog(call.environment.watchdogs, this);
  }

  /** Whether the caller, or `close()`, ended the call. That is nobody's failure. */
  get wasAborted(): boolean {
    return this.isAborted;
  }

  get isAnswered(): boolean {
    return this.hasAnswer;
  }

  /** `Infinity` if there is no deadline. */
  get remainingTime(): number {
    return this.dueAt - (this.excusedWaits > 0 ? this.excusedSince : this.call.environment.clock.now());
  }

  /** What is left once the fastest reply has come. */
  get spareTime(): number {
    return this.remainingTime - (this.call.plan.pace?.fastest ?? 0);
  }

  get isHopeless(): boolean {
    return this.spareTime <= 0;
  }

  /** Whether more than half of its spare time is gone. */
  get isRunningLate(): boolean {
    return this.dueAt < Infinity && this.spareTime < (this.call.plan.totalTimeout || 0) - this.remainingTime;
  }

  /** A clock that stands still while the call waits in one of this process's queues, or the event loop does. */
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

  /** For a call that is not sent, because its reply could not come in time. */
  hopelessError(): TimeoutError {
    const { plan, origin } = this.call;
    const left = Math.max(0, Math.floor(this.remainingTime));
    const fastest = Math.ceil(plan.pace?.fastest ?? 0);
    const message =
      `${this.request!.describe()} waited for its turn until ${left} ms of totalTimeout (${plan.totalTimeout} ms) ` +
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
    // The length of a streamed upload says nothing about its health.
    this.watchdog.set(request.replayable ? plan.totalTimeout : (settings.totalTimeout ?? false));
    this.dueAt = this.watchdog.due;
  }

  /** For a request that several calls wait for, each under its own deadline. */
  beginUntimed(request: OutgoingRequest): void {
    this.request = request;
    this.hold();
  }

  /** The caller is getting the result or the error. */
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
    // A stream that comes after the answer is not the caller's, so the deadline applies to all of it.
    reply.then(({ body }) => (this.hasAnswer && !isBytes(body) ? void finished(body, end) : end()), end);
    return reply;
  }

  /** A deadline that nobody set has room for the attempts alone, so it stands still while `work` runs. */
  async excuse(work: Promise<void>): Promise<void> {
    const { settings, environment } = this.call;
    if (settings.totalTimeout !== undefined || this.dueAt === Infinity || this.hasAnswer) return work;
    if (this.excusedWaits++ === 0) this.excusedSince = environment.clock.now();
    this.watchdog.set(false);
    try {
      await work;
    } finally {
      if (--this.excusedWaits === 0 && !this.hasAnswer) {
        this.dueAt += environment.clock.now() - this.excusedSince;
        this.watchdog.set(this.remainingTime);
      }
    }
  }

  /** The runtime has begun to close. It waits neither for an event stream nor for work that no caller waits for. */
  onClosing(): void {
    if (this.call.plan.traits.delivery === 'endless') this.abort(closedError(this.call));
    else if (this.hasAnswer) this.endLeftovers(closedError(this.call));
  }

  /** A deadline that the user has set holds, whatever goes on here. */
  onStall(time: number): boolean {
    this.stalled += time;
    if (this.call.settings.totalTimeout !== undefined) return false;
    this.dueAt += time;
    return true;
  }

  onTimeout(): void {
    const { plan, origin } = this.call;
    const message = `${this.request!.describe()} took longer than totalTimeout (${plan.totalTimeout} ms)`;
    this.deadlineError ??= new TimeoutError(message, { ...origin, phase: 'total' });
    if (this.hasAnswer) this.endLeftovers(this.deadlineError);
    else this.cancellation.cancel(this.deadlineError);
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
