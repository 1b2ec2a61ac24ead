import type { Clock } from '@feign-ts/base';

import type { Pace } from './pace';
import { SlotList, type Slotted } from './slot-list';

/** A call that has not ended. */
export interface Running extends Slotted {
  readonly signals: readonly AbortSignal[] | undefined;
  /** It is a token request or a shared request for calls that are already running, so `close()` does not refuse it. */
  readonly servesRunningCall: boolean;
  /** The name of the service that it calls, or the origin if that is none of the service's own. */
  readonly target: string | undefined;
  /** Its method's pace and its start, until its caller has an answer. */
  readonly wait: { readonly pace: Pace | undefined; readonly startedAt: number } | undefined;
  abort(reason: unknown): void;
  /** The runtime has begun to close. */
  onClosing(): void;
  /** The runtime waits no longer. */
  onClosed(): void;
}

interface SignalWatch {
  readonly calls: Set<Running>;
  readonly onAbort: () => void;
}

/** The calls of one runtime that a signal or `close()` may have to end. */
export class RunningCalls {
  private isClosing = false;
  /** Whether the time that `close()` gives running calls has ended. */
  private isOver = false;
  private readonly calls = new SlotList<Running>();
  /** Each signal gets only one listener, however many calls share it, because Node warns of more than ten. */
  private readonly signals = new Map<AbortSignal, SignalWatch>();
  private onEmpty: (() => void) | undefined;

  get isClosed(): boolean {
    return this.isClosing;
  }

  get targets(): Set<string | undefined> {
    return new Set(this.calls.list().map(({ target }) => target));
  }

  get waiting(): NonNullable<Running['wait']>[] {
    return this.calls.list().flatMap(({ wait }) => wait ?? []);
  }

  /** Aborts the call at once if one of its signals has aborted, or if the runtime is closed. */
  add(call: Running): void {
    const { signals } = call;
    this.calls.add(call);
    if (signals) for (const signal of signals) this.watch(signal, call);
    if (this.isClosing && (this.isOver || !call.servesRunningCall)) call.onClosed();
  }

  remove(call: Running): void {
    const { signals } = call;
    this.calls.delete(call);
    if (this.calls.size === 0) this.onEmpty?.();
    if (signals) for (const signal of signals) this.unwatch(signal, call);
  }

  /** Refuses new calls, gives running ones `timeout` ms, and ends the rest. */
  async close(clock: Clock, timeout: number): Promise<void> {
    this.isClosing = true;
    for (const call of this.calls.list()) call.onClosing();
    if (this.calls.size > 0) {
      let timer: unknown;
      await new Promise<void>((resolve) => (timer = clock.setTimer((this.onEmpty = resolve), timeout)));
      clock.clearTimer(timer);
    }
    this.isOver = true;
    for (const call of this.calls.list()) call.onClosed();
  }

  private watch(signal: AbortSignal, call: Running): void {
    if (signal.aborted) return call.abort(signal.reason);
    let watch = this.signals.get(signal);
    if (!watch) {
      const calls = new Set<Running>();
      watch = { calls, onAbort: () => calls.forEach((each) => each.abort(signal.reason)) };
      this.signals.set(signal, watch);
      signal.addEventListener('abort', watch.onAbort);
    }
    watch.calls.add(call);
  }

  private unwatch(signal: AbortSignal, call: Running): void {
    const watch = this.signals.get(signal);
    if (!watch?.calls.delete(call) || watch.calls.size > 0) return;
    signal.removeEventListener('abort', watch.onAbort);
    this.signals.delete(signal);
  }
}
