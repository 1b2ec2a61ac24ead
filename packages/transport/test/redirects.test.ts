import { entity, Get, Post, RequestBody } from 'feign-ts';
import { Readable } from 'node:stream';
import { deadAddress, rejection, reply, serve, type Handler } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const redirecting =
  (status: number, location: string): Handler =>
  (request, response) =>
    (request.url === '/old' ? reply(status, 'moved', { location }) : reply(200, { at: request.url }))(
      request,
      response,
    );

test.each([
  [303, 'GET', ''],
  [307, 'POST', '[1]'],
  [308, 'POST', '[1]'],
])('after a %i, a POST goes on as %s', async (status, method, body) => {
  const settings = { headers: { authorization: 'Bearer t' } };
  const { call, server } = await endpoint(Post('/old'), [RequestBody()], redirecting(status, 'new?a=b c'), settings);
  expect(await call([1])).toEqual({ at: '/new?a=b%20c' });
  const last = server.last();
  expect([last.method, last.body.toString(), last.headers.authorization]).toEqual([method, body, 'Bearer t']);
  expect(last.headers['content-type']).toBe(body ? 'application/json' : undefined);
  expect(server.connections).toBe(1);
});

test('after a 303, a HEAD stays a HEAD, and a POST of a stream goes on as a GET', async () => {
  const { call, feign, server } = await endpoint(Post('/old'), [RequestBody()], redirecting(303, '/new'));
  await feign.fetch('http://api/old', { method: 'HEAD' });
  expect(await call(Readable.from(['a']))).toEqual({ at: '/new' });
  expect(server.requests.map(({ method }) => method)).toEqual(['HEAD', 'HEAD', 'POST', 'GET']);
});

test('the GET that follows a POST of a stream can be redirected again', async () => {
  const { call } = await endpoint(Post('/older'), [RequestBody()], (request, response) =>
    (request.url === '/older' ? reply(303, '', { location: '/old' }) : redirecting(307, '/new'))(request, response),
  );
  expect(await call(Readable.from(['a']))).toEqual({ at: '/new' });
});

test('a redirect is not followed if its status is accepted, or it has no Location', async () => {
  const { call, server } = await endpoint(
    Get('/old', { returns: entity(), acceptStatus: [307] }),
    [],
    redirecting(307, '/new'),
  );
  expect((await call()).status).toBe(307);
  server.handler = reply(302);
  expect((await rejection(call())).status).toBe(302);
});

test('the Location of a 201 is not followed', async () => {
  const { call, server } = await endpoint(Post('/old'), [], redirecting(201, '/new'));
  await call();
  expect(server.requests).toHaveLength(1);
});

test('no credential, configured header or header of an interceptor goes to another origin, nor comes back', async () => {
  const home = await serve();
  const other = await serve(reply(302, '', { location: `${home.url}/back` }));
  home.handler = redirecting(302, other.url);
  const { call } = await endpoint(Get('/old'), [], undefined, {
    servers: [`http://user:secret@${home.address}`],
    headers: { 'x-api-key': 'k', cookie: 'a=1', 'x-tenant': 'north' },
    attemptInterceptors: [(request, next) => next(request.withHeader('x-signature', 's'))],
  });
  expect(await call()).toEqual({ at: '/back' });
  const harmless = ['accept', 'accept-encoding', 'connection', 'host', 'user-agent'];
  expect(home.requests[0]!.headers).toMatchObject({ authorization: expect.any(String), 'x-signature': 's' });
  expect(Object.keys(other.last().headers).sort()).toEqual(harmless);
  expect(Object.keys(home.last().headers).sort()).toEqual(harmless);
});

test('a POST that is redirected to a dead port is not repeated', async () => {
  const toDeadPort = redirecting(303, `http://${await deadAddress()}/`);
  const servers = [await serve(toDeadPort), await serve(toDeadPort)];
  const { call } = await endpoint(Post('/old'), [], undefined, { servers: servers.map(({ address }) => address) });
  expect(await rejection(call())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
  expect(servers.flatMap(({ requests }) => requests)).toHaveLength(1);
});

test('ten redirects are followed, and no more', async () => {
  const { call, server } = await endpoint(Get('/old'), [], redirecting(302, '/old'));
  expect((await rejection(call())).code).toBe('FEIGN_LIMIT');
  expect(server.requests).toHaveLength(11);
});

test.each<[string, string, object, unknown]>([
  ['followRedirects is off', '/new', { followRedirects: false }, 'text'],
  ['it leads to another scheme', 'file:///etc/hostname', {}, 'text'],
  ['its Location is no URL', 'http://[', {}, 'text'],
  ['the body was a stream', '/new', {}, Readable.from(['a'])],
])('a redirect is an HttpError if %s', async (_name, location, settings, body) => {
  const { call } = await endpoint(Post('/old'), [RequestBody()], redirecting(307, location), settings);
  expect(await rejection(call(body))).toMatchObject({ status: 307, headers: { location } });
});

describe.each([301, 302])('a POST that gets a %i', (status) => {
  const moved = redirecting(status, '/new?ticket=hunter2#part');

  test('fails, names the new place without its query, and is sent once', async () => {
    const { call, server } = await endpoint(Post('/old'), [RequestBody()], moved);
    const error = await rejection(call([1]));
    expect(error).toMatchObject({ name: 'HttpError', status, sent: true });
    expect(error.message).toContain(`leads to ${server.url}/new. The write may have happened`);
    expect(server.requests).toHaveLength(1);
  });

  test('fails after a 307 too', async () => {
    const { call, server } = await endpoint(Post('/older'), [RequestBody()], (request, response) =>
      (request.url === '/older' ? reply(307, '', { location: '/old' }) : moved)(request, response),
    );
    expect((await rejection(call([1]))).status).toBe(status);
    expect(server.requests.map(({ method }) => method)).toEqual(['POST', 'POST']);
  });

  test('is the result under acceptStatus, even with a page as its body', async () => {
    const page = reply(status, '<p>Moved</p>', { location: '/new', 'content-type': 'text/html' });
    const { call } = await endpoint(Post('/old', { returns: entity(), acceptStatus: [status] }), [], page);
    expect(await call()).toMatchObject({ status, headers: { location: '/new' } });
  });

  test('goes on as a GET with fetch', async () => {
    const { feign, server } = await endpoint(Post('/old'), [], moved);
    expect((await feign.fetch('http://api/old', { method: 'POST', body: 'a' })).status).toBe(200);
    expect(server.last().method).toBe('GET');
  });
});
