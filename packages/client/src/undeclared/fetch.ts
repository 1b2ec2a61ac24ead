import { withOrigin } from '@feign-ts/api';
import { isPromise } from '@feign-ts/base';
import { Call, HeaderClaims, OutgoingRequest, type CallPlan } from '@feign-ts/call';
import { closeStreamsIn, headerName, withDefaults, type MutableHeaders } from '@feign-ts/request';
import { timeoutsOf } from '@feign-ts/settings';
import type { Destinations } from './destinations';
import { fetchRequestOf, type FetchRequest } from './fetch-request';
import { responseOf } from './fetch-response';

/** The WHATWG `fetch` function. */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** The headers of each cache mode, as in the Fetch standard. `no-store` also keeps the reply out of our own cache. */
const HEADERS_OF_CACHE_MODES: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  'no-cache': [['cache-control', 'max-age=0']],
  reload: Object.entries({ pragma: 'no-cache', 'cache-control': 'no-cache' }),
  'no-store': Object.entries({ pragma: 'no-cache', 'cache-control': 'no-cache, no-store' }),
};

export function createFetch(destinations: Destinations): Fetch {
  function start(
    outgoing: FetchRequest,
    input: string | URL | Request,
    init: RequestInit | undefined,
  ): Promise<Response> {
    // The original text is used, because parsing drops a default port, and a port tells a host from a service.
    const { pipeline } = destinations.resolve(typeof input === 'string' ? input.trim() : outgoing.url.href);
    const { pace, stack: configured } = pipeline.plan;
    const stack =
      outgoing.redirect === 'follow' ? configured : configured.with({ name: 'fetch' }, { followRedirects: false });
    const settings = stack.methodSettings;
    const { pathname, search } = outgoing.url;
    const headers: MutableHeaders = Object.assign({ accept: '*/*' }, settings.headers);
    for (const [name, value] of outgoing.headers ?? []) headers[headerName(name)] = value;
    for (const [name, value] of HEADERS_OF_CACHE_MODES[outgoing.cache] ?? []) headers[name] ??= value;

    const delivery = headers.accept!.includes('text/event-stream') ? 'endless' : 'stream';
    const { stallTimeout, totalTimeout } = timeoutsOf(stack, delivery === 'endless');
    const plan: CallPlan = {
      site: { service: pipeline.site.service, client: 'fetch', methodName: 'fetch' },
      route: undefined,
      traits: { delivery, keepsErrorsWhole: true, redirectsLikeFetch: true },
      settings,
      stallTimeout,
      totalTimeout,
      pace,
      circuit: pipeline,
      read: (reply, { call }: OutgoingRequest) => responseOf(reply, outgoing, call),
    };
    const signal = init?.signal !== undefined ? init.signal : input instanceof Request ? input.signal : null;
    const call = Call.inScope(pipeline.runtime, plan, outgoing.method, [input, init], {
      signals: signal ? [signal] : undefined,
    });
    const queryString = withDefaults(search.slice(1), settings.query);
    const message = {
      method: outgoing.method,
      path: pathname,
      queryString,
      headers: Object.freeze(headers),
      body: outgoing.body,
      claims: HeaderClaims.none.withOwn([...(outgoing.headers?.keys() ?? [])]),
    };
    return pipeline.send(OutgoingRequest.of(call, message)) as Promise<Response>;
  }

  return async (input, init) => {
    try {
      const outgoing = fetchRequestOf(input, init);
      // The call starts at once if it can, so that a `close()` on the next line waits for it.
      return await start(isPromise(outgoing) ? await outgoing : outgoing, input, init);
    } catch (error) {
      closeStreamsIn(init?.body);
      throw withOrigin(error, { client: 'fetch', methodName: 'fetch' });
    }
  };
}
