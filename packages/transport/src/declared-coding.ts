import { withOrigin, type RequestContent } from '@feign-ts/api';
import type { Stage } from '@feign-ts/call';
import { isUtf8 } from 'node:buffer';
import { pipeline, type Transform } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { constants, createBrotliCompress, createDeflate, createGzip } from 'node:zlib';
import { chunksOf } from './exchange/upload';

const ENCODERS = new Map<string, () => Transform>([
  ['gzip', createGzip],
  ['deflate', createDeflate],
  // The default quality is meant for files that are compressed once, and takes a hundred times as long.
  ['br', () => createBrotliCompress({ params: { [constants.BROTLI_PARAM_QUALITY]: 4 } })],
]);

/** A stream always gets the same wrapper, so that the check against sending a stream twice still works. */
const wrappers = new WeakMap<object, AsyncIterable<Uint8Array>>();

/**
 * Compresses the body if the request has a Content-Encoding header, as Feign does. A compressed body stays as it is.
 */
export const declaredCodingStage: Stage = (request, next) => {
  const { body, headers } = request;
  const coding = body && headers['content-encoding']?.toString().toLowerCase();
  if (!body || !coding || !ENCODERS.has(coding)) return next(request);
  // Only gzip can be recognised by its first bytes. For other codings, a body that is UTF-8 text is not yet compressed.
  const isCompressed =
    coding === 'gzip' ? ArrayBuffer.isView(body) && isGzip(body) : !ArrayBuffer.isView(body) || !isUtf8(body);
  if (isCompressed) return next(request);
  if (request.replayable) {
    return buffer(encoded(body, coding)).then(
      (bytes) => next(request.withBody(bytes)),
      (error: unknown) => Promise.reject(withOrigin(error, request.call.origin)),
    );
  }
  let wrapper = wrappers.get(body);
  if (!wrapper) wrappers.set(body, (wrapper = encoded(body, coding)));
  return next(request.withBody(wrapper));
};

function isGzip(start: Uint8Array): boolean {
  return start[0] === 0x1f && start[1] === 0x8b;
}

async function* encoded(body: RequestContent, coding: string): AsyncGenerator<Uint8Array> {
  const chunks = chunksOf(body);
  const start: Uint8Array[] = [];
  for (let size = 0; size < 2; size += start.at(-1)!.length) {
    const step = await chunks.next();
    if (step.done) break;
    start.push(step.value);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield* start;
    yield* chunks;
  }
  const isCompressed = coding === 'gzip' && isGzip(Buffer.concat(start, 2));
  yield* isCompressed ? whole() : (pipeline(whole, ENCODERS.get(coding)!(), () => {}) as AsyncIterable<Buffer>);
}
