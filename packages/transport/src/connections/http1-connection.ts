import type { Socket } from 'node:net';
import type { Dispatcher } from 'undici';
import type { Connection, WireHandler, WireRequest } from './connection';
import type { Route } from './connector';
import { Client } from './undici';

/** An undici client on one socket. */
export class Http1Connection implements Connection {
  readonly isMultiplexed = false;
  readonly isLost = true;
  load = 0;
  hasIdled = false;
  private readonly client: InstanceType<typeof Client>;

  constructor(
    readonly socket: Socket,
    private readonly route: Route,
  ) {
    let isHandedOver = false;
    this.client = new Client(route.origin, {
      // undici's timers are only good to about a second, so the exchange keeps its own.
      headersTimeout: 0,
      bodyTimeout: 0,
      connect(_options, callback) {
        const isUsable = !isHandedOver && !socket.destroyed;
        isHandedOver = true;
        socket.ref();
        queueMicrotask(() => (isUsable ? callback(null, socket) : callback(new Error('the connection closed'), null)));
      },
    });
  }

  get capacity(): number {
    return this.socket.destroyed ? 0 : 1;
  }

  dispatch({ method, target, headers, body }: WireRequest, handler: WireHandler): void {
    const { origin, hostname, viaProxy } = this.route;
    const options = {
      method,
      path: viaProxy ? origin + target : target,
      headers: viaProxy ? headers.concat(viaProxy) : headers,
      body,
      // Without a fixed name, undici would reconnect whenever a Host header changes.
      servername: hostname,
    };
    this.client.dispatch(options as Dispatcher.DispatchOptions, handler as Dispatcher.DispatchHandler);
  }

  abandon(): void {
    this.client.destroy(null, () => {});
    this.socket.destroy();
  }
}
