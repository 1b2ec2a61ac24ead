// The address of one call, from `@Url()` or from `withOptions`' `url`.
import { ArgumentError } from '@feign-ts/api';
import { kindOf } from '@feign-ts/base';
import { OutgoingRequest } from '@feign-ts/call';
import { hasDotSegment, percentEncode, withDefaults } from '@feign-ts/request';
import type { Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';

/** Where a call is to go. Its `path` starts at the root where `isRooted`, and otherwise at an instance's base path. */
export interface Target {
  readonly origin: string | undefined;
  readonly isRooted: boolean;
  readonly path: string;
  readonly queryString: string;
}

/** RFC 3986's five parts. */
const REFERENCE = /^(?:([^:/?#]+):)?(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?/s;
/** URL parsers disagree on these characters, so a URL that has them could lead to another host than we checked. */
// eslint-disable-next-line no-control-regex -- they are what it looks for
const AMBIGUOUS = /^[^?#]*\\|[\x00-\x1f\x7f]|^ | $/;

/**
 * Works out a call's target. `url` comes from `withOptions`, and `link` is the `@Url()` argument. `isBare` says that
 * the method has no path of its own.
 */
export function targetOf(
  request: OutgoingRequest,
  url: string | URL | undefined,
  link: unknown,
  isBare: boolean,
  service: Service,
): Target {
  let target: Target = { origin: undefined, isRooted: false, path: request.path, queryString: request.queryString };
  if (url !== undefined) {
    const { origin, path, query } = partsOf(url, "withOptions' url", undefined);
    if (origin === undefined || query)
      throw new ArgumentError("withOptions' url must be an http or https URL without a query");
    target = { ...target, origin, isRooted: true, path: resolved(path.replace(/\/+$/, '') + request.path, '/') };
  }
  if (link === undefined || link === null) {
    if (isBare) throw new ArgumentError(`the @Url() argument is ${link}, and the method has no path of its own`);
    return target;
  }

  const ownScheme = /^\w+/.exec(
    target.origin ?? service.url ?? service.balancer.roster.all[0]?.instance.url ?? 'https',
  )![0];
  const { origin, path, query } = partsOf(link, 'the URL', ownScheme === 'http' ? 'http' : 'https');
  // The view's headers are meant for its own address, and a link comes from a reply.
  if (origin !== undefined && target.origin !== undefined && origin !== target.origin)
    throw new ArgumentError(
      `the URL leads to ${origin}, but a link in this view must stay at its url, ${target.origin}`,
    );
  // The link's own query parameters stay as they are. Arguments and settings add only those that it lacks.
  const queryString = withDefaults(query, target.queryString);
  if (origin !== undefined) return { origin, isRooted: true, path: resolved(path || '/', '/'), queryString };
  const base = isBare && path ? target.path.replace(/\/?$/, '/') : target.path;
  return { ...target, isRooted: target.isRooted || path.startsWith('/'), path: resolved(path, base), queryString };
}

function partsOf(
  given: unknown,
  what: string,
  ownScheme: string | undefined,
): { origin: string | undefined; path: string; query: string } {
  if (typeof given !== 'string' && !(given instanceof URL))
    throw new ArgumentError(`${what} must be a string or a URL, but is ${kindOf(given)}`);
  const text = String(given);
  if (text === '') throw new ArgumentError(`${what} is empty`);
  if (AMBIGUOUS.test(text))
    throw new ArgumentError(`${what} holds a backslash, a control character, or a space at either end`);
  const [, written, authority, path = '', query = ''] = REFERENCE.exec(text)!;
  const parts = { path: sendable(path, what), query: sendable(query, what) };
  if (written === undefined && authority === undefined) return { origin: undefined, ...parts };
  const start = `${written ?? ownScheme}://${authority ?? ''}`;
  if (!/^https?:\/\/./i.test(start) || !URL.canParse(start))
    throw new ArgumentError(`${what} is not a valid http or https URL`);
  if (authority!.includes('@'))
    throw new ArgumentError(`${what} holds a user name; send credentials with an interceptor`);
  // The request is sent to this parsed origin, so the origin that is checked is exactly the one that is called.
  return { origin: new URL(start).origin, ...parts };
}

/** Escapes only what no request line can hold, because a signed URL must keep its spelling. */
function sendable(text: string, what: string): string {
  return text.replace(/[^\x21-\x7e]+/g, (run) => percentEncode(run, what));
}

function resolved(path: string, base: string): string {
  const whole = path.startsWith('/') ? path : path ? base.slice(0, base.lastIndexOf('/') + 1) + path : base;
  return hasDotSegment(whole) ? new URL(`http://host${whole}`).pathname : whole;
}

/** The service that carries a call to this origin. It is a promise while the client's own instances are being looked up. */
export function serviceAt(
  origin: string,
  { service: own, runtime }: { readonly service: Service; readonly runtime: Runtime },
  isAllowed: (origin: string) => boolean,
): Service | Promise<Service> {
  const { balancer, name } = own;
  const decide = (): Service => {
    if (balancer.roster.at(origin)) return own;
    if (isAllowed(origin)) return runtime.services.get(name, origin, true);
    throw new ArgumentError(
      `${origin} is not the client's own address; if you trust it with the client's credentials, add it to allowedOrigins`,
    );
  };
  if (balancer.hasLookedUp || !own.hasSource) return decide();
  // A fixed list of servers arrives synchronously, so `hasLookedUp` may be true right after this line.
  const listed = balancer.instances();
  if (!balancer.hasLookedUp && !isAllowed(origin)) return listed.then(decide);
  listed.catch(() => {});
  return decide();
}
