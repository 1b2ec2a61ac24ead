import { FeignClient, Post, remote, Url, withOptions, type FeignOptions } from 'feign-ts';
import { deadAddress, hang, reply, serve, testFeign, type Handler } from '../../../test/support';
import { Api } from '../../../test/support/fleet';
import { loadLines } from './support';

const FAULTS: Record<string, Handler> = {
  silence: hang,
  reset: (_request, response) => response.destroy(),
  'a broken body': (_request, response) =>
    response.writeHead(200, { 'content-length': 9 }).write('{', () => response.socket!.end()),
  'a stalled body': (_request, response) => response.writeHead(200, { 'content-length': 9 }).write('{'),
  500: reply(500),
  502: reply(502),
  504: reply(504),
};

const retry = (key: string) => `spring.cloud.loadbalancer.retry.${key}`;
const ownRetry = (key: string) => `spring.cloud.loadbalancer.clients.api.retry.${key}`;
const resilience4j = (name: string) => [
  `resilience4j.retry.${name}.maxAttempts=5`,
  `resilience4j.retry.${name}.waitDuration=0`,
];
const ALL = retry('retry-on-all-operations=true');
const RIBBON_ALL = 'ribbon.OkToRetryOnAllOperations=true';
const BALANCED = ['api.ribbon.listOfServers=<url>', 'feign.client.config.default.readTimeout=150'];

type Send = (options: FeignOptions, url: string) => Promise<unknown>;
const post: Send = (options) => testFeign(options).client(Api).post();

/** How many requests arrive at a server with this fault. */
async function arrivals(lines: string[], fault: string | number, send = post) {
  const { url, requests } = await serve(FAULTS[fault]);
  const { options } = loadLines([...BALANCED, ...lines].map((line) => line.replace('<url>', url)));
  await expect(send(options, url)).rejects.toMatchObject({ sent: true });
  return requests.length;
}

describe.each([
  [ALL, retry('retryable-status-codes')],
  [ownRetry('retry-on-all-operations=true'), ownRetry('retryable-status-codes')],
  [RIBBON_ALL, 'ribbon.retryableStatusCodes'],
  [`api.${RIBBON_ALL}`, 'ribbon.retryableStatusCodes'],
])('with %s', (all, statuses) => {
  const listed = [all, `${statuses}=502`];

  test.each<[string | number, number]>([
    ['silence', 2],
    ['reset', 2],
    ['a broken body', 1],
    ['a stalled body', 1],
    [502, 1],
    [504, 1],
  ])('a balanced POST that meets %s arrives %i times', async (fault, times) => {
    expect(await arrivals([all], fault)).toBe(times);
  });

  test('a POST is repeated only after a listed status', async () => {
    expect([await arrivals(listed, 502), await arrivals(listed, 504)]).toEqual([2, 1]);
  });

  test('a GET and an idempotent POST keep the usual statuses', async () => {
    expect(await arrivals([all], 502, (options) => testFeign(options).client(Api).get())).toBe(2);
    expect(await arrivals([all], 502, (options) => testFeign(options).client(Api).safePost())).toBe(2);
  });

  const inDecorator: Send = (options, url) => {
    @FeignClient({ name: 'api', url })
    abstract class Fixed extends Api {}
    return testFeign(options).client(Fixed).post();
  };
  const inLink: Send = (options, url) => {
    @FeignClient('api')
    abstract class Links {
      @Post()
      follow(@Url() link: string): Promise<unknown> {
        return remote(link);
      }
    }
    return testFeign(options).client(Links).follow(`${url}/thing`);
  };

  test.each<[string, string[], Send]>([
    ['a Feign block', ['feign.client.config.api.url=<url>'], post],
    ['a service client', ['spring.http.serviceclient.api.base-url=<url>'], post],
    ['the decorator', [], inDecorator],
    ['a view', [], (options, url) => withOptions(testFeign(options).client(Api), { url }).post()],
    ['an argument', [], inLink],
    ['restTemplate', [], (options, url) => testFeign(options).restTemplate.postForObject(`${url}/thing`, {}, String)],
  ])('a POST to the url in %s arrives once', async (_name, lines, send) => {
    for (const fault of ['reset', 502]) expect(await arrivals([...listed, ...lines], fault, send)).toBe(1);
  });
});

test.each<[string[], string | number, number]>([
  [[ALL, retry('max-retries-on-same-service-instance=1'), retry('max-retries-on-next-service-instance=2')], 'reset', 6],
  [[ALL, ownRetry('max-retries-on-next-service-instance=3')], 'reset', 4],
  [[ALL, ownRetry('retry-on-all-operations=false')], 'reset', 1],
  [[ALL, retry('retryable-status-codes=502'), ownRetry('retryable-status-codes=504')], 502, 1],
  [[ALL, retry('retryable-status-codes=502'), ownRetry('retryable-status-codes=')], 502, 1],
  [[ALL, retry('enabled=false')], 'reset', 1],
  [[ALL, ownRetry('enabled=false')], 'reset', 1],
  [[ALL, retry('enabled=false'), ownRetry('enabled=true')], 'reset', 1],
  [[RIBBON_ALL, retry('enabled=false')], 'reset', 1],
  [[RIBBON_ALL, 'api.ribbon.OkToRetryOnAllOperations=false'], 'reset', 1],
  [[RIBBON_ALL, retry('retryable-status-codes=502')], 502, 1],
  [[ALL, 'ribbon.MaxAutoRetriesNextServer=4'], 'reset', 2],
  [[ALL, retry('retryable-exceptions=java.net.ConnectException')], 'reset', 1],
  [[ALL, ownRetry('retryable-exceptions=java.net.ConnectException')], 'silence', 1],
  [[ALL, retry('retryable-exceptions=')], 'reset', 1],
  [[ALL, retry('retryable-exceptions=java.net.ConnectException,java.io.IOException')], 'reset', 2],
  [[ALL, retry('retryable-exceptions=java.net.ConnectException'), retry('retry-on-all-exceptions=true')], 'reset', 2],
  ...['configs.default', 'instances.api', 'instances.Apipost'].flatMap(
    (name): [string[], string | number, number][] => [
      [[ALL, ...resilience4j(name)], 500, 1],
      [[ALL, ...resilience4j(name)], 'reset', 2],
      [[ownRetry('retry-on-all-operations=true'), ...resilience4j(name)], 'reset', 2],
      [[ALL, retry('enabled=false'), ...resilience4j(name)], 'reset', 1],
      [[ALL, ownRetry('enabled=false'), ...resilience4j(name)], 'reset', 1],
    ],
  ),
])('under %j, a POST that meets %s arrives %i times', async (lines, fault, times) => {
  expect(await arrivals(lines, fault)).toBe(times);
});

test('an instance that refuses the connection uses up an attempt', async () => {
  const [dead, { address, requests }] = [await deadAddress(), await serve(FAULTS.reset)];
  const { options } = loadLines([ALL, `api.ribbon.listOfServers=${dead},${address}`]);
  const rule = { choose: (instances: readonly any[]) => instances[0] };
  await expect(post({ ...options, defaults: { ...options.defaults, rule } }, '')).rejects.toMatchObject({
    attempts: 2,
  });
  expect(requests.length).toBe(1);
});

test('a POST is not hedged', async () => {
  const slow: Handler = (_request, response) => setTimeout(() => response.end(), 60);
  const servers = [await serve(slow), await serve(slow)];
  const { options } = loadLines([ALL, `api.ribbon.listOfServers=${servers.map(({ address }) => address)}`]);
  await post({ ...options, defaults: { ...options.defaults, hedge: { after: 1 } } }, '');
  expect(servers.flatMap(({ requests }) => requests).length).toBe(1);
});

test("the limits outlast a copy through JSON, and a program's own allMethods lifts them", async () => {
  const copied: Send = (options, url) => post(JSON.parse(JSON.stringify(options)), url);
  expect([await arrivals([ALL], 'reset', copied), await arrivals([ALL], 502, copied)]).toEqual([2, 1]);
  const own: Send = (options) => withOptions(testFeign(options).client(Api), { retry: { allMethods: true } }).post();
  expect(await arrivals([ALL], 502, own)).toBe(2);
});

test('a write is awaited as long as Feign awaits it, unless the files say otherwise', () => {
  const timeouts = [[ALL], [ALL, 'ribbon.ReadTimeout=5'], [retry('retry-on-all-operations=false')]].map(
    (lines) => loadLines(lines).defaults.readTimeout,
  );
  expect(timeouts).toEqual([60_000, 5, undefined]);
});
