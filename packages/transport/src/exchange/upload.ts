import { ArgumentError, type RequestContent } from '@feign-ts/api';
import { bufferOf, kindOf, messageOf } from '@feign-ts/base';
import { isBlob } from '@feign-ts/request';
import type { AsyncResource } from 'node:async_hooks';
import { wrongLengthError } from '../connections/connection';

/**
 * Bytes up to this size are written at once. Longer bodies go in slices, so that progress can be told from a stall. At
 * 16 KiB/s, one slice takes well under the default `readTimeout`.
 */
export const SLICE = 64 * 1024;

export interface UploadObserver {
  /**
   * Is called as the upload moves on. `awaitsSource` means that we now wait for the caller's stream, and not for the
   * server.
   */
  onProgress(awaitsSource?: boolean): void;
  onUploaded(bytes: number, total: number | undefined): void;
}

export async function* chunksOf(body: RequestContent): AsyncGenerator<Uint8Array> {
  try {
    for await (const chunk of ArrayBuffer.isView(body) ? [body] : isBlob(body) ? body.stream() : body) {
      if (typeof chunk !== 'string' && !ArrayBuffer.isView(chunk))
        throw new Error(`it gave ${kindOf(chunk)}, not bytes`);
      const bytes = bufferOf(chunk as Uint8Array | string);
      for (let at = 0; at < bytes.length; at += SLICE) yield bytes.subarray(at, at + SLICE);
    }
  } catch (cause) {
    if (cause instanceof ArgumentError) throw cause;
    throw new ArgumentError(`the body could not be read: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Gives the body's chunks and reports progress. It reads nothing before the sending starts, so an unsent body can be
 * retried.
 */
export async function* reportingProgress(
  body: RequestContent,
  observer: UploadObserver,
  declaredLength: unknown,
): AsyncGenerator<Uint8Array> {
  const isStream = lengthOf(body) === undefined;
  const chunks = isStream && declaredLength !== undefined ? ofLength(body, Number(declaredLength)) : chunksOf(body);
  const total = lengthOf(body) ?? (declaredLength === undefined ? undefined : Number(declaredLength));
  if (isStream) observer.onProgress(true);
  for await (const chunk of chunks) {
    observer.onProgress();
    yield chunk;
    observer.onUploaded(chunk.length, total);
    observer.onProgress(isStream);
  }
  observer.onProgress();
}

/**
 * Checks a stream against its declared length. The last chunk is held back until the stream ends, because a server
 * would accept the start of a longer body as the whole.
 */
async function* ofLength(body: RequestContent, length: number): AsyncGenerator<Uint8Array> {
  let last: Uint8Array | undefined;
  let read = 0;
  for await (const chunk of chunksOf(body)) {
    read += chunk.length;
    if (read > length) break;
    if (read < length) yield chunk;
    else last = chunk;
  }
  if (read !== length) throw wrongLengthError();
  if (last) yield last;
}

export function lengthOf(body: RequestContent): number | undefined {
  return ArrayBuffer.isView(body) ? body.length : isBlob(body) ? body.size : undefined;
}

/**
 * Runs each step of an upload in the caller's async context. Otherwise it might run in that of the connection's last
 * user.
 */
export function inContext(chunks: AsyncGenerator<Uint8Array>, context: AsyncResource): AsyncIterable<Uint8Array> {
  const iterator: AsyncIterator<Uint8Array> = {
    next: () => context.runInAsyncScope(() => chunks.next()),
    return: () => context.runInAsyncScope(() => chunks.return(undefined)),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
