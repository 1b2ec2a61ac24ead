import { createFeign, defineClient, route, type ServiceSettings } from 'feign-ts';
import { serve, testFeign } from '../../../../test/support';

const Api = defineClient('api', { get: route('GET /') });

test('placeholders are filled in servers and in the path of a health check', async () => {
  const [a, b, c] = [await serve(), await serve(), await serve()];
  const feign = testFeign({
    properties: { two: `${a.address}, ${b.address}`, port: c.port, ping: '/ping' },
    services: {
      api: { servers: ['${two}', { url: 'http://127.0.0.1:${port}', zone: 'z' }], healthCheck: { path: '${ping}' } },
    },
  });
  feign.client(Api);
  await feign.ready();
  expect([a, b, c].map((server) => server.last().url)).toEqual(['/ping', '/ping', '/ping']);
});

test('a placeholder is filled in proxy', async () => {
  const proxy = await serve();
  await testFeign({ properties: { via: proxy.url }, services: { api: { servers: ['a.test'], proxy: '${via}' } } })
    .client(Api)
    .get();
  expect(proxy.last().url).toBe('http://a.test/');
});

test.each<[ServiceSettings, string]>([
  [{ servers: ['${missing}'] }, 'services.api.servers[0] needs ${missing}'],
  [{ servers: ['${missing:}'] }, 'services.api.servers[0] is not valid'],
  [{ servers: ['{{host}}:80'] }, 'services.api.servers[0] is not valid'],
  [{ allowedOrigins: ['${origin}'] }, 'services.api.allowedOrigins[0] needs ${origin}'],
  [{ proxy: 'http://ada:hunter#2@127.0.0.1:1' }, 'as in %23 for #'],
  [{ servers: ['http://ada:hunter#2@127.0.0.1:1'] }, 'as in %23 for #'],
  [{ proxy: 'http://ada:12/hunter@127.0.0.1:1' }, 'percent-encoded'],
])('%j is refused', (api, problem) => {
  const create = () => createFeign({ services: { api } }).client(Api);
  expect(create).toThrow(problem);
  expect(create).not.toThrow('hunter');
});
