import { consul, type ConsulOptions } from 'feign-ts/discovery';
import { rejection, reply, serve, until } from '../../../test/support';
import { ConsulStandIn, healthEntry } from './stand-ins/consul';
import { PATIENT, runtimeOn } from './support';

async function start(entries: object[], options: ConsulOptions = {}) {
  const registry = new ConsulStandIn();
  registry.set(entries);
  const server = await serve(registry.handle);
  return { registry, server, ...runtimeOn(consul({ url: server.url, ...PATIENT, ...options })) };
}

test('reads secure in any case', async () => {
  const { urls } = await start([healthEntry(1, { Meta: { secure: 'True' } })]);
  expect(await urls()).toEqual([expect.stringMatching(/^https:/)]);
});

test('reads addresses, weights, zones and metadata, of passing instances alone', async () => {
  const { instances } = await start([
    healthEntry(1, {
      Address: 'a.test',
      Weights: { Passing: 5 },
      Tags: ['secure=true', 'blue'],
      Meta: { zone: 'east' },
    }),
    healthEntry(2, {}, { Meta: { zone: 'west' } }),
    { ...healthEntry(3), Checks: [{ Status: 'warning' }] },
  ]);
  expect(await instances()).toMatchObject([
    { id: 'node-1/orders-1', url: 'https://a.test:1', weight: 5, zone: 'east', metadata: { blue: 'blue' } },
    { url: 'http://127.0.0.1:2', weight: 1, zone: 'west' },
  ]);
});

test('asks with its token, datacenter and tags, and then blocks on the index', async () => {
  const entries = [healthEntry(1, { Tags: ['a&b', 'v2'] }), healthEntry(2, { Tags: ['v2'] })];
  const { registry, server, ports } = await start(entries, {
    token: async () => 't\n',
    datacenter: 'dc2',
    tags: ['a&b', 'v2'],
  });
  registry.token = 't';
  expect(await ports()).toEqual([1]);
  await until(() => registry.blocked.size === 1);
  expect(server.last().url).toBe(
    '/v1/health/service/orders?passing=true&dc=dc2&tag=a%26b&tag=v2&index=11&wait=55000ms',
  );
});

test("a refusal gives Consul's words, without the token", async () => {
  const { server, ports } = await start([], { token: 'hunter2' });
  server.handler = reply(403, 'ACL hunter2 not found');
  expect((await rejection(ports())).message).toContain('it answered 403 (ACL *** not found)');
});

test('an index that falls starts anew, and an unchanged reply rebuilds nothing', async () => {
  const { registry, server, instances, runUntil } = await start([healthEntry(1)]);
  const before = await instances();
  await until(() => registry.blocked.size === 1);
  registry.set([healthEntry(1)], 3);
  await runUntil(() => server.requests.length === 4);
  expect(server.requests.map(({ url }) => /index=(\d+)/.exec(url)?.[1])).toEqual([undefined, '11', undefined, '3']);
  expect(await instances()).toBe(before);
});

test('a server that never blocks is asked twice a second', async () => {
  const { server, ports, clock, runUntil } = await start([]);
  server.handler = reply(200, [healthEntry(1)], { 'x-consul-index': '0' });
  await ports();
  await runUntil(() => clock.now() >= 10_000);
  expect(server.requests.length).toBeLessThanOrEqual(22);
});
