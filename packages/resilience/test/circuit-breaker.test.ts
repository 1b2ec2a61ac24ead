import { CircuitOpenError, HttpError, OverloadError, withOptions, type ServiceSettings } from 'feign-ts';
import { hang, rejection, reply, until } from '../../../test/support';
import { fleet, heard, simulated } from '../../../test/support/fleet';

function breakerOver(settings: ServiceSettings = {}) {
  const setup = simulated(['a'], { retry: false, circuitBreaker: true, ...settings });
  const changes = heard(setup.feign, 'circuit');
  async function calls(count: number, status: number) {
    setup.behaviours.a = () => status;
    for (let call = 0; call < count; call++) await setup.api.get().catch(() => {});
  }
  /** Starts a call, and gives the function that answers it. */
  async function pending(client = setup.api) {
    let answer!: (status: number) => void;
    setup.behaviours.a = () => new Promise((resolve) => (answer = resolve));
    const call = client.get().catch(() => {});
    await setup.clock.advance(0);
    return (status: number) => (answer(status), call);
  }
  return { ...setup, calls, pending, changes, state: () => setup.feign.snapshot().methods[0]!.circuit };
}

test('a circuit opens, probes, closes and opens again, each time on fresh figures', async () => {
  const { api, calls, clock, state, changes } = breakerOver();
  for (let round = 0; round < 3; round++) {
    await calls(19, 500);
    expect(state()).toBe('closed');
    await calls(1, 500);
    expect(await rejection(api.get())).toMatchObject({
      name: 'CircuitOpenError',
      sent: false,
      client: 'Api',
      methodName: 'get',
    });
    await calls(1000, 200);
    await clock.advance(4999);
    expect(state()).toBe('open');
    await clock.advance(1);
    await calls(1, 200);
  }
  expect(changes.map(({ state }) => state).join()).toBe(Array(3).fill('open,half-open,closed').join());
});

test('it opens at the threshold, not below', async () => {
  const { calls, state } = breakerOver();
  await calls(15, 200);
  await calls(14, 500);
  expect(state()).toBe('closed');
  await calls(1, 500);
  expect(state()).toBe('open');
});

test('a 429 counts neither as a failure nor as a success, even for a probe', async () => {
  const { calls, clock, state } = breakerOver();
  await calls(100, 429);
  await calls(19, 500);
  expect(state()).toBe('closed');
  await calls(1, 500);
  expect(state()).toBe('open');
  await clock.advance(5000);
  await calls(3, 429);
  expect(state()).toBe('half-open');
  await calls(1, 200);
  expect(state()).toBe('closed');
});

test('failures leave the window as it rolls', async () => {
  const { calls, clock, state } = breakerOver({ circuitBreaker: { window: 9000 } });
  await calls(19, 500);
  await clock.advance(9000);
  await calls(19, 500);
  expect(state()).toBe('closed');
});

test('each method has its own circuit, which views share', async () => {
  const { api, calls, behaviours } = breakerOver();
  await calls(20, 500);
  behaviours.a = () => 200;
  expect(await api.post()).toBe('a');
  expect(await rejection(withOptions(api, { key: 1 }).get())).toBeInstanceOf(CircuitOpenError);
});

describe('half open', () => {
  async function halfOpen() {
    const setup = breakerOver({ readTimeout: false });
    const answerOld = await setup.pending();
    await setup.calls(20, 500);
    await setup.clock.advance(5000);
    return { ...setup, answerOld };
  }

  test('one call probes, and its failure opens the circuit for another period', async () => {
    const { api, pending, state, clock } = await halfOpen();
    const answer = await pending();
    expect(await rejection(api.get())).toBeInstanceOf(CircuitOpenError);
    await answer(500);
    await clock.advance(4999);
    expect(state()).toBe('open');
  });

  test('a success from before the circuit opened does not close it', async () => {
    const { pending, answerOld, state } = await halfOpen();
    await pending();
    await answerOld(200);
    expect(state()).toBe('half-open');
  });

  test('a failure from before the circuit opened does not open it once it has recovered', async () => {
    const { calls, answerOld, state } = await halfOpen();
    await calls(1, 200);
    await answerOld(500);
    expect(state()).toBe('closed');
  });

  test('a probe that fails late does not open it once a later probe has closed it', async () => {
    const { pending, calls, clock, state } = await halfOpen();
    const answer = await pending();
    await clock.advance(5000);
    await calls(1, 200);
    await answer(500);
    expect(state()).toBe('closed');
  });

  test('a probe that hangs is followed by another', async () => {
    const { pending, calls, clock, state } = await halfOpen();
    await pending();
    await clock.advance(5000);
    await calls(1, 200);
    expect(state()).toBe('closed');
  });

  test('an aborted probe decides nothing, and makes way at once', async () => {
    const { api, pending, calls, clock, state } = await halfOpen();
    const controller = new AbortController();
    await pending(withOptions(api, { signal: controller.signal }));
    controller.abort();
    await clock.advance(0);
    await clock.advance(0);
    expect(state()).toBe('half-open');
    await calls(1, 200);
    expect(state()).toBe('closed');
  });
});

test('50 replies of 400 reach the caller unwrapped, and the circuit stays closed', async () => {
  const { api, counts } = await fleet([reply(400, { error: 'no' })]);
  for (let call = 0; call < 50; call++) expect(await rejection(api.get())).toBeInstanceOf(HttpError);
  expect(counts()).toEqual([50]);
});

test('a total timeout counts before the caller hears of it', async () => {
  const { api, clock, counts } = await fleet([hang], {
    totalTimeout: 10,
    maxConcurrent: 1,
    circuitBreaker: { volumeThreshold: 1 },
  });
  const next = rejection(api.get().catch(() => api.get()));
  await until(() => counts()[0] === 1);
  await clock.advance(10);
  expect(await next).toBeInstanceOf(CircuitOpenError);
});

test('having no instances does not count', async () => {
  const { api, feign } = simulated([], { circuitBreaker: { volumeThreshold: 1 } });
  expect((await rejection(api.get())).message).toBe("[Api#get] the service 'api' has no instance: its list is empty");
  expect(feign.snapshot().methods[0]!.circuit).toBe('closed');
});

test('forceOpen refuses every call, and forceClosed none', async () => {
  expect(
    await rejection(breakerOver({ circuitBreaker: { forceOpen: true, forceClosed: true } }).api.get()),
  ).toBeInstanceOf(CircuitOpenError);
  const { api, calls } = breakerOver({ circuitBreaker: { forceClosed: true } });
  await calls(50, 500);
  expect(await rejection(api.get())).toBeInstanceOf(HttpError);
});

test('forceOpen refuses a call before an instance is sought', async () => {
  const { api } = simulated([], { circuitBreaker: { forceOpen: true } });
  expect(await rejection(api.get())).toBeInstanceOf(CircuitOpenError);
});

test('failures that began before a call which succeeded are no run', async () => {
  const { pending, calls, state } = breakerOver({
    circuitBreaker: { volumeThreshold: 2, errorThresholdPercentage: 100 },
  });
  const [first, second, third] = [await pending(), await pending(), await pending()];
  await calls(1, 200);
  await first(200);
  await second(500);
  await third(500);
  expect(state()).toBe('closed');
});

test('isFailure decides what counts', async () => {
  const { calls, state } = breakerOver({
    isFailure: ({ response }, usual) => response?.status === 409 || (usual && response?.status !== 500),
  });
  await calls(20, 500);
  await calls(19, 409);
  expect(state()).toBe('closed');
  await calls(1, 503);
  expect(state()).toBe('open');
});

test('an isFailure that throws gives way to the usual rule, with one warning', async () => {
  const { calls, state, feign } = breakerOver({ isFailure: () => JSON.parse('') });
  await calls(20, 500);
  expect([state(), feign.warnings.filter((line) => line.includes('isFailure')).length]).toEqual(['open', 1]);
});

test('an async isFailure does not make every reply a failure', async () => {
  const { calls, state, feign } = breakerOver({ isFailure: (async () => false) as any });
  await calls(20, 200);
  expect(state()).toBe('closed');
  expect(feign.warnings).toEqual([expect.stringMatching(/isFailure.*a promise/)]);
});

test('past maxConcurrent a call is refused at once, without counting', async () => {
  const { api, pending, calls, state, stats } = breakerOver({
    maxConcurrent: 1,
    circuitBreaker: { volumeThreshold: 1 },
  });
  const answer = await pending();
  expect(await rejection(api.get())).toBeInstanceOf(OverloadError);
  await answer(200);
  await calls(1, 200);
  expect([state(), stats('a').successes]).toEqual(['closed', 2]);
});
