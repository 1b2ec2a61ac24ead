// A call keeps its caller's async context, and the runtime's own work has none.
import {
  defineClient,
  forwardHeaders,
  oauth2ClientCredentials,
  route,
  sse,
  withOptions,
  type Interceptor,
} from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { afterTest, json, ManualClock, rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { runScript } from '../../../../test/support/other-process';

const user = new AsyncLocalStorage<string>();
const Api = defineClient('api', {
  get: route('GET /{id}'),
  events: route('GET /{id}', { returns: sse(undefined, { reconnect: true }), args: { tags: 'query' } }),
});

test('look-ups, health checks, token requests, shared classes and incidents belong to nobody', async () => {
  const [server, issuer] = [await serve(reply(500)), await serve(reply(200, { access_token: 't' }))];
  const seen: Record<string, Set<unknown>> = {};
  const note = (name: string) => void (seen[name] ??= new Set()).add(user.getStore());
  class Shared {
    constructor() {
      note('built');
    }
    intercept: Interceptor = (request, next) => next(request);
  }
  await user.run('ada', async () => {
    const feign = testFeign({
      plugins: [() => ({ interceptor: (request, next) => (note(request.client), next(request)) })],
      services: {
        api: {
          discovery: { start: () => note('start'), instances: () => (note('poll'), [server.address]) },
          healthCheck: () => (note('health'), true),
          circuitBreaker: { volumeThreshold: 1 },
          interceptors: [Shared, oauth2ClientCredentials({ tokenUrl: issuer.url, clientId: 'a', clientSecret: 'b' })],
        },
      },
    });
    for (const name of ['circuit', 'instances', 'attempt'] as const)
      feign.on(name, (event) => event.service === 'api' && note(name));
    await rejection(feign.client(Api).get({ id: 1 }));
  });
  const nobody = new Set([undefined]);
  expect(seen).toEqual({
    ...Object.fromEntries(
      ['built', 'start', 'poll', 'health', 'OAuth2', 'circuit', 'instances'].map((name) => [name, nobody]),
    ),
    ApiClient: new Set(['ada']),
    attempt: new Set(['ada']),
  });
});

test('that also holds if a request was the first to load the library', async () => {
  const output = await runScript(`
    const user = new (require('node:async_hooks').AsyncLocalStorage)();
    user.run('ada', () => {
      const discovery = { instances: () => (console.log(user.getStore()), []) };
      return require('feign-ts').createFeign({ discovery }).loadBalancer.instances('api');
    });
  `);
  expect(output.trim()).toBe('undefined');
});

test('a request that waited for a connection, or follows a redirect, is made as its own caller', async () => {
  const server = await serve(({ url }, response) =>
    url.endsWith('.moved') ? json(response, {}) : response.writeHead(307, { location: `${url}.moved` }).end(),
  );
  const seen: string[] = [];
  const listener = ({ request }: any) => seen.push(`${request.path} ${user.getStore()}`);
  subscribe('undici:request:create', listener);
  afterTest(() => unsubscribe('undici:request:create', listener));
  const api = testFeign({ services: { api: { servers: [server.address], maxConnections: 1 } } }).client(Api);
  await Promise.all(['ada', 'bob'].map((id) => user.run(id, () => api.get({ id }))));
  expect(seen.sort()).toEqual(['/ada ada', '/ada.moved ada', '/bob bob', '/bob.moved bob']);
});

test('a caller whom a shared reply does not fit asks again as itself', async () => {
  const server = await serve(reply(200, {}, { vary: 'x-request-id' }));
  const seen: unknown[] = [];
  const filters = [(instances: any) => (seen.push(user.getStore()), instances)];
  const api = testFeign({ services: { api: { servers: [server.address], coalesce: true, filters } } }).client(Api);
  await Promise.all(
    ['ada', 'bob'].map((id) =>
      user.run(id, () => withOptions(api, { headers: { 'x-request-id': id } }).get({ id: 1 })),
    ),
  );
  expect(seen).toEqual(['ada', 'bob']);
});

test('a stream reconnects as the call that opened it, with the headers and query that are configured by then', async () => {
  const server = await serve(reply(200, 'retry: 0\ndata: a\n\n', { 'content-type': 'text/event-stream' }));
  const clock = new ManualClock();
  const forward = forwardHeaders(['authorization']);
  const own: Interceptor = (request, next) => next(request.withHeader('x-user', user.getStore()));
  const settingsWith = (key: string) => ({ headers: { 'x-key': key, authorization: key }, query: { key } });
  const api = { servers: [server.address], interceptors: [forward, own], ...settingsWith('old') };
  const feign = testFeign({ clock, services: { api } });
  const [incoming, args] = [{ authorization: 'ada' }, { id: 'ada', tags: ['a'] }];
  const stream = await user.run('ada', () => forward.run(incoming, () => feign.client(Api).events(args)));

  args.tags.push((args.id = incoming.authorization = 'bob'));
  feign.configure({ services: { api: settingsWith('new') } });
  const events = stream[Symbol.asyncIterator]();
  const reading = user.run('bob', () => forward.run(incoming, async () => (await events.next(), events.next())));
  await until(async () => (await clock.advance(0), server.requests.length === 2));
  await reading;
  await events.return!();
  expect(server.last()).toMatchObject({
    url: '/ada?tags=a&key=new',
    headers: { authorization: 'ada', 'x-user': 'ada', 'x-key': 'new' },
  });
});
