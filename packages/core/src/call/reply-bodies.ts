import { finished, type Readable } from 'node:stream';
import { isBytes } from '../base/bytes';
import type { Cancellation } from './cancellation';
import type { Lifetime } from './lifetime';
import { ReplyStream } from './reply-stream';

/** The streamed bodies of one call. The caller gets at most one, and the others are freed. */
export class ReplyBodies {
  private streams: Readable[] | undefined;
  private hasWrapper = false;

  add(stream: Readable): void {
    // Its error belongs to whoever reads it. With no reader yet, it must not crash the process.
    stream.on('error', () => {});
    (this.streams ??= []).push(stream);
  }

  /** For a body that an interceptor gave. If it is a new one, it may be reading one of ours, and it ends with the call. */
  addWrapper(stream: Readable, lifetime: Lifetime, cancellation: Cancellation): void {
    if (stream instanceof ReplyStream || this.streams?.includes(stream)) return;
    this.hasWrapper = true;
    // `pipe` passes no error on. If nobody else listens for it, the new body would never end.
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
