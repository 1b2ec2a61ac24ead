import type { AsyncResource } from 'node:async_hooks';
import { ArgumentError, bufferOf, isBlob, kindOf, messageOf, type RequestContent } from '@feign-ts/core';

/** Bytes up to this size are written at once. Longer bodies go in slices, so that progress can be told from a stall. */
export const SLICE = 256 * 1024;

export interface UploadObserver {
  onProgress(): void;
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

/** Touches the body only once it is being written, so a request that was never sent can take it elsewhere. */
export async function* reportingProgress(body: RequestContent, observer: UploadObserver): AsyncGenerator<Uint8Array> {
  for await (const chunk of chunksOf(body)) {
    observer.onProgress();
    yield chunk;
    observer.onProgress();
  }
}

export function lengthOf(body: RequestContent): number | undefined {
  return ArrayBuffer.isView(body) ? body.length : isBlob(body) ? body.size : undefined;
}

/** Runs each step of an upload in `context`. The connection that asks for it may have been freed by another caller. */
export function inContext(chunks: AsyncGenerator<Uint8Array>, context: AsyncResource): AsyncIterable<Uint8Array> {
  const iterator: AsyncIterator<Uint8Array> = {
    next: () => context.runInAsyncScope(() => chunks.next()),
    return: () => context.runInAsyncScope(() => chunks.return(undefined)),
  };
  return { [Symbol.asyncIterator]: () => iterator };
}
