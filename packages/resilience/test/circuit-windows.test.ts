import { CircuitOpenError, withOptions, type CircuitBreakerSettings, type ServiceSettings } from 'feign-ts';
import { rejection } from '../../../test/support';
import { Api, heard, simulated } from '../../../test/support/fleet';
import { arrivals, callers, countOf, sleep } from '../../../test/support/load';

function breaker(
  circuitBreaker: CircuitBreakerSettings,
  settings: ServiceSettings = {},
  defaults: ServiceSettings = {},
) {
  const setup = simulated(['a'], { retry: false, circuitBreaker, ...settings }, { defaults });
  /** One call for each letter: `.` succeeds, `x` fails and `s` takes a second. Gives the state after them. */
  async function play(letters: string, client = setup.api, pause = 0) {
    for (const letter of letters) {
      setup.behaviours.a = () => (setup.clock.skip(letter === 's' ? 1000 : 0), letter === 'x' ? 500 : 200);
      await client.get().catch(() => {});
      setup.clock.skip(pause);
    }
    return setup.feign.snapshot().methods[0].circuit;
  }
  return { ...setup, play };
}

test.each<[CircuitBreakerSettings, string]>([
  [{}, 'x'.repeat(20)],
  [{ volumeThreshold: 3 }, 'xx.xx.xxx'],
  [{ windowCalls: 4 }, '....x...x.x'],
  [{ windowCalls: 4 }, 'xxx.'],
  [{ windowCalls: 10, volumeThreshold: 2 }, '..xx'],
  [{ windowCalls: 3, slowCallDuration: 999 }, 'ss.sss'],
  [{ windowCalls: 4, slowCallDuration: 999, slowCallThresholdPercentage: 50 }, 'x.s.s'],
])('under %j, with a minute between calls, the last of %s opens it', async (settings, letters) => {
  const { play, api } = breaker(settings);
  expect([await play(letters.slice(0, -1), api, 60_000), await play(letters.slice(-1))]).toEqual(['closed', 'open']);
});

test('with another window than the default, slow failures never open it', async () => {
  const { play, api } = breaker({}, {}, { circuitBreaker: { window: 9000 } });
  expect(await play('x'.repeat(200), api, 1000)).toBe('closed');
});

test('writing the default window changes nothing', async () => {
  const { play, api } = breaker({}, {}, { circuitBreaker: { window: 10_000 } });
  expect(await play('x'.repeat(20), api, 1000)).toBe('open');
});

test("a later level's kind of window replaces an earlier one's", async () => {
  const { play, api } = breaker({ window: 1000 }, {}, { circuitBreaker: { windowCalls: 2 } });
  expect(await play('xxxx', api, 60_000)).toBe('closed');
});

test.each<[CircuitBreakerSettings, CircuitBreakerSettings, string]>([
  [{ window: 600_000 }, { window: 1000 }, 'closed'],
  [{ windowCalls: 100, errorThresholdPercentage: 90 }, { windowCalls: 2 }, 'open'],
  [{ errorThresholdPercentage: 90 }, { windowCalls: 2 }, 'open'],
])('a window of %j follows a change to %j', async (before, circuitBreaker, state) => {
  const { play, api, feign } = breaker({ volumeThreshold: 4, ...before });
  await play('....');
  feign.configure({ services: { api: { circuitBreaker } } });
  await play('xxx.x', api, 60_000);
  expect(await play('x')).toBe(state);
});

test('in a window of time, a slow success is no failure', async () => {
  expect(await breaker({ slowCallDuration: 500, volumeThreshold: 2 }).play('.sss')).toBe('closed');
});

test('slow calls open a window of time too, and a wait in our own queue is not slowness', async () => {
  const settings = { slowCallDuration: 150, slowCallThresholdPercentage: 50, volumeThreshold: 4 };
  const { play, api, clock, behaviours } = breaker(settings, { rateLimit: { limit: 1, period: 100, maxWait: 5000 } });
  behaviours.a = () => 200;
  expect(await callers(clock, 10, 10, () => api.get())).toEqual(Array(10).fill('a'));
  await clock.advance(20_000);
  expect([await play('sss'), await play('s')]).toEqual(['closed', 'open']);
});

test('the calls of one instance that fail at one moment are no run', async () => {
  const { api, clock, behaviours, feign } = simulated(['a', 'b', 'c'], { circuitBreaker: true, ejection: false });
  const changes = heard(feign, 'circuit');
  for (const id of 'abc') behaviours[id] = async () => (await sleep(clock, 10), 200);
  await callers(clock, 200, 10, () => api.post());
  behaviours.a = async () => (await sleep(clock, 5), 500);
  expect([countOf(await callers(clock, 90, 90, () => api.post()), Error), changes]).toEqual([30, []]);
});

test('calls that overlap and all time out are a run', async () => {
  const { api, clock, behaviours } = breaker({});
  behaviours.a = () => new Promise(() => {});
  expect((await arrivals(clock, 1, 32_000, api.get)).at(-1)).toBeInstanceOf(CircuitOpenError);
});

describe('probes', () => {
  async function halfOpen(settings: CircuitBreakerSettings = {}) {
    const setup = breaker({ volumeThreshold: 1, probes: 3, ...settings });
    await setup.play('x');
    await setup.clock.advance(5000);
    return setup;
  }

  test.each([
    ['..', 'half-open'],
    ['x..', 'closed'],
    ['.xx', 'open'],
    ['sss', 'open'],
  ])('%s leave it %s', async (letters, state) => {
    expect(await (await halfOpen({ slowCallDuration: 500 })).play(letters)).toBe(state);
  });

  test('those that hang are all replaced', async () => {
    const { api, clock, behaviours, pileUp } = await halfOpen();
    await pileUp(['a'], 3);
    await clock.advance(5000);
    behaviours.a = async () => (await sleep(clock, 10), 200);
    expect(countOf(await callers(clock, 8, 8, () => api.get()), 'a')).toBe(3);
  });

  test('so many calls go at once, and no more', async () => {
    const { api, clock, behaviours } = await halfOpen();
    behaviours.a = async () => (await sleep(clock, 10), 200);
    expect(countOf(await callers(clock, 8, 8, () => api.get()), 'a')).toBe(3);
  });
});

describe('key', () => {
  const byTenant = { volumeThreshold: 2, key: ({ attributes }: any) => attributes.tenant };
  const viewOf = (api: any, tenant: unknown) => withOptions(api, { attributes: { tenant } });

  test("one tenant's failures open only its own circuit", async () => {
    const { api, play, feign } = breaker(byTenant);
    const changes = heard(feign, 'circuit');
    await play('xx.', viewOf(api, 7));
    expect(await rejection(viewOf(api, '7').get())).toBeInstanceOf(CircuitOpenError);
    expect([await viewOf(api, 8).get(), await api.get()]).toEqual(['a', 'a']);
    expect(feign.snapshot().methods[0]).toMatchObject({ circuit: 'closed', openKeys: 1 });
    expect(changes).toMatchObject([{ methodName: 'get', key: '7', state: 'open' }]);
  });

  test('long keys that differ only at their end have their own circuits, and a reset reports their closing', async () => {
    const { api, play, feign } = breaker(byTenant);
    const changes = heard(feign, 'circuit');
    const long = 'x'.repeat(300);
    await play('xx', viewOf(api, `${long}a`));
    await play('.', viewOf(api, `${long}b`));
    expect(await viewOf(api, `${long}b`).get()).toBe('a');
    feign.circuit(Api, 'get').reset();
    const ofKeys = changes.filter(({ key }) => key);
    expect(ofKeys.map(({ key, state }) => [key.length < 200, state])).toEqual([
      [true, 'open'],
      [true, 'closed'],
    ]);
  });

  test("a failure from before a reset does not open its key's circuit", async () => {
    const { api, clock, behaviours, feign } = breaker({ ...byTenant, volumeThreshold: 1 });
    const changes = heard(feign, 'circuit');
    behaviours.a = async () => (await sleep(clock, 10), 500);
    const failing = rejection(viewOf(api, 7).get());
    await clock.advance(0);
    feign.circuit(Api, 'get').reset();
    await clock.advance(10);
    await failing;
    expect(changes.filter(({ state }) => state === 'open')).toEqual([]);
  });

  test('a flood of keys forgets closed circuits, and keeps an open one', async () => {
    const { api, play } = breaker(byTenant);
    await play('xx', viewOf(api, 'open'));
    await play('x', viewOf(api, 'forgotten'));
    for (let tenant = 0; tenant < 1500; tenant++) await play('.', viewOf(api, tenant));
    await play('x.', viewOf(api, 'forgotten'));
    expect(await viewOf(api, 'forgotten').get()).toBe('a');
    expect(await rejection(viewOf(api, 'open').get())).toBeInstanceOf(CircuitOpenError);
  });

  test("a key that is no text gives way to the method's circuit, with one warning", async () => {
    const { api, play, feign } = breaker(byTenant);
    expect(await play('xx', viewOf(api, {}))).toBe('open');
    expect(feign.warnings.filter((line) => line.includes('circuitBreaker.key threw'))).toHaveLength(1);
  });
});
