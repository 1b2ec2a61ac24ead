import { eureka } from 'feign-ts/discovery';
import { hostname } from 'node:os';
import { deadAddress, hang, rejection, reply, serve, until } from '../../../test/support';
import { start } from './eureka-support';
import { springRecord } from './stand-ins/eureka';
import { PATIENT, runtimeOn } from './support';

describe('looking up', () => {
  test('goes by VIP or application name in any case, takes only UP instances, and shares one fetch', async () => {
    const { ports, seen } = await start([
      springRecord('shop', 1, { vipAddress: 'Orders, carts', secureVipAddress: undefined }),
      springRecord('shop', 2, { status: 'DOWN' }),
      springRecord('shop', 3, { status: 'SLEEPY' }),
      springRecord('users', 4, { vipAddress: undefined, secureVipAddress: undefined }),
    ]);
    const found = await Promise.all(['ORDERS', 'carts', 'Users', 'unknown'].map(ports));
    expect([found, seen()]).toEqual([[[1], [1], [4], []], ['GET apps']]);
  });

  test('suggests the name of a service that is misspelt, once', async () => {
    const { feign, ports, tick } = await start([springRecord('orders', 1)]);
    expect([await ports('ordres'), await ports('billing')]).toEqual([[], []]);
    await tick();
    expect(feign.warnings).toEqual(["Eureka lists no service 'ordres'. Did you mean 'orders'?"]);
  });

  test('does not find a canary under the name that it has left', async () => {
    const { ports } = await start([springRecord('orders', 1, { vipAddress: 'orders-canary' })]);
    expect([await ports('orders'), await ports('orders-canary')]).toEqual([[], [1]]);
  });

  test('follows a redirect to another server without credentials, but not to a login page', async () => {
    const { registry, server, feign, ports } = await start([springRecord('orders', 1)], {
      headers: { 'x-key': 'secret' },
      register: { app: 'billing', port: 3000 },
    });
    const moved = await serve(registry.handle);
    server.handler = reply(302, '', { location: '/login' });
    expect((await rejection(feign.ready())).message).toContain('it answered 302');
    server.handler = reply(302, '', { location: `${moved.url}/eureka/v2/apps/` });
    await feign.ready();
    expect([await ports(), registry.records.size]).toEqual([[1], 2]);
    expect(moved.requests.filter(({ headers }) => headers['x-key'])).toEqual([]);
    await feign.close();
  });

  test('reads secure ports, zones and metadata', async () => {
    const amazon = { name: 'Amazon', metadata: { 'instance-id': 'i-1', 'availability-zone': 'east' } };
    const { instances } = await start([
      springRecord('orders', 1, {
        securePort: { $: '8443', '@enabled': 'true' },
        metadata: { zone: 'west', weight: '3' },
      }),
      springRecord('orders', 2, { instanceId: undefined, hostName: 'b.test:2', dataCenterInfo: amazon }),
    ]);
    expect(await instances()).toEqual([
      {
        id: 'i-1',
        url: 'http://b.test:2',
        host: 'b.test',
        port: 2,
        secure: false,
        zone: 'east',
        weight: 1,
        metadata: {},
      },
      expect.objectContaining({
        url: 'https://127.0.0.1:8443',
        zone: 'west',
        weight: 3,
        metadata: { zone: 'west', weight: '3' },
      }),
    ]);
  });

  test('skips an odd record with one warning', async () => {
    const odd = [{ port: null }, { hostName: 'a.test/@b.test' }, { port: { $: 70_000 } }];
    const { ports, feign, tick } = await start([
      springRecord('orders', 1),
      ...odd.map((each, index) => springRecord('orders', 2 + index, each)),
    ]);
    expect(await ports()).toEqual([1]);
    await tick();
    expect(feign.warnings).toEqual([`An instance of 'orders' is skipped: "orders:2" has no usable host and port`]);
  });

  test('sends the credentials of its URL, and shows them nowhere', async () => {
    const { registry, server } = await start([springRecord('orders', 1)]);
    registry.login = 'ada:p@ss,1';
    const on = (password: string) => runtimeOn(eureka({ urls: `http://ada:${password}@${server.address}/eureka` }));
    expect(await on('p%40ss,1').ports()).toEqual([1]);
    const refused = on('hunter2');
    const { message } = await rejection(refused.ports());
    expect(message).toContain(`Eureka at ${server.url}/eureka: it answered 401`);
    expect(message + refused.feign.warnings).not.toContain('hunter2');
  });

  test('moves on to the next server, and stays with one that works', async () => {
    const { server, seen } = await start([springRecord('orders', 1)]);
    const starting = await serve(reply(403));
    const urls = `http://${await deadAddress()}/eureka, ${starting.url}/eureka,${server.url}/eureka`;
    const { ports, feign, runUntil } = runtimeOn(eureka({ urls, ...PATIENT }));
    expect([await ports(), seen()]).toEqual([[1], ['GET apps']]);
    await runUntil(() => server.requests.length > 1);
    expect([starting.requests.length, feign.warnings]).toEqual([1, []]);
  });

  test('gives up on a silent server after readTimeout', async () => {
    const { server, ports, clock } = await start([], { readTimeout: 500 });
    server.handler = hang;
    const failing = rejection(ports());
    await until(() => server.requests.length === 1);
    await clock.advance(500);
    expect((await failing).message).toContain('no answer within 500 ms');
  });
});

describe('a refresh', () => {
  test('applies a delta, and changes nothing when it is told again', async () => {
    const { registry, ports, tick, instances } = await start([1, 2, 3].map((port) => springRecord('orders', port)));
    await ports();
    registry.remove('orders', 'orders:1');
    registry.put(springRecord('orders', 2, { status: 'OUT_OF_SERVICE' }));
    registry.put(springRecord('orders', 4));
    registry.put(springRecord('unused', 5));
    expect([await tick(), await ports()]).toEqual([['GET apps/delta'], [3, 4]]);
    const before = await instances();
    expect(await tick()).toEqual(['GET apps/delta']);
    expect(await instances()).toBe(before);
  });

  test('fetches everything when the hash differs, deltas are off, or the last fetch was too long ago', async () => {
    const { registry, ports, tick } = await start([springRecord('orders', 1)]);
    await ports();
    registry.records.set('in no delta', springRecord('orders', 2));
    expect([await tick(), await ports()]).toEqual([
      ['GET apps/delta', 'GET apps'],
      [1, 2],
    ]);
    expect(await tick(180_000)).toEqual(['GET apps']);
    registry.givesDeltas = false;
    expect(await tick()).toEqual(['GET apps/delta', 'GET apps']);
  });
});

describe('registering', () => {
  const register = { app: 'billing', port: 3000, hostName: 'node.test', ipAddress: '127.0.0.9' };
  const KEY = 'BILLING/node.test:billing:3000';

  test("starts at ready(), with the fields that Spring's clients read, and is cancelled on close", async () => {
    const { registry, feign, seen } = await start([], {
      register: { ...register, zone: 'a', metadata: { v: '2' }, healthCheckUrl: '/health' },
    });
    expect(seen()).toEqual([]);
    await feign.ready();
    expect(registry.records.get(KEY)).toMatchObject({
      hostName: 'node.test',
      ipAddr: '127.0.0.9',
      status: 'UP',
      vipAddress: 'billing',
      port: { $: 3000, '@enabled': 'true' },
      securePort: { '@enabled': 'false' },
      leaseInfo: { renewalIntervalInSecs: 30, durationInSecs: 90 },
      metadata: { zone: 'a', v: '2' },
      healthCheckUrl: 'http://node.test:3000/health',
    });
    await feign.close();
    expect([seen().filter((line) => !line.startsWith('GET')), registry.records.size]).toEqual([
      ['POST apps/BILLING', 'DELETE apps/BILLING/node.test:billing:3000'],
      0,
    ]);
  });

  test.each([
    [{ app: 'billing', port: 3000 }, `${hostname()}:billing:3000`, `http://${hostname().toLowerCase()}:3000`],
    [{ ...register, preferIpAddress: true }, '127.0.0.9:billing:3000', 'http://127.0.0.9:3000'],
    [{ ...register, securePort: 3443, instanceId: 'a;b c' }, 'a;b c', 'https://node.test:3443'],
  ])('lets others find this process: %#', async (options, id, url) => {
    const { feign, instances, registry } = await start([], { register: options });
    await feign.ready();
    expect(await instances('billing')).toMatchObject([{ id, url }]);
    await feign.close();
    expect(registry.records.size).toBe(0);
  });

  test('renews its lease, and registers again on 404', async () => {
    const { registry, feign, tick } = await start([], { register });
    await feign.ready();
    const heartbeat = expect.stringMatching(
      /^PUT apps\/BILLING\/node.test:billing:3000\?status=UP&lastDirtyTimestamp=\d+$/,
    );
    expect(await tick()).toEqual([heartbeat]);
    registry.records.clear();
    expect([await tick(), registry.records.size]).toEqual([[heartbeat, 'POST apps/BILLING', `GET apps/${KEY}`], 1]);
  });

  test('changes its status, at once or with the next heartbeat', async () => {
    const { registry, server, feign, discovery, tick } = await start([], {
      register: { ...register, status: 'STARTING' },
    });
    await feign.ready();
    expect(registry.records.get(KEY).status).toBe('STARTING');
    await discovery.setStatus('UP');
    expect(registry.records.get(KEY).status).toBe('UP');
    server.handler = reply(503);
    expect((await rejection(discovery.setStatus('DOWN'))).code).toBe('FEIGN_TRANSPORT');
    server.handler = registry.handle;
    await tick();
    expect(registry.records.get(KEY).status).toBe('DOWN');
  });

  test('goes out of service and back, though Eureka ignores a plain change between the two', async () => {
    const { registry, feign, discovery } = await start([], { register });
    await feign.ready();
    for (const status of ['OUT_OF_SERVICE', 'UP'] as const) {
      await discovery.setStatus(status);
      expect(registry.records.get(KEY).status).toBe(status);
    }
  });

  test('writes an IPv6 host in brackets', async () => {
    const { registry, feign } = await start([], { register: { ...register, hostName: '::1' } });
    await feign.ready();
    expect([...registry.records.values()]).toMatchObject([{ hostName: '[::1]', homePageUrl: 'http://[::1]:3000/' }]);
  });

  test('fails ready() while Eureka is down, and goes on trying', async () => {
    const { registry, server, feign, runUntil } = await start([], { register });
    server.handler = reply(503);
    expect((await rejection(feign.ready())).message).toContain("'BILLING' could not be registered");
    server.handler = registry.handle;
    await runUntil(() => registry.records.size === 1);
  });

  test('needs a port', () => {
    expect(() => eureka({ register: { app: 'billing' } })).toThrow('eureka.register.port is required');
  });
});
