import type { Lifetime } from './lifetime';

export interface Waiter {
  /** The lifetime of the waiting call. A waiter that is not a call, such as a warm-up, has none. */
  readonly lifetime?: Lifetime;
  /** Is called when the waiter has been taken out of the queue, because it has too little time left to succeed. */
  onTooLate?(): void;
}

interface Link<Item> {
  readonly item: Item;
  older: Link<Item> | undefined;
  newer: Link<Item> | undefined;
}

/**
 * A queue of waiting calls. The oldest goes first, until it has used up half of the time that it can spare. Then the
 * newest goes first, because otherwise every call would start with barely enough time.
 */
export class WaitQueue<Item extends Waiter> implements Iterable<Item> {
  private readonly links = new Map<Item, Link<Item>>();
  private oldest: Link<Item> | undefined;
  private newest: Link<Item> | undefined;
  private isServing = false;

  get size(): number {
    return this.links.size;
  }

  add(item: Item): void {
    const link: Link<Item> = { item, older: this.newest, newer: undefined };
    if (this.newest) this.newest.newer = link;
    this.oldest ??= link;
    this.links.set(item, (this.newest = link));
  }

  delete(item: Item): void {
    const link = this.links.get(item);
    if (!link) return;
    this.links.delete(item);
    const { older, newer } = link;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
  }

  /** Offers waiters to `serve` until it gives `false` for "no room". `serve` must delete each item that it serves. */
  advance(serve: (item: Item) => boolean): void {
    // Serving or dropping an item may call `advance` again, and with a long queue that would overflow the stack.
    if (this.isServing) return;
    this.isServing = true;
    try {
      for (let item = this.next(); item && serve(item); item = this.next());
    } finally {
      this.isServing = false;
    }
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.links.keys();
  }

  private next(): Item | undefined {
    while (this.oldest) {
      const first = this.oldest.item;
      const item = first.lifetime?.isRunningLate && !first.lifetime.isTooLate ? this.newest!.item : first;
      if (!item.lifetime?.isTooLate) return item;
      this.delete(item);
      item.onTooLate?.();
    }
    return undefined;
  }
}
