// What becomes of the objects that a caller hands over for one call.
import { createReadStream } from 'node:fs';
import { defineClient, filePart, forwardHeaders, route, withOptions, type ServiceSettings } from 'feign-ts';
import { rejection, reply, serve, testFeign, until } from '../../../../test/support';

const Api = defineClient('api', { get: route('GET /') });

async function setUp(settings: ServiceSettings = {}) {
  const server = await serve();
  return { server, api: testFeign({ defaults: { servers: [server.address], ...settings } }).client(Api) };
}

test('a view keeps the options that it was made with', async () => {
  const seen: unknown[] = [];
  const { server, api } = await setUp({
    interceptors: [(request, next) => (seen.push(request.attributes.user), next(request))],
  });
  server.handler = reply(500);
  const options = {
    headers: { 'x-a': ['old'] },
    query: { at: new Date(0), user: 'ada' },
    attributes: { user: 'ada' },
    retry: { statuses: [] as number[] },
  };
  const view = withOptions(api, options);
  options.headers['x-a'].push('new');
  options.query.at.setTime(1e12);
  options.query.user = options.attributes.user = 'bob';
  options.retry.statuses.push(500);
  await rejection(view.get());
  expect(server.requests.map(({ url, headers }) => [url, headers['x-a']])).toEqual([
    ['/?at=1970-01-01T00%3A00%3A00.000Z&user=ada', 'old'],
  ]);
  expect(seen).toEqual(['ada']);
});

test('a retry and the fallback get the arguments as they were when the call began', async () => {
  const server = await serve(reply(503));
  const routes = { put: route('PUT /{user}', { body: true, idempotent: true }) };
  const Files = defineClient({ name: 'files', url: server.url, fallback: { put: ({ user }) => user } }, routes);
  const args = { user: 'ada', body: Buffer.from('ada') };
  const result = testFeign().client(Files).put(args);
  args.body.write((args.user = 'bob'));
  expect(await result).toBe('ada');
  expect(server.requests.map(({ url, body }) => `${url} ${body}`)).toEqual(['/ada ada', '/ada ada']);
});

test.each([false, true])(
  'the streams of a refused call are closed, and their errors are harmless (missing file: %s)',
  async (isMissing) => {
    const feign = testFeign({ defaults: { servers: [(await serve()).address] } });
    const files = feign.client(
      defineClient('files', {
        put: route('PUT /{id}', { body: true }),
        post: route('POST /{id}', { args: { parts: 'part' } }),
      }),
    );
    for (const send of [
      (body: any) => files.put({ id: '', body }),
      (body: any) => withOptions(files, { url: 'http://127.0.0.1:1' }).put({ id: 1, body }),
      (body: any) => files.post({ id: '..', parts: [filePart(body, { filename: 'a' })] }),
      (body: any) => feign.restTemplate.put('no url', body),
      (body: any) => feign.fetch('ftp://files/', { method: 'PUT', body, duplex: 'half' } as any),
    ]) {
      const stream = createReadStream(__filename + (isMissing ? '.missing' : ''));
      await rejection(send(stream));
      await until(() => stream.closed);
    }
  },
);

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
