import { FeignError, type FeignResponse } from '@feign-ts/api';
import { isMissingReply, type CancelListener, type OutgoingRequest, type Send } from '@feign-ts/call';
import { copyFor, variesBetween } from './identity';

/** A caller who joined after this share of a request's time has not had its own chance if that request gets no reply. */
const LATE_SHARE = 0.1;

/** A request may hang once it has taken this many times the method's fastest reply, and at least LEAST_PATIENCE ms. */
const PATIENCE = 4;
const LEAST_PATIENCE = 100;

/** Sends a caller's request after all: alone, or as one that others may share. */
type SendOwn = (isAlone: boolean) => Promise<FeignResponse>;

interface Caller extends CancelListener {
  readonly request: OutgoingRequest;
  readonly isFirst: boolean;
  readonly joinedAt: number;
  readonly sendOwn: SendOwn;
  readonly mayStartAnew: boolean;
  resolve(response: FeignResponse | Promise<FeignResponse>): void;
  reject(error: unknown): void;
}

/** One request for many callers. It is a call of its own, which has the latest of their deadlines and none of their signals. */
export class SharedRequest {
  private readonly request: OutgoingRequest;
  private readonly callers = new Set<Caller>();
  /** Earlier requests for the same thing that may hang. Their callers take this one's reply if it comes first. */
  private readonly earlier: readonly SharedRequest[];
  private readonly startedAt: number;
  private hasBeenLeft = false;
  private hasTimedOut = false;

  /** `onOver` is called when it takes no more callers and has none left. */
  constructor(
    first: OutgoingRequest,
    previous: SharedRequest | undefined,
    private readonly onOver: () => void,
  ) {
    const { plan, extras, environment } = first.call;
    const call = first.call.further(plan, {
      key: extras?.key,
      attributes: extras?.attributes,
      servesRunningCall: true,
    });
    const { currentAttempt: attempt, instance } = first;
    const own = first.forCall(call);
    this.request = attempt ? own.forAttempt(attempt.plan).at(instance!) : own;
    this.request.currentAttempt?.place(attempt!.instance!, this.request);
    this.earlier = previous ? [...previous.earlier, previous].filter(({ callers }) => callers.size > 0) : [];
    this.startedAt = environment.clock.now();
    call.lifetime.beginShared(this.request);
  }

  /** A caller does not wait for a request that may hang, nor a retry for the instance that it avoids. */
  admits({ currentAttempt }: OutgoingRequest): boolean {
    const { environment, plan } = this.request.call;
    const instance = this.request.currentAttempt?.instance;
    if (this.hasBeenLeft || (instance && currentAttempt?.plan.avoid?.has(instance.id))) return false;
    // The patience doubles with each further request, so that a service which has become slow gets only a few.
    const patience = Math.max(LEAST_PATIENCE, PATIENCE * (plan.pace?.fastest || Infinity)) * 2 ** this.earlier.length;
    return environment.clock.now() - this.startedAt <= patience;
  }

  join(request: OutgoingRequest, sendOwn: SendOwn, mayStartAnew: boolean): Promise<FeignResponse> {
    const { lifetime, environment } = this.request.call;
    const isFirst = this.callers.size === 0;
    lifetime.deadline.serve(request.call.lifetime.deadline, isFirst);
    request.currentAttempt?.noteLender(isFirst ? undefined : this.request.currentAttempt);
    return new Promise((resolve, reject) => {
      const onCancel = (reason: unknown): void => this.onCancel(caller, reason);
      const joinedAt = environment.clock.now();
      const caller: Caller = { request, isFirst, joinedAt, sendOwn, mayStartAnew, resolve, reject, onCancel };
      this.callers.add(caller);
      request.cancellation.listen(caller);
    });
  }

  start(send: Send): void {
    const end = (tell: (caller: Caller) => void): void => {
      this.onOver();
      for (const caller of [...this.callers]) tell(caller);
      this.request.call.lifetime.answer();
    };
    send(this.request).then(
      (response) => {
        end((caller) => this.answer(caller, response, this));
        if (response.status < 400) for (const each of this.earlier) each.onOvertaken(response, this);
      },
      (error: unknown) => end((caller) => this.fail(caller, error)),
    );
  }

  private onCancel(caller: Caller, reason: unknown): void {
    this.hasBeenLeft = true;
    const { lifetime } = caller.request.call;
    this.hasTimedOut ||= lifetime.isDeadlineError(reason) && !lifetime.wasHurried;
    this.dismiss(caller);
    this.report(caller, reason);
    caller.reject(reason);
    if (this.callers.size === 0) this.abandon(reason);
  }

  private onOvertaken(response: FeignResponse, later: SharedRequest): void {
    if (this.callers.size === 0) return;
    for (const caller of [...this.callers]) if (later.fits(response, caller)) this.answer(caller, response, later);
    if (this.callers.size === 0) this.abandon(new FeignError('FEIGN_HEDGE_LOST', 'a later request answered first'));
  }

  /** A timeout counts against the circuit and the instance, but an abort does not. */
  private abandon(reason: unknown): void {
    const { lifetime } = this.request.call;
    this.onOver();
    if (this.hasTimedOut) lifetime.onDeadline();
    else lifetime.abort(reason);
  }

  private fits(response: FeignResponse, { request }: Caller): boolean {
    return !isForOneCaller(response) && !variesBetween(response, this.request.headers, request.headers);
  }

  private answer(caller: Caller, response: FeignResponse, source: SharedRequest): void {
    const isOwn = caller.isFirst && source === this;
    const { call, currentAttempt } = caller.request;
    this.dismiss(caller);
    if (!isOwn && !source.fits(response, caller)) return caller.resolve(caller.sendOwn(true));
    if (!isOwn) currentAttempt?.noteLender(source.request.currentAttempt);
    source.report(caller, undefined);
    if (call.settings.envelope && source.request.call.envelopes.isKnownOk(response)) call.envelopes.noteOk(response);
    caller.resolve(copyFor(response, isOwn));
  }

  private fail(caller: Caller, error: unknown): void {
    const { clock } = this.request.call.environment;
    const wasLate = caller.joinedAt - this.startedAt > LATE_SHARE * (clock.now() - this.startedAt);
    this.dismiss(caller);
    if (isMissingReply(error) && wasLate && caller.mayStartAnew) return caller.resolve(caller.sendOwn(false));
    const own = copyOf(error);
    this.report(caller, own);
    caller.reject(own);
  }

  private dismiss(caller: Caller): void {
    this.callers.delete(caller);
    caller.request.cancellation.unlisten(caller);
    caller.request.call.lifetime.deadline.unshare();
  }

  /** Tells the caller's call or attempt what has become of this request. */
  private report({ request: { call, currentAttempt } }: Caller, error: unknown): void {
    if (currentAttempt) currentAttempt.adopt(this.request.currentAttempt!, error);
    else call.adoptAttemptsOf(this.request.call);
  }
}

/** Whether the server forbids giving this reply to another caller. A failure is shared, so that no outage gets more load. */
export function isForOneCaller({ status, headers }: FeignResponse): boolean {
  if (status >= 500 || status === 429) return false;
  return /\bno-store\b/i.test(headers['cache-control'] ?? '') || headers.vary?.includes('*') === true;
}

/** Each caller gets an error of its own, which will show that caller's stack. */
function copyOf(error: unknown): unknown {
  if (!(error instanceof FeignError)) return error;
  const copy = Object.setPrototypeOf(new Error(), Object.getPrototypeOf(error) as object) as Error;
  const { stack: _stack, ...fields } = Object.getOwnPropertyDescriptors(error);
  return Object.assign(Object.defineProperties(copy, fields), { stack: error.stack });
}
