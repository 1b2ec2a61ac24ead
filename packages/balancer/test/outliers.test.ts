import { HttpError, type ServiceSettings } from 'feign-ts';
import { seededRandom } from '../../../test/support';
import { heard, refused, simulated } from '../../../test/support/fleet';
import { arrivals, callers, countOf, sleep, workers } from '../../../test/support/load';

type Reply = [ms: number, status?: number];

/** `replyOf` says how an instance answers its nth request. */
function fleetOf(ids: string[], replyOf: (id: string, n: number, request: any) => Reply, settings?: ServiceSettings) {
  const setup = simulated(ids, { circuitBreaker: true, ...settings });
  const events = heard(setup.feign, 'ejection');
  const requests: Record<string, number> = Object.fromEntries(ids.map((id) => [id, 0]));
  for (const id of ids) {
    setup.behaviours[id] = async (request) => {
      const [ms, status = 200] = replyOf(id, requests[id]++, request);
      await sleep(setup.clock, ms);
      return status;
    };
  }
  return {
    ...setup,
    requests,
    posts: (total: number, atOnce: number) => callers(setup.clock, total, atOnce, () => setup.api.post()),
    ejected: () => [...new Set(events.filter((event) => event.ejected).map(({ instance }) => instance.id))],
  };
}

const ABC = ['a', 'b', 'c'];
const threeInTen = (n: number) => ([0, 3, 6].includes(n % 10) ? 500 : 200);
const aIsSlow = (id: string): Reply => [id === 'a' ? 52 : 2];

describe('an outlier', () => {
  test.each([1, 8, 64])('that fails 30% of its calls loses under 1% of all, %d at a time', async (atOnce) => {
    const { posts, ejected } = fleetOf(ABC, (id, n) => [2, id === 'a' ? threeInTen(n) : 200]);
    expect(countOf(await posts(10_000, atOnce), HttpError)).toBeLessThan(100);
    expect(ejected()).toEqual(['a']);
  });

  test.each([2, 10, 200])('that fails at random is found among %d that all fail a little', async (size) => {
    const random = seededRandom(size);
    const ids = Array.from({ length: size }, (_, index) => `i${index}`);
    const { posts, ejected } = fleetOf(ids, (id) => [2, random() < (id === 'i1' ? 0.4 : 0.02) ? 500 : 200]);
    await posts(Math.max(1000, 70 * size), 4);
    expect(ejected()).toEqual(['i1']);
  });

  test.each([
    [8, 10_000, 100],
    [1, 1000, 50],
  ])('that is 50 ms slower gets few calls, %d at a time', async (atOnce, total, most) => {
    const { posts, requests } = fleetOf(ABC, aIsSlow);
    await posts(total, atOnce);
    expect(requests.a).toBeLessThan(most);
  });

  test('is found although hedges overtake its replies', async () => {
    const { api, clock, requests } = fleetOf(ABC, aIsSlow, { hedge: { after: 20 } });
    await callers(clock, 1000, 1, () => api.get());
    expect(requests.a).toBeLessThan(50);
  });

  test('is found by its cheap methods when dear ones hide it', async () => {
    const { api, clock, ejected } = fleetOf(ABC, (id, _n, { method }) => [
      (method === 'GET' ? 2 : 200) + (id === 'a' ? 50 : 0),
    ]);
    await callers(clock, 400, 1, (n) => (n % 2 ? api.get() : api.post()));
    expect(ejected()).toEqual(['a']);
  });

  test('that is still slow at its probe stays out, and comes back when outliers are switched off', async () => {
    const { posts, clock, feign, stats } = fleetOf(ABC, aIsSlow);
    await posts(80, 1);
    const events = heard(feign, 'ejection');
    await clock.advance(1000);
    await posts(6, 1);
    expect(events).toMatchObject([{ ejected: true, duration: 2000 }]);
    feign.configure({ services: { api: { ejection: { outliers: false } } } });
    await posts(1, 1);
    expect(stats('a').ejected).toBe(false);
  });

  test.each(['slow', 'failing'])('that was %s for minutes has its share back within 30 s', async (fault) => {
    let isFaulty = true;
    const { api, clock } = fleetOf(ABC, (id, n) =>
      id !== 'a' || !isFaulty ? [2] : fault === 'slow' ? [52] : [2, threeInTen(n)],
    );
    expect(countOf(await arrivals(clock, 40, 150_000, api.post), 'a')).toBeLessThan(300);
    isFaulty = false;
    await arrivals(clock, 40, 20_000, api.post);
    expect(countOf(await arrivals(clock, 30, 10_000, api.post), 'a')).toBe(100);
  });

  test.each<[ServiceSettings, string[], string[]]>([
    [{ ejection: { outliers: false } }, [], []],
    [{ rule: 'roundRobin' }, [], ['a']],
    [{ rule: 'leastActive' }, ['a'], ['a']],
    [{ rule: 'roundRobin', ejection: { outliers: true } }, ['a'], ['a']],
  ])('under %j', async (settings, forSlowness, forFailures) => {
    const slow = fleetOf(ABC, aIsSlow, settings);
    const failing = fleetOf(ABC, (id, n) => [2, id === 'a' ? threeInTen(n) : 200], settings);
    await slow.posts(300, 1);
    await failing.posts(300, 1);
    expect([slow.ejected(), failing.ejected()]).toEqual([forSlowness, forFailures]);
  });
});

describe.each([1, 16])('a fleet that is alike loses nobody, %d calls at a time,', (atOnce) => {
  const random = seededRandom(atOnce);
  const normal = () => Math.sqrt(-2 * Math.log(1 - random())) * Math.cos(2 * Math.PI * random());
  let calls = 0;
  test.each<[string, (id: string, n: number, request: any) => Reply]>([
    ['with a long tail', () => [Math.min(5000, 5 * Math.exp(2 * normal()))]],
    ['with a fifth of its replies a hundred times slower', () => [random() < 0.2 ? 200 : 2]],
    ['with 2% errors', () => [2, random() < 0.02 ? 500 : 200]],
    ['with a slow first call on each connection', (id, n) => [n < atOnce ? 300 * (1 + ABC.indexOf(id)) : 2]],
    ['with every third call dear', () => [calls++ % 3 === 0 ? 100 : 2]],
    ['with every sixth call failing', () => [2, calls++ % 6 === 0 ? 500 : 200]],
    ['when all become slow at once', (_id, n) => [n < 500 ? 2 : 80]],
    ['when all begin to fail now and then', (_id, n) => [2, n > 500 && random() < 0.25 ? 500 : 200]],
    ['when one answers 404 at once', (id) => (id === 'a' ? [1, 404] : [40])],
  ])('%s', async (_title, replyOf) => {
    const { posts, ejected } = fleetOf(ABC, replyOf, { circuitBreaker: false });
    await posts(4000, atOnce);
    expect(ejected()).toEqual([]);
  });

  test.each<ServiceSettings>([{}, { rule: 'roundRobin', ejection: { outliers: true } }])(
    'with cheap and dear methods mixed, under %j',
    async (settings) => {
      const { api, clock, ejected } = fleetOf(ABC, (_id, _n, { method }) => [method === 'GET' ? 2 : 150], settings);
      await callers(clock, 1500, atOnce, (n) => (n % 3 ? api.get() : api.post()));
      expect(ejected()).toEqual([]);
    },
  );
});

test('one pause does not eject an instance, however many calls meet it', async () => {
  // It stands still for 300 ms, and then works off its queue while its peers go on answering.
  const replyOf = (id: string, n: number): Reply => [id === 'a' ? Math.max(2, 300 + 3 * n - clock.now()) : 2];
  const { api, clock, ejected } = fleetOf(ABC, replyOf, { rule: 'roundRobin', ejection: { outliers: true } });
  await arrivals(clock, 300, 600, api.post);
  expect(ejected()).toEqual([]);
});

describe('there is no cascade:', () => {
  test('when all fail half of their calls, each keeps its share', async () => {
    const random = seededRandom();
    const { posts, requests } = fleetOf(ABC, () => [20, random() < 0.5 ? 500 : 200], { circuitBreaker: false });
    await posts(6000, 4);
    for (const id of ABC) expect(requests[id]).toBeGreaterThan(1800);
  });

  test('one that is surely worse than its peers, but not far worse, stays in', async () => {
    const ids = [...'abcdefgh'];
    const fails = (id: string, n: number) => (id === 'a' ? [0, 2].includes(n % 5) : n % 5 === 0);
    const { posts, ejected } = fleetOf(ids, (id, n) => [2, fails(id, n) ? 500 : 200], { circuitBreaker: false });
    await posts(3000, 8);
    expect(ejected()).toEqual([]);
  });

  test('writing the default of ejection.failures ejects nobody more', async () => {
    async function ejectedUnder(settings: ServiceSettings) {
      const random = seededRandom();
      const { posts, ejected } = fleetOf(ABC, (_id, n) => [2, random() < Math.min(0.5, n / 200) ? 500 : 200], {
        circuitBreaker: false,
        ...settings,
      });
      await posts(1500, 1);
      return ejected();
    }
    const unwritten = await ejectedUnder({});
    expect(await ejectedUnder({ ejection: { failures: 5 } })).toEqual(unwritten);
    expect((await ejectedUnder({ ejection: { failures: 6 } })).length).toBeGreaterThan(unwritten.length);
  });

  test('one that has stopped working still goes while the others fail now and then', async () => {
    const { posts, requests } = fleetOf(ABC, (id, n) => [2, id === 'a' && n > 100 ? 500 : threeInTen(n)], {
      circuitBreaker: false,
    });
    await posts(3000, 1);
    expect(requests.a).toBeLessThan(130);
  });

  test('half of the fleet stays in, however many are outliers', async () => {
    const { api, clock, feign } = fleetOf(['a', 'b', 'c', 'd'], (id) => [{ a: 2, b: 50, c: 500, d: 5000 }[id]!]);
    let most = 0;
    feign.on(
      'attempt',
      () => (most = Math.max(most, feign.snapshot().services.api.instances.filter((each) => each.ejected).length)),
    );
    await callers(clock, 600, 2, () => api.post());
    expect(most).toBe(2);
  });

  test('an outlier is called again while fewer than half are available, and a dead one is not', async () => {
    const { posts, ejected, behaviours, stats } = fleetOf(ABC, aIsSlow);
    await posts(80, 1);
    expect(ejected()).toEqual(['a']);
    behaviours.b = refused;
    expect(new Set(await posts(6, 1))).toEqual(new Set(['a', 'c']));
    expect(stats('b').failures).toBe(1);
  });

  test.each(['slow', 'failing'])(
    'an outlier comes back before its time when the rest begin to be %s',
    async (fault) => {
      let isStrained = false;
      const replyOf = (id: string, n: number): Reply =>
        !isStrained ? aIsSlow(id) : fault === 'slow' ? [40] : [10, threeInTen(n)];
      const { posts, stats } = fleetOf(ABC, replyOf, { ejection: { duration: 30_000 } });
      await posts(80, 1);
      expect(stats('a').ejected).toBe(true);
      isStrained = true;
      await posts(120, 1);
      expect(stats('a').ejected).toBe(false);
    },
  );

  test.each<[string, (id: string, n: number) => Reply]>([
    ['failing', (id, n) => [2, id === 'a' ? threeInTen(n) : 200]],
    ['slow', aIsSlow],
  ])('no %s outlier is ejected if fewer than half would be left', async (_fault, replyOf) => {
    const { posts, ejected, behaviours } = fleetOf([...'abcd'], replyOf, { ejection: { duration: 30_000 } });
    behaviours.c = behaviours.d = refused;
    await posts(300, 1);
    expect(ejected().sort()).toEqual(['c', 'd']);
  });

  test('an outlier is called again as soon as its peers are gone', async () => {
    const { posts, ejected, behaviours } = fleetOf(ABC, aIsSlow);
    await posts(80, 1);
    expect(ejected()).toEqual(['a']);
    behaviours.b = behaviours.c = refused;
    expect(await posts(20, 1)).toEqual(Array(20).fill('a'));
  });

  test.each(['slow', 'failing'])('a %s one comes back when its share is too much for the rest', async (fault) => {
    const { api, clock, behaviours, ejected } = fleetOf(
      ABC,
      (_id, n) => (fault === 'slow' ? [80] : [10, threeInTen(n)]),
      { totalTimeout: 1000 },
    );
    behaviours.b = workers(clock, 1, () => 10);
    behaviours.c = workers(clock, 1, () => 10);
    await arrivals(clock, 100, 2000, api.post);
    const outcomes = await arrivals(clock, 230, 20_000, api.post);
    expect(ejected()).toEqual(['a']);
    expect(outcomes.filter(({ code }) => code && code !== 'FEIGN_HTTP')).toEqual([]);
  });
});
