// The servers that a case calls. A request's last path segment says how it is answered.
import type { ServerResponse } from 'node:http';
import { gzipSync } from 'node:zlib';
import { afterTest, json, serve, type SeenRequest } from '..';

export interface Arrival extends SeenRequest {
  /** `a`, `b` or `c`. */
  at: string;
  time: number;
}

/**
 * A request's reply is the first of these that is given: `fixed` for its server and path (`'a /health'`), `fixed` for its
 * server, and its last path segment. A reply is a status, or a word from `answer`. In `500-200`, a request that is
 * repeated gets the next part.
 */
export async function startInstances(fixed: Record<string, string>, pass: (ms: number) => Promise<unknown>) {
  const arrivals: Arrival[] = [];
  const held: (() => void)[] = [];
  const urls: Record<string, string> = {};

  async function answer(at: string, request: SeenRequest, response: ServerResponse) {
    const path = request.url.split('?')[0]!;
    const earlier = arrivals.filter(({ url }) => url === request.url).length;
    arrivals.push({ ...request, at, time: performance.now() });
    const script = fixed[`${at} ${path}`] ?? fixed[at] ?? path.split('/').at(-1)!;
    const parts = script.split('-');
    const [kind, ms] = parts[Math.min(earlier, parts.length - 1)]!.split('_') as [string, string?];
    const send = (status = 200, headers = {}, body: string | Buffer = 'ok') =>
      void response.writeHead(status, { 'content-type': 'text/plain', ...headers }).end(body);

    if (kind === 'token') return json(response, { access_token: `t${at}`, token_type: 'Bearer', expires_in: 600 });
    if (kind === 'denied') return json(response, { error: 'invalid_client' }, 400);
    if (script.startsWith('issuer ')) return json(response, metadataOf(urls[at]!, script.slice('issuer '.length)));
    if (path.includes('.well-known')) return send(Number(kind) || 404);
    if (kind === 'reset') return response.socket!.destroy();
    if (kind === 'held') return held.push(send);
    if (kind === 'gzip') return send(200, { 'content-encoding': 'gzip' }, gzipSync('ok'));
    if (kind === 'after') {
      const timer = setTimeout(send, Number(ms));
      return afterTest(() => clearTimeout(timer));
    }
    // `200_500` takes 500 ms of the circuits' time, and no real time.
    if (ms) await pass(Number(ms));
    send(Number(kind) || 200, kind.startsWith('3') ? { location: '/moved/200' } : {});
  }

  for (const at of 'abc') urls[at] = (await serve((request, response) => answer(at, request, response))).url;
  return { urls, arrivals, held };
}

function metadataOf(origin: string, path: string) {
  return {
    issuer: origin + path.replace(/^\/$/, ''),
    token_endpoint: `${origin}/token`,
    authorization_endpoint: `${origin}/authorize`,
    jwks_uri: `${origin}/keys`,
    subject_types_supported: ['public'],
  };
}
