// What a runtime and our own registries tell each other beyond `Discovery`. It is no public API. The keys are symbols, so
// that they pass through a user's wrapper that spreads its object.
import type { Discovery, DiscoveryWatcher } from './discovery';

export const FEEDBACK = Symbol.for('feign-ts:feedback');
export const MEMBERSHIP = Symbol.for('feign-ts:membership');

/** What a watch hears from the balancer of its service. */
export interface Feedback {
  /** No listed instance can be called, so the registry should be asked again within `delay` ms. */
  hurry(delay: number): void;
  /** The instance at `url` did not accept a connection. */
  onRefused(url: string): void;
}

export interface LinkedWatcher extends DiscoveryWatcher {
  readonly [FEEDBACK]?: (feedback: Feedback) => void;
}

/** This process's own record in a registry. */
export interface Membership {
  readonly ports: readonly number[];
  /** Puts registering off, until the function that it gives is called. */
  hold(): () => Promise<void>;
  /** Stops being listed as up. Gives the ms that callers need to notice, or `undefined` if it never was listed. */
  leave(): Promise<number | undefined>;
}

export function membershipOf(discovery: Discovery): Membership | undefined {
  return (discovery as { [MEMBERSHIP]?: Membership })[MEMBERSHIP];
}
