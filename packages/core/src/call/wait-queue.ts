import type { Lifetime } from './lifetime';

export interface Waiter {
  /** Of the call that waits, if it is one. */
  readonly lifetime?: Lifetime;
  /** It has too little time left to succeed, and is no longer in the queue. */
  onHopeless?(): void;
}

interface Place<Item> {
  readonly item: Item;
  older: Place<Item> | undefined;
  newer: Place<Item> | undefined;
}

/**
 * Calls that wait for a turn. First come, first served, until the first has used up half of the time that it can spare.
 * From there on every call in turn would start with barely enough time, so the newest goes first.
 */
export class WaitQueue<Item extends Waiter> implements Iterable<Item> {
  private readonly places = new Map<Item, Place<Item>>();
  private oldest: Place<Item> | undefined;
  private newest: Place<Item> | undefined;
  private isServing = false;

  get size(): number {
    return this.places.size;
  }

  add(item: Item): void {
    const place: Place<Item> = { item, older: this.newest, newer: undefined };
    if (this.newest) this.newest.newer = place;
    this.oldest ??= place;
    this.places.set(item, (this.newest = place));
  }

  delete(item: Item): void {
    const place = this.places.get(item);
    if (!place) return;
    this.places.delete(item);
    const { older, newer } = place;
    if (older) older.newer = newer;
    else this.oldest = newer;
    if (newer) newer.older = older;
    else this.newest = older;
  }

  /** Offers turns until `serve` says that there is no room. It must delete the item that it serves. */
  advance(serve: (item: Item) => boolean): void {
    // An item that is served or dropped may come back here, and a long queue would overflow the stack.
    if (this.isServing) return;
    this.isServing = true;
    try {
      for (let item = this.next(); item && serve(item); item = this.next());
    } finally {
      this.isServing = false;
    }
  }

  [Symbol.iterator](): Iterator<Item> {
    return this.places.keys();
  }

  private next(): Item | undefined {
    while (this.oldest) {
      const first = this.oldest.item;
      const item = first.lifetime?.isRunningLate && !first.lifetime.isHopeless ? this.newest!.item : first;
      if (!item.lifetime?.isHopeless) return item;
      this.delete(item);
      item.onHopeless?.();
    }
    return undefined;
  }
}
