import { FeignClient, Get, remote, type FeignOptions } from 'feign-ts';
import { testFeign } from '../../../../test/support';

@FeignClient('${orders.name:orders}')
abstract class OrderClient {
  @Get() get(): Promise<unknown> {
    return remote();
  }
}
@FeignClient({ name: 'billing', contextId: 'invoices' })
export abstract class NeverMade extends OrderClient {}
abstract class Inheriting extends OrderClient {}

async function warningsFor(key: string, options: FeignOptions = {}) {
  const transport = async () => ({ status: 200, headers: {}, body: new Uint8Array() });
  const feign = testFeign({
    defaults: { servers: ['a.test:80'], transport },
    clients: { [key]: { readTimeout: 1000 } },
    ...options,
  });
  for (const client of [feign.client(OrderClient), feign.client(Inheriting)]) await client.get();
  await feign.ready();
  return feign.warnings;
}

test.each(['OrderClient', 'ORDERS', 'NeverMade', 'invoices', 'Inheriting', 'OAuth2'])(
  'the key %s fits a client',
  async (key) => {
    expect(await warningsFor(key)).toEqual([]);
  },
);

test.each([
  ['OrderClinet', "Did you mean 'OrderClient'?"],
  ['orderClient', "Did you mean 'OrderClient'?"],
  ['billing', "If a minifier renames the class, give it @FeignClient({ contextId: 'billing' })"],
])('the key %s gets one warning', async (key, advice) => {
  expect(await warningsFor(key)).toEqual([
    `clients.${key} fits no client that is declared so far, and has no effect. ${advice}`,
  ]);
});

test('a key from a file gets one only if it is a near miss', async () => {
  const from = (key: string) =>
    warningsFor(key, { sources: { [`clients.${key}.readTimeout`]: { file: 'application.yml' } } });
  expect([(await from('java-only')).length, (await from('order')).length]).toEqual([0, 1]);
});
