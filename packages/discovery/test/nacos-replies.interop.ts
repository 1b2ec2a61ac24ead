// Sends the stand-in the requests that real Nacos servers got, and expects their answers.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../../test/support';
import { describeData } from '../../../test/support/shared-data';
import { NacosStandIn } from './stand-ins/nacos';

interface Exchange {
  about: string;
  server: { auth: boolean; v1: boolean };
  request: { method: string; url: string; headers: Record<string, string>; body?: string };
  response: { status: number; contentType: string | null; body: string };
}

/** Gives the stand-in what the real server held. It reads the exchange's description and request, never its answer. */
function prepare(nacos: NacosStandIn, { about, server, request }: Exchange) {
  const overGrpc = (service: string, port: number, fields = {}) =>
    nacos.put(service, port, { instanceId: `127.0.0.1#${port}#null#DEFAULT_GROUP@@${service}`, ...fields });
  overGrpc('orders', 9001);
  overGrpc('orders', 9001, { namespace: 'prod' });
  const metadata = { 名字: '订单 é', secure: 'true', version: 'v2', zone: 'z1' };
  nacos.put('orders', 9002, { clusterName: 'HZ', weight: 2.5, metadata });
  nacos.put('orders', 9003, { clusterName: 'SH' });
  [{ enabled: false }, { healthy: false }, { weight: 0 }].forEach((fields, index) =>
    overGrpc('orders', 9004 + index, fields),
  );
  for (const port of [9051, 9052, 9053]) overGrpc('prot2', port, { healthy: port === 9051 });
  if (about.includes('protect threshold')) nacos.protectThreshold = 0.6;
  nacos.put('mixed', 1);

  const query = new URL(request.url, 'http://nacos').searchParams;
  if (/heartbeat: known|deregister: success/.test(about)) {
    const interval = /interval=(\d+)/.exec(about)?.[1];
    nacos.put(query.get('serviceName')!, Number(query.get('port')), {
      clusterName: query.get('clusterName'),
      metadata: interval ? { 'preserved.heart.beat.interval': interval } : {},
    });
  }
  const state = about.includes('disagree') ? 'disputed' : (/is (dead|frozen)/.exec(about)?.[1] as 'dead' | 'frozen');
  if (state) nacos.owner = { state, port: 8711 };

  for (const [key, type, content] of [
    ['/DEFAULT_GROUP/a.yml', 'yaml', 't:\n  a: 你好 é 😀\n  n: 1\n'],
    ['/DEFAULT_GROUP/a.properties', 'properties', 't.a=你好 é 😀\nt.b=\\u4f60\r\n'],
    ['/DEFAULT_GROUP/a.json', 'json', JSON.stringify({ t: { a: '你好 é 😀', l: [1, 2] } })],
    ['prod/DEFAULT_GROUP/a.yml', 'text', 't.a: prod'],
  ] as const) {
    nacos.configs.set(key, content);
    nacos.configTypes.set(key, type);
  }

  if (server.auth) nacos.login = about.includes('wrong password') ? 'app:other' : 'app:PASSWORD';
  nacos.tokenTtl = 20;
  nacos.tokens.set('TOKEN', about.includes('expired') ? 0 : Infinity);
  nacos.mayWrite = !about.includes('may only read');
}

/** Leaves out what differs from run to run: times, tokens and the order of instances. Of a page, the title counts. */
function comparable(body: string): unknown {
  if (!body.startsWith('{')) return /<title>.*<\/title>/.exec(body)?.[0] ?? body;
  return JSON.parse(body, (key, value) => {
    if (['timestamp', 'lastRefTime', 'lastModified', 'accessToken'].includes(key)) return typeof value;
    return Array.isArray(value) ? value.sort((a, b) => a.port - b.port) : value;
  });
}

describeData('nacos', /^captured-.*\.json$/, (folder, files) => {
  describe.each(files)('%s', (file) => {
    const { exchanges } = JSON.parse(readFileSync(join(folder, file), 'utf8')) as { exchanges: Exchange[] };
    test.each(exchanges)('$about', async (exchange) => {
      const { request, response, server } = exchange;
      const nacos = new NacosStandIn(file.includes('-2.') ? '2' : server.v1 ? '3' : '3 strict');
      prepare(nacos, exchange);
      // The files shorten a long value.
      const body = request.body?.replace('xxx...', 'x'.repeat(1024));
      const answer = await fetch((await serve(nacos.handle)).url + request.url, { ...request, body });
      expect({
        status: answer.status,
        contentType: answer.headers.get('content-type'),
        body: comparable(await answer.text()),
      }).toEqual({ ...response, body: comparable(response.body) });
    });
  });
});
