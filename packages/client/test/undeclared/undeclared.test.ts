import { ArgumentError, CircuitOpenError, HttpError, optional, withOptions } from 'feign-ts';
import { gzipSync } from 'node:zlib';
import { hang, rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { fleet } from '../../../../test/support/fleet';

class User {
  id!: number;
}

const user = reply(201, { id: 7 }, { location: '/users/7' });

describe('restTemplate', () => {
  test("has Spring's methods, in its argument order", async () => {
    const { feign, servers } = await fleet([user]);
    const rest = feign.restTemplate;
    const anEntity = { status: 201, headers: { location: '/users/7' }, body: expect.any(User) };
    expect(await rest.getForObject('http://api/users/{1}', User, 7)).toBeInstanceOf(User);
    expect(await rest.getForEntity('http://API/users/{id}', User, { id: 'a/b' })).toMatchObject(anEntity);
    expect(await rest.postForObject('http://api/users?by={1}&at={2}', { a: 1 }, 'text', 'x&y', new Date(0))).toBe(
      '{"id":7}',
    );
    expect(await rest.postForEntity('http://api/users', 'hi', User)).toMatchObject(anEntity);
    expect(await rest.postForLocation('http://api/users', new URLSearchParams({ a: '1' }))).toBe('/users/7');
    expect(await rest.put('http://api/{a}/{a}', [1], 'z')).toBeUndefined();
    expect(await rest.patchForObject('lb://api/users', { b: 2 })).toEqual({ id: 7 });
    expect(await rest.delete('http://api')).toBeUndefined();
    expect(
      await rest.exchange('http://api/x', 'report', { headers: { 'X-A': 1 }, body: { c: 3 } }, User),
    ).toMatchObject(anEntity);
    expect(servers[0]!.requests.map(({ method, url, body }) => `${method} ${url} ${body}`.trim())).toEqual([
      'GET /users/7',
      'GET /users/a%2Fb',
      'POST /users?by=x%26y&at=1970-01-01T00%3A00%3A00.000Z {"a":1}',
      'POST /users hi',
      'POST /users a=1',
      'PUT /z/z [1]',
      'PATCH /users {"b":2}',
      'DELETE /',
      'REPORT /x {"c":3}',
    ]);
    expect(servers[0]!.last().headers['x-a']).toBe('1');
  });

  test('decodes one URL by the returns of each call', async () => {
    const { feign } = await fleet([reply(404)]);
    expect(await feign.restTemplate.getForObject('http://api/x', optional(User))).toBeUndefined();
    expect(await rejection(feign.restTemplate.getForObject('http://api/x', User))).toMatchObject({
      status: 404,
      client: 'RestTemplate',
      methodName: 'getForObject',
    });
  });

  test.each<[string, any[], string]>([
    ['http://api/{1}/{2}', [1], 'the URL has 2 variable(s), but 1 value(s) were given'],
    ['http://api/{id}', [{ other: 1 }], "the URL has {id}, but the variables have no 'id'"],
    ['http://api/{id}', ['..'], "the path variable 'id' has a '.' or '..' part"],
    ['http://{host}/x', ['api'], 'is neither http://service-name/path nor http://host:port/path'],
    ['/users', [], 'is neither'],
  ])('refuses %s with %j', async (url, variables, message) => {
    const { feign, counts } = await fleet([user]);
    const error = await rejection(feign.restTemplate.getForObject(url, User, ...variables));
    expect(error).toBeInstanceOf(ArgumentError);
    expect([error.message, counts()]).toEqual([expect.stringContaining(message), [0]]);
  });

  test('takes a fallback and options', async () => {
    const { feign, servers } = await fleet([reply(500)]);
    const rest = withOptions(
      feign.restTemplate.withFallback((cause) => cause),
      { headers: { 'x-a': 'b' } },
    );
    expect(await rest.getForObject('http://api/x', User)).toBeInstanceOf(HttpError);
    expect(servers[0]!.last().headers['x-a']).toBe('b');
    servers[0]!.handler = reply(400);
    expect((await rejection(rest.getForObject('http://api/x', User))).status).toBe(400);
  });

  test('calls a host with a port directly', async () => {
    const server = await serve(user);
    expect(await testFeign().restTemplate.getForObject(`${server.url}/x`)).toEqual({ id: 7 });
  });
});

test("both go through the service's balancer, retries and interceptors, and share one breaker", async () => {
  const routes: unknown[] = [];
  const { feign, servers, counts } = await fleet([reply(503), user], {
    circuitBreaker: { volumeThreshold: 4 },
    rule: { choose: (instances) => instances[0] },
    interceptors: [(request, next) => (routes.push(request.route), next(request))],
  });
  await feign.restTemplate.getForObject('http://api/users/{id}', User, 7);
  expect((await feign.fetch('http://api/users/7')).status).toBe(201);
  expect([counts(), routes]).toEqual([
    [2, 2],
    ['/users/{id}', undefined],
  ]);

  servers[1]!.handler = reply(500);
  expect((await feign.fetch('http://api/a')).status).toBe(500);
  await rejection(feign.restTemplate.getForObject('http://api/b'));
  expect(await rejection(feign.fetch('http://api/c'))).toBeInstanceOf(CircuitOpenError);
});

describe('fetch', () => {
  test('takes a Request, and gives a Response with a decoded body', async () => {
    const { feign, servers } = await fleet(
      [reply(200, gzipSync('{"a":1}'), { 'content-encoding': 'gzip', 'set-cookie': ['a=1', 'b=2'] })],
      { headers: { 'x-a': 'default', 'x-b': 'default' }, query: { v: 1 } },
    );
    const response = await feign.fetch(
      new Request('http://api/a b?q=%2B', { method: 'PUT', headers: { 'X-A': 'mine' }, body: 'text' }),
    );
    expect(response).toBeInstanceOf(Response);
    expect([response.ok, response.statusText, response.url, response.headers.getSetCookie()]).toEqual([
      true,
      'OK',
      'http://api/a%20b?q=%2B',
      ['a=1', 'b=2'],
    ]);
    expect(await response.json()).toEqual({ a: 1 });
    expect(servers[0]!.last()).toMatchObject({
      method: 'PUT',
      url: '/a%20b?q=%2B&v=1',
      headers: { 'x-a': 'mine', 'x-b': 'default', 'content-length': '4' },
    });
  });

  test('sends forms and streams', async () => {
    const { feign, servers } = await fleet([reply(204)]);
    const form = new FormData();
    form.set('name', 'Ada');
    expect((await feign.fetch('http://api/', { method: 'POST', body: form })).body).toBeNull();
    const { body, headers } = servers[0]!.last();
    expect(
      (await new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData()).get('name'),
    ).toBe('Ada');
    await feign.fetch('http://api/', { method: 'POST', body: new Blob(['streamed']).stream(), duplex: 'half' });
    expect([String(servers[0]!.last().body), servers[0]!.last().headers['transfer-encoding']]).toEqual([
      'streamed',
      'chunked',
    ]);
  });

  test('gives an error reply whole', async () => {
    const { feign } = await fleet([reply(400, 'x'.repeat(100_000))]);
    expect(await (await feign.fetch('http://api/')).text()).toHaveLength(100_000);
  });

  test('follows, shows or refuses a redirect', async () => {
    const { feign, servers } = await fleet([
      (request, response) => (request.url === '/old' ? reply(302, '', { location: '/new' }) : user)(request, response),
    ]);
    expect(await feign.fetch('http://api/old')).toMatchObject({
      status: 201,
      redirected: true,
      url: `${servers[0]!.url}/new`,
    });
    expect((await feign.fetch('http://api/old', { redirect: 'manual' })).status).toBe(302);
    expect((await rejection(feign.fetch('http://api/old', { redirect: 'error' }))).name).toBe('TypeError');
  });

  test('frees the connection on abort, and when the body is cancelled', async () => {
    const { feign, servers } = await fleet([hang]);
    const controller = new AbortController();
    const failing = rejection(feign.fetch('http://api/', { signal: controller.signal }));
    await until(() => servers[0]!.requests.length === 1);
    controller.abort();
    expect((await failing).name).toBe('AbortError');

    servers[0]!.handler = (_request, response) => response.write('endless');
    await (await feign.fetch('http://api/')).body!.cancel();
    await until(() => servers[0]!.sockets.size === 0);
  });
});
