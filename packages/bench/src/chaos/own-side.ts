// Trouble that starts on the caller's side: too many calls, a stalled event loop, no file descriptors.
import { closeSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ServiceSettings } from 'feign-ts';
import { figure } from '../harness/numbers';
import type { Finding, Scenario } from './finding';
import { requestsTo, startInstances } from './instance';
import { drive, ItemClient, offer, runtimeOn, watchBlame } from './traffic';

const WORKERS = 4;
const SERVICE_TIME = 100;
const CAPACITY = (1000 * WORKERS) / SERVICE_TIME;

export const overload: Scenario = async (short) => {
  const duration = short ? 4000 : 60_000;
  async function run(settings: ServiceSettings): Promise<{ share: number; inVain: number }> {
    const instances = await startInstances({ delay: SERVICE_TIME, workers: WORKERS });
    const { find } = runtimeOn(instances, { totalTimeout: 500, ...settings }).client(ItemClient);
    const { successes } = await offer(2 * CAPACITY, duration, find);
    return {
      share: (100 * successes) / ((CAPACITY * duration) / 1000),
      inVain: (await requestsTo(...instances)) - successes,
    };
  }
  const [ours, theirs] = await Promise.all([run({ maxConnections: WORKERS }), run({ maxConcurrent: 'adaptive' })]);
  const keeps = (where: string, { share, inVain }: typeof ours): Finding => ({
    promise: `successes stay above 80% of the capacity ${where}`,
    measured: `${figure(share)}%, with ${inVain} requests sent in vain`,
    isKept: share > (short ? 50 : 80),
  });
  return [keeps('where the queue is ours', ours), keeps("with 'adaptive', where it is the server's", theirs)];
};

export const ownTrouble: Scenario = async () => {
  const instances = await startInstances(...Array.from({ length: 3 }, () => ({ delay: 100 })));
  async function run(title: string, calls: number, trouble: () => Promise<() => void>): Promise<Finding> {
    await using feign = runtimeOn(instances, { readTimeout: 1000 });
    const blame = watchBlame(feign);
    const { save } = feign.client(ItemClient);
    await drive(30, 30, (id) => save(id, { id }));
    const ending = trouble();
    const { failures } = await drive(calls, calls, (id) => save(id, { id }));
    (await ending)();
    return {
      promise: `${title} loses no call, ejects nobody and opens no circuit`,
      measured: `${failures} of ${calls}, ${blame.ejections} and ${blame.openings}`,
      isKept: failures + blame.ejections + blame.openings === 0,
    };
  }
  return [await run('a stall of 1.5 s', 60, stall), await run('a lack of descriptors', 400, useUpDescriptors)];
};

async function stall(): Promise<() => void> {
  await sleep(20);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  return () => {};
}

/** The process must have been started with a low limit. */
async function useUpDescriptors(): Promise<() => void> {
  const files: number[] = [];
  try {
    for (;;) files.push(openSync(__filename, 'r'));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EMFILE') throw error;
  }
  return () => files.forEach((file) => closeSync(file));
}
