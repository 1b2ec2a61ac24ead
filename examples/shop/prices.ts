// The last service of the chain. It knows no price for a third product, and thinks about it for ever.
import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';

export async function startPrices(cents: readonly number[]): Promise<{ server: Server; url: string }> {
  const server = createServer((request, response) => {
    const price = cents[Number(request.url!.split('/')[2]) - 1];
    if (price) response.setHeader('content-type', 'application/json').end(JSON.stringify({ cents: price }));
  });
  await once(server.listen(0, '127.0.0.1').unref(), 'listening');
  return { server, url: `http://127.0.0.1:${(server.address() as AddressInfo).port}` };
}
