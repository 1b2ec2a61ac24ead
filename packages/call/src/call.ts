import type { CallSite, FeignErrorOptions, FeignResponse, Progress, RequestTemplate } from '@feign-ts/api';
import type { MethodSettings } from '@feign-ts/settings';
import { AsyncResource } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import type { Address } from './address';
import { Attempt, type AttemptPlan, type AttemptReport, type Redirect } from './attempt';
import type { CallPlan } from './call-plan';
import { Envelopes } from './envelopes';
import type { Environment } from './environment';
import { Lifetime } from './lifetime';

import { ReplyBodies } from './reply-bodies';
import { ScopeBinding } from './scope-binding';
import { currentScope, type Scope } from './scope/scope';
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
  /** Hears of the reply, and of the result that is read from it, which may be a promise. */
  readonly onReply?:
    ((response: FeignResponse, request: RequestTemplate, call: Call, result: unknown) => void) | undefined;
  /** It is a token request or a shared request for calls that are already running, so `close()` does not refuse it. */
  readonly servesRunningCall?: boolean;
}

/** Hears of the end of every call, before its fallback. It costs far less than a plugin's `aroundCall`. */
export interface CallObserver {
  onCallEnd(call: Call, startedAt: number, failure: { readonly error: unknown } | undefined): void;
}

const NO_ATTEMPTS: readonly Attempt[] = [];

/** One call of a method, from its arguments to the end of its reply. */
export class Call {
  readonly settings: MethodSettings;
  readonly lifetime: Lifetime;
  readonly bodies = new ReplyBodies();
  /** The caller's async context, if the reply is to stream. */
  readonly context: AsyncResource | undefined;
  private attempts = NO_ATTEMPTS;
  private lastReport: AttemptReport | undefined;
  private reply: FeignResponse | undefined;
  private opened: Envelopes | undefined;
  /** What built-in interceptors have read of the caller when the call began. */
  private facts: Map<object, unknown> | undefined;
  private failureListeners: ((error: Error) => void)[] | undefined;

  private constructor(
    readonly environment: Environment,
    readonly plan: CallPlan,
    readonly args: readonly unknown[],
    readonly extras: CallExtras | undefined,
    readonly recover: Recover | undefined,
  ) {
    this.settings = plan.settings;
    this.lifetime = new Lifetime(this);
    if (plan.traits.delivery !== 'whole') this.context = new AsyncResource('feign-ts.call');
  }

  /** Makes every call. */
  static of(
    environment: Environment,
    plan: CallPlan,
    args: readonly unknown[],
    extras?: CallExtras,
    recover?: Recover,
  ): Call {
    return new Call(environment, plan, args, extras, recover);
  }

  /** Makes a call that a program has asked for. It belongs to the scope in which it starts. */
  static inScope(
    environment: Environment,
    plan: CallPlan,
    method: string,
    args: readonly unknown[],
    extras?: CallExtras,
    recover?: Recover,
  ): Call {
    const scope = currentScope();
    const call = Call.of(environment, plan, args, scope ? extrasIn(scope, extras) : extras, recover);
    const { lifetime } = call;
    if (scope?.limit || scope?.served)
      lifetime.scope = new ScopeBinding(scope, method, lifetime, environment.clock, plan.pace);
    return call;
  }

  /** Makes a further call for this one's caller, without the fallback: a reconnection or a shared request. */
  further(plan: CallPlan, extras: CallExtras): Call {
    const call = Call.of(this.environment, plan, this.args, extras);
    call.facts = this.facts;
    return call;
  }

  get address(): Address | undefined {
    return this.lifetime.address;
  }

  /** Why no retry was made, though the last reply was worth one. */
  get whyNotRetried(): string | undefined {
    return this.lastReport?.whyNotRetried;
  }

  /** Whether the call has reached its service and failed, and no retry from anywhere above it is of use. */
  hasUsedUpRetries(failure: { readonly error: unknown } | undefined): boolean {
    const { lastReport: report, lifetime } = this;
    if (!this.sent || lifetime.wasAborted) return false;
    if (lifetime.isDeadlineError(failure?.error)) return true;
    // `fetch` gives a failed reply as its result. Any other result has taken the failure's place.
    return report?.isExhausted === true && (failure !== undefined || report.response === this.reply);
  }

  get site(): CallSite {
    return this.plan.site;
  }

  /** The status of the reply that came through the interceptors, if one did. */
  get status(): number | undefined {
    return this.reply?.status;
  }

  /** The attempt that has decided the call's outcome. */
  get decidingAttempt(): Attempt | undefined {
    const { reply } = this;
    const placed = this.placedAttempts;
    return (reply && placed.findLast(({ report }) => report?.response === reply)) ?? placed.at(-1);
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
    return this.originAt(this.decidingAttempt);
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
    if (this.attempts === NO_ATTEMPTS) this.attempts = [attempt];
    else (this.attempts as Attempt[]).push(attempt);
    return attempt;
  }

  /** Takes over the attempts of a shared request, so that this call's errors say what was sent. */
  adoptAttemptsOf(other: Call): void {
    this.attempts = [...this.attempts, ...other.attempts];
    this.lastReport = other.lastReport;
  }

  /** Takes the report with which the attempts ended, and gives its reply or throws its error. */
  conclude(report: AttemptReport): FeignResponse {
    this.lastReport = report;
    if (report.response) return report.response;
    throw report.error;
  }

  /** Gives what `read` said of the caller when it was first asked under this key, also in a further call. */
  factOf<Fact>(key: object, read: () => Fact): Fact {
    const facts = (this.facts ??= new Map());
    if (!facts.has(key)) facts.set(key, read());
    return facts.get(key) as Fact;
  }

  /** The listener gets the error in which the call ends, if that came from the network. */
  whenFailed(listener: (error: Error) => void): void {
    (this.failureListeners ??= []).push(listener);
  }

  noteFailure(error: Error): void {
    for (const listener of this.failureListeners ?? []) listener(error);
  }

  /** Turns the reply that came through the interceptors into the result, which may be a promise. */
  read(response: FeignResponse, request: RequestTemplate): unknown {
    this.reply = response;
    const result = this.plan.read(response, request);
    this.extras?.onReply?.(response, request, this, result);
    return result;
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

function extrasIn({ signals, attributes }: Scope, own: CallExtras | undefined): CallExtras | undefined {
  if (!signals && !attributes) return own;
  return {
    ...own,
    signals: signals && own?.signals ? [...signals, ...own.signals] : (signals ?? own?.signals),
    attributes: attributes && own?.attributes ? { ...attributes, ...own.attributes } : (attributes ?? own?.attributes),
  };
}

function isPlaced({ instance }: Attempt): boolean {
  return instance !== undefined;
}

function isSameReply(one: FeignResponse | undefined, other: FeignResponse): boolean {
  if (one === other) return true;
  return one?.status === other.status && one.body === other.body && isDeepStrictEqual(one.headers, other.headers);
}
