// A service that registers itself in Eureka, and leaves it again when it is told to stop.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { createFeign } from 'feign-ts';
import { eureka } from 'feign-ts/discovery';

async function main(name: string, urls: string): Promise<void> {
  const server = createServer((_request, response) => response.end(`Hello from ${name}`)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  const register = { app: 'greeter', port, ipAddress: '127.0.0.1', preferIpAddress: true, metadata: { name } };
  const feign = createFeign({ discovery: eureka({ urls, register }) });
  await feign.ready();

  // A real service waits for SIGTERM. This one stops when the example lets go of it, or ends.
  await once(process, 'disconnect');
  // The example's caller refreshes every 200 ms. Without a time, drain() waits as long as Spring's callers need.
  await feign.drain(500);
  await once(server.close(), 'close');
  await feign.close();
}

void main(process.argv[2]!, process.argv[3]!);
