import { describeCases, outcomes, type Played } from '../support/spring-keys/cases';
import { block, FEIGN, sent, times, under } from '../support/spring-keys/words';

const AT_A = ['stock', 'price', 'shelf'].flatMap((name) => block(name, 'url=<a>'));
const SWITCHES = 'spring.cloud.circuitbreaker.resilience4j';
const GUARDED = [...AT_A, `${FEIGN}.circuitbreaker.enabled=true`];
const BY_GROUP = `${FEIGN}.circuitbreaker.group.enabled=true`;
const UNLIMITED = [...GUARDED, `${SWITCHES}.disable-time-limiter=true`];
const annotated = (module: string, name: string, ...lines: string[]) => [
  ...AT_A,
  `estate.annotation=${module}`,
  ...under(`resilience4j.${module}.${name}`, ...lines),
];
const timeLimiter = (name: string, time: string) => `resilience4j.timelimiter.${name}.timeout-duration=${time}`;
const circuit = (name: string, ...lines: string[]) => under(`resilience4j.circuitbreaker.${name}`, ...lines);
const held = (played: Played) => `${outcomes(played)}, ${played.mostHeld} at once`;
const INSTANCE_AND_NAMESAKE = {
  title: "a circuit's instance and the config of its name",
  keys: [
    ...annotated('circuitbreaker', 'instances.stock', 'failure-rate-threshold=50'),
    ...circuit('configs.stock', 'sliding-window-size=2'),
  ],
  steps: times(3, 'get 500'),
};
const CONFIG_AND_DEFAULT = {
  title: "a circuit's config and the default one",
  keys: [
    ...UNLIMITED,
    BY_GROUP,
    ...circuit('configs', 'stock.sliding-window-size=2', 'default.minimum-number-of-calls=1'),
  ],
  steps: times(3, 'get 500'),
};

describeCases("Resilience4j's limits and names", [
  {
    title: 'the time limiter of a method, of a group and of the rest',
    keys: [
      ...[...GUARDED, BY_GROUP, timeLimiter('configs.default', '200ms')],
      ...[timeLimiter('instances.StockClientqueryStringString', '20s'), timeLimiter('configs.price', '20s')],
    ],
    steps: ['query after_1200', 'price.get after_1200', 'get after_5000'],
    both: 'ok ok deadline',
  },
  {
    title: 'disable-time-limiter',
    keys: [...UNLIMITED, timeLimiter('configs.default', '200ms')],
    steps: ['get after_500'],
    both: 'ok',
  },
  {
    title: 'disable-time-limiter-map',
    keys: [
      ...GUARDED,
      BY_GROUP,
      timeLimiter('configs.default', '200ms'),
      `${SWITCHES}.disable-time-limiter-map.price=true`,
    ],
    steps: ['price.get after_500', 'get after_5000'],
    both: 'ok deadline',
  },
  {
    title: 'no time limiter key',
    keys: GUARDED,
    steps: ['get after_2500'],
    row: 'default timeouts',
    spring: 'deadline',
    ours: 'ok',
  },
  {
    title: 'a breaker that is switched off',
    keys: [
      ...[...AT_A, `${FEIGN}.circuitbreaker.enabled=false`, timeLimiter('configs.default', '100ms')],
      ...circuit('configs.default', 'sliding-window-size=2'),
    ],
    steps: [...times(3, 'get 500'), 'get after_300'],
    both: '500 500 500 ok',
  },
  {
    title: 'a breaker that is not switched on',
    keys: AT_A,
    steps: times(21, 'get 500'),
    see: (played) => played.outcomes.at(-1),
    row: 'the breaker, and retries',
    spring: '500',
    ours: 'open',
  },
  {
    title: 'a 4xx',
    keys: [...UNLIMITED, ...circuit('configs.default', 'sliding-window-size=2')],
    steps: times(3, 'get 400'),
    row: 'a 4xx',
    spring: '400 400 open',
    ours: '400 400 400',
  },
  {
    title: 'a circuit named as a method, without alphanumeric ids',
    keys: [
      ...[...UNLIMITED, `${FEIGN}.circuitbreaker.alphanumeric-ids.enabled=false`],
      'resilience4j.circuitbreaker.instances[StockClient#get(String)].sliding-window-size=2',
    ],
    steps: [...times(3, 'get 500'), ...times(3, 'query 500')],
    both: '500 500 open 500 500 500',
  },
  {
    title: 'an instance named as a service, with no annotation',
    keys: [...UNLIMITED, ...circuit('instances.stock', 'sliding-window-size=2')],
    steps: times(3, 'get 500'),
    row: "Resilience4j's keys with no annotation",
    spring: '500 500 500',
    ours: '500 500 open',
  },
  {
    title: 'the default rate limiter, with no annotation',
    keys: [
      ...UNLIMITED,
      ...under(
        'resilience4j.ratelimiter.configs.default',
        'limit-for-period=1',
        'limit-refresh-period=1h',
        'timeout-duration=0',
      ),
    ],
    steps: times(2, 'get'),
    row: "Resilience4j's keys with no annotation",
    spring: 'ok ok',
    ours: 'ok refused',
  },
  {
    title: 'two methods of one annotated circuit',
    keys: annotated('circuitbreaker', 'instances.stock', 'sliding-window-size=2'),
    steps: [...times(3, 'get 500'), 'query'],
    row: 'a named circuit or bulkhead',
    spring: '500 500 open open',
    ours: '500 500 open ok',
  },
  {
    title: 'ringBufferSizeInClosedState',
    keys: annotated('circuitbreaker', 'instances.stock', 'ring-buffer-size-in-closed-state=2'),
    steps: times(3, 'get 500'),
    row: "keys that today's OpenFeign ignores",
    spring: '500 500 500',
    ours: '500 500 open',
  },
  { ...INSTANCE_AND_NAMESAKE, only: 3, row: 'what a circuit builds on', spring: '500 500 500', ours: '500 500 open' },
  { ...INSTANCE_AND_NAMESAKE, only: 4, both: '500 500 open' },
  { ...CONFIG_AND_DEFAULT, only: 3, both: '500 open open' },
  {
    ...CONFIG_AND_DEFAULT,
    only: 4,
    row: 'what a circuit builds on',
    spring: '500 500 open',
    ours: '500 open open',
  },
  {
    title: 'a rate limiter builds on the default, and not on the config of its name',
    keys: [
      ...annotated('ratelimiter', 'instances.stock', 'limit-refresh-period=1h', 'timeout-duration=0'),
      ...under('resilience4j.ratelimiter.configs', 'stock.limit-for-period=1', 'default.limit-for-period=2'),
    ],
    steps: times(3, 'get'),
    both: 'ok ok refused',
  },
  {
    title: 'a call that the bulkhead refuses, and the circuit',
    keys: [
      ...[...UNLIMITED, 'resilience4j.bulkhead.instances.StockClientgetString.max-concurrent-calls=1'],
      ...circuit('configs.default', 'sliding-window-size=2'),
    ],
    steps: ['get', times(2, 'get held'), 'get'],
    row: 'a call that a bulkhead refuses',
    spring: 'ok ok refused open',
    ours: 'ok ok refused ok',
  },
  {
    title: 'a full bulkhead',
    keys: annotated('bulkhead', 'instances.stock', 'max-concurrent-calls=2'),
    steps: ['get', times(4, 'get held')],
    see: held,
    both: 'ok ok ok refused refused, 2 at once',
  },
  {
    title: 'a bulkhead with a wait',
    keys: annotated('bulkhead', 'configs.default', 'max-concurrent-calls=2', 'max-wait-duration=1m'),
    steps: ['get', times(3, 'get held')],
    see: held,
    both: 'ok ok ok ok, 2 at once',
  },
  {
    title: "Spring Cloud's own bulkhead for a method",
    keys: [...UNLIMITED, 'resilience4j.bulkhead.instances.StockClientgetString.max-concurrent-calls=1'],
    steps: ['get', times(2, 'get held')],
    see: held,
    both: 'ok ok refused, 1 at once',
  },
  {
    title: 'a rate limit that its methods share',
    keys: annotated(
      'ratelimiter',
      'instances.stock',
      'limit-for-period=2',
      'limit-refresh-period=1h',
      'timeout-duration=0',
    ),
    steps: ['get', 'query', 'get', 'query'],
    see: sent,
    both: 'ok ok refused refused, sent 2',
  },
  {
    title: "the default rate limit is each name's own",
    keys: annotated(
      'ratelimiter',
      'configs.default',
      'limit-for-period=1',
      'limit-refresh-period=1h',
      'timeout-duration=0',
    ),
    steps: ['get', 'price.get', 'get', 'price.get'],
    both: 'ok ok refused refused',
  },
  {
    title: "a rate limiter's default limit",
    keys: annotated('ratelimiter', 'instances.stock', 'limit-refresh-period=1h', 'timeout-duration=0'),
    steps: times(51, 'get'),
    see: (played) => played.outcomes.indexOf('refused'),
    both: 50,
  },
  {
    title: 'a call waits for the next period',
    keys: annotated('ratelimiter', 'instances.stock', 'limit-for-period=1', 'limit-refresh-period=500ms'),
    steps: times(4, 'get'),
    see: (played) => [outcomes(played), played.arrivals[3]!.time - played.arrivals[0]!.time > 450],
    both: ['ok ok ok ok', true],
  },
]);
