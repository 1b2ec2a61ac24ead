import { defineClient, optional, route, withOptions, type DiscoveryWatcher } from 'feign-ts';
import { seededRandom } from '../../../test/support';
import { Api, refused } from '../../../test/support/fleet';
import { watched } from './support';

async function board(...given: Parameters<typeof watched>) {
  const setup = await watched(...given);
  const random = seededRandom(31);
  return {
    ...setup,
    /** Makes calls, of which about this share gets `status`. */
    async traffic(calls: number, status = 200, share = 1, call: () => Promise<unknown> = setup.api.get) {
      setup.behaviours.a = () => (random() < share ? status : 200);
      for (let count = 0; count < calls; count++) await call().catch(() => {});
    },
    /** The verdict and the problems, as the page's first HTML has them. */
    async read() {
      const [, top = ''] = /class="verdict"[^>]*>(.*?)<dl>/s.exec(await (await setup.get()).text())!;
      const text = top
        .replace(/<span class="sign.*?<\/span>/g, '')
        .replace(/<li/g, '\n$&')
        .replace(/<[^>]*>/g, '')
        .replaceAll('&#39;', "'");
      return text
        .split('\n')
        .map((line) => line.trim())
        .filter(Boolean);
    },
  };
}

const alone = (settings = {}) => board({ authorize: () => true }, ['a'], { retry: false, ...settings });

test.each([
  [401, 'Unauthorized'],
  [403, 'Forbidden'],
  [400, 'Bad Request'],
  [404, 'Not Found'],
  [429, 'Too Many Requests'],
])('it is not well while every call gets a %i, from the start or later', async (status, name) => {
  for (const before of [0, 5, 3000]) {
    const { traffic, read, clock, state } = await alone();
    await traffic(before);
    await traffic(8, status);
    clock.skip(3000);
    expect(await read()).toEqual([
      '1 method failing',
      `api · Api#get every call gets ${status} ${name}, last from a for 3 s`,
    ]);
    expect((await state()).summary.errors).toBe(8);
    clock.skip(12_000);
    await traffic(100);
    expect(await read()).toEqual(['All is well']);
  }
});

test.each([
  [404, 0.05, 0.35],
  [400, 0.3, 0.7],
  [404, 0.6, 0.95],
])('a steady share of %i at %f is no alarm, and a jump to %f is', async (status, usual, jumped) => {
  const { traffic, read, clock } = await alone();
  await traffic(100, status, usual);
  for (let look = 0; look < 40; look++) {
    await traffic(100, status, usual);
    clock.skip(1000);
    expect(await read()).toEqual(['All is well']);
  }
  for (let look = 0; look < 10; look++) {
    await traffic(100, status, jumped);
    clock.skip(1000);
    expect((await read())[1]).toMatch(new RegExp(`^api · Api#get .* gets? ${status} `));
  }
  await traffic(400, status, usual);
  expect(await read()).toEqual(['All is well']);
});

test('a 404 that a method declares is no alarm even for every call, but a jump is, and it ends after half an hour', async () => {
  const { traffic, read, feign, clock } = await alone();
  const client: any = feign.client(
    defineClient('api', {
      exists: route('GET /', { returns: optional() }),
      find: route('GET /', { returns: optional() }),
    }),
  );
  await traffic(100, 404, 1, client.exists);
  await traffic(100, 200, 1, client.find);
  expect(await read()).toEqual(['All is well']);
  await traffic(40, 404, 1, client.find);
  expect((await read())[1]).toContain('ApiClient#find every call gets 404 Not Found, up from 0%');
  clock.skip(31 * 60_000);
  await traffic(100, 404, 1, client.find);
  expect(await read()).toEqual(['All is well']);
});

test('a few failures in a hundred count, and a stray one does not', async () => {
  const { traffic, read } = await alone({ ejection: false });
  await traffic(500);
  await traffic(1, 500);
  expect(await read()).toEqual(['All is well']);
  await traffic(1500, 500, 0.04);
  expect((await read())[1]).toMatch(/^api · Api#get 3% of calls get 500 Internal Server Error, last from a/);
});

test('calls that hang are named, also when earlier ones went well', async () => {
  const { traffic, pileUp, read, clock } = await alone();
  await pileUp(['a'], 148);
  expect(await read()).toEqual(['148 calls running, and none has ended yet']);
  await traffic(5);
  clock.skip(2500);
  expect(await read()).toEqual([
    '148 calls hanging',
    'api · Api#get 148 calls have waited for over 2 s, and none finishes for 2 s',
  ]);
  await traffic(1);
  expect(await read()).toEqual(['All is well']);
});

test('it is not well while all callers give up', async () => {
  const { api, traffic, read } = await alone();
  await traffic(9, 200, 1, withOptions(api, { signal: AbortSignal.abort() }).get);
  expect((await read())[1]).toContain('every call gets cancelled by the caller');
});

test('drift counts, and so does a reply that cannot be read', async () => {
  class Item {
    count = 0;
  }
  const bodies = { '/drifts': '{"count":"7"}', '/broken': '[' };
  const transport = async ({ path }: { path: string }) => ({
    status: 200,
    headers: { 'content-type': 'application/json' },
    body: Buffer.from(bodies[path as '/broken']),
  });
  const { feign, read, clock } = await alone({ transport });
  const client: any = feign.client(
    defineClient('api', {
      drifts: route('GET /drifts', { returns: Item }),
      broken: route('GET /broken', { returns: Item }),
    }),
  );
  await Promise.allSettled([client.drifts(), client.broken()]);
  expect(await read()).toEqual([
    '1 method failing, 1 method with drift',
    'api · ApiClient#broken every call gets a reply that cannot be read, last from a for 1 s',
    "api · ApiClient#drifts replies from a drift at 'count': expected a number, but found a string for 1 s",
  ]);
  clock.skip(11 * 60_000);
  expect(await read()).toEqual(['No calls in the last minute']);
});

test('a failed look-up says why, and whether there is a list', async () => {
  let watcher!: DiscoveryWatcher;
  const { traffic, read, clock } = await alone({
    discovery: { watch: (_: string, given: DiscoveryWatcher) => (watcher = given).fail(new Error('hunter2')) },
  });
  await traffic(1);
  expect((await read()).slice(0, 2)).toEqual([
    '1 service without instances, 1 method failing',
    "api its look-up fails: its discovery gives an error, whose text is in this process's log. It has no instances for 1 s",
  ]);
  watcher.update([{ url: 'a.test', id: 'a' }]);
  clock.skip(61_000);
  await traffic(5);
  watcher.fail(new Error('x', { cause: Object.assign(new Error('y'), { code: 'ECONNREFUSED' }) }));
  clock.skip(5000);
  expect(await read()).toEqual([
    '1 look-up failing',
    'api its look-up fails: the registry cannot be reached (ECONNREFUSED). The last good list is in use for 5 s',
  ]);
});

test('overrides count for as long as they are in force', async () => {
  const { traffic, read, change, feign, state } = await alone();
  await traffic(5);
  feign.circuit(Api, 'post').forceClosed();
  await change('action=raise-log&level=FULL&minutes=1');
  const undo = feign.configure({ services: { api: { readTimeout: 1 } } });
  expect(await read()).toEqual([
    '3 overrides in force',
    'api · Api#get its log level is raised to FULL for 1 s',
    'api · Api#post its circuit is forced closed for 1 s',
    'configure() has changed services.api.readTimeout for 1 s',
  ]);
  expect((await state()).methods.slice(0, 2)).toMatchObject([{ raised: { level: 'FULL' } }, { isForced: true }]);
  undo();
  feign.circuit(Api, 'post').reset();
  await change('action=restore-log');
  expect(await read()).toEqual(['All is well']);
});

test('the worst problems come first, each with its start and a row to lead to', async () => {
  const { behaviours, sequence, clock, feign, read, get } = await board({}, ['a', 'b']);
  behaviours.b = refused;
  await sequence(4);
  // A probe that fails does not move the start.
  clock.skip(40_000);
  await sequence(4);
  feign.circuit(Api, 'safePost').forceOpen();
  expect(await read()).toEqual([
    '1 circuit open, 1 instance out',
    'api · Api#safePost its circuit is forced open for 1 s',
    expect.stringMatching(/^api · b ejected: .*ECONNREFUSED.* for 40 s$/),
  ]);
  const page = await (await get('?sort=name')).text();
  const anchors = [...page.matchAll(/href="#(.*?)"/g)].map(([, id]) => page.includes(` id="${id}"`));
  expect(anchors).toEqual([true, true]);
});

test('a method lists its latest errors by kind, with their instance', async () => {
  const { traffic, state, clock } = await alone({ ejection: false });
  await traffic(2, 503);
  clock.skip(1000);
  await traffic(3, 404);
  expect((await state()).methods[0].latestErrors).toEqual([
    { kind: '404 Not Found', count: 3, instance: 'a', age: 0 },
    { kind: '503 Service Unavailable', count: 2, instance: 'a', age: 1000 },
  ]);
});

test("calls that end by their signal's timeout are failures, and an instance that hangs under them is ejected", async () => {
  const { api, behaviours, clock, read, sequence, stats } = await board({}, ['a', 'b'], { rule: 'roundRobin' });
  await sequence(4);
  behaviours.a = () => new Promise(() => {});
  for (let call = 0; call < 6; call++) {
    const controller = new AbortController();
    const ended = withOptions(api, { signal: controller.signal })
      .get()
      .catch(() => {});
    await clock.advance(300);
    controller.abort(new DOMException('too slow', 'TimeoutError'));
    await ended;
  }
  expect([stats('a').ejected, (await read()).join()]).toEqual([
    true,
    expect.stringContaining("a timeout of the caller's signal"),
  ]);
});
