import type { ServiceInstance } from '@feign-ts/api';
import type { Environment, PlacedRequest, Send } from '@feign-ts/call';
import type { SharedSettings } from '@feign-ts/settings';
import { Connector } from './connections/connector';
import { Pool, type Borrower } from './connections/pool';
import { endpointOf, sendHops, type Carry } from './exchange/hops';
import { PooledExchange } from './pooled-exchange';

/** Sends the attempts of one service, over connections that all its clients share. */
export class HttpTransport {
  private readonly pools = new Map<string, Pool>();
  /** All pools that are not empty yet, including those of removed instances. */
  private readonly livePools = new Set<Pool>();
  private readonly connector: Connector;
  private anonymousConnector: Connector | undefined;

  constructor(
    private settings: SharedSettings,
    private readonly environment: Environment,
  ) {
    this.connector = new Connector(settings);
  }

  /** The end of a method's chain. */
  readonly send: Send<PlacedRequest> = (request) => sendHops(request, this.carry);

  private readonly carry: Carry = (request, hop, follow) =>
    new PooledExchange(request, hop, this).run(hop.body !== undefined, follow);

  /** Applies new limits. TLS, the proxy and the protocol stay as they were. */
  follow(settings: SharedSettings): void {
    this.settings = settings;
    for (const pool of [...this.livePools]) pool.follow(settings);
  }

  /** Opens a connection ahead of the first call. A failure is left for that call to find. */
  warmUp(instance: ServiceInstance, timeout: number): Promise<void> {
    const pool = this.poolOf(endpointOf(instance).origin, false);
    const { clock } = this.environment;
    return new Promise((resolve) => {
      const timer = clock.setTimer(() => (pool.withdraw(borrower), resolve()), timeout);
      const finish = (): void => (clock.clearTimer(timer), resolve());
      const borrower: Borrower = {
        onQueued() {},
        onConnecting() {},
        onConnectError: finish,
        onConnection(connection) {
          if (!connection.hasIdled) connection.socket.unref();
          pool.release(connection);
          finish();
        },
      };
      pool.acquire(borrower);
    });
  }

  /** Closes the connections of removed instances once their calls are over, unless others share the address. */
  retire(removed: readonly ServiceInstance[], remaining: readonly ServiceInstance[]): void {
    const origins = new Set(removed.map((instance) => endpointOf(instance).origin));
    for (const instance of remaining) origins.delete(endpointOf(instance).origin);
    for (const origin of origins) {
      this.pools.get(origin)?.drain();
      this.pools.delete(origin);
    }
  }

  async close(): Promise<void> {
    await Promise.all([...this.livePools].map((pool) => pool.destroy()));
  }

  poolOf(origin: string, isForeign: boolean): Pool {
    const key = isForeign ? `foreign ${origin}` : origin;
    const known = this.pools.get(key);
    if (known) return known;
    const connector = isForeign ? (this.anonymousConnector ??= this.connector.anonymous()) : this.connector;
    const pool: Pool = new Pool(origin, connector, this.settings, this.environment, () => {
      this.livePools.delete(pool);
      if (this.pools.get(key) === pool) this.pools.delete(key);
    });
    this.pools.set(key, pool);
    this.livePools.add(pool);
    return pool;
  }
}
