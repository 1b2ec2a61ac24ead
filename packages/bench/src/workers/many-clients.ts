// 200 clients of 20 methods: the time to create them, or with the argument `idle` their CPU once all have been used.
import assert from 'node:assert/strict';
import { setTimeout as sleep } from 'node:timers/promises';
import { createFeign } from 'feign-ts';
import { declareClient, METHODS, SERVICES } from './estate';
import { probe } from './probe';

probe(async ({ origins, smoke }, mode): Promise<Record<string, number>> => {
  const start = performance.now();
  const types = SERVICES.map(declareClient);
  const declared = performance.now();
  const feign = createFeign({
    services: Object.fromEntries(SERVICES.map((name) => [name, { servers: origins.instances }])),
  });
  const clients = types.map((type) => feign.client(type));
  const time = performance.now() - declared;

  for (const client of mode === 'idle' ? clients : clients.slice(-1)) {
    for (const name of METHODS) assert.equal((await client[name]!(1, name)).echo, name);
  }
  assert.equal(feign.snapshot().methods.length, SERVICES.length * METHODS.length);
  const figures: Record<string, number> =
    mode === 'idle' ? { idle: await idleCpu(smoke ? 100 : 15_000) } : { time, share: time / (declared - start) };
  await feign.close();
  return figures;
});

/** In percent of one core. */
async function idleCpu(duration: number): Promise<number> {
  // Collecting the garbage of the calls is not idle work.
  gc!();
  await sleep(duration / 15);
  const [start, before] = [performance.now(), process.cpuUsage()];
  await sleep(duration);
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 10 / (performance.now() - start);
}
