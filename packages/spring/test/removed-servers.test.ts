import { ManualClock, rejection, reply, serve, testFeign, until } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { ConfigServerStandIn } from './config-server';
import { fetchLines } from './support';

test('a server gets no more calls once a refresh has removed its list', async () => {
  const old = await serve(reply(200, {}));
  const keys: Record<string, unknown> = { 'api.ribbon.listOfServers': old.address, other: 1 };
  const config = await serve(new ConfigServerStandIn({ application: keys }).handle);
  const { options } = await fetchLines([`spring.config.import=configserver:${config.url}`], { refresh: 1000 });
  const clock = new ManualClock();
  const feign = testFeign({ ...options, clock });
  await feign.client(Api).get();

  delete keys['api.ribbon.listOfServers'];
  await until(async () => (await clock.advance(100), feign.warnings.some((line) => line.includes('no instances yet'))));
  expect((await rejection(feign.client(Api).get())).message).toContain('nothing says where it is');
  expect(old.requests.length).toBe(1);
});
