// The contender that runs on Java: Spring Cloud OpenFeign, in the caller of the interop tests' estate.
// It has LoadBalancer, a Resilience4j breaker and Apache HttpClient 5, while feign-ts runs on its default settings. Each
// side runs for a second in a round. The memory is that of the whole process after a round, which for Spring includes the
// Tomcat through which a round is started.
import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { buildEstate, startSpring, versionsOf } from '../../../../test/interop/estate/estate';
import { QUERY } from '../servers/payloads';
import type { Slice } from '../workers/loop';
import type { Worker } from './worker';

const BOOT = 4;

/** Both compilers stay on. The serial collector costs the least CPU. */
const JVM = ['-XX:+UseSerialGC', '-Xmx256m'];

/** Each key spares Spring some work or some waiting. */
const IN_ITS_FAVOUR = {
  'spring.cloud.circuitbreaker.resilience4j.disable-thread-pool': true,
  'spring.cloud.circuitbreaker.resilience4j.disable-time-limiter': true,
  'spring.cloud.circuitbreaker.bulkhead.resilience4j.enabled': false,
  'spring.cloud.loadbalancer.retry.enabled': false,
  'spring.cloud.openfeign.micrometer.enabled': false,
  'spring.cloud.openfeign.httpclient.max-connections': 600,
  'spring.cloud.openfeign.httpclient.max-connections-per-route': 200,
  'spring.cloud.openfeign.httpclient.hc5.pool-concurrency-policy': 'lax',
  'spring.cloud.openfeign.httpclient.hc5.pool-reuse-policy': 'lifo',
  'logging.level.root': 'error',
};

/** The versions that were measured. */
export function javaSetting(): string {
  const java = /^.*?\d\S*/.exec(spawnSync('java', ['--version'], { encoding: 'utf8' }).stdout)?.[0];
  const { boot, cloud } = versionsOf(BOOT);
  return `Spring Boot ${boot} with Spring Cloud ${cloud}, on ${java}.`;
}

export async function startOpenFeign(origins: readonly string[]): Promise<Worker> {
  await buildEstate(BOOT);
  const instances = origins.map((uri, at) => [`spring.cloud.discovery.client.simple.instances.users[${at}].uri`, uri]);
  const keys = { ...IN_ITS_FAVOUR, ...Object.fromEntries(instances) };
  const java = await startSpring('caller', { boot: BOOT, jvm: JVM, keys });
  return {
    pid: java.pid,
    async run(duration, concurrency) {
      const query = new URLSearchParams({ millis: `${duration}`, concurrency: `${concurrency}`, q: QUERY });
      const reply = await fetch(`${java.url}/benchmark?${query}`, { method: 'POST' });
      if (!reply.ok) throw new Error(`OpenFeign failed: ${await reply.text()}\n${java.output()}`);
      const { instances: seen, ...slice } = (await reply.json()) as Slice & { instances: number[] };
      assert.deepEqual(seen, [...origins.keys()], `The answers came from instances ${seen}`);
      return slice;
    },
    kill: java.stop,
  };
}
