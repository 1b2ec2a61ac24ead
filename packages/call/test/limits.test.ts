import { Get, ndjson, sse } from 'feign-ts';
import { execFile } from 'node:child_process';
import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { gzipSync } from 'node:zlib';
import { rejection, reply, serve, until, type Handler } from '../../../test/support';
import { ROOT } from '../../../test/support/doc-samples';
import { endpoint, listOf } from '../../../test/support/endpoint';
import { runScript } from '../../../test/support/other-process';

function endless(piece: string | Buffer, headers: Record<string, string>): Handler {
  function* forever() {
    for (;;) yield piece;
  }
  return (_request, response) => pipeline(forever, response.writeHead(200, headers), () => {});
}

test('maxResponseSize admits a body of its size, and no more', async () => {
  const { call, server } = await endpoint(Get('', { returns: 'text' }), [], reply(200, '12345'), {
    maxResponseSize: 5,
  });
  expect(await call()).toBe('12345');
  for (const handler of [reply(200, '123456'), reply(200, gzipSync('123456'), { 'content-encoding': 'gzip' })]) {
    server.handler = handler;
    expect((await rejection(call())).message).toBe('[Api#call] the reply is larger than maxResponseSize (5 bytes)');
  }
});

test('a declared length past it is refused before the body, and is not retried', async () => {
  const announce: Handler = (_request, response) =>
    response.writeHead(200, { 'content-length': 2 ** 40 }).flushHeaders();
  const { call, server } = await endpoint(Get(), [], announce);
  expect((await rejection(call())).code).toBe('FEIGN_LIMIT');
  await until(() => server.sockets.size === 0);
  expect(server.requests).toHaveLength(1);
});

test.each([
  [sse(), 'data: 1\n\n'],
  [ndjson(), '1\n'],
])('in a stream of items it limits one item', async (returns, item) => {
  const many = reply(200, item.repeat(100), { 'content-type': 'text/event-stream' });
  const { call } = await endpoint(Get('', { returns }), [], many, { maxResponseSize: 20 });
  expect(await listOf(await call())).toHaveLength(100);
});

test('on default settings, hostile replies end in a LimitError under a 256 MB heap', async () => {
  const json = { 'content-type': 'application/json' };
  const events = { 'content-type': 'text/event-stream' };
  const replies: Record<string, Handler> = {
    '/body': endless('x'.repeat(65_536), json),
    '/bomb': endless(gzipSync(Buffer.alloc(2 ** 24)), { ...json, 'content-encoding': 'gzip' }),
    '/nested': reply(200, '['.repeat(60_000_000), json),
    '/nested-and-closed': reply(200, '['.repeat(30_000_000) + ']'.repeat(30_000_000), json),
    '/event-line': endless('x'.repeat(65_536), events),
    '/event-lines': endless(`data: ${'x'.repeat(57)}\n`.repeat(1024), events),
  };
  const server = await serve((request, response) => replies[request.url]!(request, response));
  const script = `
    const { createFeign, sse } = require('./packages/client/src');
    const { restTemplate } = createFeign();
    (async () => {
      for (const path of ${JSON.stringify(Object.keys(replies))}) {
        try {
          const result = await restTemplate.getForObject('${server.url}' + path, path.includes('event') ? sse() : undefined);
          for await (const _ of result);
        } catch (error) {
          console.log(path, error.name);
        }
      }
    })();
  `;
  const args = ['--max-old-space-size=256', '--import', 'tsx', '-e', script];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: ROOT, timeout: 80_000 });
  expect(stdout.trim().split('\n')).toEqual(Object.keys(replies).map((path) => `${path} LimitError`));
}, 90_000);

test.each(['bigint', 'string'])('32 MiB of 19-digit ids are read as %ss under a 256 MB heap', async (form) => {
  const printed = await runScript(
    `
    const body = Buffer.concat([Buffer.from('['), Buffer.alloc(20 * 1_677_000, '1234567890123456789,'), Buffer.from('0]')]);
    const transport = async () => ({ status: 200, headers: { 'content-type': 'application/json' }, body });
    require('feign-ts').createFeign({ defaults: { transport, largeIntegers: '${form}' } })
      .restTemplate.getForObject('http://a.test:80/').then((ids) => console.log(ids.length, typeof ids.at(-2), String(ids.at(-2))));
  `,
    ['--max-old-space-size=256'],
  );
  expect(printed).toBe(`1677001 ${form} 1234567890123456789`);
});
