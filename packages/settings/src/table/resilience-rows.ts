// The rows of the table for retries, circuits and limits.
import type { CircuitBreakerSettings, Filled, RateLimitSettings, RetrySettings } from '@feign-ts/api';
import { kindOf, MAX_DELAY } from '@feign-ts/base';
import {
  between,
  BOOLEAN,
  DELAY,
  DURATION,
  either,
  FALSE,
  hasFields,
  listOf,
  must,
  objectOf,
  parsedBy,
  refuseSetting,
  RETRY_COUNT,
  STATUS,
  TIMEOUT,
  whole,
  word,
  type Check,
} from './checks';
import { ownRule, refuseResult, yesOrNo } from './conversions';
import { converted, feature, latest, type Given, type RowsOf } from './rows';

const PERCENTAGE = between(0, 100);
const MAX_WINDOW_CALLS = 10_000_000;
const USUAL_WINDOW = 10_000;
const USUAL_PERIOD = 1000;
const QUANTILE = must<`p${number}`>(
  "a quantile such as 'p95'",
  (value) => typeof value === 'string' && /^p[1-9]\d?(?:\.\d+)?$/.test(value),
);

const BALANCED_WRITES = needing(
  'attempts',
  needing('statuses', objectOf({ attempts: whole(1), statuses: listOf(STATUS) })),
) as Check<Filled<Extract<RetrySettings['allMethods'], object>>>;

export const RETRY = feature('on', {
  sameInstance: latest(RETRY_COUNT, 0),
  nextInstance: latest(RETRY_COUNT, 1),
  allMethods: latest(either(BOOLEAN, BALANCED_WRITES), false),
  statuses: latest(listOf(STATUS), [502, 503, 504]),
  backoff: feature('off', {
    initial: latest(between(0, MAX_DELAY), 100),
    max: latest(between(0, MAX_DELAY), 2000),
    multiplier: latest(between(1, 100), 2),
    jitter: latest(between(0, 1), 0.5),
  }),
  budget: feature('on', {
    ratio: latest(between(0, 100), 0.2),
    minPerSecond: latest(between(0, 1e9), 10),
    window: latest(DURATION, 10_000),
  }),
  when: ownRule<NonNullable<RetrySettings['when']>>(yesOrNo, (_outcome, usual) => usual),
  delay: ownRule<NonNullable<RetrySettings['delay']>>(
    (result) =>
      DELAY.fits(result)
        ? (result as number)
        : refuseResult(typeof result === 'number' ? String(result) : kindOf(result), DELAY.expected),
    (_outcome, usual) => usual,
  ),
} satisfies RowsOf<RetrySettings>);

export const HEDGE = feature('off', { after: latest(either(DELAY, QUANTILE), 0) }, (object) =>
  either(FALSE, needing('after', object)),
);

export const CIRCUIT_BREAKER = converted(
  feature('on', {
    volumeThreshold: latest(whole(0, Number.MAX_SAFE_INTEGER), 20),
    errorThresholdPercentage: latest(PERCENTAGE, 50),
    window: latest(DURATION, USUAL_WINDOW),
    windowCalls: latest(whole(1, MAX_WINDOW_CALLS)),
    slowCallDuration: latest(TIMEOUT),
    slowCallThresholdPercentage: latest(PERCENTAGE, 100),
    resetTimeout: latest(DURATION, 5000),
    probes: latest(whole(1, Number.MAX_SAFE_INTEGER), 1),
    key: ownRule<NonNullable<CircuitBreakerSettings['key']>>(
      (result) => (result === undefined || result === null ? undefined : textOfKey(result)),
      () => undefined,
    ),
    forceOpen: latest(BOOLEAN, false),
    forceClosed: latest(BOOLEAN, false),
  } satisfies RowsOf<CircuitBreakerSettings>),
  (fields, _key, _context, given) => {
    // `window` and `windowCalls` exclude each other, so the last level that sets either one decides.
    const chosen = lastToSet(given, 'window', 'windowCalls')?.value as CircuitBreakerSettings | undefined;
    const windowCalls = fields && chosen?.windowCalls !== undefined ? fields.windowCalls : undefined;
    return fields && { ...fields, windowCalls, opensOnRun: !windowCalls && fields.window === USUAL_WINDOW };
  },
);

const QUEUED_LIMIT = needing('limit', objectOf({ limit: whole(1), maxWait: DELAY })) as Check<{
  limit: number;
  maxWait?: number;
}>;

export const MAX_CONCURRENT = converted(
  {
    ...latest(either(whole(1), word('adaptive'), QUEUED_LIMIT), 10_000),
    copy: (value) => (hasFields(value) ? { ...value } : value),
  },
  (value) => {
    if (value === 'adaptive') return value;
    return typeof value === 'number'
      ? { limit: value, maxWait: 0 }
      : { limit: value.limit, maxWait: value.maxWait ?? 0 };
  },
);

export const RATE_LIMIT = converted(
  feature(
    'off',
    {
      limit: latest(whole(1, Number.MAX_SAFE_INTEGER)),
      period: latest(DURATION, USUAL_PERIOD),
      maxWait: latest(DELAY, 0),
      perService: latest(BOOLEAN, false),
    } satisfies RowsOf<RateLimitSettings>,
    (object) => either(FALSE, object),
  ),
  (fields, key, _context, given) => {
    if (!fields) return false;
    const limit = fields.limit ?? refuseSetting(`${given.at(-1)!.level.name}.${key}`, "needs a 'limit'");
    // A level that changes neither the limit nor the period goes on sharing an earlier level's permits.
    const periodAt = (end: number): unknown =>
      (lastToSet(given.slice(0, end), 'period')?.value as RateLimitSettings | undefined)?.period ?? USUAL_PERIOD;
    const owner = given.findLast(
      (each, index) => lastToSet([each], 'limit') || periodAt(index + 1) !== periodAt(index),
    );
    return { ...fields, limit, level: owner!.level };
  },
);

function lastToSet(given: readonly Given[], ...fields: string[]): Given | undefined {
  return given.findLast(({ value }) => hasFields(value) && fields.some((name) => value[name] !== undefined));
}

function needing(field: string, object: Check<Record<string, unknown>>): Check<Record<string, unknown>> {
  return parsedBy(object, (value) => {
    if (value[field] === undefined) throw new Error(`it needs '${field}'`);
  });
}

function textOfKey(key: unknown): string {
  return typeof key === 'object' && !Array.isArray(key)
    ? refuseResult(kindOf(key), 'a string or a number')
    : String(key);
}
