import { withOptions, type Interceptor, type ServiceSettings } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { hang, ManualClock, rejection, reply, serve, testFeign, until } from '../../../test/support';
import { Api, fleet } from '../../../test/support/fleet';

const CACHED = { status: 200, headers: { 'content-type': 'text/plain' }, body: Buffer.from('cached') };

describe.each(['interceptors', 'attemptInterceptors'])('a `next` that one of the %s does not wait for', (place) => {
  async function refreshing(settings: ServiceSettings = {}) {
    const outcomes: any[] = [];
    const cache: Interceptor = async (request, next) => {
      next(request).then(
        ({ status }) => outcomes.push(status),
        (error) => outcomes.push(error.code ?? error),
      );
      return CACHED;
    };
    return { outcomes, ...(await fleet([hang, hang], { [place]: [cache], ...settings })) };
  }

  test('may finish after the caller has its answer', async () => {
    const { api, servers, outcomes, clock } = await refreshing();
    servers[0]!.handler = reply(201);
    expect(await api.get()).toBe('cached');
    await until(() => outcomes.length > 0);
    expect([outcomes, clock.timers.size]).toEqual([[201], 0]);
  });

  test.each<[string, unknown, (setup: any, controller: AbortController) => unknown]>([
    ['totalTimeout', 'FEIGN_TIMEOUT', ({ clock }) => clock.advance(1000)],
    ['close(), which does not wait for it', 'FEIGN_CLOSED', ({ feign }) => feign.close()],
    ["the caller's signal", 'left', (_setup, controller) => controller.abort('left')],
  ])('is ended by %s, and is not retried', async (_name, outcome, end) => {
    const setup = await refreshing({ totalTimeout: 1000 });
    const controller = new AbortController();
    await withOptions(setup.api, { signal: controller.signal }).get();
    await until(() => setup.counts()[0] === 1);
    await end(setup, controller);
    await until(() => setup.outcomes.length > 0 && setup.servers[0]!.sockets.size === 0);
    expect([setup.outcomes, setup.counts(), setup.clock.timers.size]).toEqual([[outcome], [1, 0], 0]);
  });

  test.each<[string, string, (setup: any) => unknown]>([
    ['close()', 'FEIGN_CLOSED', ({ feign }) => feign.close()],
    ['the deadline', 'FEIGN_TIMEOUT', ({ clock }) => clock.advance(1000)],
  ])('sends nothing if it is called after %s', async (_name, code, pass) => {
    let later!: () => Promise<unknown>;
    const postponing: Interceptor = async (request, next) => ((later = () => next(request)), CACHED);
    const setup = await fleet([reply(200)], { [place]: [postponing], totalTimeout: 1000 });
    await setup.api.get();
    await pass(setup);
    expect([(await rejection(later())).code, setup.servers[0]!.connections]).toEqual([code, 0]);
  });
});

test("the deadline of a shadow request does not cut the caller's stream", async () => {
  const shadowing: Interceptor = (request, next) => (next(request.withPath('/shadow')).catch(() => {}), next(request));
  let download!: ServerResponse;
  const { feign, clock, servers } = await fleet(
    [({ url }, response) => url === '/file' && (download = response).write('a')],
    {
      interceptors: [shadowing],
      totalTimeout: 100,
    },
  );
  const stream = await feign.restTemplate.getForObject('http://api/file', 'stream');
  await until(() => servers[0]!.requests.length === 2);
  await clock.advance(100);
  await until(() => servers[0]!.sockets.size === 1);
  download.end('b');
  expect(await text(stream)).toBe('ab');
});

describe("an interceptor's own body", () => {
  const giving = (body: any, settings = {}) =>
    fleet([hang], { interceptors: [async () => ({ ...CACHED, body })], ...settings });

  test.each([
    ['bytes', () => Buffer.from('123456')],
    ['a stream', () => Readable.from(['123', '456'])],
  ])('as %s is held to maxResponseSize', async (_name, body) => {
    expect(await (await giving(body(), { maxResponseSize: 6 })).api.get()).toBe('123456');
    expect((await rejection((await giving(body(), { maxResponseSize: 5 })).api.get())).code).toBe('FEIGN_LIMIT');
  });

  test('is freed when the deadline passes as it is collected', async () => {
    const body = new PassThrough();
    const { api, clock } = await giving(body, { totalTimeout: 100 });
    const failing = rejection(api.get());
    await clock.advance(100);
    expect([(await failing).phase, body.destroyed]).toEqual(['total', true]);
  });

  test('reaches a caller who wants a stream as it is, and ends on abort', async () => {
    const body = new PassThrough();
    const { feign } = await giving(body);
    const controller = new AbortController();
    expect(
      await withOptions(feign.restTemplate, { signal: controller.signal }).getForObject('http://api/', 'stream'),
    ).toBe(body);
    controller.abort();
    expect((await rejection(text(body))).name).toBe('AbortError');
  });
});

describe('a slow first look-up', () => {
  async function lookingUp(settings: ServiceSettings) {
    const server = await serve(hang);
    const clock = new ManualClock();
    const discovery = {
      instances: () => new Promise<string[]>((done) => clock.setTimer(() => done([server.address]), 600)),
    };
    const defaults = { connectTimeout: 100, readTimeout: 150, retry: false, ...settings };
    return { server, clock, api: testFeign({ clock, discovery, defaults }).client(Api) };
  }

  test('takes nothing from a deadline that nobody set', async () => {
    const { api, clock, server } = await lookingUp({});
    server.handler = reply(200, {});
    const call = api.get();
    await clock.advance(600);
    expect(await call).toEqual({});
  });

  test('leaves that deadline in force afterwards', async () => {
    const { api, clock } = await lookingUp({ attemptInterceptors: [() => new Promise(() => {})] });
    let error: any;
    void rejection(api.get()).then((reason) => (error = reason));
    await clock.advance(849);
    expect(error).toBeUndefined();
    await clock.advance(1);
    await until(() => error);
    expect(error.phase).toBe('total');
  });

  test('counts against a totalTimeout that was set', async () => {
    const { api, clock } = await lookingUp({ totalTimeout: 250 });
    const failing = rejection(api.get());
    await clock.advance(250);
    expect(await failing).toMatchObject({ phase: 'total', sent: false });
  });
});
