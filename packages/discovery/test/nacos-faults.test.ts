import { Post } from 'feign-ts';
import { deadAddress, reply } from '../../../test/support';
import { declare } from '../../../test/support/endpoint';
import { nacosEstate } from './nacos-estate';
import { NameClient, namedServers } from './support';

const PostClient = declare(Post('/', { returns: 'text' }));

async function start(version: Parameters<typeof nacosEstate>[0], names: string, size = 1) {
  const estate = await nacosEstate(version, size);
  const providers = await namedServers(...names);
  const list = (port: number) => estate.nodes.forEach(({ registry }) => registry.put('api', port));
  providers.forEach(({ port }) => list(port));
  const feign = estate.runtime();
  const clients = [feign.client(NameClient), feign.client(PostClient)];
  /** Who answers two GETs and two POSTs every `step` ms. A lost call is a `!`. */
  async function traffic(time: number, step = 2500) {
    const answers = new Set<unknown>();
    for (let passed = 0; passed < time; passed += step) {
      for (const { call } of clients.flatMap((client) => [client, client])) {
        let answer: unknown;
        void call().then(
          (name: unknown) => (answer = name),
          () => (answer = '!'),
        );
        // A retry waits on the clock.
        while (!answer) await new Promise((resolve) => setTimeout(resolve, 1)).then(() => runRetries());
        answers.add(answer);
      }
      await estate.runFor(step);
    }
    return [...answers].sort().join('');
  }
  function runRetries() {
    const isWaiting = [...estate.clock.timers].some(
      ({ due, background }) => !background && due - estate.clock.now() < 1000,
    );
    return estate.runFor(isWaiting ? 50 : 0);
  }
  expect(await traffic(1, 1)).toBe(names);
  const questions = () => estate.server.requests.filter(({ url }) => url.includes('/instance?')).length;
  return { ...estate, providers, feign, list, traffic, questions };
}

describe.each(['2', '3', '3.2'] as const)('Nacos %s', (version) => {
  test('restarts empty: no call is lost, and what does not come back goes after 90 s', async () => {
    const { registry, kill, revive, providers, list, traffic, feign } = await start(version, 'ab');
    kill();
    expect(await traffic(15_000)).toBe('ab');
    registry.instances = [];
    revive();
    expect(await traffic(30_000, 5000)).toBe('ab');
    list(providers[0]!.port);
    expect(await traffic(75_000, 15_000)).toBe('ab');
    expect(await traffic(1)).toBe('a');
    expect(feign.warnings.filter((line) => line.includes('may have restarted'))).toHaveLength(1);
  });

  test.each(['kill', 'freeze'] as const)('%s a server, and the next is empty: no call is lost', async (fault) => {
    const { nodes, traffic } = await start(version, 'ab', 2);
    nodes[0]![fault]();
    nodes[1]!.registry.instances = [];
    expect(await traffic(40_000, 5000)).toBe('ab');
    expect(nodes[1]!.server.requests.length).toBeGreaterThan(1);
  });

  test.each([{ enabled: false }, { weight: 0 }])('the last instance gets no call after %j', async (override) => {
    const { registry, providers, traffic, runFor } = await start(version, 'a');
    registry.override(providers[0]!.port, override);
    await runFor(10_000);
    expect(await traffic(5000)).toBe('!');
  });

  test('providers are killed and restart one by one: no call is lost', async () => {
    const { registry, providers, list, traffic } = await start(version, 'ab');
    for (const [index, next] of (await namedServers('c', 'd')).entries()) {
      await providers[index]!.stop();
      await new Promise((resolve) => setImmediate(resolve));
      expect(await traffic(15_000, 5000)).not.toContain('!');
      registry.instances.shift();
      list(next.port);
      expect(await traffic(15_000, 5000)).not.toContain('!');
    }
    expect(await traffic(1)).toBe('cd');
  });

  test('all providers are replaced at once: calls succeed within 6 s after one is listed', async () => {
    const { registry, providers, list, traffic } = await start(version, 'ab');
    for (const provider of providers) await provider.stop();
    expect(await traffic(21_000, 3000)).toBe('!');
    registry.instances = [];
    list((await namedServers('c'))[0]!.port);
    await traffic(5000, 1000);
    expect(await traffic(1)).toBe('c');
  });

  test('a provider that drains gets no call after the next refresh', async () => {
    const { runtime, traffic, runFor } = await start(version, 'a');
    const [{ port }] = await namedServers('b');
    const provider = runtime({ register: { service: 'api', port, ipAddress: '127.0.0.1' } });
    await provider.ready();
    await runFor(10_000);
    expect(await traffic(1, 1)).toBe('ab');
    await provider.drain(0);
    expect(await traffic(10_000)).not.toContain('!');
    expect(await traffic(1)).toBe('a');
  });

  test('a caller whose instances all refuse for a minute asks at most 20 times', async () => {
    const { registry, server, runtime, runFor, timeOf, clock } = await nacosEstate(version);
    registry.put('api', Number((await deadAddress()).split(':')[1]));
    const { call } = runtime().client(NameClient);
    for (; clock.now() < 60_000; await runFor(500)) await timeOf(call().catch(() => {}));
    expect(server.requests.length).toBeGreaterThan(8);
    expect(server.requests.length).toBeLessThanOrEqual(20);
  });
});

describe('a restart between two refreshes', () => {
  test('costs no call on Nacos 2, and one question for each refresh', async () => {
    const { registry, traffic, questions } = await start('2', 'ab');
    registry.instances = [];
    expect([await traffic(30_000, 5000), questions()]).toEqual(['ab', 3]);
  });

  test('is believed on Nacos 3, which is then asked early', async () => {
    const { registry, providers, list, traffic, runFor } = await start('3', 'a');
    registry.instances = [];
    await runFor(10_000);
    expect(await traffic(1, 1)).toBe('!');
    list(providers[0]!.port);
    await runFor(2000);
    expect(await traffic(1)).toBe('a');
  });

  test('keeps no instance that comes back disabled', async () => {
    const { registry, providers, traffic, runFor } = await start('2', 'ab');
    registry.instances = [];
    await runFor(10_000);
    registry.put('api', providers[1]!.port, { enabled: false });
    await runFor(10_000);
    expect(await traffic(1)).toBe('a');
  });

  test.each(['fails', 'hangs', 'finds it registered again'])('costs no call if the question %s', async (kind) => {
    const { registry, server, providers, hang, list, traffic, feign, questions } = await start('2', 'a');
    registry.instances = [];
    server.handler = (request, response) => {
      if (!request.url.includes('/instance?')) return registry.handle(request, response);
      if (kind !== 'finds it registered again') return kind === 'hangs' ? hang() : reply(500)(request, response);
      list(providers[0]!.port);
      registry.handle(request, response);
    };
    expect([await traffic(15_000), questions()]).toEqual(['a', 1]);
    expect(feign.warnings.filter((line) => !line.includes('may have restarted'))).toEqual([]);
  });

  test('asks after at most 16 instances, and after none where only a few have left', async () => {
    const { registry, server, runtime, runFor } = await nacosEstate('2');
    for (let port = 1; port <= 40; port++) registry.put('api', port);
    await runtime().loadBalancer.instances('api');
    registry.instances.length = 38;
    await runFor(10_000);
    expect(server.requests).toHaveLength(2);
    registry.instances.length = 1;
    await runFor(10_000);
    expect(server.requests).toHaveLength(3 + 16);
  });
});
