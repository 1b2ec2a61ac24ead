import { defineClient, route, sse, type ServiceSettings } from 'feign-ts';
import { createServer, type Http2ServerResponse } from 'node:http2';
import { listen, ManualClock, testFeign, until } from '../../../test/support';

const Api = defineClient('api', {
  quick: route('GET /quick', { returns: 'text' }),
  paused: route('GET /paused', { returns: 'text' }),
  events: route('GET /events', { returns: sse() }),
});

async function setUp(settings: ServiceSettings = {}) {
  const open: Http2ServerResponse[] = [];
  const http2 = createServer(({ url }, response) => {
    if (url === '/quick') return response.end('ok');
    const headers = url === '/paused' ? { 'content-length': 2 } : { 'content-type': 'text/event-stream' };
    response.writeHead(200, headers).write(':');
    open.push(response);
  });
  const pings = { count: 0, session: undefined as any };
  http2.on('session', (session) => (pings.session = session.on('ping', () => pings.count++)));
  const server = await listen(http2);
  const clock = new ManualClock();
  const feign = testFeign({
    clock,
    services: { api: { servers: [server.address], http2: 'prior-knowledge', ...settings } },
  });
  return { api: feign.client(Api), server, clock, open, pings };
}

test('a connection that is busy while a reply pauses is not taken for dead', async () => {
  const { api, server, open, pings } = await setUp({ retry: false });
  const outcomes = new Set<string>();
  const note = (call: Promise<string>) => call.catch(({ message }) => message).then((outcome) => outcomes.add(outcome));
  await api.quick();
  const paused: Promise<unknown>[] = [];
  let isOver = false;
  // A call in every turn of the event loop leaves frames waiting whenever the connection is looked at.
  const busy = (async () => {
    const calls: Promise<unknown>[] = [];
    for (; !isOver; await new Promise(setImmediate)) calls.push(note(api.quick()));
    await Promise.all(calls);
  })();
  // A paused reply brings a check, and a ping shows that the check before it is over.
  for (let check = 1; check <= 2 && server.connections < 2; check++) {
    paused.push(note(api.paused()));
    await until(() => pings.count >= check || server.connections > 1).finally(() => (isOver ||= check === 2));
  }
  isOver = true;
  await busy;
  await until(() => open.length === paused.length);
  for (const response of open) response.end(')');
  await Promise.all(paused);
  expect([outcomes, server.connections]).toEqual([new Set(['ok', ':)']), 1]);
});

test.each(['has aged', 'the server has retired'])(
  'a connection that %s holds no place while a stream keeps it open',
  async (why) => {
    const { api, server, clock, open, pings } = await setUp({ maxConnections: 1 });
    const events = (await api.events())[Symbol.asyncIterator]();
    if (why === 'has aged') clock.skip(180_000);
    else pings.session.goaway();
    expect(await Promise.all([api.quick(), api.quick(), api.quick()])).toEqual(['ok', 'ok', 'ok']);
    expect(await api.quick()).toBe('ok');
    open[0]!.write('\ndata: alive\n\n');
    expect([(await events.next()).value.data, server.connections]).toEqual(['alive', 2]);
  },
);
