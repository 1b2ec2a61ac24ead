// Sorts the end of a call by what it means for the operator.
import { briefOfError, statusLine, type Call } from '@feign-ts/call';
import { EnvelopeError, FeignError, HttpError } from 'feign-ts';

export interface Miss {
  /** In a few words, with nothing of the request or the reply. */
  readonly kind: string;
  /** Whether a working service gives it to some callers every day, as it does a 404. */
  readonly isOrdinary: boolean;
  /** Whether the caller has declared it as a normal reply. */
  readonly isAccepted: boolean;
}

/** Some callers always leave. If many do at once, they have given up on the service. */
export const CANCELLED: Miss = { kind: 'cancelled by the caller', isOrdinary: true, isAccepted: false };

const TIMED_OUT: Miss = { kind: "a timeout of the caller's signal", isOrdinary: false, isAccepted: false };

/** What a service answers for a caller's own input. */
const ORDINARY = new Set([400, 402, 404, 409, 410, 412, 416, 422]);
const KINDS: Readonly<Record<string, string>> = {
  FEIGN_CIRCUIT_OPEN: 'an open circuit',
  FEIGN_NO_INSTANCES: 'no instance to call',
  FEIGN_OVERLOAD: 'a limit of this process',
  FEIGN_DECODE: 'a reply that cannot be read',
  FEIGN_LIMIT: 'a reply beyond a limit',
  FEIGN_ENVELOPE: 'an error in the envelope',
  FEIGN_AUTH: 'a refused token request',
  FEIGN_ARGUMENT: 'a bad argument',
};

/** Gives nothing if the caller got what it asked for. */
export function missOf(call: Call, failure: { readonly error: unknown } | undefined): Miss | undefined {
  if (call.lifetime.wasAborted) return call.lifetime.hasSignalTimedOut ? TIMED_OUT : CANCELLED;
  const status = call.status ?? 0;
  if (!failure && status < 400) return undefined;
  if (!failure) {
    // `fetch` throws for no status, so its caller has declared nothing.
    const isAccepted = call.plan.traits.keepsErrorsWhole !== true;
    return { kind: statusLine(status), isOrdinary: isAccepted || ORDINARY.has(status), isAccepted };
  }
  const { error } = failure;
  // An `errorDecoder` may have made any error of the reply.
  const isOfStatus = error instanceof HttpError || (status >= 400 && !(error instanceof FeignError));
  const own = error instanceof HttpError ? error.status : status;
  const isAnswer = isOfStatus
    ? ORDINARY.has(own)
    : error instanceof EnvelopeError || (status > 0 && !(error instanceof FeignError));
  return {
    kind: isOfStatus ? statusLine(own) : (error instanceof FeignError && KINDS[error.code]) || briefOfError(error),
    isOrdinary: isAnswer && !call.hasFailed(error),
    isAccepted: false,
  };
}
