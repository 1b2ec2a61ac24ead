import { ByteCollector } from '../base/byte-collector';
import { tooLarge } from '../call/reply-body';

const [LF, CR] = [0x0a, 0x0d];

/** Splits UTF-8 at LF, CR or CRLF, wherever the chunks were cut. It skips a leading byte order mark. */
export class LineSplitter {
  private readonly line = new ByteCollector();
  private isFirstLine = true;
  private endedInCr = false;

  constructor(private readonly maxLine: number) {}

  *push(chunk: Buffer): Generator<Buffer> {
    if (chunk.length === 0) return;
    let start = this.endedInCr && chunk[0] === LF ? 1 : 0;
    this.endedInCr = chunk[chunk.length - 1] === CR;
    // Each search goes on from its last hit, which keeps the time linear.
    let lf = chunk.indexOf(LF, start);
    let cr = chunk.indexOf(CR, start);
    while (lf >= 0 || cr >= 0) {
      const end = cr < 0 || (lf >= 0 && lf < cr) ? lf : cr;
      this.hold(chunk.subarray(start, end));
      yield this.flush();
      start = end === cr && lf === cr + 1 ? end + 2 : end + 1;
      if (lf >= 0 && lf < start) lf = chunk.indexOf(LF, start);
      if (cr >= 0 && cr < start) cr = chunk.indexOf(CR, start);
    }
    if (start < chunk.length) this.hold(chunk.subarray(start));
  }

  /** The line so far. */
  flush(): Buffer {
    let line = this.line.take();
    if (this.isFirstLine && line[0] === 0xef && line[1] === 0xbb && line[2] === 0xbf) line = line.subarray(3);
    this.isFirstLine = false;
    return line;
  }

  private hold(piece: Buffer): void {
    this.line.add(piece);
    if (this.line.size > this.maxLine) throw tooLarge('an item of the stream', this.maxLine);
  }
}
