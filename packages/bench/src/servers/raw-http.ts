import { once } from 'node:events';
import { STATUS_CODES } from 'node:http';
import { createServer, type AddressInfo, type Server, type Socket } from 'node:net';

export type Handler = (target: string, body: string | undefined, socket: Socket, head: string) => void;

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
        const head = pending.slice(0, headEnd);
        pending = pending.slice(end);
        handle(target, body, socket, head);
      }
    });
  });
}

/** A whole reply around ASCII JSON. The long keep-alive lets connections outlast the other contenders' turns. */
export function jsonReply(status: number, json: string): string {
  return (
    `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\ncontent-type: application/json\r\ncontent-length: ${json.length}\r\n` +
    `connection: keep-alive\r\nkeep-alive: timeout=120\r\n\r\n${json}`
  );
}

const NOT_CACHEABLE = 'Cache-Control: no-cache, no-store, max-age=0, must-revalidate\r\nPragma: no-cache\r\nExpires: 0';

/** A reply as Spring sends it behind Spring Security: 13 headers, and a body in chunks. */
export function springReply(
  status: number,
  chunks: readonly string[],
  { type = 'application/json', caching = NOT_CACHEABLE } = {},
): string {
  return (
    `HTTP/1.1 ${status} \r\nVary: Origin\r\nVary: Access-Control-Request-Method\r\nVary: Access-Control-Request-Headers\r\n` +
    `X-Content-Type-Options: nosniff\r\nX-XSS-Protection: 0\r\n${caching}\r\nX-Frame-Options: DENY\r\nContent-Type: ${type}\r\n` +
    `Transfer-Encoding: chunked\r\nDate: ${now()}\r\nKeep-Alive: timeout=120\r\n\r\n` +
    `${chunks.map((chunk) => `${chunk.length.toString(16)}\r\n${chunk}\r\n`).join('')}0\r\n\r\n`
  );
}

let date = { second: 0, text: '' };

function now(): string {
  const second = Math.floor(Date.now() / 1000);
  return (date.second === second ? date : (date = { second, text: new Date().toUTCString() })).text;
}

/** Listens on loopback, and gives the port. */
export async function listen(server: Server, port = 0): Promise<number> {
  await once(server.listen({ port, host: '127.0.0.1', backlog: 1024 }), 'listening');
  return (server.address() as AddressInfo).port;
}

export function originOf(port: number): string {
  return `http://127.0.0.1:${port}`;
}
