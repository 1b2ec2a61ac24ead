import type { RequestTemplate, ServiceInstance } from './messages';
import type { Placeholder } from './placeholder';

export const RULE_NAMES = [
  'leastActive',
  'roundRobin',
  'random',
  'weightedResponseTime',
  'bestAvailable',
  'availabilityFiltering',
  'zoneAvoidance',
  'waitForInstance',
  'peakEwma',
  'weighted',
  'consistentHash',
] as const;

/** The name of a built-in rule for choosing an instance. */
export type RuleName = (typeof RULE_NAMES)[number];

/** What has been measured of one instance. It counts attempts, so a call with a retry counts twice. */
export interface InstanceStats {
  /** How many attempts are running now, or are still streaming their reply. */
  readonly active: number;
  /** How many attempts have succeeded so far. */
  readonly successes: number;
  /** How many attempts have failed so far, as the setting `isFailure` judges them. */
  readonly failures: number;
  /** The mean time of the recent successes, in ms. It is `undefined` before the first success. */
  readonly latency: number | undefined;
  /** Whether the last health check passed. It is true if there has been none. */
  readonly healthy: boolean;
  /** Whether it has been taken out of use, and has not yet come back through a successful trial call. */
  readonly ejected: boolean;
}

/** What a rule or a filter knows besides the instances. */
export interface ChoiceContext {
  /** The name of the service that an instance is chosen for. */
  readonly service: string;
  /** The request that will be sent. It is `undefined` when `feign.loadBalancer` chooses without a request. */
  readonly request: RequestTemplate | undefined;
  /** The key that was given to `withOptions` or to `loadBalancer.choose`, as text. */
  readonly key: string | undefined;
  /** The zone in which this process runs, from the option `zone`. */
  readonly zone: string | undefined;
  /** Gives what has been measured of one of the instances. */
  stats(instance: ServiceInstance): InstanceStats;
}

/** Your own way to choose the instance for each attempt. */
export interface Rule {
  /** Picks one of `instances`. The list is never empty, and holds only those that are worth calling. */
  choose(instances: readonly ServiceInstance[], context: ChoiceContext): ServiceInstance | undefined;
}

/**
 * Narrows the instances down before the rule picks one. It may run more than once for a call. If it leaves none, the
 * call fails with a `NoInstancesError`.
 */
export type InstanceFilter = (
  instances: readonly ServiceInstance[],
  context: ChoiceContext,
) => readonly ServiceInstance[];

/** Says whether an instance may get calls. If it throws, the answer is no. `signal` aborts at the check's timeout. */
export type HealthCheck = (instance: ServiceInstance, signal: AbortSignal) => boolean | Promise<boolean>;

/**
 * When a failing instance is taken out of use (ejected), and for how long. After that time it gets one trial call, and
 * comes back if that succeeds. Times are in ms.
 */
export interface EjectionSettings {
  /**
   * How many failures in a row take an instance out. A timeout counts twice, and a failure to connect is enough by
   * itself. Default: 5.
   */
  failures?: number | Placeholder;
  /** How long the instance stays out at first. The time doubles with each trial call that fails. Default: 1000. */
  duration?: number | Placeholder;
  /** The longest time for which it stays out before the next trial call. Default: 30000. */
  maxDuration?: number | Placeholder;
  /**
   * Also takes out an instance that fails far more often than the others, or is far slower.
   * Default: on, but under another `rule` than the default, slowness counts only where you set this to `true`.
   */
  outliers?: boolean | Placeholder;
}
