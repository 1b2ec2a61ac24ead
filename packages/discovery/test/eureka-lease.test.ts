import { createFeign } from 'feign-ts';
import { eureka, type EurekaRegistration } from 'feign-ts/discovery';
import cluster from 'node:cluster';
import { EventEmitter } from 'node:events';
import { afterTest, hang, rejection, reply, serve, testFeign, until } from '../../../test/support';
import { runScript } from '../../../test/support/other-process';
import { writeFiles } from '../../spring/test/support';
import { start } from './eureka-support';
import { EurekaStandIn, springRecord } from './stand-ins/eureka';
import { PATIENT, runtimeOn } from './support';

const OWN = { app: 'billing', port: 3000, instanceId: 'billing:3000', hostName: '127.0.0.1' };
const KEY = 'BILLING/billing:3000';

async function registering(more: Partial<EurekaRegistration> = {}, left?: object) {
  const started = await start(left ? [springRecord('billing', 3000, left as never)] : [], {
    register: { ...OWN, ...more },
  });
  return { ...started, status: () => started.registry.records.get(KEY)?.status };
}

describe('after a restart under the same id', () => {
  test.each([
    ['OUT_OF_SERVICE', 'UP', {}],
    ['UP', 'OUT_OF_SERVICE', {}],
    ['DOWN', 'UP', { lastDirtyTimestamp: `${Date.now() + 3_600_000}` }],
  ] as const)('a record that was left %s becomes %s: %j', async (before, wanted, more) => {
    const { feign, status, tick } = await registering({ status: wanted }, { status: before, ...more });
    await feign.ready();
    expect([status(), await tick()]).toEqual([
      wanted,
      [expect.stringMatching(/^PUT/), ...(wanted === 'UP' ? [] : [`GET apps/${KEY}`])],
    ]);
  });

  test('a status that does not take is an error', async () => {
    const { feign, server, registry } = await registering();
    server.handler = (request, response) =>
      request.method === 'GET'
        ? reply(200, { instance: { status: 'DOWN' } })(request, response)
        : registry.handle(request, response);
    expect((await rejection(feign.ready())).message).toContain('it keeps the status DOWN');
  });

  test('a peer that has not heard of the write yet is no error', async () => {
    const { feign, server, registry, seen } = await registering();
    const instance = { status: 'DOWN', lastDirtyTimestamp: '1' };
    server.handler = (request, response) =>
      request.method === 'GET' ? reply(200, { instance })(request, response) : registry.handle(request, response);
    await feign.ready();
    expect(seen()).toEqual(['POST apps/BILLING', `GET apps/${KEY}`]);
  });
});

describe("an operator's override", () => {
  test('outlasts setStatus, a stop and a new start, and they say so', async () => {
    const { feign, discovery, registry, status } = await registering();
    await feign.ready();
    registry.override(KEY, 'OUT_OF_SERVICE');
    expect((await rejection(discovery.setStatus('UP'))).message).toContain(
      'an operator has set its status to OUT_OF_SERVICE',
    );
    await feign.close();
    expect(status()).toBe('DOWN');
    const next = runtimeOn(discovery).feign;
    await next.ready();
    expect([status(), next.warnings]).toEqual(['OUT_OF_SERVICE', [expect.stringContaining('an operator')]]);
  });

  test('that is lifted does not leave a process up that has said that it is down', async () => {
    const { feign, registry, status, tick } = await registering({ status: 'DOWN' });
    await feign.ready();
    registry.put({ ...registry.records.get(KEY), status: 'UP' });
    await tick();
    expect(status()).toBe('DOWN');
  });
});

describe('isHealthy', () => {
  test('is asked before the first record and each heartbeat', async () => {
    let answer: () => boolean | Promise<boolean> = () => false;
    const { feign, discovery, status, tick } = await registering({ isHealthy: () => answer() });
    await feign.ready();
    expect((await rejection(discovery.setStatus('UP'))).message).toContain('not healthy');
    const statuses = [status()];
    for (answer of [
      async () => true,
      () => Promise.reject(new Error('no database')),
      () => true,
      () => 'DOWN' as never,
    ]) {
      await tick();
      statuses.push(status());
    }
    expect(statuses).toEqual(['DOWN', 'UP', 'DOWN', 'UP', 'DOWN']);
    expect(feign.warnings).toEqual(
      ['not healthy', 'no database', 'not true or false'].map((text) => expect.stringContaining(text)),
    );
  });

  test('that hangs counts as false, and the heartbeats go on', async () => {
    let answer = Promise.resolve(true);
    const { feign, status, runUntil, server } = await registering({ isHealthy: () => answer });
    await feign.ready();
    answer = new Promise(() => {});
    await runUntil(() => status() === 'DOWN' && server.requests.some(({ url }) => url.includes('status=DOWN')));
    expect(feign.warnings).toEqual([expect.stringContaining('no answer within 5000 ms')]);
  });
});

describe('drain', () => {
  test.each([
    [undefined, 95_000],
    [700, 700],
  ])('with %s says DOWN, lets calls go on, and waits %i ms', async (time, wait) => {
    const { feign, discovery, clock, status, ports } = await registering({ heartbeatInterval: 1e6 });
    await feign.ready();
    let isDrained = false;
    void feign.drain(time).then(() => (isDrained = true));
    await until(() => [...clock.timers].some(({ due, background }) => due === wait && !background));
    expect([status(), await ports('billing')]).toEqual(['DOWN', []]);
    expect((await rejection(discovery.setStatus('UP'))).message).toContain('drained');
    await clock.advance(wait - 1);
    expect(isDrained).toBe(false);
    await clock.advance(1);
    expect([isDrained, status()]).toEqual([true, 'DOWN']);
  });

  test('ends with close()', async () => {
    const { feign, status } = await registering();
    await feign.ready();
    const draining = feign.drain();
    await until(() => status() === 'DOWN');
    await Promise.all([feign.close(), draining]);
    expect(status()).toBeUndefined();
  });

  test('resolves at once with no registration, and none begins after it', async () => {
    await testFeign().drain();
    const { feign, seen } = await registering();
    await feign.drain();
    await feign.ready();
    expect(seen()).toEqual([]);
  });

  test('rejects while Eureka is down, and the next heartbeat says it', async () => {
    const { feign, server, registry, status, runUntil } = await registering();
    await feign.ready();
    server.handler = reply(503);
    expect((await rejection(feign.drain())).code).toBe('FEIGN_TRANSPORT');
    server.handler = registry.handle;
    await runUntil(() => status() === 'DOWN');
  });

  test.each([-1, NaN, '5s'])('refuses the time %s', async (time) => {
    expect((await rejection(createFeign().drain(time as number))).code).toBe('FEIGN_CONFIG');
  });
});

test('close() reaches a peer while the first one hangs', async () => {
  const registry = new EurekaStandIn();
  const peers = [await serve(registry.handle), await serve(registry.handle)];
  const { feign, clock } = runtimeOn(
    eureka({ urls: peers.map(({ url }) => `${url}/eureka`), register: OWN, ...PATIENT }),
  );
  await feign.ready();
  peers[0].handler = hang;
  const closing = feign.close();
  await until(() => registry.records.size === 0);
  await until(() => peers[1].sockets.size === 0);
  await clock.advance(3000);
  await closing;
  expect(feign.warnings).toEqual([]);
});

test('a worker of node:cluster that closes or is disconnected leaves the others up', async () => {
  const registry = new EurekaStandIn();
  const options = JSON.stringify({ urls: `${(await serve(registry.handle)).url}/eureka`, register: OWN });
  const folder = writeFiles({
    'worker.js': `
      const { createFeign } = require(process.cwd() + '/packages/client/src');
      const { eureka } = require(process.cwd() + '/packages/discovery/src');
      const feign = createFeign({ discovery: eureka(${options}) });
      const { ENDS } = process.env;
      feign.ready().then(() => ENDS === 'close' && feign.close()).then(() => ENDS === 'disconnect' ? process.send('') : process.exit());`,
  });
  await runScript(`
    const cluster = require('node:cluster');
    cluster.setupPrimary({ exec: ${JSON.stringify(`${folder}worker.js`)}, execArgv: ['--import', 'tsx'] });
    cluster.on('message', (worker) => worker.disconnect());
    cluster.fork().on('exit', () => ['close', 'disconnect'].forEach((ENDS) => cluster.fork({ ENDS })));`);
  expect(Array.from(registry.records, ([key, { status }]) => [key, status])).toEqual([
    [`${KEY}:1`, 'UP'],
    [`${KEY}:3`, 'DOWN'],
  ]);
});

test('a worker that drains ends each connection with its reply, since its port stays listed', async () => {
  Object.assign(cluster, { worker: Object.assign(new EventEmitter(), { id: 1 }) });
  afterTest(() => Object.assign(cluster, { worker: undefined }));
  const [{ feign }, own] = [await registering(), await serve(reply(200))];
  const connection = async () => (await fetch(own.url)).headers.get('connection');
  await feign.ready();
  const before = await connection();
  await feign.drain(0);
  const during = await connection();
  await feign.close();
  expect([before, during, await connection()]).toEqual(['keep-alive', 'close', 'keep-alive']);
});

test("a canary is not found under its application's name", async () => {
  const { feign, ports } = await registering({ vipAddress: 'billing-canary' });
  await feign.ready();
  expect([await ports('billing'), await ports('billing-canary')]).toEqual([[], [3000]]);
});

test.each([{ instanceId: 'a/b' }, { instanceId: 'a\\b' }, { app: 'a/b' }, { instanceId: 'a'.repeat(501) }])(
  'what Eureka would refuse is refused before it is sent: %#',
  (fields) => {
    expect(() => eureka({ register: { ...OWN, ...fields } })).toThrow(
      `eureka.register.${Object.keys(fields)[0]} must be`,
    );
  },
);
