import { ArgumentError } from '@feign-ts/api';

/**
 * The most bytes that are kept. Flow control lets a client send less than this before the server accepts the stream.
 */
const MAX_KEPT = 4 * 1024 * 1024;

interface Link {
  step?: Promise<IteratorResult<Uint8Array>>;
  next?: Link;
}

/** Keeps the start of a streamed upload, so that one which an HTTP/2 server refuses unread can be sent again. */
export class Rewindable implements AsyncIterable<Uint8Array> {
  private readonly source: AsyncIterator<Uint8Array>;
  private start: Link | undefined = {};
  private size = 0;

  constructor(chunks: AsyncIterable<Uint8Array>) {
    this.source = chunks[Symbol.asyncIterator]();
  }

  get isUntouched(): boolean {
    return this.start !== undefined && this.start.step === undefined;
  }

  get canRewind(): boolean {
    return this.start !== undefined;
  }

  /** Each iteration begins at the start. Leaving one does not close the source. */
  [Symbol.asyncIterator](): AsyncIterator<Uint8Array> {
    let link = this.start;
    return {
      next: () => {
        if (!link) return Promise.reject(new ArgumentError('the body is a stream, and has already been sent'));
        const step = (link.step ??= this.read());
        link = link.next ??= {};
        return step;
      },
    };
  }

  close(): void {
    this.start = undefined;
    this.source.return?.().catch(() => {});
  }

  private async read(): Promise<IteratorResult<Uint8Array>> {
    const step = await this.source.next();
    if (!step.done && (this.size += step.value.length) > MAX_KEPT) this.start = undefined;
    return step;
  }
}
