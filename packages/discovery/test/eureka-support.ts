import type { FeignOptions } from 'feign-ts';
import { eureka, type EurekaOptions } from 'feign-ts/discovery';
import { serve, until } from '../../../test/support';
import { EurekaStandIn } from './stand-ins/eureka';
import { PATIENT, runtimeOn } from './support';

/** A runtime on a stand-in for Eureka that holds these records. */
export async function start(records: object[] = [], options: EurekaOptions = {}, more: FeignOptions = {}) {
  const registry = new EurekaStandIn();
  records.forEach((record) => registry.put(record));
  const server = await serve(registry.handle);
  const discovery = eureka({ urls: `${server.url}/eureka/`, ...PATIENT, ...options });
  const runtime = runtimeOn(discovery, more);
  const seen = () => server.requests.splice(0).map(({ method, url }) => `${method} ${url.slice('/eureka/'.length)}`);
  /** Lets the next refresh or heartbeat run to its end, and gives its requests. */
  async function tick(wait = 30_000) {
    const isResting = () => [...runtime.clock.timers].some(({ due }) => due <= runtime.clock.now() + 30_000);
    await until(isResting);
    seen();
    runtime.clock.skip(wait);
    await runtime.clock.advance(0);
    await until(isResting);
    return seen();
  }
  return { registry, server, discovery, seen, tick, ...runtime };
}
