// Measures a workload of `npm run bench`. A full run takes about a quarter of an hour.
//
// Each contender has its own process, and the server another. Where `taskset` exists, the server is pinned to one CPU and
// the contenders to another, where V8's compiler threads compete with them. After a warm-up, every round runs each
// contender for 100 to 400 ms. A workload with a `script` gets a fresh process for each sample instead. A verdict is taken
// before rounding, and on a shared machine a close target may land on either side. Calls per second also depend on the
// server.
//
// What the contenders do:
// - get, post: each builds the URL, spreads its calls over three instances on kept-alive connections, checks the status
//   and parses a 200-byte JSON reply, which echoes the request. feign-ts runs on its default settings. The axios stack has
//   a timeout, axios-retry and an opossum breaker. The others have their own defaults and take the instances in turn.
//   undici's `Pool.dispatch` has a handler that parses no headers. Neither it nor `Pool.request` sends Accept,
//   Accept-Encoding or User-Agent, which feign-ts does.
// - production: the baseline does the same work by hand, with an AsyncLocalStorage for the forwarded header and
//   `Object.assign` for the class, but has no deadline. A further contender has one, by an AbortController and a timer.
// - not-found: the baseline gets a 200, and so makes no error.
// - traced: the baseline uses OpenTelemetry's own undici instrumentation. feign-ts also records the whole call's duration.
// - events: both sides parse each event's JSON. feign-ts is read with `for await`, and eventsource-parser calls back.
// - classes, checked, decimals, keys, fleet: the transport answers at once. feign-ts does a whole call and starts from
//   bytes, while `JSON.parse` and `plainToInstance` are given the text.
// - large-json: it runs with ordinary ids, and once more with 50,000 ids past 2^53, which become `bigint`.
// - refresh: a Consul query and a Kubernetes watch run out with no change. The run fails if a list is rebuilt.
import { randomInt } from 'node:crypto';
import { once } from 'node:events';
import { basename, dirname, join } from 'node:path';
import { text } from 'node:stream/consumers';
import { pin, startNode } from '../harness/child';
import { UsageError } from '../harness/command';
import { rssOf } from '../harness/memory';
import type { ProbeContext } from '../workers/probe';
import { startOpenFeign } from './openfeign';
import { startNodeWorker, type Worker } from './worker';
import { needsJava, type JavaWorkload, type LoopWorkload, type Metric, type Workload } from './workloads';

export type Sample = Partial<Record<Metric, number>>;

/** By contender, one for each round. */
export type Samples = ReadonlyMap<string, readonly Sample[]>;

export interface Run extends ProbeContext {
  /** Where the compiled workers are. */
  readonly folder: string;
  readonly cpu: number | undefined;
  readonly rounds: number;
}

/** A warm-up lasts as long as this many rounds. */
const WARM_UP_SLICES = 5;
const SMOKE_SLICE = 50;
const PROFILE_DURATION = 5000;

export async function measure(workload: Workload, contenders: readonly string[], run: Run): Promise<Samples> {
  if ('script' in workload) {
    const context = JSON.stringify({ origins: run.origins, smoke: run.smoke });
    return interleave(contenders, Math.min(run.rounds, workload.maxRounds ?? Infinity), async (name) =>
      JSON.parse(await output(run, `workers/${workload.script}.js`, context, ...workload.contenders[name]!)),
    );
  }
  const workers = new Map<string, Worker>();
  try {
    for (const name of contenders) {
      const worker = await startWorker(workload.contenders[name]!, run);
      workers.set(name, worker);
      await warmUp(worker, workload, run);
      // Java is pinned only now. Among 64 threads on one CPU, its compiler would hardly get a turn.
      if (run.cpu !== undefined && workload.contenders[name] === 'openfeign') pin(worker.pid, run.cpu);
    }
    const slice = run.smoke ? SMOKE_SLICE : workload.slice;
    return await interleave(contenders, run.rounds, async (name) => {
      const worker = workers.get(name)!;
      const sample = await worker.run(slice, workload.concurrency);
      return workload.metrics.includes('rss') ? { ...sample, rss: rssOf(worker.pid) } : sample;
    });
  } finally {
    await Promise.all(Array.from(workers.values(), (worker) => worker.kill()));
  }
}

/** Writes a CPU profile of one contender to `file`: of a loop once it is warm, or of a whole fresh process. */
export async function profile(workload: Workload, contender: string, file: string, run: Run): Promise<void> {
  if ('script' in workload) {
    const context = JSON.stringify({ origins: run.origins, smoke: run.smoke });
    const flags = [
      '--cpu-prof',
      '--cpu-prof-interval=250',
      `--cpu-prof-dir=${dirname(file)}`,
      `--cpu-prof-name=${basename(file)}`,
    ];
    await output({ ...run, flags }, `workers/${workload.script}.js`, context, ...workload.contenders[contender]!);
    return;
  }
  const job = workload.contenders[contender]!;
  if (job === 'openfeign') throw new UsageError('--profile works only for contenders that run on Node.');
  const worker = await startNodeWorker(run.folder, run.cpu, run.origins.instances, job);
  await warmUp(worker, workload, run);
  await worker.profile(file, PROFILE_DURATION, workload.concurrency).finally(() => worker.kill());
}

/** Runs a compiled script to its end, and gives what it printed. */
export async function output(run: Run & { flags?: string[] }, script: string, ...args: string[]): Promise<string> {
  const child = startNode([...(run.flags ?? []), join(run.folder, script), ...args], run.cpu, [
    'ignore',
    'pipe',
    'inherit',
  ]);
  const stop = (): boolean => child.kill('SIGKILL');
  process.once('exit', stop);
  const [printed, [code, signal]] = await Promise.all([text(child.stdout!), once(child, 'exit')]);
  process.off('exit', stop);
  if (code !== 0) throw new Error(`${script} ended with ${signal ?? code}\n${printed}`);
  return printed;
}

function startWorker(job: JavaWorkload['contenders'][string], { folder, cpu, origins }: Run): Promise<Worker> {
  return job === 'openfeign' ? startOpenFeign(origins.instances) : startNodeWorker(folder, cpu, origins.instances, job);
}

async function warmUp(worker: Worker, workload: LoopWorkload | JavaWorkload, run: Run): Promise<void> {
  if (run.smoke) return;
  let callsLeft = needsJava(workload) ? workload.warmUpCalls : 0;
  // In slices, so that the compiler has also seen a slice end before one is measured.
  for (let slice = 0; slice < WARM_UP_SLICES || callsLeft > 0; slice++) {
    callsLeft -= (await worker.run(Math.max(workload.slice, 250), workload.concurrency)).calls;
  }
}

/** Every round takes the contenders in a new order, so that a drift of the machine favours none. */
async function interleave(
  contenders: readonly string[],
  rounds: number,
  sample: (contender: string) => Promise<Sample>,
): Promise<Samples> {
  const samples = new Map(contenders.map((name) => [name, [] as Sample[]]));
  for (let round = 0; round < rounds; round++) {
    for (const left = [...contenders]; left.length > 0;) {
      const name = left.splice(randomInt(left.length), 1)[0]!;
      samples.get(name)!.push(await sample(name));
    }
  }
  return samples;
}
