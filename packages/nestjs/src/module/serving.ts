import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import type { AddressInfo, Server } from 'node:net';

const ANY_SERVER_LISTENS = 'tracing:net.server.listen:asyncEnd';

/**
 * Calls `onServing` once Nest's server listens. An application may also serve from a server of its own, so any that listens
 * on one of `ports` counts too. Gives the function that stops the wait.
 */
export function whenServing(server: Server | undefined, ports: readonly number[], onServing: () => void): () => void {
  function stop(): void {
    server?.off('listening', finish);
    unsubscribe(ANY_SERVER_LISTENS, onOther);
  }
  function finish(): void {
    stop();
    onServing();
  }
  function onOther(message: unknown): void {
    const address = (message as { server: Server }).server.address() as AddressInfo | null;
    if (address && ports.includes(address.port)) finish();
  }
  server?.once('listening', finish);
  subscribe(ANY_SERVER_LISTENS, onOther);
  if (server?.listening) finish();
  return stop;
}
