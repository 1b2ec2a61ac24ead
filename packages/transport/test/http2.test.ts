import { Get, Post, RequestBody, type ServiceSettings } from 'feign-ts';
import { constants, createSecureServer, type ServerHttp2Stream } from 'node:http2';
import { buffer } from 'node:stream/consumers';
import { listen, rejection, testFeign, until } from '../../../test/support';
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

test('a body that ends before its length is no success', async () => {
  const server = await http2Server((stream) => {
    stream.respond({ ':status': 200, 'content-length': 10 });
    stream.end('abc');
  });
  const { call, clock } = callOn(serviceAt(server.address), Post('', { returns: 'text' }));
  let error: any;
  void rejection(call()).then((reason) => (error = reason));
  // Node 24 gives the session up without a word, which leaves the call to its readTimeout.
  await until(async () => error || clock.advance(100));
  expect(error.code).toMatch(/^FEIGN_(?:TRANSPORT|TIMEOUT)$/);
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
