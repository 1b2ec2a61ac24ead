import { basicCredentialsOf, type Cancellation, type SharedSettings } from '@feign-ts/core';
import { existsSync, readFileSync } from 'node:fs';
import { request as httpRequest } from 'node:http';
import { connect as connectTcp, isIP, type Socket } from 'node:net';
import {
  connect as connectTls,
  createSecureContext,
  rootCertificates,
  type ConnectionOptions,
  type SecureContextOptions,
} from 'node:tls';

/** Instances come and go, and redirects may lead anywhere. */
const MAX_REMEMBERED_ORIGINS = 10_000;

/** How to reach one origin. */
export interface Route {
  readonly origin: string;
  readonly hostname: string;
  readonly port: number;
  readonly secure: boolean;
  /** Whether HTTP/2 is offered, or without TLS assumed. */
  triesHttp2: boolean;
  /** Set where HTTP/1.1 requests go to a forward proxy in clear: the headers that it needs. */
  readonly viaProxy: string[] | undefined;
  /** The last TLS session, to resume. */
  session?: Buffer;
}

/** Opens sockets, through TLS and a proxy where the settings say so. */
export class Connector {
  private readonly tls: ConnectionOptions;
  private readonly proxy: Route | undefined;
  private readonly proxyTls: ConnectionOptions = {};
  private readonly withoutHttp2 = new Set<string>();
  private readonly proxyHeaders: string[] = [];

  constructor(private readonly settings: SharedSettings) {
    const { servername, rejectUnauthorized, ...context } = settings.tls ?? {};
    this.tls = {
      ...(settings.tls && { secureContext: createSecureContext(context as SecureContextOptions) }),
      ...(servername !== undefined && { servername }),
      ...(rejectUnauthorized !== undefined && { rejectUnauthorized }),
    };
    if (!settings.proxy) return;
    const url = new URL(settings.proxy);
    const credentials = basicCredentialsOf(url);
    if (credentials) this.proxyHeaders.push('proxy-authorization', credentials);
    this.proxy = this.routeTo(url.origin);
    // The proxy may have a public certificate or one of the same authority as the service.
    if (this.proxy.secure && context.ca)
      this.proxyTls.secureContext = createSecureContext({ ca: [...defaultAuthorities(), context.ca].flat() });
  }

  /** For origins that a redirect leads to: the same trust and proxy, without the client's certificate or prior knowledge. */
  anonymous(): Connector {
    const { ca, rejectUnauthorized, minVersion } = this.settings.tls ?? {};
    return new Connector({
      ...this.settings,
      http2: this.settings.http2 !== false,
      tls: this.settings.tls && { ca, rejectUnauthorized, minVersion },
    });
  }

  routeTo(origin: string): Route {
    const url = new URL(origin);
    const secure = url.protocol === 'https:';
    const port = Number(url.port || (secure ? 443 : 80));
    const { http2 } = this.settings;
    const triesHttp2 = (secure ? http2 !== false : http2 === 'prior-knowledge') && !this.withoutHttp2.has(origin);
    const viaProxy = this.proxy && !secure ? this.proxyHeaders : undefined;
    return { origin, hostname: url.hostname.replace(/^\[|]$/g, ''), port, secure, triesHttp2, viaProxy };
  }

  /** For an origin whose server has asked for HTTP/1.1. */
  forgoHttp2(route: Route): void {
    if (this.withoutHttp2.size >= MAX_REMEMBERED_ORIGINS) this.withoutHttp2.clear();
    this.withoutHttp2.add(route.origin);
    route.triesHttp2 = false;
  }

  async open(route: Route, cancellation: Cancellation): Promise<Socket> {
    const { hostname: host, port } = this.proxy ?? route;
    const tcp = connectTcp({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
    const destroy = { onCancel: () => tcp.destroy() };
    cancellation.listen(destroy);
    try {
      let socket = await reached(tcp, 'connect');
      if (this.proxy?.secure) socket = await secure(socket, this.proxy, this.proxyTls);
      if (this.proxy && (route.secure || route.triesHttp2)) await this.tunnel(socket, route);
      if (!route.secure) return socket;
      return await secure(socket, route, {
        ...this.tls,
        ALPNProtocols: route.triesHttp2 ? ['h2', 'http/1.1'] : ['http/1.1'],
      });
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

/** What Node trusts where no `ca` is given. */
function defaultAuthorities(): string[] {
  const { getCACertificates } = process.getBuiltinModule('node:tls') as { getCACertificates?(): string[] };
  if (getCACertificates) return getCACertificates();
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  return [...rootCertificates, ...(extra && existsSync(extra) ? [readFileSync(extra, 'utf8')] : [])];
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
