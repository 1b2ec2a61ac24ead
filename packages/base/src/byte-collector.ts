import { NO_BYTES } from './bytes';

const MAX_LOOSE_CHUNKS = 1024;

/** Gathers chunks into one buffer. It joins them in batches, so that many tiny chunks do not take much memory. */
export class ByteCollector {
  size = 0;
  /** Most bodies are one chunk, and need no list. */
  private first: Buffer | undefined;
  private chunks: Buffer[] | undefined;
  private loose = 0;

  add(chunk: Buffer): void {
    this.size += chunk.length;
    if (!this.first) return void (this.first = chunk);
    const chunks = (this.chunks ??= [this.first]);
    chunks.push(chunk);
    if (++this.loose < MAX_LOOSE_CHUNKS) return;
    chunks.push(Buffer.concat(chunks.splice(-MAX_LOOSE_CHUNKS)));
    this.loose = 0;
  }

  /** Gives the first `limit` bytes, and starts anew. */
  take(limit = Infinity): Buffer {
    const { first = NO_BYTES, chunks, size } = this;
    this.first = this.chunks = undefined;
    this.size = this.loose = 0;
    if (chunks) return Buffer.concat(chunks, Math.min(size, limit));
    return size <= limit ? first : first.subarray(0, limit);
  }
}
