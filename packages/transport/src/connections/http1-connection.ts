import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import {
  headerLimitOf,
  isOneWrite,
  type Connection,
  type ConnectionSettings,
  type WireHandler,
  type WireRequest,
} from './connection';
import type { RemoteOrigin } from './connector';
import { forUndici8, Http1Relay } from './http1-relay';
import { Http1Upload } from './http1-upload';
import { guardTrace } from './one-trace';
import { readPastWriteErrors } from './resets';
import { Client, IS_UNDICI_7, widenParser } from './undici';

/** An undici client on one socket. */
export class Http1Connection implements Connection {
  readonly isMultiplexed = false;
  readonly isLost = true;
  load = 0;
  hasIdled = false;
  openedAt = 0;
  idleSince = 0;
  retiresAt = Infinity;
  failures = 0;
  hasAnswered = false;
  private hasUploaded = false;
  private readonly client: InstanceType<typeof Client>;

  constructor(
    readonly socket: Socket,
    private readonly remote: RemoteOrigin,
    settings: ConnectionSettings,
  ) {
    let isHandedOver = false;
    this.client = new Client(remote.origin, {
      // undici's timers are only good to about a second, so the exchange keeps its own.
      headersTimeout: 0,
      bodyTimeout: 0,
      maxHeaderSize: headerLimitOf(settings),
      keepAliveTimeout: settings.maxIdleTime,
      keepAliveMaxTimeout: settings.maxIdleTime,
      // An environment variable would give undici 8 another parser than the one that `widenParser` knows.
      ...{ useMilo: false },
      connect(_options, callback) {
        const isUsable = !isHandedOver && !socket.destroyed;
        isHandedOver = true;
        socket.ref();
        queueMicrotask(() => {
          if (!isUsable) return callback(new Error('the connection closed'), null);
          callback(null, socket);
          widenParser(socket);
        });
      },
    });
  }

  get capacity(): number {
    return this.socket.destroyed ? 0 : 1;
  }

  dispatch({ method, target, headers, body, length }: WireRequest, handler: WireHandler): void {
    const { origin, hostname, viaProxy, replyHeaders } = this.remote;
    const isUpload = body !== undefined && !isOneWrite(body);
    if (isUpload && !this.hasUploaded) {
      this.hasUploaded = true;
      readPastWriteErrors(this.socket);
    }
    const options = {
      method,
      path: viaProxy ? origin + target : target,
      headers: viaProxy ? headers.concat(viaProxy) : headers,
      body,
      // Without a fixed name, undici would reconnect whenever a Host header changes.
      servername: hostname,
      // Nothing is pipelined, so undici need not look for a further request when the headers come.
      blocking: false,
      // undici would close the connection after each HEAD, and after each DELETE with a body.
      reset: method === 'HEAD' || method === 'DELETE' ? false : undefined,
    };
    const relay = isUpload
      ? new Http1Upload(handler, replyHeaders, this.socket, length ?? Infinity)
      : new Http1Relay(handler, replyHeaders);
    const release = guardTrace(headers);
    this.client.dispatch(options as Dispatcher.DispatchOptions, IS_UNDICI_7 ? relay : forUndici8(relay));
    release?.();
  }

  abandon(): void {
    this.client.destroy(null, () => {});
    this.socket.destroy();
  }
}
