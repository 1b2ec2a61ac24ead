import { isShortage, outsideCalls } from '@feign-ts/base';
import { Cancellation, WaitQueue, type AttemptPlan, type Environment, type Waiter } from '@feign-ts/call';
import type { SharedSettings } from '@feign-ts/settings';
import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Connection } from './connection';
import type { Connector, RemoteOrigin } from './connector';
import { Http1Connection } from './http1-connection';
import { Http2Connection } from './http2-connection';
import { Renewal } from './renewal';

/** Once this process has run out of descriptors, no further connection is tried for this long. */
const SHORTAGE_PAUSE = 250;

/** Something that needs a connection. It either gets one and calls `release`, or gives up and calls `withdraw`. */
export interface Borrower extends Waiter, Pick<AttemptPlan, 'wantsFreshConnection'> {
  /** Is called when the borrower must wait, because all connections are in use. */
  onQueued(): void;
  /** The wait in the queue is over, and the wait for the network begins. */
  onConnecting(): void;
  onConnection(connection: Connection): void;
  onConnectError(error: unknown): void;
}

/**
 * The connections to one origin. undici's own Pool cannot take back a request that is queued or connecting, nor say
 * which of the two it is, and the timeouts need both.
 */
export class Pool {
  private readonly remote: RemoteOrigin;
  private readonly connections = new Set<Connection>();
  /**
   * The connections that can take a request. The one used last is taken first, so that the others time out and close.
   */
  private readonly spare: Connection[] = [];
  private readonly opening = new Map<Borrower, Cancellation>();
  private readonly queue = new WaitQueue<Borrower>();
  private readonly renewal: Renewal;
  /** While this timer runs, no further connection is opened, because the process has run out of descriptors. */
  private shortageTimer: unknown;
  private mayMultiplex: boolean;
  private isDraining = false;

  constructor(
    origin: string,
    private readonly connector: Connector,
    private settings: SharedSettings,
    private readonly environment: Environment,
    private readonly onEmpty: () => void,
  ) {
    this.remote = connector.remoteAt(origin);
    this.mayMultiplex = this.remote.triesHttp2;
    this.renewal = new Renewal(settings, environment);
  }

  follow(settings: SharedSettings): void {
    const { maxConnections, maxConnectionAge } = this.settings;
    this.settings = this.renewal.settings = settings;
    if (settings.maxConnectionAge !== maxConnectionAge)
      for (const each of this.connections) this.renewal.scheduleEnd(each);
    if (settings.maxConnections === maxConnections) return;
    const inUse = [...this.connections]
      .filter(({ retiresAt }) => retiresAt > -Infinity)
      .sort((a, b) => b.load - a.load);
    for (const surplus of inUse.slice(settings.maxConnections)) this.retire(surplus);
    this.advance();
  }

  acquire(borrower: Borrower): void {
    if (this.queue.size === 0 && this.serve(borrower)) return;
    this.queue.add(borrower);
    if (this.isNegotiating) borrower.onConnecting();
    else borrower.onQueued();
  }

  withdraw(borrower: Borrower): void {
    this.queue.delete(borrower);
    this.opening.get(borrower)?.cancel(undefined);
    this.opening.delete(borrower);
    this.advance();
  }

  release(connection: Connection): void {
    connection.load--;
    if (connection.wantsHttp1) {
      this.connector.forgoHttp2(this.remote);
      this.mayMultiplex = false;
    }
    this.renewal.onReleased(connection);
    if (connection.load === 0) {
      connection.hasIdled = true;
      const isRetired = connection.retiresAt === -Infinity;
      // The socket is destroyed, because a graceful HTTP/2 close would wait for a server that may be gone.
      if (connection.capacity === 0 || isRetired || (this.isDraining && this.queue.size === 0))
        connection.socket.destroy();
      // An idle socket must not keep the process alive. undici sees to that for HTTP/1.1.
      else if (connection.isMultiplexed) connection.socket.unref();
    }
    this.offer(connection);
    // This is put off, because undici is still handling the last reply, and would skip its check of the socket.
    if (this.queue.size > 0) queueMicrotask(() => this.advance());
  }

  /** Lets running exchanges finish, and closes each connection as it falls idle. */
  drain(): void {
    this.isDraining = true;
    for (const connection of this.connections) if (connection.load === 0) connection.socket.destroy();
  }

  async destroy(): Promise<void> {
    const borrowers = [...this.queue, ...this.opening.keys()];
    this.environment.clock.clearTimer(this.shortageTimer);
    for (const borrower of borrowers) this.queue.delete(borrower);
    for (const borrower of borrowers) {
      this.withdraw(borrower);
      borrower.onConnectError(new Error('the connections are closed'));
    }
    const closing = [...this.connections].map(
      ({ socket }) => new Promise((done) => socket.once('close', done).destroy()),
    );
    await Promise.all(closing);
  }

  private get size(): number {
    return this.connections.size + this.opening.size;
  }

  /** An HTTP/2 connection that takes no new calls holds no place, because one stream may keep it open for days. */
  private get hasRoom(): boolean {
    const { size, renewal } = this;
    const { maxConnections } = this.settings;
    if (size > 0 && this.shortageTimer !== undefined) return false;
    if (size < maxConnections) return true;
    if (!this.remote.triesHttp2) return false;
    const leaving = [...this.connections].filter(
      (each) => each.isMultiplexed && (each.capacity === 0 || renewal.isDue(each)),
    );
    return size - leaving.length < maxConnections;
  }

  /**
   * Whether a connection that may use HTTP/2 is being opened. Other requests wait for it, since it could carry them
   * all.
   */
  private get isNegotiating(): boolean {
    return this.mayMultiplex && this.opening.size > 0;
  }

  private serve(borrower: Borrower): boolean {
    const { renewal } = this;
    const { wantsFreshConnection } = borrower;
    if (wantsFreshConnection === 'failing') for (const spare of this.spare) renewal.giveUpIfFailing(spare);
    const wantsNew = wantsFreshConnection === 'stale' && !this.mayMultiplex && this.hasRoom;
    const connection = wantsNew ? undefined : this.takeSpare();
    if (!connection && (!this.hasRoom || this.isNegotiating)) return false;
    if (this.queue.size > 0) this.queue.delete(borrower);
    if (connection) this.lend(connection, borrower);
    else this.open(borrower);
    return true;
  }

  private takeSpare(): Connection | undefined {
    for (let connection = this.spare.pop(); connection; connection = this.spare.pop()) {
      if (connection.load >= connection.capacity) continue;
      if (!this.renewal.isDue(connection)) return connection;
      this.retire(connection);
    }
    return undefined;
  }

  private retire(connection: Connection): void {
    connection.retiresAt = -Infinity;
    if (connection.load === 0) connection.socket.destroy();
  }

  private lend(connection: Connection, borrower: Borrower): void {
    connection.load++;
    if (connection.isMultiplexed) this.offer(connection);
    borrower.onConnection(connection);
  }

  private offer(connection: Connection): void {
    if (connection.load >= connection.capacity) return;
    if (!connection.isMultiplexed || !this.spare.includes(connection)) this.spare.push(connection);
  }

  private open(borrower: Borrower): void {
    const cancellation = new Cancellation();
    const isAwaitedByAll = this.mayMultiplex;
    this.opening.set(borrower, cancellation);
    borrower.onConnecting();
    // The connection will serve other callers too, and its events run in the context in which it was made.
    void outsideCalls(() =>
      this.connector.open(this.remote, cancellation).then((socket) => this.connect(socket, cancellation)),
    )
      .then((connection) => {
        if (cancellation.cancelled) return void connection.socket.destroy();
        this.adopt(connection);
        this.opening.delete(borrower);
        this.lend(connection, borrower);
      })
      .catch((error: unknown) => {
        if (cancellation.cancelled) return;
        this.opening.delete(borrower);
        if (isShortage(error) && this.size > 0) this.makeDo(borrower);
        else borrower.onConnectError(error);
      })
      .then(() => {
        this.advance();
        if (isAwaitedByAll && !this.isNegotiating) for (const waiting of this.queue) waiting.onQueued();
      });
  }

  /** Queues the borrower for an existing connection, because the process has no descriptor left for a new one. */
  private makeDo(borrower: Borrower): void {
    const tryAgain = (): void => {
      this.shortageTimer = undefined;
      this.advance();
    };
    this.shortageTimer ??= this.environment.clock.setTimer(tryAgain, SHORTAGE_PAUSE, true);
    this.queue.add(borrower);
    borrower.onQueued();
  }

  private connect(socket: Socket, cancellation: Cancellation): Connection | Promise<Connection> {
    const { remote } = this;
    const isHttp2 = remote.secure ? (socket as TLSSocket).alpnProtocol === 'h2' : remote.triesHttp2;
    if (!isHttp2) return new Http1Connection(socket, remote, this.settings);
    cancellation.listen({ onCancel: () => socket.destroy() });
    return Http2Connection.open(socket, remote, this.settings);
  }

  private adopt(connection: Connection): void {
    const { socket } = connection;
    if (socket.destroyed) throw new Error('the connection closed while it was being opened');
    this.mayMultiplex = connection.isMultiplexed && this.remote.triesHttp2;
    this.connections.add(connection);
    connection.openedAt = connection.idleSince = this.environment.clock.now();
    this.renewal.scheduleEnd(connection);
    socket.once('close', () => {
      this.connections.delete(connection);
      const index = this.spare.indexOf(connection);
      if (index >= 0) this.spare.splice(index, 1);
      this.advance();
    });
  }

  private advance(): void {
    this.queue.advance((borrower) => this.serve(borrower));
    // The borrower for whom an idle connection was kept may have left.
    if (this.isDraining && this.queue.size === 0) this.drain();
    if (this.size + this.queue.size > 0) return;
    this.environment.clock.clearTimer(this.shortageTimer);
    this.onEmpty();
  }
}
