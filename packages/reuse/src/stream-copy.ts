import { Readable } from 'node:stream';
import type { Store } from './store';

/**
 * Passes a stream on, and gives its bytes to `onEnd` if it comes to its end. It gives the copy up once that is larger
 * than `limit`, or the store has no room for it beside the other copies that are being made.
 */
export function copying(source: Readable, store: Store, limit: number, onEnd: (bytes: Buffer) => void): Readable {
  const incoming = source[Symbol.asyncIterator]() as AsyncIterator<Buffer>;
  let chunks: Buffer[] | undefined = [];
  let size = 0;

  function giveUp(): void {
    if (chunks) store.release(size);
    chunks = undefined;
  }

  function pass({ done, value }: IteratorResult<Buffer>): void {
    if (done) {
      if (chunks) onEnd(Buffer.concat(chunks));
      giveUp();
      return void passed.push(null);
    }
    if (chunks && size + value.length <= limit && store.reserve(value.length)) {
      chunks.push(Buffer.from(value));
      size += value.length;
    } else giveUp();
    passed.push(value);
  }

  const passed: Readable = new Readable({
    // It reads on only when it is empty, so that the source's error throws no unread data away.
    highWaterMark: 1,
    read: () => void incoming.next().then(pass, (error: Error) => passed.destroy(error)),
    destroy(error, done) {
      giveUp();
      // Ending the iterator would wait for the next chunk, which may never come.
      source.destroy();
      done(error);
    },
  });
  return passed;
}
