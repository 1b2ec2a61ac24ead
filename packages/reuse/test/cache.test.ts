import { withOptions, type ServiceSettings } from 'feign-ts';
import { hang, json, rejection, reply, serve, until, type Handler } from '../../../test/support';
import { runScript } from '../../../test/support/other-process';
import { counting, PLACES, things, Things } from './support';

const FRESH = { 'cache-control': 'max-age=60' };

describe.each(PLACES)('%s', (_place, placing) => {
  const cached = (handler: Handler, settings: ServiceSettings = {}) =>
    things(handler, { cache: true, ...placing, ...settings });

  test.each<[Record<string, string>, number]>([
    [FRESH, 60],
    [{ 'cache-control': 'Private, Max-Age=60, must-revalidate' }, 60],
    [{ ...FRESH, age: '50' }, 10],
    [{ date: 'Thu, 01 Jan 2201 00:00:00 GMT', expires: 'Thu, 01 Jan 2201 00:00:30 GMT' }, 30],
    [{ date: 'Thu, 01 Jan 2201 00:00:00 GMT', expires: 'Thu Jan  1 00:00:30 2201' }, 30],
    [{ date: 'Mon, 01 Jan 2001 00:00:00 GMT', expires: 'Mon, 01 Jan 2001 00:00:30 GMT' }, 0],
    [{ ...FRESH, date: 'Mon, 01 Jan 2001 00:00:00 GMT' }, 0],
    [{ ...FRESH, date: '1' }, 60],
    [{ ...FRESH, age: '-100' }, 60],
    [{ ...FRESH, age: '9'.repeat(400) }, 0],
    [{ expires: '3600' }, 0],
    [{ expires: 'never 2201' }, 0],
    [{ 'cache-control': 'max-age=0, max-age=60' }, 0],
    [{ 'cache-control': 'max-age=60, max-age=30' }, 0],
    [{ 'cache-control': 'max-age=60, max-age="60"' }, 60],
    [{ 'cache-control': 'max-age=60 days' }, 0],
    [{ 'cache-control': 'max-age=', expires: 'Thu, 01 Jan 2201 00:00:00 GMT' }, 0],
    [{ 'cache-control': 'note="a, max-age=60, b"' }, 0],
    [{ 'cache-control': 'max-age=60, No-Store' }, 0],
    [{ 'cache-control': 'max-age=60, no-cache' }, 0],
    [{ 'cache-control': 's-maxage=60' }, 0],
    [{ ...FRESH, vary: 'accept, *' }, 0],
    [{ 'last-modified': 'Mon, 01 Jan 2001 00:00:00 GMT' }, 0],
    [{}, 0],
  ])('a reply with %j is fresh for %d s', async (headers, seconds) => {
    const { api, clock } = await cached(counting(headers));
    await api.find(1);
    clock.skip(Math.max(0, seconds * 1000 - 1));
    const before = await api.find(1);
    clock.skip(1);
    expect([before, await api.find(1)]).toEqual(seconds ? [1, 2] : [2, 3]);
  });

  test('other credentials, under any name, get their own reply, and a trace does not count', async () => {
    const { api } = await cached(counting({ 'cache-control': 'public, max-age=60' }));
    const views = [
      {},
      { headers: { authorization: 'a' } },
      { headers: { authorization: 'b' } },
      { headers: { 'x-tenant': 'a' } },
      { query: { key: 'a' } },
    ];
    const all = async (traceparent: string) => {
      const replies = [];
      for (const view of views)
        replies.push(await withOptions(withOptions(api, view), { headers: { traceparent } }).find(1));
      return replies;
    };
    expect([await all('1'), await all('2')]).toEqual([
      [1, 2, 3, 4, 5],
      [1, 2, 3, 4, 5],
    ]);
  });

  test('it keeps a reply for each value that Vary names', async () => {
    const { api } = await cached(counting({ ...FRESH, vary: 'Accept-Language' }));
    const replies = [];
    for (const language of ['en', 'fr', 'en', undefined, 'fr'])
      replies.push(await withOptions(api, { headers: { 'accept-language': language } }).find(1));
    expect(replies).toEqual([1, 2, 1, 3, 2]);
  });

  test.each([
    ['etag', 'W/"1"', 'if-none-match'],
    ['last-modified', 'Mon, 01 Jan 2001 00:00:00 GMT', 'if-modified-since'],
  ])('it revalidates by %s, and takes the new headers', async (name, value, condition) => {
    const { api, server } = await cached(counting({ [name]: value }));
    await api.find(1);
    server.handler = reply(304, '', FRESH);
    expect([await api.find(1), await api.find(1)]).toEqual([1, 1]);
    expect(server.requests.map(({ headers }) => headers[condition])).toEqual([undefined, value]);
  });

  test("a 304's cookie reaches the caller who asked, and no later one", async () => {
    const { feign, server } = await cached(counting({ etag: '"1"' }));
    const cookies = async () => (await feign.restTemplate.getForEntity('http://api/x')).headers['set-cookie'];
    await cookies();
    server.handler = reply(304, '', { ...FRESH, 'set-cookie': 'session=new' });
    expect([await cookies(), await cookies()]).toEqual([['session=new'], undefined]);
  });

  test('the time that a reply took to come is part of its age', async () => {
    const answer = counting(FRESH);
    const { api, clock } = await cached((request, response) => (clock.skip(5000), answer(request, response)));
    await api.find(1);
    clock.skip(54_999);
    const before = await api.find(1);
    clock.skip(1);
    expect([before, await api.find(1)]).toEqual([1, 2]);
  });

  test("of baggage, only Sentry's trace is left out of the key", async () => {
    const { api } = await cached(counting(FRESH));
    const expected: [string | undefined, number][] = [
      [undefined, 1],
      ['sentry-trace_id=1,sentry-sampled=true', 1],
      ['sentry-trace_id=2, tenant=a', 2],
      ['tenant=a,sentry-trace_id=3', 2],
      ['tenant=b,sentry-trace_id=3', 3],
      ['sentry-user_id=7', 4],
      ['my-sentry-tenant=a', 5],
    ];
    for (const [baggage, number] of expected)
      expect([baggage, await withOptions(api, { headers: { baggage } }).find(1)]).toEqual([baggage, number]);
  });

  test.each([
    ['a@b.c', 'api/things/a@b.c', true],
    ['a~b', 'api/things/%61%7eb', true],
    ['é', 'api/things/%c3%a9', true],
    ['a/b', 'api/things/a%2fb', true],
    ['a', 'API/things//a', true],
    ['a/b', 'api/things/a/b', false],
    ['%40', 'api/things/@', false],
  ])('the reply for %s, after a write to %s, is dropped: %s', async (id, target, isDropped) => {
    const { api, feign } = await cached(counting(FRESH));
    await api.find(id);
    await (await feign.fetch(`http://${target}`, { method: 'PUT' })).text();
    expect(await api.find(id)).toBe(isDropped ? 3 : 1);
  });

  test('a 304 about the same version is believed, though its tag is weak', async () => {
    const { api, server } = await cached(counting({ etag: '"1"' }));
    await api.find(1);
    server.handler = reply(304, '', { etag: 'W/"1"' });
    expect([await api.find(1), server.requests.length]).toEqual([1, 2]);
  });

  test('a 304 from behind a redirect is not believed', async () => {
    const { api, server } = await cached(counting({ etag: '"1"' }));
    await api.find(1);
    server.handler = ({ url, headers }, response) => {
      if (url !== '/there') response.writeHead(302, { location: '/there' }).end();
      else if (headers['if-none-match']) response.writeHead(304).end();
      else json(response, 'new');
    };
    expect(await api.find(1)).toBe('new');
  });

  test('a 304 that says no-store drops the reply', async () => {
    const { api, server } = await cached(counting({ etag: '"1"' }));
    await api.find(1);
    server.handler = reply(304, '', { 'cache-control': 'no-store' });
    await api.find(1);
    server.handler = reply(200, {});
    await api.find(1);
    expect(server.last().headers['if-none-match']).toBeUndefined();
  });

  test.each([
    ['max-age=60', 'max-age=30', 1],
    ['max-age=60, must-revalidate', 'max-age=30', 1],
    ['max-age=60', 'max-age=5', 2],
    ['max-age=1', 'max-stale=60', 1],
    ['max-age=1, must-revalidate', 'max-stale=60', 2],
  ])('10 s after a reply with %s, a request with %s gets reply %d', async (given, asked, expected) => {
    const { api, clock } = await cached(counting({ 'cache-control': given }));
    await api.find(1);
    clock.skip(10_000);
    expect(await withOptions(api, { headers: { 'cache-control': asked } }).find(1)).toBe(expected);
  });

  test('views that name different instances get their own replies', async () => {
    const [one, other] = [await serve(reply(200, ['one'], FRESH)), await serve(reply(200, ['other'], FRESH))];
    const { api } = await cached(hang, { servers: [one.address, other.address] });
    const replies = [];
    for (const { url } of [one, other]) replies.push(await withOptions(api, { url }).find(1));
    expect(replies).toEqual([['one'], ['other']]);
  });

  test('each key has its own reply', async () => {
    const { api } = await cached(counting(FRESH));
    const replies = [];
    for (const key of [undefined, 'a', 'b', 'a']) replies.push(await withOptions(api, { key }).find(1));
    expect(replies).toEqual([1, 2, 3, 2]);
  });

  test("a caller who rules out the credentials of the server's URL gets no reply that they earned", async () => {
    const server = await serve(counting(FRESH));
    const { api } = await cached(hang, { servers: [`http://user:secret@${server.address}`] });
    expect([await api.find(1), await withOptions(api, { headers: { authorization: null } }).find(1)]).toEqual([1, 2]);
  });

  test('a reply to a request for a range is not kept', async () => {
    const { api } = await cached(counting(FRESH));
    const part = withOptions(api, { headers: { range: 'bytes=0-1' } });
    expect([await part.find(1), await part.find(1)]).toEqual([1, 2]);
  });

  test.each([
    ['a 404', 1, reply(404, 'none', FRESH)],
    ['a 404 whose body was cut short', 2, reply(404, 'x'.repeat(2 ** 21), FRESH)],
    ['a redirect that is not followed', 2, reply(301, '', { ...FRESH, location: '/new' })],
  ])('two calls that get %s make %d request(s)', async (_title, count, handler) => {
    const { api, server } = await cached(handler, { followRedirects: false });
    await rejection(api.find(1));
    await rejection(api.find(1));
    expect(server.requests).toHaveLength(count);
  });

  test('a download that crosses a write is not kept', async () => {
    let end!: () => void;
    const { api, feign, server } = await cached((_request, response) => {
      response.writeHead(200, FRESH).write('old');
      end = () => response.end();
    });
    const download = await feign.fetch('http://api/things/1');
    server.handler = reply(200, 'new');
    await api.save(1);
    end();
    expect([await download.text(), await (await feign.fetch('http://api/things/1')).text()]).toEqual(['old', 'new']);
  });

  test('a POST is not answered from the cache', async () => {
    const { feign } = await cached(counting(FRESH));
    const send = async (method: string) => (await feign.fetch('http://api/x', { method })).json();
    expect([await send('GET'), await send('POST')]).toEqual([1, 2]);
  });

  test("a stored reply does not get past a method's maxResponseSize", async () => {
    const { api, feign } = await cached(reply(200, 'x'.repeat(100), FRESH));
    await api.bytes(1);
    feign.configure({ services: { api: { maxResponseSize: 50 } } });
    expect((await rejection(api.bytes(1))).code).toBe('FEIGN_LIMIT');
  });

  test('a 304 about another version is not believed', async () => {
    const { api, server } = await cached(counting({ etag: '"1"' }));
    await api.find(1);
    server.handler = ({ headers }, response) =>
      headers['if-none-match'] ? response.writeHead(304, { etag: '"2"' }).end() : json(response, 'new');
    expect(await api.find(1)).toBe('new');
  });

  test.each([
    { 'cache-control': 'no-cache' },
    { 'cache-control': 'no-store' },
    { pragma: 'no-cache' },
    { range: 'bytes=0-1' },
    { 'if-none-match': '"x"' },
  ])('a request with %j goes to the server', async (headers) => {
    const { api } = await cached(counting(FRESH));
    expect([await api.find(1), await withOptions(api, { headers }).find(1)]).toEqual([1, 2]);
  });

  test("any method's write drops its path and its Location, for every caller", async () => {
    const { api, server } = await cached(counting(FRESH));
    const other = withOptions(api, { headers: { authorization: 'a' }, query: { q: 1 } });
    const all = async () => [await api.find(1), await other.find(1), await api.find(2), await api.find(3)];
    await all();
    const { handler } = server;
    server.handler = reply(201, {}, { location: '2' });
    await api.save(1);
    server.handler = handler;
    expect(await all()).toEqual([5, 6, 7, 4]);
  });

  test('a reply that crosses a write is not kept', async () => {
    let answer!: () => void;
    const { api, server } = await cached(
      (_request, response) => (answer = () => json(response.setHeader('cache-control', 'max-age=60'), 'old')),
    );
    const reading = api.find(1);
    await until(() => answer);
    server.handler = reply(200, ['new']);
    await api.save(1);
    answer();
    expect([await reading, await api.find(1)]).toEqual(['old', ['new']]);
  });

  test('callers share no bytes and no cookie, and a hit counts for no instance', async () => {
    const { api, feign } = await cached(reply(200, 'abc', { ...FRESH, 'set-cookie': 'a=1' }));
    for (let call = 0; call < 3; call++) {
      const bytes = await api.bytes(1);
      expect(String(bytes)).toBe('abc');
      bytes.fill(0);
    }
    const entities = [
      await feign.restTemplate.getForEntity('http://api/x'),
      await feign.restTemplate.getForEntity('http://api/x'),
    ];
    expect(entities.map(({ headers }) => [headers['set-cookie'], headers.age])).toEqual([
      [['a=1'], undefined],
      [undefined, '0'],
    ]);
    expect(feign.snapshot().services.api.instances[0].successes).toBe(2);
  });

  test("a redirect's target does not answer for the URL that led to it", async () => {
    const target = counting(FRESH);
    const { api } = await cached((request, response) =>
      request.url === '/there' ? target(request, response) : response.writeHead(302, { location: '/there' }).end(),
    );
    expect([await api.find(1), await api.find(1)]).toEqual([1, 2]);
  });

  test('fetch keeps a body that was read to its end', async () => {
    const { feign, server } = await cached(counting(FRESH));
    const texts = [await (await feign.fetch('http://api/x')).text(), await (await feign.fetch('http://api/x')).text()];
    server.handler = (_request, response) => response.writeHead(200, FRESH).write('start');
    await (await feign.fetch('http://api/y')).body!.cancel();
    await until(() => feign.snapshot().services.api.instances[0].active === 0);
    server.handler = reply(200, 'whole');
    expect([...texts, await (await feign.fetch('http://api/y')).text()]).toEqual(['1', '1', 'whole']);
  });

  test('it stays within maxSize, and keeps what is in use', async () => {
    const { api, server } = await cached(
      ({ url }, response) => response.writeHead(200, FRESH).end('x'.repeat(url.endsWith('huge') ? 50_000 : 10_000)),
      { cache: { maxSize: 40_000 } },
    );
    for (const id of ['hot', 1, 'hot', 2, 'hot', 3, 'hot', 4, 'huge', 'huge', 'hot', 4, 1]) await api.find(id);
    expect(server.requests.map(({ url }) => url.slice(8)).join()).toBe('hot,1,2,3,4,huge,huge,1');
  });

  describe('when the service is down', () => {
    async function stale(directives: string, settings: ServiceSettings = {}) {
      const setup = await cached(counting({ 'cache-control': `max-age=1${directives}` }), settings);
      await setup.api.find(1);
      setup.clock.skip(10_000);
      return setup;
    }

    test.each<[string, ServiceSettings['cache'], unknown]>([
      [', stale-if-error=10', true, 1],
      [', stale-if-error=9', true, 503],
      ['', true, 503],
      ['', { staleIfError: true }, 1],
      ['', { staleIfError: 9001 }, 1],
      ['', { staleIfError: 9000 }, 503],
      [', stale-if-error=99', { staleIfError: false }, 503],
      [', must-revalidate', { staleIfError: true }, 503],
    ])('a reply with %j under %j gives %j', async (directives, cache, expected) => {
      const { api, server } = await stale(directives, { cache });
      server.handler = reply(503);
      expect(await api.find(1).catch(({ status }) => status)).toBe(expected);
      expect(server.requests).toHaveLength(3);
    });

    test.each([{ 'cache-control': 'no-cache' }, { 'cache-control': 'no-store' }, { pragma: 'no-cache' }])(
      'it does not stand in for a request with %j',
      async (headers) => {
        const { api, server, feign } = await stale(', stale-if-error=60');
        server.handler = reply(503);
        expect((await rejection(withOptions(api, { headers }).find(1))).status).toBe(503);
        feign.circuit(Things, 'find').forceOpen();
        expect((await rejection(withOptions(api, { headers }).find(1))).code).toBe('FEIGN_CIRCUIT_OPEN');
      },
    );

    test('a 429 leaves it stored, and it stands in for neither that nor a loop of redirects', async () => {
      const { api, server } = await stale(', stale-if-error=60');
      server.handler = reply(429);
      expect((await rejection(api.find(1))).status).toBe(429);
      server.handler = reply(302, '', { location: '/things/1' });
      expect((await rejection(api.find(1))).code).toBe('FEIGN_LIMIT');
      server.handler = reply(503);
      expect(await api.find(1)).toBe(1);
    });

    test('it does not replace an accepted status', async () => {
      const { api, server } = await stale(', stale-if-error=60', { acceptStatus: [503] });
      server.handler = reply(503, ['down']);
      expect(await api.find(1)).toEqual(['down']);
    });

    test('it stands in for a dead server and an open circuit, for its own caller alone', async () => {
      const { api, server, feign } = await stale(', stale-if-error=60');
      await server.stop();
      const whileDead = await api.find(1);
      feign.circuit(Things, 'find').forceOpen();
      expect([whileDead, await api.find(1)]).toEqual([1, 1]);
      const other = withOptions(
        api,
        placing.attemptInterceptors ? { attributes: { token: 't' } } : { headers: { cookie: 't' } },
      );
      expect((await rejection(other.find(1))).code).toBe('FEIGN_CIRCUIT_OPEN');
    });

    test('and for a deadline, but not for an abort or a 404', async () => {
      const { api, server, clock } = await stale(', stale-if-error=60', {
        totalTimeout: 100,
        interceptors: [(request, next) => next(request)],
      });
      server.handler = hang;
      const controller = new AbortController();
      const [late, aborted] = [api.find(1), rejection(withOptions(api, { signal: controller.signal }).find(1))];
      await until(() => server.requests.length === 3);
      controller.abort('gone');
      await clock.advance(100);
      server.handler = reply(404);
      expect([await late, await aborted, (await rejection(api.find(1))).status]).toEqual([1, 'gone', 404]);
    });
  });
});

test("it sees an attempt interceptor's credentials", async () => {
  const { api } = await things(counting(FRESH), { cache: true, ...PLACES[1][1] });
  const replies = [];
  for (const token of ['a', 'b', 'a']) replies.push(await withOptions(api, { attributes: { token } }).find(1));
  expect(replies).toEqual([1, 2, 1]);
});

test('where a filter chooses the instances, attributes keep replies apart', async () => {
  const { api } = await things(counting(FRESH), { cache: true, filters: [(instances) => instances] });
  const replies = [];
  for (const shard of [1, 2, 1]) replies.push(await withOptions(api, { attributes: { shard } }).find(1));
  expect(replies).toEqual([1, 2, 1]);
});

test('its code is loaded only when a method has it', async () => {
  const script = `
    const feign = require('feign-ts').createFeign({ defaults: { url: 'http://a.test', transport: async () => ({ status: 204, headers: {}, body: Buffer.alloc(0) }) } });
    const isLoaded = async () => (await feign.restTemplate.getForObject('http://s/'), Object.keys(require.cache).some((file) => /http-cache-semantics|packages.reuse/.test(file)));
    isLoaded().then(async (before) => console.log(before, (feign.configure({ defaults: { cache: true } }), await isLoaded())));
  `;
  expect(await runScript(script)).toBe('false true');
});
