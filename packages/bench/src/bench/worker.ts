import { join } from 'node:path';
import { Child } from '../harness/child';
import type { JobSpec } from '../workers/jobs';
import type { LoopWorker, Slice } from '../workers/loop';

/** The process of one contender, which repeats its job when it is told to. */
export interface Worker {
  readonly pid: number;
  run(duration: number, concurrency: number): Promise<Slice>;
  kill(): Promise<void>;
}

export interface NodeWorker extends Worker {
  profile(file: string, duration: number, concurrency: number): Promise<void>;
}

export async function startNodeWorker(
  folder: string,
  cpu: number | undefined,
  origins: readonly string[],
  job: JobSpec,
): Promise<NodeWorker> {
  const child = new Child<LoopWorker>(join(folder, 'workers', 'loop.js'), cpu);
  await child.call('prepare', origins, job);
  return {
    pid: child.pid,
    run: (...args) => child.call('run', ...args),
    profile: (...args) => child.call('profile', ...args),
    kill: () => child.kill(),
  };
}
