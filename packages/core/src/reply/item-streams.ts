import type { Readable } from 'node:stream';
import { FeignError } from '../api/errors';
import type { ServerSentEvent } from '../api/returns';
import { bufferOf, NO_BYTES, type Chunk } from '../base/bytes';
import { showCaller } from '../call/caller-stack';
import { tooLarge } from '../call/reply-body';
import { LineSplitter } from './lines';

const [COLON, SPACE, LF] = [0x3a, 0x20, 0x0a];

/** What a stream has said that outlives its connection. */
export interface StreamPosition {
  /** Of the last whole event. */
  id?: string;
  retry?: number;
}

/** The WHATWG event stream format. An event that the stream's end cuts short is dropped, as it requires. */
export async function* readEvents(
  stream: Readable,
  maxSize: number,
  position: StreamPosition = {},
): AsyncGenerator<ServerSentEvent<Buffer>> {
  const lines = new LineSplitter(maxSize);
  const data = new EventData(maxSize);
  let event = '';
  let { id } = position;
  for await (const chunk of stream as AsyncIterable<Chunk>) {
    for (const line of lines.push(bufferOf(chunk))) {
      if (line.length === 0) {
        const bytes = data.take();
        position.id = id;
        if (bytes) yield { event: event || 'message', data: bytes, id: id ?? '', retry: position.retry };
        event = '';
        continue;
      }
      const colon = line.indexOf(COLON);
      const name = line.toString('latin1', 0, colon < 0 ? line.length : colon);
      const value = line.subarray(colon < 0 ? line.length : colon + (line[colon + 1] === SPACE ? 2 : 1));
      if (name === 'data') data.addLine(value);
      else if (name === 'event') event = value.toString();
      else if (name === 'id' && !value.includes(0)) id = value.toString();
      else if (name === 'retry' && /^\d+$/.test(value.toString())) position.retry = Number(value.toString());
    }
  }
}

/** The lines that are not blank. The last needs no line break. */
export async function* readJsonLines(stream: Readable, maxSize: number): AsyncGenerator<Buffer> {
  const lines = new LineSplitter(maxSize);
  const isBlank = (line: Buffer): boolean => line.every((byte) => byte <= SPACE);
  for await (const chunk of stream as AsyncIterable<Chunk>) {
    for (const line of lines.push(bufferOf(chunk))) if (!isBlank(line)) yield line;
  }
  const last = lines.flush();
  if (!isBlank(last)) yield last;
}

/** Ends the stream as soon as the reader stops, even before its first read or during a pending one. */
export function closingWith<T>(stream: Readable, items: AsyncGenerator<T>): AsyncIterableIterator<T> {
  let stopped = false;
  const done = { done: true, value: undefined } as const;
  return {
    next: () =>
      items.next().catch((error: unknown) => {
        if (stopped) return done;
        if (error instanceof FeignError) showCaller(error);
        throw error;
      }),
    return() {
      stopped = true;
      stream.destroy();
      return items.return(undefined);
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** One growing buffer: an endless event of tiny lines must not cost an object a line. */
class EventData {
  private bytes = NO_BYTES;
  private size = 0;

  constructor(private readonly maxSize: number) {}

  addLine(line: Buffer): void {
    if (this.size + line.length > this.maxSize) throw tooLarge('an event', this.maxSize);
    const needed = this.size + line.length + 1;
    if (needed > this.bytes.length) this.bytes = Buffer.concat([this.bytes], Math.max(needed, 2 * this.size));
    this.bytes.set(line, this.size);
    this.bytes[needed - 1] = LF;
    this.size = needed;
  }

  take(): Buffer | undefined {
    if (this.size === 0) return undefined;
    const data = this.bytes.subarray(0, this.size - 1);
    this.bytes = NO_BYTES;
    this.size = 0;
    return data;
  }
}
