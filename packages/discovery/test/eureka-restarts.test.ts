import { eureka } from 'feign-ts/discovery';
import { deadAddress, rejection, reply, serve, until } from '../../../test/support';
import { start } from './eureka-support';
import { EurekaStandIn, springRecord } from './stand-ins/eureka';
import { NameClient, namedServers, PATIENT, runtimeOn } from './support';

const orders = (...ports: number[]) => ports.map((port) => springRecord('orders', port));
const KEPT = expect.stringContaining('may have restarted');

describe('instances that are merely missing', () => {
  test('stay for 90 s after most of the registry has gone, and the log says so once', async () => {
    const { registry, ports, tick, feign } = await start(orders(1, 2, 3));
    await ports();
    registry.restart();
    await tick();
    registry.put(springRecord('orders', 1));
    await tick();
    await tick();
    expect([await ports(), feign.warnings]).toEqual([[1, 2, 3], [KEPT]]);
    await tick();
    expect(await ports()).toEqual([1]);
  });

  test('go after 90 s also where the refreshes are further apart', async () => {
    const { registry, ports, clock, runUntil } = await start(orders(1, 2), { refreshInterval: 150_000 });
    await ports();
    registry.restart();
    registry.put(springRecord('orders', 3));
    await runUntil(async () => (await ports()).length === 3);
    await runUntil(async () => (await ports()).length === 1);
    expect(clock.now()).toBe(240_000);
  });

  test('stay if most of the others have registered anew in the meantime', async () => {
    const registered = (port: number, at: number) =>
      springRecord('orders', port, { leaseInfo: { registrationTimestamp: at } });
    const { registry, ports, tick } = await start([1, 2, 3].map((port) => registered(port, 1)));
    await ports();
    registry.restart();
    for (const port of [1, 2]) registry.put(registered(port, 2));
    await tick();
    expect(await ports()).toEqual([1, 2, 3]);
  });

  test('stay after a failed look-up, however few they are', async () => {
    const { registry, server, ports, feign, runUntil } = await start(orders(1, 2, 3));
    await ports();
    server.handler = reply(503);
    await runUntil(() => feign.warnings.length > 0);
    registry.records.delete('ORDERS/orders:3');
    server.handler = registry.handle;
    await runUntil(() => feign.warnings.length > 1);
    expect([await ports(), feign.warnings[1]]).toEqual([[1, 2, 3], KEPT]);
  });

  test('stay when a peer takes over that lacks them', async () => {
    const registries = [orders(1, 2, 3), orders(1, 2)].map((records) => {
      const registry = new EurekaStandIn();
      records.forEach((record) => registry.put(record));
      return registry;
    });
    const peers = await Promise.all(registries.map(({ handle }) => serve(handle)));
    const { ports, feign, runUntil } = runtimeOn(eureka({ urls: peers.map(({ url }) => `${url}/eureka`), ...PATIENT }));
    await ports();
    peers[0].handler = reply(503);
    await runUntil(() => feign.warnings.length > 0);
    expect([await ports(), feign.warnings]).toEqual([[1, 2, 3], [KEPT]]);
  });

  test('go at once while the rest of the registry is as it was', async () => {
    const { registry, ports, tick, feign } = await start(orders(1, 2, 3), { delta: false });
    await ports();
    registry.remove('orders', 'orders:3');
    await tick();
    expect([await ports(), feign.warnings]).toEqual([[1, 2], []]);
  });

  test('go once they refuse a connection, and the call goes to another', async () => {
    const [[alive], dead] = [await namedServers('alive'), Number((await deadAddress()).split(':')[1])];
    const { registry, ports, tick, feign } = await start([alive.port, dead].map((port) => springRecord('api', port)));
    await ports('api');
    registry.restart();
    await tick();
    const client: any = feign.client(NameClient);
    expect(await Promise.all([client.call(), client.call()])).toEqual(['alive', 'alive']);
    expect(await ports('api')).toEqual([alive.port]);
  });

  test.each<[string, (registry: EurekaStandIn) => unknown, number[]]>([
    ['is listed as down', (registry) => registry.put(springRecord('orders', 2, { status: 'DOWN' })), [1, 3]],
    [
      'is reported as removed',
      (registry) => (registry.put(springRecord('orders', 2)), registry.remove('orders', 'orders:2')),
      [1, 3],
    ],
    ['has moved', (registry) => registry.put(springRecord('orders', 4, { instanceId: 'orders:2' })), [1, 3, 4]],
    ['has another id', (registry) => registry.put(springRecord('orders', 2, { instanceId: 'new' })), [1, 2, 3]],
  ])('do not include one that %s', async (_what, change, left) => {
    const { registry, ports, tick } = await start(orders(1, 2, 3));
    await ports();
    registry.restart();
    registry.put(springRecord('orders', 1));
    await tick();
    change(registry);
    await tick();
    expect(await ports()).toEqual(left);
  });
});

test.each<[string, (registry: EurekaStandIn) => unknown]>([
  ['an operator takes it out of service', (registry) => registry.override('ORDERS/orders:1', 'OUT_OF_SERVICE')],
  ['it deregisters', (registry) => registry.remove('orders', 'orders:1')],
])('the last instance goes at the next refresh when %s', async (_what, change) => {
  const { registry, ports, tick, feign } = await start(orders(1));
  await ports();
  change(registry);
  await tick();
  expect([await ports(), feign.warnings]).toEqual([[], []]);
});

test.each([true, false])('services with no instance share the early look-ups, with deltas: %s', async (givesDeltas) => {
  const { registry, ports, seen, clock, runUntil } = await start([springRecord('other', 1)]);
  registry.givesDeltas = givesDeltas;
  await Promise.all(['a', 'b', 'c', 'd', 'e'].map(ports));
  await runUntil(() => clock.now() >= 60_000);
  await until(() => clock.timers.size > 0);
  expect(seen().length).toBeLessThanOrEqual(20);
});

test.each([
  [404, {}, 'must end in /eureka'],
  [401, {}, 'Check the user and the password'],
  [401, { register: { app: 'a', port: 1 } }, 'CSRF'],
])('a bare %i gets advice: %j', async (status, options, advice) => {
  const { server, feign, ports } = await start([], options);
  server.handler = reply(status);
  expect((await rejection('register' in options ? feign.ready() : ports())).message).toContain(advice);
});
