import {
  TimeoutError,
  type CallSite,
  type FeignResponse,
  type Outcome,
  type RequestTemplate,
  type ServiceInstance,
} from '@feign-ts/api';
import type { Lifetime } from './lifetime';
import type { Permit } from './permit';

import { isFailure, isMissingReply, type Judged, type NoReply, type Verdict } from './verdict';

/** How the retry stage or the hedge stage wants an attempt to be made. */
export interface AttemptPlan {
  readonly isRetry?: boolean;
  /** The instance that the attempt must go to, if it is still listed. */
  readonly instance?: ServiceInstance;
  /** Ids of instances to pass over while there are others. */
  readonly avoid?: ReadonlySet<string>;
  /**
   * Set if a new connection is wanted: the last one was closed while idle (`stale`), or its server failed (`failing`).
   */
  readonly wantsFreshConnection?: 'stale' | 'failing' | undefined;
}

/** How an attempt ended. Retries, ejection and the breaker read this and nothing else. */
export interface AttemptReport extends Verdict {
  /** The reply. If there is none, `error` says why. */
  readonly response: FeignResponse | undefined;
  readonly error: unknown;
  /** The chosen instance, or `undefined` if the attempt ended before it had one. */
  readonly instance: ServiceInstance | undefined;
  /** The instance of the other attempt, if this one was part of a hedged pair. */
  readonly rival: ServiceInstance | undefined;
  /** Whether this attempt, or the other of a hedged pair, may have reached a server. */
  readonly sent: boolean;
  readonly hitStaleConnection: boolean;
  /** Whether a status came, even if the reply's body then failed. */
  readonly hadStatus: boolean;
  /** Whether it ran out of time after it had a connection. */
  readonly timedOut: boolean;
  /** Its last redirect. */
  readonly redirect: Redirect | undefined;
  /** Whether it was answered by the cache or by another call's request. It then says nothing about the service. */
  readonly isBorrowed: boolean;
  /** Why the retry stage has stopped here, though the attempt was worth a retry. */
  readonly whyNotRetried?: string;
  /** Whether it has stopped for lack of retries, budget or time, or because the service has used up its own. */
  readonly isExhausted?: boolean;
  /** Whether its scope had left it too little time to expect a reply. */
  readonly wasHurried: boolean;
}

export interface Redirect {
  readonly url: string;
  /** Whether a redirect has led away from the instance's origin. */
  readonly isForeign: boolean;
  /** Whether it, or one before it, was a 303. */
  readonly wasSeeOther: boolean;
}

/** Is told when an attempt is over and its reply no longer streams. */
export interface AttemptWatcher {
  onAttemptIdle(): void;
}

/** What an attempt keeps of its request. */
type Destination = Pick<RequestTemplate, 'method' | 'path' | 'url' | 'headers'> & {
  readonly permits: readonly Permit[];
};

/**
 * One try of a call on one instance. It has one exchange (a request and its reply), or more after a redirect or when an
 * attempt interceptor sends again. The transport calls the `note...` methods, and `conclude` makes the report.
 */
export class Attempt {
  private request: Destination | undefined;
  /** What answers in place of a request of its own: another call's attempt, or the cache. */
  private lender: Attempt | 'cache' | undefined;
  private chosen: ServiceInstance | undefined;
  private watcher: AttemptWatcher | undefined;
  private sentExchanges = 0;
  private lastRedirect: Redirect | undefined;
  private noReply: NoReply | undefined;
  /** The ms that were left when it began, if its call is in a scope. */
  private readonly time: number;
  private openStreams = 0;
  private conclusion: AttemptReport | undefined;

  constructor(
    private readonly call: Judged & { readonly site: CallSite; readonly lifetime: Lifetime },
    /** Counts the call's attempts from 1. */
    readonly number: number,
    readonly plan: AttemptPlan,
  ) {
    this.time = call.lifetime.scope ? call.lifetime.remainingTime : Infinity;
  }

  /** The instance that was chosen, or that of the shared request which this attempt waits for. */
  get instance(): ServiceInstance | undefined {
    return typeof this.lender === 'object' ? this.lender.instance : this.chosen;
  }

  /** The attempt's request, as it was last passed down the chain. */
  get destination(): Destination | undefined {
    return typeof this.lender === 'object' ? this.lender.destination : this.request;
  }

  get isBorrowed(): boolean {
    return this.lender !== undefined;
  }

  get sent(): boolean {
    return this.sentExchanges > 0;
  }

  get redirect(): Redirect | undefined {
    return this.lastRedirect;
  }

  get report(): AttemptReport | undefined {
    return this.conclusion;
  }

  place(instance: ServiceInstance, request: Destination, watcher?: AttemptWatcher): void {
    this.chosen = instance;
    this.request = request;
    this.watcher = watcher;
  }

  /** An exchange begins, which clears the end of any before it. */
  noteExchange(request: Destination): void {
    this.request = request;
    this.lender = this.noReply = undefined;
  }

  /** Notes who answers in its place. Waiting for a shared request is no load on the instance that was chosen. */
  noteLender(lender: Attempt | 'cache' | undefined): void {
    this.lender = lender;
    if (typeof lender === 'object') this.leave();
  }

  /** Takes over what has become of a shared request. Only the attempt that started it may blame the instance. */
  adopt(shared: Attempt, error: unknown): void {
    this.sentExchanges += shared.sentExchanges;
    this.lastRedirect = shared.redirect;
    if (!this.lender) this.request = shared.request;
    if (!isMissingReply(error)) return;
    const known = shared.noReply ?? { blame: shared.sent && !shared.call.lifetime.wasHeldUp ? 'instance' : 'process' };
    this.noReply = { ...known, error, blame: this.lender ? 'process' : known.blame };
  }

  noteSent(): void {
    this.sentExchanges++;
    for (const permit of this.request!.permits) permit.onSent?.();
  }

  /** Takes one `noteSent` back, on proof that the server did not process that exchange. */
  noteUnsent(): void {
    this.sentExchanges--;
  }

  /** Records the latest redirect. `undefined` clears it when a new request starts at the instance. */
  noteRedirect(redirect: Redirect | undefined): void {
    this.lastRedirect = redirect;
  }

  /** Records why the latest exchange got no reply. */
  noteNoReply(noReply: NoReply): void {
    const wasExcess = noReply.error instanceof TimeoutError && this.request!.permits.some(({ isExcess }) => isExcess);
    this.noReply = wasExcess ? { ...noReply, blame: 'process' } : noReply;
  }

  /** While the reply streams, the attempt still counts as load on its instance, until `noteStreamClosed`. */
  noteStreamOpened(): void {
    this.openStreams++;
  }

  noteStreamClosed(): void {
    if (--this.openStreams === 0 && this.conclusion) this.leave();
  }

  /** Judges the attempt, with what came back through the attempt interceptors. */
  conclude(response: FeignResponse | undefined, error?: unknown): AttemptReport {
    const noReply = response ? undefined : (this.noReply ?? this.noReplyOfInterceptor(error));
    const outcome: Outcome | undefined = response ? { response } : noReply && { error: noReply.error };
    const failed = outcome !== undefined && isFailure(this.call, outcome);
    const sender = this.lastRedirect?.isForeign ? 'other-service' : 'instance';
    const wasHurried = this.call.lifetime.scope?.isTooShort(this.time) === true;
    const usual = response ? (this.isBorrowed ? 'caller' : failed ? sender : undefined) : (noReply?.blame ?? 'caller');
    const report: AttemptReport = (this.conclusion = {
      response,
      error,
      failed,
      blame: wasHurried && failed && this.ranOutOfTime(response, error) ? 'caller' : usual,
      wasHurried,
      instance: this.instance,
      rival: undefined,
      sent: this.sent,
      hitStaleConnection: noReply?.hitStaleConnection === true,
      hadStatus: response !== undefined || noReply?.hadStatus === true,
      timedOut: noReply?.error instanceof TimeoutError && noReply.error.phase !== 'connect',
      redirect: this.lastRedirect,
      isBorrowed: this.isBorrowed,
    });
    if (this.openStreams === 0) this.leave();
    return report;
  }

  /** A service that was told of the deadline may have run out of it too, and then answers with an error. */
  private ranOutOfTime(response: FeignResponse | undefined, error: unknown): boolean {
    const { lifetime, settings } = this.call;
    return response
      ? settings.propagateDeadline && lifetime.scope!.mayBeOutOfTime(response, this.time)
      : lifetime.isDeadlineError(error);
  }

  /** No exchange failed, so the error is an attempt interceptor's own, or the deadline passed inside one. */
  private noReplyOfInterceptor(error: unknown): NoReply | undefined {
    const { lifetime, site } = this.call;
    if (lifetime.wasAborted || !isMissingReply(error)) return undefined;
    const { client = site.client, methodName = site.methodName, service = site.service } = error;
    const isOfAnotherCall = client !== site.client || methodName !== site.methodName || service !== site.service;
    if (isOfAnotherCall) return { error, blame: 'other-service' };
    // An interceptor may reject a reply, which counts against the instance only if a request was sent to it.
    return { error, blame: this.sent && !lifetime.isDeadlineError(error) ? 'instance' : 'process' };
  }

  private leave(): void {
    this.watcher?.onAttemptIdle();
    this.watcher = undefined;
  }
}
