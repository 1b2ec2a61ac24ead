// `npm run example:generate` turns java/ into orders/, and then runs this.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createFeign } from 'feign-ts';
import { OrderClient } from './orders/index.js';

/** Stands in for the Java service. */
async function startOrders(): Promise<string> {
  const server = createServer((_request, response) => {
    response.setHeader('content-type', 'application/json');
    response.end('{"id":7,"item":"pen","price":1.10,"placedAt":"2024-05-01T10:00:00Z"}');
  });
  server.on('connection', (socket) => socket.unref());
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return `127.0.0.1:${(server.address() as AddressInfo).port}`;
}

async function main(): Promise<void> {
  await using feign = createFeign({
    defaults: { logLevel: 'BASIC' },
    services: { orders: { servers: [await startOrders()] } },
  });
  const order = await feign.client(OrderClient).find(7);
  console.log(order);
  assert.deepEqual(order, { id: 7, item: 'pen', price: '1.10', placedAt: new Date('2024-05-01T10:00:00Z') });
}

void main();
