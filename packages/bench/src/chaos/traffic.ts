import { setTimeout as sleep } from 'node:timers/promises';
import { createFeign, FeignClient, FeignError, Get, PathVariable, Post, RequestBody, remote } from 'feign-ts';
import type { Feign, ServiceSettings } from 'feign-ts';
import type { Instance } from './instance';

const CONCURRENCY = 64;

@FeignClient('items')
export abstract class ItemClient {
  @Get('/items/{id}')
  find(@PathVariable('id') id: number): Promise<{ id: number }> {
    return remote(id);
  }

  @Post('/items/{id}')
  save(@PathVariable('id') id: number, @RequestBody() item: object): Promise<{ id: number }> {
    return remote(id, item);
  }
}

export function runtimeOn(instances: readonly Instance[], settings?: ServiceSettings): Feign {
  return createFeign({
    logIncidents: false,
    services: { items: { servers: instances.map(({ origin }) => origin), ...settings } },
  });
}

/** 64 callers, each of which makes one call after another until it is stopped. */
export class Traffic {
  /** Those that have ended. */
  calls = 0;
  failures = 0;
  private lastId = 0;
  private isStopped = false;
  private readonly callers: Promise<unknown>;

  constructor(private readonly call: (id: number) => Promise<{ id: number }>) {
    this.callers = Promise.all(Array.from({ length: CONCURRENCY }, () => this.keepCalling()));
  }

  static ofGets(feign: Feign): Traffic {
    return new Traffic(feign.client(ItemClient).find);
  }

  async reach(calls: number): Promise<void> {
    await holds(() => this.calls >= calls, Infinity);
  }

  /** Waits for the running calls. */
  async stop(): Promise<void> {
    this.isStopped = true;
    await this.callers;
  }

  private async keepCalling(): Promise<void> {
    while (!this.isStopped) {
      const id = ++this.lastId;
      try {
        if ((await this.call(id)).id !== id) throw new Error(`Call ${id} got the reply of another`);
      } catch (error) {
        if (!(error instanceof FeignError)) throw error;
        this.failures++;
        // A refusal needs no I/O, so without a pause the callers would starve the event loop.
        if (!error.sent) await sleep(1);
      }
      this.calls++;
    }
  }
}

/** Says whether the condition came to hold within `limit` ms. */
export async function holds(condition: () => boolean | Promise<boolean>, limit: number): Promise<boolean> {
  const deadline = performance.now() + limit;
  while (!(await condition())) {
    if (performance.now() > deadline) return false;
    await sleep(10);
  }
  return true;
}

/** Makes `total` calls, `atOnce` at a time. */
export async function drive(
  total: number,
  atOnce: number,
  call: (id: number) => Promise<unknown>,
): Promise<{ failures: number; latencies: number[] }> {
  const result = { failures: 0, latencies: [] as number[] };
  let lastId = 0;
  async function keepCalling(): Promise<void> {
    while (lastId < total) {
      const startedAt = performance.now();
      await call(++lastId).catch(() => result.failures++);
      result.latencies.push(performance.now() - startedAt);
    }
  }
  await Promise.all(Array.from({ length: atOnce }, keepCalling));
  return result;
}

/** Starts `perSecond` calls a second, however the earlier ones fare. */
export async function offer(
  perSecond: number,
  duration: number,
  call: (id: number) => Promise<unknown>,
): Promise<{ calls: number; successes: number }> {
  const calls: Promise<boolean>[] = [];
  const startedAt = performance.now();
  for (let elapsed = 0; elapsed < duration; elapsed = performance.now() - startedAt) {
    while (calls.length < (elapsed * perSecond) / 1000)
      calls.push(
        call(calls.length).then(
          () => true,
          () => false,
        ),
      );
    await sleep(1);
  }
  return { calls: calls.length, successes: (await Promise.all(calls)).filter(Boolean).length };
}

/** Counts how often an instance is ejected or a circuit opens. */
export function watchBlame(feign: Feign): { ejections: number; openings: number } {
  const blame = { ejections: 0, openings: 0 };
  feign.on('ejection', ({ ejected }) => ejected && blame.ejections++);
  feign.on('circuit', ({ state }) => state === 'open' && blame.openings++);
  return blame;
}
