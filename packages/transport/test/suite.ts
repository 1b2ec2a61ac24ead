import { ndjson, sse, withOptions, type Interceptor, type ServiceSettings } from 'feign-ts';
import { createHash } from 'node:crypto';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { brotliCompressSync, gunzipSync, gzipSync } from 'node:zlib';
import { deadAddress, ManualClock, rejection, serve, testFeign, until } from '../../../test/support';
import { listOf } from '../../../test/support/endpoint';
import type { Carrier, Peer, Visit } from './carriers';

const URL = 'http://api/x';
const EVENTS = { 'content-type': 'text/event-stream' };
const LARGE = createHash('shake256', { outputLength: 3_000_000 }).update('large').digest();

const answer =
  (status: number, body: string | Buffer = '', headers = {}): Peer =>
  ({ open }) =>
    open(status, headers).end(body);
const echo: Peer = ({ open, body }) => open().end(body);
const silent: Peer = () => {};

/** What every transport must do. */
export function transportSuite(carrier: Carrier) {
  const needing = (need: Carrier['lacks'][number]) => (carrier.lacks.includes(need) ? test.skip : test);

  /** The instances are tried in the order of `peers`. */
  async function setUp(peers: (Peer | 'dead')[], settings: ServiceSettings = {}) {
    const visits: Visit[] = [];
    const recorded = peers.map((peer) =>
      peer === 'dead' ? peer : (visit: Visit) => (visits.push(visit), peer(visit)),
    );
    const options = await carrier.reach(recorded, { rule: { choose: ([first]) => first }, ...settings });
    const clock = new ManualClock();
    const feign = testFeign({ ...options, clock });
    return {
      feign,
      clock,
      visits,
      rest: feign.restTemplate,
      visit: async (index = 0) => (await until(() => visits[index]), visits[index]!),
      instances: () => feign.snapshot().services.api!.instances,
    };
  }

  /** A streamed reply whose headers and first chunk have arrived. */
  async function streaming(settings: ServiceSettings = {}, signal?: AbortSignal) {
    const setup = await setUp([silent], settings);
    const call = withOptions(setup.rest, { signal }).getForObject(URL, 'stream');
    const visit = await setup.visit();
    const source = visit.open();
    source.write('first');
    const stream = await call;
    await until(() => stream.readableLength > 0);
    return { ...setup, visit, source, stream };
  }

  describe('bodies', () => {
    needing('our uploads')('a stream that outruns its content-length never arrives as a whole body', async () => {
      const { rest, visits } = await setUp([echo]);
      const body = Readable.from(['ab', 'cd', 'ef']);
      const error = await rejection(rest.exchange(URL, 'POST', { body, headers: { 'content-length': 4 } }, 'text'));
      expect([error.code, visits.map((visit) => `${visit.body}`).includes('abcd')]).toEqual(['FEIGN_ARGUMENT', false]);
    });

    needing('our uploads')("an upload that waits for its own source is not the instance's failure", async () => {
      const { rest, clock, instances } = await setUp([echo], { readTimeout: 100, ejection: { failures: 1 } });
      let isWaiting = false;
      async function* body() {
        yield 'first';
        isWaiting = true;
        await new Promise(() => {});
      }
      const call = rejection(rest.postForObject(URL, body(), 'text'));
      await until(() => isWaiting);
      await clock.advance(100);
      expect([(await call).message, instances()[0]!.ejected]).toEqual([
        expect.stringContaining('no more of the body'),
        false,
      ]);
    });

    test('a request and its reply arrive as they were sent', async () => {
      const { rest, visits } = await setUp([answer(201, 'é', { 'x-b': '2', 'set-cookie': ['a=1', 'b=2'] })]);
      const reply = await rest.exchange(
        `${URL}?q={q}`,
        'POST',
        { headers: { 'x-a': '1' }, body: { n: 1 } },
        'text',
        'a&b',
      );
      expect(reply).toMatchObject({ status: 201, body: 'é', headers: { 'x-b': '2', 'set-cookie': ['a=1', 'b=2'] } });
      expect(visits).toMatchObject([{ method: 'POST', url: '/x?q=a%26b', headers: { 'x-a': '1' } }]);
      expect(String(visits[0]!.body)).toBe('{"n":1}');
    });

    test.each<[string, () => unknown]>([
      ['bytes', () => LARGE],
      ['a Blob', () => new Blob([LARGE])],
      ['a Node stream', () => Readable.from([LARGE.subarray(0, 5), LARGE.subarray(5)])],
      ['a web stream', () => new Blob([LARGE]).stream()],
      [
        'a generator',
        () =>
          (async function* () {
            yield LARGE;
          })(),
      ],
    ])('3 MB go out as %s, and come back whole', async (_name, body) => {
      const { rest } = await setUp([echo]);
      expect((await rest.postForObject(URL, body(), 'bytes')).equals(LARGE)).toBe(true);
    });

    test('calls side by side each get their own reply', async () => {
      const { rest } = await setUp([echo]);
      const bodies = Array.from({ length: 60 }, (_item, index) => `${index},`.repeat(index * 200 + 1));
      expect(await Promise.all(bodies.map((body) => rest.postForObject(URL, body, 'text')))).toEqual(bodies);
    });

    test.each([
      ['HEAD', 200, { 'content-length': 1000 }],
      ['GET', 204, {}],
    ])('%s with %i has no body, whatever the limit', async (method, status, headers) => {
      const { rest } = await setUp([answer(status, '', headers)], { maxResponseSize: 10 });
      expect(await rest.exchange(URL, method, null, 'text')).toMatchObject({ status, body: '' });
    });

    test('a body that breaks off is a TransportError', async () => {
      const { rest, visit } = await setUp([silent], { retry: false });
      const failing = rejection(rest.getForObject(URL, 'text'));
      const { open, cut } = await visit();
      open().write('abc', cut);
      expect(await failing).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
    });

    test('a streamed body is sent once', async () => {
      const twice: Interceptor = (request, next) => next(request).then(() => next(request));
      const { rest, visits } = await setUp([echo], { interceptors: [twice] });
      const error = await rejection(rest.postForObject(URL, Readable.from(['once'])));
      expect([error.code, visits.length]).toEqual(['FEIGN_ARGUMENT', 1]);
    });

    needing('compression').each([
      ['gzip', gzipSync],
      ['br', brotliCompressSync],
    ])('a reply in %s is decoded, and the limit counts decoded bytes', async (encoding, compress) => {
      const peer = answer(200, compress('a'.repeat(1000)), { 'content-encoding': encoding });
      const { headers, body } = await (await setUp([peer])).rest.getForEntity(URL, 'text');
      expect([body.length, headers['content-encoding']]).toEqual([1000, undefined]);
      const limited = await setUp([peer], { maxResponseSize: 999 });
      expect((await rejection(limited.rest.getForObject(URL))).code).toBe('FEIGN_LIMIT');
    });

    needing('compression')('a request is compressed where the settings say so', async () => {
      const { rest } = await setUp([echo], { compression: { request: { minSize: 1 } } });
      expect(String(gunzipSync(await rest.postForObject(URL, 'squeeze', 'bytes')))).toBe('squeeze');
    });

    needing('redirects')('a redirect is followed, and takes no header to another origin', async () => {
      const elsewhere = await serve();
      const { rest, visits } = await setUp(
        [(visit) => answer(307, '', { location: visit.url === '/x' ? '/y' : elsewhere.url })(visit)],
        { headers: { 'x-api-key': 'k' } },
      );
      await rest.postForObject(URL, 'again');
      expect(visits.map(({ url, headers }) => `${url} ${headers['x-api-key']}`)).toEqual(['/x k', '/y k']);
      expect([String(elsewhere.last().body), elsewhere.last().headers['x-api-key']]).toEqual(['again', undefined]);
    });
  });

  describe('streams', () => {
    test('items arrive as they are written', async () => {
      const { rest, visit } = await setUp([silent]);
      const call = rest.getForObject(URL, ndjson());
      const source = (await visit()).open();
      source.write('1\n');
      const items = (await call)[Symbol.asyncIterator]();
      expect((await items.next()).value).toBe(1);
      source.end('2\n');
      expect([(await items.next()).value, (await items.next()).done]).toEqual([2, true]);
    });

    test('one that breaks gives what had arrived, and then an error', async () => {
      const { stream, visit, instances } = await streaming();
      visit.cut();
      await until(() => instances()[0]!.active === 0);
      const chunks = stream[Symbol.asyncIterator]();
      expect(String((await chunks.next()).value)).toBe('first');
      expect(await rejection(chunks.next())).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
    });

    test('a slow reader holds the server back, is not taken for a stall, and gets every byte', async () => {
      const { stream, source, clock } = await streaming({ readTimeout: 100 });
      let written = 0;
      Readable.from(Array(20).fill(LARGE), { highWaterMark: 1 })
        .on('data', () => written++)
        .pipe(source);
      await until(() => stream.readableLength >= stream.readableHighWaterMark);
      await clock.advance(60_000);
      expect(written).toBeLessThan(15);
      expect((await buffer(stream)).length).toBe('first'.length + 20 * LARGE.length);
    });

    test('a reader who leaves frees the exchange', async () => {
      const { stream, visit, clock } = await streaming();
      stream.destroy();
      await until(() => visit.isClosed);
      expect(clock.timers.size).toBe(0);
    });

    test('an open one is load on its instance, and takes no place under maxConcurrent', async () => {
      const { stream, source, instances, rest, visits } = await streaming({ maxConcurrent: 1 });
      expect(instances()).toMatchObject([{ active: 1, successes: 1 }]);
      const second = rest.getForObject(URL, 'text');
      await until(() => visits.length === 2);
      visits[1]!.open().end('second');
      expect(await second).toBe('second');
      source.end();
      await text(stream);
      expect(instances()[0]!.active).toBe(0);
    });
  });

  describe('limits', () => {
    test('maxResponseSize admits a body of its size, and ends a longer one at once', async () => {
      const { rest, visit } = await setUp(
        [({ open, body }) => (body.length > 5 ? open().write(body) : open().end(body))],
        {
          maxResponseSize: 5,
        },
      );
      expect(await rest.postForObject(URL, '12345', 'text')).toBe('12345');
      expect((await rejection(rest.postForObject(URL, '123456'))).code).toBe('FEIGN_LIMIT');
      const refused = await visit(1);
      await until(() => refused.isClosed);
    });

    test('a declared length past it is refused before the body', async () => {
      const { rest } = await setUp([({ open }) => open(200, { 'content-length': 2 ** 30 }).write('a')]);
      expect((await rejection(rest.getForObject(URL))).code).toBe('FEIGN_LIMIT');
    });

    test('an error reply is cut at 64 KiB, also for a method that streams', async () => {
      const { rest, visit } = await setUp([
        ({ open }) => open(400, { 'content-type': 'text/plain' }).write('x'.repeat(70_000)),
      ]);
      const { status, body } = await rejection(rest.getForObject(URL, 'stream'));
      expect([status, body.length]).toEqual([400, 65_536]);
      const endless = await visit();
      await until(() => endless.isClosed);
    });
  });

  describe('timeouts', () => {
    test.each([
      ['read', { readTimeout: 100 }],
      ['total', { totalTimeout: 100 }],
    ])('a silent server meets the %s timeout on time', async (phase, settings) => {
      const { rest, visit, clock, instances } = await setUp([silent], settings);
      let error: unknown;
      void rejection(rest.postForObject(URL, 'a')).then((reason) => (error = reason));
      const hung = await visit();
      await clock.advance(99);
      expect(error).toBeUndefined();
      await clock.advance(1);
      expect(error).toMatchObject({ code: 'FEIGN_TIMEOUT', phase, sent: true });
      expect(instances()).toMatchObject([{ active: 0, failures: 1 }]);
      if (!carrier.lacks.includes('a network')) await until(() => hung.isClosed);
    });

    test('readTimeout ends a stalled stream', async () => {
      const { stream, clock, visit } = await streaming({ readTimeout: 100 });
      await clock.advance(100);
      expect(await rejection(text(stream))).toMatchObject({ code: 'FEIGN_TIMEOUT', phase: 'read' });
      await until(() => visit.isClosed);
    });

    test('readTimeout does not cap a steady download', async () => {
      const { rest, visit, clock } = await setUp([silent], { readTimeout: 100, totalTimeout: false, retry: false });
      const call = rest.getForObject(URL, 'text');
      const source = (await visit()).open();
      // Progress sets the timeout anew, and that reads the clock.
      const readings = jest.spyOn(clock, 'now');
      for (let piece = 0; piece < 5; piece++) {
        readings.mockClear();
        source.write('x');
        await until(() => readings.mock.calls.length > 0);
        await clock.advance(60);
      }
      source.end();
      expect(await call).toBe('xxxxx');
    });

    test('an event stream may stay quiet', async () => {
      const { rest, visit, clock } = await setUp([silent], { readTimeout: 100 });
      const call = rest.getForObject(URL, sse());
      const source = (await visit()).open(200, EVENTS);
      source.write(': open\n');
      const events = await call;
      await clock.advance(3_600_000);
      source.end('data: late\n\n');
      expect(await listOf(events)).toMatchObject([{ data: 'late' }]);
    });

    test('an attempt interceptor can send again after a timeout', async () => {
      const again: Interceptor = (request, next) => next(request).catch(() => next(request));
      const { rest, visit, clock } = await setUp([silent], {
        readTimeout: 100,
        retry: false,
        attemptInterceptors: [again],
      });
      const call = rest.getForObject(URL, 'text');
      await visit();
      await clock.advance(100);
      (await visit(1)).open().end('second');
      expect(await call).toBe('second');
    });
  });

  describe('abort and close()', () => {
    test("an abort before the reply gives its reason, and is nobody's failure", async () => {
      const { rest, visit, instances } = await setUp([silent]);
      const controller = new AbortController();
      const failing = rejection(withOptions(rest, { signal: controller.signal }).getForObject(URL));
      await visit();
      controller.abort('enough');
      expect(await failing).toBe('enough');
      expect(instances()).toMatchObject([{ active: 0, failures: 0 }]);
    });

    test('an abort ends a stream', async () => {
      const controller = new AbortController();
      const { stream, visit } = await streaming({}, controller.signal);
      const reason = new Error('enough');
      controller.abort(reason);
      expect(await rejection(text(stream))).toBe(reason);
      await until(() => visit.isClosed);
    });

    test('close() waits for a stream, and ends it after its timeout', async () => {
      const { stream, visit, feign, clock } = await streaming();
      const closing = feign.close({ timeout: 100 });
      await clock.advance(99);
      expect(stream.destroyed).toBe(false);
      await Promise.all([closing, clock.advance(1)]);
      expect((await rejection(text(stream))).code).toBe('FEIGN_CLOSED');
      await until(() => visit.isClosed);
      expect(clock.timers.size).toBe(0);
    });

    test('close() ends an event stream at once', async () => {
      const { rest, feign } = await setUp([({ open }) => open(200, EVENTS).write(': open\n')]);
      const events = await rest.getForObject(URL, sse());
      await feign.close();
      expect((await rejection(listOf(events))).code).toBe('FEIGN_CLOSED');
    });
  });

  describe('`sent` and blame', () => {
    test('a dead instance got nothing, is ejected, and a POST moves on', async () => {
      const { rest, instances } = await setUp(['dead', echo]);
      expect(await rest.postForObject(URL, 'a', 'text')).toBe('a');
      expect(instances().map(({ ejected }) => ejected)).toEqual([true, false]);
      const alone = await setUp(['dead']);
      expect(await rejection(alone.rest.postForObject(URL, 'a'))).toMatchObject({
        code: 'FEIGN_TRANSPORT',
        sent: false,
      });
    });

    test('a streamed upload moves past a dead instance whole', async () => {
      const { rest } = await setUp(['dead', echo]);
      expect(await rest.postForObject(URL, Readable.from(['a', 'b', 'c']), 'text')).toBe('abc');
    });

    needing('a direct line')('an instance that breaks every exchange is ejected, and gets each POST once', async () => {
      const { rest, visits, instances } = await setUp([({ cut }) => cut(), echo]);
      for (let call = 0; call < 5; call++) {
        expect(await rejection(rest.postForObject(URL, 'a'))).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
      }
      expect([visits.length, instances()[0]!.ejected]).toEqual([5, true]);
    });

    test('a call is sent if its hedge was, though its first attempt never was', async () => {
      let release!: () => void;
      const holdFirst: Interceptor = async (request, next) => {
        if (request.attempt === 1) await new Promise<void>((resolve) => (release = resolve));
        return next(request);
      };
      const { rest, visit, clock, instances } = await setUp(['dead', silent], {
        hedge: { after: 10 },
        retry: false,
        totalTimeout: 100,
        attemptInterceptors: [holdFirst],
      });
      const failing = rejection(rest.getForObject(URL));
      await clock.advance(10);
      await visit();
      release();
      await until(() => instances()[0]!.ejected);
      await clock.advance(90);
      expect(await failing).toMatchObject({ phase: 'total', sent: true });
    });

    test('a reply past a limit is not held against the instance', async () => {
      const { rest, instances } = await setUp([answer(200, 'too long')], { maxResponseSize: 1 });
      expect((await rejection(rest.getForObject(URL))).code).toBe('FEIGN_LIMIT');
      expect(instances()).toMatchObject([{ failures: 0 }]);
    });

    needing('a network')(
      "an upload that cannot be read is the caller's fault, and never arrives as if whole",
      async () => {
        async function* broken() {
          yield 'a part';
          throw new Error('the disk failed');
        }
        const { rest, instances, visits } = await setUp([echo]);
        const error = await rejection(rest.postForObject(URL, broken()));
        expect([error.code, error.message]).toEqual(['FEIGN_ARGUMENT', expect.stringContaining('the disk failed')]);
        expect(await rest.postForObject(URL, 'next', 'text')).toBe('next');
        expect([instances()[0]!.failures, visits.length]).toEqual([0, 1]);
      },
    );

    needing('redirects')(
      "a POST that is redirected to a dead host was sent, and that is not its instance's fault",
      async () => {
        const location = `http://${await deadAddress()}/`;
        const { rest, visits, instances } = await setUp([answer(303, '', { location }), echo]);
        expect(await rejection(rest.postForObject(URL, 'a'))).toMatchObject({ code: 'FEIGN_TRANSPORT', sent: true });
        expect([visits.length, instances()[0]!.failures]).toEqual([1, 0]);
      },
    );
  });
}
