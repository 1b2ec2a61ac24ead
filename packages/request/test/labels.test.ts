// What a request says of its body is true.
import {
  anyOf,
  FormField,
  Get,
  nullable,
  Post,
  RequestBody,
  RequestHeader,
  RequestPart,
  withOptions,
  type Interceptor,
} from 'feign-ts';
import { createHash } from 'node:crypto';
import { Readable, Stream } from 'node:stream';
import { brotliDecompressSync, gunzipSync, gzipSync, inflateSync } from 'node:zlib';
import { rejection, reply, type SeenRequest } from '../../../test/support';
import { runSample } from '../../../test/support/doc-samples';
import { declare, endpoint } from '../../../test/support/endpoint';

const FORM = 'application/x-www-form-urlencoded';
const MULTIPART = { consumes: 'multipart/form-data' };
const formOf = ({ body, headers }: SeenRequest) =>
  new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData();

describe('a charset', () => {
  test.each<[string, ParameterDecorator, unknown]>([
    ['a field', FormField('city'), 'Köln'],
    ['an object', RequestBody(), { city: 'Köln' }],
    ['URLSearchParams', RequestBody(), new URLSearchParams({ city: 'Köln' })],
  ])('of ISO-8859-1 is used for %s', async (_name, parameter, value) => {
    const { sent } = await endpoint(Post('', { consumes: `${FORM}; charset=ISO-8859-1` }), [parameter]);
    expect(String((await sent(value)).body)).toBe('city=K%F6ln');
  });

  test.each([
    ['ISO-8859-1', '€'],
    ['GBK', '北京'],
    ['UTF-16', 'a'],
  ])('of %s refuses a form with %s', async (charset, city) => {
    const { call } = await endpoint(Post('', { consumes: `${FORM}; charset=${charset}` }), [FormField('city')]);
    expect((await rejection(call(city))).message).toContain(`cannot be written as ${charset.toLowerCase()}`);
  });

  test("is used for an encoder's text and for withBody's", async () => {
    const contentType = 'text/plain; charset=iso-8859-1';
    const rewriting: Interceptor = (request, next) => next(request.withBody('é', contentType));
    for (const settings of [{ encoder: () => ({ body: 'é', contentType }) }, { interceptors: [rewriting] }]) {
      const { sent } = await endpoint(Post(), [RequestBody()], undefined, settings);
      expect([...(await sent({})).body]).toEqual([0xe9]);
    }
  });
});

describe("a form's type", () => {
  test.each([
    [{ consumes: 'text/not-plain' }, {}, 'text/not-plain'],
    [{ consumes: 'application/json' }, {}, FORM],
    [{}, { headers: { 'content-type': 'text/plain' } }, FORM],
  ])('under %j and the settings %j is %s', async (mapping, settings, type) => {
    const { sent } = await endpoint(Post('', mapping), [FormField('a')], undefined, settings);
    const { headers, body } = await sent('1');
    expect([headers['content-type'], String(body)]).toEqual([type, 'a=1']);
  });
});

describe('a multipart type has its boundary', () => {
  test('for a lone file, which becomes the part `file`', async () => {
    const { sent } = await endpoint(Post('', MULTIPART), [RequestBody()]);
    const file = (await formOf(await sent(new File(['abc'], 'a.txt')))).get('file') as File;
    expect([file.name, await file.text()]).toEqual(['a.txt', 'abc']);
  });

  test.each([[[RequestBody()]], [[]]])('for no body', async (parameters) => {
    const { sent } = await endpoint(Post('', MULTIPART), parameters);
    const { headers, body } = await sent();
    expect(String(body)).toBe(`--${headers['content-type']!.split('boundary=')[1]}--\r\n`);
  });

  test('or is left off a GET', async () => {
    const { sent } = await endpoint(Get('', MULTIPART));
    expect((await sent()).headers).not.toHaveProperty('content-type');
  });

  test('when withOptions names the type by hand', async () => {
    const { feign, server } = await endpoint(Post());
    const api = feign.client(declare(Post(), [RequestPart('a')]));
    await withOptions(api, { headers: { 'Content-Type': 'multipart/form-data' } }).call('1');
    expect((await formOf(server.last())).get('a')).toBe('1');
  });

  test("or the call is refused, if the body is the caller's own encoding", async () => {
    const text = '--edge--\r\n';
    const { call } = await endpoint(Post('', MULTIPART), [RequestBody()]);
    for (const body of [text, Buffer.from(text)])
      expect((await rejection(call(body))).message).toContain('has no boundary');
    const { sent } = await endpoint(Post('', { consumes: 'multipart/mixed; boundary=edge' }), [RequestBody()]);
    expect(String((await sent(Buffer.from(text))).body)).toBe(text);
  });
});

describe('a declared Content-Encoding', () => {
  const declaring = (coding: string, settings = {}) =>
    endpoint(Post('', { headers: { 'content-encoding': coding } }), [RequestBody()], undefined, settings);

  test.each([
    ['gzip', gunzipSync],
    ['deflate', inflateSync],
    ['br', brotliDecompressSync],
  ])('of %s compresses the body', async (coding, decode) => {
    expect(String(decode((await (await declaring(coding)).sent({ a: 1 })).body))).toBe('{"a":1}');
  });

  test.each<[string, (bytes: Buffer) => unknown]>([
    ['bytes', (bytes) => bytes],
    ['a Blob', (bytes) => new Blob([bytes])],
    ['a stream', (bytes) => Readable.from([bytes.subarray(0, 1), bytes.subarray(1)])],
  ])('of gzip compresses %s once, also if the caller already has', async (_name, bodyOf) => {
    const { sent } = await declaring('gzip', { compression: { request: { minSize: 0, mimeTypes: ['*'] } } });
    for (const bytes of [Buffer.from('plain'), gzipSync('plain')]) {
      expect(String(gunzipSync((await sent(bodyOf(bytes))).body))).toBe('plain');
    }
  });

  test('still sends a stream only once', async () => {
    const twice: Interceptor = (request, next) => next(request).then(() => next(request));
    const { call } = await declaring('gzip', { interceptors: [twice] });
    expect((await rejection(call(Readable.from(['a'])))).message).toContain('has already been sent');
  });

  test('lets an attempt interceptor sign the bytes that are sent', async () => {
    const { sent } = await endpoint(
      Post(),
      [RequestBody()],
      undefined,
      runSample('docs/transport.md', 'signing').signed,
    );
    const { headers, body } = await sent({ a: 1 });
    expect(String(gunzipSync(body))).toBe('{"a":1}');
    expect(headers['content-digest']).toBe(`sha-256=:${createHash('sha256').update(body).digest('base64')}:`);
  });
});

test('a Date is an HTTP date in the headers that need one, and ISO 8601 in others', async () => {
  const { sent } = await endpoint(Get(), [RequestHeader('If-Modified-Since'), RequestHeader('x-since')], reply(200), {
    headers: { 'if-unmodified-since': new Date(0) },
  });
  expect((await sent(new Date(1000), new Date(1000))).headers).toMatchObject({
    'if-modified-since': 'Thu, 01 Jan 1970 00:00:01 GMT',
    'if-unmodified-since': 'Thu, 01 Jan 1970 00:00:00 GMT',
    'x-since': '1970-01-01T00:00:01.000Z',
  });
});

test('a stream that cannot be iterated is refused with advice', async () => {
  const { call } = await endpoint(Post(), [RequestBody()]);
  expect((await rejection(call(new Stream()))).message).toContain('Pipe it into a PassThrough, or use FormData');
});

test.each([
  ['application/x-www-form-urlencoded', { name: 'x', file: new File(['a'], 'a.txt') }],
  ['application/json', new Response('a')],
  ['application/json', [1, 2].values()],
])('what %s cannot hold is refused, not dropped', async (consumes, body) => {
  const { call } = await endpoint(Post('', { consumes }), [RequestBody()], reply(200));
  expect((await rejection(call(body))).code).toBe('FEIGN_ARGUMENT');
});

test.each([[5], ['a "b"'], [['a', 'b']], [[]], [null]])(
  'a nullable part that is labelled JSON holds %j as JSON',
  async (value) => {
    const { sent } = await endpoint(Post('', MULTIPART), [
      RequestPart('v', { type: nullable(anyOf()), contentType: 'application/json' }) as ParameterDecorator,
    ]);
    expect((await formOf(await sent(value))).getAll('v')).toEqual([JSON.stringify(value)]);
    expect((await formOf(await sent(undefined))).has('v')).toBe(false);
  },
);
