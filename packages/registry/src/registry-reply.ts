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

  async text(limit = MAX_SIZE): Promise<string> {
    let text = '';
    let size = 0;
    for await (const chunk of this.chunks()) {
      requireWithin((size += Buffer.byteLength(chunk)), limit);
      text += chunk;
    }
    return text;
  }

  async json(): Promise<unknown> {
    return parseJson(await this.text());
  }

  /** A stream of one JSON value a line, in the batches in which it arrives. */
  async *jsonLines(): AsyncGenerator<unknown[]> {
    let partial = '';
    for await (const chunk of this.chunks()) {
      const lines = chunk.split('\n');
      lines[0] = partial + lines[0];
      requireWithin(lines[0].length, MAX_SIZE);
      partial = lines.pop()!;
      if (lines.length > 0) yield lines.filter((line) => line.trim()).map(parseJson);
    }
    if (partial.trim()) yield [parseJson(partial)];
  }

  private async *chunks(): AsyncGenerator<string> {
    const isGzip = this.headers['content-encoding']?.toLowerCase() === 'gzip';
    const body: Readable = isGzip ? pipeline(this.message, createGunzip(), () => {}) : this.message;
    for await (const chunk of body.setEncoding('utf8')) {
      this.onProgress();
      yield chunk as string;
    }
  }
}

function requireWithin(size: number, limit: number): void {
  if (size > limit) throw new Error(`the reply is larger than ${limit} bytes`);
}
