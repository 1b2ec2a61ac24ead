import { BoundedMap, requireServerName } from '@feign-ts/base';
import type { Cancellation } from '@feign-ts/call';
import { basicCredentialsOf } from '@feign-ts/request';
import type { SharedSettings } from '@feign-ts/settings';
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
import { proxiesOf, type Proxies } from './proxies';
import { HeaderReader } from './response-headers';

/** Bounds the list of origins without HTTP/2, because instances come and go, and redirects may lead anywhere. */
const MAX_REMEMBERED_ORIGINS = 10_000;

interface Host {
  readonly hostname: string;
  readonly port: number;
  readonly secure: boolean;
  /** The last TLS session, to resume. */
  session?: Buffer;
}

/** How to reach one origin. */
export interface RemoteOrigin extends Host {
  readonly origin: string;
  readonly proxy: (Host & { readonly headers: string[] }) | undefined;
  /** Whether HTTP/2 is offered during the TLS handshake or, without TLS, used at once. */
  triesHttp2: boolean;
  /** The headers for the forward proxy. It is set only where plain HTTP/1.1 requests go to it without a tunnel. */
  readonly viaProxy: string[] | undefined;
  /** All HTTP/1.1 connections to the origin share one reader, which then stays in the CPU's cache. */
  readonly replyHeaders: HeaderReader;
}

/** Opens sockets, through TLS and a proxy where the settings say so. */
export class Connector {
  private readonly tls: ConnectionOptions;
  private readonly proxies: Proxies;
  private readonly proxyTls: ConnectionOptions = {};
  private readonly withoutHttp2 = new BoundedMap<string, true>(MAX_REMEMBERED_ORIGINS);

  constructor(private readonly settings: SharedSettings) {
    const { servername, rejectUnauthorized, ...context } = settings.tls ?? {};
    this.tls = {
      ...(settings.tls && { secureContext: createSecureContext(context as SecureContextOptions) }),
      ...(servername !== undefined && { servername }),
      ...(rejectUnauthorized !== undefined && { rejectUnauthorized }),
    };
    const { http, https } = (this.proxies = proxiesOf(settings.proxy));
    // The proxy may have a public certificate or one of the same authority as the service.
    if (context.ca && [http, https].some((proxy) => proxy?.protocol === 'https:'))
      this.proxyTls.secureContext = createSecureContext({ ca: [...defaultAuthorities(), context.ca].flat() });
  }

  /**
   * Gives the connector for other origins that a redirect leads to. It keeps the trusted authorities and the proxy, but
   * sends no client certificate and does not assume HTTP/2.
   */
  anonymous(): Connector {
    const { ca, rejectUnauthorized, minVersion } = this.settings.tls ?? {};
    return new Connector({
      ...this.settings,
      http2: this.settings.http2 !== false,
      tls: this.settings.tls && { ca, rejectUnauthorized, minVersion },
    });
  }

  remoteAt(origin: string): RemoteOrigin {
    const host = hostAt(new URL(origin));
    const { secure, hostname, port } = host;
    const { http2 } = this.settings;
    const triesHttp2 = (secure ? http2 !== false : http2 === 'prior-knowledge') && !this.withoutHttp2.has(origin);
    const url = this.proxies.exempts(hostname, port) ? undefined : this.proxies[secure ? 'https' : 'http'];
    const credentials = url && basicCredentialsOf(url);
    const proxy = url && { ...hostAt(url), headers: credentials ? ['proxy-authorization', credentials] : [] };
    return {
      ...host,
      origin,
      triesHttp2,
      proxy,
      viaProxy: secure ? undefined : proxy?.headers,
      replyHeaders: new HeaderReader(),
    };
  }

  /** Stops using HTTP/2 with an origin whose server has asked for HTTP/1.1. */
  forgoHttp2(remote: RemoteOrigin): void {
    this.withoutHttp2.set(remote.origin, true);
    remote.triesHttp2 = false;
  }

  async open(remote: RemoteOrigin, cancellation: Cancellation): Promise<Socket> {
    const { proxy } = remote;
    const { hostname: host, port } = proxy ?? remote;
    const tcp = connectTcp({ host, port, noDelay: true, keepAlive: true, keepAliveInitialDelay: 60_000 });
    const destroy = { onCancel: () => tcp.destroy() };
    cancellation.listen(destroy);
    try {
      let socket = await reached(tcp, 'connect');
      if (proxy?.secure) socket = await secure(socket, proxy, this.proxyTls);
      if (proxy && (remote.secure || remote.triesHttp2)) await this.tunnel(socket, remote);
      if (!remote.secure) return socket;
      return await secure(socket, remote, {
        ...this.tls,
        ALPNProtocols: remote.triesHttp2 ? ['h2', 'http/1.1'] : ['http/1.1'],
      });
    } catch (error) {
      tcp.destroy();
      throw error;
    } finally {
      cancellation.unlisten(destroy);
    }
  }

  private tunnel(socket: Socket, { hostname, port, proxy }: RemoteOrigin): Promise<void> {
    const authority = `${isIP(hostname) === 6 ? `[${hostname}]` : hostname}:${port}`;
    const headers = ['host', authority, 'connection', 'keep-alive', ...proxy!.headers];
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

function hostAt({ protocol, hostname, port }: URL): Host {
  const secure = protocol === 'https:';
  return { hostname: hostname.replace(/^\[|]$/g, ''), port: Number(port || (secure ? 443 : 80)), secure };
}

/** What Node trusts where no `ca` is given. */
function defaultAuthorities(): string[] {
  const { getCACertificates } = process.getBuiltinModule('node:tls') as { getCACertificates?(): string[] };
  if (getCACertificates) return getCACertificates();
  const extra = process.env.NODE_EXTRA_CA_CERTS;
  return [...rootCertificates, ...(extra && existsSync(extra) ? [readFileSync(extra, 'utf8')] : [])];
}

async function secure(socket: Socket, remote: Host, options: ConnectionOptions): Promise<Socket> {
  const { hostname: host, session } = remote;
  const secured = connectTls({ socket, host, session, servername: isIP(host) ? undefined : host, ...options });
  let resumable: Buffer | undefined;
  secured.once('session', (early) => (resumable = early));
  await reached(secured, 'secureConnect');
  if (options.rejectUnauthorized !== false) requireServerName(secured, options.servername || host);
  // Only a session that has passed the check may be resumed.
  remote.session = resumable ?? remote.session;
  return secured.on('session', (later) => (remote.session = later));
}

/**
 * Waits for the socket's `event`. The error listener is never removed, so that a later error cannot crash the process.
 */
function reached(socket: Socket, event: string): Promise<Socket> {
  return new Promise((resolve, reject) => {
    socket.once(event, () => resolve(socket));
    socket.on('error', reject);
    socket.once('close', () => reject(new Error('the connection closed while it was being opened')));
  });
}
