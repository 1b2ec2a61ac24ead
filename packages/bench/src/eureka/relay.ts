import { EventEmitter, once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

export interface LookUp {
  readonly caller: string;
  readonly isDelta: boolean;
  readonly reply: string;
}

/** Stands before Eureka, and shows who reads the registry. Each caller has a URL of its own. */
export class Relay extends EventEmitter<{ lookUp: [LookUp] }> {
  private readonly server = createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
    this.pass(request, response).catch(() => response.destroy());
  });

  constructor(private readonly eurekaUrl: string) {
    super();
  }

  async start(): Promise<void> {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
  }

  urlFor(caller: string): string {
    return `http://127.0.0.1:${(this.server.address() as AddressInfo).port}/${caller}/eureka/`;
  }

  stop(): void {
    this.server.close().closeAllConnections();
  }

  private async pass(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const [, caller = '', path = ''] = /^\/([^/]+)\/eureka\/(.*)/.exec(request.url!) ?? [];
    const { method, headers } = request;
    const body = await buffer(request);
    const answer = await fetch(this.eurekaUrl + path, {
      method,
      headers: { accept: headers.accept ?? '*/*', 'content-type': 'application/json', 'accept-encoding': 'identity' },
      body: body.length > 0 ? body : undefined,
    });
    const reply = await answer.text();
    response
      .writeHead(answer.status, { 'content-type': answer.headers.get('content-type') ?? 'text/plain' })
      .end(reply);
    if (method === 'GET') this.emit('lookUp', { caller, isDelta: path.includes('delta'), reply });
  }
}
