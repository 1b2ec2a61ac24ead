import { withOptions } from 'feign-ts';
import { json, reply, serve, testFeign } from '../../../test/support';
import { ConsulStandIn } from '../../discovery/test/stand-ins/consul';
import { NacosStandIn } from '../../discovery/test/stand-ins/nacos';
import { NameClient, namedServers } from '../../discovery/test/support';
import { loadLines } from './support';

const under = (prefix: string, ...keys: string[]) => keys.map((key) => `${prefix}.${key}`);
const LB = 'spring.cloud.loadbalancer';

function clientOf(lines: string[]) {
  const { options, warnings } = loadLines(lines);
  expect(warnings).toEqual([]);
  const feign = testFeign(options);
  return { feign, api: feign.client(NameClient) };
}

async function answersOf(api: any, headers = {}) {
  const names = new Set<string>();
  for (let count = 0; count < 12; count++) names.add(await withOptions(api, { headers }).call());
  return [...names].sort().join('');
}

describe('Nacos', () => {
  test('finds services and registers by its keys', async () => {
    const [nacos, [near, far]] = [new NacosStandIn('3'), await namedServers('near', 'far')];
    nacos.login = 'u:p';
    const place = { namespace: 'dev', group: 'G' };
    nacos.put('api', near.port, { ...place, clusterName: 'HZ' });
    nacos.put('api', far.port, { ...place, clusterName: 'SH' });
    const { options, warnings } = loadLines(
      [
        'spring.application.name=shop',
        `${LB}.nacos.enabled=true`,
        ...under(
          'spring.cloud.nacos',
          `server-addr=${(await serve(nacos.handle)).address}`,
          'username=u',
          'password=p',
        ),
        ...under(
          'spring.cloud.nacos.discovery',
          'namespace=dev',
          'group=G',
          'cluster-name=HZ',
          'weight=2',
          'ip=127.0.0.9',
          'metadata.v=1',
        ),
      ],
      { register: { port: 3000 } },
    );
    const feign = testFeign(options);
    await feign.ready();
    expect([await answersOf(feign.client(NameClient)), options.defaults.rule, warnings]).toEqual([
      'near',
      'weighted',
      [],
    ]);
    expect(nacos.instances[2]).toMatchObject({
      serviceName: 'G@@shop',
      ip: '127.0.0.9',
      port: 3000,
      weight: 2,
      clusterName: 'HZ',
      metadata: { v: '1' },
    });
    await feign.close();
  });

  test.each([
    [['spring.cloud.nacos.discovery.server-addr=a', 'eureka.client.enabled=true'], 'Eureka is in use too', true],
    [['spring.cloud.nacos.discovery.weight=2'], "only with the option 'register'", true],
    [['spring.cloud.nacos.discovery.namespase=a'], "Did you mean 'namespace'", true],
    [['spring.cloud.sentinel.eager=true', 'spring.cloud.sentinel.transport.port=1'], 'no Sentinel', false],
  ])('%j loads with one warning', (lines, advice, hasDiscovery) => {
    const { warnings, discovery } = loadLines(lines);
    expect([warnings, discovery !== undefined]).toEqual([[expect.stringContaining(advice)], hasDiscovery]);
  });

  test('nothing is registered where auto-registration is off', async () => {
    const server = await serve();
    for (const key of [
      `spring.cloud.nacos.server-addr=${server.address}`,
      `eureka.client.service-url.defaultZone=${server.url}`,
    ]) {
      const { options, warnings } = loadLines(
        [key, 'spring.application.name=a', 'spring.cloud.service-registry.auto-registration.enabled=false'],
        { register: true },
      );
      await testFeign(options).ready();
      expect([server.connections, warnings]).toEqual([0, [expect.stringContaining('is not registered')]]);
    }
  });
});

test("Consul's path, consistency and each service's tags reach the wire", async () => {
  const consul = new ConsulStandIn();
  const server = await serve((request, response) =>
    consul.handle({ ...request, url: request.url.replace('/consul', '') }, response),
  );
  const keys = [
    'default-query-tag=all',
    'server-list-query-tags[a-b]=x,y',
    'server-list-query-tags.none=',
    'consistency-mode=consistent',
  ];
  const { feign } = clientOf([
    ...under('spring.cloud.consul', 'host=127.0.0.1', `port=${server.port}`, 'path=/consul'),
    ...under('spring.cloud.consul.discovery', ...keys),
  ]);
  for (const name of ['a-b', 'none', 'other']) await feign.loadBalancer.instances(name);
  expect(server.requests.map(({ url }) => url).filter((url) => !url.includes('index='))).toEqual(
    [
      'a-b?passing=true&consistent=&tag=x&tag=y',
      'none?passing=true&consistent=',
      'other?passing=true&consistent=&tag=all',
    ].map((end) => `/consul/v1/health/service/${end}`),
  );
});

test('a group of spring.http.serviceclient is a client', async () => {
  const server = await serve();
  const { feign, api } = clientOf([
    'spring.http.clients.connect-timeout=3s',
    'spring.http.serviceclient.other.base-url=lb://other',
    ...under(
      'spring.http.serviceclient.api',
      `base-url=${server.url}/v1`,
      'read-timeout=2s',
      'redirects=dont-follow',
      'default-header.x-a=1',
      'apiversion.default=1.2',
      'apiversion.insert.header=X-Version',
    ),
  ]);
  await api.call();
  expect(server.last()).toMatchObject({ url: '/v1/', headers: { 'x-a': '1', 'x-version': '1.2' } });
  expect(feign.explain(NameClient).call.settings).toMatchObject({
    connectTimeout: { value: 3000 },
    readTimeout: { value: 2000 },
    followRedirects: { value: false },
  });
});

describe('the load balancer', () => {
  async function fleet(...keys: string[]) {
    const servers = await namedServers(...'abcd');
    const instances = servers.flatMap(({ url }, index) =>
      under(
        `spring.cloud.discovery.client.simple.instances.api[${index}]`,
        `uri=${url}`,
        `instance-id=i${index}`,
        `metadata.hint=${['blue', 'green'][index % 2]}`,
      ),
    );
    return { servers, ...clientOf([...instances, ...under(LB, ...keys)]) };
  }

  test('follows the hint of a header, or else of the service, where an instance has it', async () => {
    const { api } = await fleet('hint.default=blue', 'hint.api=green');
    expect([
      await answersOf(api),
      await answersOf(api, { 'X-SC-LB-Hint': 'blue' }),
      await answersOf(api, { 'x-sc-lb-hint': 'red' }),
    ]).toEqual(['bd', 'ac', 'abcd']);
  });

  test("keeps a session on its instance, beside the defaults' hints", async () => {
    const { api, servers } = await fleet(
      'hint.default=green',
      ...under(
        'clients.api',
        'configurations=request-based-sticky-session',
        'sticky-session.add-service-instance-cookie=true',
      ),
    );
    expect([
      await answersOf(api, { cookie: 'a=1; sc-lb-instance-id=i2' }),
      await answersOf(api, { cookie: 'sc-lb-instance-id=gone' }),
    ]).toEqual(['c', 'bd']);
    expect([servers[2].last().headers.cookie, servers[1].last().headers.cookie]).toEqual([
      'a=1; sc-lb-instance-id=i2',
      'sc-lb-instance-id=i1',
    ]);
  });

  test('calls a subset that its own id chooses, and replaces one that dies', async () => {
    const subsets = [];
    for (const id of ['p', 'p', 'q', 'r', 's'])
      subsets.push(await answersOf((await fleet('subset.size=2', `subset.instance-id=${id}`)).api));
    expect([subsets[0] === subsets[1], new Set(subsets).size > 1, subsets.join('').length]).toEqual([true, true, 10]);
    const { api, servers } = await fleet('configurations=subset', 'subset.size=1');
    const first = await answersOf(api);
    await servers['abcd'.indexOf(first)].stop();
    expect(await answersOf(api)).toMatch(new RegExp(`^[^${first}]$`));
  });

  test('stays with the same instance', async () => {
    expect(await answersOf((await fleet('configurations=same-instance-preference')).api)).toHaveLength(1);
  });

  test('checks health on another port, and not where the path is empty', async () => {
    const management = await serve(reply(200));
    const checked = await fleet('health-check.path.default=/up', `health-check.port=${management.port}`);
    const unchecked = await fleet('health-check.path.default=/up', 'health-check.path.api=');
    await Promise.all([checked.feign.ready(), unchecked.feign.ready()]);
    expect([
      management.requests.length,
      [...checked.servers, ...unchecked.servers].flatMap(({ requests }) => requests),
    ]).toEqual([4, []]);
  });

  test("leaves out the path of a simple instance's uri", () => {
    const { services, warnings } = loadLines([
      'spring.cloud.discovery.client.simple.instances.a[0].uri=http://a:1/path',
    ]);
    expect([services.a.servers, warnings]).toEqual([['http://a:1'], [expect.stringContaining('has a path')]]);
  });
});

describe('OAuth2', () => {
  async function secured(name: string, ...keys: string[]) {
    const [tokens, server] = [
      await serve((_request, response) => json(response, { access_token: 't', token_type: 'bearer' })),
      await serve(),
    ];
    const client = [
      `provider.p.token-uri=${tokens.url}/token`,
      ...under(
        `registration.${name}`,
        'provider=p',
        'client-id=i',
        'client-secret=s',
        'scope=a,b',
        'authorization-grant-type=client_credentials',
        'client-authentication-method=client_secret_post',
      ),
    ];
    const setup = clientOf([
      `ribbon.listOfServers=${server.address}`,
      ...under('spring.security.oauth2.client', ...client),
      ...under('spring.cloud.openfeign.oauth2', ...keys),
    ]);
    await setup.api.call();
    return { ...setup, tokens, server, sent: server.last().headers.authorization };
  }

  test('sends the token of the named registration, but only from declared clients', async () => {
    const { sent, tokens, feign, server } = await secured('any', 'enabled=true', 'clientRegistrationId=any');
    expect([sent, Object.fromEntries(new URLSearchParams(String(tokens.last().body)))]).toEqual([
      'Bearer t',
      { grant_type: 'client_credentials', scope: 'a b', client_id: 'i', client_secret: 's' },
    ]);
    await (await feign.fetch(server.url)).text();
    await feign.restTemplate.getForObject(server.url);
    expect(server.requests.filter(({ headers }) => headers.authorization)).toHaveLength(1);
  });

  test.each([
    ['api', 'enabled=true', 'Bearer t'],
    ['other', 'enabled=true', undefined],
    ['api', 'enabled=false', undefined],
  ])('the registration %s under %s gives %s', async (name, key, expected) => {
    expect((await secured(name, key)).sent).toBe(expected);
  });
});

describe('Resilience4j', () => {
  test("an instance builds on the config of its name, and a base is also its own name's", () => {
    const keys = [
      'configs.default.failureRateThreshold=10',
      'configs.a.failureRateThreshold=20',
      'instances.a.minimumNumberOfCalls=3',
      'configs.b.failureRateThreshold=30',
      'instances.c.baseConfig=b',
    ];
    const { clients, warnings } = loadLines(under('resilience4j.circuitbreaker', ...keys));
    expect([[...'abc'].map((name) => clients[name].circuitBreaker.errorThresholdPercentage), warnings]).toEqual([
      [20, 30, 30],
      [],
    ]);
  });

  test('disable-time-limiter takes the deadline off, but for those that its map keeps', () => {
    const { defaults, clients } = loadLines([
      ...under(
        'resilience4j.timelimiter',
        'configs.default.timeoutDuration=1s',
        'instances.a.timeoutDuration=2s',
        'instances.b.timeoutDuration=3s',
      ),
      ...under(
        'spring.cloud.circuitbreaker.resilience4j',
        'disable-time-limiter=true',
        'disable-time-limiter-map.b=false',
      ),
    ]);
    expect([defaults, clients]).toEqual([{ totalTimeout: false }, { b: { totalTimeout: 3000 } }]);
  });
});
