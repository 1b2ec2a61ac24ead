import { NoInstancesError, withOptions, type DiscoveryWatcher } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { hang, ManualClock, rejection, reply, serve, testFeign, until } from '../../../../test/support';
import { Api, fleet, heard, refused, simulated } from '../../../../test/support/fleet';

describe('ejection', () => {
  test('works in a fleet of two: out for 1 s, doubling to 30 s, with one probe each time', async () => {
    const { feign, behaviours, shares, clock, stats } = simulated(['a', 'b'], { rule: 'roundRobin' });
    const ejections = heard(feign, 'ejection');
    behaviours.a = () => 503;
    expect(await shares(20)).toEqual({ b: 20 });
    expect(stats('a')).toMatchObject({ failures: 5, ejected: true });
    for (let round = 1; round <= 6; round++) {
      await clock.advance(ejections.at(-1).duration - 1);
      await shares(4);
      await clock.advance(1);
      await shares(4);
      expect(stats('a').failures).toBe(5 + round);
    }
    delete behaviours.a;
    await clock.advance(30_000);
    expect(await shares(4)).toEqual({ a: 2, b: 2 });
    expect(ejections.map(({ duration }) => duration)).toEqual([1000, 2000, 4000, 8000, 16_000, 30_000, 30_000, 0]);
    expect(ejections.at(-1)).toMatchObject({ service: 'api', instance: { id: 'a' }, ejected: false });
  });

  test('while its probe runs, an instance gets no other call', async () => {
    const { behaviours, shares, clock, pileUp, stats } = simulated(['a', 'b'], { rule: 'roundRobin' });
    behaviours.a = refused;
    await shares(1);
    await clock.advance(1000);
    await pileUp(['a'], 10);
    expect(stats('a').active).toBe(1);
  });

  test('is not ended by the success of a call from before it', async () => {
    const { api, behaviours, shares, clock, stats } = simulated(['a', { id: 'b', priority: 1 }]);
    behaviours.a = () => new Promise((resolve) => clock.setTimer(() => resolve(200), 100));
    const early = api.get();
    await clock.advance(0);
    behaviours.a = refused;
    await shares(1);
    await clock.advance(100);
    expect([await early, stats('a').ejected]).toEqual(['a', true]);
  });

  test('an aborted probe makes way for another', async () => {
    const { api, behaviours, shares, clock } = simulated(['a', { id: 'b', priority: 1 }]);
    behaviours.a = refused;
    await shares(1);
    await clock.advance(1000);
    const controller = new AbortController();
    behaviours.a = () => new Promise(() => {});
    const probe = rejection(withOptions(api, { signal: controller.signal }).get());
    await clock.advance(0);
    controller.abort();
    await probe;
    delete behaviours.a;
    expect(await shares(2)).toEqual({ a: 2 });
  });

  test('starts at 1 s again for an instance that has come back', async () => {
    const { feign, behaviours, shares, clock } = simulated(['a', { id: 'b', priority: 1 }]);
    const ejections = heard(feign, 'ejection');
    for (const behaviour of [refused, refused, () => 200, refused]) {
      behaviours.a = behaviour;
      await shares(1);
      await clock.advance(2000);
    }
    expect(ejections.map(({ duration }) => duration)).toEqual([1000, 2000, 0, 1000]);
  });

  test('is not made longer by calls that reach an instance because nothing else is left', async () => {
    const { api, feign, behaviours } = simulated(['a']);
    const ejections = heard(feign, 'ejection');
    behaviours.a = refused;
    for (let call = 0; call < 3; call++) await rejection(api.get());
    expect(ejections).toHaveLength(1);
  });

  test('never leaves nothing to call', async () => {
    const { api, behaviours, stats } = simulated(['a', 'b']);
    behaviours.a = behaviours.b = refused;
    await rejection(api.get());
    expect([stats('a').ejected, stats('b').ejected]).toEqual([true, true]);
    delete behaviours.b;
    expect(await api.get()).toBe('b');
    expect(stats('b').ejected).toBe(false);
  });

  test.each([
    ['a 429', 429, {}],
    ['a 404', 404, {}],
    ['anything, when it is off', 500, { ejection: false }],
  ])('ignores %s', async (_title, status, settings) => {
    const { api, behaviours, stats } = simulated(['a'], settings);
    behaviours.a = () => status;
    for (let call = 0; call < 10; call++) await rejection(api.get());
    expect(stats('a').ejected).toBe(false);
  });

  test('ignores a pooled connection that the server has closed', async () => {
    const { api, feign, servers } = await fleet([reply(200)], { ejection: { failures: 1 }, retry: false });
    const ejections = heard(feign, 'ejection');
    await api.get();
    servers[0]!.handler = (_request, response) => response.destroy();
    expect((await rejection(api.get())).code).toBe('FEIGN_TRANSPORT');
    expect(ejections).toEqual([]);
    // The same failure on a new connection does count.
    await rejection(api.get());
    expect(ejections).toHaveLength(1);
  });

  test('needs failures in a row', async () => {
    const { api, behaviours, stats } = simulated(['a']);
    let calls = 0;
    behaviours.a = () => (++calls % 5 === 0 ? 200 : 500);
    for (let call = 0; call < 19; call++) await api.get().catch(() => {});
    expect(stats('a')).toMatchObject({ ejected: false, successes: 3, failures: 16 });
  });
});

describe('health checks', () => {
  test('by path take an instance out and bring it back', async () => {
    const { api, feign, servers, clock } = await fleet([reply(503), reply(200)], {
      healthCheck: { path: '/health?deep=1', interval: 1000 },
    });
    const changes = heard(feign, 'health');
    await feign.ready();
    await Promise.all([api.post(), api.post()]);
    expect(servers[0]!.requests.map(({ url }) => url)).toEqual(['/health?deep=1']);
    servers[0]!.handler = reply(200);
    await clock.advance(1000);
    await until(() => changes.length === 2);
    expect(changes.map(({ instance, healthy }) => [instance.id, healthy])).toEqual([
      [servers[0]!.address, false],
      [servers[0]!.address, true],
    ]);
    await Promise.all([api.post(), api.post()]);
    expect(servers[0]!.last().url).toBe('/thing');
  });

  test('that are running when their instance is removed are stopped, and not repeated', async () => {
    const signals: AbortSignal[] = [];
    const healthCheck = ({ id }: { id: string }, signal: AbortSignal) =>
      id === 'b' || new Promise<boolean>(() => signals.push(signal));
    const { feign, shares, clock, list } = simulated(['a', 'b'], { healthCheck });
    const changes = heard(feign, 'health');
    await shares(1);
    list(['b']);
    expect(signals[0]!.aborted).toBe(true);
    await clock.advance(20_000);
    expect([signals.length, changes]).toEqual([1, []]);
  });

  test('by function count a throw or a hang as unhealthy, and stop for a removed instance', async () => {
    const checked: string[] = [];
    const healthCheck = ({ id }: { id: string }) => (
      checked.push(id),
      id === 'a' ? refused() : id === 'b' ? new Promise<boolean>(() => {}) : true
    );
    const { shares, clock, list } = simulated(['a', 'b', 'c'], { healthCheck });
    await shares(1);
    await clock.advance(2000);
    await clock.advance(0);
    expect(await shares(3)).toEqual({ c: 3 });
    list(['c']);
    await clock.advance(10_000);
    expect(checked).toEqual(['a', 'b', 'c', 'c']);
  });
});

test('a backup gets the retries of a failing primary, then its calls, until the primary is back', async () => {
  const { behaviours, shares, clock, stats } = simulated(['main', { id: 'backup', priority: 1 }]);
  expect(await shares(4)).toEqual({ main: 4 });
  behaviours.main = () => 503;
  expect(await shares(20)).toEqual({ backup: 20 });
  expect(stats('main').failures).toBe(5);
  delete behaviours.main;
  await clock.advance(1000);
  expect(await shares(4)).toEqual({ main: 4 });
});

test('slow start ramps a new instance up from a tenth of its share', async () => {
  const { shares, list, clock } = simulated(['a'], { slowStart: 10_000 });
  await shares(1);
  list(['a', 'new']);
  expect((await shares(2000)).new! / 1000).toBeCloseTo(0.1, 1);
  await clock.advance(5000);
  expect((await shares(2000)).new! / 1000).toBeCloseTo(0.55, 1);
  await clock.advance(5000);
  expect((await shares(2000)).new).toBe(1000);
});

test('slow start leaves something to call when all instances are new', async () => {
  const { shares, list } = simulated(['a'], { slowStart: 10_000 });
  await shares(1);
  list(['b', 'c']);
  expect(await shares(10)).toEqual({ b: 5, c: 5 });
});

test('stats and ejection survive a refresh, and only a real change is an event', async () => {
  const { feign, behaviours, shares, list, stats, clock } = simulated(['a', 'b']);
  const changes = heard(feign, 'instances');
  behaviours.a = refused;
  behaviours.b = () => (clock.skip(4), 200);
  await shares(3);
  list(['b', 'a']);
  list(['a', { id: 'b', metadata: { v: '2' } }, 'c']);
  expect(stats('a')).toMatchObject({ ejected: true, failures: 1 });
  expect(stats('b')).toMatchObject({ successes: 3, latency: 4, metadata: { v: '2' } });
  list(['c']);
  const ids = (instances: { id: string }[]) => instances.map(({ id }) => id).join('');
  expect(changes.map(({ instances, added, removed }) => [ids(instances), ids(added), ids(removed)])).toEqual([
    ['ab', 'ab', ''],
    ['abc', 'c', ''],
    ['c', '', 'ab'],
  ]);
});

test('a refresh that changes only credentials or a priority takes effect', async () => {
  const { behaviours, sequence, list } = simulated([
    { id: 'a', url: 'http://u:old@a.test' },
    { id: 'b', priority: 1 },
  ]);
  const seen: unknown[] = [];
  behaviours.a = ({ headers }) => (seen.push(headers.authorization), 200);
  await sequence(1);
  list([
    { id: 'a', url: 'http://u:new@a.test' },
    { id: 'b', priority: 1 },
  ]);
  await sequence(1);
  expect(seen).toEqual([`Basic ${btoa('u:old')}`, `Basic ${btoa('u:new')}`]);
  list([
    { id: 'a', url: 'http://u:new@a.test', priority: 2 },
    { id: 'b', priority: 1 },
  ]);
  expect(await sequence(2)).toEqual(['b', 'b']);
});

test('two instances with one id both get calls', async () => {
  const { shares } = simulated(['a', { id: 'a', url: 'http://other.test' }]);
  expect(await shares(4)).toEqual({ a: 2, 'a@http://other.test': 2 });
});

test('a removed instance finishes its calls, then its connections close', async () => {
  const held: ServerResponse[] = [];
  const [old, next] = [await serve((_request, response) => held.push(response)), await serve()];
  let watcher!: DiscoveryWatcher;
  const api = testFeign({ discovery: { watch: (_service, given) => (watcher = given).update([old.address]) } }).client(
    Api,
  );
  const calls = [api.post(), api.post()];
  await until(() => held.length === 2);
  held[0]!.end('first');
  await Promise.race(calls);
  watcher.update([next.address]);
  await until(() => old.sockets.size === 1);
  held[1]!.end('second');
  expect((await Promise.all(calls)).map(String).sort()).toEqual(['first', 'second']);
  await until(() => old.sockets.size === 0);
});

describe('a polled list', () => {
  const pausesOf = (times: number[]) => times.slice(1).map((time, index) => time - times[index]!);

  async function polled() {
    const server = await serve();
    const instances = jest.fn(async (): Promise<any> => [server.address]);
    const clock = new ManualClock();
    const feign = testFeign({ clock, random: () => 0, discovery: { instances } });
    return { feign, api: feign.client(Api), instances, clock, server };
  }

  test('is fetched once for 100 first calls, then every refreshInterval, until close', async () => {
    const { feign, api, instances, clock } = await polled();
    expect(instances).not.toHaveBeenCalled();
    await Promise.all(Array.from({ length: 100 }, () => api.get()));
    expect(instances).toHaveBeenCalledTimes(1);
    await clock.advance(60_000);
    expect(instances).toHaveBeenCalledTimes(3);
    await feign.close();
    expect(clock.timers.size).toBe(0);
  });

  test.each([
    ['is down', () => Promise.reject(new Error('down'))],
    ['hangs', () => new Promise(() => {})],
    ['gives no list', async () => ({})],
    ['gives only rubbish', async () => ['ftp://x', null]],
  ])('stays in use while the registry %s, with one warning and no busy loop', async (_title, broken) => {
    const { feign, api, instances, clock } = await polled();
    await api.get();
    instances.mockImplementation(broken);
    await clock.advance(600_000);
    expect(await api.get()).toEqual({});
    expect(feign.warnings).toEqual([expect.stringContaining('The last good list stays in use')]);
    expect(instances.mock.calls.length).toBeGreaterThan(10);
    expect(instances.mock.calls.length).toBeLessThan(30);
  });

  test('that was never had gives a NoInstancesError with the cause, until it is', async () => {
    const { feign, api, instances, clock } = await polled();
    const cause = new Error('registry at http://u:pw@registry.test is down');
    instances.mockRejectedValueOnce(cause);
    const error = await rejection(api.get());
    expect(error).toMatchObject({
      name: 'NoInstancesError',
      cause,
      message: "[Api#get] the service 'api' has no instance: registry at http://***@registry.test is down",
    });
    expect(await rejection(feign.ready())).toBeInstanceOf(NoInstancesError);
    await clock.advance(250);
    expect(await api.get()).toEqual({});
  });

  test('is asked for after pauses that double up to refreshInterval, and start anew after a success', async () => {
    const { api, instances, clock, server } = await polled();
    await api.get();
    const askedAt: number[] = [];
    instances.mockImplementation(async () => (askedAt.push(clock.now()) === 9 ? [server.address] : refused()));
    await clock.advance(122_000);
    expect(pausesOf(askedAt)).toEqual([250, 500, 1000, 2000, 4000, 8000, 16_000, 30_000, 30_000, 250]);
  });

  test('that was never had is asked for at least every 2 s', async () => {
    const { api, instances, clock } = await polled();
    const askedAt: number[] = [];
    instances.mockImplementation(async () => (askedAt.push(clock.now()), refused()));
    await rejection(api.get());
    await clock.advance(6000);
    expect(pausesOf(askedAt)).toEqual([250, 500, 1000, 2000, 2000]);
  });

  test('with one odd record keeps the rest', async () => {
    const { feign, api, instances, server } = await polled();
    instances.mockResolvedValue([{ url: 7 }, server.address, server.address]);
    expect(await api.get()).toEqual({});
    expect([(await feign.loadBalancer.instances('API')).length, feign.warnings.length]).toEqual([1, 1]);
  });
});

test.each([
  ['throws', refused],
  ['rejects', async () => refused()],
])('a watch that %s is started again', async (_title, broken) => {
  const watch = jest.fn((_service: string, watcher: DiscoveryWatcher): any =>
    watcher.update([{ id: 'a', url: 'http://a.test' }]),
  );
  const { api, clock } = simulated([], { discovery: { watch: watch.mockImplementationOnce(broken) } });
  expect(await rejection(api.get())).toMatchObject({ name: 'NoInstancesError', cause: { code: 'ECONNREFUSED' } });
  await clock.advance(250);
  expect(await api.get()).toBe('a');
});

test('a service that nothing locates says what to set', async () => {
  expect((await rejection(testFeign().client(Api).get())).message).toContain(
    "set services['api'].servers, a discovery, or the client's url",
  );
});

test('ready() resolves clients and eager services, and opens the connections that the first calls use', async () => {
  const servers = { api: await serve(), eager: await serve(), lazy: await serve(hang) };
  const discovery = {
    instances: jest.fn((name: string) => [servers[name as 'api'].address]),
    start: jest.fn(),
    close: jest.fn(),
  };
  const feign = testFeign({ discovery, services: { eager: { eager: true }, lazy: {} } });
  const api = feign.client(Api);
  expect(discovery.start).not.toHaveBeenCalled();
  await feign.ready();
  await until(() => servers.api.connections + servers.eager.connections === 2);
  await api.get();
  expect(Object.values(servers).map(({ connections }) => connections)).toEqual([1, 1, 0]);
  await feign.close();
  expect([discovery.instances, discovery.start, discovery.close].map((spy) => spy.mock.calls.length)).toEqual([
    2, 1, 1,
  ]);
});

test('loadBalancer chooses, executes and rebuilds URLs', async () => {
  const { feign, stats } = simulated(['a', { id: 'b', url: 'https://[::1]:8443/base/', metadata: { zone: 'z' } }]);
  const { loadBalancer } = feign;
  expect(await loadBalancer.execute('api', ({ id }) => [id, stats(id).active])).toEqual(['a', 1]);
  const b = await loadBalancer.choose('api');
  expect(b).toEqual({
    id: 'b',
    url: 'https://[::1]:8443/base',
    host: '::1',
    port: 8443,
    secure: true,
    zone: 'z',
    weight: 1,
    metadata: { zone: 'z' },
  });
  expect(loadBalancer.reconstructUrl(b, 'http://api/users/a%2Fb?q=1#top')).toBe(
    'https://[::1]:8443/base/users/a%2Fb?q=1#top',
  );
  expect((await rejection(loadBalancer.execute('api', refused))).code).toBe('ECONNREFUSED');
  expect(stats('a')).toMatchObject({ active: 0, successes: 1, failures: 1 });
  expect(await rejection(loadBalancer.choose('other'))).toBeInstanceOf(NoInstancesError);
});
