import { eureka } from 'feign-ts/discovery';
import { loadSpringConfig, type SpringConfigOptions } from 'feign-ts/spring';
import { join } from 'node:path';
import { describeData } from '../../../test/support/shared-data';

// The files name servers that are not ours, so nothing is called: the test reads what Eureka's discovery was given.
jest.mock('feign-ts/discovery', () => {
  const real = jest.requireActual('feign-ts/discovery');
  return { ...real, eureka: jest.fn(real.eureka) };
});

const onPorts = (...ports: number[]) =>
  ports.map((port) => expect.stringMatching(new RegExp(`^http://[^:]+:${port}(?:/eureka/)?$`)));
const timeouts = (time: number) => ({ connectTimeout: time, readTimeout: time });

/** By the number that starts the file's name. */
const EXPECTED: Record<string, object> = {
  '01': {
    services: { 'say-hello': { servers: onPorts(8090, 9092, 9999), refreshInterval: 15_000 } },
    eureka: undefined,
  },
  '03': { services: { 'account-service': { servers: onPorts(8091, 9091) } }, eureka: undefined },
  '04': { services: { 'microservice-provider-user': { rule: 'random' } }, eureka: { urls: onPorts(8761) } },
  '05': {
    defaults: { ...timeouts(6000), totalTimeout: 15_000, retry: { sameInstance: 0, nextInstance: 0 } },
    eureka: { urls: onPorts(8761) },
  },
  '08': {
    defaults: {
      retry: false,
      circuitBreaker: false,
      maxConnections: 100,
      compression: { request: { minSize: 2049 }, response: true },
    },
    clients: { feignName: timeouts(30_000) },
  },
  '09': { defaults: { totalTimeout: 10_000 }, eureka: { urls: onPorts(8761), connectTimeout: undefined } },
  '10': { zone: 'primary', eureka: { refreshInterval: 10_000 } },
  '11': {
    defaults: { logLevel: 'FULL', decode404: true, query: { customParam2: '2 from default' } },
    clients: { testClientA: { decode404: false, headers: { 'x-custom-header': 'from client A' } } },
  },
  '12': { eureka: undefined, properties: { 'feignClient.localappName': 'localapp' } },
  '14': { defaults: timeouts(10_000), properties: { 'seata.tx-service-group': 'business-service-tx-group' } },
  '16': {
    defaults: { ...timeouts(30_000), logLevel: 'FULL' },
    properties: { environment: 'local', 'role-assignment-service.maxResults': '50' },
  },
  '18': {
    defaults: {
      totalTimeout: 2000,
      circuitBreaker: { volumeThreshold: 5, errorThresholdPercentage: 50, resetTimeout: 5000 },
    },
    clients: {
      backendA: { circuitBreaker: { volumeThreshold: 5 } },
      backendB: { circuitBreaker: { volumeThreshold: 10 } },
    },
  },
  '19': { properties: { 'openapi.version': '@project.version@' } },
  '20': {
    discovery: expect.anything(),
    eureka: undefined,
    properties: {
      'spring.cloud.consul.discovery.instanceId': expect.stringMatching(/:[\da-f]{32}$/),
      'springdoc.api-docs.enabled': 'false',
    },
  },
  '22': { eureka: { urls: onPorts(8080) } },
  '23': { eureka: { urls: [expect.stringMatching(/^http:\/\/user:\w+@[\w-]+:8761\/eureka\/$/)] } },
};

describeData('spring-configs', /^\d/, (folder, files) => {
  function load(file: string, options: SpringConfigOptions = {}) {
    jest.mocked(eureka).mockClear();
    const warnings: string[] = [];
    const loaded = loadSpringConfig(join(folder, file), {
      env: {},
      onWarning: (line) => warnings.push(line),
      ...options,
    });
    return { ...loaded, eureka: jest.mocked(eureka).mock.lastCall?.[0], warnings };
  }

  test.each(files)('%s gives the values that Spring would take', (file) => {
    const loaded = load(file);
    expect(loaded).toMatchObject(EXPECTED[file.slice(0, 2)]!);
    expect(loaded.warnings.filter((line) => !/:\d+: /.test(line) || line.includes('REDACTED'))).toEqual([]);
  });

  test('registration keys are resolved when that is asked for', () => {
    const file = files.find((name) => name.startsWith('10'))!;
    expect(() => load(file, { register: true })).toThrow('metadata-map.profile needs ${spring.profiles.active}');
    expect(load(file, { register: true, profiles: 'prod' }).eureka!.register).toMatchObject({
      instanceId: expect.stringMatching(/^blog:[\da-f]{32}$/),
      heartbeatInterval: 5000,
      leaseDuration: 10_000,
      healthCheckUrl: '/management/health',
      metadata: { zone: 'primary', profile: 'prod' },
    });
  });
});
