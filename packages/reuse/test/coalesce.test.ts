import { withOptions, type ServiceSettings } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { json, rejection, reply, serve, until } from '../../../test/support';
import { simulated } from '../../../test/support/fleet';
import { finish, sleep } from '../../../test/support/load';
import { counting, PLACES, things } from './support';

describe.each(PLACES)('%s', (_place, placing) => {
  async function holding(settings: ServiceSettings = {}) {
    const held: ServerResponse[] = [];
    const setup = await things((_request, response) => held.push(response), {
      coalesce: true,
      ...placing,
      ...settings,
    });
    const arrived = async (count: number) => (await until(() => held.length >= count), held[count - 1]);
    return { ...setup, held, arrived };
  }

  test('equal GETs share one request, and each gets an object of its own', async () => {
    const { api, arrived, server, feign } = await holding();
    const calls = Promise.all(Array.from({ length: 50 }, () => api.find(1)));
    json(await arrived(1), { id: 1 });
    const results = await calls;
    expect([results[49], new Set(results).size, server.requests.length]).toEqual([{ id: 1 }, 50, 1]);
    expect(feign.snapshot().services.api.instances[0]).toMatchObject({ active: 0, successes: 1 });
  });

  test('other paths, credentials and timeouts do not, nor do writes or later calls', async () => {
    const { api, arrived, held } = await holding();
    const signed = withOptions(
      api,
      placing.attemptInterceptors ? { attributes: { token: 't' } } : { headers: { 'x-key': 't' } },
    );
    const calls = [
      api.find(1),
      api.find(2),
      signed.find(1),
      withOptions(api, { readTimeout: 5 }).find(1),
      api.save(3),
      api.save(3),
    ];
    await arrived(6);
    for (const response of held) json(response, 0);
    await Promise.all(calls);
    const later = api.find(1);
    json(await arrived(7), 7);
    expect(await later).toBe(7);
  });

  test("the first caller's abort and another's deadline fail nobody else", async () => {
    const { api, arrived, clock, server } = await holding();
    const controller = new AbortController();
    const first = rejection(withOptions(api, { signal: controller.signal, totalTimeout: 50 }).find(1));
    const response = await arrived(1);
    const [hurried, patient] = [rejection(withOptions(api, { totalTimeout: 100 }).find(1)), api.find(1)];
    await clock.advance(0);
    controller.abort('gone');
    await clock.advance(100);
    json(response, 'late');
    expect([await first, (await hurried).phase, await patient, server.requests.length]).toEqual([
      'gone',
      'total',
      'late',
      1,
    ]);
  });

  test('writes do not share though coalesce is on, nor do GETs that say no-store', async () => {
    const { api, feign, server } = await things(counting(), { coalesce: true, ...placing });
    const write = () => feign.restTemplate.delete('http://api/x');
    const read = () => withOptions(api, { headers: { 'cache-control': 'no-store' } }).find(1);
    await Promise.all([write(), write(), read(), read()]);
    expect(server.requests).toHaveLength(4);
  });

  test('views with other retry rules do not share', async () => {
    const { api } = await things(counting(), { coalesce: true, ...placing });
    const calls = [() => true, () => false].map((rule) =>
      withOptions(api, { retry: { when: (_outcome, usual) => usual && rule() } }).find(1),
    );
    expect((await Promise.all(calls)).sort()).toEqual([1, 2]);
  });

  test('only the first caller gets the cookies', async () => {
    const { feign, server } = await things(counting({ 'set-cookie': 'a=1' }), { coalesce: true, ...placing });
    const entities = await Promise.all([1, 2].map(() => feign.restTemplate.getForEntity('http://api/x')));
    expect([entities.map(({ headers }) => headers['set-cookie']), server.requests.length]).toEqual([
      [['a=1'], undefined],
      1,
    ]);
  });

  test.each([429, 500])('a %d is shared, though it says no-store', async (status) => {
    const { api, server } = await things(reply(status, '', { 'cache-control': 'no-store' }), {
      coalesce: true,
      ...placing,
    });
    await Promise.all([rejection(api.find(1)), rejection(api.find(1))]);
    expect(server.requests).toHaveLength(1);
  });

  test('views with equal settings share', async () => {
    const { api, arrived, server } = await holding();
    const calls = [100, 200, 300].map((totalTimeout) =>
      withOptions(api, { totalTimeout, retry: { sameInstance: 1 } }).find(1),
    );
    json(await arrived(1), 1);
    expect([await Promise.all(calls), server.requests.length]).toEqual([[1, 1, 1], 1]);
  });

  test.each([{ 'cache-control': 'private, no-store' }, { vary: '*' }])(
    'a reply with %j is for one caller',
    async (headers) => {
      const { api, server } = await things(counting(headers as any), { coalesce: true, ...placing });
      const crowd = () => Promise.all([api.find(1), api.find(1), api.find(1)]);
      expect((await crowd()).sort()).toEqual([1, 2, 3]);
      // The next callers do not wait for each other.
      const held: ServerResponse[] = [];
      server.handler = (_request, response) => held.push(response);
      const calls = crowd();
      await until(() => held.length === 3);
      held.forEach((response, index) => json(response, index));
      expect((await calls).sort()).toEqual([0, 1, 2]);
    },
  );

  test("a shared request knows its callers' deadline, and the latest one decides", async () => {
    const { api, arrived, clock } = await holding();
    const within = (totalTimeout: number) => withOptions(api, { totalTimeout }).find(1);
    const busy = async (count: number) => (await arrived(count)).writeHead(503, { 'retry-after': '2' }).end();
    const hurried = rejection(within(1500));
    await busy(1);
    expect((await hurried).message).toContain('the retry could not finish within totalTimeout');
    const [early, patient] = [rejection(within(1500)), within(5000)];
    await busy(2);
    await until(async () => (await clock.advance(100), clock.now() >= 3000));
    json(await arrived(3), 'late');
    expect([await patient, (await early).name]).toEqual(['late', expect.stringMatching(/Timeout|Http/)]);
  });

  test('the default deadline stops while a shared request waits its turn', async () => {
    const { api, arrived, clock } = await holding({ maxConcurrent: { limit: 1, maxWait: 100_000 }, retry: false });
    const calls = [1, 2, 3, 4].map((id) => api.find(id));
    for (const id of [1, 2, 3, 4]) {
      const response = await arrived(id);
      await clock.advance(9000);
      json(response, id);
    }
    expect(await Promise.all(calls)).toEqual([1, 2, 3, 4]);
  });

  test('a request that hangs takes no later callers, and their reply serves its own too', async () => {
    const { api, arrived, clock, server } = await holding();
    const controller = new AbortController();
    const [first, second] = [rejection(withOptions(api, { signal: controller.signal }).find(1)), api.find(1)];
    await arrived(1);
    controller.abort('gone');
    await clock.advance(0);
    const third = api.find(1);
    json(await arrived(2), 'new');
    expect([await first, await second, await third]).toEqual(['gone', 'new', 'new']);
    await until(() => server.sockets.size === 1);
  });

  test.each([
    [200, { 'cache-control': 'no-store' }],
    [500, {}],
  ])('a later %d with %j does not answer for a request that is slow', async (status, headers) => {
    const { api, arrived, clock } = await holding();
    for (const count of [1, 2]) {
      const quick = api.find(1);
      const response = await arrived(count);
      clock.skip(10);
      json(response, 'quick');
      await quick;
    }
    const slow = api.find(1);
    const held = await arrived(3);
    await clock.advance(101);
    const later = api.find(1).catch(() => {});
    (await arrived(4)).writeHead(status, headers).end();
    await later;
    json(held, 'own');
    expect(await slow).toBe('own');
  });

  test("a later request's cookies do not reach the caller of an earlier one", async () => {
    const { feign, arrived } = await holding();
    const template = feign.restTemplate;
    const controller = new AbortController();
    const first = template.getForEntity('http://api/x');
    const leaving = rejection(withOptions(template, { signal: controller.signal }).getForEntity('http://api/x'));
    await arrived(1);
    controller.abort();
    await leaving;
    const later = template.getForEntity('http://api/x');
    json((await arrived(2)).setHeader('set-cookie', 'a=1'), 1);
    expect([(await first).headers['set-cookie'], (await later).headers['set-cookie']]).toEqual([undefined, ['a=1']]);
  });

  test('an abort by the last caller counts against no instance', async () => {
    const { api, arrived, server, feign } = await holding();
    const controller = new AbortController();
    const call = rejection(withOptions(api, { signal: controller.signal }).find(1));
    await arrived(1);
    controller.abort();
    await call;
    await until(() => server.sockets.size === 0);
    expect(feign.snapshot().services.api.instances[0]).toMatchObject({ active: 0, failures: 0 });
  });

  test('a caller who joined late gets a request of its own after a timeout', async () => {
    const { api, arrived, clock } = await holding({ retry: false });
    const first = rejection(api.find(1));
    await arrived(1);
    await clock.advance(9000);
    const late = api.find(1);
    await clock.advance(1000);
    json(await arrived(2), 'own');
    expect([(await first).phase, await late]).toEqual(['read', 'own']);
  });

  test('no caller returns to the instance on which the shared request failed', async () => {
    const [bad, good] = [await serve(reply(503)), await serve(reply(200, [1]))];
    const { api, feign } = await things(reply(500), {
      coalesce: true,
      ...placing,
      servers: [bad.address, good.address],
      ejection: false,
    });
    let attempts = 0;
    feign.on('attempt', () => attempts++);
    for (let round = 0; round < 6; round++)
      expect(await Promise.all(Array.from({ length: 7 }, () => api.find(1)))).toEqual(Array(7).fill([1]));
    expect([bad.requests.length > 0, attempts]).toEqual([true, bad.requests.length + good.requests.length]);
  });

  test('the request ends when the last caller has left, and a timeout counts once', async () => {
    const { api, arrived, clock, server, feign } = await holding({ totalTimeout: 100 });
    const calls = Promise.all([rejection(api.find(1)), rejection(api.find(1))]);
    await arrived(1);
    await clock.advance(100);
    expect((await calls)[0]).toMatchObject({ phase: 'total', sent: true });
    await until(() => server.sockets.size === 0);
    expect([feign.snapshot().services.api.instances[0], clock.timers.size]).toMatchObject([
      { active: 0, failures: 1 },
      0,
    ]);
  });

  test('a failure is retried once for all, and each gets an error of its own', async () => {
    const { api, arrived, server } = await holding();
    const calls = Promise.all([1, 2, 3].map(() => rejection(api.find(1))));
    (await arrived(1)).destroy();
    (await arrived(2)).destroy();
    const errors = await calls;
    expect([new Set(errors).size, server.requests.length]).toEqual([3, 2]);
    for (const error of errors)
      expect(error).toMatchObject({
        name: 'TransportError',
        attempts: 2,
        message: expect.stringContaining('[Things#find]'),
      });
  });

  test('a GET after a write does not join one from before it', async () => {
    const { api, arrived } = await holding();
    const before = api.find(1);
    const early = await arrived(1);
    const saving = api.save(1);
    json(await arrived(2), {});
    await saving;
    const after = api.find(1);
    json(await arrived(3), 'new');
    json(early, 'old');
    expect([await before, await after]).toEqual(['old', 'new']);
  });

  test('with the cache, a crowd costs one request and then none', async () => {
    const { api, arrived, server } = await holding({ cache: true });
    const crowd = Promise.all([api.find(1), api.find(1)]);
    json((await arrived(1)).setHeader('cache-control', 'max-age=60'), 1);
    expect([await crowd, await api.find(1), server.requests.length]).toEqual([[1, 1], 1, 1]);
  });
});

test.each(PLACES)('%s, a reply that varies by a request id is not shared', async (_place, placing) => {
  const { api } = await things(
    (request, response) => json(response.setHeader('vary', 'X-Request-Id'), request.headers['x-request-id']),
    { coalesce: true, ...placing },
  );
  const calls = ['a', 'b', 'a'].map((id) => withOptions(api, { headers: { 'x-request-id': id } }).find(1));
  expect(await Promise.all(calls)).toEqual([...'aba']);
});

test('a retry does not join a request on the instance that it avoids', async () => {
  const { api, behaviours, clock } = simulated(['a', { id: 'b', priority: 1 }], {
    coalesce: true,
    retry: { delay: () => 50 },
    ...PLACES[1][1],
  });
  behaviours.a = () => 503;
  const retried = api.get();
  await clock.advance(10);
  behaviours.a = async () => (await sleep(clock, 80), 200);
  const [result] = await finish(clock, Promise.all([retried, api.get()]));
  expect(result).toBe('b');
});
