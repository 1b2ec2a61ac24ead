import type { Discovery, InstanceAddress, PolledDiscovery, PushedDiscovery } from '@feign-ts/api';
import { kindOf, outsideCalls, reasonOf, unawaited } from '@feign-ts/base';
import type { Cancellation, Environment, LogFields } from '@feign-ts/call';

/** The longest that one look-up may take, and so the longest that a call waits for the first list. */
const LOOKUP_TIMEOUT = 20_000;
const FIRST_RETRY = 250;
/** Before the first list arrives every call fails, so a failed look-up is repeated within this many ms. */
const MAX_RETRY_WITHOUT_LIST = 2000;

/** Keeps one service's list coming from a discovery. A failure leaves the last good list in place. */
export class InstanceFeed {
  /** Whether the first look-up has ended, with a list or with a failure. */
  isSettled = false;
  hasList = false;
  isStarted = false;
  /** Why the last look-up failed; `undefined` if it did not. */
  failure: { cause: unknown } | undefined;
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
    /** Throws if the list is unusable. */
    private readonly accept: (list: readonly InstanceAddress[]) => void,
    /** Is called if the first look-up fails. */
    private readonly onNoList: () => void,
  ) {}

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

  close(): void {
    this.isClosed = true;
    if (!this.isSettled) this.failure = { cause: new Error('the runtime was closed') };
    this.settle();
    this.environment.clock.clearTimer(this.timer);
    if (typeof this.stop === 'function') unawaited(this.stop());
  }

  private get about(): LogFields {
    return { event: 'discovery', service: this.service };
  }

  private watch(discovery: PushedDiscovery): void {
    const { clock, random, logger } = this.environment;
    const update = (list: readonly InstanceAddress[]): void => this.update(list);
    const startAgain = (cause: unknown): void => {
      this.fail(cause);
      this.schedule(() => this.watch(discovery));
    };
    try {
      const stop: unknown = discovery.watch(this.service, {
        clock,
        random,
        logger,
        update,
        fail: (cause) => this.fail(cause),
      });
      if (typeof stop === 'function') this.stop = stop as () => void;
      else Promise.resolve(stop).catch(startAgain);
    } catch (cause) {
      startAgain(cause);
    }
  }

  private async poll(discovery: PolledDiscovery): Promise<void> {
    const controller = new AbortController();
    const { signal } = controller;
    this.stop = () => controller.abort();
    this.timer = this.environment.clock.setTimer(() => controller.abort(noAnswer()), LOOKUP_TIMEOUT, true);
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
    this.schedule(() => void this.poll(discovery));
  }

  private schedule(next: () => void): void {
    const { clock, random } = this.environment;
    clock.clearTimer(this.timer);
    if (this.isClosed) return;
    const longest = Math.min(this.refreshInterval, this.hasList ? Infinity : MAX_RETRY_WITHOUT_LIST);
    const backoff = Math.min(FIRST_RETRY * 2 ** (this.failuresInRow - 1), longest) * (1 - random() / 4);
    this.timer = clock.setTimer(next, this.failure ? backoff : this.refreshInterval, true);
  }

  update(list: readonly InstanceAddress[]): void {
    if (this.isClosed) return;
    try {
      if (!Array.isArray(list)) throw new Error(`the discovery gave ${kindOf(list)}, not a list`);
      this.accept(list);
    } catch (cause) {
      return this.fail(cause);
    }
    if (this.failure) this.environment.logger.info(`Discovery of '${this.service}' works again`, this.about);
    this.failure = undefined;
    this.failuresInRow = 0;
    this.hasList = true;
    this.settle();
  }

  private fail(cause: unknown): void {
    if (this.isClosed) return;
    if (this.failuresInRow++ === 0) {
      const effect = this.hasList ? 'The last good list stays in use' : 'It has no instances yet';
      this.environment.logger.warn(`Discovery of '${this.service}' failed: ${reasonOf(cause)}. ${effect}`, this.about);
    }
    this.failure = { cause };
    if (!this.isSettled) this.onNoList();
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
