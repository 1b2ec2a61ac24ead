// What becomes of the objects that a caller hands over for one call.
import { defineClient, forwardHeaders, route, withOptions, type ServiceSettings } from 'feign-ts';
import { rejection, reply, serve, testFeign } from '../../../../test/support';

const Api = defineClient('api', { get: route('GET /') });

async function setUp(settings: ServiceSettings = {}) {
  const server = await serve();
  return { server, api: testFeign({ defaults: { servers: [server.address], ...settings } }).client(Api) };
}

test('a view of a client reads its headers at each call', async () => {
  const { server, api } = await setUp();
  const headers = { 'x-a': 'old' };
  const view = withOptions(api, { headers });
  await view.get();
  headers['x-a'] = 'new';
  await view.get();
  expect(server.requests.map((each) => each.headers['x-a'])).toEqual(['old', 'new']);
});

test('a view keeps the address that its URL had when the view was made', async () => {
  const { server, api } = await setUp();
  const url = new URL(`${server.url}/a`);
  const view = withOptions(api, { url });
  url.pathname = '/b';
  await view.get();
  expect(server.last().url).toMatch(/^\/a/);
});

test('headers in a Headers are refused with advice', async () => {
  const { api } = await setUp();
  expect(() => withOptions(api, { headers: new Headers() as any })).toThrow('Convert it with Object.fromEntries()');
});

test('an async source of forwarded headers is waited for', async () => {
  const current: any = async () => ({ 'x-id': '1' });
  const { server, api } = await setUp({ interceptors: [forwardHeaders(['x-id'], current)] });
  await api.get();
  expect(server.last().headers['x-id']).toBe('1');
});

test('the password of a URL inside a query value is masked', async () => {
  const { server, api } = await setUp();
  server.handler = reply(400);
  const error = await rejection(withOptions(api, { query: { next: 'http://ada:hunter2@a.test/x?to=a@b' } }).get());
  expect(error.url).toBe(`${server.url}/?next=http%3A%2F%2F***%40a.test%2Fx%3Fto%3Da%40b`);
});
