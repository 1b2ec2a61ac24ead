import { BoundedMap, RollingCounts, type Clock } from '@feign-ts/base';
import type { Enabled, RetryPolicy } from '@feign-ts/settings';

const SLOTS = 10;
const [CALLS, RETRIES, BORROWED] = [0, 1, 2];
/**
 * Bounds the budgets that are remembered by value, since settings may change any number of times. Budgets in use stay
 * in `byIdentity`.
 */
const MAX_KNOWN = 100;

type BudgetSettings = Enabled<RetryPolicy['budget']>;

/** Allows retries in proportion to recent calls, so that an outage does not multiply the load. */
export class RetryBudget {
  private readonly counts: RollingCounts;

  constructor(
    private readonly settings: BudgetSettings,
    private readonly clock: Clock,
  ) {
    this.counts = new RollingCounts(SLOTS, settings.window / SLOTS, 3);
  }

  deposit(): void {
    this.counts.add(CALLS, this.clock.now());
  }

  /** Takes back the deposit of a call that has sent no request. */
  takeBack(): void {
    this.counts.add(BORROWED, this.clock.now());
  }

  tryWithdraw(): boolean {
    const { counts } = this;
    const { ratio, minPerSecond, window } = this.settings;
    const now = this.clock.now();
    const earned =
      (minPerSecond * window) / 1000 + ratio * Math.max(0, counts.total(CALLS, now) - counts.total(BORROWED, now));
    // A whole number of retries may come out slightly too small in floating point.
    if (earned - counts.total(RETRIES, now) < 1 - 1e-9) return false;
    counts.add(RETRIES, now);
    return true;
  }
}

/** A service's budgets: methods with the same budget settings draw on the same one. */
export class RetryBudgets {
  private readonly byValue = new BoundedMap<string, RetryBudget>(MAX_KNOWN);
  private readonly byIdentity = new WeakMap<BudgetSettings, RetryBudget>();

  constructor(private readonly clock: Clock) {}

  of(settings: BudgetSettings | false): RetryBudget | undefined {
    if (!settings) return undefined;
    let budget = this.byIdentity.get(settings);
    if (budget) return budget;
    const key = `${settings.ratio} ${settings.minPerSecond} ${settings.window}`;
    budget = this.byValue.get(key) ?? new RetryBudget(settings, this.clock);
    this.byValue.set(key, budget);
    this.byIdentity.set(settings, budget);
    return budget;
  }
}
