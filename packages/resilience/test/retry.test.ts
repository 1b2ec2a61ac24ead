import { HttpError, withOptions } from 'feign-ts';
import { Readable } from 'node:stream';
import { deadAddress, hang, rejection, reply, serve, testFeign, until, type Handler } from '../../../test/support';
import { Api, fleet, heard, refused, simulated } from '../../../test/support/fleet';
import { callers, finish, sleep } from '../../../test/support/load';

const ok = reply(200, 'ok');
const busy = reply(503);
const reset: Handler = (_request, response) => response.destroy();

test("attempts go in Ribbon's order, and never number more than (same + 1) x (next + 1)", async () => {
  const { api, feign, servers } = await fleet([busy, busy, busy], { retry: { sameInstance: 1, nextInstance: 1 } });
  const attempts = heard(feign, 'attempt');
  const retries = heard(feign, 'retry');
  expect(await rejection(api.get())).toBeInstanceOf(HttpError);
  const ids = attempts.map(({ instance }) => instance.id);
  expect(ids).toEqual([servers[0]!.address, servers[0]!.address, ids[2], ids[2]]);
  expect(ids[2]).not.toBe(ids[0]);
  expect(retries.map(({ kind, attempt, status }) => `${attempt} ${kind} ${status}`)).toEqual([
    '2 same-instance 503',
    '3 next-instance 503',
    '4 same-instance 503',
  ]);
});

test('a retry takes an untried instance, and a tried one only when none is left', async () => {
  const { api, counts } = await fleet([busy, busy, busy], { rule: 'random', retry: { nextInstance: 3 } });
  await rejection(api.get());
  expect(counts().sort()).toEqual([1, 1, 2]);
});

test.each([
  [500, 1],
  [404, 1],
  [429, 1],
  [502, 2],
  [504, 2],
])('a %d gets %d attempt(s)', async (status, attempts) => {
  const { api, counts } = await fleet([reply(status)]);
  await rejection(api.get());
  expect(counts()).toEqual([attempts]);
});

test('an accepted status is not retried', async () => {
  const { api, counts } = await fleet([reply(503, { status: 'DOWN' })], { acceptStatus: [503] });
  expect(await api.get()).toEqual({ status: 'DOWN' });
  expect(counts()).toEqual([1]);
});

describe('a request that may have arrived', () => {
  test.each([
    ['503', busy],
    ['reset', reset],
  ])('is not repeated as a POST after a %s', async (_title, handler) => {
    const { api, counts } = await fleet([handler, ok]);
    expect((await rejection(api.post({}))).sent).toBe(true);
    expect(counts()).toEqual([1, 0]);
  });

  test('is sent once as a POST whose reply times out', async () => {
    const { api, counts, clock } = await fleet([hang, ok]);
    const failing = rejection(api.post({}));
    await until(() => counts()[0] === 1);
    await clock.advance(10_000);
    expect(await failing).toMatchObject({ phase: 'read', sent: true });
    expect(counts()).toEqual([1, 0]);
  });

  test('is repeated as a GET, if declared idempotent, or under allMethods', async () => {
    for (const call of [
      (api: Api) => api.get(),
      (api: Api) => api.safePost({}),
      (api: Api) => withOptions(api, { retry: { allMethods: true } }).post({}),
    ]) {
      const { api, counts } = await fleet([reset, ok]);
      await call(api);
      expect(counts()).toEqual([1, 1]);
    }
  });

  test('is not repeated under limits for allMethods if its body is a stream, or it was redirected', async () => {
    const retry = { allMethods: { attempts: 2, statuses: [503] } };
    const streamed = await fleet([busy, ok], { retry });
    expect((await rejection(streamed.api.post(Readable.from(['once'])))).status).toBe(503);
    const done: Handler = (request, response) =>
      (request.method === 'POST' ? reply(303, '', { location: '/result' }) : busy)(request, response);
    const redirected = await fleet([done, ok], { retry });
    expect((await rejection(redirected.api.post({}))).status).toBe(503);
    expect([streamed.counts(), redirected.counts()]).toEqual([
      [1, 0],
      [2, 0],
    ]);
  });

  test('is not repeated with a stream for its body', async () => {
    const { api, counts } = await fleet([busy, ok]);
    expect((await rejection(api.safePost(Readable.from(['once'])))).status).toBe(503);
    expect(counts()).toEqual([1, 0]);
  });
});

describe('a request that was never sent', () => {
  async function behindTwoDead(retry = {}) {
    const live = await serve(ok);
    const servers = [await deadAddress(), await deadAddress(), live.address];
    const rule = { choose: (instances: readonly any[]) => instances[0] };
    return { live, api: testFeign({ services: { api: { servers, rule, retry } } }).client(Api) };
  }

  test('moves on through the instances whatever its method, even with no budget', async () => {
    const { api, live } = await behindTwoDead({ budget: { ratio: 0, minPerSecond: 0 } });
    await api.post({ a: 1 });
    expect(live.requests.map(({ body }) => String(body))).toEqual(['{"a":1}']);
  });

  test('moves on with a stream for its body, unless some of that was read', async () => {
    const { api, live } = await behindTwoDead();
    await api.post(Readable.from(['whole']));
    expect(String(live.last().body)).toBe('whole');
    const reading = simulated(['a', 'b']);
    reading.behaviours.a = async ({ body }) => (await (body as Readable)[Symbol.asyncIterator]().next(), refused());
    const error = await rejection(reading.api.post(Readable.from(['first', 'second'])));
    expect(error).toMatchObject({ code: 'FEIGN_TRANSPORT', attempts: 1 });
  });

  test('is tried again on the only instance, even with no budget', async () => {
    const { api, behaviours } = simulated(['a'], { retry: { budget: { ratio: 0, minPerSecond: 0 } } });
    behaviours.a = () => (delete behaviours.a, refused());
    expect(await api.post()).toBe('a');
  });

  test('does not use up nextInstance', async () => {
    const { api, live } = await behindTwoDead();
    live.handler = (request, response) => (live.requests.length === 1 ? busy : ok)(request, response);
    await api.get();
    expect(live.requests).toHaveLength(2);
  });

  test('stays where it is with nextInstance 0', async () => {
    const { api } = await behindTwoDead({ nextInstance: 0 });
    expect(await rejection(api.post())).toMatchObject({
      code: 'FEIGN_TRANSPORT',
      sent: false,
      cause: { code: 'ECONNREFUSED' },
    });
  });

  test('has sent: true if an earlier attempt arrived', async () => {
    const { api, behaviours } = simulated(['a', 'b']);
    let calls = 0;
    behaviours.a = () => (calls++ === 0 ? 503 : refused());
    behaviours.b = refused;
    expect(await rejection(api.get())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
  });
});

describe('waits', () => {
  test('backoff grows to its cap, with jitter', async () => {
    const retry = { nextInstance: 4, backoff: { initial: 100, max: 500 } };
    const { api, feign, behaviours, clock } = simulated(['a'], { retry }, { random: () => 0.5 });
    behaviours.a = () => 503;
    const [retries, attempts] = [heard(feign, 'retry'), heard(feign, 'attempt')];
    const failing = rejection(api.get());
    await clock.advance(74);
    expect(attempts).toHaveLength(1);
    await clock.advance(1000);
    await failing;
    expect(retries.map(({ delay }) => delay)).toEqual([75, 150, 300, 375]);
  });

  test('a wait ends on abort', async () => {
    const { api, behaviours, clock } = simulated(['a'], { retry: { backoff: true } });
    behaviours.a = () => 503;
    const controller = new AbortController();
    const failing = rejection(withOptions(api, { signal: controller.signal }).get());
    await clock.advance(1);
    controller.abort('enough');
    expect(await failing).toBe('enough');
    await clock.advance(0);
    expect(clock.timers.size).toBe(0);
  });

  test.each([
    [{ 'retry-after': '3' }],
    [{ 'retry-after': 'Thu, 01 Jan 2026 00:00:03 GMT', date: 'Thu, 01 Jan 2026 00:00:00 GMT' }],
  ])('%j is honoured', async (headers) => {
    const { api, feign, servers, clock, counts } = await fleet([reply(503, '', headers)]);
    const retries = heard(feign, 'retry');
    const call = api.get();
    await until(() => retries.length === 1);
    expect([retries[0].delay, counts()]).toEqual([3000, [1]]);
    servers[0]!.handler = ok;
    await clock.advance(3000);
    expect(String(await call)).toBe('ok');
  });

  test('a Retry-After past the deadline gives the reply at once', async () => {
    const { api, counts } = await fleet([reply(503, '', { 'retry-after': '60' })]);
    expect((await rejection(api.get())).status).toBe(503);
    expect(counts()).toEqual([1]);
  });

  test.each([
    [60, [60_000]],
    [61, []],
  ])('a call without a deadline that is asked to wait %d s waits %j ms', async (seconds, delays) => {
    const { api, feign, clock, servers } = await fleet([reply(503, '', { 'retry-after': String(seconds) })], {
      totalTimeout: false,
    });
    const [retries, attempts] = [heard(feign, 'retry'), heard(feign, 'attempt')];
    const call = api.get().catch(() => {});
    await until(() => attempts.length);
    servers[0]!.handler = ok;
    await clock.advance(61_000);
    await call;
    expect(retries.map(({ delay }) => delay)).toEqual(delays);
  });

  test('a retry on the same instance waits for its Retry-After, though others are untried', async () => {
    const { api, feign, clock, servers } = await fleet([reply(503, '', { 'retry-after': '2' }), ok], {
      retry: { sameInstance: 1 },
    });
    const retries = heard(feign, 'retry');
    const call = api.get();
    await until(() => retries.length === 1);
    expect(retries).toMatchObject([{ kind: 'same-instance', delay: 2000 }]);
    servers[0]!.handler = ok;
    await clock.advance(2000);
    await call;
  });

  test("one instance's Retry-After does not delay another, unless it came with a 429", async () => {
    for (const [status, delay] of [
      [503, 0],
      [429, 2000],
    ] as const) {
      const { api, feign, clock } = await fleet([reply(status, '', { 'retry-after': '2' }), ok], {
        retry: { statuses: [429, 503] },
      });
      const retries = heard(feign, 'retry');
      const call = api.get();
      await until(() => retries.length === 1);
      expect(retries[0].delay).toBe(delay);
      if (delay > 0) await clock.advance(delay);
      await call;
    }
  });
});

test('the budget allows its reserve and a fifth of the calls, and refills as its window passes', async () => {
  const { api, feign, behaviours, clock } = simulated(['a']);
  behaviours.a = () => 503;
  const retries = heard(feign, 'retry');
  for (let call = 0; call < 1000; call++) await rejection(api.get());
  expect(retries).toHaveLength(100 + 200);
  await clock.advance(10_000);
  await rejection(api.get());
  expect(retries).toHaveLength(301);
});

test('a pooled connection that the server has closed costs no budget', async () => {
  const { api, servers } = await fleet([ok], { retry: { budget: { ratio: 0, minPerSecond: 0 } } });
  const server = servers[0]!;
  await api.get();
  server.handler = (request, response) => (server.requests.length === 2 ? reset : ok)(request, response);
  expect([String(await api.get()), server.requests.length]).toEqual(['ok', 3]);
});

describe('a hedge', () => {
  test('goes to another instance after its delay; the first success wins and the other is cancelled', async () => {
    const { api, feign, servers, clock, counts } = await fleet([hang, ok], { hedge: { after: 50 } });
    const retries = heard(feign, 'retry');
    const call = api.get();
    await until(() => counts()[0] === 1);
    await clock.advance(49);
    expect(retries).toEqual([]);
    await clock.advance(1);
    expect(String(await call)).toBe('ok');
    expect(retries).toMatchObject([{ kind: 'hedge', attempt: 2 }]);
    await until(() => servers[0]!.sockets.size === 0);
    expect(feign.snapshot().services.api!.instances[0]).toMatchObject({ active: 0, failures: 0 });
  });

  test('that fails leaves the first attempt to answer', async () => {
    const { api, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 50 } });
    behaviours.a = () => new Promise((resolve) => clock.setTimer(() => resolve(200), 80));
    behaviours.b = () => 500;
    const call = api.get();
    await clock.advance(80);
    expect(await call).toBe('a');
  });

  test.each([
    ['for a POST', ['a', 'b'], {}, 'post'],
    ['with one instance', ['a'], {}, 'get'],
    ['with no budget', ['a', 'b'], { retry: { budget: { ratio: 0, minPerSecond: 0 } } }, 'get'],
  ] as const)('is not sent %s', async (_title, ids, settings, method) => {
    const { api, feign, behaviours, clock } = simulated([...ids], { hedge: { after: 50 }, ...settings });
    const retries = heard(feign, 'retry');
    behaviours.a = () => new Promise((resolve) => clock.setTimer(() => resolve(200), 80));
    const call = api[method]();
    await clock.advance(80);
    expect([await call, retries]).toEqual(['a', []]);
  });

  test('that also fails is followed by one retry, on a third instance and with no hedge', async () => {
    const rule = { choose: (instances: readonly any[]) => instances[0] };
    const { api, feign, behaviours, clock } = simulated([...'abcd'], { hedge: { after: 50 }, rule });
    const retries = heard(feign, 'retry');
    for (const id of 'abc') behaviours[id] = async () => (await sleep(clock, 80), id === 'c' ? 200 : 503);
    expect(await finish(clock, api.get())).toBe('c');
    expect(retries.map(({ kind }) => kind)).toEqual(['hedge', 'next-instance']);
  });

  test('that the rate limit refuses leaves the first attempt to answer', async () => {
    const { api, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 50 }, rateLimit: { limit: 1 } });
    behaviours.a = async () => (await sleep(clock, 80), 200);
    expect(await finish(clock, api.get())).toBe('a');
  });

  test('is not sent with less time than the fastest reply takes', async () => {
    const { api, feign, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 120 }, totalTimeout: 200 });
    const retries = heard(feign, 'retry');
    for (const ms of [100, 100, 150]) {
      behaviours.a = behaviours.b = async () => (await sleep(clock, ms), 200);
      await finish(clock, api.get());
    }
    expect(retries).toEqual([]);
  });

  test('is paid for by earlier calls, also where retries are off', async () => {
    const { api, feign, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 50 }, retry: false });
    const retries = heard(feign, 'retry');
    behaviours.a = behaviours.b = async () => (await sleep(clock, 80), 200);
    await callers(clock, 150, 150, () => api.get());
    expect(retries).toHaveLength(100 + 30);
  });

  test('at a quantile does not learn from quick failures', async () => {
    const { api, feign, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 'p90' }, ejection: false });
    const retries = heard(feign, 'retry');
    behaviours.a = behaviours.b = () => 500;
    for (let call = 0; call < 20; call++) await rejection(api.get());
    behaviours.a = behaviours.b = async () => (await sleep(clock, 80), 200);
    await finish(clock, api.get());
    expect(retries).toEqual([]);
  });

  test('at a quantile waits for figures, then backs up only the slow calls', async () => {
    const { api, feign, behaviours, clock } = simulated(['a', 'b'], { hedge: { after: 'p90' } });
    const retries = heard(feign, 'retry');
    const callTaking = async (time: number) => {
      behaviours.a = behaviours.b = () => new Promise((resolve) => clock.setTimer(() => resolve(200), time));
      await Promise.all([api.get(), clock.advance(time)]);
    };
    for (let time = 1; time <= 20; time++) await callTaking(10 * time);
    await callTaking(179);
    expect(retries).toHaveLength(0);
    await callTaking(181);
    expect(retries).toHaveLength(1);
  });
});
