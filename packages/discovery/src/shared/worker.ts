import cluster from 'node:cluster';

/** Tells this process from the other workers of node:cluster or pm2, which share its port. */
export function workerName(): string | undefined {
  // pm2's number stays the same when it restarts a worker.
  return cluster.worker && (process.env.NODE_APP_INSTANCE ?? String(cluster.worker.id));
}
