import { outsideCalls, systemClock, type Clock } from '@feign-ts/base';
import { SlotList, type Slotted } from './slot-list';

/** A timer that is this many ms late shows that the event loop was blocked, which is called a stall. */
const MIN_STALL = 50;
/** The timer runs at least this often, so that it also sees a stall that ends before any watchdog is due. */
const HEARTBEAT = 100;

export interface Watched {
  onTimeout(): void;
  /**
   * Is called after the event loop was blocked for `time` ms. The timeout moves by that time, unless this gives
   * `false`.
   */
  onStall?(time: number): boolean;
}

/** A timeout that is set, pushed back and stopped far more often than it runs out. */
export class Watchdog implements Slotted {
  slot = -1;
  since = 0;
  due = Infinity;

  constructor(
    private readonly group: Watchdogs,
    readonly owner: Watched,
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
  /** Stalls are detected only on the real clock. A test's clock may jump, and should get no extra timers. */
  private readonly seesStalls: boolean;
  private stalled = 0;
  private timer: unknown;
  /** When the timer fires, which is never later than the first watchdog is due. */
  private timerDue = Infinity;

  /** `background` watchdogs do not keep the process alive. */
  constructor(
    private readonly clock: Clock,
    private readonly background: boolean,
  ) {
    this.seesStalls = clock === systemClock;
  }

  /** The total time for which the event loop was blocked while any watchdog ran. */
  stalledTime(now: number): number {
    return this.stalled + this.stallAt(now);
  }

  start(watchdog: Watchdog, timeout: number): void {
    const now = (watchdog.since = this.clock.now());
    watchdog.due = now + timeout;
    this.running.add(watchdog);
    if (watchdog.due < this.timerDue) this.arm(now, timeout);
  }

  stop(watchdog: Watchdog): void {
    if (watchdog.slot < 0) return;
    this.running.delete(watchdog);
    if (this.running.size > 0) return;
    this.stalled += this.stallAt(this.clock.now());
    this.clock.clearTimer(this.timer);
    this.timer = undefined;
    this.timerDue = Infinity;
  }

  private stallAt(now: number): number {
    return this.seesStalls && now - this.timerDue >= MIN_STALL ? now - this.timerDue : 0;
  }

  private arm(now: number, wanted: number): void {
    const delay = this.seesStalls ? Math.min(wanted, HEARTBEAT) : wanted;
    this.clock.clearTimer(this.timer);
    this.timerDue = now + delay;
    this.timer = outsideCalls(() => this.clock.setTimer(() => this.sweep(), Math.ceil(delay), this.background));
  }

  private sweep(): void {
    const now = this.clock.now();
    const stall = this.stallAt(now);
    const mayHaveNews = this.seesStalls || now - this.timerDue >= MIN_STALL;
    this.stalled += stall;
    const expired: Watchdog[] = [];
    let next = Infinity;
    for (const watchdog of this.running.list()) {
      const lost = Math.min(stall, now - watchdog.since);
      if (lost >= MIN_STALL && watchdog.owner.onStall?.(lost) !== false) watchdog.due += lost;
      if (watchdog.due <= now) expired.push(watchdog);
      else next = Math.min(next, watchdog.due);
    }
    this.timerDue = Infinity;
    if (next < Infinity) this.arm(now, next - now);
    // Node runs timers before it reads sockets. The timeouts wait one turn, in case a reply has already arrived.
    if (expired.length > 0 && mayHaveNews) setImmediate(() => this.fire(expired, now));
    else this.fire(expired, now);
  }

  private fire(expired: Watchdog[], now: number): void {
    for (const watchdog of expired.sort((a, b) => a.due - b.due)) {
      // A reply, or the owner of an earlier watchdog, may have stopped this one or set it anew.
      if (watchdog.slot < 0 || watchdog.due > now) continue;
      this.stop(watchdog);
      watchdog.owner.onTimeout();
    }
  }
}
