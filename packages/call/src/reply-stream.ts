import { NO_BYTES, type Chunk } from '@feign-ts/base';
import type { AsyncResource } from 'node:async_hooks';
import { Readable } from 'node:stream';

const BUFFER_SIZE = 64 * 1024;

/** A reply's body as it arrives. */
export class ReplyStream extends Readable {
  private isWhole = false;
  private failure: Error | undefined;

  constructor(
    private readonly context: AsyncResource | undefined,
    onRoom: () => void,
    onDestroyed: () => void,
  ) {
    super({ highWaterMark: BUFFER_SIZE, read: onRoom, destroy: (error, done) => (onDestroyed(), done(error)) });
  }

  /** Listeners run in the caller's async context, and not in that of whoever opened the connection. */
  override emit(event: string | symbol, ...args: unknown[]): boolean {
    return this.context ? this.context.runInAsyncScope(() => super.emit(event, ...args)) : super.emit(event, ...args);
  }

  /** Whether the whole body has arrived, though some of it may be unread. */
  get hasArrived(): boolean {
    return this.isWhole;
  }

  finish(): void {
    this.isWhole = true;
    this.push(null);
  }

  /** Gives the rest of the body if all of it has arrived. Otherwise it reads nothing and gives `undefined`. */
  takeWhole(): Chunk | undefined {
    return this.isWhole && !this.destroyed ? ((this.read() as Chunk | null) ?? NO_BYTES) : undefined;
  }

  /** Fails the stream after its buffered data has been read. `destroy` alone would throw that data away. */
  failOnceRead(error: Error): void {
    if (this.readableLength === 0) this.destroy(error);
    else this.failure = error;
  }

  override read(size?: number): unknown {
    // Node would still emit what is buffered, which makes Readable.toWeb throw after a cancel.
    if (this.destroyed) return null;
    const chunk: unknown = super.read(size);
    if (this.failure && (this.readableLength === 0 || (chunk === null && size !== 0))) this.destroy(this.failure);
    return chunk;
  }
}
