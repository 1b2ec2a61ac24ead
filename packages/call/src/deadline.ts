import type { Environment } from './environment';
import { Transfer } from './transfer';
import { Watchdog, type Watched } from './watchdog';

/**
 * The time that a call has. A `totalTimeout` that the user wrote is fixed. The default one is meant for calls that hang,
 * so it stops while the call waits its turn, and moves on while a body moves well. A scope's deadline caps either.
 */
export class Deadline implements Watched {
  /** The body that is on its way. */
  readonly transfer = new Transfer();
  private readonly watchdog: Watchdog;
  private dueAt = Infinity;
  private cap = Infinity;
  private isWatched = false;
  private pauses = 0;
  private pausedSince = 0;
  private paused = 0;
  private stalled = 0;
  /** The deadline of the shared request that the call waits for, and how much of its pauses this one has had. */
  private shared: { readonly deadline: Deadline; paused: number } | undefined;

  constructor(
    private readonly environment: Environment,
    private fixed: boolean,
    private readonly owner: { onDeadline(): void },
  ) {
    this.watchdog = new Watchdog(environment.watchdogs, this);
  }

  get isFixed(): boolean {
    return this.fixed || this.isCapped;
  }

  /** Whether the scope's deadline comes first. */
  get isCapped(): boolean {
    return (
      this.cap < Infinity && (this.cap < this.dueAt || (this.pauses > 0 && this.cap <= this.environment.clock.now()))
    );
  }

  get isSet(): boolean {
    return this.dueAt < Infinity || this.cap < Infinity;
  }

  /** The ms that are left, or `Infinity`. */
  get remainingTime(): number {
    const now = this.environment.clock.now();
    return Math.min(this.cap - now, this.dueAt - (this.pauses > 0 ? this.pausedSince : now));
  }

  /** For how long the event loop was blocked while this deadline was watched. */
  get stalledTime(): number {
    return this.stalled;
  }

  start(timeout: number | false): void {
    this.isWatched = true;
    if (this.cap === Infinity) {
      this.watchdog.set(timeout);
      this.dueAt = timeout === false ? Infinity : this.watchdog.due;
      return;
    }
    const now = this.environment.clock.now();
    this.dueAt = timeout === false ? Infinity : now + timeout;
    this.watchdog.set(Math.min(this.cap, this.dueAt) - now);
  }

  capAt(time: number): void {
    if (time === this.cap) return;
    const wasCapped = this.isCapped || this.pauses > 0;
    this.cap = time;
    if (this.isWatched && (wasCapped || this.isCapped)) this.watch(true);
  }

  /** While it is not watched, the deadline may pass without a word to its owner. */
  watch(isWatched: boolean): void {
    this.isWatched = isWatched;
    const due = isWatched ? Math.min(this.cap, this.pauses > 0 ? Infinity : this.dueAt) : Infinity;
    this.watchdog.set(due < Infinity && due - this.environment.clock.now());
  }

  /** Stops the default deadline while `work` runs, because that deadline leaves time only for the attempts. */
  async pauseFor(work: Promise<void>): Promise<void> {
    const { clock } = this.environment;
    if (this.fixed || this.dueAt === Infinity) return work;
    if (this.pauses++ === 0) this.pausedSince = clock.now();
    this.watch(this.isWatched);
    try {
      await work;
    } finally {
      if (--this.pauses === 0) {
        const pause = clock.now() - this.pausedSince;
        this.paused += pause;
        this.dueAt += pause;
        this.watch(this.isWatched);
      }
    }
  }

  /**
   * Gives a shared request as long as this further caller has. Its deadline is not watched, because it ends when the
   * last caller leaves. In turn, the caller gets the time for which the request is paused or its body moves.
   */
  serve(caller: Deadline, isFirst: boolean): void {
    const dueAt = (this.pauses > 0 ? this.pausedSince : this.environment.clock.now()) + caller.remainingTime;
    this.dueAt = isFirst ? dueAt : Math.max(this.dueAt, dueAt);
    this.fixed &&= caller.fixed;
    caller.shared = { deadline: this, paused: this.pausedTime };
  }

  /** Ends the wait for a shared request. */
  unshare(): void {
    const owed = this.takeOwedTime();
    this.shared = undefined;
    if (owed === 0) return;
    this.dueAt += owed;
    this.watch(this.isWatched);
  }

  /** Moves the default deadline by the time that the event loop was blocked. */
  onStall(time: number): boolean {
    this.stalled += time;
    if (!this.fixed) this.dueAt += time;
    return !this.fixed && this.cap === Infinity;
  }

  onTimeout(): void {
    if (this.cap < Infinity) {
      const now = this.environment.clock.now();
      // A stall may have moved the call's own deadline, while the watchdog kept to the scope's.
      if (this.cap > now && this.dueAt > now) return this.watch(true);
      if (this.cap <= now) return this.owner.onDeadline();
    }
    const { transfer } = this.shared?.deadline ?? this;
    const more = this.fixed ? 0 : Math.max(transfer.until - this.environment.clock.now(), this.takeOwedTime());
    if (more > 0) this.start(more);
    else this.owner.onDeadline();
  }

  private get pausedTime(): number {
    return this.paused + (this.pauses > 0 ? this.environment.clock.now() - this.pausedSince : 0);
  }

  private takeOwedTime(): number {
    const { shared } = this;
    if (!shared || this.fixed) return 0;
    const before = shared.paused;
    return (shared.paused = shared.deadline.pausedTime) - before;
  }
}
