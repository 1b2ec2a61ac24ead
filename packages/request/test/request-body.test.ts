import { Exclude, Expose, Transform, Type } from 'class-transformer';
import { Delete, FormField, Get, Post, Put, RequestBody, RequestPart } from 'feign-ts';
import { createReadStream } from 'node:fs';
import { createServer } from 'node:http';
import { PassThrough, Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { listen, rejection, until, type SeenRequest } from '../../../test/support';
import { callOn, endpoint } from '../../../test/support/endpoint';

const formOf = ({ body, headers }: SeenRequest) =>
  new Response(body, { headers: { 'content-type': headers['content-type']! } }).formData();

test.each<[string, unknown, string | undefined, string]>([
  ['an object', { a: [1, null], b: undefined }, 'application/json', '{"a":[1,null]}'],
  ['a number', 0, 'application/json', '0'],
  ['a bigint', { id: 227490627192107008n, ids: [-1n] }, 'application/json', '{"id":227490627192107008,"ids":[-1]}'],
  ['a Date', [new Date(0)], 'application/json', '["1970-01-01T00:00:00.000Z"]'],
  ['a Map and a Set', new Map([['a', new Set([1])]]), 'application/json', '{"a":[1]}'],
  ['bytes in JSON', { a: Buffer.from('hi') }, 'application/json', '{"a":"aGk="}'],
  ['text', 'grüß', 'text/plain; charset=utf-8', 'grüß'],
  ['a part of an array buffer', Buffer.from('abcd').subarray(1, 3), 'application/octet-stream', 'bc'],
  ['a Blob', new Blob(['a,b'], { type: 'text/csv' }), 'text/csv', 'a,b'],
  ['URLSearchParams', new URLSearchParams({ a: 'x y+z' }), 'application/x-www-form-urlencoded', 'a=x%20y%2Bz'],
  ['nothing', undefined, undefined, ''],
])('%s as a body', async (_name, value, contentType, text) => {
  const { sent } = await endpoint(Post(), [RequestBody()]);
  const { headers, body } = await sent(value);
  expect([headers['content-type'], body.toString()]).toEqual([contentType, text]);
  expect(headers['content-length']).toBe(String(body.length));
});

test.each([
  ['application/merge-patch+json', { a: 1 }, '{"a":1}'],
  ['application/json', '{"already":"JSON"}', '{"already":"JSON"}'],
  ['application/x-www-form-urlencoded', { a: { b: 1 }, c: [1, 2] }, 'a.b=1&c=1&c=2'],
  ['text/plain; charset=ISO-8859-1', 'é', '\xe9'],
])('consumes %s decides how a value is written, and produces is the Accept header', async (consumes, value, text) => {
  const { sent } = await endpoint(Put('', { consumes, produces: 'text/csv' }), [RequestBody()]);
  const { headers, body } = await sent(value);
  expect([headers['content-type'], headers.accept, body.toString('latin1')]).toEqual([consumes, 'text/csv', text]);
});

test.each([
  ['GET', Get()],
  ['DELETE', Delete()],
])('a %s with a body keeps its verb', async (method, mapping) => {
  const { sent } = await endpoint(mapping, [RequestBody()]);
  expect(await sent({ a: 1 })).toMatchObject({ method, body: Buffer.from('{"a":1}') });
});

test("a class instance is written by class-transformer's rules, at any depth", async () => {
  class Account {
    @Expose({ name: 'user_name' }) userName = 'ada';
    @Exclude() password = 'secret';
    @Transform(({ value }) => value * 100, { toPlainOnly: true }) balance = 1.5;
    @Expose() get initial() {
      return this.userName[0];
    }
  }
  class Team {
    @Type(() => Account) members = [new Account()];
  }
  const { sent } = await endpoint(Post(), [RequestBody()]);
  expect(JSON.parse((await sent({ teams: [new Team()] })).body.toString())).toEqual({
    teams: [{ members: [{ user_name: 'ada', balance: 150, initial: 'a' }] }],
  });
});

const circular: any = { list: [] };
circular.list.push(circular);

test.each<[unknown, string | undefined, string]>([
  [{ lines: [{ total: NaN }] }, undefined, "at 'lines[0].total': JSON has no NaN"],
  [{ at: new Date(NaN) }, undefined, "at 'at': the Date is invalid"],
  [{ user: Promise.resolve() }, undefined, "at 'user': a promise"],
  [circular, undefined, 'it contains itself'],
  [{ a: 1 }, 'application/xml', 'needs an encoder to be sent as application/xml'],
  ['日本', 'text/plain; charset=ISO-8859-1', 'cannot be written as iso-8859-1'],
])('a body that would lose something is refused: %#', async (value, consumes, problem) => {
  const { call, server } = await endpoint(Post('', { consumes }), [RequestBody()]);
  expect(await rejection(call(value))).toMatchObject({
    code: 'FEIGN_ARGUMENT',
    message: expect.stringContaining(problem),
  });
  expect(server.connections).toBe(0);
});

test('form fields are URL-encoded', async () => {
  const { sent } = await endpoint(Post(), [FormField('a b'), FormField('ids', { format: 'csv' }), FormField('none')]);
  const { headers, body } = await sent('1+1=2', [1, 2], undefined);
  expect([headers['content-type'], body.toString()]).toEqual([
    'application/x-www-form-urlencoded',
    'a%20b=1%2B1%3D2&ids=1,2',
  ]);
});

describe('a multipart body', () => {
  test('holds files, text and JSON parts, and has a length', async () => {
    const { sent } = await endpoint(Post(), [RequestPart('files'), RequestPart('meta'), FormField('note')]);
    const files = [new File(['one'], 'résumé.txt', { type: 'text/plain' }), Buffer.from([0, 255])];
    const seen = await sent(files, { id: 7 }, 'grüß');
    const form = await formOf(seen);
    const [first, second] = form.getAll('files') as File[];
    expect([first!.name, first!.type, await first!.text()]).toEqual(['résumé.txt', 'text/plain', 'one']);
    expect(Buffer.from(await second!.arrayBuffer())).toEqual(files[1]);
    expect(form.get('note')).toBe('grüß');
    expect(seen.body.toString()).toContain('name="meta"\r\nContent-Type: application/json\r\n\r\n{"id":7}\r\n');
    expect(seen.headers['content-length']).toBe(String(seen.body.length));
  });

  test('keeps a file name from writing headers of its own', async () => {
    const { sent } = await endpoint(Post(), [RequestPart('file')]);
    const { body } = await sent(new File([''], 'a"\r\nX-Evil: 1'));
    expect(body.toString()).toContain('filename="a%22%0D%0AX-Evil: 1"');
  });

  test('streams a file under its name, and takes FormData', async () => {
    const parts = await endpoint(Post(), [RequestPart('file')]);
    const file = (await formOf(await parts.sent(createReadStream(__filename)))).get('file') as File;
    expect([file.name, await file.text()]).toEqual(['request-body.test.ts', expect.stringContaining('under its name')]);

    const data = new FormData();
    data.append('a', '1');
    data.append('a', '2');
    const whole = await endpoint(Post(), [RequestBody()]);
    expect((await formOf(await whole.sent(data))).getAll('a')).toEqual(['1', '2']);
  });
});

describe('a streamed upload', () => {
  test.each([
    ['a Node stream', () => Readable.from(['a', Buffer.from('b')])],
    ['a web stream', () => new Blob(['a', 'b']).stream()],
    [
      'a generator',
      async function* () {
        yield* ['a', 'b'];
      },
    ],
  ])('can be %s', async (_name, open) => {
    const { sent } = await endpoint(Post(), [RequestBody()]);
    const { headers, body } = await sent(open());
    expect([headers['transfer-encoding'], body.toString()]).toEqual(['chunked', 'ab']);
  });

  test('whose source fails is an ArgumentError, and never looks whole to the server', async () => {
    const { call, server, feign } = await endpoint(Post(), [RequestBody()]);
    const error = await rejection(call(createReadStream('/no/such/file')));
    expect(error).toMatchObject({ code: 'FEIGN_ARGUMENT', cause: { code: 'ENOENT' } });
    expect(server.requests).toEqual([]);
    expect(feign.snapshot().services.api!.instances[0]!.failures).toBe(0);
  });

  test('may take any time while it moves, times out when it stalls, and is then closed', async () => {
    let received = 0;
    const server = await listen(createServer((request) => request.on('data', () => received++)));
    const { call, clock } = callOn({ servers: [server.address], readTimeout: 100 }, Post(), [RequestBody()]);
    const source = new PassThrough();
    let isSettled = false;
    const failing = rejection(call(source)).finally(() => (isSettled = true));
    for (let chunk = 1; chunk <= 60; chunk++) {
      source.write('x');
      await until(() => received === chunk);
      await clock.advance(99);
    }
    expect(isSettled).toBe(false);
    await clock.advance(1);
    expect(await failing).toMatchObject({ phase: 'read', sent: true });
    expect(source.destroyed).toBe(true);
  });
});

test('request compression gzips bodies of the listed types from its least size', async () => {
  const { sent } = await endpoint(Post(), [RequestBody()], undefined, { compression: { request: true } });
  const large = await sent('x'.repeat(2048));
  expect([large.headers['content-encoding'], gunzipSync(large.body).length]).toEqual(['gzip', 2048]);
  expect(gunzipSync((await sent(new Blob(['x'.repeat(3000)], { type: 'text/csv' }))).body)).toHaveLength(3000);
  expect((await sent('x'.repeat(2047))).headers['content-encoding']).toBeUndefined();
  expect((await sent(Buffer.alloc(5000))).headers['content-encoding']).toBeUndefined();
});
