import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Child } from '../harness/child';
import type { Outcome } from './call';
import type { CallerProcess } from './caller-process';
import type { Estate } from './estate';
import { newPort } from './ports';
import type { ProviderProcess } from './provider-process';
import type { ProviderOptions } from './serving';
import { Traffic } from './traffic';
import { until } from './until';

const CALLS_PER_SECOND = 6;

export interface Provider {
  readonly port: number;
  readonly process: Child<ProviderProcess>;
}

/** The service that one fault strikes: its providers, and the calls that both sides make to it. */
export class Service {
  readonly ours: Traffic;
  readonly spring: Traffic;
  private readonly caller: Child<CallerProcess>;
  private readonly children: { kill(): Promise<void> }[] = [];
  private readonly journal: string;

  constructor(
    readonly name: string,
    readonly estate: Estate,
    private readonly folder: string,
  ) {
    this.journal = join(folder, `${name}.journal`);
    this.caller = this.startCallerProcess();
    this.ours = new Traffic('ours', (method, id) => this.caller.call('call', 0, method, id));
    this.spring = new Traffic('spring', async (method, id) => {
      const reply = await fetch(`${estate.spring!.url}/calls/${name}/${method}/${id}`, { method: 'POST' });
      if (!reply.ok) throw new Error(`Spring's caller answered ${reply.status}: ${await reply.text()}`);
      return (await reply.json()) as Outcome;
    });
  }

  /** The ids of the calls that reached a provider, once for each arrival. */
  get arrivals(): string[] {
    return readFileSync(this.journal, 'utf8').split('\n');
  }

  startCallerProcess(): Child<CallerProcess> {
    const child = new Child<CallerProcess>(join(this.folder, 'eureka', 'caller-process.js'));
    this.children.push(child);
    return child;
  }

  async startProviders(count: number, kind: ProviderOptions['kind'] = 'http'): Promise<Provider[]> {
    const { name: service, journal, estate } = this;
    const { heartbeatInterval, drainTime } = estate.timers.ours;
    const providers: Provider[] = [];
    while (providers.length < count) {
      const port = await newPort();
      const process = new Child<ProviderProcess>(join(this.folder, 'eureka', 'provider-process.js'));
      this.children.push(process);
      await process.call('start', { kind, service, port, urls: estate.urls, journal, heartbeatInterval, drainTime });
      providers.push({ port, process });
    }
    return providers;
  }

  async untilListed(providers: readonly Provider[]): Promise<void> {
    for (const eureka of this.estate.eurekas) {
      await until('Eureka lists the providers', async () => {
        const listed = await eureka.listed(this.name);
        return providers.every(({ port }) => listed.includes(port));
      });
    }
  }

  /** Starts providers and calls, and resolves when it is time for the fault. */
  async begin(count: number, kind?: ProviderOptions['kind'], urls = this.estate.urls): Promise<Provider[]> {
    const { period, ours } = this.estate.timers;
    const sides = [this.ours, this.spring];
    const providers = await this.startProviders(count, kind);
    await this.untilListed(providers);
    // The random waits keep the timers of Eureka, of our caller and of the fault out of step.
    await sleep(Math.random() * period);
    await this.caller.call('addRuntime', this.name, urls, ours.refreshInterval);
    for (const side of sides) side.start(1);
    await until('both sides have reached a provider', () => sides.every(({ calls }) => calls.some(({ item }) => item)));
    for (const side of sides) side.start(CALLS_PER_SECOND);
    await until('both sides have reached every provider', () =>
      sides.every((side) => providers.every(({ port }) => side.hasReached(port))),
    );
    for (const side of sides) side.countFromNow();
    await sleep(1000 + Math.random() * period);
    return providers;
  }

  /** Lets the calls go on for a time, and waits for the last ones. */
  async endAfter(time: number): Promise<void> {
    await sleep(time);
    await Promise.all([this.ours.stop(), this.spring.stop()]);
  }

  async stop(): Promise<void> {
    const ended = this.endAfter(0);
    await Promise.all([ended, ...this.children.map((child) => child.kill())]);
  }
}
