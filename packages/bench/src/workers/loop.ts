// One contender's process: it repeats a job for as long as it is told, and says what that cost.
import { writeFileSync } from 'node:fs';
import { Session } from 'node:inspector/promises';
import { expose } from '../harness/child';
import { JOBS, type Job, type JobSpec } from './jobs';

export interface Slice {
  /** The CPU of all threads, in µs per call. */
  cpu: number;
  /** Calls per second. */
  rate: number;
  calls: number;
}

let job: Job;
let lastId = 0;

async function run(duration: number, concurrency: number): Promise<Slice> {
  const [firstId, start, cpuBefore] = [lastId, performance.now(), process.cpuUsage()];
  let isOver = false;
  const caller = async (): Promise<void> => {
    do {
      await job.once(++lastId);
      // A timer would never fire under a job that does no I/O. Small jobs need not pay for the time at every call.
      if (lastId % concurrency === 0) isOver = performance.now() - start >= duration;
    } while (!isOver);
  };
  await Promise.all(Array.from({ length: concurrency }, caller));
  const { user, system } = process.cpuUsage(cpuBefore);
  const calls = lastId - firstId;
  const rate = (1000 * calls) / (performance.now() - start);
  job.verify?.();
  return { cpu: (user + system) / calls, rate, calls };
}

const api = {
  async prepare(origins: readonly string[], [name, ...args]: JobSpec): Promise<void> {
    job = await (JOBS[name] as (...args: unknown[]) => Promise<Job>)(origins, ...args);
  },
  run,
  async profile(file: string, duration: number, concurrency: number): Promise<void> {
    const session = new Session();
    session.connect();
    await session.post('Profiler.enable');
    await session.post('Profiler.setSamplingInterval', { interval: 250 });
    await session.post('Profiler.start');
    await run(duration, concurrency);
    writeFileSync(file, JSON.stringify((await session.post('Profiler.stop')).profile));
    session.disconnect();
  },
};
export type LoopWorker = typeof api;
expose(api);
