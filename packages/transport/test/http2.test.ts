import { Get, Post, RequestBody, withOptions, type ServiceSettings } from 'feign-ts';
import { createServer as createHttp1Server } from 'node:http';
import { connect } from 'node:net';
import { Readable } from 'node:stream';
import { constants, createSecureServer, createServer, type ServerHttp2Stream } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { listen, ManualClock, rejection, serve, testFeign, until } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';
import { callOn } from '../../../test/support/endpoint';
import { serveElsewhere } from '../../../test/support/other-process';

const authority = createAuthority();
const identity = authority.issue('127.0.0.1');

const serviceAt = (...addresses: string[]): ServiceSettings => ({
  servers: addresses.map((address) => `https://${address}`),
  tls: { ca: authority.ca },
  http2: true,
});

function http2Server(onStream: (stream: ServerHttp2Stream) => unknown) {
  return listen(createSecureServer(identity).on('stream', (stream) => onStream(stream.on('error', () => {}))));
}

/** Makes `count` calls, `width` at a time, and counts their outcomes. */
async function tally(count: number, width: number, call: (index: number) => Promise<unknown>) {
  const outcomes: Record<string, number> = {};
  let started = 0;
  const work = async () => {
    while (started < count) {
      const outcome = String(await call(started++).catch((error) => error.code ?? error));
      outcomes[outcome] = (outcomes[outcome] ?? 0) + 1;
    }
  };
  await Promise.all(Array.from({ length: width }, work));
  return outcomes;
}

test('GETs beside POSTs to another process all get their whole body', async () => {
  const address = await serveElsewhere(
    `require('node:http2').createSecureServer(data, (request, response) =>
      request.resume().on('end', () => response.end('hello')))`,
    identity,
  );
  const rest = testFeign({ defaults: serviceAt(address) }).restTemplate;
  const body = Buffer.alloc(20_000);
  const outcomes = await tally(3000, 32, (index) =>
    index % 2 ? rest.getForObject('http://api/', 'text') : rest.postForObject('http://api/', body, 'text'),
  );
  expect(outcomes).toEqual({ hello: 3000 });
});

test.each([
  ['with a length', { 'content-length': 10 }],
  ['without one', {}],
])('a body %s that is reset with NO_ERROR is a TransportError', async (_name, headers) => {
  const server = await http2Server((stream) => {
    stream.respond({ ':status': 200, ...headers });
    stream.write('abc', () => stream.session!.ping(() => stream.destroy()));
  });
  const { call } = callOn(serviceAt(server.address), Post('', { returns: 'text' }), [RequestBody()]);
  expect(await rejection(call('a'))).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
});

test('a body that ends before its length is a TransportError, and the next call works', async () => {
  const lengths = [10, 3];
  const server = await http2Server((stream) => {
    stream.respond({ ':status': 200, 'content-length': lengths.shift() });
    stream.end('abc');
  });
  const { call } = callOn(serviceAt(server.address), Post('', { returns: 'text' }));
  expect((await rejection(call())).code).toBe('FEIGN_TRANSPORT');
  expect(await call()).toBe('abc');
});

test('a slow reader gets all of a reply that was whole before its connection was lost', async () => {
  const sent = Buffer.alloc(500_000, 'abc');
  const server = await http2Server((stream) => {
    const session = stream.session!;
    stream.respond({ ':status': 200 });
    stream.end(sent).once('close', () => session.ping(() => session.destroy(undefined, constants.NGHTTP2_CANCEL)));
  });
  const body = await callOn(serviceAt(server.address), Get('', { returns: 'stream' })).call();
  await until(() => server.sockets.size === 0);
  expect((await buffer(body)).equals(sent)).toBe(true);
});

const echoElsewhere = (extra = '') =>
  serveElsewhere(
    `require('node:http2').createSecureServer({ ...data, maxSessionMemory: 1000 }, (request, response) => {
      const chunks = [];
      request.on('error', () => {}).on('data', (chunk) => chunks.push(chunk)).on('end', () => response.end(String(Buffer.concat(chunks).length)));
      ${extra}
    })`,
    identity,
  );
const restAt = (address: string, settings: ServiceSettings = {}) =>
  testFeign({ defaults: { ...serviceAt(address), ...settings } }).restTemplate;

test('many large uploads at once all arrive', async () => {
  const rest = restAt(await echoElsewhere());
  const body = Buffer.alloc(200_000);
  expect(await tally(300, 100, () => rest.postForObject('http://api/', body, 'text'))).toEqual({ 200000: 300 });
});

test('aborted uploads leave later calls unharmed', async () => {
  const rest = restAt(await echoElsewhere());
  const body = Buffer.alloc(250_000);
  const outcomes = await tally(150, 1, async () => {
    const controller = new AbortController();
    const upload = withOptions(rest, { signal: controller.signal }).postForObject('http://api/', body);
    controller.abort('left');
    return `${await rejection(upload)} ${await rest.getForObject('http://api/', 'text')}`;
  });
  expect(outcomes).toEqual({ 'left 0': 150 });
});

test.each<[string, () => unknown]>([
  ['text', () => 'abc'],
  ['a stream', () => Readable.from(['a', 'bc'])],
])('POSTs of %s get through a server that retires each session after a few requests', async (_name, body) => {
  const retire = `const { session } = request.stream; if ((session.count = (session.count ?? 0) + 1) === 20) session.close();`;
  const rest = restAt(await echoElsewhere(retire));
  expect(await tally(1000, 150, () => rest.postForObject('http://api/', body(), 'text'))).toEqual({ 3: 1000 });
});

test('a server that refuses every stream gets a bounded number of them, and the call was never sent', async () => {
  let streams = 0;
  const server = await http2Server((stream) => (streams++, stream.close(constants.NGHTTP2_REFUSED_STREAM)));
  const error = await rejection(restAt(server.address, { retry: false }).postForObject('http://api/', 'a'));
  expect([error.code, error.sent, streams]).toEqual(['FEIGN_TRANSPORT', false, 11]);
});

test('resets count against the instance and the retry budget, and wear the session out', async () => {
  let streams = 0;
  const server = await http2Server((stream) => (streams++, stream.destroy(new Error('broken'))));
  const retry = { budget: { ratio: 0, minPerSecond: 0 } };
  const feign = testFeign({ clock: new ManualClock(), defaults: { ...serviceAt(server.address), retry } });
  await tally(9, 1, () => feign.restTemplate.getForObject('http://api/'));
  expect([streams, server.connections, feign.snapshot().services.api!.instances[0]!.ejected]).toEqual([9, 3, true]);
});

test('a session that has gone silent gets no further call, and its other calls may finish', async () => {
  const streams: ServerHttp2Stream[] = [];
  const server = await http2Server((stream) => streams.push(stream));
  const clock = new ManualClock();
  const rest = testFeign({ clock, defaults: { ...serviceAt(server.address), retry: false } }).restTemplate;
  const patient = rest.getForObject('http://api/', 'void');
  const failing = rejection(withOptions(rest, { totalTimeout: 50 }).getForObject('http://api/'));
  await until(() => streams.length === 2);
  await Promise.all([failing, clock.advance(50)]);
  const later = rest.getForObject('http://api/', 'void');
  await until(() => streams.length === 3);
  expect(streams[2]!.session).not.toBe(streams[0]!.session);
  for (const index of [0, 2]) streams[index]!.respond({ ':status': 204 });
  await Promise.all([patient, later]);
  await until(() => server.sockets.size === 1);
});

test("headers about an HTTP/1.1 connection are dropped, a list is joined, and a wrong length is the caller's fault", async () => {
  const server = await listen(
    createSecureServer(identity, ({ headers }, response) => response.end(JSON.stringify(headers))),
  );
  const rest = restAt(server.address);
  const headers = { 'proxy-connection': 'keep-alive', connection: 'close', te: 'gzip', 'if-match': ['"a"', '"b"'] };
  const { body } = await rest.exchange('http://api/', 'GET', { headers }, 'text');
  expect(body).not.toMatch(/connection|"te"/);
  expect(JSON.parse(body)['if-match']).toBe('"a", "b"');
  const wrong = { headers: { 'content-length': 2 }, body: Readable.from(['abc']) };
  expect((await rejection(rest.exchange('http://api/', 'POST', wrong))).code).toBe('FEIGN_ARGUMENT');
});

test('a reply may have 20 kB of headers, or 500 of them', async () => {
  const many = Object.fromEntries(Array.from({ length: 500 }, (_item, index) => [`x-${index}`, `${index}`]));
  const sent = { ...many, 'x-long': 'a'.repeat(20_000) };
  const server = await http2Server((stream) => stream.respond({ ':status': 204, ...sent }));
  expect((await restAt(server.address).getForEntity('http://api/')).headers).toMatchObject(sent);
});

test('no more streams go on a new connection than its server allows', async () => {
  const options = { ...identity, settings: { maxConcurrentStreams: 2 } };
  const server = await listen(createSecureServer(options, (request, response) => request.pipe(response)));
  const rest = restAt(server.address, { maxConnections: 1 });
  expect(await tally(40, 40, () => rest.postForObject('http://api/', 'a', 'text'))).toEqual({ a: 40 });
  expect(server.connections).toBe(1);
});

test('a reply that refuses an upload early is the result', async () => {
  const server = await http2Server((stream) => (stream.respond({ ':status': 413 }), stream.end('too large')));
  const rest = restAt(server.address);
  expect(
    await tally(10, 5, () => rest.postForObject('http://api/', Buffer.alloc(2_000_000)).catch((error) => error.body)),
  ).toEqual({ 'too large': 10 });
});

test('a slow reader holds up no other call, and outlasts a graceful close', async () => {
  const sent = Buffer.alloc(8_000_000, 'abc');
  const server = await http2Server((stream) => {
    stream.respond({ ':status': 200 });
    stream.end(stream.id === 1 ? sent : 'quick');
    if (stream.id !== 1) stream.session!.close();
  });
  const rest = restAt(server.address);
  const slow = await rest.getForObject('http://api/', 'stream');
  await until(() => slow.readableLength >= slow.readableHighWaterMark);
  expect(await rest.getForObject('http://api/', 'text')).toBe('quick');
  expect((await buffer(slow)).equals(sent)).toBe(true);
});

test.each<[string, (stream: ServerHttp2Stream) => void]>([
  ['a stream', (stream) => stream.close(constants.NGHTTP2_HTTP_1_1_REQUIRED)],
  ['the session', (stream) => stream.session!.goaway(constants.NGHTTP2_HTTP_1_1_REQUIRED, 0)],
])('HTTP_1_1_REQUIRED for %s moves the service to HTTP/1.1', async (scope, refuse) => {
  const http2 = createSecureServer({ ...identity, allowHTTP1: true }, (request, response) => {
    if (request.httpVersion === '1.1') request.pipe(response);
    else refuse(request.stream.on('error', () => {}));
  });
  const rest = restAt((await listen(http2)).address);
  // Node's server counts the stream as processed when it ends a session, so only a GET may be repeated then.
  if (scope === 'the session') expect(await rest.getForObject('http://api/', 'text')).toBe('');
  expect(await tally(10, 5, () => rest.postForObject('http://api/', Readable.from(['a', 'b']), 'text'))).toEqual({
    ab: 10,
  });
});

describe('without TLS', () => {
  const versionServer = () => listen(createServer((request, response) => response.end(request.httpVersion)));

  test('it is spoken only by prior knowledge', async () => {
    const { url } = await versionServer();
    const rest = testFeign({ defaults: { http2: 'prior-knowledge' } }).restTemplate;
    expect(await rest.getForObject(url, 'text')).toBe('2.0');
    const plain = await serve();
    expect(await testFeign({ defaults: { http2: true } }).restTemplate.getForObject(plain.url)).toEqual({});
  });

  test('a server that lacks it gets no request, and the error says so', async () => {
    const server = await serve();
    const error = await rejection(
      testFeign({ defaults: { http2: 'prior-knowledge' } }).restTemplate.postForObject(server.url, 'a'),
    );
    expect(error).toMatchObject({ sent: false, message: expect.stringContaining('did not answer in HTTP/2') });
  });

  test('it is not assumed of another origin that a redirect leads to', async () => {
    const plain = await serve();
    const { url } = await listen(
      createServer((_request, response) => response.writeHead(302, { location: plain.url }).end()),
    );
    expect(await testFeign({ defaults: { http2: 'prior-knowledge' } }).restTemplate.getForObject(url)).toEqual({});
  });

  test('it passes a proxy in a tunnel', async () => {
    const { port } = await versionServer();
    const tunnel = createHttp1Server().on('connect', (_request, socket) => {
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      socket.pipe(connect(port, '127.0.0.1').on('error', () => {})).pipe(socket);
    });
    const defaults = { http2: 'prior-knowledge', proxy: (await listen(tunnel)).url } as const;
    expect(await testFeign({ defaults }).restTemplate.getForObject('http://orders.test:80/', 'text')).toBe('2.0');
  });
});
