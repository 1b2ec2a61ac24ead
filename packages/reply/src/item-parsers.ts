import { LineSplitter } from './lines';

const SPACE = 0x20;
const LINE_BREAK = Buffer.from('\n');

/** Finds the items in a stream's chunks. It is fed only once `next` has given `undefined`. */
export interface ItemParser<Item> {
  feed(chunk: Buffer): void;
  /** No more chunks will come. */
  end(): void;
  next(): Item | undefined;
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
