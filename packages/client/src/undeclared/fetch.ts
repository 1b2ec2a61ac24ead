import {
  Call,
  encodeLiteral,
  headerName,
  isBytes,
  OutgoingRequest,
  withDefaults,
  withOrigin,
  type CallPlan,
  type FeignResponse,
  type MutableHeaders,
  type RequestContent,
} from '@feign-ts/core';
import { STATUS_CODES } from 'node:http';
import type { Readable } from 'node:stream';
import { timeoutsOf } from '../settings/timeouts';
import type { Destinations } from './destinations';

/** The WHATWG `fetch` function. */
export type Fetch = (input: string | URL | Request, init?: RequestInit) => Promise<Response>;

const WITHOUT_BODY = new Set([204, 205, 304]);

export function createFetch(destinations: Destinations): Fetch {
  async function fetchOrThrow(input: string | URL | Request, init: RequestInit | undefined): Promise<Response> {
    const outgoing = new Request(input, init);
    // This wait also lets a plugin that calls while it is set up pass every plugin.
    const body = await bodyOf(outgoing, init);
    // The parsed URL has lost a default port, which is what tells a host from a service.
    const { pipeline } = destinations.resolve(typeof input === 'string' ? input.trim() : outgoing.url);
    const { send, stack: configured } = pipeline.plan;
    const stack =
      outgoing.redirect === 'follow' ? configured : configured.with({ name: 'fetch' }, { followRedirects: false });
    const settings = stack.methodSettings;
    const { pathname, search } = new URL(outgoing.url);
    const headers: MutableHeaders = { accept: '*/*', ...settings.headers };
    for (const [name, value] of outgoing.headers) headers[headerName(name)] = value;

    const delivery = headers.accept!.includes('text/event-stream') ? 'endless' : 'stream';
    const plan: CallPlan = {
      site: { ...pipeline.site, client: 'fetch', methodName: 'fetch' },
      route: undefined,
      traits: { delivery, keepsErrorsWhole: true },
      settings,
      ...timeoutsOf(stack, delivery),
      read: (reply, { call }) => toResponse(reply, outgoing, call),
    };
    // A Request stops following its signal once it is collected, so the caller's own is used.
    const signal = init?.signal ?? (input instanceof Request ? input.signal : undefined);
    const call = new Call(pipeline.runtime, plan, [input, init], { signals: signal && [signal] });
    const queryString = withDefaults(encodeLiteral(search.slice(1)), settings.query);
    const message = {
      method: outgoing.method,
      path: encodeLiteral(pathname),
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

/** Only a stream is sent as one. Anything else is read first, so that it has a length and can be retried. */
async function bodyOf(request: Request, init: RequestInit | undefined): Promise<RequestContent | undefined> {
  if (!request.body) return undefined;
  if (init?.body instanceof Blob) return init.body;
  const isStream = typeof init?.body === 'object' && init.body !== null && Symbol.asyncIterator in init.body;
  return isStream ? (request.body as AsyncIterable<Uint8Array>) : Buffer.from(await request.arrayBuffer());
}

function toResponse(reply: FeignResponse, request: Request, call: Call): Response {
  const { status, headers, body } = reply;
  const redirectedTo = call.redirectOf(reply);
  if (request.redirect === 'error' && status >= 300 && status < 400 && headers.location) {
    throw new TypeError("fetch failed: the reply is a redirect, and redirect is 'error'");
  }
  const hasBody = !WITHOUT_BODY.has(status) && request.method !== 'HEAD';
  call.bodies.free(hasBody ? body : undefined);
  const content = !hasBody ? null : isBytes(body) ? body : webStreamOf(body);
  const pairs = Object.entries(headers).flatMap(([name, values]) =>
    [values ?? []].flat().map((value): [string, string] => [name, value]),
  );
  const statusText = STATUS_CODES[status];
  return Object.defineProperties(new Response(content, { status, statusText, headers: pairs }), {
    url: { value: redirectedTo ?? request.url },
    redirected: { value: redirectedTo !== undefined },
  });
}

/** Node's own `Readable.toWeb` throws an uncaught error when a chunk arrives after the reader has cancelled. */
function webStreamOf(body: Readable): ReadableStream<Uint8Array> {
  const chunks = body[Symbol.asyncIterator]() as AsyncIterator<Uint8Array>;
  return new ReadableStream({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(next.value);
    },
    cancel: () => void body.destroy(),
  });
}
