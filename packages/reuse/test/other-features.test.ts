import { defineClient, fetchTransport, Get, RequestBody, route } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { json, rejection, reply, serve, testFeign, until, type Handler } from '../../../test/support';
import { endpoint } from '../../../test/support/endpoint';
import { simulated } from '../../../test/support/fleet';
import { counting, PLACES, things } from './support';

const FRESH = { 'cache-control': 'max-age=60' };

test.each([
  ['default', [1, 1, 1]],
  ['no-cache', [1, 2, 2]],
  ['reload', [1, 2, 2]],
  ['no-store', [1, 2, 1]],
])("fetch's cache mode %s", async (cache, expected) => {
  const { feign } = await things(counting(FRESH), { cache: true });
  const get = async (init?: any) => (await feign.fetch('http://api/x', init)).json();
  expect([await get(), await get({ cache }), await get()]).toEqual(expected);
});

test('each transport has its own replies', async () => {
  const feign = testFeign({ services: { api: { url: 'http://api.test', cache: true } } });
  const get = (className: string) => {
    const transport = fetchTransport(async () => Response.json(className, { headers: FRESH }));
    return feign.client(defineClient({ name: 'api', className, transport }, { get: route('GET /') })).get();
  };
  expect([await get('A'), await get('B')]).toEqual(['A', 'B']);
});

test.each(PLACES)("%s, a stale reply stands in for an envelope's failure", async (_place, placing) => {
  const bodies = [{ code: 0, data: 'old' }];
  const { api, server } = await things((_request, response) => json(response, bodies.shift() ?? { code: 500 }), {
    cache: { staleIfError: true },
    envelope: { data: 'data', ok: (body: any) => body.code === 0, failure: () => true },
    retry: false,
    ...placing,
  });
  expect([await api.find(1), await api.find(1), await api.find(1), server.requests.length]).toEqual([
    'old',
    'old',
    'old',
    3,
  ]);
});

test.each(PLACES)('%s, a stale reply stands in when there are no instances', async (_place, placing) => {
  const { api, list } = simulated(['a'], { cache: { staleIfError: true }, ...placing });
  await api.get();
  list([]);
  expect([await api.get(), (await rejection(api.post())).name]).toEqual(['a', 'NoInstancesError']);
});

test.each(PLACES)("%s, an envelope's refusal fails every caller who shares it", async (_place, placing) => {
  const { api, server } = await things(reply(200, { code: 7, data: 'none' }), {
    coalesce: true,
    envelope: { data: 'data', ok: (body: any) => body.code === 0 },
    ...placing,
  });
  await Promise.all([rejection(api.find(1)), rejection(api.find(1))]);
  expect(server.requests).toHaveLength(1);
});

test.each(['cache', 'coalesce'])('under %s, GETs with different bodies get their own replies', async (feature) => {
  const echo: Handler = ({ body }, response) => response.writeHead(200, FRESH).end(body);
  const { call } = await endpoint(Get('/search', { returns: 'text' }), [RequestBody()], echo, { [feature]: true });
  expect([await Promise.all([call('a'), call('b')]), await call('c')]).toEqual([['a', 'b'], 'c']);
});

describe.each(PLACES)('%s, replies from the cache', (_place, placing) => {
  test('earn no retries', async () => {
    const retry = { budget: { ratio: 0.1, minPerSecond: 0 } };
    const { api, server } = await things(counting(FRESH), { cache: true, retry, ...placing });
    for (let count = 0; count < 50; count++) await api.find(1);
    server.handler = reply(503);
    await rejection(api.find(2));
    expect(server.requests).toHaveLength(2);
  });

  test('do not make a hedge start early', async () => {
    const held: ServerResponse[] = [];
    const handler: Handler = (request, response) =>
      request.url === '/things/1' ? counting(FRESH)(request, response) : held.push(response);
    const servers = [(await serve(handler)).address, (await serve(handler)).address];
    const { api, clock, feign } = await things(handler, { cache: true, hedge: { after: 'p95' }, servers, ...placing });
    const hedges: unknown[] = [];
    feign.on('retry', ({ kind }) => hedges.push(kind));
    for (let count = 0; count < 300; count++) await api.find(1);
    const slow = api.find(2);
    await until(() => held.length);
    await clock.advance(50);
    json(held[0]!, 2);
    expect([await slow, hedges]).toEqual([2, []]);
  });
});
