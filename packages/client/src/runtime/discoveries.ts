import type { Discovery, DiscoveryContext } from '@feign-ts/api';
import { outsideCalls, reasonOf } from '@feign-ts/base';
import type { RuntimeOptions } from '@feign-ts/settings';

/** Starts and closes each discovery of a runtime once, however many services use it. */
export class Discoveries {
  private readonly all: readonly Discovery[];
  private readonly starts = new Map<Discovery, Promise<void>>();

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

  startAll(): Promise<void>[] {
    return this.all.map((discovery) => this.start(discovery));
  }

  closeAll(): Promise<void>[] {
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
