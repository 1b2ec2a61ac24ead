/** What a `SlotList` holds. It can be in one list at a time. */
export interface Slotted {
  /** Its index in the list, or -1. */
  slot: number;
}

/** An unordered set whose items store their own index. Every call joins several, and a Set would be slower. */
export class SlotList<Item extends Slotted> {
  private readonly items: Item[] = [];

  get size(): number {
    return this.items.length;
  }

  add(item: Item): void {
    if (item.slot < 0) item.slot = this.items.push(item) - 1;
  }

  delete(item: Item): void {
    if (item.slot < 0) return;
    const last = this.items.pop()!;
    if (last !== item) this.items[(last.slot = item.slot)] = last;
    item.slot = -1;
  }

  /** Gives a copy, so that items may be deleted while the caller loops over it. */
  list(): Item[] {
    return [...this.items];
  }
}
