// Reads `resilience4j.*`. If only some keys of a feature are set, the related keys get Resilience4j's defaults.
import { MAX_DELAY } from '@feign-ts/base';
import {
  BOOLEAN,
  decimal,
  derived,
  duration,
  mapped,
  MILLISECONDS,
  whole,
  type Found,
  type Section,
} from '@feign-ts/boot';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';
import { CIRCUIT_BREAKER } from './resilience4j-circuit';
import { readModule, type Config, type Module } from './resilience4j-configs';

const WAIT = duration('ms', 0);
/** Resilience4j has no upper limit. Stopping at the runtime's own only sends less. */
const ATTEMPTS = mapped(whole(1), (count) => Math.min(count, 101));
/** Resilience4j repeats after any exception. A 4xx would only fail again. */
const RETRIED_STATUSES = [500, 502, 503, 504];

function timeLimiterUnless(offSwitchOf: (level: LevelBuilder) => Found<boolean> | undefined): Module {
  return {
    keys: ['timeoutDuration'],
    apply(config, level) {
      const [timeout, off] = [config.get('timeoutDuration', MILLISECONDS), offSwitchOf(level)];
      if (!off?.value) level.set('totalTimeout', timeout);
    },
  };
}

const RETRY: Module = {
  keys: [
    'maxAttempts',
    'maxRetryAttempts',
    'waitDuration',
    'enableExponentialBackoff',
    'exponentialBackoffMultiplier',
    'exponentialMaxWaitDuration',
    'enableRandomizedWait',
    'randomizedWaitFactor',
  ],
  apply(config, level) {
    const attempts = config.get('maxAttempts', ATTEMPTS) ?? config.get('maxRetryAttempts', ATTEMPTS);
    const wait = config.get('waitDuration', WAIT);
    const any: Found<unknown> = attempts ?? wait ?? { value: undefined, entry: config.entry };
    // Java teams switch the load balancer's retries off in order to use Resilience4j's. Here both are one setting.
    if (level.effective('retry')?.value === false)
      level.set(
        'retry',
        derived(any, () => true),
      );
    level.set(
      'retry.nextInstance',
      derived(or(attempts, any, 3), (count) => count - 1),
    );
    if (level.effective('retry.sameInstance'))
      level.set(
        'retry.sameInstance',
        derived(any, () => 0),
      );
    if (!level.effective('retry.statuses'))
      level.set(
        'retry.statuses',
        derived(any, () => RETRIED_STATUSES),
      );
    readBackoff(config, level, or(wait, any, 500)!);
  },
};

const RATE_LIMITER: Module = {
  keys: ['limitForPeriod', 'limitRefreshPeriod', 'timeoutDuration'],
  apply(config, level, warnings) {
    const limit = config.get('limitForPeriod', whole(1));
    const period = config.get('limitRefreshPeriod', MILLISECONDS);
    const maxWait = config.get('timeoutDuration', WAIT);
    if (limit && !period)
      warnings.add(
        limit.entry,
        'limits almost nothing, because the default period is so short. Set limitRefreshPeriod',
      );
    const any = limit ?? period ?? maxWait;
    level.set('rateLimit.limit', or(limit, any, 50));
    // Resilience4j's default period is 500 ns. The period here is 1 ms instead.
    level.set('rateLimit.period', or(period, any, 1));
    level.set('rateLimit.maxWait', or(maxWait, any, 5000));
    // The default config is a template, so each service gets its own limiter and they do not share one.
    if (config.isDefault)
      level.set(
        'rateLimit.perService',
        derived(any, () => true),
      );
  },
};

const BULKHEAD: Module = {
  keys: ['maxConcurrentCalls', 'maxWaitDuration'],
  apply(config, level) {
    const maxWait = config.get('maxWaitDuration', WAIT);
    const calls = or(config.get('maxConcurrentCalls', whole(1)), maxWait, 25);
    level.set(
      'maxConcurrent',
      derived(calls, (limit) => (maxWait?.value ? { limit, maxWait: maxWait.value } : limit)),
    );
  },
};

const MODULES = {
  circuitbreaker: CIRCUIT_BREAKER,
  retry: RETRY,
  ratelimiter: RATE_LIMITER,
  bulkhead: BULKHEAD,
};

export function readResilience4j(root: Section, levels: OptionsBuilder): void {
  const all = root.at('resilience4j');
  const switches = root.at('spring.cloud.circuitbreaker.resilience4j');
  const disabled = switches.get('disable-time-limiter', BOOLEAN);
  const byName = switches
    .at('disable-time-limiter-map')
    .children()
    .flatMap(([name, own]) => {
      const found = own.value(BOOLEAN);
      return found ? levels.ofCircuit(name).map((level) => [level, found] as const) : [];
    });
  const offSwitches = new Map<LevelBuilder, Found<boolean> | undefined>([[levels.defaults, disabled], ...byName]);
  const timeLimiter = timeLimiterUnless((level) => offSwitches.get(level) ?? disabled);
  for (const [name, module] of Object.entries({ ...MODULES, timelimiter: timeLimiter }))
    readModule(all.at(name), module, levels);
  for (const [level, off] of offSwitches) if (off?.value) level.set('totalTimeout', { value: false, entry: off.entry });
  all.claim([]);
}

/**
 * Resilience4j makes a wait randomly longer or shorter. `jitter` only shortens it, so the wait starts at the longest.
 */
function readBackoff(config: Config, level: LevelBuilder, wait: Found<number>): void {
  const grows = config.get('enableExponentialBackoff', BOOLEAN)?.value;
  const varies = config.get('enableRandomizedWait', BOOLEAN)?.value;
  const multiplier = grows ? or(config.get('exponentialBackoffMultiplier', decimal(1, 100)), wait, 1.5) : undefined;
  const max = grows ? config.get('exponentialMaxWaitDuration', MILLISECONDS) : undefined;
  const spread = varies ? or(config.get('randomizedWaitFactor', decimal(0, 1)), wait, 0.5) : undefined;
  const factor = spread?.value ?? 0;
  if (level.effective('retry.backoff')?.value === false)
    level.set(
      'retry.backoff',
      derived(wait, () => true),
    );
  level.set(
    'retry.backoff.initial',
    derived(wait, (time) => Math.min(MAX_DELAY, time * (1 + factor))),
  );
  level.set('retry.backoff.multiplier', or(multiplier, wait, 1));
  level.set('retry.backoff.max', or(max, wait, MAX_DELAY));
  level.set(
    'retry.backoff.jitter',
    derived(spread ?? wait, () => (2 * factor) / (1 + factor)),
  );
}

/** The key's own value, or else Resilience4j's default if the key that it goes with is given. */
function or<T>(own: Found<T> | undefined, companion: Found<unknown> | undefined, usual: T): Found<T> | undefined {
  return own ?? derived(companion, () => usual);
}
