import { Type } from 'class-transformer';
import { entity, fields, Get, Head, optional, type ServiceSettings } from 'feign-ts';
import { brotliCompressSync, deflateRawSync, deflateSync, gzipSync } from 'node:zlib';
import * as v from 'valibot';
import { z } from 'zod';
import { rejection, reply, type Handler } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';

class User {
  id!: number;
  @Type(() => Date) born?: Date;
}

const typed = (contentType: string, body: string | Buffer, status = 200) =>
  reply(status, body, { 'content-type': contentType });
const jsonText = (text: string, status?: number) => typed('application/json', text, status);

async function read(returns: any, handler: Handler, settings?: ServiceSettings) {
  const { call } = await endpoint(Get('/a', returns === undefined ? {} : { returns }), [], handler, settings);
  return call();
}

test.each<[string, string, unknown]>([
  ['application/json', '{"a":1}', { a: 1 }],
  ['Application/Problem+JSON; charset=utf-8', '[1]', [1]],
  ['text/csv', 'a,b', 'a,b'],
  ['application/xml', '<a/>', '<a/>'],
  ['image/png', 'png', Buffer.from('png')],
])('without returns, %s decides', async (contentType, body, value) => {
  expect(await read(undefined, typed(contentType, body))).toEqual(value);
});

test.each<[any, string, unknown]>([
  ['text', '{"a":1}', '{"a":1}'],
  ['bytes', '{}', Buffer.from('{}')],
  ['void', '{"a":1}', undefined],
  [Number, '7', 7],
  [[Boolean], '[true]', [true]],
  [String, '"quoted"', 'quoted'],
  [String, 'as Spring writes it', 'as Spring writes it'],
  [Date, '"1970-01-01T00:00:00Z"', new Date(0)],
  [optional(User), 'null', undefined],
  [z.object({ id: z.coerce.number() }), '{"id":"7","more":1}', { id: 7 }],
  [[z.string().transform(async (text) => text.length)], '["ab"]', [2]],
  [v.array(v.number()), '[1]', [1]],
])('returns %# reads %2$s', async (returns, body, value) => {
  expect(await read(returns, jsonText(body))).toEqual(value);
});

test('a page keeps its other fields, inside an entity', async () => {
  const page = reply(
    201,
    { content: [{ id: 1, born: '2000-01-01' }], total: 9 },
    { ETag: 'v1', 'Set-Cookie': ['a=1', 'b=2'] },
  );
  const { status, headers, body } = await read(entity(fields({ content: [User] })), page);
  expect([status, headers.etag, headers['set-cookie'], body.total]).toEqual([201, 'v1', ['a=1', 'b=2'], 9]);
  expect(body.content[0]).toBeInstanceOf(User);
  expect(body.content[0].born).toEqual(new Date('2000-01-01'));
});

describe('an empty body', () => {
  test.each<[any, unknown]>([
    [undefined, undefined],
    ['text', ''],
    ['void', undefined],
    [optional(User), undefined],
    [z.string().optional(), undefined],
  ])('is a value for returns %#', async (returns, value) => {
    expect(await read(returns, jsonText(''))).toBe(value);
  });

  test('is a DecodeError where a class was declared', async () => {
    const { message } = await rejection(read(User, reply(204)));
    expect(message).toBe(
      '[Api#call] the reply does not fit: expected an object for User, but found nothing (empty body)',
    );
  });

  test('of a HEAD reply is not waited for, whatever its headers say', async () => {
    const headers = { 'content-length': '999999999999', 'content-encoding': 'gzip' };
    const { call } = await endpoint(Head('', { returns: entity() }), [], reply(200, '', headers));
    expect(await call()).toMatchObject({ headers, body: undefined });
  });
});

test.each<[string, number[], string]>([
  ['; charset=ISO-8859-1', [0xe9], 'é'],
  ['; charset="windows-1252"', [0x80], '€'],
  ['; charset=GBK', [0xd6, 0xd0], '中'],
  ['', [0xef, 0xbb, 0xbf, 0x61], 'a'],
  ['; charset=ISO-8859-1', [0xff, 0xfe, 0x61, 0], 'a'],
  ['; charset=EUC-KR', [0xb0, 0xa1], '가'],
  ['', [0xef, 0xbf, 0xbd], '\ufffd'],
])('text/plain%s with the bytes %j is %s', async (parameter, bytes, text) => {
  expect(await read('text', typed(`text/plain${parameter}`, Buffer.from(bytes)))).toBe(text);
});

test('JSON is read in its charset, and past a byte order mark', async () => {
  expect(await read(undefined, typed('application/json;charset=latin1', Buffer.from('["é"]', 'latin1')))).toEqual([
    'é',
  ]);
  expect(await read(undefined, jsonText('\ufeff[1]'))).toEqual([1]);
});

describe.each([
  ['gzip', gzipSync],
  ['deflate', deflateSync],
  ['deflate', deflateRawSync],
  ['br', brotliCompressSync],
  ['gzip, br', (text: string) => brotliCompressSync(gzipSync(text))],
])('a reply in %s', (encoding, compress) => {
  const headers = { 'content-encoding': encoding, 'content-type': 'application/json' };

  test('is decoded, an error reply too', async () => {
    const { body, headers: shown } = await read(entity(), reply(200, compress('{"a":1}'), headers));
    expect([body, shown['content-encoding']]).toEqual([{ a: 1 }, undefined]);
    expect((await rejection(read(undefined, reply(400, compress('{"a":1}'), headers)))).body).toEqual({ a: 1 });
  });

  test('that is cut short is a DecodeError', async () => {
    const cut = compress(JSON.stringify(Array.from({ length: 99 }, (_, index) => index))).subarray(0, 30);
    expect((await rejection(read('text', reply(200, cut, headers)))).code).toBe('FEIGN_DECODE');
  });
});

test('compressed replies are asked for unless that is switched off', async () => {
  const acceptEncodingUnder = async (settings: ServiceSettings) =>
    (await (await endpoint(Get(), [], undefined, settings)).sent()).headers['accept-encoding'];
  expect(await acceptEncodingUnder({})).toBe('gzip, deflate, br');
  expect(await acceptEncodingUnder({ compression: { response: false } })).toBeUndefined();
});

describe('a reply that does not fit', () => {
  test('shows its content type and its start', async () => {
    const error = await rejection(read(User, typed('text/plain', `<h1>Sign in</h1>\n${'x'.repeat(999)}`)));
    expect(error).toMatchObject({
      code: 'FEIGN_DECODE',
      message: '[Api#call] the reply is not JSON (text/plain)',
      excerpt: `<h1>Sign in</h1>\\n${'x'.repeat(183)}...`,
    });
  });

  test.each<[any, string, string]>([
    [fields({ content: [User] }), '{"content":[{},{"born":"soon"}]}', 'content[1].born'],
    [[User], '[{},7]', '[1]'],
    [[User], '{}', ''],
    [z.object({ lines: z.array(z.object({ sku: z.string() })) }), '{"lines":[{"sku":1}]}', 'lines[0].sku'],
    [[v.object({ id: v.number() })], '[{"id":"7"}]', '[0].id'],
    [fields({ a: z.string().refine(async () => false) }), '{"a":""}', 'a'],
  ])('names the field: %#', async (returns, body, path) => {
    expect(await rejection(read(returns, jsonText(body)))).toMatchObject({ code: 'FEIGN_DECODE', path, sent: true });
  });
});

describe('a status', () => {
  test('404 is undefined under optional or decode404, and otherwise an HttpError', async () => {
    const missing = reply(404, { error: 'no such user' });
    expect(await read(optional(User), missing)).toBeUndefined();
    expect(await read(User, missing, { decode404: true })).toBeUndefined();
    expect(await read(entity(optional(User)), missing)).toMatchObject({ status: 404, body: undefined });
    expect(await rejection(read(User, missing))).toMatchObject({ status: 404, body: { error: 'no such user' } });
  });

  test('in acceptStatus is a normal reply', async () => {
    expect(await read(undefined, reply(503, { status: 'DOWN' }), { acceptStatus: [503] })).toEqual({ status: 'DOWN' });
  });

  test('that is an error keeps a malformed body as text, and no more than 64 KiB of an endless one', async () => {
    expect((await rejection(read(User, jsonText('{"cut', 400)))).body).toBe('{"cut');
    const endless: Handler = (_request, response) => response.writeHead(400).write('x'.repeat(200_000));
    const error = await rejection(read('stream', endless));
    expect(error.body).toHaveLength(65_536);
    expect(error.message.length).toBeLessThan(400);
  });
});

describe('unwrap', () => {
  test('takes a field out of the envelope before returns', async () => {
    expect(await read(User, reply(200, { code: 0, data: { id: 1 } }), { unwrap: 'data' })).toBeInstanceOf(User);
  });

  test.each([User, 'void'])('passes on what its function throws, under returns %p', async (returns) => {
    const refusal = new RangeError('code 42');
    const unwrap = () => {
      throw refusal;
    };
    expect(await rejection(read(returns, reply(200, { code: 42 }), { unwrap }))).toBe(refusal);
  });
});
