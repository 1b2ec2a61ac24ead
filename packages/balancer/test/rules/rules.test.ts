import { NoInstancesError, withOptions, type RuleName } from 'feign-ts';
import { rejection } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { refused, simulated } from '../../../../test/support/fleet';

const ABC = ['a', 'b', 'c'];
const zoned = (...ids: string[]) => ids.map((id) => ({ id, zone: id[0] }));

test.each<RuleName>([
  'leastActive',
  'roundRobin',
  'bestAvailable',
  'availabilityFiltering',
  'zoneAvoidance',
  'waitForInstance',
  'weighted',
  'weightedResponseTime',
  'consistentHash',
])('%s takes equal instances in turn', async (rule) =>
  expect((await simulated(ABC, { rule }).sequence(6)).join('')).toBe('abcabc'),
);

test('leastActive spreads simultaneous calls evenly', async () => {
  const { api } = simulated(ABC);
  expect((await Promise.all(Array.from({ length: 9 }, () => api.get()))).join('')).toBe('abcabcabc');
});

test.each<RuleName>(['leastActive', 'bestAvailable', 'peakEwma'])(
  '%s steers away from an instance whose calls pile up',
  async (rule) => {
    const { pileUp, shares, stats } = simulated(ABC, { rule });
    await pileUp(['a'], 30);
    expect(stats('a').active).toBe(1);
    expect((await shares(30)).a).toBeUndefined();
  },
);

test('random draws from the injected source', async () => {
  const draws = [0.9, 0, 0.5];
  expect(await simulated(ABC, { rule: 'random' }, { random: () => draws.shift()! }).sequence(3)).toEqual([
    'c',
    'a',
    'b',
  ]);
});

test('availabilityFiltering skips instances at maxActive, unless all are', async () => {
  const { pileUp, shares } = simulated(['a', 'b'], { rule: 'availabilityFiltering', maxActive: 2 });
  await pileUp(['a'], 10);
  expect(await shares(4)).toEqual({ b: 4 });
  await pileUp(['b'], 2);
  expect(Object.keys(await shares(4)).sort()).toEqual(['a', 'b']);
});

test('weighted gives exact shares, interleaved, and nothing to weight 0', async () => {
  const { sequence } = simulated(
    [
      { id: 'a', weight: 3 },
      { id: 'b', weight: 1 },
      { id: 'c', weight: 0 },
    ],
    { rule: 'weighted' },
  );
  expect((await sequence(8)).join('')).toBe('aabaaaba');
});

test('weighted takes instances in turn if all weigh 0', async () => {
  const { sequence } = simulated(
    ABC.map((id) => ({ id, weight: 0 })),
    { rule: 'weighted' },
  );
  expect(await sequence(3)).toEqual(ABC);
});

function withLatencies(rule: RuleName, latencies: Record<string, number>) {
  const setup = simulated(Object.keys(latencies), { rule });
  for (const id in latencies) setup.behaviours[id] = () => (setup.clock.skip(latencies[id]!), 200);
  return setup;
}

test('weightedResponseTime weighs by the sum of the means less its own, and recomputes every 30 s', async () => {
  const latencies = { a: 1, b: 1, c: 8 };
  const { shares, clock } = withLatencies('weightedResponseTime', latencies);
  await shares(15);
  Object.assign(latencies, { a: 8, c: 1 });
  expect((await shares(2000)).c! / 2000).toBeCloseTo(2 / 20, 1);
  await clock.advance(30_000);
  expect((await shares(2000)).c! / 2000).toBeCloseTo(9 / 20, 1);
});

test('weightedResponseTime goes on when all instances are replaced', async () => {
  const { shares, list, clock } = withLatencies('weightedResponseTime', { a: 1, b: 8 });
  await shares(15);
  list(['c', 'd']);
  await clock.advance(30_000);
  expect(Object.keys(await shares(20)).sort()).toEqual(['c', 'd']);
});

test('peakEwma shuns a slow instance, and comes back once it is fast', async () => {
  const latencies = { a: 2, b: 2, c: 52 };
  const { shares } = withLatencies('peakEwma', latencies);
  expect((await shares(1000)).c).toBe(1);
  latencies.c = 2;
  await shares(30_000);
  expect((await shares(1000)).c).toBeGreaterThan(100);
});

test('peakEwma forgets one slow reply after many fast ones', async () => {
  const latencies = { a: 40, b: 20 };
  const { shares, list } = withLatencies('peakEwma', latencies);
  await shares(2);
  list(['a']);
  latencies.a = 1;
  await shares(100);
  list(['a', 'b']);
  expect(await shares(50)).toEqual({ a: 49, b: 1 });
});

test.each([
  ['one fast reply', 1, 200],
  ['many quick failures', 60, 500],
])('peakEwma still shuns a slow instance after %s', async (_title, calls, status) => {
  const { api, shares, behaviours, clock } = simulated(['a', 'b'], {
    rule: 'peakEwma',
    ejection: false,
    retry: false,
    filters: [(instances, { key }) => instances.filter(({ id }) => !key || id === key)],
  });
  behaviours.a = () => (clock.skip(40), 200);
  behaviours.b = () => (clock.skip(20), 200);
  await shares(2);
  behaviours.a = () => status;
  for (let call = 0; call < calls; call++)
    await withOptions(api, { key: 'a' })
      .get()
      .catch(() => {});
  expect(await shares(10)).toEqual({ b: 10 });
});

test('peakEwma gives an ejected instance its probe, however slow it was', async () => {
  const { shares, list, behaviours, clock, stats } = simulated(['a'], { rule: 'peakEwma' });
  behaviours.a = () => (clock.skip(500), 200);
  behaviours.b = () => (clock.skip(2), 200);
  await shares(1);
  behaviours.a = () => (list(['a', 'b']), refused());
  expect([await shares(1), stats('a').ejected]).toEqual([{ b: 1 }, true]);
  delete behaviours.a;
  await clock.advance(1000);
  expect(await shares(1)).toEqual({ a: 1 });
});

test('consistentHash moves only the keys of an instance that comes or goes', async () => {
  const ids = [...'abcde'];
  const { feign, list, api } = simulated(ids, { rule: 'consistentHash' });
  const owners = () =>
    Promise.all(
      Array.from({ length: 3000 }, async (_key, key) => (await feign.loadBalancer.choose('api', `user-${key}`)).id),
    );
  const before = await owners();
  for (const id of ids) expect(before.filter((owner) => owner === id).length / 3000).toBeCloseTo(1 / 5, 1);
  expect(await withOptions(api, { key: 'user-7' }).get()).toBe(before[7]);

  list(['f', ...ids.toReversed()]);
  const moved = (await owners()).filter((owner, key) => owner !== before[key]);
  expect(new Set(moved)).toEqual(new Set(['f']));
  expect(moved.length / 3000).toBeCloseTo(1 / 6, 1);

  list(ids.slice(1));
  expect((await owners()).filter((owner, key) => owner !== before[key] && before[key] !== 'a')).toEqual([]);
});

test('consistentHash keeps a key on a new instance during its slow start', async () => {
  const { api, shares, list } = simulated(['a'], { rule: 'consistentHash', slowStart: 10_000 });
  await shares(1);
  list(['a', 'new']);
  const owners: string[] = [];
  for (const key of 'stuvwxyz') owners.push(Object.keys(await shares(20, withOptions(api, { key }))).join());
  expect(new Set(owners)).toEqual(new Set(['a', 'new']));
});

test('zoneAvoidance passes over the busiest zone once its load is 0.2 or more', async () => {
  const { pileUp, shares } = simulated(zoned('x1', 'x2', 'y1', 'y2'), { rule: 'zoneAvoidance' });
  await pileUp(['x1'], 1);
  expect(await shares(4)).toEqual({ y1: 2, y2: 2 });
});

test('zoneAvoidance leaves a dead zone, and never ends with nothing', async () => {
  const { behaviours, shares, pileUp } = simulated(zoned('x1', 'y1'), { rule: 'zoneAvoidance' });
  behaviours.x1 = refused;
  await pileUp(['y1'], 3);
  expect(await shares(4)).toEqual({ y1: 4 });
});

test('waitForInstance waits up to 500 ms for one', async () => {
  const { api, list, clock } = simulated([], { rule: 'waitForInstance' });
  const failing = rejection(api.get());
  await clock.advance(500);
  expect(await failing).toBeInstanceOf(NoInstancesError);
  const call = api.get();
  await clock.advance(400);
  list(['a']);
  await clock.advance(20);
  expect(await call).toBe('a');
});

describe('a custom rule', () => {
  test('from the docs gives three calls to each instance in turn', async () => {
    const { threeEach } = runSample('docs/balancing.md', 'three-each');
    expect((await simulated(ABC, { rule: threeEach() }).sequence(10)).join('')).toBe('aaabbbccca');
  });

  test('sees the instances, their stats, the request and the key', async () => {
    const seen: unknown[] = [];
    const { api } = simulated(ABC, {
      rule: {
        choose(instances, { request, key, stats, service }) {
          seen.push([instances.length, service, request?.methodName, key, stats(instances[2]!).successes]);
          return instances[2];
        },
      },
    });
    expect([await api.get(), await withOptions(api, { key: 'k' }).post()]).toEqual(['c', 'c']);
    expect(seen).toEqual([
      [3, 'api', 'get', undefined, 0],
      [3, 'api', 'post', 'k', 1],
    ]);
  });

  test('may choose none, but no stranger', async () => {
    expect(await rejection(simulated(ABC, { rule: { choose: () => undefined } }).api.get())).toBeInstanceOf(
      NoInstancesError,
    );
    const error = await rejection(simulated(ABC, { rule: { choose: () => ({ id: 'z' }) as any } }).api.get());
    expect(error.message).toBe("[Api#get] a rule or filter of 'api' named an instance that is not in its list");
  });
});

describe('filters', () => {
  test.each(['zonePreference', 'zoneAffinity'] as const)(
    '%s stays in its zone, leaves it when dead, and comes back',
    async (filter) => {
      const { behaviours, shares, clock } = simulated(zoned('x1', 'x2', 'y1'), { filters: [filter] }, { zone: 'X' });
      expect(await shares(4)).toEqual({ x1: 2, x2: 2 });
      behaviours.x1 = behaviours.x2 = refused;
      await shares(4);
      expect(await shares(4)).toEqual({ y1: 4 });
      behaviours.x1 = behaviours.x2 = () => 200;
      await clock.advance(1000);
      await shares(6);
      expect(await shares(4)).toEqual({ x1: 2, x2: 2 });
    },
  );

  test('zoneAffinity opens up when its zone is loaded or has one instance; zonePreference does not', async () => {
    const loaded = simulated(zoned('x1', 'x2', 'y1'), { filters: ['zoneAffinity'], rule: 'roundRobin' }, { zone: 'x' });
    await loaded.pileUp(['x1', 'x2'], 2);
    expect((await loaded.shares(3)).y1).toBe(1);
    expect(await simulated(zoned('x1', 'y1'), { filters: ['zoneAffinity'] }, { zone: 'x' }).shares(2)).toEqual({
      x1: 1,
      y1: 1,
    });
    expect(await simulated(zoned('x1', 'y1'), { filters: ['zonePreference'] }, { zone: 'x' }).shares(2)).toEqual({
      x1: 2,
    });
  });

  test('zoneAffinity opens up when most of its zone is out, though two instances are left', async () => {
    const local = [...'0123456789a'].map((name) => `x${name}`);
    const { behaviours, shares } = simulated(zoned(...local, 'y1'), { filters: ['zoneAffinity'] }, { zone: 'x' });
    for (const id of local.slice(2)) behaviours[id] = refused;
    await shares(30);
    expect(await shares(3)).toEqual({ x0: 1, x1: 1, y1: 1 });
  });

  test('a zone filter without a zone warns', () => {
    expect(simulated(ABC, { filters: ['zonePreference'] }).feign.warnings).toEqual([
      expect.stringContaining("the option 'zone' is not set"),
    ]);
  });

  test('the canary filter from the docs routes by metadata, on retries too', async () => {
    const { canary } = runSample('docs/balancing.md', 'canary');
    const { api, shares, behaviours, stats } = simulated(['a', 'b', { id: 'new', metadata: { track: 'canary' } }], {
      filters: [canary],
    });
    const tester = withOptions(api, { attributes: { canary: true } });
    expect(await shares(4)).toEqual({ a: 2, b: 2 });
    expect(await shares(2, tester)).toEqual({ new: 2 });
    behaviours.new = () => 503;
    await rejection(tester.get());
    expect(stats('new').failures).toBe(2);
  });
});
