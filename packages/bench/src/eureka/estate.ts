import type { RealServer } from '../../../../test/support/real-servers';
import { Eureka, startSpringCaller } from './java';
import { newPort } from './ports';
import { Relay } from './relay';
import type { Timers } from './timers';

/** The faults that leave Eureka alone share one estate. Each of the others has its own. */
export type Layout = 'shared' | 'single' | 'peers';

/** One or two Eureka servers, and a Spring caller that uses them. */
export class Estate {
  readonly eurekas: Eureka[] = [];
  /** Only the shared estate has one. */
  relay: Relay | undefined;
  spring: RealServer | undefined;

  constructor(readonly timers: Timers) {}

  get urls(): string[] {
    return this.eurekas.map(({ url }) => url);
  }

  async start(layout: Layout): Promise<void> {
    const { eurekas, timers } = this;
    const [port, peerPort] = [await newPort(), layout === 'peers' ? await newPort() : undefined];
    eurekas.push(new Eureka(timers, port, peerPort));
    if (peerPort) eurekas.push(new Eureka(timers, peerPort, port));
    for (const eureka of eurekas) await eureka.start();
    if (layout === 'shared') await (this.relay = new Relay(eurekas[0]!.url)).start();
    this.spring = await startSpringCaller(timers, this.relay ? [this.relay.urlFor('spring')] : this.urls);
  }

  async stop(): Promise<void> {
    await this.spring?.stop();
    this.relay?.stop();
    await Promise.all(this.eurekas.map((eureka) => eureka.kill()));
  }
}
