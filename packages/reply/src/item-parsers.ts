// The formats of `sse()` and `ndjson()`.
import type { ServerSentEvent } from '@feign-ts/api';
import { tooLarge } from '@feign-ts/call';
import { LineSplitter } from './lines';

const [COLON, SPACE, LF] = [0x3a, 0x20, 0x0a];
const FIELDS = ['data', 'id', 'event', 'retry'] as const;
const SHORT_TEXT = 12;
const LINE_BREAK = Buffer.from('\n');

/** Finds the items in a stream's chunks. It is fed only once `next` has given `undefined`. */
export interface ItemParser<Item> {
  feed(chunk: Buffer): void;
  /** No more chunks will come. */
  end(): void;
  next(): Item | undefined;
}

/** What an event stream has announced, and what is kept when it reconnects. */
export interface StreamPosition {
  /** The id of the last complete event. */
  id?: string;
  retry?: number;
  /** The server has said that nothing more will come. */
  isDone?: boolean;
  /** An event has come since this was reset, even if it was passed over. */
  hadEvent?: boolean;
}

/** The WHATWG event stream format. */
export class EventParser implements ItemParser<ServerSentEvent<Buffer>> {
  private readonly lines: LineSplitter;
  private readonly data: EventData;
  private event = '';
  private id: string | undefined;

  constructor(
    maxSize: number,
    private readonly position: StreamPosition = {},
  ) {
    this.lines = new LineSplitter(maxSize);
    this.data = new EventData(maxSize);
    this.id = position.id;
  }

  feed(chunk: Buffer): void {
    this.lines.feed(chunk);
  }

  /** An event that the end cuts short is dropped, as the format requires. */
  end(): void {}

  next(): ServerSentEvent<Buffer> | undefined {
    const { lines, position } = this;
    while (lines.next()) {
      if (lines.start < lines.end) {
        this.readField(lines);
        continue;
      }
      const { event, id } = this;
      const data = this.data.take();
      position.id = id;
      this.event = '';
      if (!data) continue;
      position.hadEvent = true;
      return { event: event || 'message', data, id: id ?? '', retry: position.retry };
    }
    return undefined;
  }

  private readField({ bytes, start, end }: LineSplitter): void {
    const name = fieldAt(bytes, start, end);
    if (name === undefined) return;
    const colon = start + name.length;
    const from = Math.min(end, colon + (bytes[colon + 1] === SPACE ? 2 : 1));
    if (name === 'data') return this.data.addLine(bytes.subarray(from, end));
    const value = textAt(bytes, from, end);
    if (name === 'event') this.event = value;
    else if (name === 'id' && !value.includes('\0')) this.id = value;
    else if (name === 'retry' && /^\d+$/.test(value)) this.position.retry = Number(value);
  }
}

/** Most ids and names of events are a few ASCII characters, which a loop reads quicker than a call into Node. */
function textAt(bytes: Buffer, start: number, end: number): string {
  let text = '';
  let at = start;
  if (end - start <= SHORT_TEXT) while (at < end && bytes[at]! < 0x80) text += String.fromCharCode(bytes[at++]!);
  return at === end ? text : bytes.toString(undefined, start, end);
}

/** `undefined` for a comment, and for a field that the format does not know. */
function fieldAt(bytes: Buffer, start: number, end: number): (typeof FIELDS)[number] | undefined {
  for (const name of FIELDS) {
    let length = 0;
    while (length < name.length && bytes[start + length] === name.charCodeAt(length)) length++;
    if (length === name.length) return start + length === end || bytes[start + length] === COLON ? name : undefined;
  }
  return undefined;
}

/** The lines that are not blank. The last needs no line break. */
export class JsonLinesParser implements ItemParser<Buffer> {
  private readonly lines: LineSplitter;

  constructor(maxSize: number) {
    this.lines = new LineSplitter(maxSize);
  }

  feed(chunk: Buffer): void {
    this.lines.feed(chunk);
  }

  end(): void {
    this.lines.feed(LINE_BREAK);
  }

  next(): Buffer | undefined {
    const { lines } = this;
    while (lines.next()) {
      const { bytes, start, end } = lines;
      for (let at = start; at < end; at++) if (bytes[at]! > SPACE) return bytes.subarray(start, end);
    }
    return undefined;
  }
}

/** Collects an event's data lines in one growing buffer, so that many tiny lines do not take much memory. */
class EventData {
  private bytes: Buffer | undefined;
  private size = 0;

  constructor(private readonly maxSize: number) {}

  addLine(line: Buffer): void {
    const { bytes, size } = this;
    const needed = bytes ? size + 1 + line.length : line.length;
    if (needed > this.maxSize) throw tooLarge('an event', this.maxSize);
    this.size = needed;
    // The first line is only a view of its chunk. It has no spare room, so a second line always causes a copy.
    if (!bytes) return void (this.bytes = line);
    const room = (this.bytes = needed > bytes.length ? Buffer.concat([bytes], Math.max(needed, 2 * size)) : bytes);
    room[size] = LF;
    room.set(line, size + 1);
  }

  take(): Buffer | undefined {
    const { bytes, size } = this;
    this.bytes = undefined;
    return bytes && bytes.length > size ? bytes.subarray(0, size) : bytes;
  }
}
