import type { Clock } from '@feign-ts/base';

export interface CancelListener {
  onCancel(reason: unknown): void;
}

/** Works like an AbortController at a hundredth of the cost. It makes a real signal only when `signal` is read. */
export class Cancellation implements CancelListener {
  cancelled = false;
  reason: unknown;
  private listeners: CancelListener[] = [];
  private controller: AbortController | undefined;

  get signal(): AbortSignal {
    this.controller ??= new AbortController();
    if (this.cancelled) this.controller.abort(this.reason);
    return this.controller.signal;
  }

  cancel(reason: unknown): void {
    if (this.cancelled) return;
    this.cancelled = true;
    this.reason = reason;
    for (const listener of this.listeners.splice(0)) listener.onCancel(reason);
    this.controller?.abort(reason);
  }

  onCancel(reason: unknown): void {
    this.cancel(reason);
  }

  listen(listener: CancelListener): void {
    if (this.cancelled) listener.onCancel(this.reason);
    else this.listeners.push(listener);
  }

  unlisten(listener: CancelListener): void {
    const index = this.listeners.indexOf(listener);
    if (index < 0) return;
    const last = this.listeners.pop()!;
    if (last !== listener) this.listeners[index] = last;
  }

  /** Gives a cancellation that is cancelled along with this one, and can also be cancelled alone. */
  child(): Cancellation {
    const child = new Cancellation();
    this.listen(child);
    return child;
  }

  /** Settles as `work` does, or rejects on cancellation even if `work` ignores it. */
  race<T>(work: Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      // The rejection is delayed, so that work which does react to the cancellation can end its stages in order.
      const listener = { onCancel: (reason: unknown) => void setImmediate(reject, reason) };
      this.listen(listener);
      work.then(
        (result) => (this.unlisten(listener), resolve(result)),
        (error: unknown) => (this.unlisten(listener), reject(error)),
      );
    });
  }

  async sleep(clock: Clock, delay: number): Promise<void> {
    let timer: unknown;
    try {
      await this.race(new Promise<void>((resolve) => (timer = clock.setTimer(resolve, delay))));
    } finally {
      clock.clearTimer(timer);
    }
  }
}
