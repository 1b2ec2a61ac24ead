import { Get, Post } from 'feign-ts';
import { setImmediate } from 'node:timers/promises';
import { deadAddress, ManualClock, rejection, reply, seededRandom, serve, testFeign } from '../../../../test/support';
import { declare } from '../../../../test/support/endpoint';

function polling(list: string[], mapping: any = Get('/', { returns: 'text' })) {
  const clock = new ManualClock();
  const asked: number[] = [];
  const discovery = { instances: () => (asked.push(clock.now()), list) };
  const feign = testFeign({ discovery, clock, random: seededRandom(), defaults: { retry: { backoff: false } } });
  const client: any = feign.client(declare(mapping));
  const gaps = () => asked.slice(1).map((time, index) => time - asked[index]);
  return { feign, clock, asked, gaps, call: () => client.call() as Promise<string> };
}

describe.each([
  ['is empty', async () => []],
  ['has only instances that refuse connections', async () => [await deadAddress(), await deadAddress()]],
])('while the list %s', (_state, make) => {
  test('the registry is asked early, after pauses that grow from 1 s to 5 s and vary', async () => {
    const { clock, asked, gaps, call } = polling(await make());
    await rejection(call());
    await clock.advance(60_000);
    expect([Math.min(...gaps()) >= 1000, Math.max(...gaps()) <= 5000, gaps()[0] <= 1250]).toEqual([true, true, true]);
    expect([asked.length <= 20, new Set(gaps()).size > 10]).toEqual([true, true]);
  });

  test('and no longer once it lists one that is new', async () => {
    const list: string[] = await make();
    const { clock, gaps, call } = polling(list);
    await rejection(call());
    await clock.advance(20_000);
    list.push((await serve(reply(200, 'new'))).address);
    await clock.advance(5000);
    expect(await call()).toBe('new');
    await clock.advance(30_000);
    expect(gaps().at(-1)).toBe(30_000);
  });
});

test('one instance that refuses is no reason to ask', async () => {
  const { clock, asked, call } = polling([await deadAddress(), (await serve(reply(200))).address]);
  await Promise.all([call(), call(), call()]);
  await clock.advance(29_000);
  expect(asked).toEqual([0]);
});

test('a POST that finds all instances replaced waits for the new list', async () => {
  const list = [await deadAddress(), await deadAddress()];
  const { feign, clock, call } = polling(list, Post('/', { returns: 'text' }));
  await feign.loadBalancer.instances('api');
  await clock.advance(10_000);
  list.splice(0, 2, (await serve(reply(200, 'new'))).address);
  expect(await Promise.all([call(), call(), call()])).toEqual(['new', 'new', 'new']);
});

test('so does a GET whose retry is the first to be refused', async () => {
  const [old, fresh] = [await serve(() => void old.stop()), await serve(reply(200, 'new'))];
  const [clock, lists] = [new ManualClock(), [[old.address], [fresh.address]]];
  const discovery = { instances: () => setImmediate(lists.shift()!) };
  const feign = testFeign({ discovery, clock, defaults: { retry: { backoff: false } } });
  await feign.loadBalancer.instances('api');
  await clock.advance(10_000);
  expect(await feign.restTemplate.getForObject('http://api/', 'text')).toBe('new');
});

test('new instances do not wait behind the circuit that the old ones have opened', async () => {
  const list = [await deadAddress()];
  const { feign, clock, call } = polling(list);
  feign.configure({ defaults: { circuitBreaker: { volumeThreshold: 1, resetTimeout: 60_000 } } });
  await rejection(call());
  await clock.advance(5000);
  expect((await rejection(call())).code).toBe('FEIGN_CIRCUIT_OPEN');
  list[0] = (await serve(reply(200, 'new'))).address;
  await clock.advance(5000);
  expect([await call(), feign.snapshot().methods[0].circuit]).toEqual(['new', 'closed']);
});
