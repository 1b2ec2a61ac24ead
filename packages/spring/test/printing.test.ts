import { createFeign, FeignClient, type FeignOptions } from 'feign-ts';
import { format, inspect } from 'node:util';
import pino from 'pino';
import { json, serve, testFeign } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { errorOf, fetchLines, loadLines } from './support';

const BLOCK = 'feign.client.config';
const INSTANCE = 'spring.cloud.discovery.client.simple.instances.simple[0]';
const OAUTH2 = 'spring.security.oauth2.client';

/** Every secret holds the word `hush`. */
const linesFor = (address: string) => [
  'spring.datasource.password=hush1',
  'shop.plain-name=hush2',
  'shop.unfilled=hush3 ${unset}',
  `${BLOCK}.default.defaultRequestHeaders.X-Shop=hush4`,
  `${BLOCK}.default.defaultQueryParameters.code=hush5,hush6`,
  `${BLOCK}.api.defaultRequestHeaders.X-Env=\${FROM_ENV}`,
  `${BLOCK}.api.url=http://ada:hush7@${address}`,
  `${BLOCK}.hook.url=http://${address}/bot123456:hush8hush8`,
  `ribbon.listOfServers=ada:hush9@${address}`,
  'ribbon.eureka.enabled=false',
  `listed.ribbon.listOfServers=http://hush10@${address}`,
  `${INSTANCE}.uri=http://ada:hush11@${address}`,
  `${INSTANCE}.metadata.password=hush12`,
  'spring.cloud.loadbalancer.health-check.path.listed=/health?code=hush13',
  `spring.cloud.nacos.server-addr=${address}`,
  'spring.cloud.nacos.username=ada',
  'spring.cloud.nacos.password=hush14',
  'feign.oauth2.enabled=true',
  `${OAUTH2}.provider.other.token-uri=http://${address}/token`,
  ...['client-id=i', 'client-secret=hush15', 'authorization-grant-type=client_credentials'].map(
    (key) => `${OAUTH2}.registration.other.${key}`,
  ),
];
const env = { FROM_ENV: 'hush16' };

function pinoLines(value: object) {
  const lines: string[] = [];
  const logger = pino({}, { write: (line: string) => void lines.push(line) });
  logger.info(value);
  logger.info({ value });
  logger.info('%o', value);
  return lines.join('');
}

const printed = (value: object) =>
  [inspect(value, { depth: null }), format('%o %j', value, value), JSON.stringify(value), pinoLines(value)].join('\n');

async function fetched() {
  const { url, address } = await serve((_request, response) => {
    const source = Object.fromEntries(linesFor(address).map((line) => line.split(/=(.*)/s)));
    json(response, { propertySources: [{ name: 'https://robot:hush17@git.test/shop.yml?token=hush18', source }] });
  });
  const lines = [`spring.config.import=configserver:${url.replace('//', '//ada:hush19@')}`];
  return (await fetchLines(lines, { env, refresh: true })).options;
}

describe.each<[string, () => Promise<any>]>([
  ['loadSpringConfig', async () => loadLines(linesFor((await serve()).address), { env }).options],
  ['fetchSpringConfig', fetched],
])('the result of %s', (_name, load) => {
  test.each<[string, (options: FeignOptions) => object]>([
    ['as it is', (options) => options],
    ['after a spread', (options) => ({ ...options })],
    ['with its defaults changed', (options) => ({ ...options, defaults: { ...options.defaults, logLevel: 'BASIC' } })],
    ['with a client added', (options) => ({ ...options, clients: { ...options.clients, more: {} } })],
    ['with a service changed', (options) => ({ services: { listed: { ...options.services!.listed, eager: true } } })],
  ])('prints no secret %s', async (_how, change) => {
    const text = printed(change(await load()));
    expect([text.match(/.{0,40}hush\d+/g), text.includes('127.0.0.1')]).toEqual([null, true]);
  });

  test('is still read and sent whole after it was printed', async () => {
    const options = await load();
    printed(options);
    expect(options.properties['shop.plain-name']).toBe('hush2');
    const server = await serve();
    @FeignClient({ name: 'api', headers: { 'x-filled': '${shop.plain-name}' } })
    abstract class Filled extends Api {}
    options.clients.api.url = options.clients.api.url.replace(/[^@]*$/, server.address);
    await testFeign({ ...options, defaults: { ...options.defaults } })
      .client(Filled)
      .get();
    expect(server.last()).toMatchObject({
      url: '/thing?code=hush5&code=hush6',
      headers: {
        'x-shop': 'hush4',
        'x-env': 'hush16',
        'x-filled': 'hush2',
        authorization: `Basic ${btoa('ada:hush7')}`,
      },
    });
  });
});

test('the registries keep their credentials to themselves', () => {
  for (const lines of [
    ['eureka.client.service-url.defaultZone=http://ada:hush@127.0.0.1:1/eureka'],
    ['spring.cloud.consul.discovery.acl-token=hush'],
  ]) {
    const { options } = loadLines(lines);
    expect([options.discovery !== undefined, printed(options).includes('hush')]).toEqual([true, false]);
  }
});

test('a key named toJSON keeps its value, and is masked', () => {
  const { options } = loadLines(['toJSON=hush', `${BLOCK}.default.defaultQueryParameters.toJSON=hush`]);
  expect([options.properties.toJSON, options.defaults.query.toJSON]).toEqual(['hush', 'hush']);
  expect(JSON.stringify(options)).not.toContain('hush');
});

describe('a copy through JSON', () => {
  const copyOf = (options: object) => JSON.parse(JSON.stringify(options));

  @FeignClient({ name: 'api', headers: { 'x-filled': '${shop.key:none}' } })
  abstract class Filled extends Api {}

  test.each([
    [`${BLOCK}.default.defaultRequestHeaders.X-Shop=a,b`, 'defaults.headers.X-Shop'],
    [`${BLOCK}.api.defaultQueryParameters.code=a`, 'clients.api.query.code'],
    [`${BLOCK}.api.url=http://a:b@127.0.0.1:1`, 'clients.api.url'],
    ['api.ribbon.listOfServers=a:b@127.0.0.1:1', 'services.api.servers[0]'],
    ['spring.cloud.loadbalancer.health-check.path.api=/up?code=a', 'services.api.healthCheck.path'],
  ])('of %s is refused', (line, key) => {
    const copy = copyOf(loadLines([line]).options);
    expect(errorOf(() => createFeign(copy))).toMatchObject({ key, message: expect.stringContaining('was masked') });
  });

  test('works until a masked property is needed', async () => {
    const server = await serve();
    const feign = testFeign(copyOf(loadLines([`api.ribbon.listOfServers=${server.address}`, 'shop.key=a']).options));
    await feign.client(Api).get();
    await expect(async () => feign.client(Filled).get()).rejects.toMatchObject({ key: 'properties.shop.key' });
    expect(server.requests.length).toBe(1);
  });

  test('is whole if it is made of a structuredClone, whatever the values look like', async () => {
    const server = await serve();
    const { options } = loadLines([
      `api.ribbon.listOfServers=a:b@${server.address}`,
      `${BLOCK}.api.defaultRequestHeaders.X-Shop=***`,
      'shop.key=k',
    ]);
    await testFeign(copyOf(structuredClone(options)))
      .client(Filled)
      .get();
    expect(server.last().headers).toMatchObject({
      'x-shop': '***',
      'x-filled': 'k',
      authorization: `Basic ${btoa('a:b')}`,
    });
  });
});
