// A primary of node:cluster, and its workers. They end with their primary.
import cluster, { type Worker } from 'node:cluster';
import { once } from 'node:events';
import { serveHttp } from './http-provider';
import type { ProviderOptions } from './serving';

const WORKERS = 2;

export async function serveCluster(options: ProviderOptions): Promise<{ drain(): Promise<void> }> {
  cluster.setupPrimary({ exec: __filename, args: [JSON.stringify(options)] });
  const workers = Array.from({ length: WORKERS }, () => cluster.fork());
  await Promise.all(workers.map((worker) => once(worker, 'message')));
  return { drain: async () => void (await Promise.all(workers.map(drainWorker))) };
}

async function drainWorker(worker: Worker): Promise<void> {
  worker.send('drain');
  const [code] = (await once(worker, 'exit')) as [number | null];
  if (code !== 0) throw new Error(`A worker ended with ${code}`);
}

async function work(options: ProviderOptions): Promise<void> {
  const provider = await serveHttp(options);
  process.send!('serving');
  await once(process, 'message');
  await provider.drain();
  process.exit();
}

if (cluster.isWorker) void work(JSON.parse(process.argv[2]!) as ProviderOptions);
