import type { DiscoveryWatcher, Feign } from 'feign-ts';
import { rejection, testFeign } from '../../../../test/support';
import { Api } from '../../../../test/support/fleet';

function watching() {
  const watched = new Set<string>();
  const discovery = {
    watch(service: string, watcher: DiscoveryWatcher) {
      watched.add(service);
      watcher.update(['a.test:80']);
      return () => void watched.delete(service);
    },
  };
  let answerSlow!: () => void;
  const transport = async ({ service }: { service: string }) => {
    if (service === 'slow') await new Promise<void>((resolve) => (answerSlow = resolve));
    return { status: service === 'broken' ? 500 : 200, headers: {}, body: new Uint8Array() };
  };
  const defaults = { transport, circuitBreaker: { volumeThreshold: 1, resetTimeout: 600_000 } };
  const feign = testFeign({ discovery, defaults, services: { configured: {} } });
  return { feign, watched, answerSlow: () => answerSlow() };
}

test.each<[string, (feign: Feign, name: string) => Promise<unknown>]>([
  ['fetch', (feign, name) => feign.fetch(`http://${name}/`)],
  ['RestTemplate', (feign, name) => feign.restTemplate.getForObject(`http://${name}/`)],
  ['RestTemplate, with a port', (feign, name) => feign.restTemplate.getForObject(`http://${name}:80/`)],
  ['the load balancer', (feign, name) => feign.loadBalancer.choose(name)],
])('thousands of names through %s leave a bounded number of services and watches', async (_name, call) => {
  const { feign, watched } = watching();
  for (let index = 0; index < 2500; index++) await call(feign, `h${index}.test`);
  const { services, methods } = feign.snapshot();
  expect(Math.max(Object.keys(services).length, methods.length, watched.size)).toBeLessThanOrEqual(1000);
  expect(await call(feign, 'h0.test').then(() => 'works again')).toBe('works again');
});

test('a service is kept if it has a client, is configured, is being called, or is in steady use', async () => {
  const { feign, watched, answerSlow } = watching();
  const call = (name: string) => feign.restTemplate.getForObject(`http://${name}/`);
  await Promise.all([feign.client(Api).get(), call('configured'), call('once'), rejection(call('broken'))]);
  const slow = call('slow');
  for (let index = 0; index < 2500; index++) {
    await call(`h${index}.test`);
    if (index % 100 === 0) expect((await rejection(call('broken'))).code).toBe('FEIGN_CIRCUIT_OPEN');
  }
  expect(['api', 'configured', 'slow', 'once'].map((name) => watched.has(name))).toEqual([true, true, true, false]);
  answerSlow();
  await slow;
});
