import { once } from 'node:events';
import { createServer } from 'node:net';

/** These lie below the ports that the system hands out, so no socket takes one while its server is down. */
let next = 10_000 + Math.floor(Math.random() * 20_000);

/** A free loopback port. None is given twice, so a call to a stopped provider reaches no other. */
export async function newPort(): Promise<number> {
  for (;;) {
    const port = next++;
    const server = createServer().listen(port, '127.0.0.1');
    try {
      await once(server, 'listening');
      await once(server.close(), 'close');
      return port;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EADDRINUSE') throw error;
    }
  }
}
