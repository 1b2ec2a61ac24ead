import { messageOf } from '@feign-ts/base';
import type { RegistryConnection } from './connection-options';
import { RegistryServer } from './registry-server';

/** The servers of one registry. Requests keep going to the same server for as long as it works. */
export class Cluster {
  private readonly servers: readonly RegistryServer[];
  private current = 0;

  constructor(system: string, urls: readonly string[], connection: RegistryConnection) {
    this.servers = urls.map((url) => new RegistryServer(system, url, connection));
  }

  /** Tries `work` on each server once, until it succeeds. */
  async attempt<T>(signal: AbortSignal, work: (server: RegistryServer) => Promise<T>): Promise<T> {
    const { servers, current: first } = this;
    const errors: unknown[] = [];
    do {
      const index = (first + errors.length) % servers.length;
      try {
        const result = await work(servers[index]!);
        this.current = index;
        return result;
      } catch (error) {
        errors.push(error);
      }
    } while (errors.length < servers.length && !signal.aborted);
    throw together(errors);
  }

  /** Runs `work` on all servers at once, so that one that hangs keeps it from no other. One success is enough. */
  async onAll(work: (server: RegistryServer) => Promise<void>): Promise<void> {
    const outcomes = await Promise.allSettled(this.servers.map(work));
    const failures = outcomes.filter((outcome) => outcome.status === 'rejected');
    if (failures.length === outcomes.length) throw together(failures.map(({ reason }): unknown => reason));
  }
}

function together(errors: readonly unknown[]): unknown {
  return errors.length === 1 ? errors[0] : new AggregateError(errors, errors.map(messageOf).join('; '));
}
