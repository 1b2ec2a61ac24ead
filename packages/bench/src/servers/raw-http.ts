import { once } from 'node:events';
import { STATUS_CODES } from 'node:http';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';

export type Handler = (target: string, body: string | undefined, socket: Socket) => void;

/** Just enough HTTP/1.1 for ASCII requests with a Content-Length. It costs less than any client, which node:http does not. */
export function rawServer(handle: Handler): Server {
  return createServer({ noDelay: true }, (socket) => {
    let pending = '';
    socket.on('error', () => socket.destroy());
    socket.on('data', (chunk) => {
      pending += chunk.toString('latin1');
      for (let headEnd; (headEnd = pending.indexOf('\r\n\r\n')) >= 0;) {
        const hasBody = pending.startsWith('POST');
        const length = hasBody ? Number(/content-length: (\d+)/i.exec(pending)?.[1] ?? 0) : 0;
        const end = headEnd + 4 + length;
        if (pending.length < end) return;
        const target = pending.slice(pending.indexOf(' ') + 1, pending.indexOf(' HTTP/'));
        const body = hasBody ? pending.slice(headEnd + 4, end) : undefined;
        pending = pending.slice(end);
        handle(target, body, socket);
      }
    });
  });
}

/** A whole reply around ASCII JSON. The long keep-alive lets connections outlast the other contenders' turns. */
export function jsonReply(status: number, json: string, headers = ''): string {
  return (
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\ncontent-type: application/json\r\ncontent-length: ${json.length}\r\n` +
    `connection: keep-alive\r\nkeep-alive: timeout=120\r\n${headers}\r\n${json}`
  );
}

/** Listens on loopback, and gives the port. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen({ port, host: '127.0.0.1', backlog: 1024 }), 'listening');
  return (server.address() as AddressInfo).port;
}

export function originOf(port: number): string {
  return `http://127.0.0.1:${port}`;
}
