import { NoInstancesError, type FeignOptions } from 'feign-ts';
import { eureka, type EurekaOptions, type EurekaRegistration } from 'feign-ts/discovery';
import { setTimeout as sleep } from 'node:timers/promises';
import { json, rejection, reply, serve, testFeign } from '../support';
import { describeEstate, suiteServer } from '../support/spring-estate';
import { inEureka, startEureka, startSpring } from './estate/estate';

jest.setTimeout(120_000);

/** A change takes a second or two to get around. The long limit is for a busy machine. */
async function eventually(read: () => unknown, expected: unknown) {
  const deadline = Date.now() + 45_000;
  for (; ; await sleep(100)) {
    try {
      return expect(await read()).toEqual(expected);
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

async function send(method: string, url: string): Promise<any> {
  const response = await fetch(url, { method, headers: { accept: 'application/json' } });
  const text = await response.text();
  if (response.status === 404) return undefined;
  if (!response.ok) throw new Error(`${method} ${url} gave ${response.status}: ${text}`);
  return text ? JSON.parse(text) : true;
}

describeEstate('Spring Cloud with Eureka', (boot) => {
  const registry = suiteServer(() => startEureka({ boot }));
  const provider = suiteServer(() => {
    const keys = {
      ...inEureka(registry.serviceUrl),
      'eureka.instance.instance-id': 'provider-1',
      'eureka.instance.metadata-map.zone': 'west',
      'eureka.instance.metadata-map.weight': 3,
      'eureka.instance.metadata-map.team': 'blue',
    };
    return startSpring('provider', { boot, keys });
  });
  const caller = suiteServer(() => startSpring('caller', { boot, keys: inEureka(registry.serviceUrl) }));

  const askEureka = (method: string, path: string) => send(method, `${registry.serviceUrl}apps/${path}`);
  const recordOf = async (app: string, id: string) => (await askEureka('GET', `${app}/${id}`))?.instance;
  const knownToSpring = (service: string) => send('GET', `${caller.url}/instances/${service}`);
  const quoteFromSpring = async (product: string) =>
    (await send('GET', `${caller.url}/quotes/${encodeURIComponent(product)}`)).text;

  /** A runtime that looks services up. */
  function consumer(options: EurekaOptions = {}, more: FeignOptions = {}) {
    const discovery = eureka({ urls: registry.serviceUrl, refreshInterval: 200, ...options });
    const feign = testFeign({ discovery, ...more });
    const instances = (service: string) => feign.loadBalancer.instances(service);
    const ids = async (service: string) => (await instances(service)).map(({ id }) => id).sort();
    return { feign, instances, ids, get: (url: string) => feign.restTemplate.getForObject(url) };
  }

  /** A Node service that has registered. Its replies name it. */
  async function nodeService(app: string, instanceId: string, more: Partial<EurekaRegistration> = {}) {
    const server = await serve(({ url }, response) => json(response, { text: `${instanceId} ${decodeURI(url)}` }));
    const own = { ipAddress: '127.0.0.1', preferIpAddress: true, port: server.port, heartbeatInterval: 500 };
    const register = { app, instanceId, ...own, ...more };
    const discovery = eureka({ urls: registry.serviceUrl, fetchRegistry: false, register });
    const feign = testFeign({ discovery });
    await feign.ready();
    return { server, discovery, feign };
  }

  /** Passes reads on to Eureka, and shows which were made. */
  async function spyOnEureka() {
    const spy = await serve(async ({ url }, response) => json(response, await send('GET', registry.url + url)));
    const count = (path: string) => spy.requests.filter(({ url }) => url === `/eureka${path}`).length;
    return { urls: `${spy.url}/eureka`, count };
  }

  // The provider registers a moment after its port opens.
  beforeAll(() =>
    eventually(async () => JSON.stringify(await askEureka('GET', '')), expect.stringContaining('provider-1')),
  );

  describe('finding a Spring service', () => {
    test.each(['provider', 'PROVIDER'])('calls it by the name %s', async (name) => {
      const { get, feign } = consumer();
      expect(await get(`http://${name}/products/pen`)).toEqual({ name: 'pen', price: 1.1 });
      expect(feign.warnings).toEqual([]);
    });

    test('reads its address, zone, weight and metadata', async () => {
      expect(await consumer().instances('provider')).toMatchObject([
        { id: 'provider-1', url: provider.url, secure: false, zone: 'west', weight: 3, metadata: { team: 'blue' } },
      ]);
    });

    test("follows an operator's changes of its metadata and status", async () => {
      const { instances, ids, get } = consumer();
      expect(await ids('provider')).toEqual(['provider-1']);
      await askEureka('PUT', 'PROVIDER/provider-1/metadata?track=beta');
      await eventually(async () => (await instances('provider'))[0]?.metadata.track, 'beta');

      await askEureka('PUT', 'PROVIDER/provider-1/status?value=OUT_OF_SERVICE');
      try {
        await eventually(() => ids('provider'), []);
        expect(await rejection(get('http://provider/products/pen'))).toBeInstanceOf(NoInstancesError);
      } finally {
        await askEureka('DELETE', 'PROVIDER/provider-1/status?value=UP');
      }
      await eventually(() => get('http://provider/products/pen'), { name: 'pen', price: 1.1 });
    });
  });

  describe('following the registry', () => {
    test('deltas are enough for an instance that comes, changes and goes', async () => {
      const spy = await spyOnEureka();
      const { ids } = consumer({ urls: spy.urls });
      expect(await ids('stock')).toEqual([]);
      const { discovery, feign } = await nodeService('stock', 'a');
      await eventually(() => ids('stock'), ['a']);
      await discovery.setStatus('DOWN');
      await eventually(() => ids('stock'), []);
      await discovery.setStatus('UP');
      await eventually(() => ids('stock'), ['a']);
      await feign.close();
      await eventually(() => ids('stock'), []);
      expect(spy.count('/apps')).toBe(1);
      expect(spy.count('/apps/delta')).toBeGreaterThanOrEqual(4);
    });

    test('with delta: false, it asks for no delta', async () => {
      const spy = await spyOnEureka();
      const { ids } = consumer({ urls: spy.urls, delta: false });
      expect(await ids('mail')).toEqual([]);
      await nodeService('mail', 'a');
      await eventually(() => ids('mail'), ['a']);
      expect(spy.count('/apps/delta')).toBe(0);
    });

    test('prefers the instance in its own zone', async () => {
      await nodeService('search', 'a', { zone: 'east' });
      await nodeService('search', 'b', { zone: 'west' });
      const { ids, get } = consumer({}, { zone: 'west', defaults: { filters: ['zonePreference'] } });
      await eventually(() => ids('search'), ['a', 'b']);
      for (let call = 0; call < 4; call++) expect(await get('http://search/')).toEqual({ text: 'b /' });
    });

    test('finds an instance with a VIP of its own only by that VIP', async () => {
      await nodeService('billing', 'a');
      await nodeService('billing', 'b', { vipAddress: 'billing-canary' });
      const { ids } = consumer();
      await eventually(() => ids('billing-canary'), ['b']);
      expect(await ids('billing')).toEqual(['a']);
    });
  });

  describe('a Node service that registers', () => {
    test('is called through OpenFeign, and is gone after close()', async () => {
      const a = await nodeService('quotes', 'a', { zone: 'east', metadata: { team: 'grün' } });
      const b = await nodeService('quotes', 'b');
      await eventually(async () => (await knownToSpring('quotes')).length, 2);
      expect(await knownToSpring('quotes')).toContainEqual({
        id: 'a',
        url: a.server.url,
        metadata: { zone: 'east', team: 'grün' },
      });
      const twoQuotes = async () => [await quoteFromSpring('é pen'), await quoteFromSpring('é pen')].sort();
      await eventually(twoQuotes, ['a /quotes/é pen', 'b /quotes/é pen']);

      // Their servers still answer, so only the registry can keep calls away.
      await a.feign.close();
      expect(await recordOf('QUOTES', 'a')).toBeUndefined();
      await eventually(async () => (await knownToSpring('quotes')).length, 1);
      expect(await twoQuotes()).toEqual(['b /quotes/é pen', 'b /quotes/é pen']);

      b.server.handler = reply(500);
      expect(await quoteFromSpring('pen')).toBe('no quote: InternalServerError');
      await b.feign.close();
      await eventually(() => quoteFromSpring('pen'), 'no quote: ServiceUnavailable');
      expect([...a.feign.warnings, ...b.feign.warnings]).toEqual([]);
    });

    test('has each status that it sets, and Spring lists it only while it is UP', async () => {
      const { discovery } = await nodeService('reports', 'a', { status: 'STARTING' });
      expect((await recordOf('REPORTS', 'a')).status).toBe('STARTING');
      for (const status of ['UP', 'OUT_OF_SERVICE', 'UP', 'DOWN'] as const) {
        await discovery.setStatus(status);
        expect((await recordOf('REPORTS', 'a')).status).toBe(status);
        await eventually(async () => (await knownToSpring('reports')).length, status === 'UP' ? 1 : 0);
      }
    });

    test('is up after a crash that has left it out of service, also with a clock that is behind', async () => {
      const left = (await recordOf('PROVIDER', 'provider-1')) as object;
      const instance = {
        ...left,
        app: 'LEDGER',
        vipAddress: 'ledger',
        instanceId: 'a',
        status: 'OUT_OF_SERVICE',
        lastDirtyTimestamp: Date.now() + 3_600_000,
      };
      const headers = { 'content-type': 'application/json' };
      await fetch(`${registry.serviceUrl}apps/LEDGER`, { method: 'POST', headers, body: JSON.stringify({ instance }) });
      expect((await recordOf('LEDGER', 'a')).status).toBe('OUT_OF_SERVICE');
      const { server } = await nodeService('ledger', 'a');
      expect(await recordOf('LEDGER', 'a')).toMatchObject({ status: 'UP', port: { $: server.port } });
    });

    test("leaves an operator's override alone, through a drain and a restart", async () => {
      const status = async () => (await recordOf('TAX', 'a')).status;
      const first = await nodeService('tax', 'a');
      await askEureka('PUT', 'TAX/a/status?value=OUT_OF_SERVICE');
      expect((await rejection(first.discovery.setStatus('UP'))).message).toContain('an operator');
      await first.feign.drain(0);
      await first.feign.close();
      const second = await nodeService('tax', 'a');
      expect([await status(), second.feign.warnings]).toEqual([
        'OUT_OF_SERVICE',
        [expect.stringContaining('an operator')],
      ]);
      await askEureka('DELETE', 'TAX/a/status');
      await eventually(status, 'UP');
    });

    test('is down while it is not healthy, and after drain()', async () => {
      let isHealthy = false;
      const status = async () => (await recordOf('PRINT', 'a')).status;
      const { feign } = await nodeService('print', 'a', { isHealthy: () => isHealthy });
      expect(await status()).toBe('DOWN');
      isHealthy = true;
      await eventually(async () => (await knownToSpring('print')).length, 1);
      await feign.drain(0);
      expect(await status()).toBe('DOWN');
      await eventually(() => knownToSpring('print'), []);
    });

    test('is told what is wrong with a URL that lacks /eureka', async () => {
      const feign = testFeign({ discovery: eureka({ urls: registry.url, register: { app: 'a', port: 1 } }) });
      expect((await rejection(feign.ready())).message).toContain('must end in /eureka');
    });

    test('is listed with its secure port, if it has one', async () => {
      await nodeService('vault', 'a', { securePort: 8443 });
      const instance = expect.objectContaining({ url: 'https://127.0.0.1:8443' });
      await eventually(() => knownToSpring('vault'), [instance]);
      const { instances } = consumer();
      await eventually(() => instances('vault'), [instance]);
    });

    test('renews its lease, and registers again when Eureka has forgotten it', async () => {
      const { server } = await nodeService('audit', 'a', { leaseDuration: 60_000, healthCheckUrl: '/health' });
      const { leaseInfo, healthCheckUrl } = await recordOf('AUDIT', 'a');
      expect([leaseInfo.durationInSecs, healthCheckUrl]).toEqual([60, `${server.url}/health`]);
      const lease = async () => (await recordOf('AUDIT', 'a')).leaseInfo;
      await eventually(async () => (await lease()).lastRenewalTimestamp > leaseInfo.lastRenewalTimestamp, true);
      expect((await lease()).registrationTimestamp).toBe(leaseInfo.registrationTimestamp);

      expect(await askEureka('DELETE', 'AUDIT/a')).toBe(true);
      await eventually(async () => (await lease()).registrationTimestamp > leaseInfo.registrationTimestamp, true);
    });
  });
});
