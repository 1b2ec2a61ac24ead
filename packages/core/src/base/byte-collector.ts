const MAX_LOOSE_CHUNKS = 1024;

/** Gathers chunks into one buffer. A server that sends a byte at a time must not cost an object a byte. */
export class ByteCollector {
  size = 0;
  private chunks: Buffer[] = [];
  private loose = 0;

  add(chunk: Buffer): void {
    this.size += chunk.length;
    this.chunks.push(chunk);
    if (++this.loose < MAX_LOOSE_CHUNKS) return;
    this.chunks.push(Buffer.concat(this.chunks.splice(-MAX_LOOSE_CHUNKS)));
    this.loose = 0;
  }

  /** Gives the first `limit` bytes, and starts anew. */
  take(limit = Infinity): Buffer {
    const { chunks, size } = this;
    this.chunks = [];
    this.size = this.loose = 0;
    return chunks.length === 1 && size <= limit ? chunks[0]! : Buffer.concat(chunks, Math.min(size, limit));
  }
}
