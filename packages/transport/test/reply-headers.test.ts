import fc from 'fast-check';
import { entity, Get } from 'feign-ts';
import { get } from 'node:http';
import { createServer } from 'node:net';
import { listen } from '../../../test/support';
import { callOn } from '../../../test/support/endpoint';

test("each reply has its own headers, as node:http reads them, whatever the server's earlier replies had", async () => {
  let head = '';
  const server = await listen(
    createServer((socket) => {
      socket.on('error', () => {});
      socket.on('data', () => socket.write(`HTTP/1.1 200 OK\r\n${head}Content-Length: 0\r\n\r\n`, 'latin1'));
    }),
  );
  const { call } = callOn({ servers: [server.address] }, Get('', { returns: entity('void') }));
  const byNode = () =>
    new Promise((resolve) => get(server.url, { agent: false }, (reply) => resolve({ ...reply.resume().headers })));
  const name = fc.constantFrom('X-A', 'x-a', 'X-B', 'Vary', 'ETag', 'Set-Cookie');
  const value = fc.constantFrom('1', '2', '12', 'K\xf6ln', 'v'.repeat(64), `${'v'.repeat(64)}1`, `${'v'.repeat(64)}2`);
  const isSame = async (fields: [string, string][]) => {
    head = fields.map(([each, text]) => `${each}: ${text} \r\n`).join('');
    const { headers } = await call();
    expect(headers).toEqual(await byNode());
    // What one caller does to its reply must not reach the next.
    headers['set-cookie']?.push('mine');
  };
  const fields = fc.array(fc.tuple(name, value), { maxLength: 40, size: 'max' });
  await fc.assert(fc.asyncProperty(fields, isSame), { seed: 1, numRuns: 100 });
});
