/** Several counters over the recent past, in slots of time. It has no timer: old slots are cleared as it is used. */
export class RollingCounts {
  private readonly counts: Uint32Array;
  private slot = -Infinity;
  private offset = 0;

  constructor(
    private readonly slots: number,
    private readonly slotTime: number,
    private readonly kinds: number,
  ) {
    this.counts = new Uint32Array(slots * kinds);
  }

  add(kind: number, now: number): void {
    this.roll(now);
    this.counts[this.offset + kind]!++;
  }

  /** Gives the count of each slot, the oldest first. The last slot is still filling. */
  series(kind: number, now: number): number[] {
    this.roll(now);
    const { counts, kinds, offset } = this;
    return Array.from(
      { length: this.slots },
      (_slot, index) => counts[((offset + (index + 1) * kinds) % counts.length) + kind]!,
    );
  }

  total(kind: number, now: number): number {
    this.roll(now);
    let sum = 0;
    for (let index = kind; index < this.counts.length; index += this.kinds) sum += this.counts[index]!;
    return sum;
  }

  /** The time that the slots cover. */
  span(now: number): number {
    return (this.slots - 1) * this.slotTime + (now - Math.floor(now / this.slotTime) * this.slotTime);
  }

  private roll(now: number): void {
    const slot = Math.floor(now / this.slotTime);
    if (slot <= this.slot) return;
    const { counts, kinds } = this;
    for (let steps = Math.min(slot - this.slot, this.slots); steps > 0; steps--) {
      this.offset = (this.offset + kinds) % counts.length;
      counts.fill(0, this.offset, this.offset + kinds);
    }
    this.slot = slot;
  }
}
