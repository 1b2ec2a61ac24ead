import { FeignClient, Get, remote, withOptions, type LogRecord } from 'feign-ts';
import { Writable } from 'node:stream';
import { pino } from 'pino';
import { deadAddress, reply, serve, testFeign } from '../../../../test/support';
import { runSample } from '../../../../test/support/doc-samples';
import { Api, refused, simulated } from '../../../../test/support/fleet';
import { callers, sleep } from '../../../../test/support/load';

@FeignClient({ name: 'api', fallback: () => StockFallback })
abstract class Stock {
  @Get('/stock')
  count(): Promise<string> {
    return remote();
  }
}

class StockFallback {
  count = () => 'none';
}

function estate(ids = ['a', 'b'], options = {}) {
  const setup = simulated(ids, { circuitBreaker: true }, options);
  const stock = setup.feign.client(Stock);
  /** So many calls, spread over so many ms. */
  async function traffic(calls: number, duration: number) {
    for (let call = 0; call < calls; call++) {
      await stock.count();
      setup.clock.skip(duration / calls);
    }
  }
  const answer = (status: number) => ids.forEach((id) => (setup.behaviours[id] = () => status));
  return { ...setup, stock, traffic, answer, warnings: setup.feign.warnings };
}

test('an outage of 100,000 calls is a few lines that tell its story', async () => {
  const { traffic, answer, warnings, feign } = estate();
  answer(503);
  await traffic(100_000, 100_000);
  answer(200);
  await traffic(400, 40_000);
  expect(warnings.slice(0, 4)).toEqual([
    "[Stock#count] The fallback answers for 'api': GET /stock answered 503 Service Unavailable: b",
    "The instance b of 'api' is ejected: 5 attempts in a row failed, the last with 503 Service Unavailable. It is tried again in 1 s",
    "The instance a of 'api' is ejected: 5 attempts in a row failed, the last with 503 Service Unavailable. It is tried again in 1 s",
    "[Stock#count] The circuit for 'api' is open: 20 of 20 calls in 10000 ms failed; the last failure was 503 Service Unavailable. It is tried again in 5 s",
  ]);
  expect(warnings.slice(4)).toEqual(
    [
      /^'api': \d{5} more calls went to a fallback in 60 s/,
      /^'api': 11 more circuit changes in 60 s\. The latest: .* 1 of 1 probes failed/,
      /^'api': 10 more ejection changes in 75 s, for 2 instances/,
      /^The instance b of 'api' is back/,
      /^'api': \d{5} more calls went to a fallback/,
      /The circuit for 'api' is closed: its probe succeeded \(8 more changes since it was last logged\)$/,
      /^The instance a of 'api' is back/,
    ].map((line) => expect.stringMatching(line)),
  );
  expect(feign.lines).toEqual([]);
});

test('every fallback is counted in some line', async () => {
  const records: LogRecord[] = [];
  const { traffic, answer, feign } = estate(['a'], { log: (record: LogRecord) => records.push(record) });
  answer(500);
  await traffic(5000, 500_000);
  await feign.close();
  const counts = records.filter(({ event }) => event === 'fallback').map(({ count = 1 }) => Number(count));
  expect([counts.length, counts.reduce((sum, each) => sum + each)]).toEqual([5, 5000]);
});

test('the summary comes even if no call follows, and later trouble is news again', async () => {
  const { traffic, answer, warnings, clock } = estate();
  answer(500);
  await traffic(8, 0);
  await clock.advance(60_000);
  expect(warnings.at(-1)).toContain("'api': 7 more calls went to a fallback in 60 s");
  await clock.advance(3_600_000);
  await traffic(1, 0);
  expect(warnings.at(-1)).toMatch(/^\[Stock#count] The fallback answers/);
  expect(clock.timers.size).toBe(0);
});

test('a thousand instances that die are a few lines too', async () => {
  const ids = Array.from({ length: 1000 }, (_, index) => `i${index}`);
  const { traffic, behaviours, warnings, clock } = estate(ids);
  for (const id of ids.slice(1)) behaviours[id] = refused;
  await traffic(50, 0);
  await clock.advance(60_000);
  expect(warnings).toHaveLength(6);
  expect(warnings[0]).toBe(
    "The instance i1 of 'api' is ejected: it cannot be reached (ECONNREFUSED). It is tried again in 1 s",
  );
  expect(warnings[5]).toContain("'api': 994 more ejection changes in 60 s");
});

test('an outlier is logged with its figures', async () => {
  const { api, behaviours, clock, warnings } = estate(['a', 'b', 'c']);
  for (const id of 'abc') behaviours[id] = async () => (await sleep(clock, id === 'a' ? 52 : 2), 200);
  await callers(clock, 100, 1, () => api.get());
  expect(warnings).toEqual([
    "The instance a of 'api' is ejected: it takes 52 ms where its peers take 2 ms. It is tried again in 1 s",
  ]);
});

test('a health check says why it failed', async () => {
  const [sick, dead] = [await serve(reply(503)), await deadAddress()];
  const feign = testFeign({ services: { api: { servers: [sick.address, dead], healthCheck: { path: '/health' } } } });
  feign.client(Api);
  await feign.ready();
  expect(feign.warnings.map((line) => line.replace(/.* of 'api' /, '')).sort()).toEqual([
    'is unhealthy: its check failed with 503 Service Unavailable. It is checked every 10 s',
    'is unhealthy: its check failed with ECONNREFUSED. It is checked every 10 s',
  ]);
});

test('logIncidents: false stops them', async () => {
  const { traffic, answer, warnings } = estate(['a'], { logIncidents: false });
  answer(503);
  await traffic(100, 0);
  expect(warnings).toEqual([]);
});

test("a key cannot forge a line, and a fallback's reason shows no secret", async () => {
  const { feign, stock, answer, warnings } = estate(['a']);
  feign.configure({ defaults: { circuitBreaker: { volumeThreshold: 1, key: () => 'x\nFORGED' } } });
  answer(500);
  await withOptions(stock, { query: { token: 'hunter2' } }).count();
  expect(warnings).toHaveLength(2);
  expect(warnings.join()).not.toMatch(/\n|hunter2/);
});

test('log takes the place of logger, and the pino recipe writes its records', async () => {
  const written: any[] = [];
  const stream = new Writable({ write: (line, _encoding, done) => (written.push(JSON.parse(line)), done()) });
  const { toPino } = runSample('docs/production.md', 'pino');
  const { feign, stock, answer } = estate(['a'], { log: toPino(pino(stream)) });
  feign.configure({ defaults: { logLevel: 'BASIC', retry: false, circuitBreaker: { volumeThreshold: 1 } } });
  answer(500);
  await stock.count();
  const site = { service: 'api', client: 'Stock', methodName: 'count' };
  expect(written).toMatchObject([
    { level: 30, ...site, event: 'request', instance: 'a', attempt: 1, method: 'GET', url: 'http://a.test/stock' },
    {
      level: 30,
      ...site,
      event: 'request',
      status: 500,
      duration: 0,
      msg: expect.stringContaining('<--- HTTP/1.1 500'),
    },
    { level: 40, ...site, event: 'circuit', state: 'open', retryAfter: 5000 },
    { level: 40, ...site, event: 'fallback', reason: '500 Internal Server Error' },
  ]);
  expect([feign.lines, feign.warnings]).toEqual([[], []]);
});

test('a log that throws harms no call', async () => {
  const { stock, answer } = estate(['a'], { log: () => JSON.parse('') });
  answer(500);
  expect(await stock.count()).toBe('none');
});
