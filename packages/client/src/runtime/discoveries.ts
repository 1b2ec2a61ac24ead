import { membershipOf, type Discovery, type DiscoveryContext, type Membership } from '@feign-ts/api';
import { outsideCalls, reasonOf } from '@feign-ts/base';
import type { RuntimeOptions } from '@feign-ts/settings';

/** Starts and closes each discovery of a runtime once, however many services use it. */
export class Discoveries {
  private readonly all: readonly Discovery[];
  private readonly starts = new Map<Discovery, Promise<void>>();
  /** Each ends the wait of one `drain`. */
  private readonly waits: (() => void)[] = [];
  private isClosed = false;

  constructor(
    { discovery, defaults, services = {} }: RuntimeOptions,
    private readonly context: DiscoveryContext,
  ) {
    const named = [discovery, defaults?.discovery, ...Object.values(services).map((service) => service?.discovery)];
    this.all = [...new Set(named)].filter((each) => each !== undefined);
  }

  /** Wraps a discovery for a balancer, so that the first look-up starts it. */
  managed(discovery: Discovery): Discovery {
    const start = (): void => void this.start(discovery);
    if ('watch' in discovery) return { watch: (service, watcher) => (start(), discovery.watch(service, watcher)) };
    return { instances: (service, signal) => (start(), discovery.instances(service, signal)) };
  }

  /** This process's records in the registries. */
  get memberships(): Membership[] {
    return this.all.flatMap((discovery) => membershipOf(discovery) ?? []);
  }

  /** Puts registering off, until the function that it gives is called. */
  holdRegistration(): () => Promise<void> {
    const held = this.all
      .filter(membershipOf)
      .map((discovery) => ({ discovery, release: membershipOf(discovery)!.hold() }));
    const register = async ({ discovery, release }: (typeof held)[number]): Promise<void> =>
      void (await Promise.all([this.start(discovery), outsideCalls(release)]));
    return async () => void (await Promise.all(held.map(register)));
  }

  /** Leaves every registry, and then waits for `time` ms or until `close()`. */
  async drain(time: number | undefined): Promise<void> {
    const times = await Promise.all(this.memberships.map((membership) => membership.leave()));
    const needed = times.filter((each) => each !== undefined);
    const wait = needed.length === 0 || this.isClosed ? 0 : (time ?? Math.max(...needed));
    if (wait === 0) return;
    const { clock } = this.context;
    await new Promise<void>((resolve) => {
      const timer = clock.setTimer(resolve, wait);
      this.waits.push(() => (clock.clearTimer(timer), resolve()));
    });
  }

  startAll(): Promise<void>[] {
    return this.all.map((discovery) => this.start(discovery));
  }

  closeAll(): Promise<void>[] {
    this.isClosed = true;
    for (const end of this.waits) end();
    return this.all.map(async (discovery) => discovery.close?.(this.context));
  }

  private start(discovery: Discovery): Promise<void> {
    let started = this.starts.get(discovery);
    if (!started) {
      this.starts.set(discovery, (started = outsideCalls(async () => discovery.start?.(this.context))));
      started.catch((error: unknown) => {
        this.context.logger.warn(`A discovery failed to start: ${reasonOf(error)}`);
        // The failed start is forgotten, so that a later ready() tries again.
        this.starts.delete(discovery);
      });
    }
    return started;
  }
}
