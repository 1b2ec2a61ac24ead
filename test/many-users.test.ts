// Many users call at once, through every feature that could mix them up, and every reply is checked against its caller.
import {
  bearerAuth,
  defineClient,
  forwardHeaders,
  oauth2ClientCredentials,
  route,
  sse,
  withOptions,
  type Interceptor,
  type ServiceSettings,
} from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { text } from 'node:stream/consumers';
import { json, listen, seededRandom, serve, testFeign } from './support';

const USERS = 24;
const STEPS = 24;

/** What a server saw of a request. */
interface Seen {
  who: string;
  context: string;
  item: string;
  body: string;
}

const args = { auth: { in: 'header', name: 'Authorization' } } as const;
const Api = defineClient('api', {
  read: route('GET /read/{item}', { args }),
  moved: route('GET /moved/{item}', { args }),
  write: route('PUT /write/{item}', { args, body: true, idempotent: true }),
  watch: route('GET /watch/{item}', { args, returns: sse(Object, { reconnect: { initial: 0 } }) }),
});

const SETTINGS: ServiceSettings[] = [
  { cache: true, coalesce: true, maxConnections: 2 },
  { coalesce: true, maxConcurrent: { limit: 3, maxWait: 20_000 }, hedge: { after: 2 } },
  { cache: true, http2: 'prior-knowledge', maxConcurrent: { limit: 8, maxWait: 20_000 } },
];

test.each([1, 2, 3, 4, 5, 6])('seed %i', async (seed) => {
  const random = seededRandom(seed);
  const pick = <Item>(items: readonly Item[]) => items[Math.floor(random() * items.length)]!;
  const pause = async () => {
    for (let turns = pick([0, 0, 1, 3]); turns > 0; turns--) await new Promise(setImmediate);
  };
  const settings = SETTINGS[seed % SETTINGS.length]!;
  const happened = new Set<string>();

  let issued = 0;
  let oldestValid = 1;
  const issuer = await serve((_request, response) => json(response, { access_token: `service-${++issued}` }));
  const failedOnce = new Set<string>();
  async function listener(request: any, response: any) {
    const [, kind, item] = request.url.split('/');
    const { authorization = 'nobody', 'x-context': context = '' } = request.headers;
    const [who, number] = authorization.replace('Bearer ', '').split('-');
    const seen: Seen = { who, context, item, body: await text(request).catch(() => '') };
    await pause();
    const id = `${kind} ${JSON.stringify(seen)}`;
    const note = (what: string, status: number, headers?: object) => (
      happened.add(what),
      response.writeHead(status, headers).end()
    );
    if (Number(number) < oldestValid) return note('revoked', 401);
    if (!failedOnce.has(id) && random() < 0.2) return (failedOnce.add(id), note('retry', 503));
    if (kind === 'moved') return note('redirect', 307, { location: `/read/${item}` });
    if (kind === 'watch')
      return response.writeHead(200, { 'content-type': 'text/event-stream' }).end(`data: ${JSON.stringify(seen)}\n\n`);
    response
      .writeHead(200, { 'content-type': 'application/json', 'cache-control': 'max-age=60' })
      .end(JSON.stringify(seen));
  }
  const create: any = settings.http2 ? createHttp2Server : createServer;
  const servers = [await listen(create(listener)), await listen(create(listener))];

  const forward = forwardHeaders(['authorization']);
  const context = new AsyncLocalStorage<string>();
  const ownCode: Interceptor = async (request, next) => {
    await pause();
    const response = await next(request.withHeader('x-context', context.getStore()));
    if (response.headers.age) happened.add('cache');
    return response;
  };
  const oauth = oauth2ClientCredentials({ tokenUrl: issuer.url, clientId: 'a', clientSecret: 'b' });
  const api = testFeign({
    random,
    defaults: { interceptors: [bearerAuth('earlier')] },
    services: {
      api: {
        servers: servers.map(({ address }) => address),
        retry: { nextInstance: 5, budget: false },
        circuitBreaker: false,
        // With odd seeds the cache and `coalesce` stand inside each attempt.
        ...(seed % 2
          ? { interceptors: [oauth, forward], attemptInterceptors: [ownCode] }
          : { interceptors: [ownCode, oauth, forward] }),
        ...settings,
      },
    },
  }).client(Api);

  // All users share these objects, as careless code would.
  const shared = { headers: {} as any, args: {} as any, body: Buffer.alloc(6) };
  const streams: { events: AsyncIterable<any>; expected: Seen }[] = [];
  const wrong: object[] = [];
  let checked = 0;
  const check = (got: unknown, expected: Seen) => (
    checked++,
    JSON.stringify(got) === JSON.stringify(expected) || wrong.push({ got, expected })
  );

  async function step(user: string) {
    const way = pick(['view', 'parameter', 'forwarded', 'anonymous', 'removed', 'service'] as const);
    const method = pick(['read', 'read', 'moved', 'write', 'watch'] as const);
    const who = { service: 'service', anonymous: 'nobody', removed: 'nobody' }[way as string] ?? user;
    // Several users have one context, so that only the credentials tell their replies apart.
    const expected = {
      who,
      context: pick(['north', 'south']),
      item: pick(['a', 'b']),
      body: method === 'write' ? user : '',
    };
    shared.body.write(user);
    shared.headers.authorization = way === 'removed' ? null : user;
    Object.assign(shared.args, {
      item: expected.item,
      auth: way === 'parameter' ? user : undefined,
      body: shared.body,
    });
    const client = way === 'view' || way === 'removed' ? withOptions(api, { headers: shared.headers }) : api;
    const start = () => context.run(expected.context, () => client[method](shared.args) as Promise<any>);
    const incoming = way === 'anonymous' ? {} : { authorization: way === 'forwarded' ? user : 'other' };
    const result = await (way === 'service' ? start() : forward.run(incoming, start));
    if (method === 'watch') streams.push({ events: result, expected });
    else check(result, expected);

    // A stream is read by whoever comes next.
    const stream = streams.length > 1 ? streams.shift() : undefined;
    if (!stream) return;
    await forward.run({ authorization: user }, () =>
      context.run('reader', async () => {
        let count = 0;
        for await (const { data } of stream.events) if ((check(data, stream.expected), ++count === 2)) break;
        happened.add('reconnection');
      }),
    );
  }

  const names = Array.from({ length: USERS }, (_, index) => `user${10 + index}`);
  for (const half of [0, 1]) {
    oldestValid = half ? issued + 1 : 1;
    await Promise.all(
      names.map(async (user) => {
        for (let done = 0; done < STEPS / 2; done++) await step(user);
      }),
    );
  }
  expect(wrong).toEqual([]);
  expect(checked).toBeGreaterThan(USERS * STEPS);
  expect([...happened].sort()).toEqual([
    ...(settings.cache ? ['cache'] : []),
    'reconnection',
    'redirect',
    'retry',
    'revoked',
  ]);
});
