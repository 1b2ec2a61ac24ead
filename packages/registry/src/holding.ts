import { MAX_DELAY } from '@feign-ts/core';
import type { Clock } from 'feign-ts';

/** Keeps the process alive for a caller who waits. A registry's sockets do not. */
export async function holding<T>(clock: Clock, work: Promise<T>): Promise<T> {
  const timer = clock.setTimer(() => {}, MAX_DELAY);
  try {
    return await work;
  } finally {
    clock.clearTimer(timer);
  }
}
