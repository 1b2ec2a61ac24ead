import { TimeoutError, withOptions } from 'feign-ts';
import { getEventListeners } from 'node:events';
import { hang, rejection, reply, until } from '../../../test/support';
import { fleet, simulated } from '../../../test/support/fleet';

test.each([
  ['read', { readTimeout: 100, retry: false }],
  ['total', { totalTimeout: 100 }],
])('the %s timeout fires on time, and closes the request', async (phase, settings) => {
  const { api, servers, clock } = await fleet([hang], settings);
  let settled = false;
  const failing = rejection(api.get()).finally(() => (settled = true));
  await until(() => servers[0]!.requests.length === 1);
  await clock.advance(99);
  expect(settled).toBe(false);
  await clock.advance(1);
  expect(await failing).toMatchObject({
    name: 'TimeoutError',
    code: 'FEIGN_TIMEOUT',
    phase,
    sent: true,
    client: 'Api',
    methodName: 'get',
  });
  await until(() => servers[0]!.sockets.size === 0);
  expect(clock.timers.size).toBe(0);
});

test('the total timeout covers an interceptor that never returns', async () => {
  const { api, clock } = await fleet([hang], { totalTimeout: 100, interceptors: [() => new Promise(() => {})] });
  const failing = rejection(api.get());
  await clock.advance(100);
  expect(await failing).toMatchObject({ phase: 'total', sent: false });
});

test('the total timeout covers a decoder that never returns', async () => {
  const { api, clock } = simulated(['a'], { totalTimeout: 100, decoder: () => new Promise(() => {}) });
  const failing = rejection(api.get());
  await clock.advance(100);
  expect(await failing).toMatchObject({ phase: 'total', sent: true });
});

test('an attempt interceptor that never returns holds no slot after the deadline', async () => {
  const { api, feign, clock } = await fleet([hang], {
    totalTimeout: 100,
    attemptInterceptors: [() => new Promise(() => {})],
  });
  const failing = rejection(api.get());
  await clock.advance(100);
  expect(await failing).toBeInstanceOf(TimeoutError);
  await clock.advance(0);
  const { services, methods } = feign.snapshot();
  expect([services.api!.instances[0]!.active, methods[0]!.active]).toEqual([0, 0]);
});

test("another method's error passes through an interceptor unchanged", async () => {
  const { api, behaviours } = simulated(['a'], {
    interceptors: [async (request, next) => (request.method === 'POST' && (await api.get()), next(request))],
  });
  behaviours.a = () => 503;
  expect(await rejection(api.post())).toMatchObject({ methodName: 'get', attempts: 2 });
});

test('withOptions sets timeouts and retries for its calls alone', async () => {
  const { api, clock, counts } = await fleet([hang], { retry: false });
  const failing = rejection(withOptions(api, { readTimeout: 50, retry: { nextInstance: 1 } }).get());
  for (const attempts of [1, 2]) {
    await until(() => counts()[0] === attempts);
    await clock.advance(50);
  }
  expect((await failing).message).toContain('readTimeout (50 ms)');
});

describe('a signal', () => {
  test('rejects with its reason, cancels the request, and is no failure', async () => {
    const { api, feign, servers } = await fleet([hang], { circuitBreaker: { volumeThreshold: 1 } });
    const controller = new AbortController();
    const failing = rejection(withOptions(api, { signal: controller.signal }).get());
    await until(() => servers[0]!.requests.length === 1);
    const reason = new TimeoutError('of an outer call', { phase: 'total' });
    controller.abort(reason);
    expect(await failing).toBe(reason);
    await until(() => servers[0]!.sockets.size === 0);
    expect(servers[0]!.requests).toHaveLength(1);
    expect(feign.snapshot()).toMatchObject({
      services: { api: { instances: [{ failures: 0 }] } },
      methods: [{ circuit: 'closed' }, {}, {}],
    });
  });

  test('that aborts while the reply is decoded still rejects the call', async () => {
    const controller = new AbortController();
    const { api } = simulated(['a'], { decoder: () => (controller.abort('stop'), 'decoded') });
    expect(await rejection(withOptions(api, { signal: controller.signal }).get())).toBe('stop');
  });

  test('that has already aborted sends nothing', async () => {
    const { api, servers } = await fleet([hang]);
    expect(await rejection(withOptions(api, { signal: AbortSignal.abort('stop') }).get())).toBe('stop');
    expect(servers[0]!.connections).toBe(0);
  });

  test('shared by many calls gets one listener, and keeps none', async () => {
    const { api } = await fleet([reply(200)]);
    const { signal } = new AbortController();
    const calls = Array.from({ length: 20 }, () => withOptions(api, { signal }).get());
    expect(getEventListeners(signal, 'abort')).toHaveLength(1);
    await Promise.all(calls);
    expect(getEventListeners(signal, 'abort')).toHaveLength(0);
  });
});
