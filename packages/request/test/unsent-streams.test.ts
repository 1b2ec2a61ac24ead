// What becomes of an upload's stream when its call does not send it.
import { defineClient, route } from 'feign-ts';
import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { z } from 'zod';
import { listen, rejection, reply, serve, testFeign } from '../../../test/support';

test.each([5, 8_000_000])(
  "an incoming request of %d bytes that is passed on still gets its server's answer",
  async (size) => {
    const Files = defineClient('files', { put: route('PUT /{name}', { body: true }) });
    const upstream = await listen(createServer((_request, response) => response.writeHead(413).end()));
    const files = testFeign({ defaults: { servers: [upstream.address] } }).client(Files);
    const front = await listen(
      createServer((body, response) =>
        files.put({ name: body.url!.slice(1), body }).catch(({ name }) => response.writeHead(502).end(name)),
      ),
    );
    const answerTo = async (path: string) =>
      (await fetch(front.url + path, { method: 'PUT', body: Buffer.alloc(size) })).text();
    expect([await answerTo('/'), await answerTo('/large')]).toEqual(['ArgumentError', 'HttpError']);
  },
);

test('a stream that fails while an async schema runs fails the call, and not the process', async () => {
  const body = new Readable({ read() {} });
  const type = z.string().refine(() => new Promise((resolve) => body.on('close', () => resolve(true))));
  const Files = defineClient('files', { put: route('PUT /', { body: true, args: { name: { in: 'query', type } } }) });
  const server = await serve(reply(200));
  const call = testFeign({ defaults: { servers: [server.address] } })
    .client(Files)
    .put({ name: 'a', body });
  expect(body.listenerCount('error')).toBeGreaterThan(0);
  body.destroy(new Error('no such file'));
  expect((await rejection(call)).message).toContain('no such file');
});
