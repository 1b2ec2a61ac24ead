import { FeignError, withOrigin } from '@feign-ts/api';
import { bufferOf, isPromise, type Chunk } from '@feign-ts/base';
import { showCaller, type Call } from '@feign-ts/call';
import type { Readable } from 'node:stream';
import type { ItemParser } from './item-parsers';

const NOT_YET = Symbol('not yet');
const DONE = Object.freeze({ done: true, value: undefined });

/** What `map` gives for an item that the reader does not get, and for one that ends the stream. */
export const SKIP = Symbol('skip');
export const END = Symbol('end');

/**
 * Gives a stream's items in order, and ends the stream as soon as the reader stops, even during a pending read. An async
 * generator would cost several promises for each item, where one that has already arrived needs only one.
 */
export function iterateItems<Item>(
  stream: Readable,
  parser: ItemParser<Item>,
  map: (item: Item) => unknown,
  call: Call,
): AsyncIterableIterator<unknown> {
  let chunks: AsyncIterator<Chunk> | undefined;
  let hasEnded = false;
  let isStopped = false;
  let pendingReads = 0;
  let lastRead: Promise<unknown> | undefined;

  /** Gives the next item from the chunks so far, or NOT_YET. It never throws: an error becomes a rejected promise. */
  function take(): unknown {
    try {
      for (;;) {
        // A caller who has aborted wants none of the items that have already arrived.
        if (call.lifetime.wasAborted && !isStopped) throw call.lifetime.cancellation.reason;
        const item = isStopped ? undefined : parser.next();
        const value = item === undefined ? NOT_YET : map(item);
        if (value === END) return (stop(), NOT_YET);
        if (value !== SKIP) return value;
      }
    } catch (error) {
      return Promise.reject(error);
    }
  }

  function stop(): void {
    isStopped = true;
    stream.destroy();
  }

  async function read(taken: unknown): Promise<IteratorResult<unknown>> {
    try {
      // A reader that asks again before it has its answer waits its turn.
      let value = await (pendingReads++ > 0 ? lastRead!.then(take, take) : taken);
      while (value === NOT_YET || value === SKIP) {
        // An async schema has passed over an item, and the chunk may hold more.
        if (value === SKIP) {
          value = await take();
          continue;
        }
        if (hasEnded || isStopped) return DONE;
        const chunk = await (chunks ??= stream[Symbol.asyncIterator]() as AsyncIterator<Chunk>).next();
        hasEnded = chunk.done === true;
        if (chunk.done) parser.end();
        else parser.feed(bufferOf(chunk.value));
        value = await take();
      }
      return { done: false, value };
    } catch (error) {
      if (isStopped) return DONE;
      stop();
      if (error instanceof FeignError) showCaller(withOrigin(error, call.origin));
      throw error;
    } finally {
      pendingReads--;
    }
  }

  return {
    next() {
      const value = pendingReads > 0 ? NOT_YET : take();
      return value === NOT_YET || isPromise(value) ? (lastRead = read(value)) : Promise.resolve({ done: false, value });
    },
    async return() {
      stop();
      return DONE;
    },
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
