import { ArgumentError, ConfigError, type FeignResponse, type Interceptor, type RequestTemplate } from '@feign-ts/api';
import { andThen, kindOf, outsideCalls } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import { enforce, FUNCTION, optionsOf } from '@feign-ts/settings';
import { headerSource } from '../pipeline/interceptor-levels';
import { CREDENTIALS, drop, isBearerToken, isRefused, withBearer } from './credentials';

/** What `bearerAuth` takes after the token. */
export interface BearerOptions {
  /**
   * Gives a new token after a 401. It is asked once for all running calls that had `staleToken`, and each of those is
   * sent again. With `undefined`, they keep their 401. Default: none.
   */
  refresh?: (staleToken: string, request: RequestTemplate) => string | undefined | Promise<string | undefined>;
}

type Next = Parameters<Interceptor>[1];
type Send = (token: string, request: OutgoingRequest, next: Next) => ReturnType<Interceptor>;

/** The running calls that have one token. */
interface Holders {
  count: number;
  renewal?: Promise<unknown>;
  askedAt?: number;
}

/** A `refresh` that has not answered for this long is taken to hang, and is asked again. */
const PATIENCE = 10_000;

const OPTIONS = optionsOf<BearerOptions>({ refresh: FUNCTION });

/**
 * An interceptor that sends a bearer token. A function is asked once for each call, and leaves the request as it is by
 * giving `undefined`.
 */
export function bearerAuth(
  token: string | ((request: RequestTemplate) => string | undefined | Promise<string | undefined>),
  options: BearerOptions = {},
): Interceptor {
  if (typeof token !== 'function' && !isBearerToken(token)) throw new ConfigError(`bearerAuth: ${faultOf(token)}`);
  enforce(OPTIONS, options, 'bearerAuth');
  const send: Send = options.refresh
    ? refreshing(options.refresh)
    : (given, request, next) => next(withBearer(request, given));
  const isFixed = typeof token === 'string';
  return headerSource('bearerAuth', { ...CREDENTIALS, willAuthorize: () => isFixed }, (request, next) => {
    if (!request.claims.isOpen('authorization')) return next(request);
    return andThen(isFixed ? token : token(request), (given) =>
      given === undefined ? next(request) : send(checked(given, request), request, next),
    );
  });
}

function refreshing(refresh: NonNullable<BearerOptions['refresh']>): Send {
  const byToken = new Map<string, Holders>();
  return async (token, request, next): Promise<FeignResponse> => {
    const { clock } = request.call.environment;
    const known = byToken.get(token);
    const holders = known && clock.now() < (known.askedAt ?? Infinity) + PATIENCE ? known : { count: 0 };
    const forget = (): unknown => byToken.get(token) === holders && byToken.delete(token);
    byToken.set(token, holders);
    holders.count++;
    try {
      const response = await next(withBearer(request, token));
      if (!isRefused(token, response, request)) return response;
      // It serves several calls, so none of them may cancel it. A call that starts after it gets its own token again.
      holders.askedAt ??= clock.now();
      holders.renewal ??= outsideCalls(async () => refresh(token, request)).finally(forget);
      const renewed = await request.cancellation.race(holders.renewal);
      if (renewed === undefined || renewed === token || !request.replayable) return response;
      drop(response);
      return await next(withBearer(request, checked(renewed, request)));
    } finally {
      if (--holders.count === 0 && !holders.renewal) forget();
    }
  };
}

function checked(token: unknown, { service, client, methodName }: RequestTemplate): string {
  if (isBearerToken(token)) return token;
  throw new ArgumentError(`bearerAuth: ${faultOf(token)}`, { service, client, methodName });
}

function faultOf(token: unknown): string {
  if (typeof token !== 'string') return `the token must be a string, but is ${kindOf(token)}`;
  if (token === '') return 'the token is empty';
  return "the token must be printable ASCII, without spaces, a line break at its end or the word 'Bearer'";
}
