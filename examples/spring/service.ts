// The Node service `quotes`. Spring services call it, and it asks a Spring service for prices.
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { createFeign, isHttpError } from 'feign-ts';
import { fetchSpringConfig } from 'feign-ts/spring';
import { Catalog } from './catalog/index.js';

async function main(): Promise<void> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;

  const options = await fetchSpringConfig(join(__dirname, 'application.yml'), { register: { port } });
  const currency = options.properties?.['quotes.currency'];
  const feign = createFeign(options);
  const catalog = feign.client(Catalog);

  async function quote(name: string): Promise<string> {
    try {
      const { price } = await catalog.find(name);
      return `A ${name} costs ${price} ${currency}`;
    } catch (error) {
      if (isHttpError(error, 404)) return `We sell no ${name}`;
      throw error;
    }
  }

  server.on('request', async ({ url = '' }, response) => {
    const name = /^\/quotes\/(\w+)$/.exec(url)?.[1];
    if (!name) return response.writeHead(404).end();
    try {
      const text = await quote(name);
      response.writeHead(200, { 'content-type': 'application/json' }).end(JSON.stringify({ text }));
    } catch (error) {
      console.error(error);
      response.writeHead(502).end();
    }
  });

  await feign.ready();
  console.log(`Registered on port ${port}, with the currency ${currency} from Config Server`);

  await once(process, 'SIGTERM');
  // The example's timers are short. Without a time, drain() waits as long as Spring's default ones need.
  await feign.drain(3000);
  await once(server.close(), 'close');
  await feign.close();
}

void main();
