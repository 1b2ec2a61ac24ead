import { Get, Post, RequestBody } from 'feign-ts';
import { deadAddress, hang, rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { endpoint } from '../../../../test/support/endpoint';

const sample = (name: string) => runSample('docs/extending.md', name);

class Order {
  id!: number;
}

test('the XML codecs write a body, and read a class and an error', async () => {
  const xmlReply = (status: number, text: string) => reply(status, text, { 'content-type': 'application/xml' });
  const mapping = Post('', { consumes: 'application/xml', returns: Order });
  const { call, server } = await endpoint(
    mapping,
    [RequestBody()],
    xmlReply(200, '<?xml version="1.0"?><order><id>7</id></order>'),
    sample('xml').xml,
  );
  expect(await call({ order: { note: 'a<b' } })).toStrictEqual(Object.assign(new Order(), { id: 7 }));
  expect(server.last().body.toString()).toBe('<order><note>a&lt;b</note></order>');
  expect(server.last().headers).toMatchObject({ 'content-type': 'application/xml', accept: 'application/xml' });

  server.handler = xmlReply(400, '<fault><reason>late</reason></fault>');
  expect((await rejection(call({}))).body).toEqual({ reason: 'late' });
  server.handler = reply(200, { id: 8 });
  expect((await call({})).id).toBe(8);
});

test('what a decoder throws is the cause of a DecodeError', async () => {
  const cause = new Error('bad magic');
  const { call } = await endpoint(Get(), [], reply(200, 'x'), { decoder: () => Promise.reject(cause) });
  expect(await rejection(call())).toMatchObject({ code: 'FEIGN_DECODE', cause });
});

test('the error decoder replaces the errors that it knows', async () => {
  const { errorDecoder, OutOfStock } = sample('problems');
  const problem = reply(409, { type: '/problems/out-of-stock', detail: 'none left' });
  const { call, server } = await endpoint(Get(), [], problem, { errorDecoder });
  const error = await rejection(call());
  expect([error instanceof OutOfStock, error.message, error.cause.status]).toEqual([true, 'none left', 409]);
  server.handler = reply(409);
  expect((await rejection(call())).code).toBe('FEIGN_HTTP');
});

test('the contract declares methods that have no decorator', async () => {
  const server = await serve(reply(200, [{ login: 'ada' }]));
  const feign = testFeign({ services: { repos: { servers: [server.address] } } });
  const repos: any = feign.client(sample('request-lines').RepoClient);
  expect(await repos.contributors('a/b', 'c')).toEqual([{ login: 'ada' }]);
  expect(server.last().url).toBe('/repos/a%2Fb/c/contributors');
});

describe('the transport on fetch', () => {
  const { transport } = sample('fetch-transport');

  test('takes a POST past a dead instance', async () => {
    const server = await serve(reply(200, { id: 7 }));
    const servers = [await deadAddress(), server.address];
    const { call } = await endpoint(Post('', { returns: Order }), [RequestBody()], undefined, { transport, servers });
    expect((await call({ a: 1 })).id).toBe(7);
    expect(server.last().body.toString()).toBe('{"a":1}');
  });

  test('is held to maxResponseSize and readTimeout', async () => {
    const settings = { transport, maxResponseSize: 3, readTimeout: 100 };
    const { call, server, clock } = await endpoint(Post(), [], reply(200, 'four'), settings);
    expect((await rejection(call())).code).toBe('FEIGN_LIMIT');
    server.handler = hang;
    const failing = rejection(call());
    await until(() => server.requests.length === 2);
    await clock.advance(100);
    expect((await failing).phase).toBe('read');
  });
});
