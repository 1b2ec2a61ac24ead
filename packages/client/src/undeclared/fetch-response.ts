import type { FeignResponse } from '@feign-ts/api';
import { bufferOf, isBytes, type Chunk } from '@feign-ts/base';
import { ReplyStream, type Call } from '@feign-ts/call';
import { createHash } from 'node:crypto';
import { STATUS_CODES } from 'node:http';
import type { Readable } from 'node:stream';
import type { FetchRequest } from './fetch-request';

const WITHOUT_BODY = new Set([204, 205, 304]);
const REDIRECTS = new Set([301, 302, 303, 307, 308]);
/** The strongest first. */
const HASHES = ['sha512', 'sha384', 'sha256'];

/** As in Node's fetch, a body that nobody can read any more frees its connection. */
const unreachableBodies = new FinalizationRegistry<Readable>((body) => body.destroy());

/** What Response's constructor cannot set. */
type Facts = Pick<Response, 'status' | 'statusText' | 'ok' | 'url' | 'redirected' | 'type'>;

export function responseOf(reply: FeignResponse, request: FetchRequest, call: Call): Response | Promise<Response> {
  const { status, statusText = STATUS_CODES[status] ?? '', headers, body } = reply;
  if (request.redirect === 'error' && REDIRECTS.has(status)) {
    throw new TypeError("fetch failed: the reply is a redirect, and redirect is 'error'");
  }
  const hasBody = !WITHOUT_BODY.has(status) && request.method !== 'HEAD';
  call.bodies.free(hasBody ? body : undefined);
  const redirectedTo = call.redirectOf(reply)?.url;
  const facts: Facts = {
    status,
    statusText,
    ok: status >= 200 && status < 300,
    url: redirectedTo ?? withoutFragment(request.url.href),
    redirected: redirectedTo !== undefined,
    type: 'basic',
  };
  const content = !hasBody ? null : isBytes(body) ? body : webStreamOf(body);
  const response = withFacts(new Response(content, { status: Math.max(200, Math.min(status, 599)) }), facts);
  const shown = response.headers;
  for (const name of Object.keys(headers)) {
    const value = headers[name] as string | readonly string[] | undefined;
    if (typeof value === 'string') shown.append(name, value);
    else value?.forEach((each) => shown.append(name, each));
  }
  return request.integrity ? verified(response, request.integrity) : response;
}

function withoutFragment(url: string): string {
  return url.includes('#') ? url.slice(0, url.indexOf('#')) : url;
}

function withFacts(response: Response, facts: Facts): Response {
  for (const name of Object.keys(facts) as (keyof Facts)[]) {
    if (response[name] !== facts[name])
      Object.defineProperty(response, name, { value: facts[name], configurable: true });
  }
  const clone = (): Response => withFacts(Response.prototype.clone.call(response) as Response, facts);
  return Object.defineProperty(response, 'clone', { value: clone, writable: true, configurable: true });
}

/** Subresource Integrity: one of the digests of the strongest hash that is named must be the body's. */
async function verified(response: Response, integrity: string): Promise<Response> {
  const entries = integrity.split(/\s+/).map((entry) => /^(\w+)-([^?]*)/.exec(entry) ?? []);
  const algorithm = HASHES.find((hash) => entries.some(([, name]) => name?.toLowerCase() === hash));
  if (!algorithm) return response;
  const hash = createHash(algorithm);
  for await (const chunk of (response.clone().body ?? []) as AsyncIterable<Uint8Array>) hash.update(chunk);
  const digest = hash.digest();
  if (
    entries.some(([, name, given]) => name?.toLowerCase() === algorithm && digest.equals(Buffer.from(given!, 'base64')))
  )
    return response;
  throw new TypeError("fetch failed: the body does not match 'integrity'");
}

/** Node's own `Readable.toWeb` throws an uncaught error when a chunk arrives after the reader has cancelled. */
function webStreamOf(body: Readable): ReadableStream<Uint8Array> {
  const whole = body instanceof ReplyStream ? body.takeWhole() : undefined;
  if (whole !== undefined) {
    return new ReadableStream<Uint8Array>({
      start(controller) {
        if (whole.length > 0) controller.enqueue(alone(whole));
        controller.close();
      },
    });
  }
  const chunks = body[Symbol.asyncIterator]() as AsyncIterator<Chunk>;
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      const next = await chunks.next();
      if (next.done) controller.close();
      else controller.enqueue(alone(next.value));
    },
    cancel: () => void body.destroy(),
  });
  unreachableBodies.register(stream, body);
  return stream;
}

/** Code that was written for Node's fetch may use a chunk's whole `buffer`, which must then hold nothing else. */
function alone(chunk: Chunk): Buffer {
  const bytes = bufferOf(chunk);
  return bytes.length === bytes.buffer.byteLength ? bytes : Buffer.from(new Uint8Array(bytes).buffer);
}
