import js from '@eslint/js';
import { Linter } from 'eslint';
import { createFeign, withOptions } from 'feign-ts';
import { dashboard } from 'feign-ts/dashboard';
import globals from 'globals';
import { createServer } from 'node:http';
import { listen, rejection, testFeign } from '../../../test/support';
import { Api, refused } from '../../../test/support/fleet';
import { SCRIPT } from '../src/page/script';
import { OWN_PAGE, Stock, watched } from './support';

describe('/state', () => {
  test("has each method's last minute, the worst first", async () => {
    const { api, feign, behaviours, clock, state } = await watched({}, ['a'], { ejection: false });
    const stock = feign.client(Stock);
    for (let call = 1; call <= 100; call++) {
      behaviours.a = () => (clock.skip(call), call % 10 ? 200 : 404);
      await api.get().catch(() => {});
    }
    behaviours.a = () => (clock.skip(100), 500);
    for (let call = 0; call < 50; call++) await stock.count();
    await rejection(api.post());

    const { methods, summary } = await state();
    expect(methods).toMatchObject([
      { id: 'Stock#count@api', request: 'GET /stock', circuit: 'open', calls: 50, errors: 50, fallbacks: 50 },
      { methodName: 'post', circuit: 'closed', calls: 1, errors: 1, fallbacks: 0 },
      { methodName: 'get', calls: 100, errors: 0, rate: 100 / 7.15 },
      { methodName: 'safePost', calls: 0 },
    ]);
    const expected = [
      [0, 'p50', 100],
      [2, 'p50', 50],
      [2, 'p90', 90],
      [2, 'p99', 99],
    ] as const;
    for (const [row, name, ms] of expected) expect(Math.abs(methods[row].latency[name] / ms - 1)).toBeLessThan(0.05);
    expect(methods[2].chart.calls.slice(-5)).toEqual([0, 62, 26, 12, 0]);
    expect(summary).toMatchObject({ calls: 151, errors: 51, openCircuits: 1, failingMethods: 1 });

    clock.skip(60_000);
    expect((await state()).summary).toMatchObject({ calls: 0, rate: 0 });
  });

  test("counts fetch's failed replies as errors, and no abort", async () => {
    const { api, feign, behaviours, state } = await watched({}, ['a']);
    behaviours.a = () => 500;
    await feign.fetch('http://api/x');
    await rejection(withOptions(api, { signal: AbortSignal.abort() }).get());
    expect((await state()).methods.slice(0, 2)).toMatchObject([
      { client: 'RestTemplate', errors: 1 },
      { methodName: 'get', errors: 0 },
    ]);
  });

  test('has the instances with their share and state, and the incidents', async () => {
    const { behaviours, sequence, state, clock, feign } = await watched({}, ['a', 'b', 'c']);
    behaviours.c = refused;
    await sequence(99);
    clock.skip(500);
    feign.configure({ defaults: { readTimeout: 1 } });
    const { services, incidents } = await state();
    expect(services).toMatchObject([{ name: 'api', size: 3, out: 1 }]);
    expect(services[0].instances).toMatchObject([
      { id: 'c', state: 'ejected', share: 0.01, reason: 'it cannot be reached (ECONNREFUSED)' },
      { id: 'a', state: 'up', share: expect.closeTo(0.5, 1), latency: 0 },
      { id: 'b' },
    ]);
    expect(incidents).toMatchObject([
      { kind: 'change', message: 'Changed: defaults.readTimeout', age: 0 },
      { kind: 'trouble', message: expect.stringContaining("The instance c of 'api' is ejected"), age: 500 },
    ]);
  });

  test('keeps a bounded number of incidents', async () => {
    const { feign, state } = await watched();
    for (let step = 0; step < 200; step++) feign.configure({ defaults: { headers: { [`x-${step}`]: 1 } } })();
    expect((await state()).incidents).toHaveLength(50);
  });
});

test('the page loads nothing from outside, and its script passes the linter', async () => {
  const response = await (await watched()).get();
  expect(response.headers.get('content-security-policy')).toMatch(/^default-src 'none'.*frame-ancestors 'none'$/);
  expect(await response.text()).not.toMatch(/\b(?:src|href)="(?!data:)|https?:\/\//);
  const config = {
    ...js.configs.recommended,
    languageOptions: { globals: globals.browser, sourceType: 'module' },
  } as const;
  expect(new Linter().verify(SCRIPT, { ...config, rules: { ...config.rules, 'no-redeclare': 'off' } })).toEqual([]);
});

test('names stay text, and no secret is shown', async () => {
  const evil = `"><img src=x onerror=alert(1)>`;
  const metadata = { [evil]: evil, version: evil, 'user.password': 'hunter2', licence: 'hunter2' };
  const settings = {
    headers: { 'x-plain': 'hunter2' },
    query: { q: 'hunter2' },
    proxy: 'http://user:hunter2@proxy.test',
    tls: { passphrase: 'hunter2' },
    redact: { fields: ['licence'] },
    circuitBreaker: { volumeThreshold: 1 },
  };
  const { api, behaviours, get } = await watched(
    {},
    [{ id: evil, url: 'http://user:hunter2@a.test', zone: evil, metadata }],
    settings,
  );
  behaviours[evil] = () => Promise.reject(new Error('the card hunter2 was refused'));
  await rejection(api.get());
  const page = await (await get()).text();
  const parts = await (await get('/page-parts?method=Api%23get@api')).text();
  const others = [await (await get('/state?method=Api%23get@api')).text(), await (await get('/health')).text()];
  expect([page.includes('&#34;&#62;&#60;img'), parts.includes('headers.x-plain')]).toEqual([true, true]);
  expect(page + parts).not.toContain('<img');
  expect([page, parts, ...others].join()).not.toContain('hunter2');
});

test('a slow method comes before quick ones, the table can be sorted, and the filter finds paths', async () => {
  const { api, behaviours, clock, sequence, state } = await watched({}, ['a']);
  await sequence(9);
  behaviours.a = () => (clock.skip(7800), 200);
  await api.safePost();
  const names = async (query: string) => (await state(query)).methods.map(({ methodName }: any) => methodName).join();
  expect(await Promise.all(['', '?sort=rate', '?sort=p99', '?sort=name', '?q=/SAFE'].map(names))).toEqual([
    'safePost,get,post',
    'get,safePost,post',
    'safePost,get,post',
    'get,post,safePost',
    'safePost',
  ]);
});

test('the rates of methods that began at different times add up', async () => {
  const { api, clock, sequence, state } = await watched({}, ['a']);
  await sequence(100);
  clock.skip(4000);
  for (let call = 0; call < 100; call++) await api.post();
  expect((await state()).summary.rate).toBe(50);
});

test('settings have their units and true sources', async () => {
  const settings = { url: 'http://old.test', maxConcurrent: { limit: 2, maxWait: 1500 }, connectTimeout: 1234 };
  const { feign, state } = await watched({}, [], settings);
  const rows = async () =>
    Object.fromEntries(
      (await state('?method=Api%23get@api')).detail.settings.map(({ key, value, source }: any) => [
        key,
        `${value} | ${source}`,
      ]),
    );
  expect(await rows()).toMatchObject({
    url: 'http://old.test | services.api',
    connectTimeout: '1234 ms | services.api',
    readTimeout: '10 s | built-in',
    totalTimeout: '22468 ms | derived from the other timeouts and retry',
    maxResponseSize: '64 MiB | built-in',
    maxConcurrent: expect.stringContaining('1.5 s'),
    'circuitBreaker.errorThresholdPercentage': '50% | built-in',
  });
  feign.configure({ services: { api: { servers: ['new.test'] } } });
  expect([(await rows()).url, (await rows()).servers]).toEqual([undefined, '(1 listed) | configure(services.api)']);
});

test('with 200 clients and 1,000 instances the page stays small, and finds any of them', async () => {
  const { feign, get, sequence } = await watched(
    {},
    Array.from({ length: 1000 }, (_, index) => `pod-${index}`),
  );
  await sequence(10);
  for (let index = 0; index < 200; index++)
    feign.client(Object.defineProperty(class extends Stock {}, 'name', { value: `Stock${index}` }));
  const mainOf = async (query: string): Promise<string> =>
    ((await (await get(`/page-parts?${query}`)).json()) as any).main;
  expect((await mainOf('')).length).toBeLessThan(25_000);
  expect((await mainOf('methods=1')).match(/data-method/g)).toHaveLength(40);
  expect((await mainOf('q=stock199')).match(/data-method/g)).toHaveLength(1);
  expect((await mainOf('q=POD-999')).match(/pod-\d+/g)).toEqual(['pod-999']);
});

describe('/health', () => {
  const healthOf = async ({ get }: Awaited<ReturnType<typeof watched>>) => {
    const response = await get('/health');
    return [response.status, await response.json()];
  };

  test.each([
    [undefined, 200, 'UP'],
    [['API'], 503, 'DOWN'],
  ])('with an open circuit and critical: %j is %d', async (critical, code, status) => {
    const setup = await watched({ critical });
    expect(await healthOf(setup)).toEqual([200, { status: 'UP', troubles: {} }]);
    setup.feign.circuit(Api, 'get').forceOpen();
    expect(await healthOf(setup)).toEqual([code, { status, troubles: { api: ['the circuit of Api#get is open'] } }]);
  });

  test('comes back without a call, since a pod that is not ready gets none', async () => {
    const setup = await watched({ critical: ['api'] }, ['a'], { circuitBreaker: { volumeThreshold: 1 } });
    setup.behaviours.a = refused;
    await rejection(setup.api.get());
    const [down] = await healthOf(setup);
    setup.clock.skip(5000);
    expect([down, await healthOf(setup)]).toEqual([
      503,
      [200, { status: 'UP', troubles: { api: ['1 of 1 instances are ejected or unhealthy'] } }],
    ]);
  });

  test('is down once the runtime is closed, and before there is one', async () => {
    const setup = await watched();
    await setup.feign.close();
    const unused = await listen(createServer(dashboard().handler));
    expect([(await healthOf(setup))[0], (await fetch(`${unused.url}/health`)).status]).toEqual([503, 503]);
  });
});

describe('a change', () => {
  const allowed = { authorize: () => true };

  test.each<[string, any, Record<string, string>]>([
    ['with no authorize', {}, OWN_PAGE],
    ['that authorize refuses', { authorize: async () => false }, OWN_PAGE],
    ['for which authorize gives something other than true', { authorize: () => 'no' }, OWN_PAGE],
    ['for which authorize throws', { authorize: () => Promise.reject(new Error('no session')) }, OWN_PAGE],
    ['from a form', allowed, {}],
    ['from another site', allowed, { ...OWN_PAGE, 'sec-fetch-site': 'cross-site' }],
    ['from a sibling site', allowed, { ...OWN_PAGE, 'sec-fetch-site': 'same-site' }],
    ['from another origin over plain HTTP', allowed, { ...OWN_PAGE, origin: 'http://other.test' }],
    ['from a sandbox', allowed, { ...OWN_PAGE, origin: 'null' }],
  ])('%s is refused', async (_title, options, headers) => {
    const { change, feign } = await watched(options);
    expect([(await change('action=force-open', headers)).status, feign.circuit(Api, 'get').state]).toEqual([
      403,
      'closed',
    ]);
  });

  test('is never made by a GET', async () => {
    const { url, feign } = await watched(allowed);
    const { status } = await fetch(`${url}/change?method=Api%23get@api&action=force-open`, { headers: OWN_PAGE });
    expect([status, feign.circuit(Api, 'get').state]).toEqual([405, 'closed']);
  });

  test('forces and resets a circuit', async () => {
    const { change, state, server } = await watched({ authorize: ({ headers }) => headers.cookie === 'admin' });
    const rows = [];
    for (const action of ['force-open', 'force-closed', 'reset']) {
      await change(`action=${action}`, { ...OWN_PAGE, cookie: 'admin', origin: server.url });
      const { circuit, isForced } = (await state('?method=Api%23get@api')).detail;
      rows.push([circuit, isForced]);
    }
    expect(rows).toEqual([
      ['open', true],
      ['closed', true],
      ['closed', false],
    ]);
  });

  test("raises one method's log level for a set time", async () => {
    const { change, api, feign, clock } = await watched(
      allowed,
      ['a'],
      {},
      { clients: { Api: { methods: { get: { logLevel: 'NONE' } } } } },
    );
    const logs = async (call: () => Promise<unknown>) => (await call(), feign.lines.splice(0).length > 0);
    await change('action=raise-log&level=BASIC&minutes=60');
    await change('action=raise-log&level=FULL&minutes=5');
    await clock.advance(299_999);
    expect([await logs(api.get), await logs(api.post)]).toEqual([true, false]);
    await clock.advance(1);
    expect([await logs(api.get), clock.timers.size]).toEqual([false, 0]);
  });

  test('never lowers a log level, and says what Restore has done', async () => {
    const { change } = await watched(allowed, ['a'], { logLevel: 'HEADERS' });
    const answers = [];
    for (const query of [
      'raise-log&level=BASIC',
      'restore-log',
      'raise-log&level=FULL',
      'raise-log&level=HEADERS',
      'restore-log',
    ])
      answers.push(((await (await change(`minutes=1&action=${query}`)).json()) as any).message);
    expect(answers).toEqual([
      'The method already logs at HEADERS.',
      'The log level was not raised, and is HEADERS.',
      'The log level is raised to FULL.',
      'The method already logs at FULL.',
      'The log level is restored to HEADERS.',
    ]);
  });

  test.each([
    ['RestTemplate#*@api', 'RestTemplate'],
    ['Api#get@api', 'first'],
    ['Api#get@api~2', 'second'],
  ])('on the row %s acts on that alone', async (id, expected) => {
    const { url, api, feign } = await watched(allowed, ['a']);
    const twin = feign.client(Object.defineProperty(class extends Api {}, 'name', { value: 'Api' }));
    const calls = {
      first: api.get,
      second: twin.get,
      RestTemplate: () => feign.restTemplate.getForObject('http://api/'),
    };
    await calls.RestTemplate();
    const those = async (action: string, isActedOn: (call: () => Promise<unknown>) => Promise<unknown>) => {
      await fetch(`${url}/change?method=${encodeURIComponent(id)}&${action}`, { method: 'POST', headers: OWN_PAGE });
      const names = [];
      for (const [name, call] of Object.entries(calls)) if (await isActedOn(call)) names.push(name);
      return names;
    };
    const logs = async (call: () => Promise<unknown>) => (await call(), feign.lines.splice(0).length);
    expect(await those('action=raise-log&level=FULL&minutes=1', logs)).toEqual([expected]);
    expect(await those('action=restore-log', logs)).toEqual([]);
    expect(await those('action=force-open', (call) => call().then(() => false, Boolean))).toEqual([expected]);
  });

  test("that was meant for another process's row is refused", async () => {
    const { change, feign } = await watched(allowed);
    expect([(await change('action=force-open&process=other')).status, feign.circuit(Api, 'get').state]).toEqual([
      409,
      'closed',
    ]);
  });

  test.each([
    'action=toString',
    'action=raise-log&level=LOUD&minutes=5',
    'action=raise-log&level=FULL',
    'action=raise-log&level=FULL&minutes=61',
  ])('%s is a 400', async (query) => {
    expect((await (await watched(allowed)).change(query)).status).toBe(400);
  });
});

test('a dashboard checks its options, and shows one runtime at a time', async () => {
  expect(() => dashboard({ authorise: () => true } as any)).toThrow(
    "dashboard.authorise is not an option. Did you mean 'authorize'?",
  );
  const plugins = [dashboard()];
  const first = testFeign({ plugins });
  expect(() => createFeign({ plugins })).toThrow('a dashboard shows one runtime');
  await first.close();
  expect(testFeign({ plugins }).snapshot().methods).toEqual([]);
});
