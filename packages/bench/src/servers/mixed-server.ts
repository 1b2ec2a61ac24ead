// One instance for the mixed fault run, over HTTP/1.1 and HTTP/2. The seed decides how it treats each call.
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import { constants, createServer as createHttp2Server, Http2ServerResponse, type Http2Session } from 'node:http2';
import type { Server, Socket } from 'node:net';
import { buffer } from 'node:stream/consumers';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { expose } from '../harness/child';
import { listen } from './raw-http';
import { bodyOf, drawsOf, pick, piecesOf } from './seeded';

const TREATMENTS = {
  answer: 820,
  slow: 30,
  unavailable: 20,
  redirect: 40,
  retire: 10,
  refuse: 10,
  reset: 15,
  cut: 40,
  stall: 2,
  silence: 2,
  crash: 1,
};
const RESET_CODES = [constants.NGHTTP2_NO_ERROR, constants.NGHTTP2_CANCEL, constants.NGHTTP2_INTERNAL_ERROR];

/** Of each retired session, the last stream that its GOAWAY admits to. */
const lastStreams = new WeakMap<Http2Session, number>();
const executed: number[] = [];
let seed = 0;
let number = 0;
let wrongUploads = 0;
let connections = 0;

/** Node's compatibility API makes the two protocols look alike, but for the stream behind a reply. */
async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
  const stream = response instanceof Http2ServerResponse ? response.stream : undefined;
  const { session, id: streamId = 0 } = stream ?? {};
  const [, id = 0, hop = 0] = request.url!.split('/').map(Number);
  const draw = drawsOf(seed, id, number, hop, Number(request.headers['x-attempt']));
  const treatment = pick(draw(), TREATMENTS);
  const breakOff = (): void => {
    const code = RESET_CODES[Math.floor(draw() * RESET_CODES.length)];
    // close(NO_ERROR) would end the body first, as a whole reply does.
    if (stream && code) stream.close(code);
    else if (stream) stream.destroy();
    else if (code) request.socket.resetAndDestroy();
    else request.socket.destroy();
  };

  // Node 20's HTTP/2 server corrupts its memory if it resets streams while it is still reading frames.
  await nextTurn();
  // Node still hands over what arrives before the GOAWAY has left, and a server must not run that.
  if (session && streamId > (lastStreams.get(session) ?? Infinity)) return;
  if (treatment === 'refuse' && stream) return stream.close(constants.NGHTTP2_REFUSED_STREAM);
  if (treatment === 'refuse') return void response.writeHead(413, { connection: 'close' }).end();
  const redirect = treatment === 'redirect' && (draw() < 0.5 ? 303 : 307);
  if (request.method === 'POST' && redirect !== 307) executed.push(id);
  const upload = await buffer(request).catch(() => undefined);
  await nextTurn();
  if (!upload || request.aborted || stream?.destroyed) return;
  if (request.method === 'POST' && !upload.equals(bodyOf(seed, id, -1))) wrongUploads++;

  if (redirect) return void response.writeHead(redirect, { location: `/${id}/${hop + 1}` }).end();
  if (treatment === 'unavailable') return void response.writeHead(503).end('busy');
  if (treatment === 'silence') return;
  if (treatment === 'reset') return breakOff();
  if (treatment === 'slow') await sleep(40);
  if (treatment === 'retire' && stream) retire(stream.session!);
  else if (treatment === 'retire') response.setHeader('connection', 'close');

  const isCompressed = draw() < 0.1;
  const body = isCompressed ? gzipSync(bodyOf(seed, id, number)) : bodyOf(seed, id, number);
  const hasLength = draw() < 0.5;
  response.writeHead(200, {
    'x-server': number,
    ...(hasLength && { 'content-length': body.length }),
    ...(isCompressed && { 'content-encoding': 'gzip' }),
  });
  if (treatment !== 'cut' && treatment !== 'stall' && treatment !== 'crash' && draw() < 0.7)
    return void response.end(body);
  const [first, ...rest] = piecesOf(body);
  await new Promise((resolve) => response.write(first, resolve));
  await nextTurn();
  if (treatment === 'stall') return;
  if (treatment === 'crash') return void (stream?.session ?? request.socket).destroy();
  if (treatment === 'cut')
    return stream ? void stream.destroy(draw() < 0.5 ? new Error('cut') : undefined) : breakOff();
  response.end(Buffer.concat(rest));
}

/** After close(), Node itself would reset new streams while it reads. After goaway() alone, it never sees the client leave. */
function retire(session: Http2Session): void {
  if (lastStreams.has(session)) return;
  lastStreams.set(session, session.state.lastProcStreamID!);
  session.goaway(constants.NGHTTP2_NO_ERROR, lastStreams.get(session));
  setTimeout(() => session.destroy(), 2000);
}

function counted(server: Server): Server {
  return server.on('connection', (socket: Socket) => {
    connections++;
    socket.on('error', () => {}).once('close', () => connections--);
  });
}

const api = {
  /** Gives the ports for HTTP/1.1 and for HTTP/2. */
  start(runSeed: number, ownNumber: number): Promise<number[]> {
    [seed, number] = [runSeed, ownNumber];
    const listener = (request: unknown, response: unknown): void =>
      // A client that has left makes the writing fail, which is no fault of the run.
      void handle(request as IncomingMessage, response as ServerResponse).catch(() => {});
    const servers = [createServer(listener), createHttp2Server({ maxSessionMemory: 1000 }, listener)];
    return Promise.all(servers.map((server) => listen(counted(server), 0)));
  },
  connections: (): number => connections,
  posts: (): { executed: number[]; wrongUploads: number } => ({ executed, wrongUploads }),
};
export type MixedServer = typeof api;
expose(api);
