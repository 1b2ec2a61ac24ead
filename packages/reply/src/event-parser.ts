import { LimitError, type ServerSentEvent } from '@feign-ts/api';
import { once } from '@feign-ts/base';
import { tooLarge } from '@feign-ts/call';
import type * as Library from 'eventsource-parser';
import type { ItemParser } from './item-parsers';

const BYTE_ORDER_MARK = '\xef\xbb\xbf';
const LEADING_COMMENTS = /^(?::.*\n)+/;
const SHORT_TEXT = 12;
/** Tiny lines cost so much that an endless event of them would take seconds to reach the limit of bytes. */
const MAX_LINES = 1_000_000;

// eslint-disable-next-line @typescript-eslint/no-require-imports -- a program without event streams need not load it
const library = once(() => require('eventsource-parser') as typeof Library);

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

/**
 * The WHATWG event stream format. eventsource-parser gets a character for each byte. So sizes are in bytes, and an
 * event's data is decoded later, as strictly as any body.
 */
export class EventParser implements ItemParser<ServerSentEvent<Buffer>> {
  private readonly parser = library().createParser({
    onEvent: (message) => (this.message = message),
    onRetry: (retry) => (this.position.retry = retry),
  });
  private message: Library.EventSourceMessage | undefined;
  /** The last chunk, with LF for every line break. The parser has had it up to `at`. */
  private text = '';
  private at = 0;
  /** The bytes of `text`, if no line break was changed. */
  private chunk: Buffer | undefined;
  /** The first bytes of the stream, while they may be a part of a byte order mark. */
  private start: string | undefined = '';
  private endedInCr = false;
  private isAtLineStart = true;
  /** How much of the current event the parser has had. Its own limit overlooks what many tiny lines cost. */
  private size = 0;
  private lines = 0;

  constructor(
    private readonly maxSize: number,
    private readonly position: StreamPosition = {},
  ) {}

  feed(chunk: Buffer): void {
    if (chunk.length === 0) return;
    const given = chunk.toString('latin1');
    let text = (this.start ?? '') + (this.endedInCr && given[0] === '\n' ? given.slice(1) : given);
    if (this.start !== undefined) this.start = text.length < 3 && BYTE_ORDER_MARK.startsWith(text) ? text : undefined;
    if (this.start !== undefined) return;
    // The parser would hold back an event that ends in CR, until it sees whether LF follows.
    this.endedInCr = text[text.length - 1] === '\r';
    if (text.includes('\r')) text = text.replace(/\r\n?/g, '\n');
    this.text = text;
    this.chunk = text === given ? chunk : undefined;
    this.at = 0;
  }

  /** An event that the end cuts short is dropped, as the format requires. */
  end(): void {}

  next(): ServerSentEvent<Buffer> | undefined {
    const { text } = this;
    while (this.at < text.length) {
      if (this.isAtLineStart && text[this.at] === '\n') {
        this.at++;
        const event = this.finishEvent();
        if (event) return event;
        continue;
      }
      const blankLine = text.indexOf('\n\n', this.at) + 1;
      const event = blankLine > 0 && this.size === 0 ? this.wholeEvent(blankLine) : undefined;
      if (event) return event;
      this.readLines(blankLine || text.length);
    }
    return undefined;
  }

  /** The quick way, for an event that lies in one chunk. What has no data, or is too large, is left to be read again. */
  private wholeEvent(blankLine: number): ServerSentEvent<Buffer> | undefined {
    if (blankLine - this.at > this.maxSize) return undefined;
    const message = this.messageOf(this.text.slice(this.at, blankLine + 1));
    if (!message) return undefined;
    this.at = blankLine + 1;
    const { data } = message;
    // Mostly the data is one line, and the last. Its bytes then need no copy.
    const [start, end] = [blankLine - 1 - data.length, blankLine - 1];
    const inPlace = this.text.slice(start, end) === data ? this.chunk?.subarray(start, end) : undefined;
    return this.eventOf(message, inPlace ?? Buffer.from(data, 'latin1'));
  }

  private readLines(end: number): void {
    const lines = this.text.slice(this.at, end);
    // Some servers keep a stream alive with comments alone, which must not add up to an event that is too large.
    const counted = this.isAtLineStart && lines[0] === ':' ? lines.replace(LEADING_COMMENTS, '') : lines;
    this.size += counted.length;
    if (this.size > this.maxSize) throw tooLarge('an event', this.maxSize);
    for (let at = counted.indexOf('\n'); at >= 0; at = counted.indexOf('\n', at + 1))
      if (++this.lines > MAX_LINES) throw new LimitError(`an event has over ${MAX_LINES} lines`);
    this.parser.feed(lines);
    this.at = end;
    this.isAtLineStart = lines.endsWith('\n');
  }

  private finishEvent(): ServerSentEvent<Buffer> | undefined {
    this.size = this.lines = 0;
    // The parser would lose the id of an event without data, so this one gets one more line of data, an empty one.
    const message = this.messageOf('data:\n\n')!;
    return message.data === '' ? undefined : this.eventOf(message, Buffer.from(message.data.slice(0, -1), 'latin1'));
  }

  private messageOf(lines: string): Library.EventSourceMessage | undefined {
    this.parser.feed(lines);
    const { message } = this;
    this.message = undefined;
    if (message?.id !== undefined) this.position.id = utf8Of(message.id);
    return message;
  }

  private eventOf({ event }: Library.EventSourceMessage, data: Buffer): ServerSentEvent<Buffer> {
    const { position } = this;
    position.hadEvent = true;
    return {
      event: event === undefined ? 'message' : utf8Of(event),
      data,
      id: position.id ?? '',
      retry: position.retry,
    };
  }
}

/** Only short ASCII is taken as it is, because V8 makes a longer slice hold on to its whole chunk. */
function utf8Of(bytes: string): string {
  let ascii = 0;
  while (ascii < SHORT_TEXT && ascii < bytes.length && bytes.charCodeAt(ascii) < 0x80) ascii++;
  return ascii === bytes.length ? bytes : Buffer.from(bytes, 'latin1').toString();
}
