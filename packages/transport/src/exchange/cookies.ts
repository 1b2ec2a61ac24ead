// A cookie that a redirect sets lasts for the rest of that chain, and goes back only to the origin that set it.
import type { RequestHeaders, ResponseHeaders } from '@feign-ts/api';
import { parseHttpDate } from '@feign-ts/base';

export interface Cookie {
  readonly origin: string;
  readonly path: string;
  readonly name: string;
  /** `undefined` if the server has deleted it. */
  readonly value: string | undefined;
}

/** The cookies that a reply to `target` at `origin` sets, after RFC 6265. */
export function cookiesSetBy(headers: ResponseHeaders, origin: string, target: string): Cookie[] {
  return (headers['set-cookie'] ?? []).flatMap((line) => {
    const [pair = '', ...rest] = line.split(';');
    const [name, value] = splitPair(pair);
    // eslint-disable-next-line no-control-regex -- no request could carry these
    if (!pair.includes('=') || name === '' || /[\x00-\x1f\x7f]/.test(pair)) return [];
    const attributes = new Map(rest.map(splitPair).map(([key, text]) => [key.toLowerCase(), text]));
    const maxAge = Number.parseInt(attributes.get('max-age') ?? '');
    const isDeleted = Number.isNaN(maxAge) ? parseHttpDate(attributes.get('expires')) <= Date.now() : maxAge <= 0;
    const ownPath = attributes.get('path');
    const path = ownPath?.startsWith('/') ? ownPath : pathOf(target).replace(/\/[^/]*$/, '') || '/';
    return [{ origin, path, name, value: isDeleted ? undefined : value }];
  });
}

/** The headers with the cookies that apply to a request. They replace the caller's own of the same name. */
export function withCookies(
  headers: RequestHeaders,
  cookies: readonly Cookie[],
  origin: string,
  target: string,
): RequestHeaders {
  const isBelow = (path: string): boolean => `${pathOf(target)}/`.startsWith(path.endsWith('/') ? path : `${path}/`);
  const fitting = cookies.filter((cookie) => cookie.origin === origin && isBelow(cookie.path));
  if (fitting.length === 0) return headers;
  const { cookie: own = [], ...others } = headers;
  const latest = new Map(fitting.map(({ name, value }) => [name, value]));
  const kept = [own]
    .flat()
    .flatMap((line) => line.split(/;\s*/))
    .filter((pair) => !latest.has(splitPair(pair)[0]));
  const pairs = [...kept, ...[...latest].flatMap(([name, value]) => (value === undefined ? [] : `${name}=${value}`))];
  return pairs.length > 0 ? { ...others, cookie: pairs.join('; ') } : others;
}

function splitPair(text: string): [name: string, value: string] {
  const [name = '', value = ''] = text.split(/=(.*)/s);
  return [name.trim(), value.trim()];
}

function pathOf(target: string): string {
  return target.split('?', 1)[0]!;
}
