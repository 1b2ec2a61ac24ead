import {
  createFeign,
  FeignClient,
  Get,
  linksOf,
  Post,
  remote,
  RequestBody,
  RequestParam,
  Url,
  withOptions,
  type ServiceSettings,
} from 'feign-ts';
import { rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { heard } from '../../../../test/support/fleet';

@FeignClient({ name: 'api', path: '/v1' })
abstract class Items {
  @Get('/items')
  list(@Url() link?: string | URL, @RequestParam('size') size?: number): Promise<any> {
    return remote(link, size);
  }

  @Get()
  follow(@Url() link: string): Promise<any> {
    return remote(link);
  }

  @Post('/items')
  add(@RequestBody() item: object): Promise<any> {
    return remote(item);
  }
}

/** A client whose transport answers with the URL that it was given. */
function echoing(settings: ServiceSettings = {}) {
  const sent: string[] = [];
  const transport = async ({ url }: any) => (
    sent.push(url),
    { status: url.includes('down') ? 500 : 200, headers: { 'content-type': 'text/plain' }, body: Buffer.from(url) }
  );
  const feign = testFeign({
    services: { api: { servers: ['https://one.test/base', 'https://two.test/base'], transport, ...settings } },
  });
  return { feign, items: feign.client(Items), sent };
}

test.each([
  [undefined, 'https://one.test/base/v1/items'],
  ['?page=2', 'https://one.test/base/v1/items?page=2'],
  ['other', 'https://one.test/base/v1/other'],
  ['../v2/items', 'https://one.test/base/v2/items'],
  ['/root#part', 'https://one.test/root'],
  ["https://two.test/a%2Fb?page[n]=2&q='x'+%7e|&flag", "https://two.test/a%2Fb?page[n]=2&q='x'+%7e|&flag"],
  ['HTTPS://TWO.test:443', 'https://two.test/'],
  ['//two.test/a b/ü', 'https://two.test/a%20b/%C3%BC'],
  [new URL('https://two.test/x?y'), 'https://two.test/x?y'],
])('the URL %s is sent as %s', async (link, url) => {
  const { items, feign } = echoing();
  await feign.ready();
  expect(await items.list(link)).toBe(url);
});

test('arguments and settings add only the keys that a link lacks', async () => {
  const { items } = echoing({ query: { page: 1, v: 2 } });
  expect(await items.list('/x?page=7', 5)).toBe('https://one.test/x?page=7&size=5&v=2');
});

test("without a path of its own, a method takes a relative URL from the client's path, and needs one", async () => {
  const { items } = echoing();
  expect(await items.follow('a/b')).toBe('https://one.test/base/v1/a/b');
  expect((await rejection(items.follow(undefined as never))).message).toBe(
    '[Items#follow] the @Url() argument is undefined, and the method has no path of its own',
  );
});

test.each([
  'https://evil.test/',
  '//evil.test/',
  'http://one.test/',
  'https://one.test:8443/',
  'https://one.test.evil.test/',
  'https://one.test@evil.test/',
  'https://user:pass@one.test/',
  'https://evil.test\\@one.test/',
  'https://evil.test#@one.test/',
  'https://evil.test?one.test',
  '/\\evil.test/',
  '\\\\evil.test',
  '/\t/evil.test',
  ' https://evil.test',
  'https:evil.test',
  'https:/evil.test',
  '///evil.test',
  'https://tenants.test/',
  'https://eviltenants.test/',
  'https://a.tenants.test.evil.test/',
  'https://a.tenants.test:444/',
  'http://a.tenants.test/',
  'https://evil.test%2f.tenants.test/',
  'ftp://a.tenants.test/',
  'file:///etc/passwd',
  'javascript:alert(1)',
  '',
])('%j is refused as a link and as a url, and nothing is sent', async (link) => {
  const { items, sent } = echoing({ allowedOrigins: ['https://*.tenants.test'] });
  for (const call of [items.follow(link), withOptions(items, { url: link }).list()]) {
    expect(await rejection(call)).toMatchObject({ code: 'FEIGN_ARGUMENT', sent: false });
  }
  expect(sent).toEqual([]);
});

test.each<[ServiceSettings['allowedOrigins'], boolean]>([
  [['a.b.tenants.test'], true],
  [['https://*.TENANTS.test/'], true],
  [(origin) => origin === 'https://a.b.tenants.test', true],
  [(async () => false) as never, false],
])('allowedOrigins %s allows a subdomain: %s', async (allowedOrigins, isAllowed) => {
  const view = withOptions(echoing({ allowedOrigins }).items, { url: 'https://a.b.tenants.test/eu/' });
  expect(await view.list().catch(() => false)).toBe(isAllowed && 'https://a.b.tenants.test/eu/v1/items');
});

test('a pattern that is no origin is refused', () => {
  for (const pattern of ['*', 'https://a.test/path', 'https://a*.test']) {
    expect(() => createFeign({ defaults: { allowedOrigins: [pattern] } })).toThrow(
      'defaults.allowedOrigins[0] is not valid: write an origin',
    );
  }
});

test("another origin gets the interceptors and retries, but not an instance's own credentials, and a redirect gets neither", async () => {
  const [own, third] = [await serve(), await serve()];
  const other = await serve(
    (_request, response) => ((other.handler = reply(307, '', { location: third.url })), response.writeHead(503).end()),
  );
  const interceptors = [(request: any, next: any) => next(request.withHeader('x-key', 'secret'))];
  const feign = testFeign({
    services: { api: { servers: [`http://user:pass@${own.address}`], allowedOrigins: [other.url], interceptors } },
  });
  await feign.client(Items).follow(`${other.url}/x`);
  await feign.client(Items).follow(`${own.url}/x`);
  const credentials = [...other.requests, third.last(), own.last()].map(({ headers }) => [
    headers['x-key'],
    headers.authorization,
  ]);
  expect(credentials).toEqual([
    ['secret', undefined],
    ['secret', undefined],
    [undefined, undefined],
    ['secret', 'Basic dXNlcjpwYXNz'],
  ]);
});

test('a link to an instance stays there, also on the first call and on a retry', async () => {
  const servers = [await serve(), await serve(reply(503))];
  const feign = testFeign({ discovery: { instances: async () => servers.map(({ address }) => address) } });
  expect(await rejection(feign.client(Items).follow(servers[1].url))).toMatchObject({ status: 503, attempts: 2 });
  expect(servers[0].requests).toEqual([]);
});

test('while the instances are not known, a link waits under its signal, or fails as the look-up does', async () => {
  const controller = new AbortController();
  const silent = withOptions(testFeign({ discovery: { watch() {} } }).client(Items), { signal: controller.signal });
  const waiting = rejection(silent.follow('https://one.test/'));
  controller.abort('gone');
  const failing = testFeign({ discovery: { instances: () => Promise.reject(new Error('down')) } }).client(Items);
  expect([await waiting, (await rejection(failing.follow('https://one.test/'))).code]).toEqual([
    'gone',
    'FEIGN_NO_INSTANCES',
  ]);
});

test('each other origin has its own circuit', async () => {
  const { items, feign } = echoing({ allowedOrigins: ['*.test'], circuitBreaker: { volumeThreshold: 1 } });
  const changes = heard(feign, 'circuit');
  await rejection(items.follow('https://down.test/'));
  expect((await rejection(items.follow('https://down.test/'))).code).toBe('FEIGN_CIRCUIT_OPEN');
  expect([await items.follow('https://up.test/'), await items.follow('/')]).toEqual([
    'https://up.test/',
    'https://one.test/',
  ]);
  expect(changes).toMatchObject([{ key: 'https://down.test', state: 'open' }]);
});

test('idle origins are forgotten, with their connections', async () => {
  const first = await serve();
  const transport = async () => ({ status: 204, headers: {}, body: Buffer.alloc(0) });
  const feign = testFeign({
    services: { api: { allowedOrigins: () => true } },
    clients: { Items: { methods: { follow: { transport } } } },
  });
  const items = feign.client(Items);
  await feign.ready();
  await items.list(first.url);
  for (let tenant = 0; tenant < 3000; tenant++) await items.follow(`https://t${tenant}.test/`);
  expect(feign.snapshot().services.api.instances.length).toBeLessThan(1100);
  await until(() => first.sockets.size === 0);
  expect(feign.warnings).toEqual([]);
});

test('fetch and RestTemplate call an allowed public host directly', async () => {
  const transport = async ({ url }: any) => ({ status: 200, headers: {}, body: Buffer.from(url) });
  const feign = testFeign({ defaults: { transport, allowedOrigins: ['https://api.example.test'] } });
  expect(await (await feign.fetch(new URL('https://api.example.test:443/a'))).text()).toBe(
    'https://api.example.test/a',
  );
  expect(await feign.restTemplate.getForObject('https://api.example.test/b', 'text')).toBe(
    'https://api.example.test/b',
  );
  expect((await rejection(feign.fetch('https://other.example.test/'))).message).toContain(
    "add it to the defaults' allowedOrigins",
  );
});

test.each([
  [
    '<https://a.test/?p=2>; rel="next", <https://a.test/?p=9>; rel=last',
    { next: 'https://a.test/?p=2', last: 'https://a.test/?p=9' },
  ],
  ['</a,b;c>; title="x, <y>; rel=prev"; REL="Next  first"; rel=up', { next: '/a,b;c', first: '/a,b;c' }],
  ['</1>; rel=next, </2>; rel=next, </3>; rel=prev; anchor="#x", </4>', { next: '/1' }],
  [undefined, {}],
])('linksOf reads %s', (link, links) => {
  expect([linksOf({ link }), linksOf(new Headers(link ? { link } : {}))]).toEqual([links, links]);
});

describe("the docs' recipe", () => {
  test('calls each tenant with its own credentials', async () => {
    const transport = async ({ url, headers }: any) => ({
      status: 200,
      headers: { 'content-type': 'text/plain' },
      body: Buffer.from(`${url} ${headers.authorization}`),
    });
    const { ShopClient, forTenant } = runSample('docs/any-api.md', 'tenants');
    const shops = testFeign({ defaults: { transport } }).client(ShopClient);
    expect(await forTenant(shops, { host: 'a.shops.example.com', token: 'A' }).orders()).toBe(
      'https://a.shops.example.com/admin/orders Bearer A',
    );
  });
});
