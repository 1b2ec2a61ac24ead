// The keys of Resilience4j's circuit breaker. Once one is given, none of our own defaults is left.
import { MAX_DELAY } from '@feign-ts/base';
import { derived, MILLISECONDS, oneOf, PERCENTAGE, whole, type Found, type Kind } from '@feign-ts/boot';
import type { Module } from './resilience4j-configs';

const WINDOW_TYPE = oneOf({ COUNT_BASED: 'calls', TIME_BASED: 'time' });
const WINDOW_SIZE = whole(1, Math.floor(MAX_DELAY / 1000));
const COUNT = whole(1);

/** The keys that each stand for one field of `circuitBreaker`, with Resilience4j's default. */
const FIELDS: Record<string, [field: string, kind: Kind<number>, usual: number]> = {
  failureRateThreshold: ['errorThresholdPercentage', PERCENTAGE, 50],
  waitDurationInOpenState: ['resetTimeout', MILLISECONDS, 60_000],
  slowCallRateThreshold: ['slowCallThresholdPercentage', PERCENTAGE, 100],
  slowCallDurationThreshold: ['slowCallDuration', MILLISECONDS, 60_000],
};

export const CIRCUIT_BREAKER: Module = {
  keys: [
    ...Object.keys(FIELDS),
    ...['slidingWindowType', 'slidingWindowSize', 'minimumNumberOfCalls', 'permittedNumberOfCallsInHalfOpenState'],
    ...['ringBufferSizeInClosedState', 'ringBufferSizeInHalfOpenState'],
  ],
  hasNamesakes: true,
  apply(config, level) {
    const filledIn = (value: number): Found<number> => ({ value, entry: config.entry });
    const set = (field: string, found: Found<number> | undefined): void => level.set(`circuitBreaker.${field}`, found);
    /** A default does not displace what Hystrix's keys say of the same circuit. */
    const usualFor = (field: string, value: number): Found<number> =>
      level.own<number>(`circuitBreaker.${field}`) ?? filledIn(value);
    for (const [key, [field, kind, usual]] of Object.entries(FIELDS))
      set(field, config.get(key, kind) ?? usualFor(field, usual));

    // Before version 2, the ring buffers were other names for these numbers.
    const ring = config.get('ringBufferSizeInClosedState', WINDOW_SIZE);
    const halfOpenRing = config.get('ringBufferSizeInHalfOpenState', COUNT);
    const size = config.get('slidingWindowSize', WINDOW_SIZE) ?? ring ?? filledIn(100);
    const least = config.get('minimumNumberOfCalls', COUNT) ?? ring ?? usualFor('volumeThreshold', 100);
    const permitted = config.get('permittedNumberOfCallsInHalfOpenState', COUNT) ?? halfOpenRing ?? filledIn(10);
    // Resilience4j judges a half-open circuit as soon as the minimum of calls has ended.
    set('probes', least.value > 0 ? smaller(permitted, least) : permitted);
    if (config.get('slidingWindowType', WINDOW_TYPE)?.value === 'time') {
      set('window', derived(size, windowOf));
      set('volumeThreshold', least);
    } else {
      set('windowCalls', size);
      set('volumeThreshold', smaller(least, size));
    }
  },
};

/** A window of exactly 10 s is our default one, which failures in a row open too. Resilience4j has no such rule. */
function windowOf(seconds: number): number {
  return seconds === 10 ? 9999 : seconds * 1000;
}

function smaller(a: Found<number>, b: Found<number>): Found<number> {
  return b.value < a.value ? b : a;
}
