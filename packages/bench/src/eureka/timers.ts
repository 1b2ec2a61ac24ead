/** How quickly a change gets around. What is left out stays at its default. Times are in ms. */
export interface Timers {
  /** The period of Eureka's cache, of each refresh and of each heartbeat. */
  readonly period: number;
  /** How long calls go on after a fault, so that every cache has turned over. */
  readonly aftermath: number;
  /** How long a peer stays away. */
  readonly outage: number;
  readonly ours: { refreshInterval?: number; heartbeatInterval?: number; drainTime?: number };
  readonly eurekaKeys: Record<string, unknown>;
  readonly springKeys: Record<string, unknown>;
}

export const DEFAULT_TIMERS: Timers = {
  period: 30_000,
  aftermath: 100_000,
  // Eureka ends a lease after twice its 90 s, and looks for such leases once a minute.
  outage: 240_000,
  ours: {},
  eurekaKeys: {},
  springKeys: {},
};

/** Leases keep their 90 s, so that a busy machine ends none. */
export const SHORT_TIMERS: Timers = {
  period: 2000,
  aftermath: 10_000,
  outage: 25_000,
  // Spring needs 6 s to notice. After a slow refresh, it puts the next one off by up to ten periods.
  ours: { refreshInterval: 2000, heartbeatInterval: 2000, drainTime: 35_000 },
  eurekaKeys: {
    'eureka.server.response-cache-update-interval-ms': 2000,
    'eureka.server.response-cache-auto-expiration-in-seconds': 2,
  },
  springKeys: {
    'eureka.client.registry-fetch-interval-seconds': 2,
    'eureka.instance.lease-renewal-interval-in-seconds': 2,
    'spring.cloud.loadbalancer.cache.ttl': '2s',
  },
};
