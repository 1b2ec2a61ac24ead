import { performance } from 'node:perf_hooks';

/** The library's only source of time. Replace it in tests to move time by hand. */
export interface Clock {
  /** Gives the ms since any fixed moment. The number never goes back. */
  now(): number;
  /** Calls back once after `delay` ms, and gives a handle. A `background` timer must not keep the process alive. */
  setTimer(callback: () => void, delay: number, background?: boolean): unknown;
  /** Cancels a timer. It takes what `setTimer` returned, and does nothing for `undefined`. */
  clearTimer(timer: unknown): void;
}

/** The longest delay of a timer. Node fires a timer with a longer delay at once. */
export const MAX_DELAY = 2 ** 31 - 1;

export const systemClock: Clock = {
  now: () => performance.now(),
  setTimer(callback, delay, background) {
    const timer = setTimeout(callback, Math.min(delay, MAX_DELAY));
    return background ? timer.unref() : timer;
  },
  clearTimer: (timer) => clearTimeout(timer as NodeJS.Timeout | undefined),
};
