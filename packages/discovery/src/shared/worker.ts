import cluster from 'node:cluster';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { ServerResponse } from 'node:http';

const REQUEST_STARTS = 'http.server.request.start';

/** Tells this process from the other workers of node:cluster or pm2, which share its port. */
export function workerName(): string | undefined {
  // pm2's number stays the same when it restarts a worker.
  return cluster.worker && (process.env.NODE_APP_INSTANCE ?? String(cluster.worker.id));
}

/**
 * A worker that has left still gets calls, since the others keep its port listed. A caller that kept its connection would
 * lose a call when the worker stops, so each reply now ends its connection. Gives the function that stops this.
 */
export function endConnectionsOfWorker(): () => void {
  const onRequest = (message: unknown): void =>
    void (message as { response: ServerResponse }).response.setHeader('connection', 'close');
  if (cluster.worker) subscribe(REQUEST_STARTS, onRequest);
  return () => void unsubscribe(REQUEST_STARTS, onRequest);
}
