// Starts the Eureka servers and Spring's caller.
import { ON_LOOPBACK, startSpring } from '../../../../test/interop/estate/estate';
import type { RealServer } from '../../../../test/support/real-servers';
import { newPort } from './ports';
import type { Timers } from './timers';
import { until } from './until';

export const BOOT = 4;
const START_TIMEOUT = 300_000;

interface Applications {
  applications: { application: { name: string; instance: { status: string; port: { $: number } }[] }[] };
}

export class Eureka {
  readonly url: string;
  private server: RealServer | undefined;

  constructor(
    private readonly timers: Timers,
    private readonly port: number,
    private readonly peerPort?: number,
  ) {
    this.url = `http://127.0.0.1:${port}/eureka/`;
  }

  async start(): Promise<void> {
    const keys = {
      ...ON_LOOPBACK,
      'eureka.client.register-with-eureka': false,
      'eureka.client.fetch-registry': false,
      // Eureka takes a URL with its own host name for itself, so the peer goes by another name.
      'eureka.client.service-url.defaultZone': this.peerPort ? `http://localhost:${this.peerPort}/eureka/` : this.url,
      ...this.timers.eurekaKeys,
    };
    const server = await startSpring('eureka', { boot: BOOT, port: this.port, keys, startTimeout: START_TIMEOUT });
    this.server = server;
    await until('Eureka has started', () => server.output().includes('Started Eureka Server'));
  }

  /** The ports of the service's instances that `/apps` lists as up, once for each record. */
  async listed(service: string): Promise<number[]> {
    const reply = await fetch(`${this.url}apps`, { headers: { accept: 'application/json' } });
    if (!reply.ok) throw new Error(`Eureka answered ${reply.status}: ${await reply.text()}`);
    const { application } = ((await reply.json()) as Applications).applications;
    const instances = application.find(({ name }) => name === service.toUpperCase())?.instance ?? [];
    return instances.filter(({ status }) => status === 'UP').map(({ port }) => port.$);
  }

  signal(name: 'SIGSTOP' | 'SIGCONT'): void {
    if (!this.server?.signal(name)) throw new Error(`Eureka did not get ${name}`);
  }

  async kill(): Promise<void> {
    this.server?.signal('SIGKILL');
    await this.server?.stop();
  }
}

export async function startSpringCaller(timers: Timers, urls: readonly string[]): Promise<RealServer> {
  const keys = {
    ...ON_LOOPBACK,
    'eureka.client.enabled': true,
    'eureka.client.service-url.defaultZone': urls.join(),
    // These two put back Spring's defaults, which the caller's application.yml changes.
    'spring.cloud.loadbalancer.retry.enabled': true,
    'spring.cloud.openfeign.circuitbreaker.enabled': false,
    ...timers.springKeys,
  };
  return startSpring('caller', {
    boot: BOOT,
    port: await newPort(),
    keys,
    startTimeout: START_TIMEOUT,
    stopTimeout: 0,
  });
}
