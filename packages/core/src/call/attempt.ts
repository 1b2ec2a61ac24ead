import { TimeoutError } from '../api/errors';
import type { FeignResponse, RequestTemplate, ServiceInstance } from '../api/messages';
import type { Outcome } from '../api/resilience-settings';
import type { Call } from './call';
import { isFailure, isMissingReply, type Mishap, type Verdict } from './verdict';

/** What the stage that starts an attempt wants of it. */
export interface AttemptPlan {
  readonly isRetry?: boolean;
  /** Where it must go, if that instance is still listed. */
  readonly instance?: ServiceInstance;
  /** Ids of instances to pass over while there are others. */
  readonly avoid?: ReadonlySet<string>;
  /** Why a kept-alive connection will not do: the last one was closed, or led to a server that failed. */
  readonly wantsFreshConnection?: 'stale' | 'failing' | undefined;
}

/** How an attempt ended. Retries, ejection and the breaker read this and nothing else. */
export interface AttemptReport extends Verdict {
  /** Either this is set, or `error` says why not. */
  readonly response: FeignResponse | undefined;
  readonly error: unknown;
  /** `undefined` if there was none to choose. */
  readonly instance: ServiceInstance | undefined;
  /** Where the hedge that ran beside it went. */
  readonly rival: ServiceInstance | undefined;
  /** Whether it, or that hedge, may have arrived. */
  readonly sent: boolean;
  readonly hitStaleConnection: boolean;
  /** Whether it ran out of time after it had a connection. */
  readonly timedOut: boolean;
  /** Where its last redirect led. */
  readonly redirectedTo: string | undefined;
}

export interface Redirect {
  readonly url: string;
  /** Whether it has left the instance's origin. */
  readonly isForeign: boolean;
}

/** Is told when an attempt is over and its reply no longer streams. */
export interface AttemptWatcher {
  onAttemptIdle(): void;
}

/**
 * One try of a call on one instance. It is one exchange, or more after a redirect or where an attempt interceptor sends
 * again. Whatever carries them tells the attempt what happened, and `conclude` turns that into the one report.
 */
export class Attempt {
  /** Its request, as it was last passed on. */
  destination: Pick<RequestTemplate, 'method' | 'path' | 'url'> | undefined;
  /** Its reply is the cache's, or another call's, so it shows nothing of its instance. */
  isBorrowed = false;
  /** Is told of each exchange as it is written. */
  onSent: (() => void) | undefined;
  private chosen: ServiceInstance | undefined;
  private watcher: AttemptWatcher | undefined;
  private sentExchanges = 0;
  private lastRedirect: Redirect | undefined;
  private mishap: Mishap | undefined;
  private openStreams = 0;
  private conclusion: AttemptReport | undefined;

  constructor(
    private readonly call: Call,
    /** Counts the call's attempts from 1. */
    readonly number: number,
    readonly plan: AttemptPlan,
  ) {}

  get instance(): ServiceInstance | undefined {
    return this.chosen;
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

  place(instance: ServiceInstance, watcher: AttemptWatcher): void {
    this.chosen = instance;
    this.watcher = watcher;
  }

  noteSent(): void {
    this.sentExchanges++;
    this.onSent?.();
  }

  /** Takes one `noteSent` back, on proof that the server did not process that exchange. */
  noteUnsent(): void {
    this.sentExchanges--;
  }

  /** `undefined` when a request starts at the instance. */
  noteRedirect(redirect: Redirect | undefined): void {
    this.lastRedirect = redirect;
  }

  /** How the latest exchange ended: `undefined` unless its reply is missing. */
  noteEnd(mishap: Mishap | undefined): void {
    this.mishap = mishap;
  }

  /** The attempt stays load on its instance until `noteStreamClosed`. */
  noteStreamOpened(): void {
    this.openStreams++;
  }

  noteStreamClosed(): void {
    if (--this.openStreams === 0 && this.conclusion) this.leave();
  }

  /** Judges the attempt, with what came back through the attempt interceptors. */
  conclude(response: FeignResponse | undefined, error?: unknown): AttemptReport {
    const mishap = response ? undefined : (this.mishap ?? this.mishapOfInterceptor(error));
    const outcome: Outcome | undefined = response ? { response } : mishap && { error: mishap.error };
    const failed = outcome !== undefined && isFailure(this.call, outcome);
    const sender = this.lastRedirect?.isForeign ? 'other-service' : 'instance';
    const report: AttemptReport = (this.conclusion = {
      response,
      error,
      failed,
      blame: response ? (this.isBorrowed ? 'caller' : failed ? sender : undefined) : (mishap?.blame ?? 'caller'),
      instance: this.chosen,
      rival: undefined,
      sent: this.sent,
      hitStaleConnection: mishap?.hitStaleConnection === true,
      timedOut: mishap?.error instanceof TimeoutError && mishap.error.phase !== 'connect',
      redirectedTo: this.lastRedirect?.url,
    });
    if (this.openStreams === 0) this.leave();
    return report;
  }

  /** No exchange failed, so the error is an attempt interceptor's own, or the deadline passed inside one. */
  private mishapOfInterceptor(error: unknown): Mishap | undefined {
    const { lifetime, site } = this.call;
    if (lifetime.wasAborted || !isMissingReply(error)) return undefined;
    const { client = site.client, methodName = site.methodName, service = site.service } = error;
    const isOfAnotherCall = client !== site.client || methodName !== site.methodName || service !== site.service;
    if (isOfAnotherCall) return { error, blame: 'other-service' };
    // An interceptor may refuse a reply. An instance that received nothing is never to blame.
    return { error, blame: this.sent && !lifetime.isDeadlineError(error) ? 'instance' : 'process' };
  }

  private leave(): void {
    this.watcher?.onAttemptIdle();
    this.watcher = undefined;
  }
}
