import type { CallSite, CircuitState, InstanceStats, ServiceInstance } from '@feign-ts/api';
import type { Service } from '../runtime/service';
import type { Pipeline } from './pipeline';

/** A runtime's state at one moment, as plain data without credentials. */
export interface Snapshot {
  /** The services by name. A service that has not been used yet has no instances. */
  readonly services: Readonly<
    Record<
      string,
      {
        /** Each instance of the service, with what has been measured of it. */
        readonly instances: readonly (ServiceInstance & InstanceStats)[];
      }
    >
  >;
  /**
   * One entry for each client method, and one named `RestTemplate#*` for each service that `restTemplate` or `fetch`
   * has called.
   */
  readonly methods: readonly (CallSite & {
    /** The state of the method's circuit, or `undefined` if the circuit breaker is off. */
    readonly circuit: CircuitState | undefined;
    /** How many circuits of `circuitBreaker.key` are not closed. It is absent if there are none. */
    readonly openKeys?: number;
    /** How many calls wait for a reply, as `maxConcurrent` counts them. */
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
