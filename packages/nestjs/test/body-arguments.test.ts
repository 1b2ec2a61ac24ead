import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gzipSync } from 'node:zlib';
import { Expose, Type } from 'class-transformer';
import { FeignClient, FormField, optional, Post, remote, RequestBody, RequestPart } from 'feign-ts';
import { z } from 'zod';
import { PLATFORMS, post, postJson, serveContract } from './support';

const FORM = 'application/x-www-form-urlencoded';
const BYTES = 'application/octet-stream';

class Line {
  @Type(() => Number) count?: number;
}

class Order {
  @Expose({ name: 'customer_name' }) customer?: string;
  @Type(() => Date) due?: Date;
  @Type(() => Line) lines?: Line[];
}

const fields = { customer: 'Zoë & Co', due: new Date(1e12), lines: [{ count: 1 }, { count: 2 }] };
const order = Object.assign(new Order(), fields);

// prettier-ignore
@FeignClient('api')
abstract class Api {
  @Post('/json')
  json(@RequestBody({ type: Order }) body: Order): Promise<void> { return remote(body); }

  @Post('/list')
  list(@RequestBody({ type: [Order] }) body: Order[]): Promise<void> { return remote(body); }

  @Post('/maybe')
  maybe(@RequestBody({ type: optional(Order) }) body?: Order): Promise<void> { return remote(body); }

  @Post('/schema')
  schema(@RequestBody({ type: z.object({ age: z.number() }) }) body: { age: number }): Promise<void> { return remote(body); }

  @Post('/any')
  any(@RequestBody() body: unknown): Promise<void> { return remote(body); }

  @Post('/form', { consumes: FORM })
  form(@RequestBody({ type: Order }) body: Order): Promise<void> { return remote(body); }

  @Post('/fields')
  fields(@FormField('name') name: string, @FormField('n', { type: [Number] }) numbers: number[]): Promise<void> { return remote(name, numbers); }

  @Post('/bytes')
  bytes(@RequestBody({ type: Buffer }) body: Buffer): Promise<void> { return remote(body); }

  @Post('/stream')
  stream(@RequestBody({ type: Readable }) body: Readable): Promise<void> { return remote(body); }

  @Post('/parts')
  parts(
    @RequestPart('file') file: File,
    @RequestPart('order', { type: Order }) meta: Order,
    @RequestPart('more', { type: [Buffer] }) more: Buffer[],
    @FormField('n', { type: Number }) n: number,
  ): Promise<void> { return remote(file, meta, more, n); }
}

describe.each(PLATFORMS)('on %s', (platform) => {
  test.each([{ rawBody: true }, { bodyParser: false }])(
    'JSON and a form become the class in an application with %j',
    async (options) => {
      const { api, calls } = await serveContract(platform, Api, options);
      await api.json(order);
      await api.form(order);
      await api.list([order]);
      for (const received of calls.flat(2)) {
        expect(received).toEqual(fields);
        expect(received).toBeInstanceOf(Order);
        expect(received.lines[0]).toBeInstanceOf(Line);
      }
      expect(calls).toHaveLength(3);
    },
  );

  if (platform === 'express') {
    test("a list of objects in a form, which Express's parser flattens, is refused without rawBody", async () => {
      const { api, last } = await serveContract(platform, Api);
      await expect(api.form(order)).rejects.toMatchObject({
        excerpt: expect.stringContaining("at 'lines[0]': expected an object"),
      });
      await api.json(order);
      expect(last()).toEqual([fields]);
    });
  }

  test('without a type, the Content-Type decides', async () => {
    const { api, calls } = await serveContract(platform, Api);
    const bodies = [{ a: [1] }, 'é', Buffer.from([0, 255]), undefined];
    for (const body of bodies) await api.any(body);
    expect(calls.flat()).toEqual(bodies);
  });

  test('an optional body may be left out', async () => {
    const { api, calls } = await serveContract(platform, Api);
    await api.maybe();
    await api.maybe(order);
    expect(calls).toEqual([[undefined], [fields]]);
  });

  test('form fields are read by name', async () => {
    const { api, last } = await serveContract(platform, Api);
    await api.fields('a+b c', [1]);
    expect(last()).toEqual(['a+b c', [1]]);
  });

  test('parts give files, objects and values', async () => {
    const { api, last } = await serveContract(platform, Api);
    const more = [Buffer.from([1]), Buffer.from([2])];
    await api.parts(new File(['hello'], 'é.txt', { type: 'text/plain' }), order, more, 3);
    const [file, ...rest] = last();
    expect([file.name, file.type, await file.text()]).toEqual(['é.txt', 'text/plain', 'hello']);
    expect(rest).toEqual([fields, more, 3]);
  });

  test('a stream reaches the handler before it ends, whatever its size', async () => {
    const served = await serveContract(platform, Api, { maxBodySize: 4 });
    const source = new Readable({ read() {} });
    let received = '';
    served.answer = async (stream) => {
      source.push('second');
      source.push(null);
      received = String(await buffer(stream));
    };
    source.push('first ');
    await served.api.stream(source);
    expect(received).toBe('first second');
  });

  test('gzipped bytes are decoded', async () => {
    const { send, last } = await serveContract(platform, Api);
    await send('/bytes', post(BYTES, gzipSync('hello'), { 'content-encoding': 'gzip' }));
    expect(String(last()[0])).toBe('hello');
  });

  test('a large integer keeps its digits with rawBody, and is never rounded without', async () => {
    const body = { id: 227490627192107009n };
    const exact = await serveContract(platform, Api, { rawBody: true });
    await exact.api.any(body);
    expect(exact.last()).toEqual([body]);

    const rounding = await serveContract(platform, Api);
    await expect(rounding.api.any(body)).rejects.toMatchObject({ status: 500 });
    expect(rounding.logger.messages('error', 'ExceptionsHandler').join()).toContain('rawBody: true');
  });

  test('a body that does not fit is refused with the reason', async () => {
    const { send, calls } = await serveContract(platform, Api, { maxBodySize: 1000 });
    const gzipped = (bytes: Buffer) => post(BYTES, bytes, { 'content-encoding': 'gzip' });
    for (const [path, request, status, message] of [
      ['/json', { method: 'POST' }, 400, 'the body is not valid: it is missing'],
      ['/json', postJson([]), 400, 'expected an object for Order'],
      ['/json', postJson({ due: 'soon' }), 400, "the body is not valid at 'due': expected a date"],
      ['/json', post('text/plain', 'text'), 415, 'the body must be JSON or a form'],
      ['/schema', postJson({ age: '1' }), 400, "the body is not valid at 'age'"],
      ['/fields', postJson({}), 415, 'the body must be a form'],
      ['/parts', postJson({}), 415, 'the body must be multipart'],
      ['/parts', post('multipart/form-data; boundary=x', 'junk'), 400, 'the multipart body is malformed'],
      ['/bytes', post(BYTES, Buffer.alloc(300_000)), 413, 'larger than maxBodySize (1000 bytes)'],
      ['/bytes', gzipped(gzipSync(Buffer.alloc(300_000))), 413, 'larger than maxBodySize'],
      ['/bytes', gzipped(Buffer.from('junk')), 400, 'wrongly compressed'],
      ['/bytes', post(BYTES, 'x', { 'content-encoding': 'zstd' }), 415, 'must be gzip or identity'],
    ] as const) {
      expect(await send(path, request)).toMatchObject({ status, body: { message: expect.stringContaining(message) } });
    }
    expect(calls).toEqual([]);
  });
});
