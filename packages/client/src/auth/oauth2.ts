import { ConfigError, isBytes, isMissingReply, named, OutgoingRequest, type Interceptor } from '@feign-ts/core';
import { Runtime } from '../runtime/runtime';
import { isForTenant, withBearer } from './credentials';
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

  return named<Interceptor>('oauth2ClientCredentials', async (request, next) => {
    if (!(request instanceof OutgoingRequest) || !(request.call.environment instanceof Runtime))
      throw new ConfigError(
        "oauth2ClientCredentials works only on the requests of a runtime; put it in the setting 'interceptors'",
      );
    if (isForTenant(request)) return next(request);
    const cache = cacheOf(request.call.environment);
    const token = await tokenFor(request, cache);
    const response = await next(withBearer(request, token));
    if (response.status !== 401) return response;

    // A 401 after a redirect means that the first server accepted the request, so it is repeated only if that is safe.
    if (request.call.wasRedirected && !request.repeatable) return response;
    cache.discard(token);
    if (!request.replayable) return response;
    if (!isBytes(response.body)) response.body.destroy();
    return next(withBearer(request, await tokenFor(request, cache)));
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
      if (isMissingReply(error)) currentAttempt?.noteEnd({ error, blame: 'other-service' });
      throw error;
    }),
  );
}
