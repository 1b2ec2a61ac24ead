// What services tell each other of deadlines and retries, and who is blamed when time runs out.
import { withOptions, withScope, type Settings } from 'feign-ts';
import { Readable } from 'node:stream';
import { backend, hang, Items, ManualClock, middle, rejection, reply, serve, testFeign, until, visit } from './support';

const TIMEOUT = 'x-request-timeout-ms';
const EXHAUSTED = 'x-retries-exhausted';
const TRUSTING = { trustCallers: true };
const AT_ONCE: Settings = { retry: { backoff: false }, circuitBreaker: false };

describe('propagateDeadline', () => {
  test('sends the time for which each attempt is awaited', async () => {
    const clock = new ManualClock();
    const defaults = { ...AT_ONCE, propagateDeadline: true, readTimeout: 1000 };
    const { items, server, feign } = await backend(
      (_request, response) => (clock.skip(300), response.writeHead(503).end()),
      { clock, defaults },
    );
    await rejection(withScope({ totalTimeout: 1200 }, () => items.read()));
    // An upload may take any time, unless a deadline was written.
    const upload = (template: any) => rejection(template.put('http://items/', Readable.from(['a'])));
    await upload(feign.restTemplate);
    await upload(withOptions(feign.restTemplate, { totalTimeout: 5000 }));
    expect(server.requests.map(({ headers }) => headers[TIMEOUT])).toEqual(['1000', '900', undefined, '5000']);
  });

  test('is off by default, and no part of a key in the cache', async () => {
    const usual = await backend(reply(200, {}));
    await withScope({ totalTimeout: 5000 }, () => usual.items.read());
    expect(usual.server.last().headers[TIMEOUT]).toBeUndefined();
    const cached = await backend(reply(200, {}, { 'cache-control': 'max-age=60' }), {
      defaults: { cache: true, propagateDeadline: true },
    });
    for (const totalTimeout of [5000, 6000]) await withScope({ totalTimeout }, () => cached.items.read());
    expect(cached.server.requests).toHaveLength(1);
  });
});

describe("a caller's deadline", () => {
  async function passedOn(headers: Record<string, string>, options = TRUSTING) {
    const { items, server } = await backend(reply(200, {}), {
      clock: new ManualClock(),
      defaults: { propagateDeadline: true, readTimeout: 9000 },
    });
    const { status } = await fetch((await middle(() => items.read(), options)).url, { headers });
    return status === 200 ? Number(server.last().headers[TIMEOUT]) : [status, server.requests.length];
  }

  test.each<[Record<string, string>, unknown]>([
    [{ [TIMEOUT]: '500' }, 450],
    [{ 'x-envoy-expected-rq-timeout-ms': '3000' }, 2900],
    [{ 'x-envoy-expected-rq-timeout-ms': '0' }, 9000],
    [{ 'x-envoy-expected-rq-timeout-ms': '3000', [TIMEOUT]: '500' }, 450],
    [{ [TIMEOUT]: '0' }, [504, 0]],
    ...['-5', '1.5', '1e3', '5s', '', '5, 6', '0x10', '86400001', '9'.repeat(400)].map((text): any => [
      { [TIMEOUT]: text },
      9000,
    ]),
  ])('of %j gives %j', async (headers, outcome) => expect(await passedOn(headers)).toEqual(outcome));

  test('is not read without trustCallers', async () =>
    expect(await passedOn({ [TIMEOUT]: '0' }, { trustCallers: false })).toBe(9000));

  test('no longer holds once the reply has begun', async () => {
    const { items } = await backend(reply(200, {}));
    const { url, outcomes } = await middle(async (_request, response) => (response.write(' '), items.read()), TRUSTING);
    await (await fetch(url, { headers: { [TIMEOUT]: '0' } })).text();
    expect(outcomes).toEqual([{}]);
  });
});

describe('retries in a chain', () => {
  async function chain(last: Parameters<typeof serve>[0], options = TRUSTING, defaults = AT_ONCE) {
    const end = await serve(last);
    const clientOf = (address: string) =>
      testFeign({ defaults, services: { items: { servers: [address] } } }).client(Items) as any;
    let address = end.address;
    for (let hop = 0; hop < 3; hop++) {
      const items = clientOf(address);
      ({ address } = await middle(() => items.read(), options));
    }
    return { end, first: clientOf(address) };
  }

  test.each([
    [503, TRUSTING, 2],
    [500, TRUSTING, 2],
    [503, { trustCallers: false }, 16],
  ])('a last hop that answers %i, under %j, gets %i attempts', async (status, options, attempts) => {
    const { end, first } = await chain(reply(status), options);
    const error = await rejection(first.read());
    expect([end.requests.length, error.headers[EXHAUSTED]]).toEqual([attempts, options.trustCallers ? '1' : undefined]);
  });

  test('a fault that a retry can mend is mended', async () => {
    let count = 0;
    const { first } = await chain((_request, response) => response.writeHead(count++ % 2 ? 200 : 503).end());
    await expect(first.read()).resolves.toBeDefined();
  });

  test.each<[string, (made: any) => Promise<unknown>, Settings, string | null]>([
    ['its retries are used up', ({ items }) => items.read(), AT_ONCE, '1'],
    ['its budget is spent', ({ items }) => items.read(), { retry: { budget: { ratio: 0, minPerSecond: 0 } } }, '1'],
    ['its time has run out', (made) => ((made.handler = hang), made.items.read()), { totalTimeout: 200 }, '1'],
    ['fetch has its last reply', async ({ feign }) => Promise.reject(await feign.fetch('http://items/')), AT_ONCE, '1'],
    ['it was never sent', ({ items }) => items.read(), { circuitBreaker: { forceOpen: true } }, null],
    ['it may not be retried here', ({ items }) => items.read(), { retry: false }, null],
    [
      'a fallback has answered',
      async ({ feign }) => Promise.reject(await feign.restTemplate.withFallback(() => 1).getForObject('http://items/')),
      AT_ONCE,
      null,
    ],
  ])('where %s, a 5xx reply has the header: %#', async (_name, call, defaults, header) => {
    const made = await backend(reply(503), { defaults });
    const { status, headers } = await fetch((await middle(() => call(made), TRUSTING)).url);
    expect([status >= 500, headers.get(EXHAUSTED)]).toEqual([true, header]);
  });

  test('a reply below 500 never has the header', async () => {
    const { items } = await backend(reply(503), { defaults: AT_ONCE });
    expect((await fetch((await middle(() => rejection(items.read()), TRUSTING)).url)).headers.has(EXHAUSTED)).toBe(
      false,
    );
  });

  test('a client in no scope obeys the header, also against its own rule', async () => {
    const { items, server } = await backend(reply(503, '', { [EXHAUSTED]: '1' }), {
      defaults: { retry: { when: () => true } },
    });
    expect([(await rejection(items.read())).status, server.requests.length]).toEqual([503, 1]);
  });
});

describe('blame', () => {
  /** The service has answered in 50 ms so far. */
  async function setUp(defaults: Settings = {}) {
    const clock = new ManualClock();
    const made = await backend((_request, response) => (clock.skip(50), response.end()), {
      clock,
      defaults: { retry: false, ...defaults },
    });
    const blamed = new Set<string>();
    made.feign.on('circuit', () => blamed.add('circuit'));
    made.feign.on('ejection', () => blamed.add('instance'));
    for (let count = 0; count < 5; count++) await made.items.read();
    made.handler = hang;
    /** Makes calls that each take `time`, until something is blamed for good. */
    async function repeat(start: () => unknown, time: number, end?: (started: any) => unknown) {
      for (let count = 0; count < 25 && !blamed.has('circuit'); count++) {
        const [sent, started] = [made.server.requests.length, start()];
        await made.got(sent + 1);
        await clock.advance(time);
        end?.(started);
        await until(() => made.open.size === 0);
        await clock.advance(0);
      }
      return [...blamed].sort();
    }
    return Object.assign(made, { clock, repeat, front: await middle(() => made.items.read(), TRUSTING) });
  }

  test.each<[number, Settings, string[]]>([
    [120, {}, []],
    [120, { coalesce: true }, []],
    [120, { maxConcurrent: 'adaptive' }, []],
    [400, {}, ['circuit', 'instance']],
  ])("for a caller's deadline of %i ms under %j goes to %j", async (time, settings, blamed) => {
    const { repeat, front } = await setUp(settings);
    expect(await repeat(() => visit(front.url, { [TIMEOUT]: time }), time)).toEqual(blamed);
  });

  test.each([
    ['/reports/7', []],
    ['/items/7', ['circuit', 'instance']],
  ])("for fetch's path %s goes by that path's own time", async (path, blamed) => {
    const made = await setUp();
    const front = await middle(({ url }) => made.feign.fetch(`http://items${url}`), TRUSTING);
    made.handler = reply(200);
    for (const id of [1, 2, 3]) await fetch(`${front.url}/items/${id}`);
    made.handler = hang;
    expect(await made.repeat(() => visit(front.url + path, { [TIMEOUT]: 400 }), 400)).toEqual(blamed);
  });

  test('for the error of a service that ran out of a short deadline goes to nobody', async () => {
    const made = await setUp({ propagateDeadline: true });
    made.handler = reply(504);
    expect(await made.repeat(() => visit(made.front.url, { [TIMEOUT]: 120 }), 0)).toEqual([]);
    made.handler = reply(500);
    expect(await made.repeat(() => visit(made.front.url, { [TIMEOUT]: 120 }), 0)).toContain('circuit');
  });

  test('is not shifted by a flood of quick replies under short deadlines', async () => {
    const made = await setUp();
    made.handler = (_request, response) => (made.clock.skip(50), response.end());
    for (let count = 0; count < 32; count++) await made.items.read();
    made.handler = reply(200);
    for (let count = 0; count < 100; count++) await fetch(made.front.url, { headers: { [TIMEOUT]: '120' } });
    made.handler = hang;
    expect(await made.repeat(() => visit(made.front.url, { [TIMEOUT]: 120 }), 120)).toEqual([]);
  });

  test("for this process's own deadline goes to the service, unless earlier work has used it up", async () => {
    const { repeat, items, clock } = await setUp();
    const late = () =>
      withScope(
        { totalTimeout: 1000 },
        () => (
          withOptions(items, { signal: AbortSignal.abort() })
            .read()
            .catch(() => {}),
          clock.skip(980),
          rejection(items.read())
        ),
      );
    expect(await repeat(late, 20)).toEqual([]);
    expect(await repeat(() => rejection(withScope({ totalTimeout: 60 }, () => items.read())), 60)).toEqual([
      'circuit',
      'instance',
    ]);
  });

  test.each([
    [200, []],
    [1000, ['instance']],
  ])('for callers who leave after %i ms goes to %j', async (time, blamed) => {
    const { repeat, front } = await setUp();
    expect(
      await repeat(
        () => visit(front.url),
        time,
        (leave) => leave(),
      ),
    ).toEqual(blamed);
  });
});
