import { nacos, type NacosOptions } from 'feign-ts/discovery';
import { rejection, reply, serve, until } from '../../../test/support';
import { NACOS_VERSIONS, NacosStandIn } from './stand-ins/nacos';
import { NameClient, namedServers, PATIENT, runtimeOn } from './support';

const register = { service: 'billing', port: 3000, ipAddress: '127.0.0.9' };

async function start(version: (typeof NACOS_VERSIONS)[number], options: NacosOptions = {}, runtime = {}) {
  const registry: NacosStandIn = new NacosStandIn(version, () => setup.clock.now());
  const server = await serve(registry.handle);
  const setup = runtimeOn(nacos({ urls: server.address, ...PATIENT, ...options }), runtime);
  const runFor = (time: number, from = setup.clock.now()) => setup.runUntil(() => setup.clock.now() - from >= time);
  return { registry, server, runFor, ...setup };
}

describe.each(NACOS_VERSIONS)('Nacos %s', (version) => {
  test('gives the healthy, enabled and weighted instances of every cluster', async () => {
    const { registry, instances } = await start(version);
    registry.put('orders', 1, { weight: 2.5, metadata: { secure: 'True', zone: 'a' } });
    registry.put('orders', 2, { clusterName: 'HZ', ip: '[::1]' });
    [{ healthy: false }, { enabled: false }, { weight: 0 }, { group: 'B' }, { namespace: 'dev' }].forEach(
      (fields, index) => registry.put('orders', 10 + index, fields),
    );
    expect(await instances()).toMatchObject([
      { url: 'https://127.0.0.1:1', weight: 2.5, zone: 'a' },
      { url: 'http://[::1]:2', metadata: { 'nacos.cluster': 'HZ' } },
    ]);
  });

  test('keeps to its namespace, group and clusters', async () => {
    const { registry, ports } = await start(version, { namespace: 'dev', group: 'G', clusters: 'A, B' });
    [...'ABC'].forEach((clusterName, index) =>
      registry.put('a&b', index + 1, { namespace: 'dev', group: 'G', clusterName }),
    );
    registry.put('a&b', 4, { namespace: 'dev', group: 'H', clusterName: 'A' });
    expect([await ports('a&b'), await ports('H@@a&b'), await ports('none')]).toEqual([[1, 2], [4], []]);
  });

  test('registers, stays healthy, registers again when forgotten, and leaves', async () => {
    const own = { ...register, weight: 3, secure: true, metadata: { note: 'ü&=' } };
    const { registry, feign, instances, runFor, runUntil } = await start(version, {
      register: own,
      cluster: 'HZ',
      group: 'G',
    });
    await feign.ready();
    await runFor(60_000);
    expect(await instances('billing')).toMatchObject([
      { url: 'https://127.0.0.9:3000', weight: 3, metadata: { note: 'ü&=', 'nacos.cluster': 'HZ' } },
    ]);
    registry.instances = [];
    await runUntil(() => registry.instances.length === 1);
    await feign.close();
    expect([registry.instances, feign.warnings]).toEqual([[], []]);
  });

  test('logs in once for all, renews its token in time, and again when it is revoked', async () => {
    const { registry, feign, ports, runFor } = await start(version, { username: 'u', password: 'p&w' });
    Object.assign(registry, { login: 'u:p&w', tokenTtl: 100 });
    registry.put('orders', 1);
    expect([await Promise.all(['orders', 'a', 'b'].map(ports)), registry.logins]).toEqual([[[1], [], []], 1]);
    await runFor(130_000);
    expect(registry.logins).toBe(2);
    registry.tokens.clear();
    await runFor(30_000);
    expect([registry.logins, feign.warnings]).toEqual([3, []]);
  });
});

test('prefers its own cluster while that has an instance, and follows weights', async () => {
  const [a, b, far] = await namedServers('a', 'b', 'far');
  const { registry, feign, runUntil, ports } = await start('2', { cluster: 'HZ' }, { defaults: { rule: 'weighted' } });
  registry.put('api', a.port, { clusterName: 'HZ', weight: 3 });
  registry.put('api', b.port, { clusterName: 'HZ' });
  registry.put('api', far.port, { clusterName: 'SH' });
  const { call } = feign.client(NameClient);
  expect((await Promise.all([call(), call(), call(), call()])).sort()).toEqual([...'aaab']);
  registry.instances.splice(0, 2);
  await runUntil(async () => (await ports('api')).length === 1);
  expect(await call()).toBe('far');
});

test('goes on to the next server, and follows one that is upgraded', async () => {
  const [down, registry] = [await serve(reply(503)), new NacosStandIn('2')];
  const server = await serve(registry.handle);
  const { ports, runUntil, feign } = runtimeOn(nacos({ urls: `${down.address}, ${server.url}/nacos/`, ...PATIENT }));
  registry.put('orders', 1);
  expect(await ports()).toEqual([1]);
  registry.version = '3.2';
  registry.put('orders', 2);
  await runUntil(async () => (await ports()).length === 2);
  expect([feign.warnings, down.requests.length]).toEqual([[], 1]);
});

test('a slow heartbeat keeps its lease, and a persistent instance sends none', async () => {
  const slow = await start('2', { register: { ...register, heartbeatInterval: 40_000 } });
  await slow.feign.ready();
  await slow.clock.advance(39_000);
  expect(await slow.ports('billing')).toEqual([3000]);

  const { feign, server, runFor, registry } = await start('3.2', { register: { ...register, ephemeral: false } });
  await feign.ready();
  const sent = server.requests.length;
  await runFor(60_000);
  expect(server.requests).toHaveLength(sent);
  await feign.close();
  expect(registry.instances).toEqual([]);
});

test('a refused login is told without the password, and is not needed by a server that is open', async () => {
  const { registry, server, ports, runUntil, runFor } = await start('3', { username: 'u', password: 'hunter2' });
  // A gateway may quote the form.
  server.handler = (request, response) =>
    request.url.endsWith('/login') && ++registry.logins
      ? reply(403, `refused: ${request.body}`)(request, response)
      : registry.handle(request, response);
  registry.login = 'u:other';
  registry.put('orders', 1);
  const { message } = await rejection(ports());
  expect(message).toMatch(/answered 403.*The login had failed/);
  expect(message).not.toContain('hunter2');
  await runFor(60_000);
  expect(registry.logins).toBeLessThan(14);
  registry.login = undefined;
  await runUntil(() => ports().catch(() => false));
});

test.each([
  [reply(404, '<html>'), 'Check its port and its path'],
  [reply(200, { code: 30_000 }), 'not a list of instances'],
  [reply(403), 'It may need a username and a password'],
])('says what is wrong: %#', async (handler, problem) => {
  const { server, ports } = await start('2');
  server.handler = handler;
  expect((await rejection(ports())).message).toContain(problem);
});

test('a page that is not Nacos is no registration', async () => {
  const { server, feign } = await start('2', { register });
  server.handler = reply(200, '<html>Sign in</html>');
  expect((await rejection(feign.ready())).message).toContain("'billing' could not be registered");
  await until(() => server.sockets.size === 0);
});

test.each([
  [{ register: { port: 1 } }, 'nacos.register.service is required'],
  [{ urls: 'a:b:c' }, 'nacos.urls'],
  [{ password: 'p' }, 'nacos.username is required'],
])('refuses %j', (options, message) => {
  expect(() => nacos(options as never)).toThrow(message);
});
