// With the argument `page`, what the dashboard costs a large process. With `configure`, what changes of settings leave behind.
import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { createFeign, type FeignResponse } from 'feign-ts';
import { dashboard } from 'feign-ts/dashboard';
import { quantile } from '../harness/numbers';
import { listen, originOf } from '../servers/raw-http';
import { declareClient, METHODS, SERVICES } from './estate';
import { probe, type ProbeContext } from './probe';

const transport = async (): Promise<FeignResponse> => ({ status: 204, headers: {}, body: Buffer.alloc(0) });

/** In MB. */
function memory(): number {
  gc!();
  gc!();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 1e6;
}

async function page({ smoke }: ProbeContext): Promise<Record<string, number>> {
  const board = dashboard();
  const serversOf = (name: string): string[] => [1, 2, 3, 4, 5].map((number) => `${name}-${number}.invalid:80`);
  const services = Object.fromEntries(SERVICES.map((name) => [name, { servers: serversOf(name), transport }]));
  async function useAll(plugins: (typeof board)[]): Promise<{ feign: AsyncDisposable; growth: number }> {
    const types = SERVICES.map(declareClient);
    const before = memory();
    const feign = createFeign({ services, plugins });
    for (const type of types) for (const name of METHODS) await feign.client(type)[name]!(1, name);
    return { feign, growth: memory() - before };
  }
  const [bare, watched] = [await useAll([]), await useAll([board])];

  const server = createServer(board.handler);
  const url = originOf(await listen(server));
  const times: number[] = [];
  for (let poll = 0; poll < (smoke ? 2 : 50); poll++) {
    const start = performance.now();
    const { main } = (await (await fetch(`${url}/page-parts`)).json()) as { main: string };
    times.push(performance.now() - start);
    assert.match(main, /1,000 of 1,000/);
  }
  server.close().closeAllConnections();
  await Promise.all([bare, watched].map(({ feign }) => feign[Symbol.asyncDispose]()));
  return { time: quantile(times, 0.5), kept: watched.growth - bare.growth };
}

async function configure({ origins, smoke }: ProbeContext): Promise<Record<string, number>> {
  const [name = ''] = SERVICES;
  await using feign = createFeign({ services: { [name]: { servers: origins.instances } }, plugins: [dashboard()] });
  const client = feign.client(declareClient(name));
  async function change(times: number): Promise<void> {
    for (let step = 1; step <= times; step++) {
      const settings = {
        readTimeout: 10_000 + step,
        headers: { 'x-step': step },
        retry: { budget: { ratio: step / times } },
        servers: origins.instances.map((url) => ({ url, weight: step })),
        rule: step % 2 ? ('random' as const) : ('peakEwma' as const),
      };
      const undo = feign.configure({ services: { [name]: settings } });
      assert.equal((await client.find0!(step, 'q')).id, step);
      if (step % 3 === 0) undo();
    }
  }
  await change(smoke ? 10 : 5000);
  const before = memory();
  await change(smoke ? 10 : 10_000);
  return { kept: memory() - before };
}

probe((context, mode) => (mode === 'page' ? page(context) : configure(context)));
