import fc from 'fast-check';
import { defineClient, entity, Get, ndjson, route, sse, withOptions } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { constants, createGzip } from 'node:zlib';
import { rejection, reply, serve, testFeign, until, type Handler } from '../../../test/support';
import { callOn, endpoint, listOf } from '../../../test/support/endpoint';

class Tick {
  n!: number;
}

const EVENT_STREAM = { 'content-type': 'text/event-stream' };
const event = (data: unknown, fields = {}) => ({ event: 'message', data, id: '', retry: undefined, ...fields });

/** Sends the headers and `start`, and keeps the reply open. */
function opening(start = '') {
  const replies: ServerResponse[] = [];
  const handler: Handler = (_request, response) => {
    replies.push(response.writeHead(200, EVENT_STREAM));
    response.flushHeaders();
    response.write(start);
  };
  return { handler, replies };
}

test.each<[string, object[]]>([
  ['data: a\ndata:b\ndata:  c\n\n', [event('a\nb\n c')]],
  ['\ufeffdata: a\r\n\r\ndata: b\r\r', [event('a'), event('b')]],
  [': comment\nother: x\n\ndata\n\ndata\ndata\n\n', [event(''), event('\n')]],
  ['event: add\ndata: a\n\nevent: lost\n\ndata: b\n\n', [event('a', { event: 'add' }), event('b')]],
  [
    'id: 1\ndata: a\n\nid: \0\ndata: b\n\nid\ndata: c\n\n',
    [event('a', { id: '1' }), event('b', { id: '1' }), event('c')],
  ],
  ['id: 7\n\ndata: a\nid: 8\n\nid: 9\n: no data\n\ndata: b\n\n', [event('a', { id: '8' }), event('b', { id: '9' })]],
  ['retry: 30\nretry: 1s\ndata: a\n\n', [event('a', { retry: 30 })]],
  ['data: a\n\ndata: cut short\n', [event('a')]],
])('the event stream %j follows the WHATWG rules', async (text, events) => {
  const { call } = await endpoint(Get('', { returns: sse() }), [], reply(200, text, EVENT_STREAM));
  expect(await listOf(await call())).toEqual(events);
});

test('any split of an event stream into chunks gives the same events', async () => {
  let chunks: Buffer[];
  const transport = async () => ({ status: 200, headers: EVENT_STREAM, body: Readable.from(chunks) });
  const { call } = callOn({ servers: ['a.test:80'], transport }, Get('', { returns: sse() }));
  const eventsOf = async (split: Buffer[]) => ((chunks = split), listOf(await call()));
  const piece = fc.constantFrom('data: é😀', 'data', 'id: 1', 'event:e', ':', '\n', '\r', '\r\n', '\n\n', '\ufeff');
  let events = 0;
  const isSame = async (pieces: string[], sizes: number[]) => {
    const bytes = Buffer.from(pieces.join(''));
    const split = [];
    for (let at = 0; at < bytes.length; at += split.at(-1)!.length)
      split.push(bytes.subarray(at, at + sizes[at % sizes.length]!));
    const whole = await eventsOf([bytes]);
    events += whole.length;
    expect(await eventsOf(split)).toEqual(whole);
  };
  const sizes = fc.array(fc.integer({ min: 1, max: 7 }), { minLength: 1 });
  await fc.assert(fc.asyncProperty(fc.array(piece, { maxLength: 40, size: 'max' }), sizes, isSame), {
    seed: 9,
    numRuns: 300,
  });
  expect(events).toBeGreaterThan(100);
});

describe('with a maxResponseSize of 40 bytes', () => {
  async function dataOf(...texts: (string | Buffer)[]) {
    const body = Readable.from(texts.map((text) => Buffer.from(text)));
    const transport = async () => ({ status: 200, headers: EVENT_STREAM, body });
    const { call } = callOn({ servers: ['a.test:80'], transport, maxResponseSize: 40 }, Get('', { returns: sse() }));
    const seen: string[] = [];
    try {
      for await (const { data } of await call()) seen.push(data);
    } catch (error) {
      seen.push((error as Error).name);
    }
    return seen;
  }

  test.each([
    ['one line', [`data: a\n\ndata: ${'x'.repeat(41)}\n\n`]],
    ['a line that never ends', ['data: a\n\ndata: ', ...Array(41).fill('x')]],
    ['many empty lines of data', ['data: a\n\n', ...Array(50).fill('data\n')]],
    ['few letters of many bytes', [`data: a\n\ndata: ${'杭'.repeat(14)}\n\n`]],
  ])('an event of %s is refused, after those before it', async (_name, chunks) => {
    expect(await dataOf(...chunks)).toEqual(['a', 'LimitError']);
  });

  test('keep-alives and small events do not add up', async () => {
    const pings = Array(50).fill(': ping\n');
    expect(await dataOf(...pings, `${pings.join('')}data: a\n\n`, 'data: b\n\n'.repeat(9))).toEqual([...'abbbbbbbbb']);
  });

  test('data that is not UTF-8 is refused', async () => {
    expect(await dataOf('data: a\n\n', Buffer.from('data: K\xf6ln\n\n', 'latin1'))).toEqual(['a', 'DecodeError']);
  });
});

test("an event's data is mapped, and a reply of another type is refused", async () => {
  const { call, server } = await endpoint(
    Get('', { returns: entity(sse(Tick)) }),
    [],
    reply(200, 'data: {"n":1}\n\n', EVENT_STREAM),
  );
  const [{ data }] = await listOf<any>((await call()).body);
  expect([data.constructor, data.n, server.last().headers.accept]).toEqual([Tick, 1, 'text/event-stream']);
  server.handler = reply(200, {});
  expect((await rejection(call())).message).toContain('expected text/event-stream, but the reply has application/json');
});

test('NDJSON gives one value a line, up to the line that does not fit', async () => {
  const { call } = await endpoint(
    Get('', { returns: ndjson(Tick) }),
    [],
    reply(200, '{"n":1}\r\n\n{"n":9007199254740993}\n{"n'),
  );
  const seen: unknown[] = [];
  const reading = (async () => {
    for await (const tick of await call()) seen.push([tick.constructor, tick.n]);
  })();
  expect(await rejection(reading)).toMatchObject({ code: 'FEIGN_DECODE', client: 'Api' });
  expect(seen).toEqual([
    [Tick, 1],
    [Tick, 9007199254740993n],
  ]);
});

test('compressed events arrive as they are flushed', async () => {
  const gzip = createGzip({ flush: constants.Z_SYNC_FLUSH });
  const { call, server } = await endpoint(Get('', { returns: sse() }), [], (_request, response) => {
    gzip.pipe(response.writeHead(200, { ...EVENT_STREAM, 'content-encoding': 'gzip' }));
    gzip.write('data: a\n\n');
  });
  for await (const { data } of await call()) {
    expect(data).toBe('a');
    break;
  }
  await until(() => server.sockets.size === 0);
});

test.each<[string, any, (body: any) => unknown]>([
  ['events, after one', sse(), async (events) => (await events.next(), events.return())],
  ['events, before the first', sse(), (events) => events.return()],
  [
    'events, during a wait',
    sse(),
    async (events) => (await events.next(), Promise.all([events.next(), events.return()])),
  ],
  ['a stream', 'stream', (stream) => stream.destroy()],
])('the connection is freed when the reader leaves %s', async (_name, returns, leave) => {
  const { call, server, clock } = await endpoint(Get('', { returns }), [], opening('data: a\n\n').handler);
  await leave(await call());
  await until(() => server.sockets.size === 0);
  expect(clock.timers.size).toBe(0);
});

test('a slow reader holds the server back, and is not taken for a stall', async () => {
  const line = `"${'x'.repeat(65_533)}"\n`;
  let written = 0;
  let isBlocked = false;
  const flood: Handler = async (_request, response) => {
    for (; written < 2000; written++) {
      if (response.write(line)) continue;
      isBlocked = true;
      await new Promise((resolve) => response.once('drain', resolve));
      isBlocked = false;
    }
    response.end();
  };
  const { call, clock } = await endpoint(Get('', { returns: ndjson() }), [], flood, { readTimeout: 100 });
  const lines = await call();
  for (let last = -1, quiet = 0; quiet < 200; last = written, await clock.advance(0))
    quiet = last === written ? quiet + 1 : 0;
  expect([isBlocked, written < 1000]).toEqual([true, true]);
  await clock.advance(60_000);
  expect(await listOf(lines)).toHaveLength(2000);
});

test('a stall ends a stream after what had arrived, but not an event stream', async () => {
  const lines = await endpoint(Get('', { returns: ndjson() }), [], opening('1\n').handler, { readTimeout: 100 });
  const items = await lines.call();
  expect((await items.next()).value).toBe(1);
  await lines.clock.advance(100);
  expect(await rejection(items.next())).toMatchObject({ code: 'FEIGN_TIMEOUT', phase: 'read' });

  const { handler, replies } = opening();
  const quiet = await endpoint(Get('', { returns: sse() }), [], handler, { readTimeout: 100 });
  const events = await quiet.call();
  await quiet.clock.advance(3_600_000);
  replies[0]!.end('data: late\n\n');
  expect(await listOf(events)).toEqual([event('late')]);
});

test('a connection that breaks in the middle of a stream is an error, not its end', async () => {
  const { handler, replies } = opening('abc');
  const { call } = await endpoint(Get('', { returns: 'stream' }), [], handler);
  const stream = await call();
  replies[0]!.destroy();
  expect(await rejection(listOf(stream))).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
});

test('reads that do not wait for each other get the events in order, and an error in its place', async () => {
  const { handler, replies } = opening('data: 1\n\n');
  const { call } = await endpoint(Get('', { returns: sse(Number) }), [], handler);
  const events = (await call())[Symbol.asyncIterator]();
  const reads = Array.from({ length: 5 }, () =>
    events.next().then(
      ({ value }) => value?.data,
      ({ code }) => code,
    ),
  );
  await reads[0];
  reads.push(events.next().then(({ done }) => done));
  replies[0]!.write('data: 2\n\ndata: 3\n\ndata: {\n\ndata: 5\n\n');
  expect(await Promise.all(reads)).toEqual([1, 2, 3, 'FEIGN_DECODE', undefined, true]);
  await until(() => replies[0]!.destroyed);
});

test('ids and names of any length and alphabet are read as they were written', async () => {
  const ids = ['7', 'é', 'a😀', 'twelve-chars', 'thirteen-char', 'c0ffee00-0000-4000-8000-00000000é'];
  const text = ids.map((id) => `id:${id}\nevent: ${id}\ndatabase: no\ndata:x\n\n`).join('');
  const { call } = await endpoint(Get('', { returns: sse() }), [], reply(200, text, EVENT_STREAM));
  expect(await listOf(await call())).toEqual(ids.map((id) => event('x', { id, event: id })));
});

test('after an abort, the loop throws at its next turn, although more events have arrived', async () => {
  const server = await serve(opening('data: 1\n\n'.repeat(100)).handler);
  const Events = defineClient('events', { all: route('GET /', { returns: sse() }) });
  const client = testFeign({ defaults: { servers: [server.address] } }).client(Events);
  const controller = new AbortController();
  const events = (await withOptions(client, { signal: controller.signal }).all())[Symbol.asyncIterator]();
  await events.next();
  controller.abort(new Error('enough'));
  expect(await rejection(events.next())).toBe(controller.signal.reason);
  expect((await events.next()).done).toBe(true);
});

test.each(['latin1', 'utf8'] as const)(
  'lines in %s under the label ISO-8859-1 keep their letters',
  async (encoding) => {
    const labelled = { 'content-type': 'application/x-ndjson;charset=ISO-8859-1' };
    const handler: Handler = (_request, response) =>
      response.writeHead(200, labelled).end(Buffer.from('"Köln"\n', encoding));
    const { call } = await endpoint(Get('', { returns: ndjson() }), [], handler);
    expect(await listOf(await call())).toEqual(['Köln']);
  },
);
