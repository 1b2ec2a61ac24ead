import { FeignClient, Get, remote } from 'feign-ts';
import { afterTest, testFeign } from '../../../test/support';
import { CIPHER } from './judged-files';
import { errorOf, loadYaml } from './support';

@FeignClient({ name: 'stock', url: 'http://127.0.0.1:1', headers: { 'x-key': '${stock.api-key:none}' } })
abstract class StockClient {
  @Get('/')
  get(): Promise<unknown> {
    return remote();
  }
}

test.each([
  [`a: 1\nstock.api-key: '${CIPHER}'`, /application\.yml:2 .*is encrypted/],
  [`stock.apiKey: '${CIPHER}'`, /is encrypted/],
  [`secret: '${CIPHER}'\nstock.api-key: \${secret}`, /application\.yml:1 .*is encrypted/],
  ['stock.api-key: *s3cret', /application\.yml:1 .*cannot be read/],
])('a declaration gets neither the text nor its default for %j', (text, problem) => {
  const { options } = loadYaml(text);
  const error = errorOf(() => testFeign(options).client(StockClient));
  expect(error).toMatchObject({ code: 'FEIGN_CONFIG', message: expect.stringMatching(problem) });
  expect(error.message).not.toMatch(/548e|s3cret/);
});

test('nor does it get a cipher from the environment', () => {
  process.env.STOCK_APIKEY = CIPHER;
  afterTest(() => void delete process.env.STOCK_APIKEY);
  expect(() => testFeign().client(StockClient)).toThrow('is encrypted');
});
