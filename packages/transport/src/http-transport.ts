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

  /** `isListed` says whether one of the service's instances is at an origin now. */
  constructor(
    private settings: SharedSettings,
    private readonly environment: Environment,
    private readonly isListed: (origin: string) => boolean,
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
  retire(removed: readonly ServiceInstance[]): void {
    for (const { origin } of removed.map(endpointOf)) {
      if (this.isListed(origin)) continue;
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
    if (isForeign || this.isListed(origin)) return this.addPool(key, origin, isForeign);
    // The instance was removed after its attempt was placed, so nothing would retire this pool later.
    const removedKey = `removed ${origin}`;
    const pool = this.pools.get(removedKey) ?? this.addPool(removedKey, origin, false);
    pool.drain();
    return pool;
  }

  private addPool(key: string, origin: string, isForeign: boolean): Pool {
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
