import { MAX_DELAY } from '@feign-ts/base';
import type { Clock } from 'feign-ts';

/** Keeps the process alive until `work` settles, because the sockets to a registry do not keep it alive. */
export async function keepingAlive<T>(clock: Clock, work: Promise<T>): Promise<T> {
  const timer = clock.setTimer(() => {}, MAX_DELAY);
  try {
    return await work;
  } finally {
    clock.clearTimer(timer);
  }
}
