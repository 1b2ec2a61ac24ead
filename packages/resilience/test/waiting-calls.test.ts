// What holds for a request that is sent later than its call passed the stages: after a queue, or after a redirect.
import { defineClient, route, type ServiceSettings } from 'feign-ts';
import type { ServerResponse } from 'node:http';
import { ManualClock, rejection, serve, testFeign, until, type Handler } from '../../../test/support';

const Api = defineClient('api', { charge: route('POST /charges'), get: route('GET /{path}', { returns: 'text' }) });

async function setUp(handler: Handler, settings: ServiceSettings) {
  const server = await serve(handler);
  const clock = new ManualClock();
  const feign = testFeign({ clock, services: { api: { servers: [server.address], ...settings } } });
  return { server, clock, feign, api: feign.client(Api) };
}

describe.each(['forceOpen()', 'configure()'])('after %s', (how) => {
  test.each<ServiceSettings>([
    { maxConcurrent: { limit: 1, maxWait: 30_000 } },
    { rateLimit: { limit: 1, period: 1000, maxWait: 30_000 } },
    { maxConnections: 1 },
  ])('no call that waits for %j is sent', async (settings) => {
    const held: ServerResponse[] = [];
    const { api, feign, clock, server } = await setUp((_request, response) => held.push(response), settings);
    const [first, ...others] = [api.charge(), ...Array.from({ length: 5 }, () => rejection(api.charge()))];
    await until(() => held.length);
    if (how === 'forceOpen()') feign.circuit(Api, 'charge').forceOpen();
    else feign.configure({ services: { api: { circuitBreaker: { forceOpen: true } } } });
    held[0]!.end();
    await first;
    await clock.advance(1000);
    for (const error of await Promise.all(others))
      expect(error).toMatchObject({ name: 'CircuitOpenError', sent: false });
    expect(server.requests).toHaveLength(1);
  });
});

describe('a redirect and rateLimit', () => {
  const moving: Handler = ({ url }, response) =>
    response.writeHead(url === '/old' ? 302 : 200, { location: '/new' }).end('ok');

  test('it counts, and is followed even beyond the limit', async () => {
    const { api, clock } = await setUp(moving, { rateLimit: { limit: 3, period: 1000, maxWait: 0 } });
    expect([await api.get({ path: 'old' }), await api.get({ path: 'old' })]).toEqual(['ok', 'ok']);
    expect((await rejection(api.get({ path: 'new' }))).name).toBe('OverloadError');
    await clock.advance(1000);
    expect(await Promise.all([1, 2, 3].map(() => api.get({ path: 'new' })))).toHaveLength(3);
    expect((await rejection(api.get({ path: 'new' }))).name).toBe('OverloadError');
  });

  test('it waits for a permit where calls may', async () => {
    const { api, clock, server } = await setUp(moving, { rateLimit: { limit: 1, period: 1000, maxWait: 5000 } });
    const call = api.get({ path: 'old' });
    await until(() => [...clock.timers].some(({ due }) => due === 1000));
    expect(server.requests).toHaveLength(1);
    await clock.advance(1000);
    expect(await call).toBe('ok');
    const next = api.get({ path: 'new' });
    await clock.advance(1000);
    expect(await next).toBe('ok');
  });

  test('it does not count on another host', async () => {
    const other = await serve(moving);
    const { api } = await setUp((_request, response) => response.writeHead(302, { location: other.url }).end(), {
      rateLimit: { limit: 2, period: 1000, maxWait: 0 },
    });
    expect([await api.get({ path: 'a' }), await api.get({ path: 'b' })]).toEqual(['ok', 'ok']);
  });
});
