import { basicAuth, bearerAuth, defineClient, oauth2ClientCredentials, route, withOptions } from 'feign-ts';
import { dashboard, type DashboardOptions } from 'feign-ts/dashboard';
import { eureka } from 'feign-ts/discovery';
import { once } from 'node:events';
import { createServer, request } from 'node:http';
import { text } from 'node:stream/consumers';
import { json, listen, serve, testFeign, until } from '../../../test/support';
import { watched } from './support';

async function ask(url: string, headers: Record<string, string> = {}) {
  const [response] = await once(request(url, { headers, agent: false }).end(), 'response');
  return { status: response.statusCode, body: await text(response) };
}

const ELSEWHERE = { 'x-forwarded-for': '10.0.0.1' };

test.each<[Record<string, string>, DashboardOptions, boolean]>([
  [{}, {}, true],
  [{ host: 'localhost:9' }, {}, true],
  [{ host: '[::1]' }, { authorize: () => false, allowRead: () => false }, true],
  [{ host: 'evil.test' }, {}, false],
  [{ host: '127.0.0.1.evil.test' }, {}, false],
  ...['Forwarded', 'X-Forwarded-Proto', 'X-Real-IP', 'Via'].map(
    (name): [Record<string, string>, DashboardOptions, boolean] => [{ [name]: 'x' }, {}, false],
  ),
  [ELSEWHERE, { authorize: async () => true }, true],
  [ELSEWHERE, { authorize: () => Promise.reject(new Error('no')) }, false],
  [ELSEWHERE, { allowRead: true }, true],
  [ELSEWHERE, { allowRead: ({ headers }) => 'x-forwarded-for' in headers }, true],
  [ELSEWHERE, { allowRead: () => 'yes' as never }, false],
])('a request with %j, under %p, may read: %s', async (headers, options, mayRead) => {
  const { url } = await watched(options);
  for (const path of ['', '/state', '/page-parts']) {
    const { status, body } = await ask(url + path, headers);
    expect([status, body.includes(mayRead ? 'Api#get' : 'allowRead'), body.includes('Api#')]).toEqual([
      mayRead ? 200 : 403,
      true,
      mayRead,
    ]);
  }
  expect(await ask(`${url}/health`, headers)).toEqual({
    status: 200,
    body: JSON.stringify({ status: 'UP', troubles: mayRead ? {} : undefined }),
  });
});

test('a peer on another address may not read, whatever it says', async () => {
  const board = dashboard();
  testFeign({ plugins: [board] });
  const server = createServer(board.handler).on('connection', (socket) =>
    Object.defineProperty(socket, 'remoteAddress', { value: '10.0.0.1' }),
  );
  expect((await ask((await listen(server)).url, { host: 'localhost' })).status).toBe(403);
});

test('/health answers while a login hangs', async () => {
  const { url } = await watched({ authorize: () => new Promise(() => {}) });
  expect(await ask(`${url}/health`, ELSEWHERE)).toEqual({ status: 200, body: '{"status":"UP"}' });
});

test('only a reader with rights gets buttons', async () => {
  const { url } = await watched({ allowRead: true, authorize: ({ headers }) => headers.cookie === 'admin' });
  const buttons = async (cookie: string) =>
    (await ask(`${url}?method=Api%23get@api`, { cookie })).body.match(/<button id="[\w-]+" data-action/g)?.length;
  expect([await buttons('admin'), await buttons('guest')]).toEqual([5, undefined]);
});

test('a marked secret is shown nowhere, wherever a user puts it', async () => {
  const S = 'hunter2';
  const server = await serve(({ url }, response) =>
    json(response, { [S]: { [S]: S }, count: S, message: S }, url.includes('ok') ? 200 : 503),
  );
  const address = `${server.address}/${S}`;
  const board = dashboard({ authorize: () => true });
  const feign = testFeign({
    plugins: [board],
    properties: { token: S, address: `http://${address}`, query: `a=${S}` },
    sources: { 'services.loaded.healthCheck.path': { file: `http://user:${S}@config.test/${S}?key=${S}` } },
    defaults: {
      retry: false,
      headers: { 'x-plain': S, 'x-filled': '${token}', 'user-agent': S },
      query: { plain: S, list: [S] },
      circuitBreaker: { volumeThreshold: 1, key: ({ headers }) => headers['x-plain']?.toString() },
      ejection: { failures: 1 },
      interceptors: [basicAuth(S, S), bearerAuth(S)],
    },
    services: {
      listed: {
        servers: [
          `http://${S}:${S}@${address}`,
          {
            url: '${address}/2',
            metadata: { note: S, version: `http://a/?b=${S}`, 'management.url': `/x?y=${S}`, password: S },
          },
        ],
        healthCheck: { path: `/\${token}/\${other:${S}}?plain=${S}&\${query}` },
      },
      loaded: { servers: [address], healthCheck: { path: `/${S}` } },
      proxied: { servers: ['nowhere.test'], proxy: `http://${S}:${S}@${server.address}`, tls: { passphrase: S } },
      oauth: {
        servers: [address],
        interceptors: [oauth2ClientCredentials({ tokenUrl: `http://${address}`, clientId: S, clientSecret: S })],
      },
      registered: { discovery: eureka({ urls: [`http://${S}:${S}@${address}`] }) },
      custom: { discovery: { instances: () => Promise.reject(new Error(`the key ${S} is wrong`)) } },
    },
  });
  class Item {
    count = 0;
  }
  const routes = {
    fails: route(`POST /bot\${token}/\${none:${S}}/{id}?plain=${S}` as 'POST /{id}', {
      body: true,
      headers: { 'x-own': S },
      args: { q: 'query' },
    }),
    drifts: route('GET /ok/{id}', { returns: Item, circuitBreaker: false }),
    unread: route('GET /ok/{id}', { returns: [Item], circuitBreaker: false, errorDecoder: () => new Error(S) }),
    decoded: route('GET /{id}', {
      circuitBreaker: false,
      errorDecoder: () => Object.assign(new Error(S), { name: S, code: S }),
    }),
  };
  const names = ['listed', 'loaded', 'proxied', 'oauth', 'registered', 'custom'];
  const clients: any[] = [
    ...names.map((name) => ({ name })),
    { name: 'fixed', url: `http://${S}:${S}@${address}` },
    { name: 'filled', url: `\${missing:http://${address}}`, path: '/${token}' },
  ].map((options) => feign.client(defineClient(options, routes)));
  feign.configure({ services: { listed: { headers: { 'x-live': S }, allowedOrigins: () => true } } });
  const args = { id: S, q: S, body: { [S]: S } };
  await Promise.allSettled([
    ...clients.flatMap((client) =>
      Object.keys(routes).map((name) => withOptions(client, { key: S, attributes: { S } })[name](args)),
    ),
    withOptions(clients[0], { url: `http://localhost:${server.port}/${S}` }).drifts(args),
    feign.restTemplate.getForObject(`http://${S}:${S}@${address}?a=${S}`),
    feign.fetch(`http://listed/${S}`),
  ]);
  await until(() => feign.snapshot().services.listed!.instances.some(({ healthy }) => !healthy));

  const { url } = await listen(createServer(board.handler));
  const { methods, problems } = JSON.parse((await ask(`${url}/state`)).body);
  const paths = [
    '/?methods=3&services=3&problems=3',
    '/health',
    ...methods.flatMap(({ id }: any) =>
      ['state', 'page-parts'].map((page) => `/${page}?method=${encodeURIComponent(id)}`),
    ),
  ];
  const shown = (await Promise.all(paths.map((path) => ask(url + path)))).map(({ body }) => body).join('\n');
  expect(shown.match(/.{0,80}hunter2.{0,20}/)?.[0]).toBeUndefined();
  expect(new Set(problems.map(({ kind }: any) => kind))).toEqual(
    new Set(['open', 'empty', 'failing', 'out', 'drift', 'override']),
  );
  expect(shown).toContain('POST /${token}/bot${token}/${none}/{id}?...');
  expect(shown).toContain('the registry answers 503');
});
