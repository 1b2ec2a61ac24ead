import { ManualClock, reply, serve, testFeign } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { callers, sleep } from '../../../test/support/load';
import { loadLines } from './support';

const linesOf = (module: string, keys: string[], name = 'instances.api') =>
  keys.map((key) => `resilience4j.${module}.${name}.${key}`);

/** `Api` under these lines, on an instance that answers `status` after `ms`. */
function under(lines: string[], status = 200, ms = 0) {
  const { options, warnings } = loadLines(lines);
  const clock = new ManualClock();
  const sentAt: number[] = [];
  const transport = async () => (
    sentAt.push(clock.now()),
    await sleep(clock, ms),
    { status, headers: {}, body: Buffer.alloc(0) }
  );
  const feign = testFeign({
    ...options,
    clock,
    random: () => 0.5,
    defaults: { ...options.defaults, servers: ['a.test:1'], transport },
  });
  const api = feign.client(Api);
  const run = async (total: number, atOnce = 1, call = api.get) => (
    await callers(clock, total, atOnce, () => call()),
    sentAt
  );
  return { api, clock, feign, run, warnings };
}

const USUAL_CIRCUIT = {
  windowCalls: 100,
  volumeThreshold: 100,
  errorThresholdPercentage: 50,
  resetTimeout: 60_000,
  probes: 10,
  slowCallDuration: 60_000,
  slowCallThresholdPercentage: 100,
};

test.each<[string[], object]>([
  [['slidingWindowSize=10'], { windowCalls: 10, volumeThreshold: 10 }],
  [['slidingWindowSize=500'], { windowCalls: 500 }],
  [['minimumNumberOfCalls=5'], { volumeThreshold: 5, probes: 5 }],
  [['slidingWindowType=TIME_BASED'], { windowCalls: undefined, window: 100_000 }],
  [['slowCallRateThreshold=40'], { slowCallThresholdPercentage: 40 }],
  [
    ['slow-call-duration-threshold=2s', 'permitted-number-of-calls-in-half-open-state=3'],
    { slowCallDuration: 2000, probes: 3 },
  ],
  [
    ['ringBufferSizeInClosedState=200', 'ringBufferSizeInHalfOpenState=2'],
    { windowCalls: 200, volumeThreshold: 200, probes: 2 },
  ],
  [['ringBufferSizeInClosedState=20', 'slidingWindowSize=30'], { windowCalls: 30, volumeThreshold: 20 }],
])('circuitbreaker %j', (keys, own) => {
  const { clients, warnings } = loadLines(linesOf('circuitbreaker', keys));
  expect([clients, warnings]).toEqual([{ api: { circuitBreaker: { ...USUAL_CIRCUIT, ...own } } }, []]);
});

test("Resilience4j's defaults displace no key of Hystrix's", () => {
  const { clients, warnings } = loadLines([
    'hystrix.command.api.circuitBreaker.sleepWindowInMilliseconds=7',
    'hystrix.command.api.circuitBreaker.requestVolumeThreshold=30',
    ...linesOf('circuitbreaker', ['failureRateThreshold=50']),
  ]);
  expect([clients.api.circuitBreaker, warnings]).toEqual([
    { ...USUAL_CIRCUIT, resetTimeout: 7, volumeThreshold: 30 },
    [],
  ]);
});

// Real Spring gave these. `x` fails, `.` succeeds, `O` meets an open circuit, and a number is a pause in seconds.
test.each([
  ['minimumNumberOfCalls=5', `${'.'.repeat(20)}${'x'.repeat(20)}O`],
  ['slidingWindowSize=4', 'xxxxO 59 O 2 xxxxx.....O'],
  ['minimumNumberOfCalls=2', 'xxO 61 .. x.O'],
  ['slidingWindowType=TIME_BASED slidingWindowSize=10 minimumNumberOfCalls=3', 'xx 10 xx.O'],
  ['slidingWindowType=TIME_BASED minimumNumberOfCalls=3', 'xx 99 xO'],
])('under %s a circuit goes %s', async (keys, expected) => {
  const clock = new ManualClock();
  const { options } = loadLines(linesOf('circuitbreaker', keys.split(' ')));
  let status = 200;
  const transport = async () => ({ status, headers: {}, body: Buffer.alloc(0) });
  const api = testFeign({ ...options, clock, defaults: { servers: ['a.test:1'], transport } }).client(Api);
  let seen = '';
  for (const step of expected.match(/\d+|./g)!) {
    status = step === 'x' ? 500 : 200;
    if (/[\d ]/.test(step)) seen += (clock.skip(Number(step) * 1000), step);
    else
      seen += await api.get().then(
        () => '.',
        ({ code }) => (code === 'FEIGN_CIRCUIT_OPEN' ? 'O' : 'x'),
      );
  }
  expect(seen).toBe(expected);
});

test('only a circuit builds on the config of its own name', () => {
  const { clients } = loadLines([
    ...linesOf('ratelimiter', ['limitRefreshPeriod=1s']),
    ...linesOf('ratelimiter', ['api.limitForPeriod=1', 'default.limitForPeriod=2'], 'configs'),
  ]);
  expect(clients.api.rateLimit.limit).toBe(2);
});

test('a window of 10 calls alone opens after 10 failures', async () => {
  const server = await serve(reply(500));
  const { options } = loadLines([
    `api.ribbon.listOfServers=${server.address}`,
    ...linesOf('circuitbreaker', ['slidingWindowSize=10'], 'configs.default'),
  ]);
  const api = testFeign(options).client(Api);
  for (let call = 0; call < 40; call++) await api.get().catch(() => {});
  expect(server.requests.length).toBe(10);
});

test.each<[string[], number[]]>([
  [['maxAttempts=1'], [0]],
  [['maxAttempts=4'], [0, 500, 1000, 1500]],
  [['enableExponentialBackoff=true'], [0, 500, 1250]],
  [['waitDuration=3s'], [0, 3000, 6000]],
  [
    ['waitDuration=100', 'enableExponentialBackoff=true'],
    [0, 100, 250],
  ],
  [
    [
      'maxAttempts=4',
      'waitDuration=100',
      'enableExponentialBackoff=true',
      'exponentialBackoffMultiplier=3',
      'exponentialMaxWaitDuration=500',
    ],
    [0, 100, 400, 900],
  ],
  [
    ['waitDuration=100', 'enableRandomizedWait=true', 'randomizedWaitFactor=0.25'],
    [0, 100, 200],
  ],
])('retry %j sends at %j', async (keys, times) => {
  const { run, warnings } = under(linesOf('retry', keys), 500);
  expect([await run(1), warnings]).toEqual([times, []]);
});

test("retry takes the place of the balancer's, and still repeats no POST", async () => {
  const lines = ['spring.cloud.loadbalancer.retry.enabled=false', ...linesOf('retry', ['waitDuration=0'])];
  const posting = under(lines, 503);
  expect([(await under(lines, 503).run(1)).length, (await posting.run(1, 1, posting.api.post)).length]).toEqual([3, 1]);
});

test.each<[string[], number[]]>([
  [
    ['limitForPeriod=2', 'limitRefreshPeriod=1s', 'timeoutDuration=0'],
    [0, 0],
  ],
  [
    ['limitForPeriod=2', 'limitRefreshPeriod=4s'],
    [0, 0, 4000, 4000],
  ],
])('ratelimiter %j sends at %j', async (keys, times) => {
  expect(await under(linesOf('ratelimiter', keys)).run(6, 6)).toEqual(times);
});

test("the default ratelimiter is each service's own", () => {
  const { defaults } = loadLines(
    linesOf('ratelimiter', ['limitForPeriod=2', 'limitRefreshPeriod=1s'], 'configs.default'),
  );
  expect(defaults.rateLimit).toEqual({ limit: 2, period: 1000, maxWait: 5000, perService: true });
});

test.each<[string[], number[]]>([
  [['maxConcurrentCalls=2'], [0, 0]],
  [
    ['maxConcurrentCalls=2', 'maxWaitDuration=150ms'],
    [0, 0, 100, 100],
  ],
])('bulkhead %j sends at %j', async (keys, times) => {
  expect(await under(linesOf('bulkhead', keys), 200, 100).run(6, 6)).toEqual(times);
});

test.each([
  ['retry', 'retryExceptions=java.io.IOException', "'retry.when'"],
  ['retry', 'maxAtempts=2', "Did you mean 'maxAttempts'?"],
])('a file with %s %s still loads, with a warning', (module, key, advice) => {
  const { clients, warnings } = loadLines(linesOf(module, [key]));
  expect([clients, warnings]).toEqual([{}, [expect.stringContaining(advice)]]);
});

test('a limit without a period gets a warning', () => {
  expect(loadLines(linesOf('ratelimiter', ['limitForPeriod=5'])).warnings).toEqual([
    expect.stringContaining('Set limitRefreshPeriod'),
  ]);
});

test('more attempts than the runtime allows become as many as it does', () => {
  expect(loadLines(linesOf('retry', ['maxAttempts=1000'])).clients.api.retry.nextInstance).toBe(100);
});
