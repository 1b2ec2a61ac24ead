import { Get, Post, withOptions, type ServiceSettings } from 'feign-ts';
import { hang, json, rejection, reply, serve, testFeign, until, type Handler } from '../../../test/support';
import { callOn, declare } from '../../../test/support/endpoint';

const keyOf = ({ headers }: { headers: Record<string, unknown> }) => headers['idempotency-key'];

async function start(handler: Handler, settings: ServiceSettings = {}, mapping = Post()) {
  const server = await serve(handler);
  const servers = ['a', 'b'].map((id) => ({ id, url: server.url }));
  return { server, ...callOn({ servers, idempotencyKey: true, ...settings }, mapping) };
}

test('each of many writes has one key for all its attempts, and is retried', async () => {
  const seen = new Set();
  const { server, call } = await start(
    (request, response) =>
      seen.has(keyOf(request)) ? json(response, keyOf(request)) : (seen.add(keyOf(request)), response.destroy()),
    { ejection: false, circuitBreaker: false },
  );
  const keys = await Promise.all(Array.from({ length: 20 }, () => call()));
  expect([new Set(keys).size, server.requests.length, keys[0]]).toEqual([
    20,
    40,
    expect.stringMatching(/^[\da-f-]{36}$/),
  ]);
});

test('an interceptor that sends again keeps the key, and one that is given stays', async () => {
  const server = await serve(reply(200));
  const interceptors = [async (request: any, next: any) => (await next(request), next(request))];
  const api = testFeign({ defaults: { url: server.url, idempotencyKey: true, interceptors } }).client(declare(Post()));
  await api.call();
  await withOptions(api, { headers: { 'Idempotency-Key': 'own' } }).call();
  const [first, ...rest] = server.requests.map(keyOf);
  expect([typeof first, ...rest]).toEqual(['string', first, 'own', 'own']);
});

test('a read gets none', async () => {
  const { server, call } = await start(reply(200), {}, Get());
  await call();
  expect(keyOf(server.last())).toBeUndefined();
});

test('such a write is never hedged', async () => {
  const { server, call, clock } = await start(
    hang,
    { hedge: { after: 10 }, retry: false, readTimeout: 1000 },
    Post('', { idempotent: true }),
  );
  const failed = rejection(call());
  await until(() => server.requests.length > 0);
  await clock.advance(2000);
  expect([(await failed).attempts, server.requests.length]).toEqual([1, 1]);
});

test('a write that is declared not idempotent, or whose key a view removes, has none and is sent once', async () => {
  const server = await serve(reply(503));
  const feign = testFeign({ defaults: { url: server.url, idempotencyKey: true } });
  await rejection(feign.client(declare(Post('', { idempotent: false }))).call());
  await rejection(withOptions(feign.client(declare(Post())), { headers: { 'idempotency-key': null } }).call());
  expect(server.requests.map(keyOf)).toEqual([undefined, undefined]);
});
