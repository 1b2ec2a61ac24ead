import { relative } from 'node:path';
import { json, rejection, serve } from '../../../test/support';
import { errorOf, fetchFiles, fetchLines, loadFiles, loadLines, writeFiles } from './support';

const IMPORT = 'spring.config.import=';
const LB = 'spring.cloud.loadbalancer.';
const GROUP = 'spring.http.serviceclient.a.';
const REGISTRATION = 'spring.security.oauth2.client.registration.a.';
const OAUTH2 = [
  'feign.oauth2.enabled=true',
  ...['client-id=i', 'authorization-grant-type=client_credentials'].map((key) => REGISTRATION + key),
];

test.each<[line: string, problem: string, ...others: string[]]>([
  [`${IMPORT}none.yml`, 'names none.yml, which is not there'],
  [`${IMPORT}classpath:none.yml`, 'which is not there'],
  [`${IMPORT}configtree:<here>none/`, 'which is not there'],
  [`${IMPORT}a.txt`, "Add a hint such as '[.yml]'"],
  [`${IMPORT}\${unset}`, 'needs ${unset}'],
  [`${IMPORT}optional:\${unset},none.yml`, 'names none.yml'],
  [`${IMPORT}vault://secret/shop`, "names 'vault:', which is not read here"],
  ['spring.main.cloud-platform=${unset}', 'needs ${unset}'],
  ['spring.cloud.config.enabled=perhaps', 'true or false', `${IMPORT}optional:configserver:`],
  ['spring.cloud.nacos.discovery.server-addr=@nacos.address@', 'build token'],
  ['spring.cloud.nacos.discovery.namespace=${unset}', 'needs ${unset}'],
  ['spring.cloud.consul.discovery.consistency-mode=eventual', 'one of DEFAULT'],
  ['spring.cloud.consul.discovery.server-list-query-tags.a=${unset}', 'needs ${unset}'],
  ['feign.oauth2.enabled=perhaps', 'true or false'],
  ['feign.oauth2.clientRegistrationId=b', 'finds no client_credentials entry', ...OAUTH2],
  [`${REGISTRATION}client-secret=\${unset}`, 'needs ${unset}', ...OAUTH2],
  [`${REGISTRATION}client-authentication-method=private_key_jwt`, 'one of client_secret_basic', ...OAUTH2],
  [`${GROUP}base-url=ftp://a`, 'http or https URL'],
  [`${GROUP}base-url=lb://b/c`, "set 'name' and 'path'"],
  [`${GROUP}read-timeout=soon`, 'a time'],
  [`${GROUP}default-header.x-key=\${unset}`, 'needs ${unset}'],
  [`${GROUP}apiversion.default=\${unset}`, 'needs ${unset}'],
  [`${LB}hint.default=\${unset}`, 'needs ${unset}'],
  [`${LB}sticky-session.add-service-instance-cookie=perhaps`, 'true or false'],
  [`${LB}subset.size=0`, 'a whole number from 1'],
  [`${LB}health-check.port=none`, 'a whole number'],
  ['spring.jackson.date-format=YYYY-MM-dd hh:mm', "the setting 'dateFormat'"],
  ['spring.jackson.date-format=yyyy-MM-dd HH:mm:ss.S', "the setting 'dateFormat'"],
  ['spring.jackson.time-zone=Moon', "the setting 'timeZone'"],
  ['spring.jackson.time-zone=${unset}', 'needs ${unset}'],
  ['spring.jackson.property-naming-strategy=com.example.Ours', "the setting 'naming'"],
  ['spring.jackson.serialization.write-dates-as-timestamps=perhaps', 'true or false'],
  ['resilience4j.bulkhead.instances.a.maxConcurrentCalls=0', 'a whole number from 1'],
  ['resilience4j.ratelimiter.instances.a.limitForPeriod=${unset}', 'needs ${unset}'],
  ['resilience4j.ratelimiter.instances.a.limitRefreshPeriod=30d', 'under 24 days'],
  ['resilience4j.retry.instances.a.baseConfig=none', "names no entry of 'configs'"],
  ['resilience4j.retry.instances.a.maxAttempts=many', 'a whole number from 1'],
  ['resilience4j.circuitbreaker.instances.a.slowCallRateThreshold=many', 'a number from 0 to 100'],
  ['spring.cloud.circuitbreaker.resilience4j.disable-time-limiter-map.a=perhaps', 'true or false'],
])('both loaders refuse %s', async (line, problem, ...others) => {
  const lines = [line, ...others];
  const refusal = { code: 'FEIGN_CONFIG', key: line.split('=')[0], line: 1, message: expect.stringContaining(problem) };
  expect(errorOf(() => loadLines(lines))).toMatchObject(refusal);
  expect(await rejection(fetchLines(lines))).toMatchObject(refusal);
});

test.each<[line: string, env: Record<string, string>, warning?: string]>([
  [`${IMPORT}optional:none.yml`, {}],
  [`${IMPORT}optional:vault://secret/shop`, {}, 'is not read here'],
  [`${IMPORT}optional:file:\${unset}/a.yml`, {}, 'that one is skipped'],
  [`${IMPORT}none.yml`, { SPRING_CONFIG_ON_NOT_FOUND: 'ignore' }],
  [`${IMPORT}vault://secret/shop`, { SPRING_CONFIG_ON_NOT_FOUND: 'ignore' }, 'is not read here'],
  [`${IMPORT}configserver:`, { SPRING_CLOUD_CONFIG_ENABLED: 'false' }],
  ['spring.jackson.property-naming-strategy=com.example.Ours', { SPRING_JACKSON_PROPERTY_NAMING_STRATEGY: '' }],
  [`${GROUP}base-url=lb://b/c`, { SPRING_HTTP_SERVICECLIENT_A_BASE_URL: '' }],
  ['spring.datasource.password=${unset}', {}],
])('both loaders take %s under %j', async (line, env, warning = '') => {
  const warnings = warning ? [expect.stringContaining(warning)] : [];
  expect([loadLines([line], { env }).warnings, (await fetchLines([line], { env })).warnings]).toEqual([
    warnings,
    warnings,
  ]);
});

test("an import's location may need a profile's keys or the working directory", async () => {
  const near = relative(process.cwd(), writeFiles({ 'near.yml': 'b: near' }));
  const files = {
    'application.properties': `${IMPORT}\${name}.yml,optional:\${unset},file:\${user.dir}/${near}/near.yml`,
    'application-prod.properties': 'name=more',
    'more.yml': 'a: more',
  };
  for (const { properties } of [loadFiles(files, { profiles: 'prod' }), await fetchFiles(files, { profiles: 'prod' })])
    expect(properties).toMatchObject({ a: 'more', b: 'near' });
});

test.each([
  [[`${IMPORT}configserver:<url>`]],
  [[`${IMPORT}nacos:shop.yml`, 'spring.cloud.nacos.server-addr=<url>']],
  [[`${IMPORT}optional:configserver:<url>?fail-fast=true`]],
  [['spring.cloud.config.uri=<url>', 'spring.cloud.config.fail-fast=true']],
  [['spring.security.oauth2.client.provider.a.issuer-uri=<url>', `${REGISTRATION}client-secret=s`, ...OAUTH2]],
])('%j needs a server, so only fetchSpringConfig takes it', async (written) => {
  const server = await serve((_request, response) =>
    json(response, {
      propertySources: [],
      code: 0,
      data: { content: '' },
      issuer: server.url,
      token_endpoint: server.url,
    }),
  );
  const lines = written.map((line) => line.replace('<url>', server.url));
  expect(errorOf(() => loadLines(lines))).toMatchObject({
    line: 1,
    message: expect.stringContaining('Use fetchSpringConfig'),
  });
  expect(server.connections).toBe(0);
  expect((await fetchLines(lines)).warnings).toEqual([]);
});
