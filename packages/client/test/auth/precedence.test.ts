// Which source decides a request's credentials.
import {
  basicAuth,
  bearerAuth,
  defineClient,
  forwardHeaders,
  oauth2ClientCredentials,
  route,
  withOptions,
  type FeignOptions,
  type Interceptor,
  type ServiceSettings,
} from 'feign-ts';
import { createServer } from 'node:http';
import { listen, rejection, reply, serve, testFeign } from '../../../../test/support';

const Api = defineClient('api', {
  who: route('GET /', {
    returns: 'text',
    args: { auth: { in: 'header', name: 'Authorization' }, all: 'headerMap', link: 'url' },
  }),
});

async function setUp() {
  const issuer = await serve(reply(200, { access_token: 'oauth' }));
  const server = await serve(({ headers: { authorization = 'nobody' } }, response) =>
    response.writeHead(authorization === 'expired' ? 401 : 200, { 'cache-control': 'max-age=60' }).end(authorization),
  );
  const oauth = oauth2ClientCredentials({ tokenUrl: issuer.url, clientId: 'a', clientSecret: 'b' });
  const forward = forwardHeaders(['authorization', 'x-id']);
  const sources: Record<string, [ServiceSettings, string]> = {
    headers: [{ headers: { Authorization: 'key' } }, 'key'],
    bearer: [{ interceptors: [bearerAuth('token')] }, 'Bearer token'],
    asked: [{ interceptors: [bearerAuth(async () => 'asked')] }, 'Bearer asked'],
    attempt: [{ attemptInterceptors: [bearerAuth('attempt')] }, 'Bearer attempt'],
    basic: [{ interceptors: [basicAuth('a', 'b')] }, 'Basic YTpi'],
    oauth: [{ interceptors: [oauth] }, 'Bearer oauth'],
    forward: [{ interceptors: [forward] }, 'user'],
  };
  function runtime(service: ServiceSettings, options: FeignOptions = {}) {
    const feign = testFeign({ ...options, services: { api: { servers: [server.address], ...service } } });
    return { feign, api: feign.client(Api) };
  }
  const asUser = <Result>(work: () => Result) => forward.run({ authorization: 'user' }, work);
  return { issuer, server, oauth, forward, sources, runtime, asUser };
}

const NAMES = ['headers', 'bearer', 'asked', 'attempt', 'basic', 'oauth', 'forward'];

test.each(NAMES)("the call's own header wins over %s, and no token is fetched for it", async (name) => {
  const { sources, runtime, asUser, issuer } = await setUp();
  const { api, feign } = runtime(sources[name]![0]);
  const seen = asUser(() => [
    api.who({ auth: 'own' }),
    api.who({ all: { AUTHORIZATION: 'own' } }),
    withOptions(api, { headers: { Authorization: 'own' } }).who(),
    feign.fetch('http://api/', { headers: { authorization: 'own' } }).then((response) => response.text()),
    feign.restTemplate
      .exchange('http://api/', 'GET', { headers: { authorization: 'own' } }, 'text')
      .then(({ body }) => body),
    api.who({ auth: null }),
    withOptions(api, { headers: { authorization: null } }).who(),
  ]);
  expect(await Promise.all(seen)).toEqual([...Array(5).fill('own'), 'nobody', 'nobody']);
  expect(issuer.requests).toEqual([]);
});

test.each(NAMES)('%s wins over every source of an earlier level', async (later) => {
  const { sources, runtime, asUser } = await setUp();
  const [settings, expected] = sources[later]!;
  for (const earlier of NAMES) {
    const { api } = runtime(settings, { defaults: sources[earlier]![0] });
    expect([earlier, await asUser(() => api.who())]).toEqual([earlier, expected]);
  }
});

test('within a level, an interceptor wins over headers, also over those of configure()', async () => {
  const { sources, runtime, asUser } = await setUp();
  for (const name of NAMES.slice(1)) {
    const { api, feign } = runtime({ ...sources.headers![0], ...sources[name]![0] });
    feign.configure({ services: { API: { headers: { authorization: 'changed' } } } });
    expect(await asUser(() => api.who())).toBe(sources[name]![1]);
  }
});

test('null at a later level removes the credentials of an earlier one', async () => {
  const { runtime, oauth, issuer } = await setUp();
  const { api } = runtime({ headers: { authorization: null } }, { defaults: { interceptors: [oauth] } });
  expect([await api.who(), issuer.requests]).toEqual(['nobody', []]);
});

test("an anonymous caller stays anonymous, and work outside any request is the service's", async () => {
  const { runtime, oauth, forward, server } = await setUp();
  const { api } = runtime({ interceptors: [oauth, forward], headers: { 'x-id': 'usual' } });
  expect(await forward.run({}, () => api.who())).toBe('nobody');
  expect(server.last().headers['x-id']).toBe('usual');
  expect(await api.who()).toBe('Bearer oauth');
});

test("the credentials in a server's URL, and the replies to them, are not for a call that has ruled credentials out", async () => {
  const { runtime, forward, server } = await setUp();
  const { api } = runtime({ servers: [`http://a:b@${server.address}`], interceptors: [forward], cache: true });
  expect(await api.who()).toBe('Basic YTpi');
  expect([await api.who({ auth: null }), await forward.run({}, () => api.who())]).toEqual(['nobody', 'nobody']);
});

test("a 401 for a caller's token is the caller's, and costs no token", async () => {
  const { runtime, oauth, forward, server, issuer } = await setUp();
  const own: Interceptor = (request, next) => next(request.withHeader('authorization', 'expired'));
  await rejection(
    forward.run({ authorization: 'expired' }, () => runtime({ interceptors: [oauth, forward] }).api.who()),
  );
  await rejection(runtime({ interceptors: [oauth] }).api.who({ auth: 'expired' }));
  expect(issuer.requests).toHaveLength(0);
  await rejection(runtime({ interceptors: [oauth, own] }).api.who());
  expect([issuer.requests.length, server.requests.map(({ headers }) => headers.authorization)]).toEqual([
    1,
    Array(3).fill('expired'),
  ]);
});

test("an interceptor between the two still gets the service's token", async () => {
  const { runtime, oauth, forward, server, asUser } = await setUp();
  const move: Interceptor = (request, next) => next(request.withHeader('x-service', request.headers.authorization));
  expect(await asUser(() => runtime({ interceptors: [oauth, move, forward] }).api.who())).toBe('user');
  expect(server.last().headers['x-service']).toBe('Bearer oauth');
});

test('forwarded headers are read when the call starts', async () => {
  const { runtime } = await setUp();
  const incoming = { authorization: '' };
  const wait: Interceptor = async (request, next) => (await new Promise(setImmediate), next(request));
  const { api } = runtime({ interceptors: [wait, forwardHeaders(['authorization'], () => incoming)] });
  const calls = ['ada', 'bob'].map((user) => ((incoming.authorization = user), api.who()));
  expect(await Promise.all(calls)).toEqual(['ada', 'bob']);
});

test('in a view with its own url, a link stays at that origin, whatever else is allowed', async () => {
  const { runtime, server } = await setUp();
  const [own, other] = [await serve(), await serve()];
  const { api } = runtime({ allowedOrigins: [own.url, other.url] });
  const view = withOptions(api, { url: own.url, headers: { authorization: 'own' } });
  for (const link of [`${other.url}/2`, `//${other.address}/2`, new URL(server.url)])
    expect((await rejection(view.who({ link }))).code).toBe('FEIGN_ARGUMENT');
  await view.who({ link: `${own.url}/2` });
  await view.who({ link: '/3' });
  expect([own, other, server].map(({ requests }) => requests.length)).toEqual([2, 0, 0]);
});

test('a cookie parameter joins the Cookie header that wins', async () => {
  const server = await serve(({ headers }, response) => response.end(headers.cookie ?? 'none'));
  const forward = forwardHeaders(['cookie']);
  const Shop = defineClient('shop', { get: route('GET /', { returns: 'text', args: { lang: 'cookie' } }) });
  const defaults = { servers: [server.address], headers: { cookie: 'session=service' }, interceptors: [forward] };
  const shop = testFeign({ defaults }).client(Shop);
  const seen = await Promise.all([
    shop.get({ lang: 'en' }),
    forward.run({ cookie: 'lang=de; session=ada' }, () => shop.get({ lang: 'en' })),
    forward.run({}, () => shop.get({ lang: 'en' })),
    forward.run({}, () => shop.get({})),
    withOptions(shop, { headers: { Cookie: 'session=bob' } }).get({ lang: 'en' }),
    withOptions(shop, { headers: { cookie: null } }).get({ lang: 'en' }),
  ]);
  const withLang = ['session=service; lang=en', 'session=ada; lang=en', 'lang=en'];
  expect(seen).toEqual([...withLang, 'none', 'session=bob; lang=en', 'none']);
});

test("the middleware covers the listeners of the request, which run in its connection's context", async () => {
  const { runtime, forward, oauth } = await setUp();
  const { api } = runtime({ interceptors: [oauth, forward] });
  const front = await listen(
    createServer((request, response) =>
      forward.middleware(request, response, () =>
        request.resume().on('end', async () => response.end(await api.who())),
      ),
    ),
  );
  const seen = [{ authorization: 'ada' }, { authorization: 'bob' }, undefined].map(async (headers) =>
    (await fetch(front.url, { method: 'POST', headers, body: Buffer.alloc(300_000) })).text(),
  );
  expect(await Promise.all(seen)).toEqual(['ada', 'bob', 'nobody']);
});
