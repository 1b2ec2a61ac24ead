import { CircuitOpenError, ConfigError, OverloadError, withOptions, type SettingChanges } from 'feign-ts';
import { hang, rejection, reply, seededRandom, serve, testFeign, until } from '../../../../test/support';
import { Api, fleet, heard, refused, simulated } from '../../../../test/support/fleet';
import { runScript, serveElsewhere } from '../../../../test/support/other-process';

const forApi = (api: object): SettingChanges => ({ services: { api } });

describe('configure', () => {
  test('reaches clients, views, RestTemplate and fetch at their next call, and can be taken back', async () => {
    const { feign, api, servers } = await fleet([reply(200)], { headers: { 'x-a': 'old', 'x-b': 'kept' } });
    const { get } = withOptions(api, { readTimeout: 5 });
    const events = heard(feign, 'configure');
    async function sent() {
      for (const call of [
        api.get,
        get,
        () => feign.restTemplate.getForObject('http://api/'),
        () => feign.fetch('http://api/'),
      ])
        await call();
      return [...new Set(servers[0].requests.splice(0).map(({ headers }) => `${headers['x-a']} ${headers['x-b']}`))];
    }
    expect(await sent()).toEqual(['old kept']);
    const undo = feign.configure({ services: { API: { headers: { 'X-A': 'new' } } } });
    expect(await sent()).toEqual(['new kept']);
    undo();
    undo();
    expect([await sent(), servers[0].connections]).toEqual([['old kept'], 1]);
    expect(events).toEqual([false, true].map((undone) => ({ keys: ['services.API.headers.X-A'], undone })));
  });

  test('keeps the order of the levels, and explain names the change', () => {
    const sources = { 'services.api.connectTimeout': { file: 'a.yml', line: 3 } };
    const { feign } = simulated(['a'], { readTimeout: 1, connectTimeout: 2, retry: { sameInstance: 3 } }, { sources });
    feign.configure({
      defaults: { readTimeout: 9, logLevel: 'FULL' },
      clients: { Api: { methods: { post: { readTimeout: 7 } } } },
    });
    feign.configure(forApi({ connectTimeout: 8, retry: { nextInstance: 4 } }));
    const { get, post } = feign.explain(Api);
    expect(get.settings).toMatchObject({
      readTimeout: { value: 1, source: 'services.api' },
      logLevel: { value: 'FULL', source: 'configure(defaults)' },
      'retry.sameInstance': { value: 3, source: 'services.api' },
      'retry.nextInstance': { value: 4, source: 'configure(services.api)' },
    });
    expect(get.settings.connectTimeout).toEqual({ value: 8, source: 'configure(services.api)' });
    expect(post.settings.readTimeout).toEqual({ value: 7, source: 'configure(clients.Api.methods.post)' });
  });

  test('changes that are taken back in any order leave what the others would have given', () => {
    const random = seededRandom();
    const pick = <T>(items: T[]) => items[Math.floor(random() * items.length)];
    const { feign } = simulated(['a']);
    const standing: { change: SettingChanges; undo(): void }[] = [];
    for (let step = 1; step < 400; step++) {
      if (random() < 0.55 && standing.length < 6) {
        const retry = pick([
          false,
          true,
          {},
          { nextInstance: step % 99 },
          { backoff: { max: step } },
          { backoff: false },
          undefined,
        ]);
        const change = forApi({
          retry,
          readTimeout: pick([step, undefined]),
          headers: { [pick(['a', 'A', 'b'])]: pick([step, null]) },
        });
        standing.push({ change, undo: feign.configure(change) });
      } else standing.splice(Math.floor(random() * standing.length), 1)[0]?.undo();
      const fresh = simulated(['a']).feign;
      for (const { change } of standing) fresh.configure(change);
      expect(feign.explain(Api).get).toEqual(fresh.explain(Api).get);
    }
  });

  test('a running call finishes as it began', async () => {
    const { feign, api, clock, servers } = await fleet([hang], { readTimeout: 1000, retry: false });
    const call = rejection(api.get());
    await until(() => servers[0].requests.length);
    feign.configure(forApi({ readTimeout: 10, retry: true, servers: [] }));
    await clock.advance(1000);
    expect((await call).message).toContain('readTimeout (1000 ms)');
  });

  test('what the user later does to the object changes nothing', () => {
    const { feign } = simulated(['a']);
    const settings = { retry: { statuses: [500] }, maxConcurrent: { limit: 1 } };
    feign.configure(forApi(settings));
    settings.retry.statuses.push(501);
    settings.maxConcurrent.limit = 2;
    feign.configure(forApi({ readTimeout: 1 }));
    expect(feign.explain(Api).get.settings).toMatchObject({
      'retry.statuses': { value: [500] },
      maxConcurrent: { value: { limit: 1 } },
    });
  });

  test.each<[any, string]>([
    [{ services: { api: { tls: {} } } }, 'services.api.tls cannot be changed by configure()'],
    [{ defaults: { http2: true } }, 'defaults.http2 cannot be changed'],
    [{ defaults: { proxy: false } }, 'defaults.proxy cannot be changed'],
    [
      { clients: { Api: { url: 'http://a.test' } } },
      "clients.Api.url cannot be changed by configure(): a client keeps the url that it was made with; change 'servers'",
    ],
    [{ services: { api: { discovery: { instances() {} } } } }, 'services.api.discovery cannot be changed'],
    [{ plugins: [] }, 'plugins cannot be changed'],
    [{ readTimeout: 1 }, 'readTimeout belongs in defaults'],
    [{ clients: { Api: { servers: [] } } }, 'clients.Api.servers belongs in defaults or services'],
    [{ services: { api: { readTimeout: -1 } } }, 'services.api.readTimeout must be'],
    [{ services: { other: { headers: { a: '${unset}' } } } }, 'unset'],
    [{ services: { api: { healthCheck: { interval: 5 } } } }, "needs a 'path' or a 'check'"],
    [{ clients: { api: { rateLimit: { period: 5 } } } }, "clients.api.rateLimit needs a 'limit'"],
    [{ clients: { Api: { methods: { gett: {} } } } }, "Did you mean 'get'?"],
  ])('%j is refused, with all that came with it', (bad, message) => {
    const { feign } = simulated(['a']);
    const [before, events] = [feign.explain(Api), heard(feign, 'configure')];
    const attempt = () => feign.configure({ ...bad, defaults: { logLevel: 'FULL', ...bad.defaults } });
    expect(attempt).toThrow(message);
    expect(attempt).toThrow(ConfigError);
    feign.configure({});
    expect([feign.explain(Api), events.length]).toEqual([before, 1]);
  });

  test('a name that fits nothing gets a warning', () => {
    const { feign } = simulated(['a']);
    feign.configure({
      services: { apii: { readTimeout: 1 }, billing: { readTimeout: 1 }, fresh: { servers: [] } },
      clients: { Apo: { readTimeout: 1 } },
    });
    expect(feign.warnings).toEqual([
      expect.stringContaining('clients.Apo fits no client'),
      expect.stringContaining("services.apii names a service that is not in use so far. Did you mean 'api'?"),
      'services.billing names a service that is not in use so far.',
    ]);
  });

  test('an open circuit, its counts, and the permits of a rate limit outlive it', async () => {
    const { feign, api, behaviours, clock } = simulated(['a'], {
      circuitBreaker: { volumeThreshold: 2 },
      rateLimit: { limit: 3 },
    });
    behaviours.a = () => 500;
    await rejection(api.get());
    feign.configure(forApi({ readTimeout: 5 }));
    await rejection(api.get());
    feign.configure(forApi({ circuitBreaker: { resetTimeout: 100 }, rateLimit: { limit: 2 } }));
    expect(await rejection(api.get())).toMatchObject({ name: 'CircuitOpenError', retryAfter: 100 });
    clock.skip(100);
    expect(await rejection(api.get())).toBeInstanceOf(OverloadError);
  });

  test('new servers take over, and those that stay keep their stats and connections', async () => {
    const { feign, api, servers, counts } = await fleet([reply(200), reply(200)]);
    const third = await serve();
    for (let call = 0; call < 4; call++) await api.get();
    const undo = feign.configure(forApi({ servers: [servers[1].address, third.address], rule: 'roundRobin' }));
    for (let call = 0; call < 4; call++) await api.get();
    expect([counts(), third.requests.length, servers[1].connections]).toEqual([[2, 4], 2, 1]);
    expect(feign.snapshot().services.api.instances.map(({ successes }) => successes)).toEqual([4, 2]);
    undo();
    await until(() => third.sockets.size === 0);
  });

  test('servers stand in for a discovery until they are taken back', async () => {
    const { feign, shares, list } = simulated(['a']);
    await shares(1);
    const undo = feign.configure(forApi({ servers: [{ id: 'pinned', url: 'http://pinned.test' }] }));
    list(['b']);
    expect(await shares(2)).toEqual({ pinned: 2 });
    undo();
    expect(await shares(2)).toEqual({ a: 2 });
  });

  test('and then a registry that is down still has its last good list', async () => {
    const [own, standby] = [await serve(), await serve()];
    const instances = jest.fn().mockResolvedValueOnce([own.address]).mockRejectedValue(new Error('down'));
    const feign = testFeign({ discovery: { instances } });
    await feign.client(Api).get();
    feign.configure(forApi({ servers: [standby.address] }))();
    await feign.client(Api).get();
    expect([own.requests.length, standby.requests.length]).toEqual([2, 0]);
  });

  test('they also move a service that has a fixed url', async () => {
    const [own, standby] = [await serve(), await serve()];
    const feign = testFeign({ services: { api: { url: own.url } } });
    const api = feign.client(Api);
    const undo = feign.configure(forApi({ servers: [standby.address] }));
    await api.get();
    undo();
    await api.post();
    expect([standby.last().method, own.last().method]).toEqual(['GET', 'POST']);
  });

  test('and they rescue calls that wait for a discovery which does not answer', async () => {
    const server = await serve(reply(200, [1]));
    const feign = testFeign({ discovery: { watch() {} } });
    const call = feign.client(Api).get();
    feign.configure(forApi({ servers: [server.address] }));
    expect(await call).toEqual([1]);
  });

  test('an ejection outlives a new rule, and ends when ejection is switched off', async () => {
    const { feign, behaviours, shares } = simulated(['a', 'b']);
    behaviours.a = refused;
    await shares(1);
    delete behaviours.a;
    feign.configure(forApi({ rule: 'roundRobin', ejection: { duration: 5 } }));
    expect(await shares(4)).toEqual({ b: 4 });
    feign.configure(forApi({ ejection: false }));
    expect(await shares(4)).toEqual({ a: 2, b: 2 });
  });

  test('health checks start and stop, and other changes do not restart them', async () => {
    const { feign, shares, clock } = simulated(['a', 'b']);
    const check = jest.fn(({ id }) => id === 'b');
    await shares(1);
    const undo = feign.configure(forApi({ healthCheck: check }));
    await clock.advance(0);
    feign.configure(forApi({ maxActive: 5 }));
    expect([await shares(4), check.mock.calls.length]).toEqual([{ b: 4 }, 2]);
    undo();
    await clock.advance(60_000);
    expect([await shares(4), check.mock.calls.length]).toEqual([{ a: 2, b: 2 }, 2]);
  });

  test('maxConnections frees waiting calls when it grows, and closes connections when it shrinks', async () => {
    const held: (() => void)[] = [];
    const { feign, api, servers } = await fleet([(_request, response) => held.push(() => response.end())], {
      maxConnections: 1,
    });
    const calls = Promise.all([api.get(), api.get(), api.get()]);
    await until(() => held.length === 1);
    const undo = feign.configure(forApi({ maxConnections: 3 }));
    await until(() => held.length === 3);
    undo();
    for (const answer of held) answer();
    await calls;
    await until(() => servers[0].sockets.size === 1);
  });

  test('no call is lost while everything changes under load', async () => {
    const source = "require('http').createServer((request, response) => setImmediate(() => response.end(request.url)))";
    const addresses = await Promise.all([1, 2, 3].map(() => serveElsewhere(source)));
    const feign = testFeign({ services: { api: { servers: addresses } } });
    const random = seededRandom();
    const pick = <T>(...items: T[]) => items[Math.floor(random() * items.length)];
    const undos: (() => void)[] = [];
    let calls = 0;
    async function keepCalling() {
      while (calls < 3000) {
        const id = calls++;
        expect(await feign.restTemplate.postForObject('http://api/{id}', 'x', 'text', id)).toBe(`/${id}`);
        if (id % 10) continue;
        if (random() < 0.4) undos.splice(Math.floor(random() * undos.length), 1)[0]?.();
        const servers = addresses.slice(pick(0, 1, 2));
        const maxConcurrent = pick<any>(1000, { limit: 3, maxWait: 20_000 });
        const limits = {
          maxConcurrent,
          maxConnections: pick(1, 4, 64),
          maxConnectionAge: pick(1, 9999),
          circuitBreaker: pick(true, false),
        };
        undos.push(
          feign.configure(
            forApi({ servers, rule: pick('random', 'peakEwma'), logLevel: pick('NONE', 'FULL'), ...limits }),
          ),
        );
      }
    }
    await Promise.all(Array.from({ length: 24 }, keepCalling));
    expect(feign.snapshot().methods).toMatchObject([{ active: 0 }]);
  });

  test('a change that nobody can take back, or that was, is not kept', async () => {
    const script = `
      const feign = require('feign-ts').createFeign({ services: { s: { servers: ['a.test:1'], transport: async () => ({ status: 204, headers: {}, body: Buffer.alloc(0) }) } } });
      const rules = [];
      async function change() {
        const isFailure = () => false;
        rules.push(new WeakRef(isFailure));
        const undo = feign.configure({ services: { s: { isFailure } } });
        await feign.restTemplate.getForObject('http://s/');
        return undo;
      }
      (async () => {
        for (let step = 0; step < 100; step++) await change();
        for (let step = 0; step < 100; step++) (await change())();
        globalThis.last = await change();
        for (let step = 0; step < 100; step++) { const undo = await change(); last(); globalThis.last = undo; }
        await new Promise(setImmediate);
        gc();
        console.log(rules.filter((rule) => rule.deref()).length);
      })();
    `;
    expect(Number(await runScript(script, ['--expose-gc']))).toBeLessThan(6);
  });
});

describe('circuit', () => {
  test('forces and resets one method, also where the breaker is off', async () => {
    const { feign, api } = simulated(['a']);
    const changes = heard(feign, 'circuit');
    const circuit = feign.circuit(Api, 'get');
    circuit.forceOpen();
    circuit.forceOpen();
    feign.configure(forApi({ circuitBreaker: { forceClosed: true } }));
    expect([circuit.state, feign.snapshot().methods[0].circuit, await api.post()]).toEqual(['open', 'open', 'a']);
    expect(await rejection(api.get())).toMatchObject({
      message: '[Api#get] the circuit is forced open',
      retryAfter: undefined,
    });
    circuit.reset();
    expect([circuit.state, await api.get()]).toEqual(['closed', 'a']);
    expect(changes.map(({ state, reason }) => `${state}: ${reason}`)).toEqual([
      'open: it is forced open',
      'closed: it was reset',
    ]);
    expect(feign.warnings).toHaveLength(2);
  });

  test('forceClosed lets calls through whatever they do, and reset starts afresh, for keys too', async () => {
    const { feign, api, behaviours } = simulated(['a'], {
      circuitBreaker: { volumeThreshold: 2, key: ({ key }) => key },
    });
    const [circuit, tenant] = [feign.circuit(Api, 'get'), withOptions(api, { key: 't' })];
    const names = async (...clients: Api[]) => {
      const errors = [];
      for (const client of clients) errors.push(await rejection(client.get()));
      return errors.map((error) => (error instanceof CircuitOpenError ? 'o' : 'x')).join('');
    };
    behaviours.a = () => 500;
    expect(await names(api, api, api, tenant, tenant, tenant)).toBe('xxoxxo');
    circuit.forceClosed();
    expect([await names(api, api, api, tenant), circuit.state]).toEqual(['xxxx', 'closed']);
    circuit.reset();
    expect(await names(api, tenant, api, api)).toBe('xxxo');
  });

  test('forcing a circuit that has opened by itself is logged at once', async () => {
    const { feign, api, behaviours } = simulated(['a'], { circuitBreaker: { volumeThreshold: 1 } });
    behaviours.a = () => 500;
    await rejection(api.get());
    feign.circuit(Api, 'get').forceOpen();
    expect(feign.warnings[1]).toBe("[Api#get] The circuit for 'api' is open: it is forced open");
  });

  test('names a method that does not exist', () => {
    expect(() => simulated([]).feign.circuit(Api, 'gte' as never)).toThrow(
      "[Api] 'gte' is not a remote method of this client. Did you mean 'get'?",
    );
  });
});
