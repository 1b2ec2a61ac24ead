import type { Clock } from 'feign-ts';

const SPACING = 500;

/**
 * Limits long polls to two a second, in case a server answers them at once. After a quiet time, two may go together.
 */
export class Pacer {
  private nextSlot = -Infinity;

  constructor(private readonly clock: Clock) {}

  noteRequest(): void {
    this.nextSlot = Math.max(this.nextSlot, this.clock.now()) + SPACING;
  }

  /** The time until the next request may go. */
  get pause(): number {
    return Math.max(0, this.nextSlot - SPACING - this.clock.now());
  }
}
