import { entity, FeignClient, Get, PathVariable, remote, withOptions, withResponse } from 'feign-ts';
import { json, rejection, reply, serve, testFeign } from '../../../../test/support';

// prettier-ignore
@FeignClient({ name: 'users', fallback: () => Fallback })
abstract class Users {
  @Get('/users/{id}') find(@PathVariable('id') id: unknown): Promise<any> { return remote(id); }
  @Get('/users/{id}', { returns: entity() }) whole(@PathVariable('id') id: unknown): Promise<any> { return remote(id); }
  @Get('/users/{id}', { decode404: true }) maybe(@PathVariable('id') id: unknown): Promise<any> { return remote(id); }
  async url(id: number) { return (await this.find(id)).url.toUpperCase(); }
  async known() { return 1; }
  twice(value: number) { return 2 * value; }
}

class Fallback {
  find = async () => 'fallback';
}

async function start() {
  const server = await serve((request, response) => {
    const id = request.url.slice('/users/'.length);
    if (id === 'moved') return reply(302, '', { location: '/users/1' })(request, response);
    response.setHeader('x-id', id).setHeader('x-tenant', request.headers['x-tenant'] ?? '');
    return json(response, { url: request.url }, Number(id) >= 200 ? Number(id) : 200);
  });
  const feign = testFeign({ services: { users: { servers: [server.url] } } });
  return { server, feign, users: feign.client(Users) };
}

test('each of many concurrent calls gives its own reply', async () => {
  const { server, users } = await start();
  const { find } = withResponse(users);
  const ids = Array.from({ length: 50 }, (_, id) => id);
  expect(await Promise.all(ids.map(find))).toMatchObject(
    ids.map((id) => ({
      status: 200,
      headers: { 'x-id': `${id}` },
      body: { url: `/users/${id}` },
      url: `${server.url}/users/${id}`,
    })),
  );
  expect(await users.find(1)).toEqual({ url: '/users/1' });
});

test('the body is the usual result, also of an entity, a 404 and a method of the user', async () => {
  const { server, users, feign } = await start();
  const view = withResponse(users);
  expect(await view.whole(201)).toMatchObject({ status: 201, body: { url: '/users/201' } });
  expect(await view.maybe(404)).toMatchObject({ status: 404, body: undefined });
  expect(await view.url(1)).toMatchObject({ status: 200, body: '/USERS/1' });
  expect((await view.find('moved')).url).toBe(`${server.url}/users/1`);
  expect(view.twice(2)).toBe(4);
  expect((await rejection(view.known())).message).toContain('known() has made no call');
  expect((await withResponse(feign.restTemplate).getForObject('http://users/users/202')).status).toBe(202);
});

test('it combines with options in either order, and no fallback makes up a reply', async () => {
  const { users } = await start();
  const options = { headers: { 'x-tenant': 'a' } };
  for (const view of [withOptions(withResponse(users), options), withResponse(withOptions(users, options))])
    expect((await view.find(1)).headers['x-tenant']).toBe('a');
  expect([await users.find(500), (await rejection(withResponse(users).find(500))).status]).toEqual(['fallback', 500]);
  expect(() => withResponse({})).toThrow('withResponse needs a client');
});

test('a view has its own log level', async () => {
  const { users, feign } = await start();
  await Promise.all([users.find(1), withOptions(users, { logLevel: 'BASIC' }).find(2)]);
  feign.configure({ defaults: { logLevel: 'FULL' } });
  await withOptions(users, { logLevel: 'NONE' }).find(3);
  expect(feign.lines.filter((line) => line.includes('--'))).toEqual([
    expect.stringContaining('/users/2'),
    expect.stringContaining('200 OK'),
  ]);
});
