import {
  CookieValue,
  entity,
  FormField,
  Get,
  linksOf,
  ndjson,
  Post,
  QueryMap,
  RequestBody,
  RequestHeader,
  RequestPart,
  Url,
} from 'feign-ts';
import { rejection, testFeign } from '../support';
import { callOn, declare, listOf } from '../support/endpoint';
import { describeWith, freePort, startServer, type RealServer } from '../support/real-servers';

const AWKWARD = 'a+b c&d=%41/é😀';

describeWith(['/usr/bin/python3', '/usr/lib/python3/dist-packages/httpbin'], 'httpbin', () => {
  let httpbin: RealServer;
  beforeAll(async () => {
    const port = await freePort();
    httpbin = await startServer(
      '/usr/bin/python3',
      ['-m', 'httpbin.core', '--host', '127.0.0.1', '--port', `${port}`],
      { port },
    );
  });
  afterAll(() => httpbin.stop());

  const on = (mapping: any, ...parameters: ParameterDecorator[]) =>
    callOn({ servers: [httpbin.address] }, mapping, parameters).call;

  test('reads queries, headers and cookies as they were meant', async () => {
    const { args, headers } = await on(
      Get('/get'),
      QueryMap(),
      RequestHeader('X-Name'),
    )({ q: AWKWARD, empty: '', list: [1, 2] }, 'Zoë');
    expect([args, headers['X-Name']]).toEqual([{ q: AWKWARD, empty: '', list: ['1', '2'] }, 'Zoë']);
    expect(await on(Get('/cookies'), CookieValue('a'), CookieValue('b'))('YQ==', 2)).toEqual({
      cookies: { a: 'YQ==', b: '2' },
    });
  });

  test('reads JSON with every digit, forms and files', async () => {
    const order = { id: 227490627192107008n, note: AWKWARD };
    expect((await on(Post('/post'), RequestBody())(order)).json).toEqual(order);
    expect((await on(Post('/post'), FormField('a'), FormField('b'))(AWKWARD, [1, 2])).form).toEqual({
      a: AWKWARD,
      b: ['1', '2'],
    });
    const upload = on(Post('/post'), RequestPart('file'), RequestPart('meta'), FormField('note'));
    expect(await upload(new File(['line\r\n--'], 'é.txt'), { id: 7 }, AWKWARD)).toMatchObject({
      files: { file: 'line\r\n--' },
      form: { meta: '{"id":7}', note: AWKWARD },
    });
  });

  test.each([
    ['/gzip', 'gzipped'],
    ['/deflate', 'deflated'],
    ['/brotli', 'brotli'],
  ])('its %s is decoded', async (path, flag) => expect((await on(Get(path))())[flag]).toBe(true));

  test('its redirects are followed, up to ten', async () => {
    expect((await on(Get('/redirect/10'))()).url).toBe(`${httpbin.url}/get`);
    expect((await rejection(on(Get('/absolute-redirect/11'))())).code).toBe('FEIGN_LIMIT');
  });

  test('its lines, bytes, statuses and empty replies are read', async () => {
    const lines = await listOf<any>(await on(Get('/stream/3', { returns: ndjson() }))());
    expect(lines.map(({ id }) => id)).toEqual([0, 1, 2]);
    expect(await on(Get('/stream-bytes/50000'))()).toHaveLength(50_000);
    expect(await on(Get('/status/204', { returns: entity() }))()).toMatchObject({ status: 204, body: undefined });
    expect(await rejection(on(Get('/status/418'))())).toMatchObject({
      status: 418,
      body: expect.stringContaining('teapot'),
    });
  });

  test('takes the credentials of a URL, and a slow reply times out on the real clock', async () => {
    const feign = testFeign({
      defaults: { servers: [`http://ada:p%40ss@${httpbin.address}`], readTimeout: 500, retry: false },
    });
    expect(await feign.client(declare(Get('/basic-auth/ada/p@ss'))).call()).toEqual({
      authenticated: true,
      user: 'ada',
    });
    expect((await rejection(feign.client(declare(Get('/delay/5'))).call())).phase).toBe('read');
  });

  test('its replies are cached and revalidated, and its links followed', async () => {
    const { feign, clock } = callOn({ servers: [httpbin.address], cache: true }, Get('/'));
    const statuses: unknown[] = [];
    feign.on('attempt', ({ status }) => statuses.push(status));
    async function twice(path: string, pause = 0) {
      const first = await feign.restTemplate.getForObject(`http://api${path}`);
      clock.skip(pause);
      expect(await feign.restTemplate.getForObject(`http://api${path}`)).toEqual(first);
      return statuses.splice(0);
    }
    expect([await twice('/cache/60', 59_000), await twice('/cache/5', 5000)]).toEqual([[200], [200, 200]]);
    expect([await twice('/etag/abc'), await twice('/cache')]).toEqual([
      [200, 304],
      [200, 304],
    ]);

    const link = encodeURIComponent(`<${httpbin.url}/get?page=2>; rel="next"`);
    const { headers } = await on(Get(`/response-headers?Link=${link}`, { returns: entity() }))();
    expect((await on(Get(), Url())(linksOf(headers).next)).args).toEqual({ page: '2' });
  });
});
