import { dnsSrv, type DnsOptions } from 'feign-ts/discovery';
import { afterTest, rejection, until } from '../../../test/support';
import { nameServer, type Zone } from './stand-ins/dns';
import { NameClient, namedServers, runtimeOn } from './support';

const LOOPBACK = { A: ['127.0.0.1'], AAAA: ['0:0:0:0:0:0:0:1'] };

async function start(zone: Zone, options: DnsOptions = {}) {
  const dns = await nameServer(zone);
  const discovery = dnsSrv({ name: '{service}.test', servers: dns.servers, timeout: 1e9, ...options });
  return { dns, ...runtimeOn(discovery, { defaults: { rule: 'weighted' } }) };
}

test('SRV weights share the calls, and a backup gets them only when the others are dead', async () => {
  const [heavy, light, backup] = await namedServers('heavy', 'light', 'backup');
  const SRV = [
    { target: 'host.test', port: backup!.port, priority: 20, weight: 100 },
    { target: 'host.test', port: heavy!.port, priority: 10, weight: 3 },
    { target: 'host.test', port: light!.port, priority: 10, weight: 1 },
  ];
  const { feign } = await start({ 'api.test': { SRV }, 'host.test': LOOPBACK });
  const { call } = feign.client(NameClient);
  for (let count = 0; count < 40; count++) await call();
  expect([heavy, light, backup].map((server) => server!.requests.length)).toEqual([30, 10, 0]);
  await Promise.all([heavy!.stop(), light!.stop()]);
  await until(() =>
    call().then(
      (name) => name === 'backup',
      () => false,
    ),
  );
});

test('an https target keeps its name, which its certificate needs', async () => {
  const zone = { '_https._tcp.orders.test': { SRV: [{ target: 'a.test', port: 8443 }] } };
  expect(await (await start(zone, { name: (service) => `_https._tcp.${service}.test` })).urls()).toEqual([
    'https://a.test:8443',
  ]);
});

test('a target without an address spoils no other', async () => {
  const SRV = ['gone.test', 'host.test'].map((target) => ({ target, port: 81 }));
  const { urls, feign } = await start({ 'orders.test': { SRV }, 'host.test': LOOPBACK });
  expect([await urls(), feign.warnings]).toEqual([
    ['http://127.0.0.1:81'],
    [expect.stringContaining('"gone.test" has no address')],
  ]);
});

test('with a port it reads A and AAAA records', async () => {
  const zone = { 'orders.test': LOOPBACK };
  expect(await (await start(zone, { port: 81 })).urls()).toEqual(['http://127.0.0.1:81', 'http://[::1]:81']);
  expect(await (await start(zone, { port: 81, family: 6 })).urls()).toEqual(['http://[::1]:81']);
});

test('a name that never existed is an error, and one that has gone is an empty list', async () => {
  const { dns, urls, runUntil } = await start({ 'orders.test': LOOPBACK }, { port: 81 });
  expect((await rejection(urls('typo'))).message).toContain('look-up of typo.test failed: it has no address record');
  await urls();
  dns.zone = {};
  await runUntil(async () => (await urls()).length === 0);
});

test('a silent name server is given up on at the timeout', async () => {
  const { dns, urls, clock } = await start({}, { timeout: 9000 });
  dns.trouble = 'silence';
  const failing = rejection(urls());
  await until(() => dns.questions.length > 0);
  await clock.advance(9000);
  expect((await failing).message).toContain('no answer in time');
});

test('a short name is looked for in the search domains, and stays in the one that had it', async () => {
  const replaced = jest.replaceProperty(process, 'env', { ...process.env, LOCALDOMAIN: 'a.test b.test c.test' });
  afterTest(() => replaced.restore());
  const zone = { 'orders.b.test': { A: ['127.0.0.2'] }, 'orders.c.test': { A: ['127.0.0.3'] } };
  const { dns, urls, runUntil } = await start(zone, { name: '{service}', port: 80 });
  expect(await urls()).toEqual(['http://127.0.0.2']);
  delete dns.zone['orders.b.test'];
  await runUntil(async () => (await urls()).length === 0);
});
