import {
  CircuitOpenError,
  OverloadError,
  TimeoutError,
  TransportError,
  type FeignResponse,
  type Outcome,
} from '@feign-ts/api';
import type { MethodSettings } from '@feign-ts/settings';

/**
 * Whose fault a failure was. `process` is this process, as with a wait in its own queue. `other-service` is a registry,
 * a token endpoint, or a host that a redirect led to.
 */
export type Blame = 'instance' | 'process' | 'caller' | 'other-service';

/** Why an exchange got no reply, as the transport reports it. */
export interface NoReply {
  readonly error: TransportError | TimeoutError;
  readonly blame: Exclude<Blame, 'caller'>;
  /** It failed on a kept-alive connection that the server closed without a byte of reply. */
  readonly hitStaleConnection?: boolean;
  /** A status had come, and it was the reply's body that failed. */
  readonly hadStatus?: boolean;
}

export interface Verdict {
  /** What `isFailure` says. A failure reaches the fallback, whoever is to blame for it. */
  readonly failed: boolean;
  /** It is `undefined` if the instance replied and the reply is not a failure. */
  readonly blame: Blame | undefined;
}

/** What the failure rule needs of a call. */
export interface Judged {
  readonly settings: MethodSettings;
  /** Whether the reply's envelope is a failure according to `envelope.failure`. */
  holdsFailure(response: FeignResponse): boolean;
}

/** The failure rule. The user's `isFailure` is asked here and nowhere else. */
export function isFailure(call: Judged, outcome: Outcome): boolean {
  const { acceptStatus, isFailure: custom } = call.settings;
  const { response } = outcome;
  const usual =
    !response ||
    ((response.status >= 500 || response.status === 429) && !acceptStatus(response.status)) ||
    call.holdsFailure(response);
  return custom ? custom(outcome, usual) : usual;
}

/** Whether the status says that a later try may fare better. */
export function isPassingStatus(status: number): boolean {
  return status >= 500 || status === 408 || status === 429;
}

export function isMissingReply(error: unknown): error is TransportError | TimeoutError {
  return error instanceof TransportError || error instanceof TimeoutError;
}

/** Whether this process refused the call by itself, because of an open circuit or a limit. */
export function isRefusal(error: unknown): boolean {
  return error instanceof CircuitOpenError || error instanceof OverloadError;
}

/** Whether the attempt failed through its instance's fault. Only that counts against an instance or a circuit. */
export function isServiceFailure({ failed, blame }: Verdict): boolean {
  return failed && blame === 'instance';
}
