import { Post, RequestBody, type ServiceSettings } from 'feign-ts';
import { AsyncLocalStorage } from 'node:async_hooks';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createServer as createTcpServer } from 'node:net';
import { PassThrough, Readable } from 'node:stream';
import { listen, rejection, reply, testFeign, until } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';
import { callOn, endpoint } from '../../../test/support/endpoint';
import { serveElsewhere } from '../../../test/support/other-process';

const post = (settings: ServiceSettings) => callOn(settings, Post('', { returns: 'text' }), [RequestBody()]);

describe('a server in another process that refuses an upload at its headers', () => {
  const authority = createAuthority();
  const refuse = `(request, response) => response.writeHead(413, { connection: 'close' }).end('too large')`;

  test.each<[string, string, () => unknown]>([
    ['bytes', 'http', () => Buffer.alloc(2_000_000)],
    ['a stream', 'http', () => Readable.from(Array(100).fill(Buffer.alloc(50_000)))],
    ['bytes', 'https', () => Buffer.alloc(2_000_000)],
  ])('is heard, for %s over %s', async (_name, scheme, body) => {
    const address = await serveElsewhere(
      `require('node:${scheme}').createServer(data, ${refuse})`,
      authority.issue('127.0.0.1'),
    );
    const { call } = post({ servers: [`${scheme}://${address}`], tls: { ca: authority.ca } });
    const outcomes = new Set();
    for (let count = 0; count < 30; count++)
      outcomes.add(await call(body()).catch((error) => error.body ?? error.message));
    expect([...outcomes]).toEqual(['too large']);
  });

  test('without a word is a TransportError', async () => {
    const address = await serveElsewhere(
      `require('node:net').createServer((socket) => socket.once('data', () => socket.resetAndDestroy()))`,
    );
    const { call } = post({ servers: [address] });
    for (let count = 0; count < 10; count++)
      expect((await rejection(call(Buffer.alloc(2_000_000)))).code).toBe('FEIGN_TRANSPORT');
  });
});

test.each([
  ['a moment after the last bytes', 'setTimeout(() => socket.resetAndDestroy(), 5)'],
  ['right behind them', 'socket.resetAndDestroy()'],
])('a reset %s of a body with no length is a TransportError', async (_name, reset) => {
  const address = await serveElsewhere(
    `require('node:net').createServer((socket) => socket.once('data', () => socket.write('HTTP/1.1 200 OK\\r\\n\\r\\nabc', () => ${reset})))`,
  );
  const { call } = post({ servers: [address], circuitBreaker: false });
  const outcomes = await Promise.all(Array.from({ length: 40 }, () => call('a').catch((error) => error.code)));
  expect(new Set(outcomes)).toEqual(new Set(['FEIGN_TRANSPORT']));
});

test('an upload that goes on after the headers of the reply keeps readTimeout from running out', async () => {
  let received = 0;
  const server = await listen(
    createServer((request, response) => {
      response.flushHeaders();
      request.on('data', (chunk) => (received += chunk.length)).on('end', () => response.end(`${received}`));
    }),
  );
  const { call, clock } = post({ servers: [server.address], readTimeout: 100 });
  const body = new PassThrough();
  const calling = call(body);
  for (let piece = 1; piece <= 5; piece++) {
    body.write('x');
    await until(() => received === piece);
    await clock.advance(60);
  }
  body.end();
  expect(await calling).toBe('5');
});

test('an interim reply shows that the server is alive', async () => {
  const server = await listen(createTcpServer((socket) => socket.resume()));
  const { call, clock } = post({ servers: [server.address], readTimeout: 100, totalTimeout: false });
  const calling = call('a');
  await until(() => [...server.sockets][0]?.bytesRead);
  const [socket] = server.sockets;
  const readings = jest.spyOn(clock, 'now');
  for (let count = 0; count < 3; count++) {
    await clock.advance(60);
    readings.mockClear();
    socket!.write('HTTP/1.1 102 Processing\r\n\r\n');
    await until(() => readings.mock.calls.length > 0);
  }
  socket!.write('HTTP/1.1 200 OK\r\ncontent-length: 2\r\n\r\nok');
  expect(await calling).toBe('ok');
});

test('a 304 with a length leaves its connection in use', async () => {
  const { call, server } = await endpoint(Post(), [], reply(304, '', { 'content-length': '20' }), {
    acceptStatus: [304],
  });
  await call();
  await call();
  expect(server.connections).toBe(1);
});

describe("calls that queue for a connection stay in their caller's async context", () => {
  const tenant = new AsyncLocalStorage<string>();
  const tenants = Array.from({ length: 12 }, (_item, index) => `tenant${index}`);
  async function echoing(settings: ServiceSettings = {}) {
    const server = await listen(createServer((request, response) => request.pipe(response)));
    return testFeign({ defaults: { servers: [server.address], maxConnections: 2, ...settings } }).restTemplate;
  }

  test("in a body's generator", async () => {
    const rest = await echoing();
    async function* body() {
      yield `${tenant.getStore()},`;
      yield `${tenant.getStore()}`;
    }
    const seen = await Promise.all(
      tenants.map((name) => tenant.run(name, () => rest.postForObject('http://api/', body(), 'text'))),
    );
    expect(seen).toEqual(tenants.map((name) => `${name},${name}`));
  });

  test("in the listeners of a reply's stream", async () => {
    const rest = await echoing();
    const contextsOf = async () => {
      const upload = new PassThrough();
      upload.write('a');
      const stream = await rest.postForObject('http://api/', upload, 'stream');
      const seen = new Set();
      await once(
        stream.on('data', () => (seen.add(tenant.getStore()), upload.writableEnded || upload.end('b'))),
        'end',
      );
      return [...seen].join();
    };
    expect(await Promise.all(tenants.map((name) => tenant.run(name, contextsOf)))).toEqual(tenants);
  });
});
