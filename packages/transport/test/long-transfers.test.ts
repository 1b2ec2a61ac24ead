// The default deadline is for calls that hang, and not for large bodies.
import { defineClient, route, withOptions, type ServiceSettings } from 'feign-ts';
import { createServer, type ServerResponse } from 'node:http';
import { listen, ManualClock, serve, testFeign, until } from '../../../test/support';

const Files = defineClient('files', {
  get: route('GET /', { returns: 'bytes' }),
  put: route('PUT /', { body: true, returns: 'text' }),
});

/** Sends one chunk after each pause. It gives the second at which the call failed, or else `'done'`. */
async function download(bytes: number, pause: number, settings: ServiceSettings = {}) {
  let response!: ServerResponse;
  const server = await serve((_request, given) => (response = given.writeHead(200)).flushHeaders());
  const clock = new ManualClock();
  let received = 0;
  const feign = testFeign({ clock, services: { files: { servers: [server.address], ...settings } } });
  const files = settings.coalesce
    ? feign.client(Files)
    : withOptions(feign.client(Files), { onProgress: ({ loaded }) => (received = loaded) });
  let failedAt: number | undefined;
  const call = files.get().catch(() => (failedAt = clock.now() / 1000));
  await until(() => response);
  for (let sent = bytes; clock.now() < 120_000 && failedAt === undefined; sent += bytes) {
    await new Promise((resolve) => response.write(Buffer.alloc(bytes), resolve));
    if (!settings.coalesce) await until(() => received === sent);
    for (let turn = 0; turn < 3; turn++) await clock.advance(0);
    await clock.advance(pause);
  }
  response.end();
  await call;
  return failedAt ?? 'done';
}

test.each<[string, number, number, ServiceSettings, unknown]>([
  ['16 KiB each second', 16_384, 1000, {}, 'done'],
  ['bursts with pauses', 160_000, 9000, {}, 'done'],
  ['a shared request', 20_000, 1000, { coalesce: true }, 'done'],
  ['a trickle', 2000, 1000, {}, 24],
  ['half the rate', 8192, 1000, {}, 24],
  ['a written totalTimeout', 100_000, 1000, { totalTimeout: 24_000 }, 24],
])('a download: %s', async (_name, bytes, pause, settings, expected) => {
  const outcome = await download(bytes, pause, settings);
  expect(typeof outcome === 'number' ? Math.floor(outcome) : outcome).toBe(expected);
});

test('an upload that moves may take long, and its reply still gets its readTimeout', async () => {
  const clock = new ManualClock();
  const size = 20_000_000;
  const server = await listen(
    createServer(async (request, response) => {
      let left = size;
      // 100 s in all, until the rest fits into the buffers on the way.
      for await (const chunk of request) if ((left -= chunk.length) > size / 2) await clock.advance(chunk.length / 100);
      await clock.advance(9000);
      response.end('stored');
    }),
  );
  const files = testFeign({ clock, services: { files: { servers: [server.address], readTimeout: 30_000 } } }).client(
    Files,
  );
  expect(await files.put({ body: Buffer.alloc(size) })).toBe('stored');
  expect(clock.now()).toBeGreaterThan(100_000);
});

test('a server that reads slowly gets time for what the buffers on the way still hold', async () => {
  const clock = new ManualClock();
  const server = await listen(
    createServer(async (request, response) => {
      // At 400 KB a second, the last 4 MB and more take longer than readTimeout.
      for await (const chunk of request) await clock.advance(chunk.length / 400);
      await clock.advance(9000);
      response.end('stored');
    }),
  );
  const files = testFeign({ clock, services: { files: { servers: [server.address], retry: false } } }).client(Files);
  expect(await files.put({ body: Buffer.alloc(30_000_000) })).toBe('stored');
});
