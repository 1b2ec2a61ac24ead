import { setTimeout as sleep } from 'node:timers/promises';

/** Eureka may keep a stale reply for three minutes, and the machine may be busy. */
const LIMIT = 330_000;

/** Waits for a condition, and gives the last time at which it was not yet known to hold. */
export async function until(what: string, holds: () => boolean | Promise<boolean>, pause = 250): Promise<number> {
  const start = performance.now();
  for (let notYet = start; notYet - start < LIMIT; await sleep(pause)) {
    const askedAt = performance.now();
    if (await holds()) return notYet;
    notYet = askedAt;
  }
  throw new Error(`Waited in vain until ${what}`);
}
