import type { CallSite, FeignResponse, ParameterValue, RequestTemplate } from '@feign-ts/api';
import type { MethodSettings, Timeouts } from '@feign-ts/settings';

import type { Drifts } from './drifts';
import type { Pace } from './pace';

/** How a normal reply's body is handed over. `endless` is an event stream, which `close()` does not wait for. */
export type Delivery = 'whole' | 'stream' | 'endless';

/** What sets one kind of call apart, whatever its settings. */
export interface CallTraits {
  readonly delivery: Delivery;
  /** The request may be repeated whatever its HTTP method. */
  readonly isIdempotent?: boolean;
  /** The caller gets the whole body of an error reply. Without this, only the start of that body is read. */
  readonly keepsErrorsWhole?: boolean;
  /** A POST that gets a 301 or 302 goes on as a GET, as it does with `fetch`. */
  readonly redirectsLikeFetch?: boolean;
  /** A reply that is labelled JSON is read whole, because it may be an envelope with an error. */
  readonly collectsJson?: boolean;
  /** The call does not keep the process alive. */
  readonly isBackground?: boolean;
}

/** How a reconnection differs from the call that opened the stream. */
export interface Reopening {
  /** It is the call's only signal. */
  readonly signal: AbortSignal;
  readonly headers: readonly (readonly [name: string, value: ParameterValue])[];
  read(response: FeignResponse, request: RequestTemplate): unknown;
}

/** All that is known of a call before its arguments are. Calls share it, unless `withOptions` changes a setting. */
export interface CallPlan extends Timeouts {
  readonly site: CallSite;
  readonly route: string | undefined;
  readonly traits: CallTraits;
  /** The method's `returns`, if it has one. */
  readonly returns?: unknown;
  /** The method's `produces`, if it has one. */
  readonly produces?: string | undefined;
  readonly settings: MethodSettings;

  /** How fast the method's recent replies were. It is kept when the plan is replaced. */
  readonly pace?: Pace;
  /** It is kept too. */
  readonly drifts?: Drifts;
  /** The method's circuit as it is now. A call that has waited since it passed the breaker asks it before it is sent. */
  readonly circuit?: { readonly isForcedOpen: boolean };
  /** Turns the reply into the call's result, which may be a promise. */
  read(response: FeignResponse, request: RequestTemplate): unknown;
  /** Reconnects an event stream. It makes a further call with the first one's request, and without its fallback. */
  reopen?(first: RequestTemplate, reopening: Reopening): Promise<unknown>;
}
