// A client in plain JavaScript.
import { createFeign, defineClient, route } from 'feign-ts';
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';

const server = createServer((request, response) =>
  response.writeHead(200, { 'content-type': 'text/plain', 'cache-control': 'max-age=60' }).end(request.url),
);
await once(server.listen(0, '127.0.0.1'), 'listening');

const Echo = defineClient(
  { url: `http://127.0.0.1:${server.address().port}`, cache: true },
  { get: route('GET /{id}?q={q}') },
);
const feign = createFeign();
assert.equal(await feign.client(Echo).get({ id: 7, q: 'a b' }), '/7?q=a%20b');
await feign.close();
server.close();
console.log('done');
