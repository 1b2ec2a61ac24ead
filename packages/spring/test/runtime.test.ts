import { FeignClient, Get, remote } from 'feign-ts';
import { reply, rejection, serve, testFeign } from '../../../test/support';
import { ConsulStandIn, healthEntry } from '../../discovery/test/stand-ins/consul';
import { EurekaStandIn, springRecord } from '../../discovery/test/stand-ins/eureka';
import { errorOf, loadLines, loadYaml } from './support';

@FeignClient({ name: '${users.name:users}', path: '${users.base-path:}', fallback: () => UserFallback })
abstract class UserClient {
  @Get('/one')
  find(): Promise<unknown> {
    return remote();
  }

  @Get('/all')
  findAll(): Promise<unknown> {
    return remote();
  }
}

class UserFallback {
  find = () => 'fallback';
  findAll = () => 'fallback';
}

test("the file's servers, headers and own keys reach the wire", async () => {
  const server = await serve();
  const { options } = loadYaml(
    `users: { name: people, basePath: /v1 }\npeople.ribbon.listOfServers: ${server.address}\n` +
      'feign.client.config.people.defaultRequestHeaders: { x-key: "${KEY}" }',
    { env: { USERS_BASE_PATH: '/v2', KEY: 'a\\${b}' } },
  );
  await testFeign(options).client(UserClient).find();
  expect(server.last()).toMatchObject({ url: '/v2/one', headers: { 'x-key': 'a${b}' } });
});

test('a key that only a declaration uses fails when the client is made, with its line', () => {
  const { options } = loadLines(['a=1', 'users.base-path=${nobody}']);
  const error = errorOf(() => testFeign(options).client(UserClient));
  expect(error).toMatchObject({ key: 'users.base-path', line: 2, message: expect.stringContaining('needs ${nobody}') });
});

test("timeouts merge field by field in Spring's order, and explain gives each one's line", () => {
  const { options, folder } = loadLines([
    'ribbon.ConnectTimeout=1',
    'ribbon.ReadTimeout=1',
    'users.ribbon.ConnectTimeout=2',
    'users.ribbon.ReadTimeout=2',
    'feign.client.config.default.readTimeout=3',
    'hystrix.command.UserClient#find(String).execution.isolation.thread.timeoutInMilliseconds=40',
    'resilience4j.timelimiter.instances.UserClientfindAllint.timeoutDuration=50',
    'resilience4j.circuitbreaker.instances.UserClient.failureRateThreshold=60',
    'feign.client.config.users.defaultRequestHeaders.Authorization=Bearer hunter2',
  ]);
  const { find, findAll } = testFeign(options).explain(UserClient);
  const file = `${folder}application.properties`;
  expect(find!.settings).toMatchObject({
    connectTimeout: { value: 2, file, line: 3, key: 'users.ribbon.ConnectTimeout' },
    readTimeout: { value: 3, file, line: 5 },
    totalTimeout: { value: 40, line: 6 },
    'circuitBreaker.errorThresholdPercentage': { value: 60, line: 8 },
    'headers.authorization': { value: '***', line: 9 },
    'retry.nextInstance': { value: 1, source: 'built-in' },
  });
  expect(findAll!.settings.totalTimeout).toMatchObject({ value: 50, line: 7 });
});

test('fallback.enabled switches the fallback off, and on again for one method', async () => {
  const { options } = loadLines([
    'hystrix.command.default.fallback.enabled=false',
    'hystrix.command.UserClient#findAll().fallback.enabled=true',
  ]);
  const users = testFeign(options).client(UserClient);
  expect([(await rejection(users.find())).code, await users.findAll()]).toEqual(['FEIGN_NO_INSTANCES', 'fallback']);
});

describe('Eureka', () => {
  async function eurekaServer() {
    const registry = new EurekaStandIn();
    const server = await serve(registry.handle);
    return { registry, server, key: `eureka.client.serviceUrl.defaultZone=${server.url}/eureka/` };
  }

  test('finds instances, with the credentials of each server, and registers nothing unasked', async () => {
    const { registry, server } = await eurekaServer();
    const [users, down] = [await serve(reply(200, ['ada'])), await serve(reply(503))];
    registry.put(springRecord('users', users.port));
    registry.login = 'u:p';
    const { options } = loadLines([
      `eureka.client.service-url.defaultZone=${down.url}/eureka, http://u:p@${server.address}/eureka`,
    ]);
    expect(server.connections + down.connections).toBe(0);
    const feign = testFeign(options);
    await feign.ready();
    expect([await feign.client(UserClient).findAll(), registry.records.size]).toEqual([['ada'], 1]);
    expect(down.requests[0].headers.authorization).toBeUndefined();
  });

  test('registers by eureka.instance when asked, with the given port', async () => {
    const { registry, key } = await eurekaServer();
    const instance = [
      'instance-id=${spring.application.name}:${random.value}',
      'ip-address=127.0.0.9',
      'prefer-ip-address=true',
      'metadata-map.git.branch=main',
      'lease-renewal-interval-in-seconds=5',
      'health-check-url-path=/health',
    ];
    const { options, warnings } = loadLines(
      [
        key,
        'spring.application.name=billing',
        'server.port=${unset}',
        ...instance.map((each) => `eureka.instance.${each}`),
      ],
      {
        register: { port: 3000 },
      },
    );
    await testFeign(options).ready();
    expect(warnings).toEqual([]);
    expect([...registry.records.values()]).toMatchObject([
      {
        app: 'BILLING',
        vipAddress: 'billing',
        instanceId: expect.stringMatching(/^billing:[\da-f]{32}$/),
        healthCheckUrl: 'http://127.0.0.9:3000/health',
        metadata: { 'git.branch': 'main' },
        leaseInfo: { renewalIntervalInSecs: 5 },
      },
    ]);
  });

  test.each([
    'eureka.client.enabled',
    'eureka.client.fetchRegistry',
    'ribbon.eureka.enabled',
    'spring.cloud.discovery.enabled',
  ])('is not used where %s is false', (key) =>
    expect(loadLines(['eureka.client.region=east', `${key}=false`]).discovery).toBeUndefined(),
  );

  test('does not register against register-with-eureka, and says so', () => {
    const { warnings } = loadLines(['eureka.client.register-with-eureka=false'], { register: true });
    expect(warnings).toEqual([expect.stringContaining('is false, so this process is not registered')]);
  });
});

test('Consul finds instances with its token, unless it is switched off', async () => {
  const registry = new ConsulStandIn();
  registry.token = 't';
  registry.set([healthEntry(81)]);
  const { port } = await serve(registry.handle);
  const lines = ['host=127.0.0.1', `port=${port}`, 'scheme=http', 'discovery.acl-token=t'].map(
    (each) => `spring.cloud.consul.${each}`,
  );
  expect(await testFeign(loadLines(lines).options).loadBalancer.instances('orders')).toMatchObject([{ port: 81 }]);
  expect(loadLines([...lines, 'spring.cloud.consul.discovery.enabled=false']).discovery).toBeUndefined();
});
