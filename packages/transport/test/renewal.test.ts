import type { ServiceSettings } from 'feign-ts';
import { createServer } from 'node:http';
import { createServer as createHttp2Server } from 'node:http2';
import { listen, ManualClock, rejection, testFeign, until } from '../../../test/support';
import { Api } from '../../../test/support/fleet';

describe.each([
  ['HTTP/1.1', createServer, false],
  ['HTTP/2', createHttp2Server, 'prior-knowledge'],
] as const)('over %s', (_protocol, create, http2) => {
  /** A server that answers with the number of the connection, as the pods behind one address would with their names. */
  async function pods(settings: ServiceSettings, statusOf = (_connection: number) => 200, headers = {}) {
    const numbers = new Map<number, number>();
    const held: (() => void)[] = [];
    const server = await listen(
      (create as any)((request: any, response: any) => {
        const port = request.socket.remotePort;
        if (!numbers.has(port)) numbers.set(port, numbers.size);
        const answer = () =>
          response
            .writeHead(statusOf(numbers.get(port)!), { 'content-type': 'application/json', ...headers })
            .end(`${numbers.get(port)}`);
        if (request.url === '/held') held.push(answer);
        else answer();
      }),
    );
    const clock = new ManualClock();
    const feign = testFeign({
      clock,
      random: () => 0.5,
      services: { api: { servers: [server.address], http2, ...settings } },
    });
    const api = feign.client(Api);
    const after = (ms: number) => (clock.skip(ms), api.get());
    return { feign, api, server, clock, held, after };
  }

  test('a connection is renewed within three minutes, and the old one closes', async () => {
    const { after, server } = await pods({});
    expect([await after(0), await after(161_999), await after(1), await after(1)]).toEqual([0, 0, 1, 1]);
    await until(() => server.sockets.size === 1);
  });

  test('a call on a connection that comes of age is left to finish', async () => {
    const { feign, after, held, server } = await pods({ maxConnectionAge: 100 });
    const slow = feign.restTemplate.getForObject('http://api/held');
    await until(() => held.length);
    expect(await after(100)).toBe(1);
    held[0]();
    expect([await slow, await after(0)]).toEqual([0, 1]);
    await until(() => server.sockets.size === 1);
  });

  test('maxConnectionAge: false keeps it', async () => {
    const { after } = await pods({ maxConnectionAge: false });
    expect([await after(0), await after(1e9)]).toEqual([0, 0]);
  });

  test('one that has been idle past maxIdleTime is not used, even if no timer has run', async () => {
    const { after } = await pods({ maxIdleTime: 3000 });
    expect([await after(0), await after(3000), await after(3000), await after(3001)]).toEqual([0, 0, 0, 1]);
  });

  test('and it closes by itself', async () => {
    const { after, server } = await pods({ maxIdleTime: 20 });
    await after(0);
    await until(() => server.sockets.size === 0, 2000);
    expect(await after(0)).toBe(1);
  });

  test.each([{}, { maxConnections: 1 }, { retry: { sameInstance: 1, nextInstance: 0 } }])(
    'a retry at the same address takes a new connection, under %j',
    async (settings) => {
      const { after } = await pods(settings, (connection) => (connection === 0 ? 503 : 200));
      expect([await after(0), await after(0)]).toEqual([1, 1]);
    },
  );

  test('calls that cannot be retried leave a failing connection too', async () => {
    const { api } = await pods({}, (connection) => [500, 503][connection] ?? 200);
    const outcomes = [];
    for (let call = 0; call < 5; call++) outcomes.push(await api.post().catch(({ status }) => status));
    expect(outcomes).toEqual([500, 500, 500, 503, 2]);
  });

  test('an outage does not become a storm of connections', async () => {
    const { api, server } = await pods({ circuitBreaker: false }, () => 503);
    for (let call = 0; call < 300; call++) await rejection(api.get());
    expect(server.connections).toBe(51);
  });

  test('maxHeaderSize bounds the headers of a reply', async () => {
    const headers = { 'x-large': 'x'.repeat(5000) };
    expect(await (await pods({ maxHeaderSize: 8000 }, undefined, headers)).api.get()).toBe(0);
    const error = await rejection((await pods({ maxHeaderSize: 4000 }, undefined, headers)).api.get());
    expect(error).toMatchObject({
      code: 'FEIGN_TRANSPORT',
      message: expect.stringContaining(http2 ? 'failed' : 'larger than maxHeaderSize'),
    });
  });
});
