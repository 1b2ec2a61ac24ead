import { requireServerName } from '@feign-ts/base';
import type { Clock, TlsSettings } from 'feign-ts';
import { lookup, type LookupAddress } from 'node:dns';
import { once } from 'node:events';
import { connect, isIP, type LookupFunction, type Socket } from 'node:net';
import { connect as connectTls, type ConnectionOptions, type TLSSocket } from 'node:tls';

/**
 * Opens sockets that do not keep the process alive. A pending connect or name look-up always does keep it alive. So
 * callers that dial at the same time wait for one attempt and fail together, which leaves a gap in which the process
 * can exit.
 */
export class Dialer {
  private readonly host: string;
  private pendingConnect: Promise<unknown> | undefined;
  private pendingLookup: Promise<LookupAddress[]> | undefined;

  constructor(
    private readonly url: URL,
    private readonly timeout: number,
    private readonly tls: TlsSettings | undefined,
  ) {
    this.host = url.hostname.replace(/^\[(.*)]$/, '$1');
  }

  async dial(clock: Clock, signal: AbortSignal): Promise<Socket> {
    if (this.pendingConnect) {
      await this.pendingConnect;
      return this.open(clock, signal);
    }
    const opening = this.open(clock, signal);
    // One caller's abort is no reason for the others to fail.
    const outcome = opening.catch((error: unknown) => signal.aborted || Promise.reject(error));
    const forget = (): void => (this.pendingConnect = undefined);
    (this.pendingConnect = outcome).then(forget, forget);
    return opening;
  }

  private async open(clock: Clock, signal: AbortSignal): Promise<Socket> {
    signal.throwIfAborted();
    const { host, timeout } = this;
    const isSecure = this.url.protocol === 'https:';
    const target = { host, port: Number(this.url.port || (isSecure ? 443 : 80)), lookup: this.sharedLookup };
    const tls = this.tls as ConnectionOptions | undefined;
    const socket = isSecure
      ? connectTls({ ...target, ...tls, servername: tls?.servername ?? (isIP(host) ? undefined : host) })
      : connect(target);
    // The probes keep a quiet watch open through NAT, and find a peer that has vanished.
    socket.unref().setKeepAlive(true, 30_000);
    socket.on('error', () => {});
    const timer = clock.setTimer(() => socket.destroy(new Error(`no connection within ${timeout} ms`)), timeout, true);
    try {
      await once(socket, isSecure ? 'secureConnect' : 'connect', { signal });
      if (isSecure && tls?.rejectUnauthorized !== false)
        requireServerName(socket as TLSSocket, tls?.servername || host);
      return socket;
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      clock.clearTimer(timer);
    }
  }

  /**
   * A name look-up cannot be cancelled. If it is still running after its connect gave up, the next connect reuses it.
   */
  private readonly sharedLookup: LookupFunction = (host, options, callback) => {
    this.pendingLookup ??= new Promise<LookupAddress[]>((resolve, reject) =>
      lookup(host, { ...options, all: true }, (error, addresses) => (error ? reject(error) : resolve(addresses))),
    ).finally(() => (this.pendingLookup = undefined));
    this.pendingLookup.then(
      (addresses) =>
        options.all ? callback(null, addresses) : callback(null, addresses[0]!.address, addresses[0]!.family),
      (error: NodeJS.ErrnoException) => callback(error, []),
    );
  };
}
