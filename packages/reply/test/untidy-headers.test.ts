import { Get, ndjson, sse } from 'feign-ts';
import { rejection, reply } from '../../../test/support';
import { callOn, endpoint } from '../../../test/support/endpoint';
import { runScript } from '../../../test/support/other-process';

const ZSTD = Buffer.from('28b52ffd00581100006f6b', 'hex');

test.each([
  ['application/json, application/json', '{"a":1}', { a: 1 }],
  ['text/html; charset=iso-8859-1, text/plain', '\xe9', 'é'],
  ['application/json; profile="a,text/b"', '{"a":1}', { a: 1 }],
])('the Content-Type %s is read as browsers read it', async (type, body, expected) => {
  const { call } = await endpoint(Get(), [], reply(200, Buffer.from(body, 'latin1'), { 'content-type': type }));
  expect(await call()).toEqual(expected);
});

test.each<any>([undefined, 'text', String, Object, sse(), ndjson()])(
  'a body that is still in zstd is not read as %p',
  async (returns) => {
    const headers = { 'content-type': 'text/event-stream', 'content-encoding': 'zstd' };
    const { call } = await endpoint(Get('', returns && { returns }), [], reply(200, ZSTD, headers));
    expect((await rejection(call())).message).toContain(
      "the reply has the Content-Encoding 'zstd', which cannot be decoded",
    );
  },
);

test('such a body is there for whoever asks for bytes, and an error reply keeps its status', async () => {
  const { call, server } = await endpoint(
    Get('', { returns: 'bytes' }),
    [],
    reply(200, ZSTD, { 'content-encoding': 'zstd' }),
  );
  expect(await call()).toEqual(ZSTD);
  server.handler = reply(400, ZSTD, { 'content-encoding': 'zstd', 'content-type': 'application/json' });
  expect((await rejection(call())).status).toBe(400);
});

test('a Retry-After in asctime form means GMT in any time zone', async () => {
  const printed = await runScript(`
    process.env.TZ = 'Asia/Tokyo';
    const headers = { 'retry-after': 'Thu Jan  1 00:00:03 2026', date: 'Thu, 01 Jan 2026 00:00:00 GMT' };
    const feign = require('feign-ts').createFeign({ defaults: { transport: async () => ({ status: 503, headers }) } });
    feign.on('retry', ({ delay }) => (console.log(delay), process.exit()));
    feign.restTemplate.getForObject('http://a.test:80/');
  `);
  expect(printed).toBe('3000');
});

test('an HttpError lists no header for a framework to pass on, and has each by name', async () => {
  const unsafe = {
    'set-cookie': ['a=1'],
    'www-authenticate': 'Bearer',
    'content-type': 'text/plain',
    'transfer-encoding': 'chunked',
    connection: 'x-hop',
    'x-hop': '1',
    'x-auth-token': 't',
    'x-tenant': 'north',
    'access-control-allow-origin': '*',
    'x-odd': 'a\x01',
  };
  const transport = async () => ({
    status: 401,
    headers: { ...unsafe, 'retry-after': '1', 'x-request-id': 'r' } as any,
    body: new Uint8Array(),
  });
  const { headers } = await rejection(
    callOn({ servers: ['a.test:80'], transport, redact: { headers: ['x-tenant'] } }, Get()).call(),
  );
  expect([{ ...headers }, headers['retry-after'], headers['x-request-id']]).toEqual([{}, '1', 'r']);
  expect(Object.keys(unsafe).map((name) => headers[name])).toEqual(Object.values(unsafe));
});
