import { json, serve, testFeign, until } from '../../../test/support';
import { errorOf, loadLines } from './support';

// These addresses are only written down. Nothing connects to them.
jest.mock('node:os', () => {
  const on = (address: string, internal = false) => [{ address, internal, family: 'IPv4' }];
  return {
    ...jest.requireActual('node:os'),
    networkInterfaces: () => ({
      lo: on('127.0.0.1', true),
      eth0: on('203.0.113.5'),
      docker0: on('172.17.0.1'),
      eth1: on('10.1.2.3'),
    }),
  };
});

const linesOf = (keys: string[]) => keys.map((key) => `spring.cloud.inetutils.${key}`);
const OWN = 'own=${spring.cloud.client.ip-address}';

test.each<[string[], string]>([
  [[], '203.0.113.5'],
  [['preferred-networks=192.168,10.'], '10.1.2.3'],
  [['preferredNetworks[0]=1[0-9]{1,2}[.]17.*'], '172.17.0.1'],
  [['preferred-networks=${network:10.1}'], '10.1.2.3'],
  [['ignored-interfaces=eth'], '203.0.113.5'],
  [['ignored-interfaces[0]=eth0', 'ignored-interfaces[1]=(?i)DOCKER.*'], '10.1.2.3'],
  [['use-only-site-local-interfaces=true', 'preferred-networks=10.'], '172.17.0.1'],
  [['ignored-interfaces=.*', 'default-ip-address=10.9.9.9'], '10.9.9.9'],
  [['ignored-interfaces=.*'], '203.0.113.5'],
])('%j chooses %s', (keys, address) => {
  expect(loadLines([OWN, ...linesOf(keys)]).properties.own).toBe(address);
});

test('a pattern that cannot be read is an error with its line', () => {
  expect(errorOf(() => loadLines([OWN, ...linesOf(['ignored-interfaces=*eth'])]))).toMatchObject({ line: 2 });
});

test('keys that depend on the address itself are an error where it is used', () => {
  const lines = [
    'feign.client.config.a.url=${own}',
    OWN,
    ...linesOf(['preferred-networks=${spring.cloud.client.ip-address}']),
  ];
  expect(errorOf(() => loadLines(lines)).code).toBe('FEIGN_CONFIG');
});

test.each([
  ['eureka.client.service-url.defaultZone', '"ipAddr":"10.1.2.3"'],
  ['spring.cloud.nacos.discovery.server-addr', 'ip=10.1.2.3'],
])('with %s, the chosen address is registered', async (key, text) => {
  const registry = await serve((_request, response) => json(response, {}));
  const lines = ['spring.application.name=me', `${key}=${registry.url}`, ...linesOf(['preferred-networks=10.'])];
  await testFeign(loadLines(lines, { register: true }).options)
    .ready()
    .catch(() => {});
  const write = () => registry.requests.find(({ method }) => method === 'POST');
  await until(write);
  expect(write()!.url + write()!.body).toContain(text);
});

test('registering warns if no address fits', () => {
  const lines = ['spring.application.name=me', ...linesOf(['preferred-networks=192.168'])];
  expect(loadLines(lines, { register: true }).warnings).toEqual([
    expect.stringContaining('no address of this machine fits'),
  ]);
});
