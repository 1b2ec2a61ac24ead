import { ArgumentError, TimeoutError, TransportError, withOrigin, type ResponseHeaders } from '@feign-ts/api';
import type { AttemptPlan, Lifetime, PlacedRequest } from '@feign-ts/call';
import {
  LARGE_HEADERS,
  RefusedStreamError,
  type Connection,
  type WireController,
  type WireHandler,
} from './connections/connection';
import type { Borrower, Pool } from './connections/pool';
import { noteReply } from './connections/renewal';
import { wasReset } from './connections/resets';
import { asDecoded, codingsOf } from './exchange/decompression';
import { Exchange } from './exchange/exchange';
import { hasBody, wireRequestOf, type Hop } from './exchange/hop';
import { Rewindable } from './exchange/rewindable';
import { inContext, reportingProgress } from './exchange/upload';

const BAD_REQUEST_CODES = /^UND_ERR_(?:INVALID_ARG|NOT_SUPPORTED|REQ_CONTENT_LENGTH_MISMATCH)$/;
/** How often a request that a server turns away without a reason is sent again before that counts as a failure. */
const MAX_REFUSALS = 10;
/** How often a request is sent again when servers close used connections, as nginx does after 1000 requests. */
const MAX_RETIREMENTS = 1000;

/** An exchange on a connection from one of our pools. */
export class PooledExchange extends Exchange implements Borrower, WireHandler {
  private pool: Pool | undefined;
  private connection: Connection | undefined;
  private controller: WireController | undefined;
  private hasWaited = false;
  private rewindable: Rewindable | undefined;
  private refusals = 0;
  private retirements = 0;
  private endsWithConnection = false;

  constructor(
    request: PlacedRequest,
    private readonly hop: Hop,
    private readonly pools: { poolOf(origin: string, isForeign: boolean): Pool },
  ) {
    super(request);
  }

  get wantsFreshConnection(): AttemptPlan['wantsFreshConnection'] {
    return this.request.currentAttempt.plan.wantsFreshConnection;
  }

  get lifetime(): Lifetime {
    return this.request.call.lifetime;
  }

  onTooLate(): void {
    this.enterQueue();
    this.miss(this.lifetime.tooLateError());
  }

  onQueued(): void {
    this.enterQueue();
  }

  onConnecting(): void {
    if (this.phase === 'queued') this.startConnecting(this.request.call.settings.connectTimeout);
  }

  onConnection(connection: Connection): void {
    this.connection = connection;
    if (this.isStopped()) return;
    // A connection from the pool is already open, so it needs no connect timeout.
    if (this.phase === 'queued') this.startConnecting(false);
    const request = wireRequestOf(this.hop, this, this.streamedBodyFor(connection));
    // Another call may have freed the connection, and instrumentation would add that call's trace to this request.
    if (this.hasWaited) this.context.runInAsyncScope(() => connection.dispatch(request, this));
    else connection.dispatch(request, this);
  }

  onConnectError(error: unknown): void {
    this.breakOff(error);
  }

  onRequestStart(controller: WireController): void {
    if (this.phase !== 'connecting') return controller.abort(new Error('the request was abandoned'));
    const { plan, settings } = this.request.call;
    this.controller = controller;
    if (plan.traits.isBackground && this.connection!.load === 1) this.connection!.socket.unref();
    this.startSending(settings.readTimeout);
  }

  onResponseStart(_controller: WireController, status: number, headers: ResponseHeaders, statusText: string): void {
    if (this.phase !== 'sending') return;
    const connection = this.connection!;
    connection.hasIdled = false;
    if (status < 200) return this.onProgress();
    noteReply(connection, status);
    const protocol = connection.isMultiplexed ? 'HTTP/2' : undefined;
    if (!hasBody(this.hop.method, status)) return this.startReceiving({ status, statusText, headers, protocol });

    const length = headers['content-length'];
    // A body without a length ends with its connection. For an error reply the status is enough, so a reset is ignored.
    this.endsWithConnection =
      !protocol && length === undefined && status < 400 && !/chunked$/i.test(headers['transfer-encoding'] ?? '');
    const codings = codingsOf(headers);
    if (codings) this.startReceiving({ status, statusText, headers: asDecoded(headers), protocol }, length, codings);
    else this.startReceiving({ status, statusText, headers, protocol }, length);
  }

  onResponseData(controller: WireController, chunk: Buffer): void {
    if (!this.receive(chunk)) controller.pause();
  }

  onResponseEnd(): void {
    if (this.phase !== 'receiving') return;
    if (!this.endsWithConnection || !wasReset(this.connection!.socket)) return this.complete();
    this.breakOff(new Error('the connection was reset in a body that has no length'));
  }

  onResponseError(_controller: WireController | undefined, error: Error & { code?: string; data?: unknown }): void {
    const { connection, phase, request } = this;
    if (phase === 'over' || !connection) return;
    if (error instanceof ArgumentError) return this.fail(withOrigin(error, request.call.origin));
    if (BAD_REQUEST_CODES.test(error.code ?? '')) {
      return this.fail(new ArgumentError(`the request cannot be sent: ${error.message}`, request.call.origin));
    }
    if (error instanceof RefusedStreamError && phase !== 'receiving') return this.onRefusal(error);
    // The server had closed this idle connection, and nothing was written.
    if (phase === 'connecting' && connection.hasIdled) return this.startOver();
    // The parser's error holds the raw rest of the reply, which may have cookies, so that is removed.
    delete error.data;
    if (error.code === 'UND_ERR_HEADERS_OVERFLOW') error.message = LARGE_HEADERS;
    this.breakOff(error, phase === 'sending' && connection.hasIdled && connection.isLost);
  }

  /** The pool is looked up each time, because one that falls empty is dropped. */
  protected begin(): void {
    this.pool = this.pools.poolOf(this.hop.origin, this.hop.isForeign);
    this.pool.acquire(this);
    this.hasWaited = true;
  }

  /** This is put off, because all connections share undici's one parser, and the reader may be running inside it. */
  protected resumeReading(): void {
    queueMicrotask(() => this.phase === 'receiving' && this.controller!.resume());
  }

  protected isUploadUntouched(): boolean {
    return this.rewindable?.isUntouched ?? true;
  }

  protected release(isComplete: boolean, reason: unknown): void {
    const { connection, rewindable } = this;
    if (rewindable?.isUntouched === false) rewindable.close();
    if (!connection) return this.pool?.withdraw(this);
    if (!isComplete) {
      this.controller?.abort(new Error('the request was cancelled'));
      connection.abandon(
        reason instanceof TimeoutError ? 'silent' : reason instanceof TransportError ? 'broken' : 'cancelled',
      );
    }
    this.pool!.release(connection);
  }

  private streamedBodyFor({ isMultiplexed }: Connection): AsyncIterable<Uint8Array> | undefined {
    const { body, headers } = this.hop;
    if (this.request.replayable || !body || this.rewindable) return this.rewindable;
    const chunks = inContext(reportingProgress(body, this, headers['content-length']), this.context);
    return isMultiplexed ? (this.rewindable = new Rewindable(chunks)) : chunks;
  }

  private onRefusal(error: RefusedStreamError): void {
    this.retractSending();
    const isTooOften = error.isRetiring ? ++this.retirements > MAX_RETIREMENTS : ++this.refusals > MAX_REFUSALS;
    if (isTooOften || this.rewindable?.canRewind === false) this.breakOff(error);
    else this.startOver();
  }

  private startOver(): void {
    const connection = this.connection!;
    this.enterQueue();
    this.connection = this.controller = undefined;
    connection.abandon('broken');
    this.pool!.release(connection);
    this.begin();
  }
}
