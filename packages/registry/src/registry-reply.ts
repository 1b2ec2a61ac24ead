import { foreignCharsetOf, shownText, strictDecoder } from '@feign-ts/base';
import type { IncomingHttpHeaders, IncomingMessage } from 'node:http';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { parseJson } from './values';

/**
 * The size limit of a decompressed reply, or of one line of a stream. 100,000 Eureka instances take under half of it.
 */
const MAX_SIZE = 256 * 2 ** 20;

export class RegistryReply {
  readonly status: number;
  readonly headers: IncomingHttpHeaders;

  constructor(
    private readonly message: IncomingMessage,
    private readonly onProgress: () => void,
  ) {
    this.status = message.statusCode ?? 0;
    this.headers = message.headers;
  }

  /** The body in its declared charset. It throws rather than give text that the server did not send. */
  async text(limit = MAX_SIZE): Promise<string> {
    let text = '';
    for await (const piece of this.pieces(limit)) text += piece;
    return text;
  }

  /** The body of an error reply. A few garbled characters are better there than no reason at all. */
  async errorText(limit: number): Promise<string> {
    const chunks: Buffer[] = [];
    for await (const chunk of this.chunks(limit)) chunks.push(chunk);
    return shownText(Buffer.concat(chunks), this.headers['content-type']);
  }

  async json(): Promise<unknown> {
    return parseJson(await this.text());
  }

  /** A stream of one JSON value a line, in the batches in which it arrives. */
  async *jsonLines(): AsyncGenerator<unknown[]> {
    let partial = '';
    for await (const piece of this.pieces(Infinity)) {
      const lines = piece.split('\n');
      lines[0] = partial + lines[0];
      requireWithin(lines[0].length, MAX_SIZE);
      partial = lines.pop()!;
      if (lines.length > 0) yield lines.filter((line) => line.trim()).map(parseJson);
    }
    if (partial.trim()) yield [parseJson(partial)];
  }

  private async *pieces(limit: number): AsyncGenerator<string> {
    const decode = strictDecoder(foreignCharsetOf(this.headers['content-type']) ?? 'utf-8');
    for await (const chunk of this.chunks(limit)) yield decode(chunk);
    yield decode(undefined);
  }

  private async *chunks(limit: number): AsyncGenerator<Buffer> {
    const isGzip = this.headers['content-encoding']?.toLowerCase() === 'gzip';
    const body: Readable = isGzip ? pipeline(this.message, createGunzip(), () => {}) : this.message;
    let size = 0;
    for await (const chunk of body as AsyncIterable<Buffer>) {
      this.onProgress();
      requireWithin((size += chunk.length), limit);
      yield chunk;
    }
  }
}

function requireWithin(size: number, limit: number): void {
  if (size > limit) throw new Error(`the reply is larger than ${limit} bytes`);
}
