import { Readable } from 'node:stream';
import type { ReadableStream } from 'node:stream/web';
import { foreignCharsetOf } from './media-type';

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

/**
 * Gives the body as UTF-8 without a byte order mark. Such a mark wins over the declared charset, and an unknown charset
 * is read as UTF-8.
 */
export function asUtf8(bytes: Buffer, contentType: string | undefined): Buffer {
  const first = bytes[0];
  if (first === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return bytes.subarray(3);
  let charset = foreignCharsetOf(contentType);
  if (first === 0xff && bytes[1] === 0xfe) charset = 'utf-16le';
  else if (first === 0xfe && bytes[1] === 0xff) charset = 'utf-16be';
  if (charset === undefined) return bytes;
  try {
    // In streaming mode Node always uses ICU; some releases otherwise read windows-1252 as Latin-1.
    const decoder = new TextDecoder(charset);
    return Buffer.from(decoder.decode(bytes, { stream: true }) + decoder.decode());
  } catch {
    return bytes;
  }
}
