import type { CallSite, FeignErrorOptions, FeignResponse, ParameterValue, Progress } from '@feign-ts/api';
import type { MethodSettings } from '@feign-ts/settings';
import { AsyncResource } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import { Attempt, type AttemptPlan, type AttemptReport, type Redirect } from './attempt';
import type { CallPlan } from './call-plan';
import { Envelopes } from './envelopes';
import type { Environment } from './environment';
import { Lifetime } from './lifetime';
import type { OutgoingRequest } from './outgoing-request';
import { ReplyBodies } from './reply-bodies';
import { isFailure, isMissingReply } from './verdict';

/** Runs a call's fallback, or rethrows `cause` if there is none. It calls `announce` before the fallback answers. */
export type Recover = (cause: unknown, call: Call, announce: () => void) => unknown;

/** What a caller attached to one call. */
export interface CallExtras {
  /** Each of these signals can cancel the call. */
  readonly signals?: readonly AbortSignal[];
  readonly key?: string | number;
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly onProgress?: ((progress: Progress) => unknown) | undefined;
  /** It is a token request or a shared request for calls that are already running, so `close()` does not refuse it. */
  readonly servesRunningCall?: boolean;
}

/** Where a call goes if `@Url()` or `withOptions` gave it an address. The instance's base path is then not used. */
export interface Address {
  /** It is `undefined` if the call may go to any instance. */
  readonly origin: string | undefined;
  /** Whether the origin is not one of the client's own instances. */
  readonly isOther: boolean;
}

const NO_ATTEMPTS: readonly Attempt[] = [];

/** One call of a method, from its arguments to the end of its reply. */
export class Call {
  readonly settings: MethodSettings;
  readonly lifetime: Lifetime;
  readonly bodies = new ReplyBodies();
  /** The caller's async context, if the reply is to stream. */
  readonly context: AsyncResource | undefined;
  /** Why no retry was made, though the reply was worth one. The error's message quotes it. */
  whyNotRetried: string | undefined;
  /** The error that was made from an error reply: an HttpError, or what the `errorDecoder` gave. */
  decodedError: unknown;
  /** Is called with the call's final error. */
  onFailure: ((error: Error) => void) | undefined;
  address: Address | undefined;
  /** What built-in interceptors have read of the caller when the call began. Its reconnections share this. */
  callerFacts: Map<object, unknown> | undefined;
  /**
   * Reconnects an event stream. It makes the call again with further headers, without its fallback, and with `signal`
   * as its only signal.
   */
  again:
    | ((plan: CallPlan, signal: AbortSignal, headers: [name: string, value: ParameterValue][]) => Promise<unknown>)
    | undefined;
  /** Whether a stale reply from the cache answers in place of a failure. That reply is used even after the deadline. */
  isAnsweredStale = false;
  private attempts = NO_ATTEMPTS;
  private reply: FeignResponse | undefined;
  private opened: Envelopes | undefined;

  constructor(
    readonly environment: Environment,
    readonly plan: CallPlan,
    readonly args: readonly unknown[],
    readonly extras?: CallExtras,
    readonly recover?: Recover,
  ) {
    this.settings = plan.settings;
    this.lifetime = new Lifetime(this);
    if (plan.traits.delivery !== 'whole') this.context = new AsyncResource('feign-ts.call');
  }

  get site(): CallSite {
    return this.plan.site;
  }

  /** Whether any attempt may have reached a server. */
  get sent(): boolean {
    return this.attempts.some((attempt) => attempt.sent);
  }

  /** Whether a server has accepted the request and sent it on to another place. */
  get wasRedirected(): boolean {
    return this.attempts.some((attempt) => attempt.redirect !== undefined);
  }

  /** What an error needs to name this call. */
  get origin(): FeignErrorOptions {
    const { reply } = this;
    const placed = this.placedAttempts;
    return this.originAt((reply && placed.findLast(({ report }) => report?.response === reply)) ?? placed.at(-1));
  }

  /** The attempts for which an instance was chosen. */
  get placedAttempts(): readonly Attempt[] {
    return this.attempts.every(isPlaced) ? this.attempts : this.attempts.filter(isPlaced);
  }

  /** The same as `origin`, for an error of this one attempt. */
  originAt(attempt: Attempt | undefined): FeignErrorOptions {
    const { service, client, methodName } = this.site;
    const origin: FeignErrorOptions = {
      service,
      client,
      methodName,
      sent: this.sent,
      attempts: this.placedAttempts.length,
    };
    const url = attempt?.destination?.url;
    if (url === undefined) return origin;
    origin.instance = attempt!.instance?.id;
    origin.url = this.settings.redact.url(url);
    return origin;
  }

  get envelopes(): Envelopes {
    return (this.opened ??= new Envelopes());
  }

  /** Whether the reply's envelope is a failure according to `envelope.failure`. */
  holdsFailure(response: FeignResponse): boolean {
    return this.opened?.get(response)?.isFailure === true;
  }

  beginAttempt(plan: AttemptPlan): Attempt {
    const attempt = new Attempt(this, this.attempts.length + 1, plan);
    // `push` would make V8 reserve room for sixteen more attempts, and most calls have only one.
    this.attempts = this.attempts === NO_ATTEMPTS ? [attempt] : [...this.attempts, attempt];
    return attempt;
  }

  /** Takes over the attempts of a shared request, so that this call's errors say what was sent. */
  adoptAttemptsOf(other: Call): void {
    this.attempts = [...this.attempts, ...other.attempts];
    this.whyNotRetried = other.whyNotRetried;
  }

  /** Turns the reply that came through the interceptors into the result, which may be a promise. */
  read(response: FeignResponse, request: OutgoingRequest): unknown {
    this.reply = response;
    return this.plan.read(response, request);
  }

  /**
   * Whether a call that ends in `error` counts as a failure. The reply or its absence decides, whatever error a decoder
   * made of it.
   */
  hasFailed(error: unknown): boolean {
    const { reply } = this;
    if (reply) {
      const report = this.findReport(({ response }) => isSameReply(response, reply));
      if (report?.failed ?? isFailure(this, { response: reply })) return true;
    }
    const report = this.findReport((each) => !each.response && each.error === error);
    return report?.failed ?? (isMissingReply(error) && isFailure(this, { error }));
  }

  /** Gives the redirect that led to this reply, even if an interceptor has rebuilt the reply. */
  redirectOf(reply: FeignResponse): Redirect | undefined {
    const own = this.findReport(({ response }) => isSameReply(response, reply));
    return (own ?? this.findReport(({ response }) => response !== undefined))?.redirect;
  }

  /** Finds the latest report that fits. A reply or an error that an interceptor made up has no report. */
  private findReport(fits: (report: AttemptReport) => boolean): AttemptReport | undefined {
    return this.attempts.findLast(({ report }) => report && fits(report))?.report;
  }
}

function isPlaced({ instance }: Attempt): boolean {
  return instance !== undefined;
}

function isSameReply(one: FeignResponse | undefined, other: FeignResponse): boolean {
  if (one === other) return true;
  return one?.status === other.status && one.body === other.body && isDeepStrictEqual(one.headers, other.headers);
}
