import type { ClientHttp2Session, ClientHttp2Stream, OutgoingHttpHeaders } from 'node:http2';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import type { Connection, WireHandler, WireRequest } from './connection';
import type { Route } from './connector';
import { relayReply } from './http2-reply';

const MAX_STREAMS = 100;
const WINDOW_SIZE = 1024 * 1024;
const CANCEL = 8;

/**
 * HTTP/2 on Node's own client. undici 7 runs POSTs and streamed bodies one at a time on a session, and after a GOAWAY
 * it sends running requests again, which could execute a POST twice.
 */
export class Http2Connection implements Connection {
  readonly isMultiplexed = true;
  load = 0;
  hasIdled = false;
  private readonly session: ClientHttp2Session;

  constructor(
    readonly socket: Socket,
    route: Route,
  ) {
    this.session = process.getBuiltinModule('node:http2').connect(route.origin, {
      createConnection: () => socket,
      settings: { enablePush: false, initialWindowSize: WINDOW_SIZE },
    });
    // Each stream reports the session's error as its own.
    this.session.on('error', () => {});
    this.session.once('connect', () => this.session.destroyed || this.session.setLocalWindowSize(4 * WINDOW_SIZE));
  }

  get isLost(): boolean {
    return this.session.destroyed || this.socket.destroyed;
  }

  get capacity(): number {
    const { session } = this;
    if (session.closed || this.isLost) return 0;
    return Math.min(MAX_STREAMS, session.remoteSettings?.maxConcurrentStreams ?? MAX_STREAMS);
  }

  dispatch(request: WireRequest, handler: WireHandler): void {
    const { body } = request;
    let stream: ClientHttp2Stream;
    try {
      stream = this.session.request(headersOf(request), { endStream: body === undefined });
    } catch (error) {
      return handler.onError(error as Error);
    }
    this.socket.ref();
    // close() would first end the body, and the server would take a part of an upload for the whole.
    handler.onConnect((error) => (stream.writableEnded ? stream.close(CANCEL) : stream.destroy(error)));
    relayReply(stream, handler);
    if (ArrayBuffer.isView(body)) stream.end(body);
    else if (body) upload(body, stream, handler);
  }

  abandon(wasSilent: boolean): void {
    // The peer may be gone without a word. The other streams may finish; new ones go to a new session.
    if (wasSilent) this.session.close();
  }
}

function headersOf({ method, target, headers, body }: WireRequest): OutgoingHttpHeaders {
  const result: OutgoingHttpHeaders = { ':method': method, ':path': target };
  for (let at = 0; at < headers.length; at += 2) {
    const name = headers[at] as string;
    if (name !== 'connection') result[name === 'host' ? ':authority' : name] = headers[at + 1] as string | string[];
  }
  if (ArrayBuffer.isView(body)) result['content-length'] = body.length;
  return result;
}

function upload(body: AsyncIterable<Uint8Array | string>, stream: ClientHttp2Stream, handler: WireHandler): void {
  const source = Readable.from(body, { objectMode: false }).on('error', (error) => handler.onError(error));
  source.pipe(stream).once('close', () => source.destroy());
}
