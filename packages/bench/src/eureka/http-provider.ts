import { once } from 'node:events';
import { createServer } from 'node:http';
import { createFeign } from 'feign-ts';
import { answer, discoveryOf, type ProviderOptions } from './serving';

export interface HttpProvider {
  /** Stops as the manual says. */
  drain(): Promise<void>;
  /** Leaves Eureka and closes the port, with no wait for callers to notice. */
  stop(): Promise<void>;
  /** Closes the port, and stays registered. */
  refuse(): Promise<void>;
}

export async function serveHttp(options: ProviderOptions): Promise<HttpProvider> {
  const server = createServer((request, response) => {
    void answer(options, request.resume().url!.slice('/items/'.length)).then((item) =>
      response.setHeader('content-type', 'application/json').end(JSON.stringify(item)),
    );
  });
  await once(server.listen(options.port, '127.0.0.1'), 'listening');
  const feign = createFeign({ discovery: discoveryOf(options), logger: { info() {}, warn() {} } });
  await feign.ready();
  const closeServer = async (): Promise<void> => void (await once(server.close(), 'close'));
  return {
    async drain() {
      await feign.drain(options.drainTime);
      await closeServer();
      await feign.close();
    },
    async stop() {
      await feign.close();
      await cut();
    },
    refuse: cut,
  };

  /** A connection that is kept alive would go on serving after `close()`. */
  async function cut(): Promise<void> {
    const closed = closeServer();
    server.closeAllConnections();
    await closed;
  }
}
