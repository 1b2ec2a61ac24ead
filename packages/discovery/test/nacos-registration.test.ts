import { nacos, type NacosOptions } from 'feign-ts/discovery';
import cluster from 'node:cluster';
import { EventEmitter } from 'node:events';
import { inspect } from 'node:util';
import { rejection, reply, until } from '../../../test/support';
import { loadLines } from '../../spring/test/support';
import { nacosEstate } from './nacos-estate';

const register = { service: 'shop', port: 3000, ipAddress: '127.0.0.9' };
const [INTERVAL, TIMEOUT, REMOVAL] = ['heart.beat.interval', 'heart.beat.timeout', 'ip.delete.timeout'].map(
  (key) => `preserved.${key}`,
) as [string, string, string];

describe('lease times', () => {
  test.each([
    [{ heartbeatInterval: 1000, metadata: { [TIMEOUT]: '3000', [REMOVAL]: '3000' } }, 1000],
    [{ metadata: { [TIMEOUT]: '3000' } }, 1000],
    [{ metadata: { [INTERVAL]: '1000', [TIMEOUT]: '3000', [REMOVAL]: '3000' } }, 1000],
    [{ metadata: { [INTERVAL]: '2000', [REMOVAL]: '2000' } }, 1000],
    [{ metadata: { [INTERVAL]: '20000' } }, 20_000],
    [{ metadata: { [INTERVAL]: '5', [TIMEOUT]: '15', [REMOVAL]: '30s' } }, 5000],
    [{ heartbeatInterval: 1 }, 500],
    [{ heartbeatInterval: 600_000 }, 90_000],
  ])('%j is kept with a heartbeat every %d ms', async (times, pause) => {
    const { registry, server, runtime, runFor } = await nacosEstate('2');
    await runtime({ register: { ...register, ...times } }).ready();
    for (let beats = 0; beats < 8; beats++) {
      await runFor(pause - 1);
      expect([registry.callable.length, server.requests.length]).toEqual([1, 1 + beats]);
      await runFor(1);
    }
  });

  const load = (address: string, times: string[]) =>
    loadLines(
      ['server-addr=' + address, 'service=shop', 'ip=127.0.0.9', ...times].map(
        (line) => `spring.cloud.nacos.discovery.${line}`,
      ),
      { register: true },
    );

  test.each([
    [['heart-beat-interval=5', 'heart-beat-timeout=15', 'ip-delete-timeout=30'], 2, '15000', 3],
    [['heart-beat-interval=1000', 'heart-beat-timeout=3000', 'ip-delete-timeout=3000'], 10, '3000', 0],
    [['heart-beat-interval=50ms'], 20, undefined, 0],
    [['heart-beat-interval=50', 'heart-beat-timeout=15000'], 20, '15000', 0],
  ])("Spring's %j", async (times, beats, timeout, warningCount) => {
    const { registry, server, runtime, runFor, clock } = await nacosEstate('2');
    const { options, warnings } = load(server.address, times);
    await runtime({}, { discovery: options.discovery }).ready();
    for (let step = 0; step < 20; step++) {
      const earlier = new Set(clock.timers);
      await runFor(500);
      // A request that is on its way has set one of the usual timeouts.
      await until(() =>
        [...clock.timers].every((timer) => earlier.has(timer) || ![2000, 8000].includes(timer.due - clock.now())),
      );
    }
    expect([server.requests.length - 1, registry.callable[0].metadata[TIMEOUT]]).toEqual([beats, timeout]);
    expect(warnings).toEqual(Array(warningCount).fill(expect.stringContaining('is read as seconds')));
  });

  test("a timeout under the interval is refused at its place in Spring's files", () => {
    expect(() => load('127.0.0.1:1', ['heart-beat-interval=9000', 'ip-delete-timeout=3000'])).toThrow(
      /:5: .*ip-delete-timeout is shorter than .*heart-beat-interval/,
    );
  });
});

describe('refusals', () => {
  test.each<[NacosOptions, string]>([
    [{ cluster: 'hz_1', register }, 'nacos.cluster'],
    [{ clusters: 'a, b.c' }, 'nacos.clusters'],
    [{ group: 'a/b' }, 'nacos.group'],
    [{ namespace: 'a.b' }, 'nacos.namespace'],
    [{ register: { ...register, service: '订单' } }, 'nacos.register.service'],
    [{ register: { ...register, service: 'a b@@c' } }, 'nacos.register.service'],
    [{ register: { ...register, weight: 10_001 } }, 'nacos.register.weight'],
    [
      { register: { ...register, heartbeatInterval: 4000, metadata: { [TIMEOUT]: '3000' } } },
      `nacos.register.metadata.${TIMEOUT}`,
    ],
  ])('%j is a ConfigError', (options, key) => {
    expect(() => nacos(options)).toThrow(expect.objectContaining({ name: 'ConfigError', key }));
  });

  test('a name that Nacos refuses is not looked up, and one that it takes is', async () => {
    const { server, runtime } = await nacosEstate('2');
    const { loadBalancer } = runtime({ cluster: 'hz_1', clusters: 'hz_1', namespace: '' });
    expect((await rejection(loadBalancer.instances('订单'))).message).toContain('is refused by Nacos');
    expect(server.requests).toEqual([]);
    expect(await loadBalancer.instances('g:1@@é.a/b@c')).toEqual([]);
  });

  test.each(['2', '3 strict'] as const)('Nacos %s says why', async (version) => {
    const { registry, runtime } = await nacosEstate(version);
    registry.put('shop', 1);
    const persistent = runtime({ register: { ...register, ephemeral: false } });
    expect((await rejection(persistent.ready())).message).toContain("can't register persistent instance");
    const large = runtime({ register: { ...register, metadata: { a: 'x'.repeat(1024) } } });
    expect((await rejection(large.ready())).message).toContain('should not exceed 1024');
  });

  test.each([
    [400, 'no: hunter2', 'answered 400 (no: ***)'],
    [400, { code: 1, message: 'error', data: 'no: hunter2' }, 'answered 400 (no: ***)'],
    [200, { code: 1, message: 'error', data: 'no: hunter2' }, 'the code 1 (no: ***)'],
    [200, { code: 1, message: 'no', data: null }, 'the code 1 (no)'],
  ])('%d %j is shown without secrets', async (status, body, words) => {
    const { server, runtime } = await nacosEstate('2');
    server.handler = (request, response) =>
      reply(request.url.includes('/v1/') ? 410 : status, body, { 'content-type': 'application/json' })(
        request,
        response,
      );
    const error = await rejection(runtime({ register, headers: { 'x-key': 'hunter2' } }).ready());
    expect(error.message).toContain(words);
    expect(inspect(error, { depth: null })).not.toContain('hunter2');
  });
});

describe.each(['2', '3 strict'] as const)('Nacos %s', (version) => {
  test('every server is told, also one that was down or has forgotten', async () => {
    const { nodes, runtime, runFor } = await nacosEstate(version, 3);
    const counts = () => nodes.map(({ registry }) => registry.callable.length);
    const feign = runtime({ register });
    nodes[2]!.kill();
    await feign.ready();
    await runFor(0);
    expect(counts()).toEqual([1, 1, 0]);
    nodes[2]!.revive();
    nodes[1]!.registry.instances = [];
    await runFor(40_000);
    expect(counts()).toEqual([1, 1, 1]);
    await feign.close();
    expect([nodes.flatMap(({ registry }) => registry.instances), feign.warnings]).toEqual([[], []]);
  });

  test('a first server that hangs holds up no login, heartbeat, drain or removal', async () => {
    const { nodes, server, freeze, runtime, runFor, timeOf } = await nacosEstate(version, 2);
    const live = nodes[1]!;
    freeze();
    live.registry.login = 'u:p';
    const feign = runtime({ register: { ...register, heartbeatInterval: 1000 }, username: 'u', password: 'p' });
    expect(await timeOf(feign.ready())).toBe(0);
    const before = live.server.requests.length;
    await runFor(20_000);
    expect(live.server.requests.length - before).toBe(20);
    expect(server.requests.length).toBeLessThan(5);
    expect([await timeOf(feign.drain(0)), live.registry.callable]).toEqual([0, []]);
    expect(await timeOf(feign.close())).toBeLessThanOrEqual(1100);
    expect([live.registry.instances, feign.warnings]).toEqual([[], []]);
  });

  describe.each([true, false])('ephemeral: %s', (ephemeral) => {
    async function start() {
      const estate = await nacosEstate(version);
      const health = { isUp: true };
      const feign = estate.runtime({ register: { ...register, ephemeral, isHealthy: () => health.isUp } });
      await feign.ready();
      /** The weights that callers see, in 70 s from the next heartbeat on. */
      async function weightsWhile(isUp: boolean) {
        health.isUp = isUp;
        await estate.runFor(5000);
        const seen = new Set<number | undefined>();
        for (let step = 0; step < 28; step++, await estate.runFor(2500)) seen.add(estate.registry.callable[0]?.weight);
        return [...seen];
      }
      return { ...estate, feign, weightsWhile };
    }

    test('is up only while it serves', async () => {
      const { feign, weightsWhile } = await start();
      expect([await weightsWhile(false), await weightsWhile(true)]).toEqual([[undefined], [1]]);
      await feign.drain(0);
      expect(await weightsWhile(true)).toEqual([undefined]);
    });

    test("an operator's enabled=false outlasts bad health and a restart", async () => {
      const { registry, feign, runtime, runFor, weightsWhile } = await start();
      registry.override(3000, { enabled: false });
      expect([await weightsWhile(false), await weightsWhile(true)]).toEqual([[undefined], [undefined]]);
      await feign.close();
      await runFor(30_000);
      await runtime({ register: { ...register, ephemeral } }).ready();
      expect([registry.instances.length, registry.callable]).toEqual([1, []]);
    });

    test("an operator's weight does not keep a process up that does not serve", async () => {
      const { registry, weightsWhile } = await start();
      registry.override(3000, { weight: 7 });
      expect([await weightsWhile(false), await weightsWhile(true)]).toEqual([[undefined], [ephemeral ? 7 : 1]]);
    });
  });
});

test('a protection threshold does not bring back a process that has drained', async () => {
  const { registry, runtime } = await nacosEstate('2');
  registry.protectThreshold = 0.5;
  const feign = runtime({ register });
  await feign.ready();
  await feign.drain(0);
  expect(await feign.loadBalancer.instances('shop')).toEqual([]);
});

describe('workers', () => {
  beforeEach(() => Object.assign(cluster, { worker: Object.assign(new EventEmitter(), { id: 1 }) }));
  afterEach(() => Object.assign(cluster, { worker: undefined }));

  test('keep their record up while one serves, and drain() waits for the lease to lapse', async () => {
    const { registry, runtime, runFor, timeOf } = await nacosEstate('2');
    const [closed, drained, last] = [1, 2, 3].map(() => runtime({ register }));
    let isUp = true;
    const ill = runtime({ register: { ...register, isHealthy: () => isUp } });
    for (const worker of [closed, drained, last, ill]) await worker.ready();
    isUp = false;
    for (const leave of [() => closed.close(), () => drained.drain(0), () => runFor(5000), () => runFor(40_000)]) {
      await leave();
      expect(registry.callable).toHaveLength(1);
    }
    const draining = last.drain();
    await runFor(15_001);
    expect(registry.callable).toEqual([]);
    expect(await timeOf(draining)).toBe(45_000);
  });
});
