import { isBytes } from '@feign-ts/base';
import { finished, type Readable } from 'node:stream';
import type { Cancellation } from './cancellation';
import type { Lifetime } from './lifetime';
import { ReplyStream } from './reply-stream';

/** The streamed bodies of one call. The caller gets at most one, and the others are freed. */
export class ReplyBodies {
  private streams: Readable[] | undefined;
  private hasWrapper = false;

  add(stream: Readable): void {
    // The stream's reader handles its errors. This listener keeps an error from crashing the process before then.
    stream.on('error', () => {});
    (this.streams ??= []).push(stream);
  }

  /** Adds a body that an interceptor gave. A new stream may be reading from one of ours, so it ends with the call. */
  addWrapper(stream: Readable, lifetime: Lifetime, cancellation: Cancellation): void {
    if (stream instanceof ReplyStream || this.streams?.includes(stream)) return;
    this.hasWrapper = true;
    // `pipe` does not pass errors on. If nobody else handles the source's error, we end the new stream with it.
    for (const source of this.streams ?? []) {
      if (source.listenerCount('error') === 1 && source.readableFlowing !== null)
        source.on('error', (error) => source.listenerCount('error') === 2 && stream.destroy(error));
    }
    this.add(stream);
    lifetime.hold();
    finished(stream, { writable: false }, () => lifetime.release());
    cancellation.listen({ onCancel: (reason) => stream.destroy(reason as Error) });
  }

  /** Frees every body but the one that the caller gets. */
  free(kept?: Uint8Array | Readable): void {
    const { streams } = this;
    if (!streams) return;
    this.streams = undefined;
    const drop = (): void => streams.forEach((stream) => stream !== kept && stream.destroy());
    if (kept && !isBytes(kept) && this.hasWrapper) finished(kept, { writable: false }, drop);
    else drop();
  }
}
