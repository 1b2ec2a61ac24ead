import {
  createFeign,
  FeignClient,
  Get,
  OverloadError,
  remote,
  withOptions,
  type FeignOptions,
  type ServiceSettings,
} from 'feign-ts';
import { ManualClock, rejection, seededRandom, testFeign } from '../../../test/support';
import { heard, refused, simulated } from '../../../test/support/fleet';
import { arrivals, callers, countOf, finish, sleep, workers } from '../../../test/support/load';

/** One instance that takes `ms`. `sentAt` has the time of each request. */
function taking(ms: number, settings: ServiceSettings) {
  const setup = simulated(['a'], { circuitBreaker: true, ...settings });
  const sentAt: number[] = [];
  setup.behaviours.a = async () => (sentAt.push(setup.clock.now()), await sleep(setup.clock, ms), 200);
  const burst = (calls: number, client = setup.api) => callers(setup.clock, calls, calls, () => client.get());
  return { ...setup, sentAt, burst };
}

describe('maxConcurrent with maxWait', () => {
  test('queues calls in order, and refuses those that get no place in time', async () => {
    const { api, clock, sentAt, feign } = taking(100, { maxConcurrent: { limit: 2, maxWait: 250 } });
    const outcomes = await finish(
      clock,
      Promise.all(Array.from({ length: 8 }, () => api.get().catch((error) => error))),
    );
    expect(sentAt).toEqual([0, 0, 100, 100, 200, 200]);
    expect(outcomes.slice(0, 6)).toEqual(Array(6).fill('a'));
    expect(outcomes[7]).toMatchObject({
      code: 'FEIGN_OVERLOAD',
      sent: false,
      message:
        '[Api#get] maxConcurrent (2) calls are already running, and no place became free within maxWait (250 ms)',
    });
    expect(feign.snapshot().methods[0]).toMatchObject({ active: 0, circuit: 'closed' });
  });

  test('a call that is aborted in the queue leaves it, and is never sent', async () => {
    const { api, clock, sentAt } = taking(100, { maxConcurrent: { limit: 1, maxWait: 1000 } });
    const controller = new AbortController();
    const calls = [api.get(), rejection(withOptions(api, { signal: controller.signal }).get()), api.get()];
    controller.abort('gone');
    expect(await finish(clock, Promise.all(calls))).toEqual(['a', 'gone', 'a']);
    expect([sentAt, clock.timers.size]).toEqual([[0, 100], 0]);
  });

  test('a call that the circuit refuses gives its place back', async () => {
    const { api } = taking(0, { maxConcurrent: 1, circuitBreaker: { forceOpen: true } });
    await rejection(api.get());
    expect((await rejection(api.get())).code).toBe('FEIGN_CIRCUIT_OPEN');
  });

  test('the wait does not use up a deadline that nobody set', async () => {
    const { burst } = taking(5000, { maxConcurrent: { limit: 1, maxWait: 60_000 } });
    expect(await burst(10)).toEqual(Array(10).fill('a'));
  });

  test('no call is sent with less time than the fastest reply takes', async () => {
    const { burst, sentAt } = taking(100, { maxConcurrent: { limit: 1, maxWait: 1000 }, totalTimeout: 450 });
    expect(countOf(await burst(5000), OverloadError)).toBe(4996);
    expect(sentAt).toEqual([0, 100, 200, 300]);
  });
});

describe('under twice the capacity, with a deadline, successes stay above 80% of it', () => {
  const random = seededRandom();
  const varying = (mean: number) => () => -mean * Math.log(1 - random());
  test.each<[string, ServiceSettings['maxConcurrent'], number, number, number, (() => number)?]>([
    ['in our queue', { limit: 4, maxWait: 5000 }, 4, 100, 500],
    ['in our queue, with varying times', { limit: 4, maxWait: 5000 }, 4, 100, 500, varying(100)],
    ['in the queue of one worker', 'adaptive', 1, 100, 300],
    ['in the queue of 4', 'adaptive', 4, 100, 500],
    ['in the queue of 4, with a tight deadline', 'adaptive', 4, 100, 250],
    ['in the queue of 4, with varying times', 'adaptive', 4, 100, 1000, varying(100)],
    ['in the queue of 2 fast ones', 'adaptive', 2, 20, 100],
    ['in the queue of 50 slow ones', 'adaptive', 50, 1000, 3000],
  ])('%s', async (_title, maxConcurrent, count, time, totalTimeout, timeOf = () => time) => {
    const { api, clock, behaviours, feign } = taking(0, { maxConcurrent, totalTimeout });
    const circuit = heard(feign, 'circuit');
    behaviours.a = workers(clock, count, timeOf);
    const capacity = (1000 * count) / time;
    const outcomes = await arrivals(clock, 2 * capacity, 60_000, api.get);
    expect(countOf(outcomes, 'a') / (60 * capacity)).toBeGreaterThan(0.8);
    expect(circuit).toEqual([]);
  });
});

describe("maxConcurrent: 'adaptive'", () => {
  const ADAPTIVE = { maxConcurrent: 'adaptive' } as const;

  test('lets a burst through to a service that has room', async () => {
    expect(countOf(await taking(50, ADAPTIVE).burst(1000), 'a')).toBe(1000);
  });

  test('refuses nothing to a service with room whose latencies have a long tail', async () => {
    const { api, clock, behaviours } = taking(0, ADAPTIVE);
    const random = seededRandom();
    behaviours.a = async () => (await sleep(clock, random() < 0.1 ? 900 : 20 + 60 * random()), 200);
    expect(countOf(await arrivals(clock, 200, 30_000, api.get), 'a')).toBe(6000);
  });

  test('follows a service that becomes slower for reasons of its own', async () => {
    const { api, clock, behaviours } = taking(20, ADAPTIVE);
    await arrivals(clock, 200, 5000, api.get);
    behaviours.a = async () => (await sleep(clock, 200), 200);
    await arrivals(clock, 200, 10_000, api.get);
    expect(countOf(await arrivals(clock, 200, 5000, api.get), 'a')).toBe(1000);
  });

  test('refuses nothing to a service that becomes slower, and still answers just in time', async () => {
    const { api, clock, behaviours } = taking(100, { ...ADAPTIVE, totalTimeout: 200 });
    await arrivals(clock, 100, 5000, api.post);
    behaviours.a = async () => (await sleep(clock, 160), 200);
    expect(countOf(await arrivals(clock, 100, 10_000, api.post), 'a')).toBe(1000);
  });

  test('keeps the queue at the server short without a deadline, and grows with the service', async () => {
    const { api, clock, behaviours, feign } = taking(0, ADAPTIVE);
    behaviours.a = workers(clock, 10, () => 100);
    const outcomes = await arrivals(clock, 200, 20_000, api.get);
    expect(outcomes.findLast((each) => each !== 'a').message).toMatch(/takes about \d+ calls at a time/);
    expect(feign.snapshot().services.api.instances[0].latency).toBeLessThan(300);
    behaviours.a = workers(clock, 40, () => 100);
    await arrivals(clock, 200, 5000, api.get);
    expect(countOf(await arrivals(clock, 200, 5000, api.get), 'a')).toBe(1000);
  });

  test('keeps the circuit closed when the capacity falls to a quarter of the load', async () => {
    const { api, clock, behaviours, feign } = taking(0, { ...ADAPTIVE, totalTimeout: 300 });
    const circuit = heard(feign, 'circuit');
    behaviours.a = workers(clock, 20, () => 20);
    await arrivals(clock, 800, 2000, api.post);
    behaviours.a = workers(clock, 4, () => 20);
    expect(countOf(await arrivals(clock, 800, 5000, api.post), 'a') / 1000).toBeGreaterThan(0.8);
    expect(circuit).toEqual([]);
  });

  test('still lets the circuit open for a service that hangs', async () => {
    const { api, clock, behaviours } = taking(0, { ...ADAPTIVE, totalTimeout: 300 });
    behaviours.a = () => new Promise(() => {});
    expect((await arrivals(clock, 100, 10_000, api.post)).at(-1).code).toBe('FEIGN_CIRCUIT_OPEN');
  });

  test('keeps the circuit closed for a server that sheds what it cannot take', async () => {
    const { api, clock, behaviours, feign } = taking(0, { ...ADAPTIVE, totalTimeout: 1000 });
    const circuit = heard(feign, 'circuit');
    let busy = 0;
    behaviours.a = async () => (busy >= 10 ? 503 : (busy++, await sleep(clock, 100), busy--, 200));
    expect(countOf(await arrivals(clock, 300, 20_000, api.post), 'a') / 2000).toBeGreaterThan(0.8);
    expect(circuit).toEqual([]);
  });
});

describe("the limit that 'adaptive' finds", () => {
  type Answer = [ms: number, status?: number];
  /** How the service answers the nth call of a burst. A burst fills the limit, unless it says how many calls it has. */
  type Burst = (Answer | ((n: number) => Answer)) & { calls?: number };
  const only = (calls: number, burst: Burst) =>
    Object.assign((n: number) => (typeof burst === 'function' ? burst(n) : burst), { calls });

  /** Gives how many calls of each burst were let through, and of one more. Those that had to wait are aborted. */
  async function limitsUnder(bursts: Burst[], readTimeout = 400) {
    const { api, clock, behaviours } = simulated(['a'], { maxConcurrent: 'adaptive', retry: false, readTimeout });
    const limits: number[] = [];
    for (const burst of [...bursts, QUICK]) {
      let sent = 0;
      behaviours.a = async () => {
        const n = ++sent;
        const [ms, status = 200] = typeof burst === 'function' ? burst(n) : burst;
        return (await sleep(clock, ms), status);
      };
      const controllers = Array.from({ length: burst.calls ?? 40 }, () => new AbortController());
      const calls = controllers.map(({ signal }) =>
        withOptions(api, { signal })
          .get()
          .catch(() => {}),
      );
      await clock.advance(0);
      limits.push(sent);
      for (const controller of controllers.slice(sent)) controller.abort('waiting');
      await clock.advance(1000);
      await Promise.all(calls);
    }
    return limits;
  }

  const QUICK: Burst = [100];
  const SLOW: Answer = [300];
  test.each<[string, Burst[], number[]]>([
    ['doubles while replies stay quick', [QUICK], [32]],
    ['grows by a tenth when they are a little slower', [[150]], [18]],
    ['is cut when they take over twice as long', [SLOW], [4]],
    ['is halved when calls time out', [[500]], [8]],
    ['is halved when half of them get a 504', [(n) => [100, n % 2 ? 504 : 200]], [8]],
    ['is half of the load at which calls timed out', [only(6, [500])], [3]],
    ['falls again at once if the first few calls under it all time out', [[500], only(3, [500])], [3, 1]],
    ['grows to no more than twice the load', [only(10, QUICK), only(10, QUICK)], [10, 20]],
    ['stays as it is under a light load', Array(13).fill(only(1, QUICK)), [...Array(12).fill(1), 16]],
    ['is not cut when single calls become slow', Array(13).fill(only(1, SLOW)), [...Array(12).fill(1), 16]],
    ['stays as it is after quick failures', [[10, 500]], [16]],
    [
      'falls to what was served when the calls beyond that get a 429',
      [(n) => [100, n > 14 ? 429 : 200], QUICK],
      [14, 14],
    ],
    ['is not cut by one 503 at a load that was served before', [only(8, (n) => [100, n === 8 ? 503 : 200])], [16]],
    [
      'comes back when a call succeeds at a higher load than those that got a 503',
      [(n) => (n === 12 || n === 13 ? [10, 503] : [100])],
      [16],
    ],
    ['falls to one when every call gets a 503', [[10, 503]], [1]],
    ['comes back when fewer calls are no faster', Array(12).fill(SLOW), [4, 4, ...Array(8).fill(1), 16, 32]],
  ])('%s', async (_title, bursts, expected) => {
    expect(await limitsUnder([QUICK, QUICK, ...bursts])).toEqual([4, 8, bursts[0].calls ?? 16, ...expected]);
  });

  test.each([
    ['is cut a third time if fewer calls were faster', 250, 1],
    ['comes back after two cuts if they were not', 600, 32],
  ])('%s', async (_title, ms, expected) => {
    const limits = await limitsUnder([QUICK, QUICK, QUICK, [600], [600], [ms], [ms], [ms]], 1000);
    expect(limits).toEqual([4, 8, 16, 32, 9, 3, 3, 3, expected]);
  });

  test('stops growing when replies are slower and close to their timeout', async () => {
    expect(await limitsUnder([QUICK, QUICK, [150], QUICK], 190)).toEqual([4, 8, 16, 16, 16]);
  });
});

describe('rateLimit', () => {
  test('no stretch of time has more than the limit, however the calls fall', async () => {
    const { api, clock, sentAt } = taking(1, { rateLimit: { limit: 5, period: 100, maxWait: 130 } });
    const random = seededRandom();
    const waits: number[] = [];
    for (let call = 0; call < 1000; call++) {
      const startedAt = clock.now();
      api.get().then(
        () => waits.push(clock.now() - 1 - startedAt),
        () => {},
      );
      await clock.advance(Math.floor(30 * random() ** 2));
    }
    await clock.advance(200);
    expect(Math.min(...sentAt.slice(5).map((time, index) => time - sentAt[index]))).toBe(100);
    expect(Math.max(...waits)).toBe(130);
    expect(sentAt.length).toBeGreaterThan((0.95 * clock.now()) / 20);
  });

  test('refuses at once what would wait past maxWait or the deadline, and blames nobody', async () => {
    const { api, burst, clock, feign, stats } = taking(0, {
      rateLimit: { limit: 1, maxWait: 1500 },
      circuitBreaker: { volumeThreshold: 1 },
    });
    await burst(1);
    const tight = await rejection(withOptions(api, { totalTimeout: 500 }).get());
    expect(tight.message).toMatch(/allows no further request for 980 ms, which is past the call's deadline$/);
    const second = api.get();
    expect(await rejection(api.get())).toMatchObject({
      code: 'FEIGN_OVERLOAD',
      sent: false,
      message:
        '[Api#get] rateLimit (1 in 1000 ms) allows no further request for 1980 ms, which is past maxWait (1500 ms)',
    });
    expect(await finish(clock, second)).toBe('a');
    expect([feign.snapshot().methods[0].circuit, stats('a').failures]).toEqual(['closed', 0]);
  });

  test('a call that becomes too late while it waits is refused, and never sent', async () => {
    // Only the first replies show that the 50 ms which the last call would have left are too few.
    const { burst, sentAt } = taking(100, { rateLimit: { limit: 4, maxWait: 5000 }, totalTimeout: 1050 });
    expect((await burst(5))[4]).toMatchObject({
      code: 'FEIGN_OVERLOAD',
      sent: false,
      message: expect.stringContaining('before the call came too close to its deadline'),
    });
    expect(sentAt).toEqual([0, 0, 0, 0]);
  });

  test('an aborted call leaves its permit to the next', async () => {
    const { api, clock, sentAt } = taking(0, { rateLimit: { limit: 1, maxWait: 5000 } });
    const controller = new AbortController();
    const calls = [api.get(), rejection(withOptions(api, { signal: controller.signal }).get()), api.get()];
    await clock.advance(10);
    controller.abort();
    await finish(clock, Promise.all(calls));
    expect([sentAt, clock.timers.size]).toEqual([[0, 1000], 0]);
  });

  test('requests that are held up after their permit do not leave in a bunch', async () => {
    const waitsForToken = async (request: any, next: any) => (
      await sleep(setup.clock, Math.max(0, 500 - setup.clock.now())),
      next(request)
    );
    const setup = taking(0, {
      rateLimit: { limit: 2, period: 100, maxWait: 2000 },
      attemptInterceptors: [waitsForToken],
    });
    await setup.burst(6);
    expect(setup.sentAt).toEqual([500, 500, 600, 600, 700, 700]);
  });

  test('a higher limit frees the calls that wait', async () => {
    const { api, clock, sentAt, feign } = taking(0, { rateLimit: { limit: 1, maxWait: 5000 } });
    const calls = [api.get(), api.get()];
    await clock.advance(10);
    feign.configure({ services: { api: { rateLimit: { limit: 3 } } } });
    await finish(clock, Promise.all([...calls, api.get()]));
    expect(sentAt).toEqual([0, 10, 10]);
  });

  test('a new call does not take the permit of one that waits', async () => {
    const { api, clock } = taking(0, { rateLimit: { limit: 1, maxWait: 1000 } });
    const calls = [api.get(), api.get()];
    await clock.advance(0);
    clock.skip(1000);
    calls.push(api.get());
    const order: number[] = [];
    await finish(clock, Promise.all(calls.map((call, index) => call.then(() => order.push(index)))));
    expect(order).toEqual([0, 1, 2]);
  });

  test('a call waits for its permit if its deadline allows that, or nobody set one', async () => {
    const { api, burst } = taking(0, { rateLimit: { limit: 1, maxWait: 5000 } });
    expect(await burst(2, withOptions(api, { totalTimeout: 1500 }))).toEqual(['a', 'a']);
    const rare = taking(0, {
      readTimeout: 100,
      connectTimeout: 100,
      rateLimit: { limit: 1, period: 5000, maxWait: 5000 },
    });
    expect(await rare.burst(2)).toEqual(['a', 'a']);
  });

  test('a retry needs a permit, and without one the reply stands', async () => {
    const { api, behaviours, feign } = simulated(['a', 'b'], { rateLimit: { limit: 3 } });
    const attempts = heard(feign, 'attempt');
    behaviours.a = behaviours.b = () => 503;
    const errors = [await rejection(api.get()), await rejection(api.get()), await rejection(api.get())];
    expect([errors.map(({ code }) => code), attempts.length]).toEqual([
      ['FEIGN_HTTP', 'FEIGN_HTTP', 'FEIGN_OVERLOAD'],
      3,
    ]);
  });

  test('a request that was never sent keeps its permit', async () => {
    const { api, behaviours } = simulated(['a', 'b'], { rateLimit: { limit: 1 } });
    behaviours.a = refused;
    expect(await api.post()).toBe('b');
  });

  const ONE = { rateLimit: { limit: 1 } };
  test.each<[string, FeignOptions, object, object, string]>([
    ['defaults', { defaults: ONE }, {}, {}, 'x-----'],
    ['defaults, for each service', { defaults: { rateLimit: { limit: 1, perService: true } } }, {}, {}, 'x---x-'],
    ['a service', { services: { s: ONE } }, {}, {}, 'x---xx'],
    ['a client', { clients: { first: ONE } }, {}, {}, 'x-xxxx'],
    ['a method', { clients: { first: { methods: { one: ONE, two: ONE } } } }, {}, {}, 'xxxxxx'],
    ['the decorator of each client', {}, ONE, {}, 'x-x-x-'],
    ['the decorator of each method', {}, {}, ONE, 'xxxxxx'],
    ['defaults, though a client changes the wait', { defaults: ONE }, { rateLimit: { maxWait: 1 } }, {}, 'x-----'],
    [
      'defaults, but for a client that has none',
      { defaults: ONE, clients: { second: { rateLimit: false } } },
      {},
      {},
      'x-xx--',
    ],
  ])('is shared under %s', async (_title, options, forClient, forMethod, expected) => {
    const transport = async () => ({ status: 204, headers: {}, body: Buffer.alloc(0) });
    const feign = testFeign({
      ...options,
      clock: new ManualClock(),
      defaults: { servers: ['a.test:1'], transport, ...options.defaults },
    });
    let passed = '';
    for (const [name, contextId] of [
      ['s', 'first'],
      ['s', 'second'],
      ['t', 'third'],
    ]) {
      @FeignClient({ name, contextId, ...forClient })
      abstract class Client {
        @Get('/', forMethod) one(): Promise<void> {
          return remote();
        }
        @Get('/', forMethod) two(): Promise<void> {
          return remote();
        }
      }
      const { one, two } = feign.client(Client);
      for (const call of [one, two])
        passed += await call().then(
          () => 'x',
          ({ code }) => (code === 'FEIGN_OVERLOAD' ? '-' : code),
        );
    }
    expect(passed).toBe(expected);
  });
});

test.each<[any, string]>([
  [{ maxConcurrent: { maxWait: 1 } }, "defaults.maxConcurrent is not valid: it needs 'limit'"],
  [{ maxConcurrent: 'adaptiv' }, "Did you mean 'adaptive'?"],
  [{ rateLimit: { limit: 0 } }, 'defaults.rateLimit.limit must be a whole number from 1'],
  [{ rateLimit: true }, 'defaults.rateLimit must be false, or an object'],
  [{ circuitBreaker: { probes: 0 } }, 'defaults.circuitBreaker.probes must be a whole number from 1'],
])('%j is refused', (defaults, message) => {
  expect(() => createFeign({ defaults })).toThrow(message);
});

test('a rateLimit needs a limit from some level', () => {
  expect(() => simulated(['a'], { rateLimit: { period: 5 } })).toThrow("services.api.rateLimit needs a 'limit'");
});
