import type { RequestContent } from '@feign-ts/api';
import { messageOf, Redactor } from '@feign-ts/base';

/** What the arguments of `fetch` ask for. */
export interface FetchRequest extends Pick<Request, 'method' | 'redirect' | 'cache' | 'integrity'> {
  readonly url: URL;
  readonly headers: Headers | undefined;
  readonly body: RequestContent | undefined;
}

const PLAIN_OPTIONS = new Set(['method', 'headers', 'body', 'signal']);
const PLAIN_METHODS = new Set(['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE', 'OPTIONS']);

/** Reads the arguments as `fetch` does, before it returns. Only a body that must be read makes the result a promise. */
export function fetchRequestOf(
  input: string | URL | Request,
  init: RequestInit | undefined,
): FetchRequest | Promise<FetchRequest> {
  return plainRequestOf(input, init ?? {}) ?? checkedRequestOf(input, init);
}

/**
 * Reads the usual arguments without making a `Request`, which would cost as much as the rest of the call. Gives
 * `undefined` for anything unusual.
 */
function plainRequestOf(input: string | URL | Request, init: RequestInit): FetchRequest | undefined {
  const isLiteral = Object.getPrototypeOf(init) === Object.prototype;
  if (!isLiteral || !Object.getOwnPropertyNames(init).every((name) => PLAIN_OPTIONS.has(name))) return undefined;
  const { method = 'GET', headers: given, body = null } = init;
  const hasPlainBody = body === null || (typeof body === 'string' && method !== 'GET' && method !== 'HEAD');
  if (!hasPlainBody || !PLAIN_METHODS.has(method) || !(typeof input === 'string' || input instanceof URL))
    return undefined;
  // Headers in any other iterable may be readable only once, so they are left to `Request`.
  if (Symbol.iterator in Object(given) && !(given instanceof Headers) && !Array.isArray(given)) return undefined;
  try {
    const url = new URL(input);
    if (url.username || url.password) return undefined;
    const headers = given === undefined && body === null ? undefined : new Headers(given);
    if (body !== null && !headers!.has('content-type')) headers!.set('content-type', 'text/plain;charset=UTF-8');
    const content = body === null ? undefined : Buffer.from(body);
    return { url, method, headers, body: content, redirect: 'follow', cache: 'default', integrity: '' };
  } catch {
    return undefined;
  }
}

async function checkedRequestOf(input: string | URL | Request, init: RequestInit | undefined): Promise<FetchRequest> {
  const request = requestOf(input, init);
  const { url, method, headers, redirect, cache, integrity } = request;
  return { url: new URL(url), method, headers, body: await bodyOf(request, init), redirect, cache, integrity };
}

/** Checks the arguments as `fetch` does. The Request gets no signal, because it would leave a listener on it until it is collected. */
function requestOf(input: string | URL | Request, init: RequestInit | undefined): Request {
  const withoutSignal = init?.signal
    ? new Proxy({}, { get: (_target, key) => (key === 'signal' ? null : Reflect.get(init, key)) })
    : init;
  try {
    return new Request(input, withoutSignal);
  } catch (error) {
    // The error is replaced, because its message and its cause quote the URL or a header's value, which may be secret.
    const message = messageOf(error).replace(/".*" is an invalid header value/s, 'a header has an invalid value');
    throw new TypeError(Redactor.usual.message(message)); // eslint-disable-line preserve-caught-error
  }
}

/** Only a stream is sent as a stream. Any other body is read first, so that it has a length and can be retried. */
async function bodyOf(request: Request, init: RequestInit | undefined): Promise<RequestContent | undefined> {
  if (!request.body) return undefined;
  if (init?.body instanceof Blob) return init.body;
  let copy: Request;
  try {
    // A Request does not say whether its body is a stream, but the mode `no-cors` throws exactly when it is.
    copy = new Request(request, { method: 'POST', mode: 'no-cors' });
  } catch {
    return request.body as AsyncIterable<Uint8Array>;
  }
  return Buffer.from(await copy.arrayBuffer());
}
