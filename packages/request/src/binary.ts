import { ArgumentError, type RequestContent } from '@feign-ts/api';
import { isWebStream } from '@feign-ts/base';
import type { IncomingMessage } from 'node:http';
import type { Readable } from 'node:stream';
import { types } from 'node:util';

export interface EncodedBody {
  readonly content: RequestContent;
  readonly contentType: string | undefined;
}

/** The streams that a multipart body reads from. */
const sources = new WeakMap<object, readonly object[]>();

export function isBlob(value: unknown): value is Blob {
  const tag = (value as { [Symbol.toStringTag]?: unknown } | null | undefined)?.[Symbol.toStringTag];
  return tag === 'Blob' || tag === 'File';
}

/** The value as a body, if it is bytes, a blob or a stream. */
export function binaryOf(value: unknown): RequestContent | undefined {
  if (typeof value !== 'object' || value === null) return undefined;
  if (ArrayBuffer.isView(value)) return Buffer.from(value.buffer, value.byteOffset, value.byteLength);
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value);
  if (isBlob(value)) return value;
  if (!(Symbol.asyncIterator in value)) return undefined;
  // A file stream that cannot be opened emits its error early, which would crash the process without this listener. The
  // later read reports the error.
  (value as Partial<Readable>).on?.('error', () => {});
  return value as AsyncIterable<Uint8Array | string>;
}

/** Takes an argument's content for a call. Bytes are copied, because the caller may fill its buffer anew. */
export function takeContent(content: RequestContent, what: string): RequestContent {
  if (ArrayBuffer.isView(content)) return Buffer.from(content);
  // A stream that has been read to its end would be sent as an empty file.
  if ((content as Partial<Readable>).readableEnded)
    throw new ArgumentError(`${what} is a stream that was already read`);
  return content;
}

export function readsFrom<T extends object>(body: T, streams: readonly object[]): T {
  sources.set(body, streams);
  return body;
}

/** Closes the files behind a streamed body once its call is over, however little of it was sent. */
export function closeStreamedBody(body: object): void {
  for (const stream of sources.get(body) ?? [body]) {
    if (isWebStream(stream)) stream.cancel().catch(() => {});
    // Destroying a request that this process serves would cut off its caller before the answer.
    else if ('httpVersion' in stream && (stream as IncomingMessage).method) (stream as IncomingMessage).resume();
    else (stream as Partial<Readable>).destroy?.();
  }
}

/** The streamed bodies that an exchange has begun to read, or may have. */
const taken = new WeakSet<object>();

/**
 * Claims a stream for one exchange, and gives `false` if another has it. A second exchange would send only its rest.
 */
export function takeStream(body: object): boolean {
  if (taken.has(body)) return false;
  taken.add(body);
  return true;
}

/** Frees a stream for another exchange. Call it only if it is certain that nothing was read from the stream. */
export function returnStream(body: object): void {
  taken.delete(body);
}

export function isStreamTaken(body: object): boolean {
  return taken.has(body);
}
