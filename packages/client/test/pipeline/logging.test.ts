import { withOptions } from 'feign-ts';
import { Readable } from 'node:stream';
import { inspect } from 'node:util';
import { deadAddress, rejection, reply, serve, testFeign, type Handler } from '../../../../test/support';
import { Api, fleet, heard } from '../../../../test/support/fleet';

const answer: Handler = (_request, response) => {
  response.sendDate = false;
  response
    .writeHead(200, { 'content-type': 'application/json', connection: 'close', 'content-length': 8 })
    .end('{"id":1}');
};

test.each([
  ['NONE', []],
  ['BASIC', [0, 6]],
  ['HEADERS', [0, 1, 2, 3, 5, 6, 7, 8, 9, 11]],
  ['FULL', [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
] as const)("%s logs Feign's lines", async (logLevel, shown) => {
  const { api, feign, servers } = await fleet([answer], { logLevel });
  expect(await api.post({ a: 1 })).toEqual({ id: 1 });
  const all = [
    `---> POST ${servers[0]!.url}/thing HTTP/1.1`,
    'accept: application/json, */*;q=0.8',
    'user-agent: feign-ts',
    'content-type: application/json',
    '{"a":1}',
    '---> END HTTP (7-byte body)',
    '<--- HTTP/1.1 200 OK (0ms)',
    'content-type: application/json',
    'connection: close',
    'content-length: 8',
    '{"id":1}',
    '<--- END HTTP (8-byte body)',
  ];
  expect(feign.lines).toEqual(shown.map((index) => `[Api#post] ${all[index]}`));
});

test('an error and a retry are logged', async () => {
  const [dead, live] = [await deadAddress(), await serve()];
  const feign = testFeign({ defaults: { logLevel: 'BASIC', servers: [dead, live.address] } });
  await feign.client(Api).get();
  expect(feign.lines[1]).toMatch(
    /^\[Api#get] <--- ERROR TransportError: GET http:\S+ failed: connect ECONNREFUSED \S+ \(\d+ms\)$/,
  );
  expect(feign.lines.slice(2, 4)).toEqual(['[Api#get] ---> RETRYING', `[Api#get] ---> GET ${live.url}/thing HTTP/1.1`]);
});

test('bodies are cut, kept on one line, and named where they are binary or streamed', async () => {
  const { api, feign, servers } = await fleet([reply(200, Buffer.from([0, 1]), { 'content-type': 'image/png' })], {
    logLevel: 'FULL',
  });
  await api.post(`one\r\n[Api#post] forged\u001b${'x'.repeat(5000)}`);
  await api.post(Readable.from(['streamed']));
  expect(feign.lines).toContainEqual(
    expect.stringMatching(/^\[Api#post] one\\r\\n\[Api#post] forged\\u001bx+\.\.\. \(927 more bytes\)$/),
  );
  expect(feign.lines).toEqual(
    expect.arrayContaining(['[Api#post] Binary data', '[Api#post] ---> END HTTP (streamed body)']),
  );
  expect(String(servers[0]!.last().body)).toBe('streamed');
});

test('a logger or a listener that throws changes no result', async () => {
  const broken = () => JSON.parse('');
  const warn = jest.fn(broken);
  const { api, feign } = await fleet([answer], { logLevel: 'FULL' }, { logger: { info: broken, warn } });
  feign.on('attempt', broken);
  feign.on('attempt', async () => broken());
  expect([await api.get(), await api.get()]).toEqual([{ id: 1 }, { id: 1 }]);
  expect(warn).toHaveBeenCalledTimes(2);
});

test('a listener can stop listening, and an unknown event is refused', async () => {
  const { api, feign } = await fleet([answer]);
  const listener = jest.fn();
  const stop = feign.on('attempt', listener);
  await api.get();
  stop();
  await api.get();
  expect(listener.mock.calls).toEqual([
    [expect.objectContaining({ service: 'api', methodName: 'get', attempt: 1, status: 200, duration: 0 })],
  ]);
  expect(() => feign.on('attempts' as any, listener)).toThrow("got 'attempts'");
});

test('credentials are sent, but appear in no log line, error, event, snapshot or explanation', async () => {
  const server = await serve(
    reply(
      500,
      { access_token: 'S3CRET', nested: { pin: 'S3CRET' }, hint: 'visible' },
      { 'set-cookie': 'sid=S3CRET', location: '/next?token=S3CRET' },
    ),
  );
  const requests: unknown[] = [];
  const feign = testFeign({
    defaults: { redact: { headers: ['X-Tenant'], query: ['who'] } },
    services: {
      api: {
        servers: [{ url: `ada:S3CRET@${server.address}`, metadata: { 'user.password': 'S3CRET' } }],
        logLevel: 'FULL',
        redact: { fields: ['pin'] },
        headers: { 'X-Api-Key': 'S3CRET', cookie: 'a=S3CRET', 'x-tenant': 'S3CRET' },
        query: { api_key: 'S3CRET', who: 'S3CRET' },
        attemptInterceptors: [(request, next) => (requests.push(request), next(request))],
      },
    },
  });
  const events = [heard(feign, 'attempt'), heard(feign, 'instances')];
  const api = feign.client(Api);
  const bodies = [
    { password: 'S3CRET', pin: 'S3CRET "quoted" S3CRET' },
    new URLSearchParams({ client_secret: 'S3CRET', pin: 'S3CRET' }),
    '<a><Password>S3CRET</Password></a>',
  ];
  const errors = await Promise.all(bodies.map((body) => rejection(api.post(body))));
  errors.push(await rejection(withOptions(api, { headers: { authorization: 'S3CRET\n' } }).get()));

  expect(server.last().headers.authorization).toBe(`Basic ${btoa('ada:S3CRET')}`);
  expect([errors[0].body.access_token, errors[0].headers['set-cookie']]).toEqual(['S3CRET', ['sid=S3CRET']]);
  const everything = [
    feign.lines,
    errors,
    errors.map(String),
    events,
    requests,
    feign.snapshot(),
    feign.explain(Api),
    feign,
    api,
  ];
  for (const printed of [inspect(everything, { depth: null }), JSON.stringify(everything)]) {
    expect(printed).toContain('visible');
    expect(printed).not.toMatch(new RegExp(`S3CRET|${btoa('ada:S3CRET')}`));
  }
});
