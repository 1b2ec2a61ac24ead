import { ConfigError, FeignClient, Get, remote, withOptions, type Interceptor, type RequestTemplate } from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { PassThrough, Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { Api, fleet } from '../../../../test/support/fleet';

test('a value that an interceptor adds appears once in each attempt', async () => {
  const { api, servers } = await fleet([reply(503), reply(200)], {
    interceptors: [(request, next) => next(request.withHeader('X-Call', 'c').withQuery('call', 'c'))],
    attemptInterceptors: [
      (request, next) => next(request.withHeader('X-Try', request.attempt).withQuery('try', request.attempt)),
    ],
  });
  await api.get();
  expect(
    servers.map((server) => [server.last().url, server.last().headers['x-call'], server.last().headers['x-try']]),
  ).toEqual([
    ['/thing?call=c&try=1', 'c', '1'],
    ['/thing?call=c&try=2', 'c', '2'],
  ]);
});

test('a request says which call it is and, in an attempt, where it goes', async () => {
  const seen: RequestTemplate[] = [];
  const keep: Interceptor = (request, next) => (seen.push(request), next(request));
  const { api, servers } = await fleet([reply(200)], { interceptors: [keep], attemptInterceptors: [keep] });
  await withOptions(api, { key: 7, attributes: { tenant: 't' }, query: { q: 'a b' } }).post('hi');
  const call = {
    method: 'POST',
    path: '/thing',
    route: '/thing',
    service: 'api',
    client: 'Api',
    methodName: 'post',
    key: '7',
    attributes: { tenant: 't' },
    query: { q: ['a b'] },
    args: ['hi'],
    replayable: true,
  };
  expect(seen[0]).toMatchObject({ ...call, instance: undefined, url: undefined, attempt: undefined });
  expect(seen[1]).toMatchObject({
    ...call,
    instance: { port: servers[0]!.port },
    url: `${servers[0]!.url}/thing?q=a%20b`,
    attempt: 1,
  });
  expect(() => ((seen[0]!.headers as any).accept = 'x')).toThrow(/read only/);
});

test("both kinds run in the caller's async context, on retries too", async () => {
  const storage = new AsyncLocalStorage<string>();
  const seen: string[] = [];
  const note: Interceptor = (request, next) => (seen.push(`${request.key}=${storage.getStore()}`), next(request));
  const { api } = await fleet([reply(503)], { interceptors: [note], attemptInterceptors: [note], maxConnections: 1 });
  await Promise.all(['a', 'b'].map((key) => storage.run(key, () => rejection(withOptions(api, { key }).get()))));
  expect(seen.sort()).toEqual(['a=a', 'a=a', 'a=a', 'b=b', 'b=b', 'b=b']);
});

test('an interceptor sees every status, may send again, and may answer by itself', async () => {
  const again: Interceptor = async (request, next) => {
    if (request.method === 'GET')
      return { status: 200, headers: { 'Content-Type': 'application/json' }, body: Buffer.from('[1]') };
    const response = await next(request);
    return response.status === 401 ? next(request.withPath('/v2/thing').withBody('new', 'text/csv')) : response;
  };
  const { api, servers } = await fleet(
    [(request, response) => reply(request.url === '/thing' ? 401 : 204)(request, response)],
    { interceptors: [again] },
  );
  expect(await api.get()).toEqual([1]);
  await api.post('old');
  expect(servers[0]!.requests.map(({ url, body }) => `${url} ${body}`)).toEqual(['/thing old', '/v2/thing new']);
});

test('a streamed body cannot be sent twice', async () => {
  const { api, counts } = await fleet([reply(200)], {
    interceptors: [(request, next) => next(request).then(() => next(request))],
  });
  expect((await rejection(api.post(Readable.from(['x'])))).message).toContain(
    'the body is a stream, and has already been sent',
  );
  expect(counts()).toEqual([1]);
});

test('an interceptor that breaks the shape is named', async () => {
  const forgetful: any = async function forgetful() {};
  const spreading: Interceptor = function spreading(request, next) {
    return next({ ...request });
  };
  for (const interceptor of [forgetful, spreading]) {
    const error = await rejection((await fleet([reply(200)], { interceptors: [interceptor] })).api.get());
    expect(error).toBeInstanceOf(ConfigError);
    expect(error.message).toContain(`the interceptor ${interceptor.name} must`);
  }
});

test('a class is an interceptor too, and a plugin runs outside it whatever is inherited', async () => {
  class Stamp {
    intercept: Interceptor = (request, next) =>
      next(request.withHeader('x-trail', `${request.headers['x-trail']} class`));
  }
  const close = jest.fn();
  const plugin = () => ({
    interceptor: ((request, next) => next(request.withHeader('x-trail', 'plugin'))) as Interceptor,
    close,
  });
  const { api, feign, servers } = await fleet(
    [reply(200)],
    { interceptors: [Stamp], inheritInterceptors: false },
    { plugins: [plugin] },
  );
  await api.get();
  expect(servers[0]!.last().headers['x-trail']).toBe('plugin class');
  await feign.close();
  expect(close).toHaveBeenCalledTimes(1);
});

describe('a streamed reply', () => {
  @FeignClient('files')
  abstract class Files {
    @Get('', { returns: 'stream' }) download(): Promise<Readable> {
      return remote();
    }
  }

  test('that an interceptor drops is freed', async () => {
    const server = await serve((_request, response) =>
      server.requests.length === 1 ? response.write('endless') : response.end('second'),
    );
    const twice: Interceptor = (request, next) => next(request).then(() => next(request));
    const files = testFeign({ defaults: { servers: [server.address], interceptors: [twice] } }).client(Files);
    expect(await text(await files.download())).toBe('second');
    await until(() => server.sockets.size === 1);
    expect(server.connections).toBe(2);
  });

  test('that an interceptor wraps is left to the wrapper', async () => {
    const server = await serve(reply(200, 'quiet'));
    const shout: Interceptor = async (request, next) => {
      const response = await next(request);
      return { ...response, body: (response.body as Readable).map((chunk) => String(chunk).toUpperCase()) };
    };
    const files = testFeign({ defaults: { servers: [server.address], interceptors: [shout] } }).client(Files);
    expect(await text(await files.download())).toBe('QUIET');
  });
});

test('Cloud Foundry routing: instances that share one URL are told apart on every attempt', async () => {
  const router = await serve((request, response) =>
    reply(request.headers['x-cf-app-instance'] === 'guid:0' ? 503 : 200)(request, response),
  );
  const servers = ['0', '1'].map((index) => ({
    url: router.url,
    id: `app-${index}`,
    metadata: { cfAppGuid: 'guid', cfInstanceIndex: index },
  }));
  const { cloudFoundryRouting } = runSample('docs/balancing.md', 'cloud-foundry');
  await testFeign({ services: { api: { servers, attemptInterceptors: [cloudFoundryRouting] } } })
    .client(Api)
    .get();
  expect(router.requests.map(({ headers }) => headers['x-cf-app-instance'])).toEqual(['guid:0', 'guid:1']);
});

test('a streamed reply that an interceptor has used up is an error, not an empty success', async () => {
  const { address } = await serve((request, response) => response.end('whole'));
  const reading: Interceptor = async (request, next) => {
    const response = await next(request);
    await (response.body as Readable).toArray();
    return response;
  };
  const { restTemplate } = testFeign({ defaults: { interceptors: [reading] } });
  expect((await rejection(restTemplate.getForObject(`http://${address}/`, 'stream'))).message).toMatch('already read');
});

test('a reply that an interceptor pipes on fails when its source is cut', async () => {
  let cut!: () => void;
  const { address } = await serve((request, response) => (response.write('a'), (cut = () => response.destroy())));
  const piping: Interceptor = async (request, next) => {
    const response = await next(request);
    return { ...response, body: (response.body as Readable).pipe(new PassThrough()) };
  };
  const { restTemplate } = testFeign({ defaults: { interceptors: [piping] } });
  const stream = await restTemplate.getForObject(`http://${address}/`, 'stream');
  cut();
  expect((await rejection(stream.toArray())).code).toBe('FEIGN_TRANSPORT');
});

test("the manual's idempotency key is one for each call, and leaves the caller's own alone", async () => {
  const { idempotencyKey } = runSample('docs/interceptors.md', 'idempotency');
  const { api, servers } = await fleet([reply(503)], { interceptors: [idempotencyKey] });
  for (const client of [api, api, withOptions(api, { headers: { 'Idempotency-Key': 'own' } })])
    await rejection(client.safePost());
  const keys = servers[0]!.requests.map(({ headers }) => headers['idempotency-key']);
  expect([new Set(keys).size, keys[0] === keys[1], keys.at(-1)]).toEqual([3, true, 'own']);
});
