// What providers of every kind have in common.
import { appendFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { eureka, type EurekaDiscovery } from 'feign-ts/discovery';
import type { Item } from './call';

/** So that a stop can meet a running call. */
const WORK = 50;

export interface ProviderOptions {
  readonly kind: 'http' | 'nest' | 'cluster';
  readonly service: string;
  readonly port: number;
  readonly urls: readonly string[];
  /** The file that gets the id of each call that arrives. It outlasts a kill. */
  readonly journal: string;
  readonly heartbeatInterval?: number;
  readonly drainTime?: number;
}

export function discoveryOf({ service, port, urls, heartbeatInterval }: ProviderOptions): EurekaDiscovery {
  return eureka({
    urls,
    register: { app: service, port, hostName: '127.0.0.1', ipAddress: '127.0.0.1', heartbeatInterval },
  });
}

/** The process is killed while it holds the next call whose id starts so. */
export const trap: { prefix?: string } = {};

export async function answer({ journal, port }: ProviderOptions, id: string): Promise<Item> {
  appendFileSync(journal, `${id}\n`);
  if (trap.prefix && id.startsWith(trap.prefix)) process.kill(process.pid, 'SIGKILL');
  await sleep(WORK);
  return { id, port };
}
