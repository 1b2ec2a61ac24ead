// A long run over a list that keeps changing, which must leak nothing.
import { createFeign } from 'feign-ts';
import { figure } from '../harness/numbers';
import { originOf } from '../servers/raw-http';
import type { Scenario } from './finding';
import { startInstance } from './instance';
import { heapInMegabytes, liveTimers } from './leaks';
import { holds, Traffic } from './traffic';

const CALLS_PER_CHANGE = 1000;
const REFRESH_INTERVAL = 20;

export const churn: Scenario = async (short) => {
  const total = short ? 50_000 : 1_000_000;
  // Each of its ports stands for an instance.
  const server = await startInstance();
  const ports = [server.port, await server.call('listen', 0), await server.call('listen', 0)];
  let list = ports.map(originOf);
  const feign = createFeign({
    logIncidents: false,
    discovery: { instances: () => list },
    defaults: { refreshInterval: REFRESH_INTERVAL },
  });
  const traffic = Traffic.ofGets(feign);

  let changes = 0;
  async function churnUntil(calls: number): Promise<void> {
    while (traffic.calls < calls) {
      await traffic.reach(traffic.calls + CALLS_PER_CHANGE);
      ports.push(await server.call('listen', 0));
      await server.call('stopListening', ports.shift()!);
      list = ports.map(originOf);
      changes++;
    }
  }
  await churnUntil(total / 10);
  const early = heapInMegabytes();
  await churnUntil(total);
  const growth = heapInMegabytes() - early;
  await traffic.stop();

  const sockets = async (): Promise<number> => (await server.call('counts')).connections;
  const before = { sockets: await sockets(), timers: liveTimers() };
  await feign.close();
  // undici has one timer for the whole process, which stops at its next tick.
  await holds(async () => (await sockets()) + liveTimers() === 0, 3000);
  const after = { sockets: await sockets(), timers: liveTimers() };
  return [
    {
      promise: 'no GET fails',
      measured: `${traffic.failures} of ${figure(traffic.calls)}, over ${changes} changes`,
      isKept: traffic.failures === 0,
    },
    {
      promise: `heap within 10 MB of its level at ${figure(total / 10)} calls`,
      measured: `${growth < 0 ? '' : '+'}${growth.toFixed(2)} MB`,
      isKept: Math.abs(growth) <= 10,
    },
    {
      promise: 'no socket or timer left after close()',
      measured: `${after.sockets} of ${before.sockets} sockets, ${after.timers} of ${before.timers} timers`,
      isKept: after.sockets + after.timers === 0 && before.sockets * before.timers > 0,
    },
  ];
};
