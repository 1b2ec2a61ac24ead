import { bearerAuth, withOptions, type BearerOptions } from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { Readable } from 'node:stream';
import { backend, ManualClock, rejection, reply, until } from '../scopes/support';

const user = new AsyncLocalStorage<string>();

/** The service takes only tokens that start with `new`. */
function setUp(refresh: BearerOptions['refresh']) {
  return backend(
    (request, response) =>
      reply(/ new/.test(request.headers.authorization!) ? 200 : 401, { as: request.headers.authorization })(
        request,
        response,
      ),
    { defaults: { interceptors: [bearerAuth(() => user.getStore(), { refresh })] } },
  );
}

test('is asked once for all calls that had a token, and serves only those', async () => {
  const asked: unknown[] = [];
  const made = await setUp(
    async (stale, request) => (asked.push([stale, request.methodName, user.getStore()]), `new-${stale}`),
  );
  const usual = made.handler;
  const held: (() => unknown)[] = [];
  // Some of the refusals arrive only after the new token has.
  made.handler = (request, response) =>
    made.server.requests.length <= 10 ? held.push(() => usual(request, response)) : usual(request, response);
  const users = Array.from({ length: 40 }, (_, index) => 'ab'[index % 2]!);
  const results = Promise.all(users.map((name) => user.run(name, () => made.items.write())));
  await made.got(70);
  held.forEach((answer) => answer());
  expect(await results).toEqual(users.map((name) => ({ as: `Bearer new-${name}` })));
  expect(asked.sort()).toEqual([
    ['a', 'write', undefined],
    ['b', 'write', undefined],
  ]);
  await user.run('a', () => made.items.read());
  expect(asked).toHaveLength(3);
});

test.each([
  ['still-bad', 2],
  [undefined, 1],
  ['a', 1],
])('with the answer %j, the 401 stays after %i requests', async (token, requests) => {
  const { items, server } = await setUp(() => token);
  expect([(await rejection(user.run('a', () => items.read()))).status, server.requests.length]).toEqual([
    401,
    requests,
  ]);
});

test('its error reaches the calls, and it is asked again later', async () => {
  let count = 0;
  const { items } = await setUp(() => (count++ === 0 ? Promise.reject(new Error('no session')) : 'new'));
  expect((await rejection(user.run('a', () => items.read()))).message).toBe('no session');
  expect(await user.run('a', () => items.read())).toEqual({ as: 'Bearer new' });
});

test("one caller's signal ends only its own wait", async () => {
  let give: ((token: string) => void) | undefined;
  const { items, got } = await setUp(() => new Promise((resolve) => (give = resolve)));
  const stop = new AbortController();
  const [first, second] = user.run('a', () => [
    rejection(withOptions(items, { signal: stop.signal }).read()),
    items.read(),
  ]);
  await got(2);
  await until(() => give);
  stop.abort('enough');
  expect(await first).toBe('enough');
  give!('new');
  expect(await second).toEqual({ as: 'Bearer new' });
});

test("a stream is not sent again, and a call's own token is not replaced", async () => {
  const refresh = jest.fn(() => 'new');
  const { feign, items, server } = await setUp(refresh);
  await rejection(user.run('a', () => withOptions(items, { headers: { authorization: 'Bearer own' } }).read()));
  expect(refresh).not.toHaveBeenCalled();
  const error = await rejection(user.run('a', () => feign.restTemplate.put('http://items/', Readable.from(['a']))));
  expect([error.status, server.requests.length]).toEqual([401, 2]);
});

test('is asked again if it has hung for 10 s', async () => {
  const clock = new ManualClock();
  const answers = [new Promise<string>(() => {}), 'new'];
  const auth = bearerAuth('old', { refresh: () => answers.shift() });
  const { items } = await backend(
    (request, response) => reply(request.headers.authorization === 'Bearer new' ? 200 : 401, {})(request, response),
    { clock, defaults: { interceptors: [auth], totalTimeout: 10_000 } },
  );
  const first = rejection(items.read());
  await until(() => answers.length === 1);
  await clock.advance(10_000);
  expect([(await first).code, await items.read()]).toEqual(['FEIGN_TIMEOUT', {}]);
});
