// What real Spring sends for these keys. test/interop/spring-keys-*.interop.ts asks it.
import { reply, serve, testFeign } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { errorOf, loadLines } from './support';

const BLOCK = 'spring.cloud.openfeign.client.config.api';

async function targetUnder(path: string, ...lines: string[]) {
  const server = await serve(reply(200, {}));
  const { options, warnings } = loadLines([`${BLOCK}.url=${server.url}${path}`, ...lines]);
  await testFeign(options).client(Api).get();
  expect(warnings).toEqual([]);
  return server.last().url;
}

test.each([
  ['.sig=ab%2Bc%3D', 'sig=ab%2Bc%3D'],
  ['.mixed=a b%2Bc%', 'mixed=a%20b%2Bc%25'],
  ['.name=%C3%A9', 'name=%C3%A9'],
  ['.latin=%E9', 'latin=%25E9'],
  ['[filter[status]]=open', 'filter%5Bstatus%5D=open'],
  ['[ids[]]=1', 'ids%5B%5D=1'],
  ['[lines[0].sku][0]=1', 'lines%5B0%5D.sku=1'],
  ['[a%5Bb%5D]=1', 'a%5Bb%5D=1'],
])('the default query parameter %s is sent as %s', async (line, query) => {
  expect(await targetUnder('', `${BLOCK}.default-query-parameters${line}`)).toBe(`/thing?${query}`);
});

test("a url's query follows the method's path, and is masked", async () => {
  expect(await targetUnder('/v1?key=a%2Bb&id=1&id=2')).toBe('/v1/thing?key=a%2Bb&id=1&id=2');
  expect(JSON.stringify(loadLines([`${BLOCK}.url=http://a.test?key=hunter2`]).options)).not.toContain('hunter2');
  expect(errorOf(() => loadLines([`${BLOCK}.url=http://a.test?key=1#part`])).code).toBe('FEIGN_CONFIG');
});

test("request compression has Spring's defaults, and starts above the size", () => {
  expect(loadLines(['feign.compression.request.enabled=true']).defaults.compression.request).toEqual({
    minSize: 2049,
    mimeTypes: ['text/xml', 'application/xml', 'application/json'],
  });
});

test.each([
  [['uri=http://a.test:1', 'secure=true'], 'https://a.test:1'],
  [['uri=HTTP://a.test/v1', 'secure=true'], 'https://a.test'],
  [['host=a.test', 'secure=true'], 'https://a.test'],
  [['uri=https://a.test:1', 'secure=false'], 'https://a.test:1'],
])('an instance with %j is at %s', (lines, url) => {
  const { services } = loadLines(lines.map((line) => `spring.cloud.discovery.client.simple.instances.a[0].${line}`));
  expect(services.a.servers).toEqual([url]);
});

test('a service cannot switch on the retries that are off for all', () => {
  const { services, warnings } = loadLines(
    ['retry.enabled=false', 'clients.a.retry.enabled=true'].map((line) => `spring.cloud.loadbalancer.${line}`),
  );
  expect([services.a.retry, warnings]).toEqual([false, [expect.stringContaining('overrides it')]]);
});
