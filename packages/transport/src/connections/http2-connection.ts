import { ArgumentError } from '@feign-ts/api';
import { messageOf } from '@feign-ts/base';
import type { ClientHttp2Session, ClientHttp2Stream } from 'node:http2';
import type { Socket } from 'node:net';
import {
  headerLimitOf,
  LARGE_HEADERS,
  RefusedStreamError,
  type Abandonment,
  type Connection,
  type ConnectionSettings,
  type WireHandler,
  type WireRequest,
} from './connection';
import type { RemoteOrigin } from './connector';
import { relayReply } from './http2-reply';
import { cancel, HTTP2_ERRORS, http2HeadersOf, upload } from './http2-request';

const MAX_STREAMS = 100;
const WINDOW_SIZE = 1024 * 1024;
/**
 * Each stream that ends early adds wear, and a session with this much takes no new calls. Servers also punish frequent
 * resets.
 */
const MAX_WEAR = 60;
const WEAR: Record<Abandonment, number> = { cancelled: 1, broken: MAX_WEAR / 3, silent: MAX_WEAR };
/** How long a body with a length may pause before the session is checked for life. */
const SUSPICIOUS_PAUSE = 250;

const SESSION_OPTIONS = {
  // The limit in MB is set out of reach. Node counts waiting and aborted uploads against it, and then resets every
  // reply. Flow control already bounds the memory.
  maxSessionMemory: 1_000_000,
  maxHeaderListPairs: 4096,
  // Node would close the whole session for headers past this size. The server should refuse just that one request.
  maxSendHeaderBlockLength: 2 ** 30,
};

/**
 * HTTP/2 on Node's own client. undici 7 runs POSTs and streamed bodies one at a time on a session, and after a GOAWAY
 * it sends running requests again, which could execute a POST twice.
 */
export class Http2Connection implements Connection {
  readonly isMultiplexed = true;
  load = 0;
  hasIdled = false;
  openedAt = 0;
  idleSince = 0;
  retiresAt = Infinity;
  failures = 0;
  hasAnswered = false;
  wantsHttp1 = false;
  private wear = 0;
  /** How many request bodies have not been written in full. */
  private uploads = 0;
  private isCheckingLife = false;
  private checkNext: ClientHttp2Stream | undefined;
  private goaway: { code: number; lastStream: number } | undefined;

  private constructor(
    readonly socket: Socket,
    private readonly session: ClientHttp2Session,
    private readonly settings: ConnectionSettings,
  ) {
    const { maxIdleTime } = settings;
    session.on('goaway', (code, lastStream) => (this.goaway = { code, lastStream }));
    session.setLocalWindowSize(4 * WINDOW_SIZE);
    if (maxIdleTime) session.on('timeout', () => this.load === 0 && socket.destroy()).setTimeout(maxIdleTime);
  }

  /** Waits for the server's settings, which show that it speaks HTTP/2 and say how many streams it allows. */
  static open(socket: Socket, { origin }: RemoteOrigin, own: ConnectionSettings): Promise<Http2Connection> {
    const settings = { enablePush: false, initialWindowSize: WINDOW_SIZE, maxHeaderListSize: headerLimitOf(own) };
    const session = process
      .getBuiltinModule('node:http2')
      .connect(origin, { ...SESSION_OPTIONS, settings, createConnection: () => socket });
    return new Promise((resolve, reject) => {
      const refuse = (cause?: Error): void => {
        socket.destroy();
        reject(new Error(`the server did not answer in HTTP/2${cause ? `: ${cause.message}` : ''}`, { cause }));
      };
      // The error listener stays, so that a later error cannot crash the process. Each stream reports that error
      // itself.
      session.on('error', refuse).once('close', refuse);
      session.once('remoteSettings', () => resolve(new Http2Connection(socket, session, own)));
    });
  }

  get isLost(): boolean {
    return this.session.destroyed || this.socket.destroyed;
  }

  get capacity(): number {
    const { session } = this;
    if (session.closed || this.isLost || this.wantsHttp1 || this.wear >= MAX_WEAR) return 0;
    return Math.min(MAX_STREAMS, session.remoteSettings?.maxConcurrentStreams ?? MAX_STREAMS);
  }

  dispatch(request: WireRequest, handler: WireHandler): void {
    const { body } = request;
    const headers = http2HeadersOf(request);
    let stream: ClientHttp2Stream;
    try {
      stream = this.session.request(headers, { endStream: body === undefined });
    } catch (error) {
      const isClosing = this.session.closed || this.isLost;
      const fault = isClosing
        ? new RefusedStreamError(false)
        : new ArgumentError(`the request cannot be sent: ${messageOf(error)}`);
      return handler.onResponseError(undefined, fault);
    }
    this.socket.ref();
    const { id = Infinity } = stream;
    const { maxHeaderSize } = this.settings;
    // Node does not enforce its announced header limit on every reply, so it is checked here too.
    if (maxHeaderSize) {
      stream.once('response', (reply) => {
        if (Object.entries(reply).join().length > maxHeaderSize)
          handler.onResponseError(undefined, new Error(LARGE_HEADERS));
      });
    }
    const controller = relayReply(stream, handler, () => this.errorOf(stream, id));
    stream.once(
      'response',
      (reply) => reply['content-length'] && stream.setTimeout(SUSPICIOUS_PAUSE, () => this.checkLife(stream)),
    );
    handler.onRequestStart(controller);
    if (body === undefined) return;
    this.uploads++;
    handler.onUploadStart();
    upload(request, stream)
      .finally(() => this.uploads--)
      .then(
        // The frame that ends the body leaves in this turn, and the call's end might close the connection before it.
        (isSent) =>
          isSent && (handler.awaitsUpload ? setImmediate(() => handler.onUploadEnd()) : handler.onUploadEnd()),
        (error: Error) => (handler.awaitsUpload ? handler.onResponseError(controller, error) : cancel(stream, error)),
      );
  }

  abandon(why: Abandonment): void {
    this.wear += WEAR[why];
  }

  private errorOf({ errored, rstCode }: ClientHttp2Stream, id: number): Error {
    const { goaway } = this;
    if (errored?.cause instanceof ArgumentError) return errored.cause;
    if (rstCode === HTTP2_ERRORS.http11Required) this.wantsHttp1 = true;
    // A GOAWAY names the last stream that the server may have processed. If it has an error code, every stream gets that.
    if (goaway && id > goaway.lastStream) return new RefusedStreamError(goaway.lastStream > 0);
    const isRefused =
      !goaway?.code && (rstCode === HTTP2_ERRORS.refusedStream || rstCode === HTTP2_ERRORS.http11Required);
    return isRefused
      ? new RefusedStreamError(false)
      : (errored ?? new Error('the stream closed before the reply was complete'));
  }

  /**
   * When a body ends before its declared length, Node 24 stops the whole session and reports nothing. This finds such a
   * session by a ping that is not written. A live session that is busy has frames waiting too, but it goes on writing.
   */
  private checkLife(stream: ClientHttp2Stream): void {
    const { session, socket } = this;
    if (this.isLost || session.closed || stream.isPaused()) return;
    // The running check may have seen traffic from before this stream stopped.
    if (this.isCheckingLife) return void (this.checkNext = stream);
    const traffic = (): number => socket.bytesRead + socket.bytesWritten;
    const before = traffic();
    const judge = (): void => {
      this.isCheckingLife = false;
      const { checkNext } = this;
      this.checkNext = undefined;
      if (!this.isLost && traffic() === before && session.state.outboundQueueSize && this.uploads === 0)
        session.destroy(new Error('the server broke the HTTP/2 protocol'));
      else if (checkNext && !checkNext.destroyed) this.checkLife(checkNext);
    };
    this.isCheckingLife = true;
    session.ping(() => {});
    // After a blocked event loop, the timer runs before the session has had its turn.
    setTimeout(() => setImmediate(() => setImmediate(judge)), SUSPICIOUS_PAUSE).unref();
  }
}
