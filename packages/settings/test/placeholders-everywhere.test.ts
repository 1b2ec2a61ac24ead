import { FeignClient, Get, withOptions, type ServiceSettings } from 'feign-ts';
import { loadSpringConfig } from 'feign-ts/spring';
import { rejection, reply, serve, testFeign } from '../../../test/support';
import { callOn, declare } from '../../../test/support/endpoint';
import { folderWith } from '../../../test/support/generated';

const make = (settings: ServiceSettings, properties: Record<string, unknown> = {}) =>
  callOn({ servers: ['a.test'], ...settings }, Get(), [], { properties });

function explained(settings: ServiceSettings, properties: Record<string, unknown>, key: string) {
  const { feign } = make(settings, properties);
  return feign.explain(declare(Get())).call!.settings[key]?.value;
}

test.each<[ServiceSettings, unknown, string, unknown]>([
  [{ readTimeout: '${x}' }, ' 250\n', 'readTimeout', 250],
  [{ readTimeout: '${x}' }, 'FALSE', 'readTimeout', false],
  [{ readTimeout: '${x}000' }, 2, 'readTimeout', 2000],
  [{ readTimeout: '${y:300}' }, 1, 'readTimeout', 300],
  [{ readTimeout: '${y:}' }, 1, 'readTimeout', 10_000],
  [{ retry: '${x}' }, 'false', 'retry', false],
  [{ cache: '${x}' }, true, 'cache', true],
  [{ retry: { backoff: { jitter: '${x}' } } }, '0.25', 'retry.backoff.jitter', 0.25],
  [{ logLevel: '${x}' }, 'BASIC ', 'logLevel', 'BASIC'],
  [{ headers: { 'x-shop': '${x}' } }, 'secret', 'headers.x-shop', '${x}'],
  [{ tls: { servername: '${x}' } }, 'secret', 'tls.servername', '${x}'],
])('%j with %j gives %s: %j', (settings, x, key, expected) => {
  expect(explained(settings, { x }, key)).toEqual(expected);
});

test('filled values take effect, in lists and objects too, and text stays text', async () => {
  const servers = [await serve(reply(500)), await serve(reply(418, 'tea'))];
  const properties = { all: servers.map(({ address }) => address).join(', '), busy: 500, tea: '418', digits: '007' };
  const settings: ServiceSettings = {
    servers: '${all}',
    rule: 'roundRobin',
    retry: { statuses: ['${busy}'] },
    acceptStatus: ['${tea}'],
    maxConcurrent: { limit: '${busy}' },
    query: { id: '${digits}', both: ['${tea}', '\\${kept}'] },
  };
  const { call } = make(settings, properties);
  expect(String(await call())).toBe('tea');
  expect(servers[1]!.last().url).toBe('/?id=007&both=418&both=%24%7Bkept%7D');
});

test.each<[ServiceSettings, unknown]>([
  [{ readTimeout: '${THE_VARIABLE}' }, '5s'],
  [{ readTimeout: '${THE_VARIABLE:1}' }, '-1'],
  [{ maxConcurrent: '${THE_VARIABLE:5}' }, ''],
  [{ retry: '${THE_VARIABLE}' }, 'no'],
  [{ hedge: '${THE_VARIABLE}' }, 'true'],
  [{ retry: { nextInstance: '${THE_VARIABLE}' } }, '1.5'],
  [{ tls: { rejectUnauthorized: '${THE_VARIABLE}' } }, '0'],
  [{ logLevel: '${THE_VARIABLE}' }, 'basic'],
  [{ timeZone: '${THE_VARIABLE}' }, 'Mars'],
  [{ servers: '${THE_VARIABLE}' }, 'a:1,ftp://b'],
  [{ servers: ['${THE_VARIABLE}'] }, 'a:port'],
  [{ url: '${THE_VARIABLE}' }, 'a b'],
  [{ headers: { 'x-key': '${THE_VARIABLE}' } }, 'hunter\n2'],
])('%j with %j is an error that names the variable', (settings, THE_VARIABLE) => {
  const message = expect.stringMatching(/services\.api\.(?!.*hunter).*\$\{THE_VARIABLE}/);
  expect(() => make(settings, { THE_VARIABLE })).toThrow(expect.objectContaining({ name: 'ConfigError', message }));
});

test('a level that is overridden may lack its variable', () => {
  class Api extends declare(Get()) {}
  FeignClient({ name: 'api', readTimeout: '${missing}', retry: { nextInstance: '${missing}' } })(Api);
  const services = { api: { url: 'a.test', readTimeout: 5, retry: false } };
  expect(testFeign({ services }).explain(Api).call!.settings.readTimeout!.value).toBe(5);
  expect(() => testFeign().client(Api)).toThrow('needs ${missing}');
});

test("a view's text, a variable's and a loaded file's are never filled", async () => {
  const server = await serve(reply(200));
  const yml = `spring.cloud.openfeign.client.config.api.default-query-parameters.file: '\\\${secret}'`;
  const options = await loadSpringConfig(`${folderWith({ 'application.yml': yml })}/application.yml`, { env: {} });
  process.env.FEIGN_TEST_TEXT = '${secret}';
  try {
    const defaults = { url: server.url, query: { variable: '${FEIGN_TEST_TEXT}' } };
    const api = testFeign({ ...options, defaults, properties: { secret: 'leaked' } }).client(declare(Get()));
    await withOptions(api, { query: { view: '${secret}' }, headers: { 'x-view': '${secret}' } }).call();
    expect(() => withOptions(api, { readTimeout: '${secret}' })).toThrow('must be a time');
  } finally {
    delete process.env.FEIGN_TEST_TEXT;
  }
  const { url, headers } = server.last();
  expect([...new URLSearchParams(url.slice(1)).values(), headers['x-view']]).toEqual(Array(4).fill('${secret}'));
});

test('a misspelt service gets a suggestion, with or without a discovery', async () => {
  const Api = declare(Get());
  const services = { apii: { servers: 'a.test' } };
  expect((await rejection(testFeign({ services }).client(Api).call())).message).toContain("Did you mean 'apii'?");
  const feign = testFeign({ services, discovery: { instances: async () => [] } });
  await rejection(feign.client(Api).call());
  expect(feign.warnings).toContain("services.apii fits no client that is declared so far. Did you mean 'api'?");
  feign.configure({ services: { aapi: { servers: 'b.test' } } });
  expect(feign.warnings.at(-1)).toContain(
    "services.aapi names a service that is not in use so far. Did you mean 'api'?",
  );
});

test('a comma in a server that is written out is no separator', async () => {
  const [one, other] = [await serve(reply(200)), await serve(reply(200))];
  const servers = [`http://ada:a,b@${one.address}/x,y`, '${twice}'];
  const { call } = make({ servers, rule: 'roundRobin' }, { twice: `${other.url}/a,${other.url}/b` });
  await Promise.all([call(), call(), call()]);
  expect([one.last().url, one.last().headers.authorization]).toEqual(['/x,y/', `Basic ${btoa('ada:a,b')}`]);
  expect(other.requests.map(({ url }) => url).sort()).toEqual(['/a/', '/b/']);
});

test.each(['logIncidents', 'discovery', 'defaults', 'services'])(
  'the option %s, which is never filled, takes no placeholder',
  (key) => {
    expect(() => testFeign({ [key]: '${x}' })).toThrow(`${key} must be`);
  },
);
