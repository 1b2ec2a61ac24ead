import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';

export const NO_BYTES = Buffer.alloc(0);

export function isBytes(body: Uint8Array | Readable): body is Uint8Array {
  return ArrayBuffer.isView(body);
}

/** A piece of a body. A stream from an interceptor or a custom transport may give text as well as bytes. */
export type Chunk = Uint8Array | string;

export function bufferOf(bytes: Chunk): Buffer {
  if (typeof bytes === 'string') return Buffer.from(bytes);
  return Buffer.isBuffer(bytes) ? bytes : Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function isWebStream(value: object): value is ReadableStream<Uint8Array> {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] === 'ReadableStream';
}

export function streamOf(body: Uint8Array | AsyncIterable<Uint8Array | string>): Readable {
  if (body instanceof Readable) return body;
  // Through its iterator, a web stream could not be cancelled while a read is pending.
  if (isWebStream(body)) return Readable.fromWeb(body);
  return Readable.from(ArrayBuffer.isView(body) ? [body] : body, { objectMode: false });
}
