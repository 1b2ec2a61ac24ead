import {
  FEEDBACK,
  type Discovery,
  type Feedback,
  type InstanceAddress,
  type LinkedWatcher,
  type PolledDiscovery,
  type PushedDiscovery,
} from '@feign-ts/api';
import { kindOf, outsideCalls, reasonOf, unawaited } from '@feign-ts/base';
import type { Cancellation, Environment, LogFields } from '@feign-ts/call';
import { Shortage } from './shortage';

/** The longest that one look-up may take, and so the longest that a call waits for the first list. */
const LOOKUP_TIMEOUT = 20_000;
const FIRST_RETRY = 250;
/** Before the first list arrives every call fails, so a failed look-up is repeated within this many ms. */
const MAX_RETRY_WITHOUT_LIST = 2000;

/** What takes a feed's lists. */
export interface ListTaker {
  /** Throws if the list is unusable. */
  accept(list: readonly InstanceAddress[]): void;
  /** The first look-up has failed. */
  onNoList(): void;
  /** Whether no instance is listed, or all refuse connections. */
  isShort(): boolean;
}

/** Keeps one service's list coming from a discovery. A failure leaves the last good list in place. */
export class InstanceFeed {
  /** Whether the first look-up has ended, with a list or with a failure. */
  isSettled = false;
  hasList = false;
  isStarted = false;
  /** Why the last look-up failed; `undefined` if it did not. */
  failure: { cause: unknown } | undefined;
  /** When the look-ups began to fail. */
  failedAt = 0;
  readonly shortage: Shortage;
  /** Only a registry that is asked from time to time listens. */
  private feedback: Partial<Feedback> | undefined;
  private isClosed = false;
  private failuresInRow = 0;
  private timer: unknown;
  private stop: (() => void) | void = undefined;
  private markSettled!: () => void;
  private readonly firstLookup = new Promise<void>((resolve) => (this.markSettled = resolve));

  constructor(
    private readonly service: string,
    private readonly discovery: Discovery,
    public refreshInterval: number,
    private readonly environment: Environment,
    private readonly taker: ListTaker,
  ) {
    this.shortage = new Shortage(environment, (delay) => this.hurry(delay));
  }

  start(): void {
    if (this.isStarted || this.isClosed) return;
    this.isStarted = true;
    const { discovery } = this;
    outsideCalls(() => ('watch' in discovery ? this.watch(discovery) : void this.poll(discovery)));
  }

  /** Waits for the first look-up. A discovery does not keep the process alive, so the timer here does that. */
  async settled(cancellation?: Cancellation): Promise<void> {
    this.start();
    const { clock } = this.environment;
    const timer = clock.setTimer(() => this.isSettled || this.fail(noAnswer()), LOOKUP_TIMEOUT);
    try {
      await (cancellation ? cancellation.race(this.firstLookup) : this.firstLookup);
    } finally {
      clock.clearTimer(timer);
    }
  }

  onRefused(url: string): void {
    this.feedback?.onRefused?.(url);
    if (this.taker.isShort()) this.shortage.begin();
  }

  close(): void {
    this.isClosed = true;
    this.shortage.stopWaiting();
    if (!this.isSettled) this.failure = { cause: new Error('the runtime was closed') };
    this.settle();
    this.environment.clock.clearTimer(this.timer);
    if (typeof this.stop === 'function') unawaited(this.stop());
  }

  private get about(): LogFields {
    return { event: 'discovery', service: this.service };
  }

  private hurry(delay: number): boolean {
    if (!this.feedback?.hurry || this.failure || this.isClosed) return false;
    this.feedback.hurry(delay);
    return true;
  }

  private watch(discovery: PushedDiscovery): void {
    const { clock, random, logger } = this.environment;
    const update = (list: readonly InstanceAddress[]): void => this.update(list);
    const startAgain = (cause: unknown): void => {
      this.fail(cause);
      this.schedule(() => this.watch(discovery));
    };
    try {
      const watcher: LinkedWatcher = {
        clock,
        random,
        logger,
        update,
        fail: (cause) => this.fail(cause),
        [FEEDBACK]: (feedback) => (this.feedback = feedback),
      };
      const stop: unknown = discovery.watch(this.service, watcher);
      if (typeof stop === 'function') this.stop = stop as () => void;
      else Promise.resolve(stop).catch(startAgain);
    } catch (cause) {
      startAgain(cause);
    }
  }

  private async poll(discovery: PolledDiscovery): Promise<void> {
    const { clock } = this.environment;
    const controller = new AbortController();
    const { signal } = controller;
    let soonest = Infinity;
    this.feedback = { hurry: (delay) => (soonest = delay || soonest) };
    this.stop = () => controller.abort();
    this.timer = clock.setTimer(() => controller.abort(noAnswer()), LOOKUP_TIMEOUT, true);
    try {
      const list = await new Promise<readonly InstanceAddress[]>((resolve, reject) => {
        signal.addEventListener('abort', () => reject(signal.reason));
        Promise.resolve(discovery.instances(this.service, signal)).then(resolve, reject);
      });
      // The list is copied, because a discovery that changes its one array in place would seem to report no change.
      this.update(Array.isArray(list) ? [...(list as InstanceAddress[])] : list);
    } catch (cause) {
      this.fail(cause);
    }
    const next = (): void => void outsideCalls(() => this.poll(discovery));
    const dueAt = clock.now() + Math.min(soonest, this.refreshInterval);
    this.feedback = { hurry: (delay) => clock.now() + delay < dueAt && this.schedule(next, delay) };
    this.schedule(next, soonest);
  }

  private schedule(next: () => void, soonest = Infinity): void {
    const { clock, random } = this.environment;
    clock.clearTimer(this.timer);
    if (this.isClosed) return;
    const longest = Math.min(this.refreshInterval, this.hasList ? Infinity : MAX_RETRY_WITHOUT_LIST);
    const backoff = Math.min(FIRST_RETRY * 2 ** (this.failuresInRow - 1), longest) * (1 - random() / 4);
    if (soonest === 0) return next();
    this.timer = clock.setTimer(next, this.failure ? backoff : Math.min(soonest, this.refreshInterval), true);
  }

  update(list: readonly InstanceAddress[]): void {
    if (this.isClosed) return;
    try {
      if (!Array.isArray(list)) throw new Error(`the discovery gave ${kindOf(list)}, not a list`);
      this.taker.accept(list);
    } catch (cause) {
      return this.fail(cause);
    }
    if (this.failure) this.environment.logger.info(`Discovery of '${this.service}' works again`, this.about);
    this.failure = undefined;
    this.failuresInRow = 0;
    this.hasList = true;
    this.shortage.onList(this.taker.isShort());
    this.settle();
  }

  private fail(cause: unknown): void {
    if (this.isClosed) return;
    if (this.failuresInRow++ === 0) {
      this.failedAt = this.environment.clock.now();
      const effect = this.hasList ? 'The last good list stays in use' : 'It has no instances yet';
      this.environment.logger.warn(`Discovery of '${this.service}' failed: ${reasonOf(cause)}. ${effect}`, this.about);
    }
    this.failure = { cause };
    this.shortage.stopWaiting();
    if (!this.isSettled) this.taker.onNoList();
    this.settle();
  }

  private settle(): void {
    this.isSettled = true;
    this.markSettled();
  }
}

function noAnswer(): Error {
  return new Error(`the look-up gave no answer within ${LOOKUP_TIMEOUT} ms`);
}
