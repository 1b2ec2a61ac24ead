import type { IncomingMessage, ServerResponse } from 'node:http';

/** On a reply, it says that the service has already retried all that a retry could mend. */
export const RETRIES_EXHAUSTED = 'x-retries-exhausted';

/** A running call that a request has bound. */
export interface Bound {
  /** Whether it is wanted only for as long as the request's caller waits. */
  readonly isForCaller: boolean;
  onCallerLeft(reason: unknown): void;
  /** The request's deadline no longer holds, or only the one of its caller does not. */
  onReleased(): void;
}

/** A request that this process serves, and the calls that run for it. */
export class ServedRequest {
  /** Why its calls are cancelled, once its caller has left. */
  departure: Error | undefined;
  /** Whether a call for it has changed something. The job must then be finished. */
  hasWritten = false;
  /** Whether a call for it has failed with no retry left. */
  isExhausted = false;
  /** Whether its reply says so. */
  tellsCaller = false;
  private calls: Set<Bound> | undefined;
  /** It is dropped at the end, since a timer that the request has started keeps this object. */
  private response: ServerResponse | undefined;

  constructor(
    request: IncomingMessage,
    response: ServerResponse,
    private readonly makeReason: () => Error,
  ) {
    this.response = response;
    response.on('close', () => this.onClose());
    // A reply that waits behind another on its connection is not told when that closes.
    if (!response.socket) request.on('close', () => request.socket?.destroyed && this.onClose());
    if (response.destroyed || request.socket?.destroyed) this.onClose();
  }

  serves(response: unknown): boolean {
    return this.response === response;
  }

  get isOver(): boolean {
    return !this.departure && (this.response?.writableEnded ?? true);
  }

  /** A caller's deadline is for the start of the reply. The rest may stream for any time. */
  get hasReplyBegun(): boolean {
    return this.response?.headersSent === true;
  }

  /** Has a reply of 500 or above say whether a retry is of any use. */
  trustCaller(): void {
    const { response } = this;
    if (this.tellsCaller || !response) return;
    this.tellsCaller = true;
    const writeHead = response.writeHead as (...args: unknown[]) => ServerResponse;
    response.writeHead = (status: number, ...rest: unknown[]) => {
      if (this.isExhausted && status >= 500 && !response.headersSent) response.setHeader(RETRIES_EXHAUSTED, '1');
      const result = writeHead.call(response, status, ...rest);
      for (const call of this.calls ?? []) call.onReleased();
      return result;
    };
  }

  add(call: Bound): void {
    if (!this.departure) (this.calls ??= new Set()).add(call);
    else if (call.isForCaller) call.onCallerLeft(this.departure);
  }

  delete(call: Bound): void {
    this.calls?.delete(call);
  }

  private onClose(): void {
    if (!this.response) return;
    if (!this.response.writableEnded) this.departure = this.makeReason();
    const { calls = [], departure } = this;
    this.response = this.calls = undefined;
    for (const call of calls) {
      if (!departure) call.onReleased();
      else if (call.isForCaller) call.onCallerLeft(departure);
    }
  }
}
