import { loadLines } from './support';

const RULE = 'a.ribbon.NFLoadBalancerRuleClassName=com.netflix.loadbalancer.';
const PING = 'ribbon.NFLoadBalancerPingClassName=com.netflix.loadbalancer.';
const LB = 'spring.cloud.loadbalancer.';
const SIMPLE = 'spring.cloud.discovery.client.simple.instances.';
const HYSTRIX = 'hystrix.command.default.';
const BASE_CIRCUIT = {
  window: 30_000,
  errorThresholdPercentage: 12.5,
  resetTimeout: 60_000,
  slowCallDuration: 60_000,
  slowCallThresholdPercentage: 100,
};
const BREAKER = 'resilience4j.circuitbreaker.';

test.each<[string[], object]>([
  [[], {}],
  [
    [
      'ConnectTimeout=1',
      'ReadTimeout=2',
      'MaxAutoRetries=3',
      'MaxAutoRetriesNextServer=4',
      'OkToRetryOnAllOperations=true',
      'retryableStatusCodes=404, 502',
    ].map((key) => `ribbon.${key}`),
    {
      defaults: {
        connectTimeout: 1,
        readTimeout: 2,
        retry: {
          sameInstance: 3,
          nextInstance: 4,
          allMethods: { attempts: 20, statuses: [404, 502] },
          statuses: [404, 502],
        },
      },
    },
  ],
  [
    ['ServerListRefreshInterval=5', 'FollowRedirects=false', 'MaxConnectionsPerHost=6', 'ActiveConnectionsLimit=7'].map(
      (key) => `a.b.ribbon.${key}`,
    ),
    { services: { 'a.b': { refreshInterval: 5, followRedirects: false, maxConnections: 6, maxActive: 7 } } },
  ],
  [
    [
      'ribbon.IsSecure=true',
      'a.ribbon.listOfServers=a:1,http://a:2',
      'b.ribbon.listOfServers=b:443',
      'b.ribbon.IsSecure=false',
    ],
    { services: { a: { servers: ['https://a:1', 'http://a:2'] }, b: { servers: ['http://b:443'] } } },
  ],
  [['a.ribbon.listOfServers=a:8443,a:18443'], { services: { a: { servers: ['https://a:8443', 'http://a:18443'] } } }],
  ...Object.entries({
    RoundRobinRule: 'roundRobin',
    RandomRule: 'random',
    WeightedResponseTimeRule: 'weightedResponseTime',
    BestAvailableRule: 'bestAvailable',
    AvailabilityFilteringRule: 'availabilityFiltering',
    ZoneAvoidanceRule: 'zoneAvoidance',
    RetryRule: 'waitForInstance',
  }).map(([name, rule]): [string[], object] => [[RULE + name], { services: { a: { rule } } }]),
  [
    ['ribbon.NFLoadBalancerPingInterval=2', `a.${PING}PingUrl`, `b.${PING}DummyPing`],
    { services: { a: { healthCheck: { path: '/', interval: 2000 } }, b: { healthCheck: false } } },
  ],
  [
    [`${PING}NoOpPing`, `a.${PING}PingUrl`],
    { defaults: { healthCheck: false }, services: { a: { healthCheck: { path: '/' } } } },
  ],
  [
    [
      'eureka.client.enabled=false',
      'eureka.instance.metadata-map.zone=east',
      'ribbon.EnableZoneAffinity=true',
      'a.ribbon.NIWSServerListFilterClassName=org.springframework.cloud.netflix.ribbon.ZonePreferenceServerListFilter',
    ],
    { zone: 'east', defaults: { filters: ['zoneAffinity'] }, services: { a: { filters: ['zonePreference'] } } },
  ],
  [
    ['ribbon.eager-load.enabled=true', 'ribbon.eager-load.clients=a, b', `${LB}eager-load.clients[0]=c`],
    { services: { a: { eager: true }, b: { eager: true }, c: { eager: true } } },
  ],
  [
    [
      'url=a:1/api',
      'connect-timeout=1',
      'loggerLevel=basic',
      'decode404=true',
      'followRedirects=false',
      'defaultRequestHeaders.X-A=1,2',
      'defaultQueryParameters.page.size=5',
    ].map((key) => `spring.cloud.openfeign.client.config.a.${key}`),
    {
      clients: {
        a: {
          url: 'http://a:1/api',
          connectTimeout: 1,
          logLevel: 'BASIC',
          decode404: true,
          followRedirects: false,
          headers: { 'X-A': ['1', '2'] },
          query: { 'page.size': '5' },
        },
      },
    },
  ],
  [
    ['request.enabled=true', 'request.mime-types=text/xml', 'request.min-request-size=9', 'response.enabled=false'].map(
      (key) => `feign.compression.${key}`,
    ),
    { defaults: { compression: { request: { minSize: 10, mimeTypes: ['text/xml'] }, response: false } } },
  ],
  [
    [
      'feign.httpclient.max-connections-per-route=5',
      'feign.httpclient.connection-timeout=6',
      'spring.cloud.openfeign.circuitbreaker.enabled=false',
    ],
    { defaults: { maxConnections: 5, connectTimeout: 6, circuitBreaker: false } },
  ],
  [
    [
      'execution.isolation.thread.timeoutInMilliseconds=1',
      'execution.isolation.semaphore.maxConcurrentRequests=2',
      'metrics.rollingStats.timeInMilliseconds=3',
      ...[
        'enabled=true',
        'forceOpen=false',
        'forceClosed=true',
        'requestVolumeThreshold=4',
        'errorThresholdPercentage=5',
        'sleepWindowInMilliseconds=6',
      ].map((key) => `circuitBreaker.${key}`),
    ].map((key) => HYSTRIX + key),
    {
      defaults: {
        totalTimeout: 1,
        maxConcurrent: 2,
        circuitBreaker: {
          window: 3,
          forceOpen: false,
          forceClosed: true,
          volumeThreshold: 4,
          errorThresholdPercentage: 5,
          resetTimeout: 6,
        },
      },
    },
  ],
  [
    [
      'hystrix.command.Users#find(String,List).execution.timeout.enabled=false',
      'hystrix.command.user-service.circuitBreaker.enabled=false',
    ],
    {
      commands: { 'Users#find(String,List)': { totalTimeout: false } },
      clients: { 'user-service': { circuitBreaker: false } },
    },
  ],
  [
    [
      ...[
        'slidingWindowType=TIME_BASED',
        'slidingWindowSize=30',
        'failureRateThreshold=12.5',
        'minimumNumberOfCalls=7',
      ].map((key) => `${BREAKER}configs.base.${key}`),
      ...['base-config=base', 'minimum-number-of-calls=9', 'waitDurationInOpenState=1m'].map(
        (key) => `${BREAKER}instances.a.${key}`,
      ),
      'resilience4j.timelimiter.configs.default.timeoutDuration=4s',
    ],
    {
      defaults: { totalTimeout: 4000 },
      clients: {
        a: {
          circuitBreaker: { ...BASE_CIRCUIT, volumeThreshold: 9, probes: 9 },
        },
        base: { circuitBreaker: { ...BASE_CIRCUIT, volumeThreshold: 7, probes: 7 } },
      },
    },
  ],
  [
    [
      'enabled=true',
      'max-retries-on-same-service-instance=1',
      'max-retries-on-next-service-instance=2',
      'retry-on-all-operations=true',
      'retryable-status-codes=500',
    ]
      .concat(['enabled=true', 'min-backoff=5ms', 'max-backoff=1s', 'jitter=0.2'].map((key) => `backoff.${key}`))
      .map((key) => `${LB}retry.${key}`)
      .concat(`${LB}clients.a.retry.enabled=false`),
    {
      defaults: {
        readTimeout: 60_000,
        retry: {
          sameInstance: 1,
          nextInstance: 2,
          allMethods: { attempts: 6, statuses: [500] },
          statuses: [500],
          backoff: { initial: 5, max: 1000, jitter: 0.2 },
        },
      },
      services: { a: { retry: false } },
    },
  ],
  [
    [
      'zone=east',
      'configurations=health-check',
      'health-check.interval=5s',
      'health-check.path.a=/ping',
      'clients.b.configurations=zone-preference',
      'clients.c.configurations=weighted',
    ].map((key) => LB + key),
    {
      zone: 'east',
      defaults: { healthCheck: { path: '/actuator/health', interval: 5000 } },
      services: { a: { healthCheck: { path: '/ping' } }, b: { filters: ['zonePreference'] }, c: { rule: 'weighted' } },
    },
  ],
  [
    [
      'a[0].uri=http://a:1',
      'a[1].host=b',
      'a[1].port=2',
      'a[1].secure=true',
      'a[1].instanceId=two',
      'a[1].metadata.weight=3',
    ].map((key) => SIMPLE + key),
    {
      services: {
        a: { servers: ['http://a:1', { url: 'https://b:2', id: 'two', weight: 3, metadata: { weight: '3' } }] },
      },
    },
  ],
])('%j', (lines, expected) => {
  const { options, warnings } = loadLines(lines);
  const { properties, sources, ...settings } = options;
  expect([settings, warnings]).toEqual([{ defaults: {}, services: {}, clients: {}, commands: {}, ...expected }, []]);
});

describe('one warning, with file, line and what to do', () => {
  test.each([
    ['ribbon.ReadTimout=1', "Did you mean 'ReadTimeout'?"],
    ['a.ribbon.listOfServer=a:1', "Did you mean 'listOfServers'?"],
    ['feign.client.config.a.read-timeot=1', "Did you mean 'readTimeout'?"],
    [`${SIMPLE}a.uri=http://a`, 'Remove it'],
    ['a.ribbon.NFLoadBalancerRuleClassName=com.acme.RandomRule', "Use the setting 'rule'"],
    [
      'feign.client.config.a.requestInterceptors[0]=com.acme.A\nfeign.client.config.a.requestInterceptors[1]=com.acme.B',
      "'interceptors'",
    ],
    ['hystrix.threadpool.default.coreSize=${unset}', "'maxConcurrent'"],
    ['ribbon.NFLoadBalancerPingInterval=5', 'nothing is pinged'],
    ['ribbon.IsSecure=true', 'only to listOfServers'],
    ['ribbon.EnableZoneAffinity=true', 'Set spring.cloud.loadbalancer.zone'],
    ['ribbon.eager-load.clients=a,b', 'eager-load.enabled'],
    ['feign.compression.request.min-request-size=1', "Set the key 'enabled'"],
    ['eureka.instance.instance-id=${unset}\neureka.instance.appname=a', "the option 'register'"],
    ['ribbon.listOfServers=a:1\neureka.client.enabled=true', 'Eureka gives the list'],
    [
      'a.ribbon.MaxAutoRetries=1\nspring.cloud.loadbalancer.retry.enabled=false',
      'application.properties:3) switches it off',
    ],
    [
      `${HYSTRIX}circuitBreaker.forceOpen=true\nfeign.hystrix.enabled=false`,
      'application.properties:3) switches it off',
    ],
    ['a.ribbon.ReadTimeout=1\nfeign.client.config.default.readTimeout=2', 'application.properties:3) overrides it'],
    [
      `${HYSTRIX}execution.isolation.thread.timeoutInMilliseconds=5000\na.ribbon.ReadTimeout=500\na.ribbon.MaxAutoRetries=1`,
      '4 attempts x (2000 + 500) = 10000 ms',
    ],
  ])('for %j', (text, advice) => {
    const { warnings } = loadLines(['# first line', text]);
    expect(warnings).toEqual([expect.stringContaining(advice)]);
    expect(warnings[0].startsWith(`application.properties:2: ${text.split('=')[0]} `)).toBe(true);
  });

  test('but none for a deadline that is long enough, or for variables of the platform', () => {
    const lines = [`${HYSTRIX}execution.isolation.thread.timeoutInMilliseconds=5000`, 'ribbon.ReadTimeout=500'];
    expect(loadLines(lines, { env: { RIBBON_SERVICE_HOST: 'a', EUREKA_PORT: 'tcp://a:1' } }).warnings).toEqual([]);
  });
});

test('a feature that is switched off stays off under a key for one service or method', () => {
  const { services, commands } = loadLines([
    `${LB}retry.enabled=false`,
    'a.ribbon.MaxAutoRetries=1',
    `${HYSTRIX}circuitBreaker.enabled=false`,
    'hystrix.command.A#b().circuitBreaker.forceOpen=true',
  ]);
  expect([services, commands]).toEqual([{}, {}]);
});
