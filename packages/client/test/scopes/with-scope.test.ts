import { bearerAuth, forwardHeaders, withOptions, withScope, type Interceptor } from 'feign-ts';
import { backend, hang, ManualClock, rejection, reply, until } from './support';

const KINDS: [string, (made: any) => Promise<unknown>][] = [
  ['a declared client', ({ items }) => items.read()],
  ['a write', ({ items }) => items.write()],
  ['RestTemplate', ({ feign }) => feign.restTemplate.getForObject('http://items/')],
  ['fetch', ({ feign }) => feign.fetch('http://items/')],
];

describe.each(KINDS)('%s', (_name, call) => {
  test("is cancelled by its scope's signal", async () => {
    const [made, stop] = [await backend(), new AbortController()];
    const failure = rejection(withScope({ signal: stop.signal }, () => call(made)));
    await made.got(1);
    stop.abort('enough');
    expect(await failure).toBe('enough');
    await until(() => made.open.size === 0);
  });

  test("shares its scope's deadline, and is not sent after it", async () => {
    const clock = new ManualClock();
    const made = await backend(reply(200, {}), { clock });
    const errors = withScope({ totalTimeout: 800 }, async () => {
      await made.items.read();
      await clock.advance(500);
      made.handler = hang;
      return [await rejection(call(made)), await rejection(call(made))];
    });
    await made.got(2);
    await clock.advance(299);
    expect(made.open.size).toBe(1);
    await clock.advance(1);
    expect(await errors).toMatchObject([
      {
        code: 'FEIGN_TIMEOUT',
        phase: 'total',
        sent: true,
        message: expect.stringContaining("its scope's deadline (800 ms)"),
      },
      { code: 'FEIGN_TIMEOUT', sent: false },
    ]);
    expect(made.server.requests).toHaveLength(2);
  });
});

test("the earliest deadline wins, among scopes and the call's own", async () => {
  const clock = new ManualClock();
  const left: number[] = [];
  const look: Interceptor = (request, next) => (left.push(request.remainingTime), next(request));
  const { items } = await backend(reply(200, {}), { clock, defaults: { interceptors: [look], totalTimeout: 5000 } });
  await withScope({ totalTimeout: 800 }, async () => {
    await items.read();
    await clock.advance(700);
    await withScope({ totalTimeout: 500 }, () => items.read());
    await withScope({ totalTimeout: 50 }, () => items.read());
    await withOptions(items, { totalTimeout: 20 }).read();
    await withOptions(items, { totalTimeout: false }).read();
    await withScope(null, () => items.read());
  });
  expect(left).toEqual([800, 100, 50, 20, 100, 5000]);
});

test('a deadline also ends the wait in a queue, for which the default one stops', async () => {
  const clock = new ManualClock();
  const { items, got, server } = await backend(hang, {
    clock,
    defaults: { readTimeout: 100, retry: false, maxConcurrent: { limit: 1, maxWait: 60_000 } },
  });
  withOptions(items, { readTimeout: false })
    .read()
    .catch(() => {});
  await got(1);
  const failure = rejection(withScope({ totalTimeout: 30_000 }, () => items.read()));
  await clock.advance(30_000);
  expect([(await failure).message, server.requests.length]).toEqual([expect.stringContaining("scope's deadline"), 1]);
});

test('attributes add up, inner ones win, and calls at the same time keep their own', async () => {
  const tag: Interceptor = (request, next) => next(request.withHeader('x-tag', JSON.stringify(request.attributes)));
  const { items } = await backend(({ headers }, response) => response.end(headers['x-tag']), {
    defaults: { interceptors: [tag] },
  });
  const tagOf = async (user: number) =>
    withScope({ attributes: { user, a: 1, b: 1 } }, async () => {
      await items.read();
      return withScope({ attributes: { a: 2 } }, () => withOptions(items, { attributes: { b: 3 } }).read());
    });
  const users = Array.from({ length: 50 }, (_, user) => user);
  expect((await Promise.all(users.map(tagOf))).map((text) => JSON.parse(String(text)))).toEqual(
    users.map((user) => ({ user, a: 2, b: 3 })),
  );
});

test('work that leaves its scope goes on, for the same user', async () => {
  const forward = forwardHeaders(['authorization']);
  const { items, server } = await backend(reply(200, {}), {
    defaults: { interceptors: [bearerAuth('service'), forward] },
  });
  await forward.run({ authorization: 'user' }, () =>
    withScope({ signal: AbortSignal.abort(), totalTimeout: 0 }, () => withScope(null, () => items.read())),
  );
  expect(server.last().headers.authorization).toBe('user');
});

test("a caller's scope ends only its own wait for a shared request", async () => {
  const clock = new ManualClock();
  const { items, got, open, server } = await backend(hang, {
    clock,
    defaults: { coalesce: true, propagateDeadline: true, readTimeout: 9000 },
  });
  const [hurried, patient] = [rejection(withScope({ totalTimeout: 50 }, () => items.read())), items.read()];
  await got(1);
  await clock.advance(50);
  expect((await hurried).code).toBe('FEIGN_TIMEOUT');
  [...open][0]!.end('fine');
  expect([String(await patient), server.last().headers['x-request-timeout-ms']]).toEqual(['fine', '9000']);
});

test.each([{ totalTimeout: '5' }, { totalTimeout: NaN }, { signal: {} }, { timeout: 5 }, undefined])(
  '%j is refused',
  (options: any) => {
    expect(() => withScope(options, () => 1)).toThrow(/withScope/);
  },
);
