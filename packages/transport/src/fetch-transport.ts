import { ArgumentError, ConfigError, type FeignResponse, type Transport } from '@feign-ts/api';
import { attempted, named, NO_BYTES, streamOf } from '@feign-ts/base';
import { OutgoingRequest, type PlacedRequest } from '@feign-ts/call';
import { enforce, FUNCTION } from '@feign-ts/settings';
import { wrongLengthError } from './connections/connection';
import { guardTrace } from './connections/one-trace';
import { exchangeOf } from './custom-transport';
import { asDecoded } from './exchange/decompression';
import { hasBody, wireRequestOf, type Hop } from './exchange/hop';
import { sendHops } from './exchange/hops';
import { lowerCased } from './hand-made-reply';

const DECODED_BY_FETCH = /^(?:\s*(?:x-gzip|gzip|deflate|br)\s*(?:,|$))+$/i;

/**
 * A transport on a WHATWG `fetch`, by default the global one as it is at each call. It is for tools that intercept
 * `fetch`, such as nock and msw. Redirects and request compression follow the settings. Connections are up to
 * `fetch`, so `tls`, `proxy`, `http2`, `maxConnections` and `connectTimeout` have no effect.
 */
export function fetchTransport(fetch?: (url: string, init: RequestInit) => Promise<Response>): Transport {
  if (fetch !== undefined) enforce(FUNCTION, fetch, "fetchTransport's argument");

  async function fetchHop(request: PlacedRequest, hop: Hop): Promise<FeignResponse> {
    let bodyError: unknown;
    const init = initOf(request, hop, (error) => (bodyError = error));
    const release = guardTrace(Object.entries(init.headers!).flat());
    const response = await attempted(fetch ?? globalThis.fetch, hop.origin + hop.target, init)
      .finally(release)
      .catch((error: Error) => {
        // A body that could not be read is the caller's fault, and fetch hides the error that says so.
        if ((error?.cause as NodeJS.ErrnoException | undefined)?.code === 'UND_ERR_REQ_CONTENT_LENGTH_MISMATCH')
          bodyError ??= wrongLengthError();
        throw bodyError ?? error;
      });
    const headers = lowerCased(response.headers);
    const isDecoded = hasBody(hop.method, response.status) && DECODED_BY_FETCH.test(headers['content-encoding'] ?? '');
    const body = response.body ? streamOf(response.body as AsyncIterable<Uint8Array>) : NO_BYTES;
    return {
      status: response.status,
      statusText: response.statusText,
      headers: isDecoded ? asDecoded(headers) : headers,
      body,
    };
  }

  return named<Transport>('fetchTransport', async (request) => {
    if (!(request instanceof OutgoingRequest) || !request.instance)
      throw new ConfigError(
        "fetchTransport works only on the attempts of a runtime; use it as the setting 'transport'",
      );
    return sendHops(request as PlacedRequest, (placed, hop, follow) => fetchHop(placed, hop).then(follow));
  });
}

function initOf(request: PlacedRequest, hop: Hop, onBodyError: (error: unknown) => void): RequestInit {
  const { method } = hop;
  if (method === 'TRACE' || method === 'TRACK' || (hop.body && (method === 'GET' || method === 'HEAD'))) {
    throw new ArgumentError(`fetch cannot send a ${method} request${hop.body ? ' with a body' : ''}`);
  }
  const exchange = exchangeOf(request);
  const { headers: list, body } = wireRequestOf(hop, {
    onProgress: (awaitsSource) => exchange?.onProgress(awaitsSource),
    onUploaded: (bytes, total) => exchange?.onUploaded(bytes, total),
  });
  const headers = new Headers();
  for (let at = 0; at < list.length; at += 2) {
    for (const value of [list[at + 1]!].flat()) headers.append(list[at] as string, value);
  }
  // Left to itself, fetch asks for compression.
  if (!headers.has('accept-encoding') && !headers.has('range')) headers.set('accept-encoding', 'identity');
  exchange?.onProgress();
  // Following a redirect is left to us, because fetch would take most credentials to the other origin.
  return {
    method,
    headers: Object.fromEntries(headers),
    body: (!body || ArrayBuffer.isView(body) ? body : watched(body, exchange, onBodyError)) as RequestInit['body'],
    duplex: 'half',
    redirect: 'manual',
    signal: request.signal,
  };
}

async function* watched(
  chunks: AsyncIterable<Uint8Array>,
  exchange: ReturnType<typeof exchangeOf>,
  onError: (error: unknown) => void,
): AsyncGenerator<Uint8Array> {
  exchange?.onUploadStart();
  try {
    yield* chunks;
    exchange?.onUploadEnd();
  } catch (error) {
    if (error instanceof ArgumentError) onError(error);
    throw error;
  }
}
