/** In bytes a millisecond, which is 16 KiB a second. */
const LEAST_RATE = 16.384;

/** Tells a large body that moves well from a trickle. Each byte earns it time, up to one `readTimeout` ahead. */
export class Transfer {
  /** The time until which the bytes so far justify waiting. */
  until = -Infinity;

  /** A body that begins gets the whole `readTimeout`, for which `bytes` is `Infinity`. */
  add(bytes: number, now: number, readTimeout: number): void {
    this.until = Math.min(Math.max(this.until, now) + bytes / LEAST_RATE, now + readTimeout);
  }
}
