import type { Clock } from '@feign-ts/base';
import type { Call } from './call';
import { closedError, type Lifetime } from './lifetime';
import { SlotList } from './slot-list';

interface SignalWatch {
  readonly lifetimes: Set<Lifetime>;
  readonly onAbort: () => void;
}

/** The calls of one runtime that a signal or `close()` may have to end. */
export class RunningCalls {
  private isClosing = false;
  /** Whether the time that `close()` gives running calls has ended. */
  private isOver = false;
  private readonly lifetimes = new SlotList<Lifetime>();
  /** Each signal gets only one listener, however many calls share it, because Node warns of more than ten. */
  private readonly signals = new Map<AbortSignal, SignalWatch>();
  private onEmpty: (() => void) | undefined;

  get isClosed(): boolean {
    return this.isClosing;
  }

  get calls(): Call[] {
    return this.lifetimes.list().map(({ call }) => call);
  }

  /** Aborts the call at once if one of its signals has aborted, or if the runtime is closed. */
  add(lifetime: Lifetime): void {
    const { call } = lifetime;
    // A background call, such as a health check, is ended by the code that started it.
    if (call.plan.traits.isBackground) return;
    this.lifetimes.add(lifetime);
    if (call.extras?.signals) for (const signal of call.extras.signals) this.watch(signal, lifetime);
    if (call.extras?.servesRunningCall ? this.isOver : this.isClosing) lifetime.abort(closedError(call));
  }

  remove(lifetime: Lifetime): void {
    const { extras } = lifetime.call;
    this.lifetimes.delete(lifetime);
    if (this.lifetimes.size === 0) this.onEmpty?.();
    if (extras?.signals) for (const signal of extras.signals) this.unwatch(signal, lifetime);
  }

  /** Refuses new calls, gives running ones `timeout` ms, and ends the rest. */
  async close(clock: Clock, timeout: number): Promise<void> {
    this.isClosing = true;
    for (const lifetime of this.lifetimes.list()) lifetime.onClosing();
    if (this.lifetimes.size > 0) {
      let timer: unknown;
      await new Promise<void>((resolve) => (timer = clock.setTimer((this.onEmpty = resolve), timeout)));
      clock.clearTimer(timer);
    }
    this.isOver = true;
    for (const lifetime of this.lifetimes.list()) lifetime.abort(closedError(lifetime.call));
  }

  private watch(signal: AbortSignal, lifetime: Lifetime): void {
    if (signal.aborted) return lifetime.abort(signal.reason);
    let watch = this.signals.get(signal);
    if (!watch) {
      const lifetimes = new Set<Lifetime>();
      watch = { lifetimes, onAbort: () => lifetimes.forEach((each) => each.abort(signal.reason)) };
      this.signals.set(signal, watch);
      signal.addEventListener('abort', watch.onAbort);
    }
    watch.lifetimes.add(lifetime);
  }

  private unwatch(signal: AbortSignal, lifetime: Lifetime): void {
    const watch = this.signals.get(signal);
    if (!watch?.lifetimes.delete(lifetime) || watch.lifetimes.size > 0) return;
    signal.removeEventListener('abort', watch.onAbort);
    this.signals.delete(signal);
  }
}
