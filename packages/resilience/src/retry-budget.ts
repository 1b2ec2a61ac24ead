import type { Clock } from '@feign-ts/base';
import type { Enabled, RetryPolicy } from '@feign-ts/settings';

const SLOTS = 10;
/**
 * Bounds the budgets that are remembered by value, since settings may change any number of times. Budgets in use stay
 * in `byIdentity`.
 */
const MAX_KNOWN = 100;

type BudgetSettings = Enabled<RetryPolicy['budget']>;

/** Allows retries in proportion to recent calls, so that an outage does not multiply the load. */
export class RetryBudget {
  /** The retries that were earned minus those that were made, for each tenth of the window. */
  private readonly balances = new Float64Array(SLOTS);
  private slot = 0;

  constructor(
    private readonly settings: BudgetSettings,
    private readonly clock: Clock,
  ) {}

  deposit(): void {
    const index = this.currentIndex();
    this.balances[index]! += this.settings.ratio;
  }

  tryWithdraw(): boolean {
    const index = this.currentIndex();
    const { minPerSecond, window } = this.settings;
    const balance = this.balances.reduce((sum, each) => sum + each, (minPerSecond * window) / 1000);
    // Five deposits of 0.2 may add up to slightly less than 1 in floating point.
    if (balance < 1 - 1e-9) return false;
    this.balances[index]!--;
    return true;
  }

  private currentIndex(): number {
    const slot = Math.floor((this.clock.now() * SLOTS) / this.settings.window);
    for (let stale = Math.max(this.slot + 1, slot - SLOTS + 1); stale <= slot; stale++)
      this.balances[stale % SLOTS] = 0;
    this.slot = slot;
    return slot % SLOTS;
  }
}

/** A service's budgets: methods with the same budget settings draw on the same one. */
export class RetryBudgets {
  private readonly byValue = new Map<string, RetryBudget>();
  private readonly byIdentity = new WeakMap<BudgetSettings, RetryBudget>();

  constructor(private readonly clock: Clock) {}

  of(settings: BudgetSettings | false): RetryBudget | undefined {
    if (!settings) return undefined;
    let budget = this.byIdentity.get(settings);
    if (budget) return budget;
    const key = `${settings.ratio} ${settings.minPerSecond} ${settings.window}`;
    budget = this.byValue.get(key) ?? new RetryBudget(settings, this.clock);
    if (this.byValue.size >= MAX_KNOWN) this.byValue.clear();
    this.byValue.set(key, budget);
    this.byIdentity.set(settings, budget);
    return budget;
  }
}
