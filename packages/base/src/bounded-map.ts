export interface BoundedMapOptions<Value> {
  /** The entries for which this is true are forgotten only when no others are left. */
  readonly isPrecious?: (value: Value) => boolean;
  /** Is called for each entry that is forgotten to make room. */
  readonly onForgotten?: (value: Value) => void;
}

/** A map whose keys come from data. When it is full, it forgets the entries that were set longest ago. */
export class BoundedMap<Key, Value> extends Map<Key, Value> {
  constructor(
    private readonly maxSize: number,
    private readonly options: BoundedMapOptions<Value> = {},
  ) {
    super();
  }

  /** The entry becomes the newest, also if its key is known. */
  override set(key: Key, value: Value): this {
    if (!this.delete(key) && this.size >= this.maxSize) this.makeRoom();
    return super.set(key, value);
  }

  /** Forgets a hundredth at once, because finding the oldest entry of a large map takes long after many deletions. */
  private makeRoom(): void {
    const { isPrecious, onForgotten } = this.options;
    const wanted = Math.floor(0.99 * this.maxSize);
    for (const isSpared of [isPrecious, undefined]) {
      for (const [key, value] of this) {
        if (this.size <= wanted) return;
        if (isSpared?.(value)) continue;
        this.delete(key);
        onForgotten?.(value);
      }
    }
  }
}
