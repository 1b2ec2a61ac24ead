import { ConfigError, createFeign, FeignClient, Get, remote, withOptions, type Interceptor } from 'feign-ts';
import { serve, testFeign } from '../../../../test/support';
import { Api } from '../../../../test/support/fleet';

const ORDER = ['defaults', 'decorator', 'service', 'context', 'class', 'mapping', 'method', 'call'];
/** Each level sets its own header and those of all later levels, so each header shows that its level won. */
const from = (level: string) => ({
  headers: Object.fromEntries(ORDER.slice(ORDER.indexOf(level)).map((name) => [`x-${name}`, level])),
});

test('later levels win, field by field', async () => {
  const server = await serve();
  @FeignClient({ name: 'Shop', contextId: 'ctx', ...from('decorator') })
  abstract class Shop {
    @Get('', from('mapping')) get(): Promise<unknown> {
      return remote();
    }
  }
  const feign = testFeign({
    defaults: from('defaults'),
    services: { SHOP: { servers: [server.address], ...from('service') } },
    clients: { Shop: { ...from('class'), methods: { get: from('method') } }, ctx: from('context') },
  });
  await withOptions(feign.client(Shop), from('call')).get();
  expect(ORDER.map((name) => server.last().headers[`x-${name}`])).toEqual(ORDER);
});

test('header names ignore case, null removes one, and query defaults merge alike', async () => {
  const server = await serve();
  const feign = testFeign({
    defaults: { headers: { 'X-A': '1', 'X-B': '1', 'User-Agent': null }, query: { a: 1, b: [1, 2], c: 1 } },
    services: { api: { servers: [server.address], headers: { 'x-a': '2', 'x-B': null }, query: { c: null } } },
  });
  await withOptions(withOptions(feign.client(Api), { query: { a: 'x y' }, headers: { 'x-c': 3 } }), {
    headers: { 'x-d': 4 },
  }).get();
  const { headers, url } = server.last();
  expect(url).toBe('/thing?b=1&b=2&a=x%20y');
  expect([headers['x-a'], headers['x-b'], headers['user-agent'], headers['x-c'], headers['x-d']]).toEqual([
    '2',
    undefined,
    undefined,
    '3',
    '4',
  ]);
});

test('interceptor lists add up in order, until a level stops inheriting', async () => {
  const server = await serve();
  const ran: string[] = [];
  const mark =
    (name: string): Interceptor =>
    (request, next) => (ran.push(name), next(request));
  const api = testFeign({
    defaults: { interceptors: [mark('defaults')], attemptInterceptors: [mark('attempt')] },
    services: { api: { servers: [server.address], interceptors: [mark('service')] } },
    clients: { Api: { methods: { post: { inheritInterceptors: false, interceptors: [mark('own')] } } } },
  }).client(Api);
  await api.get();
  await api.post();
  expect(ran).toEqual(['defaults', 'service', 'attempt', 'own']);
});

describe('explain', () => {
  const values = (settings: object) =>
    Object.fromEntries(Object.entries(settings).map(([key, { value }]) => [key, value]));

  test("shows the design's defaults", () => {
    const { request, settings } = testFeign().explain(Api).get!;
    expect(request).toBe('GET /thing');
    expect(values(settings)).toMatchObject({
      connectTimeout: 2000,
      readTimeout: 10000,
      totalTimeout: 24000,
      'retry.nextInstance': 1,
      'retry.statuses': [502, 503, 504],
      'circuitBreaker.volumeThreshold': 20,
      maxConcurrent: 10000,
      rule: 'leastActive',
      maxConnections: 256,
      hedge: false,
      'retry.backoff': false,
    });
    expect(settings['retry.backoff.initial']).toBeUndefined();
  });

  test('a readTimeout for one method applies there, and all else is as before', () => {
    const { get, post } = testFeign({ clients: { Api: { methods: { get: { readTimeout: 60_000 } } } } }).explain(Api);
    expect(get!.settings.readTimeout).toEqual({ value: 60_000, source: 'clients.Api.methods.get' });
    expect(values(get!.settings)).toEqual({ ...values(post!.settings), readTimeout: 60_000, totalTimeout: 124_000 });
  });

  test('an object after false turns the feature on again', () => {
    const { settings } = testFeign({
      defaults: { retry: { sameInstance: 2 }, circuitBreaker: false },
      services: { api: { retry: false } },
      clients: { api: { retry: { nextInstance: 3 } } },
    }).explain(Api).get!;
    expect(values(settings)).toMatchObject({
      retry: true,
      'retry.sameInstance': 2,
      'retry.nextInstance': 3,
      circuitBreaker: false,
    });
  });

  test("gives file and line, and finds a method by Spring's circuit name", () => {
    const { safePost, post } = testFeign({
      commands: { ApisafePostObject: { totalTimeout: 700 }, Apipostpone: { totalTimeout: 1 } },
      sources: { 'commands.ApisafePostObject.totalTimeout': { file: 'application.yml', line: 4 } },
    }).explain(Api);
    expect(safePost!.settings.totalTimeout).toEqual({
      value: 700,
      source: 'commands.ApisafePostObject',
      file: 'application.yml',
      line: 4,
    });
    expect(post!.settings.totalTimeout!.source).toBe('built-in');
  });
});

test.each<[any, string]>([
  [{ defaults: { readTimout: 5 } }, "defaults.readTimout is not a setting. Did you mean 'readTimeout'?"],
  [{ service: {} }, "service is not a setting. Did you mean 'services'?"],
  [{ readTimeout: 5 }, 'readTimeout belongs in defaults'],
  [
    { services: { a: { retry: { nextInstances: 1 } } } },
    "services.a.retry.nextInstances is not a setting. Did you mean 'nextInstance'?",
  ],
  [
    { defaults: { connectTimeout: -1 } },
    'defaults.connectTimeout must be a time in ms from 1 to 2147483647, but is -1',
  ],
  [
    { defaults: { readTimeout: '5s' } },
    'defaults.readTimeout must be a time in ms from 1 to 2147483647, or false, but is a string',
  ],
  [{ defaults: { logLevel: 'basic' } }, "but is 'basic'. Did you mean 'BASIC'?"],
  [{ defaults: { rule: 'round-robin' } }, "Did you mean 'roundRobin'?"],
  [
    { defaults: { retry: { statuses: [503, 'x'] } } },
    'defaults.retry.statuses[1] must be a whole number from 100 to 599',
  ],
  [{ defaults: { hedge: {} } }, "defaults.hedge is not valid: it needs 'after'"],
  [{ defaults: { headers: { 'x-a': 'a\r\nb' } } }, 'defaults.headers.x-a is not valid: its value cannot be sent'],
  [{ clients: { a: { servers: [] } } }, 'clients.a.servers belongs in defaults or services[name]'],
  [{ services: { a: { servers: ['ftp://u:pw@a'] } } }, "services.a.servers[0] is not valid: 'ftp://***@a' is neither"],
  [
    {
      services: {
        a: {
          servers: [
            { url: 'a:1', zone: 'x' },
            { url: 'a:1', zone: 'y' },
          ],
        },
      },
    },
    "two servers have the id 'a:1'",
  ],
  [{ services: { a: {}, A: {} } }, 'services.a and services.A are one service'],
  [{ defaults: { tls: { ca: '/etc/ca.pem' } } }, 'defaults.tls.ca must be PEM text or bytes'],
  [
    { defaults: { maxConcurrent: 0 }, sources: { 'defaults.maxConcurrent': { file: 'a.yml', line: 3 } } },
    'a.yml:3: defaults.maxConcurrent must be',
  ],
])('%j is refused', (options, message) => {
  expect(() => createFeign(options)).toThrow(ConfigError);
  expect(() => createFeign(options)).toThrow(message);
});

test('settings for a method that does not exist are refused under its class, and warned of under a shared name', () => {
  const methods = { gett: { readTimeout: 1 } };
  const problem = "names no remote method of Api. Did you mean 'get'?";
  expect(() => testFeign({ clients: { Api: { methods } } }).client(Api)).toThrow(`clients.Api.methods.gett ${problem}`);
  const feign = testFeign({ clients: { api: { methods } } });
  feign.client(Api);
  expect(feign.warnings).toEqual([`clients.api.methods.gett ${problem}`]);
});

test('withOptions refuses what it does not know', () => {
  expect(() => withOptions(testFeign().client(Api), { timeout: 1 } as any)).toThrow(
    "withOptions.timeout is not a setting. Did you mean 'readTimeout'?",
  );
  expect(() => withOptions({}, {})).toThrow('withOptions needs a client');
});
