import { AsyncResource } from 'node:async_hooks';
import { isDeepStrictEqual } from 'node:util';
import type { FeignErrorOptions } from '../api/errors';
import type { CallSite } from '../api/events';
import type { FeignResponse, ParameterValue, Progress } from '../api/messages';
import type { MethodSettings } from '../settings/table';
import { Attempt, type AttemptPlan, type AttemptReport } from './attempt';
import type { CallPlan } from './call-plan';
import { Envelopes } from './envelopes';
import type { Environment } from './environment';
import { Lifetime } from './lifetime';
import type { OutgoingRequest } from './outgoing-request';
import { ReplyBodies } from './reply-bodies';
import { isFailure, isMissingReply } from './verdict';

/** Gives a call's stand-in result, or rethrows `cause` if it has none. `announce` is called before it answers. */
export type Recover = (cause: unknown, call: Call, announce: () => void) => unknown;

/** What a caller attached to one call. */
export interface CallExtras {
  /** Any of them cancels it. */
  readonly signals?: readonly AbortSignal[];
  readonly key?: string | number;
  readonly attributes?: Readonly<Record<string, unknown>>;
  readonly onProgress?: ((progress: Progress) => unknown) | undefined;
}

/** Where one call goes, if not to its method's path on any instance. Its path starts at the root, past any base path. */
export interface Address {
  /** `undefined` for any instance. */
  readonly origin: string | undefined;
  /** Whether that is none of the client's own. */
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
  /** Why the retry stage let a reply stand that was worth another attempt. */
  whyNotRetried: string | undefined;
  /** What an error reply became, which may be an `errorDecoder`'s own error. */
  decodedError: unknown;
  /** Is told the error that the call ends in. */
  onFailure: ((error: Error) => void) | undefined;
  address: Address | undefined;
  /** Set for an event stream: makes the call anew, without its fallback, under this signal alone and with further headers. */
  again:
    | ((plan: CallPlan, signal: AbortSignal, headers: [name: string, value: ParameterValue][]) => Promise<unknown>)
    | undefined;
  /** A stale reply from the cache stands in for a failure, also for that of the deadline. */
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

  /** Whether any attempt may have arrived. */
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

  /** Those that got as far as an instance. */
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

  /** Whether the reply's envelope reports what the setting calls a failure. */
  holdsFailure(response: FeignResponse): boolean {
    return this.opened?.get(response)?.isFailure === true;
  }

  beginAttempt(plan: AttemptPlan): Attempt {
    const attempt = new Attempt(this, this.attempts.length + 1, plan);
    // A push would make room for sixteen more, and most calls have one.
    this.attempts = this.attempts === NO_ATTEMPTS ? [attempt] : [...this.attempts, attempt];
    return attempt;
  }

  /** For a call that another has made the request for, so that its errors tell what was sent. */
  adoptAttemptsOf(other: Call): void {
    this.attempts = [...this.attempts, ...other.attempts];
    this.whyNotRetried = other.whyNotRetried;
  }

  /** Turns the reply that came through the interceptors into the result, which may be a promise. */
  read(response: FeignResponse, request: OutgoingRequest): unknown {
    this.reply = response;
    return this.plan.read(response, request);
  }

  /** Whether the call, which ends in `error`, failed. The raw outcome decides, whatever a decoder made of it. */
  hasFailed(error: unknown): boolean {
    const { reply } = this;
    if (reply) {
      const report = this.findReport(({ response }) => isSameReply(response, reply));
      if (report?.failed ?? isFailure(this, { response: reply })) return true;
    }
    const report = this.findReport((each) => !each.response && each.error === error);
    return report?.failed ?? (isMissingReply(error) && isFailure(this, { error }));
  }

  /** Where the redirects led that ended in this reply, also if an interceptor has rebuilt it. */
  redirectOf(reply: FeignResponse): string | undefined {
    const own = this.findReport(({ response }) => isSameReply(response, reply));
    return (own ?? this.findReport(({ response }) => response !== undefined))?.redirectedTo;
  }

  /** Only what an interceptor made up has no report, and so has not been judged yet. */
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
