import { withOptions, type CircuitBreakerSettings, type FeignOptions } from 'feign-ts';
import CircuitBreaker from 'opossum';
import { Registry } from 'prom-client';
import { hang, rejection, reply, until } from '../../../test/support';
import { runSample } from '../../../test/support/doc-samples';
import { Api, fleet, heard } from '../../../test/support/fleet';
import { runScript } from '../../../test/support/other-process';

async function guarded(settings: CircuitBreakerSettings | false = {}, options: FeignOptions = {}) {
  const circuitBreaker = settings && { volumeThreshold: 2, ...settings };
  const setup = await fleet([reply(200, {})], { retry: false, readTimeout: 900, circuitBreaker }, options);
  const circuit = setup.feign.circuit(Api, 'get');
  /** Makes one call for each status, which takes 20 ms. Gives `ok` or the error's name for each. */
  async function calls(statuses: number[], client = setup.api) {
    const outcomes = [];
    for (const status of statuses) {
      setup.servers[0].handler = (request, response) => (setup.clock.skip(20), reply(status, {})(request, response));
      outcomes.push(
        await client.get().then(
          () => 'ok',
          ({ name }) => name,
        ),
      );
    }
    return outcomes;
  }
  function changes() {
    const events: string[] = [];
    for (const event of ['open', 'halfOpen', 'close']) circuit.breaker.on(event as 'open', () => events.push(event));
    return events;
  }
  const flags = () => (['closed', 'opened', 'halfOpen'] as const).filter((flag) => circuit.breaker[flag]).join();
  return { ...setup, circuit, calls, changes, flags };
}

test('each method has one real breaker', async () => {
  const { feign, circuit } = await guarded();
  expect(circuit.breaker).toBeInstanceOf(CircuitBreaker);
  expect(circuit.breaker).toMatchObject({ name: 'Api#get', group: 'api' });
  expect(feign.circuit(Api, 'get').breaker).toBe(circuit.breaker);
  expect(feign.circuit(Api, 'post').breaker).not.toBe(circuit.breaker);
});

test('open() and close() act on calls, and are reported as done by hand', async () => {
  const { feign, circuit, calls, clock } = await guarded();
  const events = heard(feign, 'circuit');
  clock.skip(60_000);
  circuit.breaker.open();
  circuit.breaker.open();
  expect([circuit.state, await calls([200])]).toEqual(['open', ['CircuitOpenError']]);
  circuit.breaker.close();
  circuit.breaker.close();
  expect([circuit.state, await calls([200])]).toEqual(['closed', ['ok']]);
  expect(events).toMatchObject([
    { state: 'open', byHand: true },
    { state: 'closed', byHand: true },
  ]);
});

test('it follows our window and all of our probes, on our clock', async () => {
  const { calls, clock, changes, flags } = await guarded({ probes: 2 });
  const events = changes();
  const seen = [];
  for (const [pause, status] of [
    [0, 500],
    [0, 500],
    [5000, 200],
    [0, 500],
    [5000, 200],
    [0, 200],
  ]) {
    await clock.advance(pause);
    await calls([status]);
    seen.push(flags());
  }
  expect(seen).toEqual(['closed', 'opened', 'halfOpen', 'opened', 'halfOpen', 'closed']);
  expect(events).toEqual(['open', 'halfOpen', 'open', 'halfOpen', 'close']);
});

test('a breaker that is asked for after the trip is open, and open() starts the wait for a probe anew', async () => {
  const { circuit, calls, clock, flags } = await guarded();
  await calls([500, 500]);
  expect(flags()).toBe('opened');
  await clock.advance(5000);
  expect(flags()).toBe('halfOpen');
  circuit.breaker.open();
  expect([flags(), await calls([200])]).toEqual(['opened', ['CircuitOpenError']]);
});

test('forcing shows in the breaker and wins over it, and reset() closes it', async () => {
  const { circuit, calls, changes, flags } = await guarded();
  const events = changes();
  circuit.forceOpen();
  circuit.breaker.close();
  expect([flags(), await calls([200])]).toEqual(['opened', ['CircuitOpenError']]);
  circuit.forceClosed();
  circuit.breaker.open();
  expect([flags(), await calls([200])]).toEqual(['closed', ['ok']]);
  circuit.reset();
  await calls([500, 500]);
  circuit.reset();
  expect([flags(), await calls([500, 500, 200])]).toEqual(['closed', ['HttpError', 'HttpError', 'CircuitOpenError']]);
  expect(events).toEqual(['open', 'close', 'open', 'close', 'open']);
});

test.each([{ forceClosed: true }, false] as const)(
  'open() under %j leaves nothing behind for later settings',
  async (circuitBreaker) => {
    const { feign, circuit, calls } = await guarded();
    const undo = feign.configure({ services: { api: { circuitBreaker } } });
    circuit.breaker.open();
    undo();
    expect(await calls([200])).toEqual(['ok']);
  },
);

test('after reset(), open() is still reported as done by hand', async () => {
  const { feign, circuit, calls } = await guarded();
  await calls([500, 500]);
  circuit.reset();
  const events = heard(feign, 'circuit');
  circuit.breaker.close();
  circuit.reset();
  circuit.breaker.open();
  expect(events.filter(({ reason }) => reason?.startsWith('its breaker'))).toMatchObject([
    { reason: 'its breaker was opened', byHand: true },
  ]);
});

test('a breaker that is switched off stays closed', async () => {
  const { circuit, calls, flags } = await guarded(false);
  circuit.breaker.open();
  expect([flags(), await calls([200])]).toEqual(['closed', ['ok']]);
});

test('it counts the calls of all keys for ten seconds, with their latencies', async () => {
  const { api, circuit, calls, clock, servers } = await guarded({ key: ({ headers }) => headers.tenant?.toString() });
  await calls([200]);
  const { breaker } = circuit;
  await calls([200, 429]);
  await calls([500, 500, 200], withOptions(api, { headers: { tenant: 'a' } }));
  expect(breaker.stats).toMatchObject({ fires: 5, successes: 1, failures: 2, rejects: 1, latencyMean: 20 });
  servers[0].handler = hang;
  const late = rejection(api.get());
  await until(() => servers[0].requests.length === 6);
  await clock.advance(900);
  await late;
  expect(breaker.stats).toMatchObject({ fires: 6, failures: 3, timeouts: 1 });
  await clock.advance(10_000);
  expect(breaker.stats.fires).toBe(0);
});

test("the manual's recipe feeds opossum-prometheus and opossum-hystrix", async () => {
  const { feign, calls, clock } = await guarded();
  const registry = new Registry();
  const stream = runSample('docs/failures.md', 'opossum').exportCircuits(feign, Api, registry);
  const snapshots: any[] = [];
  stream.on('data', (text: string) => snapshots.push(JSON.parse(text.slice('data: '.length))));
  await calls([200, 500, 200]);
  await clock.advance(1000);
  expect(snapshots.find(({ name }) => name === 'Api#get')).toMatchObject({
    isCircuitBreakerOpen: true,
    requestCount: 3,
    rollingCountSuccess: 1,
    rollingCountFailure: 1,
    rollingCountShortCircuited: 1,
    latencyExecute_mean: 20,
    propertyValue_circuitBreakerSleepWindowInMilliseconds: 5000,
  });
  await clock.advance(5000);
  await calls([200]);
  const text = await registry.metrics();
  const counts = { fire: 4, success: 2, failure: 1, reject: 1, open: 1, halfOpen: 1, close: 1 };
  for (const [event, count] of Object.entries(counts))
    expect(text).toContain(`circuit{name="Api#get",event="${event}"} ${count}\n`);
  expect(text).toContain('circuit_perf_sum{name="Api#get",event="success"} 40\n');
});

test('a listener that throws, fire() and shutdown() leave the circuit working', async () => {
  const warn = jest.fn();
  const { circuit, calls, clock } = await guarded(
    {},
    { logger: { warn, info() {}, debug() {} } as never, logIncidents: false },
  );
  const fail = () => {
    throw new Error('oops');
  };
  circuit.breaker.on('fire', fail).on('success', fail).status.on('snapshot', fail);
  await clock.advance(1000);
  expect((await rejection(circuit.breaker.fire())).name).toBe('ArgumentError');
  expect([await calls([200]), warn.mock.calls.length]).toEqual([['ok'], 1]);
  circuit.breaker.shutdown();
  expect(await calls([500, 200])).toEqual(['HttpError', 'CircuitOpenError']);
  await clock.advance(5000);
  expect([await calls([200]), circuit.state]).toEqual([['ok'], 'closed']);
});

test('close() shuts every breaker down, also one that is asked for later', async () => {
  const { feign, circuit, clock } = await guarded();
  const { breaker } = circuit;
  await feign.close();
  const later = feign.circuit(Api, 'post').breaker;
  expect([breaker.isShutdown, later.isShutdown, clock.timers.size]).toEqual([true, true, 0]);
});

test('opossum is loaded only when it is needed, and keeps no process alive', async () => {
  const printed = await runScript(`
    const { createFeign, defineClient, route } = require('feign-ts');
    const Api = defineClient({ name: 'api' }, { get: route('GET /') });
    const transport = async () => ({ status: 204, headers: {}, body: Buffer.alloc(0) });
    const feign = createFeign({ logIncidents: false, defaults: { url: 'http://a.test', transport } });
    const isLoaded = () => Object.keys(require.cache).some((file) => /node_modules.opossum/.test(file));
    feign.client(Api).get({}).then(() => {
      const before = isLoaded();
      feign.circuit(Api, 'get').breaker.open();
      console.log(before, isLoaded());
    });
  `);
  expect(printed).toBe('false true');
});
