import type { Clock } from '../base/clock';
import { SlotList, type Slotted } from './slot-list';

/** A timeout that is set, pushed back and stopped far more often than it runs out. */
export class Watchdog implements Slotted {
  slot = -1;
  due = Infinity;

  constructor(
    private readonly group: Watchdogs,
    readonly owner: { onTimeout(): void },
  ) {}

  /** `false` stops it. */
  set(timeout: number | false): void {
    if (timeout === false) this.group.stop(this);
    else this.group.start(this, timeout);
  }
}

/** Runs any number of watchdogs on one timer, which exists only while one of them runs. */
export class Watchdogs {
  private readonly running = new SlotList<Watchdog>();
  private timer: unknown;
  /** No later than the first watchdog's. */
  private timerDue = Infinity;

  /** `background` watchdogs do not keep the process alive. */
  constructor(
    private readonly clock: Clock,
    private readonly background: boolean,
  ) {}

  start(watchdog: Watchdog, timeout: number): void {
    watchdog.due = this.clock.now() + timeout;
    this.running.add(watchdog);
    if (watchdog.due < this.timerDue) this.arm(watchdog.due, timeout);
  }

  stop(watchdog: Watchdog): void {
    if (watchdog.slot < 0) return;
    this.running.delete(watchdog);
    if (this.running.size > 0) return;
    this.clock.clearTimer(this.timer);
    this.timer = undefined;
    this.timerDue = Infinity;
  }

  private arm(due: number, delay: number): void {
    this.clock.clearTimer(this.timer);
    this.timerDue = due;
    this.timer = this.clock.setTimer(() => this.sweep(), Math.ceil(delay), this.background);
  }

  private sweep(): void {
    const now = this.clock.now();
    const expired: Watchdog[] = [];
    let next = Infinity;
    for (const watchdog of this.running.list()) {
      if (watchdog.due <= now) expired.push(watchdog);
      else next = Math.min(next, watchdog.due);
    }
    this.timerDue = Infinity;
    if (next < Infinity) this.arm(next, next - now);
    for (const watchdog of expired.sort((a, b) => a.due - b.due)) {
      // The owner of an earlier watchdog in this sweep may have stopped this one, or set it anew.
      if (watchdog.slot < 0 || watchdog.due > now) continue;
      this.stop(watchdog);
      watchdog.owner.onTimeout();
    }
  }
}
