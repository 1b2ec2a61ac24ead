import { decimal, entity, FeignClient, Get, optional, remote, sse, type Interceptor } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import { text } from 'node:stream/consumers';
import { inspect } from 'node:util';
import { rejection, reply, serve, testFeign } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';
import { read } from '../../../test/support/values';

const envelope = {
  data: 'data',
  ok: (body: any) => body.code === 0,
  failure: (body: any) => body.code >= 500,
  message: 'msg',
};

@FeignClient({ name: 'shop', envelope, fallback: () => Fallback })
abstract class Shop {
  @Get('/price', { returns: decimal() })
  price(): Promise<string> {
    return remote();
  }
}
class Fallback {
  price() {
    return 'unknown';
  }
}

async function shop(bodies: object[], settings = {}) {
  const servers = await Promise.all(bodies.map((body) => serve(reply(200, body))));
  const feign = testFeign({
    services: {
      shop: { servers: servers.map(({ address }) => address), rule: { choose: ([first]) => first }, ...settings },
    },
  });
  return { feign, client: feign.client(Shop), counts: () => servers.map(({ requests }) => requests.length) };
}

test('returns reads the payload, or without data the whole body', async () => {
  expect(await read(decimal(), '{"code":0,"data":0.00}', { envelope })).toBe('0.00');
  expect(await read(optional(decimal()), '{"code":0,"data":null}', { envelope })).toBeUndefined();
  expect((await read(entity(), '{"code":0}', { envelope: { ok: envelope.ok } })).body).toEqual({ code: 0 });
  expect(await read(Number, '{"code":0,"data":1,"total":2}', { envelope, unwrap: 'total' })).toBe(2);
  expect((await rejection(read(Number, '7', { envelope }))).code).toBe('FEIGN_DECODE');
});

test.each<any>([String, optional(), 'text', 'bytes', 'void', 'stream', sse(), entity('bytes')])(
  'an error is an EnvelopeError under returns %#',
  async (returns) => {
    const body = { code: 404, msg: 'no such\nuser', token: 'SECRET' };
    const { call } = await endpoint(Get('/a', { returns }), [], reply(200, body), { envelope });
    const error = await rejection(call());
    expect(error).toMatchObject({ name: 'EnvelopeError', code: 'FEIGN_ENVELOPE', sent: true, body });
    expect([error.message, error.excerpt]).toEqual([
      expect.stringMatching(/an error in its envelope$/),
      'no such\\nuser',
    ]);
    expect(inspect(error) + JSON.stringify(error)).not.toContain('SECRET');
  },
);

test('a body that is wanted as it came stays whole', async () => {
  for (const json of ['{"code":0,"data":1}', '[1]', '{cut']) {
    expect(await read('text', json, { envelope })).toBe(json);
    expect(await text(await read('stream', json, { envelope }))).toBe(json);
  }
});

test.each(['text', 'bytes'])("unwrap's error is the result under returns %s", async (returns) => {
  const refusal = new RangeError('code 42');
  expect(await rejection(read(returns, '{"code":42}', { unwrap: () => Promise.reject(refusal) }))).toBe(refusal);
});

test('a failure reaches the fallback and opens the circuit', async () => {
  const { client, feign, counts } = await shop([{ code: 500 }], { ejection: false });
  for (let call = 0; call < 41; call++) expect(await client.price()).toBe('unknown');
  expect([counts(), feign.snapshot().methods[0]!.circuit]).toEqual([[20], 'open']);
});

test('any other error goes to the caller, and opens nothing', async () => {
  const { client, counts } = await shop([{ code: 400 }]);
  for (let call = 0; call < 25; call++) expect((await rejection(client.price())).code).toBe('FEIGN_ENVELOPE');
  expect(counts()).toEqual([25]);
});

test('a failure is retried where a 500 is', async () => {
  const bodies = [{ code: 500 }, { code: 0, data: 1.5 }];
  expect(await (await shop(bodies)).client.price()).toBe('unknown');
  expect(await (await shop(bodies, { retry: { statuses: [500] } })).client.price()).toBe('1.5');
});

test("each body is judged once, also an async decoder's and an interceptor's own", async () => {
  const decoder = jest.fn(async () => ({ code: 503 }));
  const decoded = await shop([{}], { decoder });
  expect([await decoded.client.price(), decoder.mock.calls.length]).toEqual(['unknown', 1]);
  const own: Interceptor = async () => ({ status: 200, headers: {}, body: Buffer.from('{"code":500}') });
  expect(await (await shop([{}], { interceptors: [own] })).client.price()).toBe('unknown');
});

test('the testing kit wraps a value, for a method and for RestTemplate', async () => {
  const stubs = createStubs();
  const feign = testFeign(stubs.options({ defaults: { envelope } }));
  stubs
    .method(Shop, 'price')
    .once()
    .returns('12345678901234567.80')
    .replies({ body: { code: 400 } });
  expect(await feign.client(Shop).price()).toBe('12345678901234567.80');
  expect((await rejection(feign.client(Shop).price())).code).toBe('FEIGN_ENVELOPE');
  stubs.url('GET', 'http://shop/prices').returns(['1.50']);
  expect((await feign.restTemplate.getForEntity('http://shop/prices', [decimal()])).body).toEqual(['1.50']);
});

test('an envelope without ok, or with an async one, is a ConfigError', async () => {
  expect(() => testFeign({ defaults: { envelope: { data: 'data' } as never } })).toThrow(
    "defaults.envelope needs 'ok'",
  );
  expect((await rejection(read(Object, '{}', { envelope: { ok: async () => false } }))).code).toBe('FEIGN_CONFIG');
});
