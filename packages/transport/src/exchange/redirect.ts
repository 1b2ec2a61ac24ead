import type { FeignResponse } from '@feign-ts/api';
import type { OutgoingRequest } from '@feign-ts/call';
import { encodeLiteral, percentByte } from '@feign-ts/request';
import { USER_AGENT } from '@feign-ts/settings';
import { isUtf8 } from 'node:buffer';
import { cookiesSetBy } from './cookies';
import type { Hop } from './hop';

export const MAX_REDIRECTS = 10;

const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** Only these headers follow a redirect to another origin. Any other may be a credential, whatever its name. */
const SAFE_ELSEWHERE = new Set(['accept', 'content-type', 'content-length', 'content-encoding', 'range']);

/** The request that a reply redirects to, if it is to be followed. */
export function nextHop(hop: Hop, { status, headers }: FeignResponse, request: OutgoingRequest): Hop | undefined {
  const { followRedirects, acceptStatus } = request.call.settings;
  if (!REDIRECTS.has(status) || !followRedirects || acceptStatus(status) || !headers.location) return undefined;
  const location = locationOf(headers.location);
  const base = hop.origin + hop.target;
  const url = URL.canParse(location, base) ? new URL(location, base) : undefined;
  if (url?.protocol !== 'http:' && url?.protocol !== 'https:') return undefined;

  const becomesGet = status === 303 ? hop.method !== 'HEAD' : status <= 302 && hop.method === 'POST';
  // Only a 303 says that the write is done. After a 301 or 302, a GET would succeed though nothing was written.
  if (becomesGet && status !== 303 && !request.call.plan.traits.redirectsLikeFetch) return undefined;
  if (!becomesGet && hop.body !== undefined && !request.replayable) return undefined;
  const isForeign = hop.isForeign || url.origin !== hop.origin;
  const isKept = (name: string): boolean =>
    (!isForeign || SAFE_ELSEWHERE.has(name)) && !(becomesGet && name.startsWith('content-'));
  const kept = Object.fromEntries(Object.entries(hop.headers).filter(([name]) => isKept(name)));
  return {
    ...hop,
    origin: url.origin,
    isForeign,
    method: becomesGet ? 'GET' : hop.method,
    target: encodeLiteral(url.pathname + url.search),
    // Many download hosts refuse a request that names no agent.
    headers: isForeign ? { ...kept, 'user-agent': USER_AGENT } : kept,
    body: becomesGet ? undefined : hop.body,
    cookies: [...(hop.cookies ?? []), ...cookiesSetBy(headers, hop.origin, hop.target)],
  };
}

/** Headers are read as Latin-1, but most servers send UTF-8 here. Other bytes go back to the server as they came. */
function locationOf(header: string): string {
  const bytes = Buffer.from(header, 'latin1');
  return isUtf8(bytes) ? bytes.toString() : header.replace(/[\x80-\xff]/g, percentByte);
}
