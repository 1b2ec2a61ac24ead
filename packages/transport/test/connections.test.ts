import { Get, Post, RequestBody, withOptions } from 'feign-ts';
import { createServer as createHttpServer, type ServerResponse } from 'node:http';
import { constants, createSecureServer, type ServerHttp2Stream } from 'node:http2';
import { createServer as createHttpsServer } from 'node:https';
import { connect, createServer as createTcpServer } from 'node:net';
import { networkInterfaces } from 'node:os';
import type { TLSSocket } from 'node:tls';
import { listen, ManualClock, rejection, reply, serve, testFeign, until } from '../../../test/support';
import { createAuthority, pfxOf } from '../../../test/support/certificates';
import { callOn, declare, endpoint } from '../../../test/support/endpoint';

const authority = createAuthority();
const { ca } = authority;
const identity = authority.issue('127.0.0.1', 'orders.test');
const text = Get('', { returns: 'text' });

describe('a kept-alive connection', () => {
  test('serves call after call', async () => {
    const { call, server } = await endpoint(Get());
    for (let count = 0; count < 5; count++) await call();
    expect(server.connections).toBe(1);
  });

  test.each([
    ['a GET succeeds', text, 'fresh'],
    ['a POST is not sent again', Post('', { returns: 'text' }), 'FEIGN_TRANSPORT'],
  ])('that the server closes as a request goes out: %s', async (_name, mapping, outcome) => {
    const used = new WeakSet();
    const { call } = await endpoint(mapping, [], (_request, response) => {
      if (used.has(response.socket!)) return response.destroy();
      used.add(response.socket!);
      return response.end('fresh');
    });
    await Promise.all([call(), call(), call()]);
    expect(await call().catch((error) => error.code)).toBe(outcome);
  });

  test('is queued for past maxConnections, and a call that leaves the queue is never sent', async () => {
    const held: ServerResponse[] = [];
    const { feign, server } = await endpoint(text, [], (_request, response) => held.push(response), {
      maxConnections: 1,
    });
    const api = feign.client(declare(text));
    const leaving = new AbortController();
    const calls = [api.call(), rejection(withOptions(api, { signal: leaving.signal }).call()), api.call()];
    await until(() => held.length === 1);
    leaving.abort('left');
    server.handler = reply(200, 'third');
    held[0]!.end('first');
    expect(await Promise.all(calls)).toEqual(['first', 'left', 'third']);
    expect([server.requests.length, server.connections]).toEqual([2, 1]);
  });
});

test.each([
  ['no HTTP', 'SSH-2.0\r\n\r\n'],
  ['a body shorter than its length', 'HTTP/1.1 200 OK\r\ncontent-length: 9\r\n\r\nabc'],
  ['two lengths', 'HTTP/1.1 200 OK\r\ncontent-length: 1\r\ncontent-length: 2\r\n\r\nab'],
  ['a broken chunk', 'HTTP/1.1 200 OK\r\ntransfer-encoding: chunked\r\n\r\nxyz\r\n'],
])('a reply with %s is a TransportError', async (_name, bytes) => {
  const server = await listen(createTcpServer((socket) => socket.once('data', () => socket.end(bytes))));
  const { call } = callOn({ servers: [server.address] }, text);
  expect(await rejection(call())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
});

test('early hints are skipped, and a body may end with its connection', async () => {
  const bytes = 'HTTP/1.1 103 Early Hints\r\nlink: </a>\r\n\r\nHTTP/1.0 200 OK\r\n\r\nwhole';
  const server = await listen(createTcpServer((socket) => socket.once('data', () => socket.end(bytes))));
  expect(await callOn({ servers: [server.address] }, text).call()).toBe('whole');
});

const hasIpv6 = Object.values(networkInterfaces()).some((list) => list?.some(({ address }) => address === '::1'));
(hasIpv6 ? test : test.skip)('an instance may have an IPv6 address, and a base path', async () => {
  const server = await serve(reply(200), '::1');
  await callOn({ servers: [`${server.url}/base/`] }, Get('/a')).call();
  expect(server.last()).toMatchObject({ url: '/base/a', headers: { host: `[::1]:${server.port}` } });
});

describe('TLS', () => {
  async function tlsServer(options = {}) {
    const server = createHttpsServer({ ...identity, ...options }, ({ socket }, response) => {
      const { servername } = socket as any;
      response.end(`${servername || 'no name'} ${(socket as TLSSocket).getPeerCertificate().subject?.CN}`);
    });
    return [`https://${(await listen(server)).address}`];
  }

  test('trusts a custom authority, and checks the name', async () => {
    const servers = await tlsServer();
    expect(await callOn({ servers, tls: { ca } }, text).call()).toBe('no name undefined');
    expect(await callOn({ servers, tls: { ca, servername: 'orders.test' } }, text).call()).toBe(
      'orders.test undefined',
    );
    for (const tls of [undefined, { ca, servername: 'other.test' }]) {
      expect(await rejection(callOn({ servers, tls }, text).call())).toMatchObject({
        code: 'FEIGN_TRANSPORT',
        sent: false,
      });
    }
  });

  test('presents a client certificate, from PEM or PKCS #12', async () => {
    const servers = await tlsServer({ ca, requestCert: true });
    const mine = authority.issue('billing');
    for (const tls of [mine, { pfx: pfxOf(mine, 'pw'), passphrase: 'pw' }]) {
      expect(await callOn({ servers, tls: { ca, ...tls } }, text).call()).toBe('no name billing');
    }
    expect((await rejection(callOn({ servers, tls: { ca } }, text).call())).code).toBe('FEIGN_TRANSPORT');
  });

  test('names a key that cannot be used', () => {
    expect(() => callOn({ servers: ['a.test:443'], tls: { ...identity, cert: ca } }, text)).toThrow(
      'services.api.tls is not usable',
    );
  });

  test('a handshake that never ends meets connectTimeout on time', async () => {
    const server = await listen(createTcpServer((socket) => socket.resume()));
    const { call, clock } = callOn({ servers: [`https://${server.address}`], connectTimeout: 100, retry: false }, text);
    const failing = rejection(call());
    await until(() => server.sockets.size === 1);
    await clock.advance(100);
    expect(await failing).toMatchObject({ phase: 'connect', sent: false });
    await until(() => server.sockets.size === 0);
  });
});

describe('HTTP/2', () => {
  async function http2(onStream: (stream: ServerHttp2Stream) => void, settings = {}) {
    const http2Server = createSecureServer(identity).on('stream', (stream) => onStream(stream.on('error', () => {})));
    const server = await listen(http2Server);
    const service = { servers: [`https://${server.address}`], tls: { ca }, http2: true, ...settings };
    return { server, ...callOn(service, Post('', { returns: 'text' }), [RequestBody()]) };
  }
  const echo = (stream: ServerHttp2Stream) => (stream.respond({ ':status': 200 }), stream.pipe(stream));

  test('runs POSTs side by side on one connection', async () => {
    const streams: ServerHttp2Stream[] = [];
    const { call, server } = await http2((stream) => streams.push(stream) === 20 && streams.reverse().forEach(echo));
    const bodies = Array.from({ length: 20 }, (_, index) => `call ${index}`);
    expect(await Promise.all(bodies.map((body) => call(body)))).toEqual(bodies);
    expect(server.connections).toBe(1);
  });

  test('sends a POST again that the server refused unread, but not one that it reset', async () => {
    const codes = [constants.NGHTTP2_REFUSED_STREAM, undefined, constants.NGHTTP2_INTERNAL_ERROR];
    const { call } = await http2((stream) => {
      const code = codes.shift();
      return code === undefined ? echo(stream) : stream.close(code);
    });
    expect(await call('a')).toBe('a');
    expect(await rejection(call('b'))).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
  });

  test('cancels the stream of a call that times out', async () => {
    let stream: ServerHttp2Stream | undefined;
    const { call, clock } = await http2((opened) => (stream = opened.resume()), { totalTimeout: 100 });
    const failing = rejection(call('a'));
    await until(() => stream);
    await clock.advance(100);
    expect((await failing).phase).toBe('total');
    await until(() => stream!.rstCode === constants.NGHTTP2_CANCEL);
  });

  test('gives way to HTTP/1.1 where the server has only that', async () => {
    const server = await listen(createHttpsServer(identity, (request, response) => response.end(request.httpVersion)));
    const { call } = callOn({ servers: [`https://${server.address}`], tls: { ca }, http2: true }, text);
    expect(await Promise.all([call(), call()])).toEqual(['1.1', '1.1']);
  });
});

describe('a forward proxy', () => {
  test('gets a whole URL and its own credentials', async () => {
    const proxy = await serve();
    await callOn({ servers: ['orders.test:8080'], proxy: `http://u:p%40@${proxy.address}` }, Get('/a?b=1')).call();
    expect(proxy.last()).toMatchObject({
      url: 'http://orders.test:8080/a?b=1',
      headers: { host: 'orders.test:8080', 'proxy-authorization': `Basic ${btoa('u:p@')}` },
    });
  });

  test('tunnels TLS, and keeps its credentials from the service', async () => {
    const service = await listen(
      createHttpsServer(identity, ({ headers }, response) => response.end(`${headers['proxy-authorization']}`)),
    );
    const asked: unknown[] = [];
    const tunnel = createHttpServer().on('connect', ({ url, headers }, socket) => {
      asked.push(url);
      if (!headers['proxy-authorization']) return socket.end('HTTP/1.1 407 No\r\n\r\n');
      socket.write('HTTP/1.1 200 OK\r\n\r\n');
      return socket.pipe(connect(service.port, '127.0.0.1').on('error', () => {})).pipe(socket);
    });
    const { address } = await listen(tunnel);
    const through = (proxy: string) => callOn({ servers: ['https://orders.test'], tls: { ca }, proxy }, text).call();
    expect([await through(`http://u:p@${address}`), asked]).toEqual(['undefined', ['orders.test:443']]);
    expect((await rejection(through(`http://${address}`))).message).toContain('the proxy answered 407');
  });
});

test("an https proxy may have a certificate of the service's authority", async () => {
  const proxy = await listen(createHttpsServer(identity, ({ url }, response) => response.end(url)));
  const through = (tls?: object) =>
    callOn({ servers: ['orders.test:80'], proxy: `https://${proxy.address}`, tls }, text).call();
  expect(await through({ ca, servername: 'other.test' })).toBe('http://orders.test/');
  expect(await rejection(through())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: false });
});

test('calls whose deadline passes as they leave the queue do not count against the instance', async () => {
  // It never answers the handshake, so the second call is still connecting at its deadline.
  let connections = 0;
  const { address } = await listen(createTcpServer((socket) => (connections++, socket.on('error', () => {}).resume())));
  const clock = new ManualClock();
  const api = { servers: [`https://${address}`], maxConnections: 1, totalTimeout: 100, ejection: { failures: 2 } };
  const feign = testFeign({ clock, services: { api } });
  const post = () => rejection(feign.restTemplate.postForObject('http://api/', 'a'));
  const first = post();
  await until(() => connections === 1);
  await clock.advance(1);
  const second = post();
  await clock.advance(100);
  await Promise.all([first, second]);
  expect(feign.snapshot().services.api!.instances[0]!.ejected).toBe(false);
});

test.each([
  ['HEAD', undefined],
  ['DELETE', [1]],
])('%s keeps its connection', async (method, body) => {
  const ports = new Set();
  const server = await serve((_request, response) => (ports.add(response.socket!.remotePort), response.end('reply')));
  const { restTemplate } = testFeign();
  for (let call = 0; call < 5; call++) await restTemplate.exchange(server.url, method, { body }, 'text');
  expect([server.requests.length, ports.size]).toEqual([5, 1]);
});
