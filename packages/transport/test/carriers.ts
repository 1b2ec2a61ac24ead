import { fetchTransport, type FeignOptions, type ServiceSettings, type Transport } from 'feign-ts';
import { createStubs } from 'feign-ts/testing';
import { createServer, request as httpRequest } from 'node:http';
import { createServer as createCleartextServer, createSecureServer } from 'node:http2';
import type { Server } from 'node:net';
import { PassThrough, pipeline, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { deadAddress, listen } from '../../../test/support';
import { createAuthority } from '../../../test/support/certificates';

/** One request at a peer, with the means to answer it. */
export interface Visit {
  method: string;
  url: string;
  headers: Record<string, unknown>;
  body: Buffer;
  /** Sends the status and headers at once, and gives where the body goes. */
  open(status?: number, headers?: Record<string, string | number | string[]>): NodeJS.WritableStream;
  /** Ends the exchange as a crash would. */
  cut(): void;
  /** Whether the client has let go of an unfinished reply, or the reply is finished. */
  isClosed: boolean;
}

export type Peer = (visit: Visit) => unknown;

export interface Carrier {
  name: string;
  /** What it leaves to its user, or cannot do without a network. */
  lacks: ('redirects' | 'compression' | 'a network' | 'a direct line' | 'our uploads')[];
  /** Options under which the service `api` has one instance for each peer. Nothing listens at a `'dead'` one. */
  reach(peers: (Peer | 'dead')[], settings: ServiceSettings): Promise<FeignOptions>;
}

const authority = createAuthority();
const identity = authority.issue('127.0.0.1');

export function listenerFor(peer: Peer) {
  return async (request: any, response: any) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body || request.aborted) return;
    const visit: Visit = {
      method: request.method,
      url: request.url,
      headers: request.headers,
      body,
      open: (status = 200, headers = {}) => (response.writeHead(status, headers).flushHeaders(), response),
      cut: () => (response.stream ? response.stream.destroy(new Error('cut')) : response.socket.destroy()),
      isClosed: false,
    };
    (response.stream ?? response).once('close', () => (visit.isClosed = true));
    peer(visit);
  };
}

function overSockets(
  name: string,
  scheme: string,
  create: (listener: ReturnType<typeof listenerFor>) => Server,
  own: ServiceSettings,
  lacks: Carrier['lacks'] = [],
): Carrier {
  const addressOf = async (peer: Peer | 'dead') =>
    `${scheme}://${peer === 'dead' ? await deadAddress() : (await listen(create(listenerFor(peer)))).address}`;
  return {
    name,
    lacks,
    reach: async (peers, settings) => ({
      services: { api: { servers: await Promise.all(peers.map(addressOf)), ...own, ...settings } },
    }),
  };
}

/** As little as a user might write. It hears of a cancellation only until the headers have come. */
const onNodeHttp: Transport = ({ url, method, headers, body, signal }) =>
  new Promise((resolve, reject) => {
    const giveUp = () => outgoing.destroy();
    const outgoing = httpRequest(url!, { method, headers: headers as any, agent: false }, (incoming) => {
      signal.removeEventListener('abort', giveUp);
      resolve({ status: incoming.statusCode!, headers: incoming.headers as any, body: incoming });
    });
    signal.addEventListener('abort', giveUp);
    outgoing.on('error', reject).on('socket', (socket) =>
      socket.once('connect', () => {
        if (!body || body instanceof Uint8Array) outgoing.end(body);
        else pipeline(Readable.from(body instanceof Blob ? body.stream() : body), outgoing, () => {});
      }),
    );
  });

const testingKit: Carrier = {
  name: 'the testing kit',
  lacks: ['redirects', 'compression', 'a network', 'a direct line', 'our uploads'],
  async reach(peers, settings) {
    const stubs = createStubs();
    const servers = peers.map((_peer, index) => `peer-${index}.test:80`);
    for (const [index, peer] of peers.entries()) {
      for (const method of ['GET', 'POST', 'HEAD']) {
        const stub = stubs.url(method, `http://${servers[index]}/x`);
        if (peer === 'dead') stub.fails('refused');
        else stub.replies((seen) => new Promise((resolve) => peer(stubbedVisit(seen, resolve))));
      }
    }
    return stubs.options({ services: { api: { servers, ...settings } } });
  },
};

function stubbedVisit({ method, url, headers, body }: any, resolve: (reply: any) => void): Visit {
  const stream = new PassThrough().on('error', () => {}).once('close', () => (visit.isClosed = true));
  const visit: Visit = {
    method,
    url: url.replace(/^http:\/\/[^/]*/, ''),
    headers,
    body,
    open: (status = 200, replyHeaders = {}) => (resolve({ status, headers: replyHeaders, body: stream }), stream),
    cut: () => void stream.destroy(new Error('cut')),
    isClosed: false,
  };
  return visit;
}

export const CARRIERS: Carrier[] = [
  overSockets('HTTP/1.1', 'http', createServer, {}),
  overSockets('HTTP/2', 'https', (listener) => createSecureServer(identity, listener), {
    http2: true,
    tls: { ca: authority.ca },
  }),
  overSockets('HTTP/2 without TLS', 'http', createCleartextServer, { http2: 'prior-knowledge' }),
  overSockets('fetchTransport()', 'http', createServer, { transport: fetchTransport() }),
  overSockets('a custom transport', 'http', createServer, { transport: onNodeHttp }, [
    'redirects',
    'compression',
    'our uploads',
  ]),
  testingKit,
];
