import { basicCredentialsOf, type Cancellation, type SharedSettings } from '@feign-ts/core';
import { request as httpRequest } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import {
  connect as connectTls,
  createSecureContext,
  type ConnectionOptions,
  type SecureContextOptions,
} from 'node:tls';

/** How to reach one origin. */
export interface Route {
  readonly origin: string;
  readonly hostname: string;
  readonly port: number;
  readonly secure: boolean;
  /** Set where requests go to a forward proxy in clear: the headers that it needs. */
  readonly viaProxy: string[] | undefined;
  /** The last TLS session, to resume. */
  session?: Buffer;
}

/** Opens sockets, through TLS and a proxy where the settings say so. */
export class Connector {
  private readonly tls: ConnectionOptions;
  private readonly proxy: Route | undefined;
  private readonly proxyHeaders: string[] = [];

  constructor(private readonly settings: SharedSettings) {
    const { servername, rejectUnauthorized, ...context } = settings.tls ?? {};
    this.tls = {
      ALPNProtocols: settings.http2 ? ['h2', 'http/1.1'] : ['http/1.1'],
      ...(settings.tls && { secureContext: createSecureContext(context as SecureContextOptions) }),
      ...(servername !== undefined && { servername }),
      ...(rejectUnauthorized !== undefined && { rejectUnauthorized }),
    };
    if (!settings.proxy) return;
    const url = new URL(settings.proxy);
    const credentials = basicCredentialsOf(url);
    if (credentials) this.proxyHeaders.push('proxy-authorization', credentials);
    this.proxy = this.routeTo(url.origin);
  }

  /** For origins that a redirect leads to: the same trust and proxy, without the client's certificate. */
  anonymous(): Connector {
    const { ca, rejectUnauthorized, minVersion } = this.settings.tls ?? {};
    return new Connector({ ...this.settings, tls: this.settings.tls && { ca, rejectUnauthorized, minVersion } });
  }

  routeTo(origin: string): Route {
    const url = new URL(origin);
    const secure = url.protocol === 'https:';
    const port = Number(url.port || (secure ? 443 : 80));
    const viaProxy = this.proxy && !secure ? this.proxyHeaders : undefined;
    return { origin, hostname: url.hostname.replace(/^\[|]$/g, ''), port, secure, viaProxy };
  }

  async open(route: Route, cancellation: Cancellation): Promise<Socket> {
    const { hostname: host, port } = this.proxy ?? route;
    const tcp = connectTcp({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
    const destroy = { onCancel: () => tcp.destroy() };
    cancellation.listen(destroy);
    try {
      let socket = await reached(tcp, 'connect');
      if (this.proxy?.secure) socket = await secure(socket, this.proxy, {});
      if (!route.secure) return socket;
      if (this.proxy) await this.tunnel(socket, route);
      return await secure(socket, route, this.tls);
    } catch (error) {
      tcp.destroy();
      throw error;
    } finally {
      cancellation.unlisten(destroy);
    }
  }

  private tunnel(socket: Socket, { hostname, port }: Route): Promise<void> {
    const authority = `${isIP(hostname) === 6 ? `[${hostname}]` : hostname}:${port}`;
    const headers = ['host', authority, 'connection', 'keep-alive', ...this.proxyHeaders];
    return new Promise((resolve, reject) => {
      httpRequest({ method: 'CONNECT', path: authority, headers, createConnection: () => socket })
        .once('connect', ({ statusCode = 0 }) => {
          if (statusCode >= 200 && statusCode < 300) resolve();
          else reject(new Error(`the proxy answered ${statusCode} to CONNECT`));
        })
        .on('error', reject)
        .end();
    });
  }
}

function secure(socket: Socket, route: Route, options: ConnectionOptions): Promise<Socket> {
  const { hostname: host, session } = route;
  const secured = connectTls({ socket, host, session, servername: isIP(host) ? undefined : host, ...options });
  secured.on('session', (resumable) => (route.session = resumable));
  return reached(secured, 'secureConnect');
}

/** The error listener stays, so that a socket is never without one. */
function reached(socket: Socket, event: string): Promise<Socket> {
  return new Promise((resolve, reject) => {
    socket.once(event, () => resolve(socket));
    socket.on('error', reject);
    socket.once('close', () => reject(new Error('the connection closed while it was being opened')));
  });
}
