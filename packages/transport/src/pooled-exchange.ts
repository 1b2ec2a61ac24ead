import { ArgumentError, TimeoutError, withOrigin, type PlacedRequest } from '@feign-ts/core';
import { RefusedStreamError, type Connection, type WireHandler } from './connections/connection';
import type { Borrower, Pool } from './connections/pool';
import { parseResponseHeaders } from './connections/response-headers';
import { asDecoded, codingsOf } from './exchange/decompression';
import { Exchange } from './exchange/exchange';
import { hasBody, wireRequestOf, type Hop } from './exchange/hop';

const BAD_REQUEST_CODES =
  /^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$|^ERR_HTTP2_HEADER_SINGLE/;
/** How often a request that a server turns away unread goes to another connection before that counts as a failure. */
const MAX_REFUSALS = 10;

/** An exchange on a connection from one of our pools. */
export class PooledExchange extends Exchange implements Borrower, WireHandler {
  private pool: Pool | undefined;
  private connection: Connection | undefined;
  private abortWire: ((error: Error) => void) | undefined;
  private resumeWire: (() => void) | undefined;
  private refusals = 0;

  constructor(
    request: PlacedRequest,
    private readonly hop: Hop,
    private readonly pools: { poolOf(origin: string, isForeign: boolean): Pool },
  ) {
    super(request);
  }

  get wantsFreshConnection(): boolean {
    return this.request.currentAttempt.plan.wantsFreshConnection === true;
  }

  onQueued(): void {
    this.enterQueue();
  }

  onConnecting(): void {
    if (this.phase === 'queued') this.startConnecting(this.request.call.settings.connectTimeout);
  }

  onConnection(connection: Connection): void {
    this.connection = connection;
    // One from the pool is open already, so there is nothing to time.
    if (this.phase === 'queued') this.startConnecting(false);
    connection.dispatch(wireRequestOf(this.hop, this), this);
  }

  onConnectError(error: unknown): void {
    this.breakOff(error);
  }

  onConnect(abort: (error: Error) => void): void {
    if (this.phase !== 'connecting') return abort(new Error('the request was abandoned'));
    const { plan, settings } = this.request.call;
    this.abortWire = abort;
    if (plan.traits.isBackground && this.connection!.load === 1) this.connection!.socket.unref();
    this.startSending(settings.readTimeout);
  }

  onHeaders(status: number, rawHeaders: (Buffer | string)[], resume: () => void): boolean {
    if (status < 200 || this.phase !== 'sending') return true;
    const headers = parseResponseHeaders(rawHeaders);
    const protocol = this.connection!.isMultiplexed ? 'HTTP/2' : undefined;
    this.resumeWire = resume;
    this.connection!.hasIdled = false;
    if (!hasBody(this.hop.method, status)) {
      this.startReceiving({ status, headers, protocol });
      return true;
    }
    const codings = codingsOf(headers);
    if (codings) this.startReceiving({ status, headers: asDecoded(headers), protocol }, undefined, codings);
    else this.startReceiving({ status, headers, protocol }, headers['content-length']);
    return true;
  }

  onData(chunk: Buffer): boolean {
    return this.receive(chunk);
  }

  onComplete(): void {
    this.complete();
  }

  onError(error: Error & { code?: string }): void {
    const { connection, phase, request } = this;
    if (phase === 'over' || !connection) return;
    if (error instanceof ArgumentError) return this.fail(withOrigin(error, request.call.origin));
    if (BAD_REQUEST_CODES.test(error.code ?? '')) {
      return this.fail(new ArgumentError(`the request cannot be sent: ${error.message}`, request.call.origin));
    }
    // The server had closed this idle connection, and nothing was written.
    if (phase === 'connecting' && connection.hasIdled) return this.startOver(connection, true);
    if (error instanceof RefusedStreamError && phase === 'sending' && request.replayable) {
      this.retractSending();
      // Servers retire sound HTTP/2 connections this way; nginx does after 1000 requests.
      if (++this.refusals <= MAX_REFUSALS) return this.startOver(connection, false);
    }
    this.breakOff(error, phase === 'sending' && connection.hasIdled && connection.isLost);
  }

  /** The pool is looked up each time, because one that falls empty is dropped. */
  protected begin(): void {
    this.pool = this.pools.poolOf(this.hop.origin, this.hop.isForeign);
    this.pool.acquire(this);
  }

  /** Not at once: all connections share undici's one parser, and the reader may be running inside it. */
  protected resumeReading(): void {
    queueMicrotask(this.resumeWire!);
  }

  protected isUploadUntouched(): boolean {
    return true;
  }

  protected release(isComplete: boolean, reason: unknown): void {
    const { connection } = this;
    if (!connection) return this.pool?.withdraw(this);
    if (!isComplete) {
      this.abortWire?.(new Error('the request was cancelled'));
      connection.abandon(reason instanceof TimeoutError && !this.request.cancellation.cancelled);
    }
    this.pool!.release(connection);
  }

  private startOver(connection: Connection, isDead: boolean): void {
    this.enterQueue();
    this.connection = this.abortWire = undefined;
    connection.abandon(isDead);
    this.pool!.release(connection);
    this.begin();
  }
}
