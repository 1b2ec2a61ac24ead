import { ByteCollector, NO_BYTES } from '@feign-ts/base';
import { tooLarge } from '@feign-ts/call';

const [LF, CR] = [0x0a, 0x0d];

/** Splits UTF-8 at LF, CR or CRLF, wherever the chunks were cut. It skips a leading byte order mark. */
export class LineSplitter {
  /** The current line is `bytes` from `start` to `end`. Most lines lie in one chunk, and so need no copy. */
  bytes: Buffer = NO_BYTES;
  start = 0;
  end = 0;
  private readonly unfinished = new ByteCollector();
  private chunk: Buffer = NO_BYTES;
  /** The chunk with a character for each byte, because a string is quicker to search. */
  private text = '';
  private at = 0;
  /** The positions of the next LF and the next CR. Each search goes on from there, which keeps the time linear. */
  private lf = -1;
  private cr = -1;
  private isFirstLine = true;
  private endedInCr = false;

  constructor(private readonly maxLine: number) {}

  /** Takes the next chunk. Call it only after `next` has given `false`. */
  feed(chunk: Buffer): void {
    if (chunk.length === 0) return;
    this.chunk = chunk;
    this.text = chunk.toString('latin1');
    this.at = this.endedInCr && chunk[0] === LF ? 1 : 0;
    this.endedInCr = chunk[chunk.length - 1] === CR;
    this.lf = this.text.indexOf('\n', this.at);
    this.cr = this.text.indexOf('\r', this.at);
  }

  /** Moves on to the next whole line, if there is one. */
  next(): boolean {
    const { chunk, at, lf, cr, unfinished } = this;
    const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
    const size = unfinished.size + (end < 0 ? chunk.length : end) - at;
    if (size > this.maxLine) throw tooLarge('an item of the stream', this.maxLine);
    if (end < 0) {
      if (at < chunk.length) unfinished.add(chunk.subarray(at));
      this.at = chunk.length;
      return false;
    }
    this.at = end === cr && lf === cr + 1 ? end + 2 : end + 1;
    if (lf >= 0 && lf < this.at) this.lf = this.text.indexOf('\n', this.at);
    if (cr >= 0 && cr < this.at) this.cr = this.text.indexOf('\r', this.at);
    if (unfinished.size === 0) return this.show(chunk, at, end);
    unfinished.add(chunk.subarray(at, end));
    return this.show(unfinished.take(), 0, size);
  }

  private show(bytes: Buffer, start: number, end: number): true {
    const hasMark = this.isFirstLine && bytes[start] === 0xef && bytes[start + 1] === 0xbb && bytes[start + 2] === 0xbf;
    this.isFirstLine = false;
    this.bytes = bytes;
    this.start = hasMark ? start + 3 : start;
    this.end = end;
    return true;
  }
}
