import { defineClient, fetchTransport, route } from 'feign-ts';
import { json, testFeign } from '../../../test/support';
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
