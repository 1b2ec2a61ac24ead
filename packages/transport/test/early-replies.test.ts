// A server may report a success before it has read the body.
import { fetchTransport, Put, RequestBody, type ServiceSettings } from 'feign-ts';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { listen, rejection, until } from '../../../test/support';
import { callOn } from '../../../test/support/endpoint';

const SIZE = 24_000_000;
const BYTES = Buffer.alloc(SIZE);
const BODIES = { bytes: () => BYTES, blob: () => new Blob([BYTES]), stream: () => Readable.from([BYTES]) };
const KINDS = Object.keys(BODIES) as (keyof typeof BODIES)[];

async function setUp(
  listener: (request: any, response: any) => unknown,
  settings: ServiceSettings,
  returns: any = 'text',
) {
  const seen = { bytes: 0, ends: 0, requests: 0 };
  const create: any = settings.http2 ? createHttp2Server : createServer;
  const server = await listen(
    create((request: any, response: any) => {
      if (request.method === 'GET') return response.end('seen');
      seen.requests++;
      request
        .on('data', (chunk: Buffer) => (seen.bytes += chunk.length))
        .on('end', () => request.aborted || seen.ends++);
      listener(
        request.on('error', () => {}),
        response,
      );
    }),
  );
  return { seen, ...callOn({ servers: [server.address], ...settings }, Put('', { returns }), [RequestBody()]) };
}

/** Answers, and then takes no more of the body. */
function refuseRest(request: any, response: any) {
  request.pause();
  response.writeHead(200, { 'content-length': 2 }).end('ok');
  setImmediate(() => (request.stream ? request.stream.close() : request.socket.destroySoon()));
}

describe.each<[string, ServiceSettings]>([
  ['HTTP/1.1', {}],
  ['HTTP/2', { http2: 'prior-knowledge' }],
])('%s', (_name, settings) => {
  describe.each(KINDS)('%s', (kind) => {
    test.each<[number, string, string]>([
      [202, 'ok', 'ok'],
      // Node's HTTP/2 server reads nothing after a 204.
      [settings.http2 ? 200 : 204, '', ''],
      [303, '', 'seen'],
    ])('after an early %i, the rest is sent before the call succeeds', async (status, body, result) => {
      const { call, seen } = await setUp(
        (_request, response) => response.writeHead(status, { location: '/' }).end(body),
        settings,
      );
      for (const calls of [1, 2]) {
        expect(await call(BODIES[kind]())).toBe(result);
        await until(() => seen.ends === calls);
        expect(seen.bytes).toBe(calls * SIZE);
      }
    });

    test.each(['text', 'stream'])(
      "a server that takes no more fails the call under '%s', and it is not sent again",
      async (returns) => {
        const { call, seen } = await setUp(refuseRest, settings, returns);
        expect(await rejection(call(BODIES[kind]()))).toMatchObject({ name: 'TransportError', sent: true });
        expect(seen.requests).toBe(1);
      },
    );
  });

  test('a server that stops reading is a timeout', async () => {
    let hasAnswered = false;
    const { call, clock } = await setUp((request, response) => {
      request.pause();
      response.writeHead(200, { 'content-length': 2 }).write('ok', () => (hasAnswered = true));
      // Node's HTTP/1.1 server would read the rest and drop it once the reply has ended.
      if (request.stream) response.end();
    }, settings);
    let error: any;
    call(BYTES).catch((thrown) => (error = thrown));
    await until(async () => hasAnswered && (await clock.advance(1000), error));
    expect(error.name).toBe('TimeoutError');
  });

  test('a body that fails after the reply fails the call', async () => {
    const { call, seen } = await setUp((_request, response) => response.end('ok'), settings);
    async function* broken() {
      yield BYTES;
      await until(() => seen.bytes === SIZE);
      throw new Error('the disk is gone');
    }
    expect((await rejection(call(broken()))).message).toContain('the disk is gone');
  });

  test('an early error is the reply, and ends the upload', async () => {
    const { call, seen } = await setUp((_request, response) => response.writeHead(413).end(), settings);
    expect([(await rejection(call(BYTES))).status, seen.bytes < SIZE]).toEqual([413, true]);
  });

  test.each(KINDS)('a server that echoes %s as they come is not blocked', async (kind) => {
    const { call } = await setUp((request, response) => request.pipe(response), settings, 'stream');
    expect((await buffer(await call(BODIES[kind]()))).length).toBe(SIZE);
  });

  test('a server that answers and closes at the last byte has had it all', async () => {
    const { call } = await setUp(
      (request, response) =>
        request.on('end', () => response.writeHead(200, settings.http2 ? {} : { connection: 'close' }).end('ok')),
      settings,
    );
    const sizes = [1, 9000, 70_000, 300_000].flatMap((size) => Array(10).fill(size));
    const results = await Promise.all(sizes.map((size) => call(new Blob([Buffer.alloc(size)]))));
    expect(new Set(results)).toEqual(new Set(['ok']));
  });
});

test.each(KINDS)('through fetchTransport, %s are sent whole or the call fails', async (kind) => {
  const { call, seen, clock } = await setUp((_request, response) => response.end('ok'), {
    transport: fetchTransport(),
  });
  let outcome: string | undefined;
  call(BODIES[kind]()).then(
    () => (outcome = 'success'),
    () => (outcome = 'failure'),
  );
  await until(async () => (seen.requests > 0 && (await clock.advance(100)), outcome));
  await until(() => outcome === 'failure' || seen.bytes === SIZE);
});

test('a transport of your own that leaves a stream half read has not succeeded', async () => {
  const transport = async ({ body }: any) => {
    for await (const chunk of body) if (chunk) break;
    return { status: 200, headers: {}, body: Buffer.alloc(0) };
  };
  const { call } = callOn({ servers: ['a.test'], transport }, Put(), [RequestBody()]);
  async function* parts() {
    yield* ['a', 'b'];
  }
  for (const body of [parts(), Readable.from(parts())])
    expect((await rejection(call(body))).message).toContain('answered 200, but did not take the whole body');
});
