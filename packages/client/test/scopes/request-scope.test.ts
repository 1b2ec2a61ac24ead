import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { defineClient, forwardHeaders, gatewayStatus, requestScope, route, sse, withScope } from 'feign-ts';
import { createServer } from 'node:http';
import { connect, createServer as createHttp2Server } from 'node:http2';
import { createConnection } from 'node:net';
import { runScript } from '../../../../test/support/other-process';
import { afterTest, backend, hang, listen, ManualClock, middle, rejection, reply, until, visit } from './support';

const LEFT = { name: 'AbortError', message: expect.stringContaining('has left') };

const SERVERS: Record<string, (work: () => Promise<unknown>) => Promise<string>> = {
  'node:http': async (work) => {
    const scope = requestScope();
    const server = createServer((request, response) =>
      scope(request, response, () => request.resume().on('end', work)),
    );
    return (await listen(server)).url;
  },
  Express: async (work) => {
    const adapter = new ExpressAdapter();
    adapter.use(requestScope());
    adapter.registerParserMiddleware();
    return (await listen(createServer(adapter.getInstance().post('/', work)))).url;
  },
  Fastify: async (work) => {
    const app: any = new FastifyAdapter({ forceCloseConnections: true }).getInstance();
    afterTest(() => app.close());
    return app.addHook('onRequest', requestScope()).post('/', work).listen({ host: '127.0.0.1', port: 0 });
  },
};

test.each(Object.keys(SERVERS))(
  'in %s, a read has the headers of its own request, and ends when that caller leaves',
  async (name) => {
    const { items, got, open, server } = await backend(hang, {
      defaults: { interceptors: [forwardHeaders(['x-user'])] },
    });
    const errors: unknown[] = [];
    const url = await SERVERS[name]!(() => items.read().catch((error: unknown) => errors.push(error)));
    const [leave] = ['a', 'b'].map((user) =>
      visit(url, { 'x-user': user, 'content-type': 'application/json' }, 'POST'),
    );
    await got(2);
    leave!();
    await until(() => open.size === 1 && errors.length === 1);
    expect([errors, [...open][0]!.req.headers['x-user'], server.requests.length]).toMatchObject([[LEFT], 'b', 2]);
    expect(gatewayStatus(errors[0])).toBe(499);
  },
);

describe('when the caller leaves', () => {
  test('no further read starts, no fallback answers, and nothing is logged as an error', async () => {
    const { feign, got, server } = await backend(hang, { defaults: { logLevel: 'BASIC' } });
    const read = () => feign.restTemplate.withFallback(() => 'fallback').getForObject('http://items/');
    const { url, outcomes, done } = await middle(async () => [
      await rejection(read()),
      await rejection(feign.fetch('http://items/')),
    ]);
    const leave = visit(url);
    await got(1);
    leave();
    await done();
    expect([outcomes[0], server.requests.length, feign.warnings]).toMatchObject([[LEFT, LEFT], 1, []]);
    expect(feign.lines.at(-1)).toMatch(/<--- CANCELLED/);
  });

  test('a write goes on, and so does every later call', async () => {
    const made = await backend();
    const { items, got, open } = made;
    const { url, outcomes, done } = await middle(async () => {
      const [before, write, after] = [rejection(items.read()), items.write(), items.read()];
      const error = await before;
      made.handler = reply(200, 3);
      for (const response of open) response.writeHead(200, { 'content-type': 'application/json' }).end('2');
      return [error, await write, await after, await items.read()];
    });
    const leave = visit(url);
    await got(3);
    leave();
    await done();
    expect(outcomes[0]).toMatchObject([LEFT, 2, 2, 3]);
  });

  test('an event stream ends, and does not reconnect', async () => {
    const { feign, open } = await backend((_request, response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).write('data: a\n\n'),
    );
    const { events } = feign.client(
      defineClient({ name: 'items' }, { events: route('GET /', { returns: sse(undefined, { reconnect: true }) }) }),
    ) as any;
    const { url, outcomes, done } = await middle(async (_request, response) => {
      for await (const { data } of await events()) response.write(data, () => leave());
    });
    const leave = visit(url);
    await done();
    await until(() => open.size === 0);
    expect(outcomes).toMatchObject([LEFT]);
  });

  test('a request that waits behind another on its connection is cancelled too', async () => {
    const { items, got } = await backend();
    const { port, outcomes, done } = await middle(() => items.read());
    const socket = createConnection(port, '127.0.0.1');
    socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n'.repeat(2));
    await got(2);
    socket.destroy();
    await done(2);
    expect(outcomes).toMatchObject([LEFT, LEFT]);
  });

  test('a stream of HTTP/2 counts as a caller', async () => {
    const { items, got } = await backend();
    const [scope, errors] = [requestScope({ trustCallers: true }), [] as unknown[]];
    const { url } = await listen(
      createHttp2Server((request, response) =>
        scope(request, response, () => items.read().catch((error: unknown) => errors.push(error))),
      ),
    );
    const session = connect(url).on('error', () => {});
    afterTest(() => session.destroy());
    const stream = session.request().end();
    await got(1);
    stream.close(8);
    await until(() => errors.length > 0);
    expect(errors).toMatchObject([LEFT]);
  });

  test('a scope that begins only then knows it', async () => {
    const { items, server } = await backend();
    const errors: unknown[] = [];
    const late = createServer((request, response) => {
      response.on('close', () =>
        requestScope()(request, response, () => items.read().catch((error: unknown) => errors.push(error))),
      );
      leave();
    });
    const leave = visit((await listen(late)).url);
    await until(() => errors.length > 0);
    expect([errors, server.requests]).toMatchObject([[LEFT], []]);
  });
});

test('a finished reply releases the running calls, and binds no later one', async () => {
  const clock = new ManualClock();
  const { items, got, open } = await backend(hang, { clock, defaults: { readTimeout: 60_000 } });
  const calls: Promise<unknown>[] = [];
  const { url } = await middle(
    async (_request, response) => {
      calls.push(items.read(), rejection(withScope({ totalTimeout: 2000 }, () => items.read())));
      response.on('close', () => calls.push(items.read()));
    },
    { timeout: 1000 },
  );
  await fetch(url, { headers: { connection: 'close' } });
  await got(3);
  await clock.advance(5000);
  for (const response of open) response.writeHead(204).end();
  expect(await Promise.all(calls)).toMatchObject([undefined, { code: 'FEIGN_TIMEOUT' }, undefined]);
});

test('a second scope for the same request may shorten its deadline', async () => {
  const { items, server } = await backend(reply(200, {}), {
    clock: new ManualClock(),
    defaults: { propagateDeadline: true },
  });
  const within = (timeout: number, request: object, response: object) =>
    new Promise((resolve) => requestScope({ timeout })(request, response, () => resolve(items.read())));
  const { url } = await middle(
    async (request, response) => [await within(100, request, response), await within(9000, request, response)],
    { timeout: 1000 },
  );
  await fetch(url);
  const [short, long] = server.requests.map(({ headers }) => Number(headers['x-request-timeout-ms']));
  expect([short, long]).toEqual([100, 1000]);
});

test('a scope holds nothing after its request, while its connection stays open', async () => {
  const script = `
    const { createFeign, requestScope } = require('feign-ts');
    const http = require('node:http');
    const [scope, refs] = [requestScope({ timeout: 60000, trustCallers: true }), []];
    const server = http.createServer((request, response) =>
      request.url === '/inner' ? response.end() : scope(request, response, () => {
        refs.push(new WeakRef(request.headers), new WeakRef(response));
        feign.fetch(url + '/inner').then(() => response.end());
      }));
    const feign = createFeign();
    let url;
    server.listen(0, '127.0.0.1', async () => {
      url = 'http://127.0.0.1:' + server.address().port;
      const agent = new http.Agent({ keepAlive: true, maxSockets: 1 });
      for (let i = 0; i < 200; i++) await new Promise((done) => http.get(url, { agent }, (reply) => reply.resume().on('end', done)));
      await new Promise((done) => setTimeout(done));
      gc();
      console.log(refs.slice(0, -4).filter((ref) => ref.deref()).length);
      process.exit();
    });`;
  // A timer of Node's own, such as that of its Date header, may keep the context of one request.
  expect(Number(await runScript(script, ['--expose-gc']))).toBeLessThanOrEqual(2);
});

test.each([{ timeout: 0 }, { trustCallers: 'yes' }, { totalTimeout: 5 }])('%j is refused', (options: any) => {
  expect(() => requestScope(options)).toThrow(/requestScope/);
});
