// Traffic and servers in a manual clock's time.
import type { ManualClock } from './manual-clock';

export function sleep(clock: ManualClock, ms: number) {
  return new Promise<void>((resolve) => clock.setTimer(resolve, ms));
}

/** Moves the clock until `work` has settled. */
export async function finish<T>(clock: ManualClock, work: Promise<T>) {
  let isOver = false;
  const result = work.finally(() => (isOver = true));
  result.catch(() => {});
  while (!isOver) await clock.advance(20);
  return result;
}

/** Makes `total` calls, `atOnce` at a time. Gives each one's result or error. */
export async function callers(
  clock: ManualClock,
  total: number,
  atOnce: number,
  call: (n: number) => Promise<unknown>,
) {
  const outcomes: any[] = [];
  let begun = 0;
  async function keepCalling() {
    while (begun < total) outcomes.push(await call(begun++).catch((error) => error));
  }
  await finish(clock, Promise.all(Array.from({ length: atOnce }, keepCalling)));
  return outcomes;
}

/** Starts `perSecond` calls a second, however the earlier ones fare. */
export async function arrivals(clock: ManualClock, perSecond: number, duration: number, call: () => Promise<unknown>) {
  const calls: Promise<any>[] = [];
  while (calls.length < (perSecond * duration) / 1000) {
    calls.push(call().catch((error) => error));
    await clock.advance(1000 / perSecond);
  }
  return finish(clock, Promise.all(calls));
}

/** A server with so many workers and a queue without end. It also works on requests whose callers have left. */
export function workers(clock: ManualClock, count: number, timeOf: () => number) {
  const freeAt = Array(count).fill(0);
  return async () => {
    const first = freeAt.indexOf(Math.min(...freeAt));
    freeAt[first] = Math.max(freeAt[first], clock.now()) + timeOf();
    await sleep(clock, freeAt[first] - clock.now());
    return 200;
  };
}

export function countOf(outcomes: unknown[], wanted: unknown) {
  return outcomes.filter((each) => (typeof wanted === 'function' ? each instanceof wanted : each === wanted)).length;
}
