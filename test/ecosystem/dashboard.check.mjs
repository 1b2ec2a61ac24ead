// The dashboard as docs/production.md mounts it, and from a minified bundle.
import { build } from 'esbuild';
import express from 'express';
import Fastify from 'fastify';
import { createFeign } from 'feign-ts';
import { dashboard } from 'feign-ts/dashboard';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { resolve } from 'node:path';
import { test } from 'node:test';

const MOUNTS = {
  express(board) {
    return createServer(express().use(express.json()).use('/ops/feign', board.handler));
  },
  async fastify(board) {
    const app = Fastify();
    app.all('/ops/feign/:page?', board.handler);
    await app.ready();
    return app.server;
  },
};

async function check(library, mount) {
  const board = library.dashboard({ authorize: (request) => request.query.who === 'admin' });
  const feign = library.createFeign({ plugins: [board], logIncidents: false, services: { s: { servers: [] } } });
  await assert.rejects(feign.restTemplate.getForObject('http://s/'), { code: 'FEIGN_NO_INSTANCES' });
  const server = await mount(board);
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const url = `http://127.0.0.1:${server.address().port}/ops/feign`;
  try {
    for (const end of ['', '/']) assert.match(await (await fetch(url + end)).text(), /1 service without instances/);
    assert.equal((await (await fetch(`${url}/health`)).json()).status, 'UP');
    const change = `${url}/change?method=RestTemplate%23*@s&action=force-open&who=admin`;
    assert.equal((await fetch(change, { method: 'POST', headers: { 'x-feign-dashboard': '1' } })).status, 200);
    assert.equal((await (await fetch(`${url}/state`)).json()).methods[0].circuit, 'open');
  } finally {
    server.close().closeAllConnections();
    await feign.close();
  }
}

for (const [name, mount] of Object.entries(MOUNTS))
  test(`the dashboard on ${name}`, () => check({ createFeign, dashboard }, mount));

test('the dashboard from a minified bundle', async () => {
  const outfile = resolve('dashboard-bundle.cjs');
  const contents = "export { createFeign } from 'feign-ts'; export { dashboard } from 'feign-ts/dashboard';";
  await build({ stdin: { contents, resolveDir: '.' }, outfile, bundle: true, minify: true, platform: 'node' });
  await check(createRequire(import.meta.url)(outfile), MOUNTS.express);
});
