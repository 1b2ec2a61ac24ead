import { execFile } from 'node:child_process';
import type { ServerResponse } from 'node:http';
import { Readable } from 'node:stream';
import { promisify } from 'node:util';
import { hang, rejection, reply, serve, until } from '../../../../test/support';
import { ROOT } from '../../../../test/support/doc-samples';
import { fleet } from '../../../../test/support/fleet';

test('close() lets running calls finish, refuses new ones, and leaves no socket or timer', async () => {
  const held: ServerResponse[] = [];
  const { api, feign, servers, clock } = await fleet([(_request, response) => held.push(response)]);
  const running = api.get();
  await until(() => held.length === 1);
  const closing = feign[Symbol.asyncDispose]();
  expect(await rejection(api.get())).toMatchObject({ code: 'FEIGN_CLOSED', sent: false });
  held[0]!.end('late');
  expect(String(await running)).toBe('late');
  await closing;
  await until(() => servers[0]!.sockets.size === 0);
  expect(clock.timers.size).toBe(0);
  expect((await rejection(feign.ready())).code).toBe('FEIGN_CLOSED');
});

test('close() ends what is still running after its timeout', async () => {
  const { api, feign, counts, clock } = await fleet([hang]);
  const failing = rejection(api.get());
  await until(() => counts()[0] === 1);
  await Promise.all([feign.close(), clock.advance(5000)]);
  expect(await failing).toMatchObject({ code: 'FEIGN_CLOSED', sent: true });
  expect(counts()).toEqual([1]);
});

test('a script that forgets close() exits, but not before its calls end', async () => {
  // The health check hangs, and must not hold the script.
  const server = await serve((request, response) => request.url === '/health' || reply(200, 'done')(request, response));
  const script = `
    const { createFeign } = require('./packages/client/src');
    const watch = (service, watcher) => void setTimeout(() => watcher.update(['${server.address}']), 50).unref();
    const healthCheck = { path: '/health', interval: 1, timeout: 600000 };
    const feign = createFeign({ discovery: { watch }, defaults: { healthCheck, totalTimeout: false, readTimeout: 600000 } });
    feign.restTemplate.getForObject('http://a/x', 'text').then(console.log);
  `;
  const { stdout } = await promisify(execFile)(process.execPath, ['--import', 'tsx', '-e', script], {
    cwd: ROOT,
    timeout: 25_000,
  });
  expect(stdout).toBe('done\n');
});

test('an upload that is given to a closed runtime is closed', async () => {
  const { feign } = await fleet([hang]);
  await feign.close();
  const upload = Readable.from(['a']);
  expect((await rejection(feign.restTemplate.postForObject('http://api/', upload))).code).toBe('FEIGN_CLOSED');
  expect(upload.destroyed).toBe(true);
});
