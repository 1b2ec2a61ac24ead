// Stand-ins for the servers of one Nacos, and runtimes that share their clock.
import type { FeignOptions } from 'feign-ts';
import { nacos, type NacosOptions } from 'feign-ts/discovery';
import { ManualClock, seededRandom, serve, testFeign, until } from '../../../test/support';
import { NacosStandIn } from './stand-ins/nacos';

/** No other timer has this delay, so it shows that a request is on its way. */
const TIMEOUT = 8001;

/** Each server has a registry of its own, as in a cluster that passes nothing on. */
export async function nacosEstate(version: NacosStandIn['version'], size = 1) {
  const clock = new ManualClock();
  const unansweredAt: number[] = [];
  const nodes = await Promise.all(
    Array.from({ length: size }, async () => {
      const registry = new NacosStandIn(version, () => clock.now());
      const server = await serve(registry.handle);
      return {
        registry,
        server,
        hang: () => void unansweredAt.push(clock.now()),
        freeze: () => void (server.handler = () => unansweredAt.push(clock.now())),
        kill: () => void (server.handler = (_request, response) => response.destroy()),
        revive: () => void (server.handler = registry.handle),
      };
    }),
  );

  async function settle() {
    await clock.advance(0);
    const fresh = () => [...clock.timers].filter(({ due }) => due === clock.now() + TIMEOUT).length;
    await until(() => fresh() <= unansweredAt.filter((time) => time === clock.now()).length);
  }

  /** Moves the clock, but never while a server that will answer has not. */
  async function runFor(time: number) {
    for (const end = clock.now() + time; await settle(), clock.now() < end;)
      await clock.advance(Math.min(end, ...Array.from(clock.timers, ({ due }) => due)) - clock.now());
  }

  function runtime(options: NacosOptions = {}, more: FeignOptions = {}) {
    const urls = nodes.map(({ server }) => server.address);
    const discovery = nacos({ urls, connectTimeout: TIMEOUT, readTimeout: TIMEOUT, ...options });
    return testFeign({ discovery, clock, random: seededRandom(), ...more });
  }

  /** Gives how long the work took on the clock, to the next 100 ms. */
  async function timeOf(work: Promise<unknown>) {
    const start = clock.now();
    let isDone = false;
    const done = work.finally(() => (isDone = true));
    done.catch(() => {});
    for (await runFor(0); !isDone;) await runFor(100);
    await done;
    return clock.now() - start;
  }

  return { ...nodes[0]!, nodes, clock, runFor, runtime, timeOf };
}
