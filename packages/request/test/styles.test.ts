import {
  CookieValue,
  filePart,
  FormField,
  Get,
  PathVariable,
  Post,
  QueryMap,
  RequestBody,
  RequestHeader,
  RequestObject,
  RequestParam,
  RequestPart,
} from 'feign-ts';
import { Readable } from 'node:stream';
import { rejection } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const VALUES = ['blue', ['blue', 'black'], { R: 100, G: 200 }];
const BRACKETS = { nesting: 'brackets' } as const;

// The examples of the OpenAPI specification.
test.each<[any, boolean, string[]]>([
  ['simple', false, ['blue', 'blue,black', 'R,100,G,200']],
  ['simple', true, ['blue', 'blue,black', 'R=100,G=200']],
  ['label', false, ['.blue', '.blue,black', '.R,100,G,200']],
  ['label', true, ['.blue', '.blue.black', '.R=100.G=200']],
  ['matrix', false, [';color=blue', ';color=blue,black', ';color=R,100,G,200']],
  ['matrix', true, [';color=blue', ';color=blue;color=black', ';R=100;G=200']],
  ['form', false, ['?color=blue', '?color=blue,black', '?color=R,100,G,200']],
  ['form', true, ['?color=blue', '?color=blue&color=black', '?R=100&G=200']],
  ['spaceDelimited', false, ['?color=blue', '?color=blue%20black', '?color=R%20100%20G%20200']],
  ['pipeDelimited', false, ['?color=blue', '?color=blue%7Cblack', '?color=R%7C100%7CG%7C200']],
  ['deepObject', true, ['?color=blue', '?color%5B%5D=blue&color%5B%5D=black', '?color%5BR%5D=100&color%5BG%5D=200']],
])('the style %s with explode: %s', async (style, explode, expected) => {
  const isQuery = expected[0].startsWith('?');
  const { sent } = await endpoint(Get(isQuery ? '/' : '/{color}'), [
    (isQuery ? RequestParam : PathVariable)('color', { style, explode }),
  ]);
  const urls = [];
  for (const value of VALUES) urls.push((await sent(value)).url.slice(1));
  expect(urls).toEqual(expected);
});

test('headers and cookies have styles too', async () => {
  const { sent } = await endpoint(Get('/'), [
    RequestHeader('x-c', { style: 'simple', explode: true }),
    CookieValue('c', { style: 'form', explode: false }),
  ]);
  expect((await sent(VALUES[2], VALUES[1])).headers).toMatchObject({ 'x-c': 'R=100,G=200', cookie: 'c=blue,black' });
});

test('under a style, text stays text', async () => {
  const { call, sent } = await endpoint(Get('/{p}'), [
    PathVariable('p', { style: 'label' }),
    RequestParam('q', { style: 'form' }),
  ]);
  expect((await sent('a/b', { 'x&y': '=#' })).url).toBe('/.a%2Fb?x%26y=%3D%23');
  for (const value of ['.', '', ['a,b'], { deep: {} }])
    expect((await rejection(call(value))).code).toBe('FEIGN_ARGUMENT');
});

test('a style in the wrong place is refused', async () => {
  await expect(endpoint(Get('/'), [RequestParam('q', { style: 'matrix' as never })])).rejects.toThrow(
    "cannot have the style 'matrix'; use form,",
  );
});

describe("nesting: 'brackets'", () => {
  const object = { a: { b: 1 }, tags: ['x'], lines: [{ sku: 'y' }] };
  const expected = 'a[b]=1&tags[]=x&lines[0][sku]=y';

  test('in a query object, a form body, and named values', async () => {
    const query = await endpoint(Get('/', BRACKETS), [QueryMap()]);
    const form = await endpoint(Post('/', { ...BRACKETS, consumes: 'application/x-www-form-urlencoded' }), [
      RequestBody(),
    ]);
    const named = await endpoint(Post('/', BRACKETS), [FormField('a'), FormField('tags[]'), FormField('lines')]);
    const texts = [
      (await query.sent(object)).url.slice(2),
      (await form.sent(object)).body,
      (await named.sent(...Object.values(object))).body,
    ];
    expect(texts.map((text) => decodeURIComponent(String(text)))).toEqual([expected, expected, expected]);
  });

  test('a key cannot name another field', async () => {
    const { call } = await endpoint(Get('/', BRACKETS), [QueryMap()]);
    expect((await rejection(call({ metadata: { 'a][admin': 1 } }))).message).toContain(
      "has a key under 'metadata' that is empty or holds a bracket",
    );
  });
});

test('a part takes its file name and type from the call, or else from the declaration', async () => {
  const { sent, call } = await endpoint(Post('/'), [
    RequestPart('file', { filename: 'report.csv', contentType: 'text/csv' }),
  ]);
  const { body, headers } = await sent([
    Buffer.from('a'),
    filePart(Readable.from(['b']), { filename: 'b"\r\n.txt', contentType: 'text/x-b' }),
    'c',
    filePart('d', { contentType: 'text/x-d' }),
  ]);
  const files = (await new Response(body, { headers: headers as any }).formData()).getAll('file') as File[];
  expect(await Promise.all(files.map(async (file) => [file.name, file.type, await file.text()]))).toEqual([
    ['report.csv', 'text/csv', 'a'],
    ['b"\r\n.txt', 'text/x-b', 'b'],
    ['report.csv', 'text/csv', 'c'],
    ['report.csv', 'text/x-d', 'd'],
  ]);
  expect((await rejection(call(filePart('x', { contentType: 'a\r\nb: c' })))).code).toBe('FEIGN_ARGUMENT');
});

describe('@RequestObject', () => {
  const places = RequestObject({
    id: 'path',
    constructor: 'query',
    key: { in: 'header', name: 'Idempotency-Key', required: true },
    order: 'body',
  } as const) as ParameterDecorator;

  test('carries values for every place, beside other arguments', async () => {
    const { sent } = await endpoint(Post('/{id}'), [places, RequestParam('q')]);
    const { url, headers, body } = await sent({ id: 7, key: 'k', order: { a: 1 } }, 'x');
    expect([url, headers['idempotency-key'], String(body)]).toEqual(['/7?q=x', 'k', '{"a":1}']);
  });

  test.each([
    [7, 'argument 1 must be an object such as { id }, but is a number'],
    [{ id: 7 }, "the property 'key' is required"],
    [{ key: 'k' }, "the path variable 'id' is undefined"],
    [{ id: 7, key: 'k', order: { a: NaN } }, "the body (property 'order')"],
  ])('refuses %j', async (argument, message) => {
    const { call } = await endpoint(Post('/{id}'), [places]);
    expect(await rejection(call(argument))).toMatchObject({
      code: 'FEIGN_ARGUMENT',
      message: expect.stringContaining(message),
    });
  });
});
