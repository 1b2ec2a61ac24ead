import { describeCases, outcomes, type Played } from '../support/spring-keys/cases';
import { BALANCER, block, listed, sent, times, under } from '../support/spring-keys/words';

const ABC = listed('stock', 'a', 'b', 'c');
const AT_A = block('stock', 'url=<a>');
const WRITES = 'retry-on-all-operations=true';
const retry = (...lines: string[]) => under(`${BALANCER}.retry`, ...lines);
const resilience4j = (...lines: string[]) => [
  ...AT_A,
  'estate.annotation=retry',
  ...under('resilience4j.retry.instances.stock', ...lines),
];

/** The order of the instances, with the first one called 0. Neither side starts at a fixed one. */
function order(played: Played) {
  const names = played.arrivals.map(({ at }) => at);
  return `${outcomes(played)}: ${names.map((name) => [...new Set(names)].indexOf(name)).join('')}`;
}
/** Whether each pause between two requests was at least this long. A busy machine only makes it longer. */
const pauses =
  (...least: number[]) =>
  ({ arrivals }: Played) =>
    arrivals.slice(1).map(({ time }, index) => time - arrivals[index]!.time >= least[index]! - 10);

describeCases('The keys for retries', [
  {
    title: 'a listed status is repeated once, at the next instance',
    keys: [...ABC, ...retry('retryable-status-codes=500')],
    steps: ['get 500'],
    see: order,
    both: '500: 01',
  },
  {
    title: 'the same instance, and then the next one',
    keys: [...ABC, ...retry('retryable-status-codes=500', 'max-retries-on-same-service-instance=2')],
    steps: ['get 500'],
    see: order,
    both: '500: 000111',
  },
  {
    title: 'a status that is not listed',
    keys: [...ABC, ...retry('retryable-status-codes=500')],
    steps: ['get 502', 'get 500-200'],
    see: sent,
    both: '502 ok, sent 3',
  },
  {
    title: 'no list of statuses',
    keys: ABC,
    steps: ['get 500', 'get 502'],
    see: sent,
    row: 'the breaker, and retries',
    spring: '500 502, sent 2',
    ours: '500 502, sent 3',
  },
  {
    title: 'a dead instance',
    keys: listed('stock', 'dead', 'b'),
    steps: times(2, 'get'),
    see: sent,
    both: 'ok ok, sent 2',
  },
  {
    title: 'retries that are off',
    keys: [...ABC, ...retry('enabled=false', 'retryable-status-codes=500')],
    steps: ['get 500'],
    see: sent,
    both: '500, sent 1',
  },
  {
    title: "a service's own keys, and the global ones for the rest",
    keys: [
      ...[...ABC, ...listed('price', 'a', 'b')],
      ...retry('retryable-status-codes=500'),
      `${BALANCER}.clients.stock.retry.max-retries-on-next-service-instance=2`,
    ],
    steps: ['get 500', 'price.get 500'],
    see: sent,
    both: '500 500, sent 5',
  },
  {
    title: 'a service cannot switch on what is off for all',
    keys: [
      ...ABC,
      ...retry('enabled=false', 'retryable-status-codes=502'),
      `${BALANCER}.clients.stock.retry.enabled=true`,
    ],
    steps: ['get 502'],
    see: sent,
    both: '502, sent 1',
  },
  {
    title: 'backoff',
    keys: [
      ...ABC,
      ...retry('retryable-status-codes=500'),
      ...retry(...under('backoff', 'enabled=true', 'min-backoff=2s', 'max-backoff=2s', 'jitter=0')),
    ],
    steps: ['get 500'],
    see: pauses(2000),
    row: "keys that today's OpenFeign ignores",
    spring: [false],
    ours: [true],
  },
  {
    title: 'a write is not repeated unasked',
    keys: [...ABC, ...retry('retryable-status-codes=500')],
    steps: ['post 500 x', 'post reset x', 'put 500 x'],
    see: sent,
    both: '500 broken 500, sent 3',
  },
  {
    title: 'retry-on-all-operations and a url',
    keys: [...AT_A, ...block('stock', 'read-timeout=1500'), ...retry(WRITES, 'retryable-status-codes=502')],
    steps: ['post reset x', 'post 502 x', 'post 504 x', 'post after_9000 x'],
    see: sent,
    both: 'broken 502 504 timeout, sent 4',
  },
  {
    title: 'retry-on-all-operations and statuses that are not listed',
    keys: [...ABC, ...retry(WRITES)],
    steps: ['post 500 x', 'post 502 x', 'post 504 x'],
    see: sent,
    both: '500 502 504, sent 3',
  },
  {
    title: 'retry-on-all-operations and no reply',
    keys: [...ABC, ...block('stock', 'read-timeout=1000'), ...retry(WRITES)],
    steps: ['post reset x', 'post after_9000 x'],
    see: sent,
    both: 'broken timeout, sent 4',
  },
  {
    title: 'retry-on-all-operations and a listed status',
    keys: [...ABC, ...retry(WRITES, 'retryable-status-codes=500', 'max-retries-on-same-service-instance=1')],
    steps: ['post 500 x'],
    see: order,
    both: '500: 0011',
  },
  {
    title: 'retry-on-all-operations that a service takes back',
    keys: [...ABC, ...retry(WRITES), `${BALANCER}.clients.stock.retry.retry-on-all-operations=false`],
    steps: ['post reset x'],
    see: sent,
    both: 'broken, sent 1',
  },
  {
    title: 'retry-on-all-operations and other exceptions',
    keys: [...ABC, ...retry(WRITES, 'retryable-exceptions=java.net.ConnectException')],
    steps: ['post reset x'],
    see: sent,
    both: 'broken, sent 1',
  },
  {
    title: "Resilience4j's maxAttempts",
    keys: resilience4j('max-attempts=4', 'wait-duration=1ms'),
    steps: ['get 500', 'get 502-200'],
    see: sent,
    both: '500 ok, sent 6',
  },
  {
    title: "Resilience4j's default wait",
    keys: resilience4j('max-attempts=2'),
    steps: ['get 500'],
    see: pauses(500),
    both: [true],
  },
  {
    title: "Resilience4j's default attempts, with a wait that grows",
    keys: resilience4j('wait-duration=200ms', 'enable-exponential-backoff=true', 'exponential-backoff-multiplier=3'),
    steps: ['get 500'],
    see: pauses(200, 600),
    both: [true, true],
  },
  {
    title: "Resilience4j's randomized wait",
    keys: resilience4j('wait-duration=400ms', 'enable-randomized-wait=true', 'randomized-wait-factor=0.25'),
    steps: ['get 500'],
    see: pauses(300, 300),
    both: [true, true],
  },
  {
    title: "Resilience4j's backoff alone",
    keys: resilience4j('enable-exponential-backoff=true'),
    steps: ['get 500'],
    see: sent,
    both: '500, sent 3',
  },
  {
    title: "Resilience4j's retry beside the balancer's",
    keys: [...ABC, ...retry('retryable-status-codes=500'), ...resilience4j('wait-duration=1ms').slice(AT_A.length)],
    steps: ['get 500'],
    see: sent,
    row: "Resilience4j's retry",
    spring: '500, sent 6',
    ours: '500, sent 3',
  },
  {
    title: "Resilience4j's retry of a POST and of a 404",
    keys: resilience4j('wait-duration=1ms'),
    steps: ['post 500 x', 'get 404'],
    see: sent,
    row: "Resilience4j's retry",
    spring: '500 404, sent 6',
    ours: '500 404, sent 2',
  },
]);
