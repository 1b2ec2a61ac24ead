import { consul, dnsSrv, eureka, kubernetes, nacos } from 'feign-ts/discovery';
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { hang, rejection, reply, serve, until, type Handler } from '../../../test/support';
import { ROOT } from '../../../test/support/doc-samples';
import { ConsulStandIn, healthEntry } from './stand-ins/consul';
import { nameServer } from './stand-ins/dns';
import { EurekaStandIn, springRecord } from './stand-ins/eureka';
import { KubernetesStandIn, slice } from './stand-ins/kubernetes';
import { NacosStandIn } from './stand-ins/nacos';
import { NameClient, namedServers, PATIENT, runtimeOn } from './support';

type Trouble = 'failure' | 'garbage' | 'silence' | undefined;

async function overHttp(handle: Handler) {
  const server = await serve(handle);
  const troubles = { failure: reply(500), garbage: reply(200, '<html>Sign in</html>'), silence: hang };
  return {
    url: server.url,
    requests: () => server.requests.length,
    lookups: () => server.requests.filter(({ url }) => !/index=|watch=/.test(url)).length,
    sockets: () => server.sockets.size,
    suffer(trouble: Trouble) {
      server.handler = trouble ? troubles[trouble] : handle;
      server.sockets.forEach((socket) => socket.destroy());
    },
  };
}

/** Each gives a registry that lists instances of `api` by their ports. */
const REGISTRIES = {
  async eureka() {
    const registry = new EurekaStandIn();
    const http = await overHttp(registry.handle);
    const list = (ports: number[]) => {
      for (const { instanceId } of registry.records.values()) registry.remove('api', instanceId);
      for (const port of ports) registry.put(springRecord('api', port));
    };
    return { ...http, list, options: { urls: `${http.url}/eureka`, ...PATIENT } };
  },
  async consul() {
    const registry = new ConsulStandIn();
    const http = await overHttp(registry.handle);
    const list = (ports: number[]) => registry.set(ports.map((port) => healthEntry(port, { Service: 'api' })));
    return { ...http, list, options: { url: http.url, ...PATIENT } };
  },
  async kubernetes() {
    const registry = new KubernetesStandIn();
    const http = await overHttp(registry.handle);
    const metadata = { labels: { 'kubernetes.io/service-name': 'api' } };
    let listed: number[] = [];
    const list = (ports: number[]) => {
      for (const port of ports) registry.put(slice(`api-${port}`, ['127.0.0.1'], { ports: [{ port }], metadata }));
      for (const port of listed) if (!ports.includes(port)) registry.remove(`api-${port}`);
      listed = ports;
    };
    return { ...http, list, options: { url: http.url, ...PATIENT } };
  },
  async nacos() {
    const registry = new NacosStandIn();
    const http = await overHttp(registry.handle);
    const list = (ports: number[]) => {
      registry.instances = [];
      for (const port of ports) registry.put('api', port);
    };
    return { ...http, list, options: { urls: http.url, ...PATIENT } };
  },
  async dnsSrv() {
    const dns = await nameServer();
    const requests = () => dns.questions.length;
    return {
      requests,
      lookups: requests,
      sockets: () => 0,
      suffer: (trouble: Trouble) => void (dns.trouble = trouble),
      list: (ports: number[]) =>
        void (dns.zone['api.test'] = { SRV: ports.map((port) => ({ target: '127.0.0.1', port })) }),
      options: { name: '{service}.test', servers: dns.servers, timeout: 1e9 },
    };
  },
};

describe.each(Object.entries({ eureka, consul, kubernetes, nacos, dnsSrv }))('%s', (name, create) => {
  async function start(ports: number[]) {
    const registry = await REGISTRIES[name as keyof typeof REGISTRIES]();
    registry.list(ports);
    return { registry, ...runtimeOn(create(registry.options)) };
  }

  test('is not asked before the first call, and 100 first calls share one look-up', async () => {
    const servers = await namedServers('a', 'b');
    const { registry, feign, clock } = await start(servers.map(({ port }) => port));
    const { call } = feign.client(NameClient);
    await clock.advance(60_000);
    expect(registry.requests()).toBe(0);
    const answers = await Promise.all(Array.from({ length: 100 }, () => call()));
    expect([new Set(answers), registry.lookups()]).toEqual([new Set(['a', 'b']), 1]);
  });

  test('follows a change, and an instance that stays keeps its stats', async () => {
    const [a, b] = await namedServers('a', 'b');
    const { registry, feign, ports, runUntil } = await start([a!.port, 1]);
    await feign.loadBalancer.execute('api', () => {});
    await feign.loadBalancer.execute('api', () => {});
    registry.list([a!.port, b!.port]);
    await runUntil(async () => `${await ports('api')}` === `${[a!.port, b!.port].sort()}`);
    expect(feign.snapshot().services.api!.instances.find(({ port }) => port === a!.port)!.successes).toBe(1);
  });

  test.each(['failure', 'garbage'] as const)(
    'in ten minutes of %s keeps its list, warns once and backs off',
    async (trouble) => {
      const { registry, feign, clock, ports, runUntil } = await start([8081]);
      await ports('api');
      registry.suffer(trouble);
      await runUntil(() => feign.warnings.length > 0);
      const [startedAt, requests] = [clock.now(), registry.requests()];
      await runUntil(() => clock.now() - startedAt > 600_000);
      expect(await ports('api')).toEqual([8081]);
      expect(feign.warnings).toEqual([expect.stringContaining('The last good list stays in use')]);
      // A resolver asks a failing name server up to three times.
      expect(registry.requests() - requests).toBeLessThan((name === 'dnsSrv' ? 3 : 1) * 90);

      registry.list([8082]);
      registry.suffer(undefined);
      await runUntil(async () => `${await ports('api')}` === '8082');
      expect(feign.lines).toEqual(["Discovery of 'api' works again"]);
    },
  );

  test('that was never reached gives a NoInstancesError that says why', async () => {
    const { registry, feign } = await start([8081]);
    registry.suffer('failure');
    expect(await rejection(feign.client(NameClient).call())).toMatchObject({
      code: 'FEIGN_NO_INSTANCES',
      cause: { message: expect.stringMatching(/at http:.*: it answered 500|look-up of api.test failed: .*ESERVFAIL/) },
    });
  });

  test('leaves no socket or timer after close()', async () => {
    const { registry, feign, clock, ports } = await start([8081]);
    await ports('api');
    if (name === 'consul' || name === 'kubernetes') await until(() => registry.requests() === 2);
    await feign.close();
    await until(() => registry.sockets() + clock.timers.size === 0);
  });

  test('keeps no process alive', async () => {
    const { registry } = await start([8081]);
    const script = `
      const discovery = require('./packages/discovery/src').${name}(${JSON.stringify(registry.options)});
      require('./packages/client/src').createFeign({ discovery }).loadBalancer.choose('api').then(({ port }) => console.log('port', port));
    `;
    const options = { cwd: ROOT, timeout: 25_000, env: { ...process.env, FORCE_COLOR: '0' } };
    const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', '-e', script], options);
    expect(stdout).toBe('port 8081\n');
  });

  test('names a misspelt option', () => {
    expect(() => create({ timout: 1 } as never)).toThrow(
      new RegExp(`^${name}.timout is not an option. Did you mean '\\w*imeout'`),
    );
  });

  if (name !== 'consul' && name !== 'kubernetes') return;
  test('pushes a burst of changes to the balancer within a second', async () => {
    const { registry, clock, ports } = await start([8080]);
    await ports('api');
    for (let port = 8081; port < 8090; port++) {
      const changedAt = clock.now();
      registry.list([port]);
      await until(async () => {
        if (clock.now() < changedAt + 900) await clock.advance(100);
        return `${await ports('api')}` === `${port}`;
      });
    }
  });
});
