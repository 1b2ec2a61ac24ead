import type { Interceptor } from '@feign-ts/api';
import { isMissingReply, OutgoingRequest } from '@feign-ts/call';
import { headerSource } from '../pipeline/interceptor-levels';
import { Runtime } from '../runtime/runtime';
import { CREDENTIALS, drop, isRefused, withBearer } from './credentials';
import { checkOAuth2Options, type OAuth2Options } from './oauth2-options';
import { TokenCache } from './token-cache';
import { tokenEndpoint, type TokenFault } from './token-endpoint';

const RENEW_BEFORE = 60_000;

/**
 * An interceptor that sends a token of the OAuth2 client credentials grant. Concurrent calls share one token request.
 * The token is renewed before it expires, and a call that gets a 401 is sent once more with a new one.
 */
export function oauth2ClientCredentials(given: OAuth2Options): Interceptor {
  checkOAuth2Options(given);
  const options = { ...given };
  // Each runtime has its own token, because runtimes can share an interceptor, and one test's token must not reach the
  // next test.
  const caches = new WeakMap<Runtime, TokenCache>();

  function cacheOf(runtime: Runtime): TokenCache {
    let cache = caches.get(runtime);
    if (!cache)
      caches.set(
        runtime,
        (cache = new TokenCache(tokenEndpoint(options, runtime), options.renewBefore ?? RENEW_BEFORE, runtime)),
      );
    return cache;
  }

  return headerSource('oauth2ClientCredentials', CREDENTIALS, async (request, next) => {
    if (!request.claims.isOpen('authorization')) return next(request);
    const cache = cacheOf(request.call.environment as Runtime);
    const token = await tokenFor(request, cache);
    const response = await next(withBearer(request, token));
    if (!isRefused(token, response, request) || !cache.discard(token) || !request.replayable) return response;
    drop(response);
    const second = await next(withBearer(request, await tokenFor(request, cache)));
    if (second.status !== 401) cache.confirm();
    return second;
  });
}

/** Waits for a token. A call that is cancelled stops waiting, but the token request goes on for other calls. */
function tokenFor(
  { call, cancellation, currentAttempt }: OutgoingRequest,
  cache: TokenCache,
): string | Promise<string> {
  const token = cache.get();
  if (typeof token === 'string') return token;
  return cancellation.race(
    token.catch((fault: TokenFault) => {
      const error = fault.toError(call.origin);
      // The error carries this call's name, so the attempt must be told that its instance is not to blame.
      if (isMissingReply(error)) currentAttempt?.noteNoReply({ error, blame: 'other-service' });
      throw error;
    }),
  );
}
