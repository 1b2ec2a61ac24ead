import type { CallSite, CircuitState, InstanceStats, ServiceInstance } from '@feign-ts/core';
import type { Service } from '../runtime/service';
import type { Pipeline } from './pipeline';

/** A runtime's state at one moment, as plain data without credentials. */
export interface Snapshot {
  /** By service name. A service that has not been used yet has no instances. */
  readonly services: Readonly<Record<string, { readonly instances: readonly (ServiceInstance & InstanceStats)[] }>>;
  /** One for each client method, and one named `RestTemplate#*` for each service that RestTemplate or fetch called. */
  readonly methods: readonly (CallSite & {
    /** `undefined` where the breaker is off. */
    readonly circuit: CircuitState | undefined;
    /** How many circuits of `circuitBreaker.key` are not closed, if any. */
    readonly openKeys?: number;
    /** Calls that wait for a reply, as `maxConcurrent` counts them. */
    readonly active: number;
  })[];
}

export function takeSnapshot(services: Iterable<Service>, pipelines: readonly Pipeline[]): Snapshot {
  const byName = new Map<string, { instances: (ServiceInstance & InstanceStats)[] }>();
  // A client with a fixed url has a balancer of its own, under its service's name.
  for (const { name, balancer } of services) {
    const instances = balancer.roster.all.map(({ shown, stats }) => ({ ...shown, ...stats }));
    byName.set(name, { instances: [...(byName.get(name)?.instances ?? []), ...instances] });
  }
  return {
    services: Object.fromEntries(byName),
    methods: pipelines.map(({ site, circuitState, openKeys, active }) => ({
      ...site,
      circuit: circuitState,
      ...(openKeys > 0 && { openKeys }),
      active,
    })),
  };
}
