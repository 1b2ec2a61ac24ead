import { Readable } from 'node:stream';

const BUFFER_SIZE = 64 * 1024;

/** A reply's body as it arrives. */
export class ReplyStream extends Readable {
  private failure: Error | undefined;

  constructor(onRoom: () => void, onDestroyed: () => void) {
    super({ highWaterMark: BUFFER_SIZE, read: onRoom, destroy: (error, done) => (onDestroyed(), done(error)) });
  }

  /** `destroy` would throw away what has arrived but is not yet read. */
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
