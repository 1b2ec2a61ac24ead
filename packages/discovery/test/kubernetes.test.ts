import { kubernetes, type KubernetesOptions } from 'feign-ts/discovery';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:https';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterTest, listen, rejection, reply, serve, until } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';
import { KubernetesStandIn, slice } from './stand-ins/kubernetes';
import { PATIENT, runtimeOn } from './support';

async function start(slices: object[], options: KubernetesOptions = {}) {
  const cluster = new KubernetesStandIn();
  slices.forEach((each) => cluster.put(each));
  const server = await serve(cluster.handle);
  const versions = () => server.requests.map(({ url }) => /resourceVersion=(\d+)/.exec(url)?.[1] ?? 'list');
  return { cluster, server, versions, ...runtimeOn(kubernetes({ url: server.url, ...PATIENT, ...options })) };
}

function setEnvironment(values: Record<string, string>) {
  const replaced = jest.replaceProperty(process, 'env', { ...process.env, ...values });
  afterTest(() => replaced.restore());
}

test('merges the ready endpoints of all slices, and counts a dual-stack pod once', async () => {
  const pod = { targetRef: { kind: 'Pod', name: 'orders-1' }, zone: 'east', nodeName: 'n1' };
  const { instances } = await start([
    slice('v6', [{ addresses: ['::1'], ...pod }], { addressType: 'IPv6' }),
    slice('a', [{ addresses: ['a.test', 'unused.test'], conditions: {}, ...pod }, 'b.test']),
    slice('b', ['b.test', { addresses: ['c.test'], conditions: { ready: false, serving: true } }]),
    slice('empty', null, { ports: null }),
  ]);
  expect(await instances()).toMatchObject([
    { url: 'http://a.test:8080', zone: 'east', metadata: { pod: 'orders-1', node: 'n1' } },
    { url: 'http://b.test:8080' },
  ]);
});

describe('of several ports', () => {
  const ports = [
    { name: 'metrics', port: 9090 },
    { name: 'api', port: 8443, appProtocol: 'https' },
  ];

  test('it takes the named one, or else http', async () => {
    expect(await (await start([slice('a', ['a.test'], { ports })], { portName: 'api' })).urls()).toEqual([
      'https://a.test:8443',
    ]);
    const withHttp = [...ports, { name: 'http', port: 81 }];
    expect(await (await start([slice('a', ['a.test'], { ports: withHttp })])).urls()).toEqual(['http://a.test:81']);
  });

  test('it does not guess', async () => {
    const { urls } = await start([slice('a', ['a.test'], { ports })]);
    expect((await rejection(urls())).message).toContain('set portName to one of ["metrics","api"]');
  });
});

test('a name may carry its namespace, and nothing else', async () => {
  const { urls, server } = await start([slice('a', ['a.test'], { metadata: { namespace: 'shop' } })]);
  expect([await urls('Orders.shop'), await urls('orders')]).toEqual([['http://a.test:8080'], []]);
  expect((await rejection(urls('orders,other=1'))).message).toContain("a name is 'service' or 'service.namespace'");
  expect(server.requests.filter(({ url }) => url.includes('other'))).toEqual([]);
});

test('a watch goes on from its last bookmark, and lists again after a 410', async () => {
  const { cluster, urls, versions, runUntil, feign } = await start([slice('a', ['a.test'])]);
  await urls();
  await until(() => cluster.watches.size === 1);
  cluster.bookmark();
  cluster.endWatches();
  await runUntil(() => cluster.watches.size === 1);
  cluster.endWatches();
  cluster.put(slice('a', ['b.test']));
  cluster.compact();
  await runUntil(() => cluster.watches.size === 1);
  expect(versions()).toEqual(['list', '101', '102', '102', 'list', '104']);
  expect([await urls(), feign.warnings]).toEqual([['http://b.test:8080'], []]);
});

test('a Role that allows list but not watch gives one warning, and changes still arrive', async () => {
  const { cluster, urls, runUntil, feign, server } = await start([slice('a', ['a.test'])]);
  cluster.allowsWatch = false;
  await urls();
  await runUntil(() => server.requests.length > 10);
  expect(feign.warnings).toEqual([expect.stringContaining('403 (cannot watch resource "endpointslices")')]);
  cluster.put(slice('a', ['b.test']));
  await runUntil(async () => (await urls())[0] === 'http://b.test:8080');
});

test('in a pod it uses the service account, and reads a rotated token', async () => {
  const authority = createAuthority();
  const cluster = new KubernetesStandIn();
  cluster.token = 'first';
  cluster.put(slice('a', ['a.test'], { metadata: { namespace: 'shop' } }));
  const { port } = await listen(
    createServer(authority.issue('127.0.0.1'), (request, response) => cluster.handle(request as never, response)),
  );
  const serviceAccount = mkdtempSync(join(tmpdir(), 'feign-ts-'));
  afterTest(() => rmSync(serviceAccount, { recursive: true }));
  const mount = (name: string, text: string) => writeFileSync(join(serviceAccount, name), text);
  Object.entries({ 'ca.crt': authority.ca, namespace: 'shop', token: 'first\n' }).forEach(([name, text]) =>
    mount(name, text),
  );
  setEnvironment({ KUBERNETES_SERVICE_HOST: '127.0.0.1', KUBERNETES_SERVICE_PORT: `${port}` });

  const { urls, runUntil, feign } = runtimeOn(kubernetes({ serviceAccount, ...PATIENT }));
  expect(await urls()).toEqual(['http://a.test:8080']);
  await until(() => cluster.watches.size === 1);
  mount('token', (cluster.token = 'second'));
  cluster.endWatches();
  await runUntil(() => cluster.watches.size === 1);
  expect(feign.warnings).toEqual([]);
});

test('outside a pod it asks for a url', async () => {
  setEnvironment({ KUBERNETES_SERVICE_HOST: '' });
  expect((await rejection(runtimeOn(kubernetes()).urls())).message).toContain('kubernetes.url is needed outside a pod');
});

test('uses pods that are leaving but still serve, while no other is ready', async () => {
  const leaving = (host: string, serving: boolean) => ({
    addresses: [host],
    conditions: { ready: false, serving, terminating: true },
  });
  const { cluster, urls, runUntil } = await start([slice('old', [leaving('a.test', true), leaving('b.test', false)])]);
  expect(await urls()).toEqual(['http://a.test:8080']);
  cluster.put(slice('new', ['c.test']));
  await runUntil(async () => `${await urls()}` === 'http://c.test:8080');
});

test('waits as a 429 asks, and then watches again without a list', async () => {
  const { cluster, server, versions, urls, clock, feign } = await start([slice('a', ['a.test'])]);
  server.handler = (request, response) =>
    (request.url.includes('watch=') ? reply(429, '', { 'retry-after': '8' }) : cluster.handle)(request, response);
  await urls();
  await until(() => feign.warnings.length > 0);
  server.handler = cluster.handle;
  expect([...clock.timers].map(({ due }) => due - clock.now())).toEqual([8000]);
  await clock.advance(8000);
  await until(() => cluster.watches.size === 1);
  expect(versions()).toEqual(['list', '101', '101']);
});
