// The instances of the dashboard's demo, all in one process. The parent says which of them are at fault, and how.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

export type Fault = 'slow' | 'flaky' | 'down';
/** By an instance's id, or by its service's name. */
export type Faults = Record<string, Fault | undefined>;

const SERVICES = { catalog: { size: 4, time: 6 }, orders: { size: 3, time: 18 }, payments: { size: 2, time: 45 } };
let faults: Faults = {};

async function start(service: string, number: number, time: number): Promise<object> {
  const id = `${service}-${number}`;
  const server = createServer((request, response) => {
    const fault = faults[id] ?? faults[service];
    const fails = fault === 'down' || (fault === 'flaky' && Math.random() < 0.4);
    const delay =
      time * (request.method === 'POST' ? 2 : 1) * (0.6 + Math.random() ** 4 * 2) + (fault === 'slow' ? 180 : 0);
    request.resume();
    setTimeout(() => response.writeHead(fails ? 503 : 200, { 'content-type': 'application/json' }).end('{}'), delay);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { id, url: `127.0.0.1:${(server.address() as AddressInfo).port}`, zone: number % 2 ? 'east' : 'west' };
}

void Promise.all(
  Object.entries(SERVICES).map(async ([service, { size, time }]) => {
    const servers = await Promise.all(Array.from({ length: size }, (_, index) => start(service, index + 1, time)));
    return [service, { servers }];
  }),
).then((services) => process.send?.(Object.fromEntries(services)));
process.on('message', (next: Faults) => (faults = next));
process.on('disconnect', () => process.exit());
