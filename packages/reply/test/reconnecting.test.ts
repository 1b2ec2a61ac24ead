import { Get, Post, sse, withOptions, type ServiceSettings } from 'feign-ts';
import { ManualClock, rejection, reply, serve, testFeign, until, type Handler } from '../../../test/support';
import { declare, listOf } from '../../../test/support/endpoint';

const EVENTS = { 'content-type': 'text/event-stream' };
const ending = (text: string): Handler => reply(200, text, EVENTS);
const breaking =
  (text: string): Handler =>
  (_request, response) =>
    response.writeHead(200, EVENTS).write(text, () => response.destroy());

/** A stream whose connections get these handlers in turn. `waits` has each pause, which the clock passes by itself. */
async function stream(handlers: Handler[], reconnect: any = true, settings: ServiceSettings = {}, skipsWaits = true) {
  const server = await serve((request, response) => (handlers.shift() ?? reply(204))(request, response));
  const clock = new ManualClock();
  const waits: number[] = [];
  const setTimer = clock.setTimer.bind(clock);
  clock.setTimer = (callback, delay) => {
    if (delay < 1e9) waits.push(delay);
    return delay < 1e9 && skipsWaits ? (setImmediate(callback) as never) : setTimer(callback, delay);
  };
  const api = {
    servers: [server.address],
    readTimeout: false,
    connectTimeout: 1e9,
    retry: false,
    ...settings,
  } as const;
  const feign = testFeign({ clock, random: () => 0, services: { api } });
  const client = feign.client(declare(Get('/', { returns: sse('text', { reconnect }) })));
  return { feign, client, server, waits, ids: () => server.requests.map(({ headers }) => headers['last-event-id']) };
}

const dataOf = async (events: Promise<AsyncIterable<any>>) =>
  (await listOf(await events)).map(({ data, id }) => `${data}@${id}`);

test('it resumes from the last whole event, until the server answers 204', async () => {
  const { client, ids } = await stream([
    breaking('id: 1\ndata: a\n\nid: 2\ndata: cut'),
    ending('data: b\n\nid: ü\n\n'),
    ending('id\ndata: c\n\n'),
  ]);
  expect(await dataOf(client.call())).toEqual(['a@1', 'b@1', 'c@']);
  expect(ids()).toEqual([undefined, '1', Buffer.from('ü').toString('latin1'), undefined]);
});

test('it waits as the server says, longer after each try in vain, and afresh after an event', async () => {
  const { client, waits } = await stream(
    [ending('data: a\n\n'), ending('retry: 100\n\n'), reply(503), reply(429), ending('data: b\n\n')],
    { max: 500 },
  );
  await dataOf(client.call());
  expect(waits.slice(0, 5)).toEqual([1000, 200, 400, 500, 100]);
});

test.each<[string, Handler[], any, object]>([
  ['a 401', [reply(401)], true, { status: 401 }],
  ['a reply that is no stream', [reply(200, {})], true, { code: 'FEIGN_DECODE' }],
  ['too many tries', [reply(500), reply(502), ending('data: never\n\n')], { attempts: 2 }, { status: 502 }],
])('%s ends it with the error', async (_title, handlers, reconnect, error) => {
  const { client } = await stream([ending('data: a\n\n'), ...handlers], reconnect);
  expect(await rejection(dataOf(client.call()))).toMatchObject(error);
});

test.each(['abort', 'close', 'return'])('%s ends the wait between two connections', async (how) => {
  const { client, feign, waits, server } = await stream([ending('')], true, {}, false);
  const controller = new AbortController();
  const events = await withOptions(client, { signal: controller.signal }).call();
  const next = events.next().catch((error: any) => error.code ?? error);
  await until(() => waits.length);
  if (how === 'abort') controller.abort('gone');
  else await (how === 'close' ? feign.close() : events.return());
  expect([await next, server.requests.length]).toEqual([
    { abort: 'gone', close: 'FEIGN_CLOSED', return: { done: true } }[how],
    1,
  ]);
});

test('leaving the loop closes a later connection', async () => {
  const { client, server } = await stream([
    breaking('data: a\n\n'),
    (_request, response) => response.writeHead(200, EVENTS).write('data: b\n\n'),
  ]);
  for await (const { data } of await client.call()) if (data === 'b') break;
  await until(() => server.sockets.size === 0);
  expect(server.requests).toHaveLength(2);
});

test('a POST must be idempotent, and the options are checked', () => {
  const client = (mapping: any) => () => testFeign().client(declare(mapping));
  expect(client(Post('/', { returns: sse('text', { reconnect: true }) }))).toThrow(
    "'reconnect' would send the POST again",
  );
  expect(client(Get('/', { returns: sse('text', { reconect: true } as never) }))).toThrow("Did you mean 'reconnect'?");
});

test('it waits for a Retry-After', async () => {
  const { client, waits } = await stream([ending('data: a\n\n'), reply(429, '', { 'retry-after': '7' })]);
  await dataOf(client.call());
  expect(waits).toEqual([1000, 7000]);
});
