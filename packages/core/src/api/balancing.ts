import type { RequestTemplate, ServiceInstance } from './messages';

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

/** The built-in rules. */
export type RuleName = (typeof RULE_NAMES)[number];

/** What has been measured of one instance. It counts attempts. */
export interface InstanceStats {
  /** Running now, or still streaming their reply. */
  readonly active: number;
  readonly successes: number;
  readonly failures: number;
  /** The recent mean time of a success in ms; `undefined` before the first. */
  readonly latency: number | undefined;
  /** What the last health check said; true without one. */
  readonly healthy: boolean;
  readonly ejected: boolean;
}

/** What a rule or a filter knows besides the instances. */
export interface ChoiceContext {
  readonly service: string;
  /** `undefined` when `loadBalancer` chooses without a request. */
  readonly request: RequestTemplate | undefined;
  readonly key: string | undefined;
  /** The runtime's own zone. */
  readonly zone: string | undefined;
  stats(instance: ServiceInstance): InstanceStats;
}

/** Picks one of `instances`, which is never empty and holds only those that are worth calling. */
export interface Rule {
  choose(instances: readonly ServiceInstance[], context: ChoiceContext): ServiceInstance | undefined;
}

/** Narrows the instances before the rule picks. It may run more than once for a call. */
export type InstanceFilter = (
  instances: readonly ServiceInstance[],
  context: ChoiceContext,
) => readonly ServiceInstance[];

/** Says whether an instance may get calls. Throwing means no. `signal` aborts at the check's timeout. */
export type HealthCheck = (instance: ServiceInstance, signal: AbortSignal) => boolean | Promise<boolean>;

/** When a failing instance is taken out, and for how long. */
export interface EjectionSettings {
  /** Failures in a row. A timeout counts twice, and a failed connect is enough by itself. Default 5. */
  failures?: number;
  /** The first time out. It doubles with each failed probe. Default 1000. */
  duration?: number;
  /** Default 30000. */
  maxDuration?: number;
  /**
   * Also takes out an instance that fails far more often than its peers, or is far slower. On by default, but with a
   * `rule` of your choice, slowness counts only if this is `true`.
   */
  outliers?: boolean;
}
