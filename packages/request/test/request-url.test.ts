import { Exclude, Expose } from 'class-transformer';
import fc from 'fast-check';
import {
  CookieValue,
  FormField,
  Get,
  HeaderMap,
  PathVariable,
  Post,
  QueryMap,
  RequestHeader,
  RequestParam,
} from 'feign-ts';
import { rejection } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

const DATE = new Date('2026-01-02T03:04:05.006Z');

describe('a path value', () => {
  test.each([
    ['ABC 123', '/a/ABC%20123'],
    ['a/b', '/a/a%2Fb'],
    ['%address%', '/a/%25address%25'],
    ['a%20b', '/a/a%2520b'],
    [0, '/a/0'],
    [false, '/a/false'],
    ['$&', '/a/%24%26'],
    ['{id}', '/a/%7Bid%7D'],
    ['a;b=c?d#e', '/a/a%3Bb%3Dc%3Fd%23e'],
    ['...', '/a/...'],
    ['é😀', '/a/%C3%A9%F0%9F%98%80'],
    [[1, 'x y'], '/a/1,x%20y'],
    [DATE, '/a/2026-01-02T03%3A04%3A05.006Z'],
  ])('%j is sent as %s', async (value, url) => {
    const { sent } = await endpoint(Get('/a/{id}'), [PathVariable('id')]);
    expect((await sent(value)).url).toBe(url);
  });

  test.each(['..', '.', '', undefined, null, NaN, {}, [[]], '\ud800'])('%j is refused by name', async (value) => {
    const { call, server } = await endpoint(Get('/a/{id}'), [PathVariable('id')]);
    expect(await rejection(call(value))).toMatchObject({
      code: 'FEIGN_ARGUMENT',
      message: expect.stringContaining("[Api#call] the path variable 'id'"),
      sent: false,
    });
    expect(server.connections).toBe(0);
  });

  test.each([
    ['/files/{path}', { keepSlashes: true }],
    ['/files/{*path}', {}],
  ])('keeps its slashes in %s %j, but cannot climb', async (template, options) => {
    const { sent, call } = await endpoint(Get(template), [PathVariable('path', options)]);
    expect((await sent('a b/c')).url).toBe('/files/a%20b/c');
    expect((await rejection(call('a/../../admin'))).code).toBe('FEIGN_ARGUMENT');
  });

  test("must match the pattern in Spring's {id:regex}", async () => {
    const { sent, call } = await endpoint(Get('/a/{code:[a-z]{2}\\d?}.json'), [PathVariable('code')]);
    expect((await sent('de')).url).toBe('/a/de.json');
    expect((await rejection(call('deu'))).message).toContain("'code' does not match");
  });
});

describe('a query value', () => {
  test.each([
    ['a+b', '/?q=a%2Bb'],
    ['a b&c=d', '/?q=a%20b%26c%3Dd'],
    ['', '/?q='],
    [undefined, '/'],
    [null, '/'],
    [[], '/'],
    [[1, null, 2], '/?q=1&q=2'],
    [DATE, '/?q=2026-01-02T03%3A04%3A05.006Z'],
  ])('%j is sent as %s', async (value, url) => {
    const { sent } = await endpoint(Get(), [RequestParam('q')]);
    expect((await sent(value)).url).toBe(url);
  });

  test.each([
    ['exploded', 'q=a&q=b'],
    ['csv', 'q=a,b'],
    ['ssv', 'q=a%20b'],
    ['tsv', 'q=a%09b'],
    ['pipes', 'q=a%7Cb'],
  ] as const)('that is a list is written as %s', async (format, query) => {
    const { sent } = await endpoint(Get(), [RequestParam('q', { format })]);
    expect((await sent(new Set(['a', 'b']))).url).toBe(`/?${query}`);
  });

  test('that holds its separator is refused, because the server would split it', async () => {
    const { call } = await endpoint(Get(), [RequestParam('q', { format: 'csv' })]);
    expect((await rejection(call(['a,b']))).message).toContain("the query parameter 'q' has an item that holds");
  });

  test('fills a variable in the template, and its pair is left out when it is absent', async () => {
    const { sent } = await endpoint(Get('/s?v=2&q={text}&range={from}-{to}'), [
      RequestParam('text'),
      PathVariable('from'),
      PathVariable('to'),
    ]);
    expect((await sent('a&b', 1, 2n ** 64n)).url).toBe('/s?v=2&q=a%26b&range=1-18446744073709551616');
    expect((await sent(undefined, 1, undefined)).url).toBe('/s?v=2');
  });

  test('replaces a configured one', async () => {
    const { sent } = await endpoint(Get(), [RequestParam('page')], undefined, { query: { page: 1, size: 20 } });
    expect([(await sent(3)).url, (await sent()).url]).toEqual(['/?page=3&size=20', '/?page=1&size=20']);
  });
});

describe('a query object', () => {
  test('is written as Spring binds it', async () => {
    const { sent } = await endpoint(Get(), [QueryMap()]);
    const filter = {
      since: DATE,
      absent: undefined,
      tags: ['a', 'b'],
      address: { city: 'Köln' },
      lines: [{ sku: 'x' }],
      labels: new Map([['k', 'v']]),
    };
    expect(decodeURIComponent((await sent(filter)).url)).toBe(
      '/?since=2026-01-02T03:04:05.006Z&tags=a&tags=b&address.city=Köln&lines[0].sku=x&labels[k]=v',
    );
    expect((await sent(new URLSearchParams('a=1&a=2'))).url).toBe('/?a=1&a=2');
    expect((await sent(undefined)).url).toBe('/');
  });

  test("follows its class's rules", async () => {
    class Filter {
      @Expose({ name: 'page_size' }) pageSize = 5;
      @Exclude() local = true;
    }
    const { sent } = await endpoint(Get(), [QueryMap()]);
    expect((await sent(new Filter())).url).toBe('/?page_size=5');
  });

  test('that contains itself is refused', async () => {
    const { call } = await endpoint(Get(), [QueryMap()]);
    const filter: any = {};
    filter.self = filter;
    expect((await rejection(call(filter))).message).toContain('the query object (argument 1) contains itself');
  });
});

describe('a header', () => {
  test.each(['a\r\nx-admin: 1', 'a\n', 'a\0', ' a', '日本'])('with the value %j is refused', async (value) => {
    const { call, server } = await endpoint(Get(), [RequestHeader('X-Name')]);
    expect((await rejection(call(value))).message).toContain("the header 'X-Name' cannot be sent");
    expect(server.connections).toBe(0);
  });

  test('replaces a configured one; undefined keeps it, and null removes it', async () => {
    const { sent } = await endpoint(Get(), [RequestHeader('X-Name')], undefined, { headers: { 'x-NAME': 'set' } });
    const seen = [];
    for (const value of ['given', undefined, null, '', ['a', 'b']]) seen.push((await sent(value)).headers['x-name']);
    expect(seen).toEqual(['given', 'set', undefined, '', 'a, b']);
  });

  test('comes from a map, whose names are checked', async () => {
    const { sent, call } = await endpoint(Get(), [HeaderMap()]);
    expect((await sent({ 'X-A': 1 })).headers['x-a']).toBe('1');
    expect((await sent(new Headers({ 'x-b': '2' }))).headers['x-b']).toBe('2');
    expect((await rejection(call({ 'a b': 1 }))).message).toContain("'a b' is no header name");
    expect((await rejection(call({ 'Transfer-Encoding': 'chunked' }))).message).toContain('belongs to the connection');
  });

  test('holds every cookie, and no value can add another', async () => {
    const { sent } = await endpoint(Get(), [CookieValue('id'), CookieValue('lang'), RequestHeader('cookie')]);
    expect((await sent('YQ==', 'a; admin=1', 'x=1')).headers.cookie).toBe('x=1; id=YQ==; lang=a%3B%20admin=1');
    expect((await sent()).headers.cookie).toBeUndefined();
  });
});

const anyText = fc.oneof(
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'./%2eE+ &=?#;{}$\\"\r\n\t\0é'.split(''), '\ud83d') }),
);

test.each<[string, any, ParameterDecorator, (seen: any) => string | null]>([
  [
    'path',
    Get('/a/{v}'),
    PathVariable('v'),
    ({ url }) => decodeURIComponent(new URL(url, 'http://h').pathname.slice(3)),
  ],
  ['query', Get(), RequestParam('v'), ({ url }) => new URL(url, 'http://h').searchParams.get('v')],
  ['form', Post(), FormField('v'), ({ body }) => new URLSearchParams(body.toString()).get('v')],
  ['header', Get(), RequestHeader('v'), ({ headers }) => headers.v],
])('any text as a %s value arrives unchanged or is refused by name', async (_place, mapping, parameter, read) => {
  const { sent, server } = await endpoint(mapping, [parameter]);
  const arrives = (text: string) =>
    sent(text).then(
      (seen) => expect(read(seen)).toBe(text),
      (error) => expect(error).toMatchObject({ code: 'FEIGN_ARGUMENT', message: expect.stringContaining("'v'") }),
    );
  await fc.assert(fc.asyncProperty(anyText, arrives), { seed: 3, numRuns: 300 });
  expect(server.requests.length).toBeGreaterThan(30);
});
