import {
  Call,
  headerName,
  messageOf,
  OutgoingRequest,
  Redactor,
  withDefaults,
  withOrigin,
  type CallPlan,
  type MutableHeaders,
  type RequestContent,
} from '@feign-ts/core';
import { timeoutsOf } from '../settings/timeouts';
import type { Destinations } from './destinations';
import { responseOf } from './fetch-response';

/** The WHATWG `fetch` function. */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

/** As the Fetch standard has them, but for `no-store`, which must also keep the reply out of our own cache. */
const HEADERS_OF_CACHE_MODES: Readonly<Record<string, readonly (readonly [string, string])[]>> = {
  'no-cache': [['cache-control', 'max-age=0']],
  reload: Object.entries({ pragma: 'no-cache', 'cache-control': 'no-cache' }),
  'no-store': Object.entries({ pragma: 'no-cache', 'cache-control': 'no-cache, no-store' }),
};

export function createFetch(destinations: Destinations): Fetch {
  async function fetchOrThrow(input: string | URL | Request, init: RequestInit | undefined): Promise<Response> {
    const outgoing = requestOf(input, init);
    // This wait also lets a plugin that calls while it is set up pass every plugin.
    const body = await bodyOf(outgoing, init);
    // The parsed URL has lost a default port, which is what tells a host from a service.
    const { pipeline } = destinations.resolve(typeof input === 'string' ? input.trim() : outgoing.url);
    const { send, pace, stack: configured } = pipeline.plan;
    const stack =
      outgoing.redirect === 'follow' ? configured : configured.with({ name: 'fetch' }, { followRedirects: false });
    const settings = stack.methodSettings;
    const { pathname, search } = new URL(outgoing.url);
    const headers: MutableHeaders = { accept: '*/*', ...settings.headers };
    for (const [name, value] of outgoing.headers) headers[headerName(name)] = value;
    for (const [name, value] of HEADERS_OF_CACHE_MODES[outgoing.cache] ?? []) headers[name] ??= value;

    const delivery = headers.accept!.includes('text/event-stream') ? 'endless' : 'stream';
    const plan: CallPlan = {
      site: { ...pipeline.site, client: 'fetch', methodName: 'fetch' },
      route: undefined,
      traits: { delivery, keepsErrorsWhole: true },
      settings,
      ...timeoutsOf(stack, delivery),
      pace,
      read: (reply, { call }) => responseOf(reply, outgoing, call),
    };
    const signal = init?.signal !== undefined ? init.signal : input instanceof Request ? input.signal : null;
    const call = new Call(pipeline.runtime, plan, [input, init], { signals: signal ? [signal] : undefined });
    const queryString = withDefaults(search.slice(1), settings.query);
    const message = {
      method: outgoing.method,
      path: pathname,
      queryString,
      headers: Object.freeze(headers),
      body,
    };
    return (await send(OutgoingRequest.of(call, message))) as Response;
  }

  return (input, init) =>
    fetchOrThrow(input, init).catch((error: unknown) =>
      Promise.reject(withOrigin(error, { client: 'fetch', methodName: 'fetch' })),
    );
}

/** Checks the arguments as `fetch` does. The Request gets no signal, because it would leave a listener on it until it is collected. */
function requestOf(input: string | URL | Request, init: RequestInit | undefined): Request {
  const withoutSignal = init?.signal
    ? new Proxy({}, { get: (_target, key) => (key === 'signal' ? null : Reflect.get(init, key)) })
    : init;
  try {
    return new Request(input, withoutSignal);
  } catch (error) {
    // Its message quotes the URL or the header's value, and its cause the URL.
    const message = messageOf(error).replace(/".*" is an invalid header value/s, 'a header has an invalid value');
    throw new TypeError(Redactor.usual.message(message)); // eslint-disable-line preserve-caught-error
  }
}

/** Only a stream is sent as one. Anything else is read first, so that it has a length and can be retried. */
async function bodyOf(request: Request, init: RequestInit | undefined): Promise<RequestContent | undefined> {
  if (!request.body) return undefined;
  if (init?.body instanceof Blob) return init.body;
  let copy: Request;
  try {
    // A Request does not say what its body was made from, but this mode is refused for exactly a stream.
    copy = new Request(request, { method: 'POST', mode: 'no-cors' });
  } catch {
    return request.body as AsyncIterable<Uint8Array>;
  }
  return Buffer.from(await copy.arrayBuffer());
}
