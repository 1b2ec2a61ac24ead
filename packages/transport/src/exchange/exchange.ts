import { ArgumentError, CircuitOpenError, TimeoutError, TransportError } from '@feign-ts/api';
import { isBytes, isShortage, messageOf } from '@feign-ts/base';
import {
  ReplyBody,
  Watchdog,
  type BodySink,
  type BodySource,
  type BodyTaker,
  type CancelListener,
  type PlacedRequest,
} from '@feign-ts/call';
import { returnStream, takeStream } from '@feign-ts/request';
import { AsyncResource } from 'node:async_hooks';
import type { Readable } from 'node:stream';
import { decompressing } from './decompression';
import type { Follow, WireResponse } from './hop';
import { Movement } from './movement';
import { ProgressReport } from './progress';

type Phase = 'queued' | 'connecting' | 'sending' | 'receiving' | 'over';

/**
 * One request and its reply, whatever carries them. It keeps the connect and read timeouts, passes the body on, and
 * tells the attempt whether the request was sent and whose fault a missing reply is.
 */
export abstract class Exchange implements CancelListener, BodySource, BodyTaker {
  /** The caller's async context. A connection's events come in none. */
  protected readonly context = new AsyncResource('feign-ts.exchange');
  private currentPhase: Phase = 'queued';
  private readonly watchdog: Watchdog;
  private isSent = false;
  private ownsStream = false;
  private isPaused = false;
  private awaitsSource = false;
  private hasQueued = false;
  private readonly movement: Movement;
  private isUploading = false;
  private hasWholeReply = false;
  /** A streamed reply that waits for the end of the upload. */
  private heldBody: Readable | undefined;
  private declaredLength: string | undefined;
  private readonly progress: ProgressReport | undefined;
  private queuedAt: number | undefined;
  private head: Omit<WireResponse, 'body'> | undefined;
  private sink: BodySink | undefined;
  private follow: Follow | undefined;
  private resolve!: (response: ReturnType<Follow>) => void;
  private reject!: (error: unknown) => void;

  constructor(protected readonly request: PlacedRequest) {
    const { environment, plan, extras } = request.call;
    this.movement = new Movement(request.call);
    if (extras?.onProgress) this.progress = new ProgressReport(extras.onProgress, request.call);
    this.watchdog = new Watchdog(
      plan.traits.isBackground ? environment.backgroundWatchdogs : environment.watchdogs,
      this,
    );
  }

  /**
   * Sends the request. `hasBody` is false after a redirect that dropped the body. `follow` works like a `then`
   * callback, but saves a promise.
   */
  run(hasBody: boolean, follow?: Follow): Promise<WireResponse> {
    return new Promise((resolve, reject) => {
      const { request } = this;
      this.follow = follow;
      this.resolve = resolve;
      this.reject = reject;
      request.currentAttempt.noteExchange(request);
      if (request.cancellation.cancelled) return reject(request.cancellation.reason);
      if (hasBody && !request.replayable && !(this.ownsStream = takeStream(request.body!))) {
        return reject(new ArgumentError('the body is a stream, and has already been sent', request.call.origin));
      }
      request.cancellation.listen(this);
      if (hasBody) this.progress?.expectUpload(request.body!);
      if (!this.isStopped()) this.begin();
    });
  }

  /** An upload has moved on, or an interim reply has come. Either shows that the server is alive. */
  onProgress(awaitsSource?: boolean): void {
    const { settings, plan } = this.request.call;
    this.awaitsSource = awaitsSource === true;
    if (this.phase === 'sending') this.watchdog.set(settings.readTimeout && settings.readTimeout + this.movement.lag);
    else if (this.phase === 'receiving' && !this.isPaused) this.watchdog.set(plan.stallTimeout);
  }

  onUploaded(bytes: number, total: number | undefined): void {
    this.progress?.addUploaded(bytes, total);
    this.movement.addUploaded(bytes, this.phase === 'sending' ? this.watchdog.since : undefined);
  }

  /** The carrier says that it will tell when the whole body has been sent. Until then, no success is one. */
  onUploadStart(): void {
    this.isUploading = true;
  }

  onUploadEnd(): void {
    if (this.phase === 'over') return;
    this.isUploading = false;
    this.movement.endUpload();
    if (this.movement.lag > 0 && this.phase === 'sending') this.onProgress();
    this.handOver();
    if (this.hasWholeReply) this.complete();
  }

  /** Whether the server has reported a success before the whole body was sent. A 303 reports one too. */
  get awaitsUpload(): boolean {
    return this.isUploading && this.head !== undefined && (this.head.status < 300 || this.head.status === 303);
  }

  onCancel(reason: unknown): void {
    if (this.request.call.lifetime.isDeadlineError(reason)) this.miss(reason);
    else this.fail(reason);
  }

  onTimeout(): void {
    const { request, phase } = this;
    const { settings } = request.call;
    const origin = request.call.originAt(request.currentAttempt);
    const problem =
      phase === 'connecting'
        ? `got no connection within connectTimeout (${settings.connectTimeout} ms)`
        : `${this.awaitsSource ? 'got no more of the body to send within' : phase === 'sending' ? 'got no reply within' : 'stalled for'} readTimeout (${settings.readTimeout} ms)`;
    const options = { ...origin, phase: phase === 'connecting' ? 'connect' : 'read' } as const;
    this.miss(new TimeoutError(`${request.describe()} ${problem}`, options));
  }

  resume(): void {
    if (!this.isPaused || this.phase !== 'receiving') return;
    this.isPaused = false;
    this.watchdog.set(this.request.call.plan.stallTimeout);
    this.resumeReading();
  }

  stop(): void {
    this.close(false, undefined);
    this.handOver();
  }

  take(body: Buffer | Readable): void {
    if (!this.awaitsUpload) return this.deliver(body);
    if (isBytes(body)) return this.refuse(this.transportError(new Error('the reply ended the exchange')));
    // The rest of a streamed body may depend on the reply, and events must be read as they come.
    const isTwoWay = this.declaredLength === undefined && !this.request.replayable && this.head!.status !== 204;
    if (isTwoWay || this.request.call.plan.traits.delivery === 'endless') this.deliver(body);
    else this.heldBody = body;
  }

  refuse(error: unknown): void {
    this.reject(error);
  }

  protected get phase(): Phase {
    return this.currentPhase;
  }

  protected abstract begin(): void;

  protected abstract resumeReading(): void;

  /** Frees what the exchange holds. One that is not complete ended for `reason`, or because no more was wanted. */
  protected abstract release(isComplete: boolean, reason: unknown): void;

  /** Whether a streamed body is certainly as it was before this exchange. It is asked only if nothing was sent. */
  protected abstract isUploadUntouched(): boolean;

  /**
   * Ends an exchange that may no longer be sent: its circuit was forced open while it waited, or its deadline has passed
   * and a busy event loop has delayed the timer.
   */
  protected isStopped(): boolean {
    const { call, currentAttempt } = this.request;
    const { lifetime } = call;
    if (call.plan.circuit?.isForcedOpen && !currentAttempt.sent) {
      this.fail(new CircuitOpenError('the circuit is forced open', call.origin));
      return true;
    }
    if (!lifetime.deadline.isFixed || lifetime.remainingTime > 0) return false;
    this.enterQueue();
    lifetime.onDeadline();
    return this.phase === 'over';
  }

  /** Notes that the exchange waits, because all connections are in use. */
  protected enterQueue(): void {
    this.currentPhase = 'queued';
    this.hasQueued = true;
    this.queuedAt ??= this.request.call.environment.clock.now();
    this.watchdog.set(false);
  }

  protected startConnecting(timeout: number | false): void {
    const { lifetime, environment } = this.request.call;
    if (this.queuedAt !== undefined) lifetime.noteQueued(environment.clock.now() - this.queuedAt);
    this.queuedAt = undefined;
    this.currentPhase = 'connecting';
    this.watchdog.set(timeout);
  }

  /** From here on the request may have arrived. */
  protected startSending(timeout: number | false): void {
    this.currentPhase = 'sending';
    this.isSent = true;
    this.request.currentAttempt.noteSent();
    this.watchdog.set(timeout);
  }

  /** Marks the request as not sent. Call it only with proof that the server did not process it. */
  protected retractSending(): void {
    if (this.isSent) this.request.currentAttempt.noteUnsent();
    this.isSent = false;
  }

  /** The body follows by `receive` and `complete`. It is decoded from `codings`, the last first. */
  protected startReceiving(
    head: Omit<WireResponse, 'body'>,
    declaredLength?: string,
    codings?: readonly string[],
  ): void {
    const { request } = this;
    this.currentPhase = 'receiving';
    this.head = head;
    this.declaredLength = declaredLength;
    this.progress?.onReply(head.status, declaredLength);
    this.watchdog.set(request.call.plan.stallTimeout);
    const body = new ReplyBody(request, head, this);
    this.sink = codings ? decompressing(codings, body, request.call) : body;
    this.sink.open(this, codings ? undefined : declaredLength);
  }

  /** `false` asks for a pause until `resumeReading`. */
  protected receive(chunk: Buffer): boolean {
    if (this.phase !== 'receiving') return true;
    this.progress?.addDownloaded(chunk.length);
    if (this.phase !== 'receiving') return true;
    const hasRoom = this.sink!.add(chunk);
    if (this.phase !== 'receiving') return true;

    // A server that cannot go on writing may not go on reading either.
    if (!hasRoom) this.handOver();
    this.isPaused ||= !hasRoom;
    // The timeout stops while the reader is behind, because the server is not to blame for that pause.
    this.watchdog.set(!this.isPaused && this.request.call.plan.stallTimeout);
    // The watchdog has just read the clock.
    this.movement.addDownloaded(chunk.length, this.watchdog.since);
    return hasRoom;
  }

  protected complete(): void {
    if (this.phase !== 'receiving') return;
    this.hasWholeReply = true;
    if (!this.awaitsUpload && this.close(true, undefined)) this.sink!.end();
  }

  protected breakOff(cause: unknown, hitStaleConnection = false): void {
    this.miss(this.transportError(cause), hitStaleConnection);
  }

  /** Ends the exchange without a reply, and records whose fault that is. */
  protected miss(error: TransportError | TimeoutError, hitStaleConnection = false): void {
    if (this.phase === 'over') return;
    const attempt = this.request.currentAttempt;
    const peer = attempt.redirect?.isForeign ? 'other-service' : 'instance';
    const hadStatus = this.head !== undefined;
    attempt.noteNoReply({ error, blame: this.isOwnTrouble(error) ? 'process' : peer, hitStaleConnection, hadStatus });
    this.fail(error);
  }

  protected fail(error: unknown): void {
    const wasHeld = this.heldBody !== undefined;
    this.heldBody = undefined;
    if (wasHeld) this.reject(error);
    if (!this.close(false, error)) return;
    if (this.sink) this.sink.fail(error);
    else this.reject(error);
  }

  private deliver(body: Buffer | Readable): void {
    const { follow } = this;
    const { status, statusText, headers, protocol } = this.head!;
    const response = { status, statusText, headers, body, protocol };
    this.resolve(follow && status >= 300 ? this.context.runInAsyncScope(follow, undefined, response) : response);
  }

  private handOver(): void {
    const { heldBody } = this;
    this.heldBody = undefined;
    if (heldBody) this.deliver(heldBody);
  }

  private transportError(cause: unknown): TransportError {
    const { request } = this;
    const { redact } = request.call.settings;
    redact.scrub(cause);
    const what = this.awaitsUpload ? `answered ${this.head!.status}, but did not take the whole body` : 'failed';
    const origin = request.call.originAt(request.currentAttempt);
    return new TransportError(`${request.describe()} ${what}: ${redact.message(messageOf(cause))}`, {
      ...origin,
      cause,
    });
  }

  private isOwnTrouble(error: TransportError | TimeoutError): boolean {
    if (this.phase === 'queued') return true;
    if (!(error instanceof TimeoutError)) return isShortage(error);
    if (this.awaitsSource) return true;
    // The instance is not blamed if the call lost much of its time waiting in this process.
    return (
      error.phase === 'total' &&
      (this.request.call.lifetime.wasHeldUp || (this.hasQueued && this.phase === 'connecting'))
    );
  }

  /** Says whether the exchange was still running. */
  private close(isComplete: boolean, reason: unknown): boolean {
    if (this.phase === 'over') return false;
    const { request } = this;
    this.currentPhase = 'over';
    this.watchdog.set(false);
    request.cancellation.unlisten(this);
    if (this.ownsStream && !this.isSent && this.isUploadUntouched()) returnStream(request.body!);
    this.release(isComplete, reason);
    return true;
  }
}
