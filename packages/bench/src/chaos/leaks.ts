import { queryObjects } from 'node:v8';

/** From the heap, because Node lists only the timers that keep the process alive. */
export function liveTimers(): number {
  // queryObjects is experimental, and says so.
  process.removeAllListeners('warning');
  const sample = setTimeout(() => {});
  clearTimeout(sample);
  return queryObjects(sample.constructor, { format: 'summary' }).filter((timer) => timer.includes('_destroyed: false'))
    .length;
}

export function heapInMegabytes(): number {
  gc!();
  return process.memoryUsage().heapUsed / 1e6;
}
