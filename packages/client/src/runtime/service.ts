import { Balancer, type BalancerSettings, type HealthSchedule } from '@feign-ts/balancer';
import {
  ConfigError,
  messageOf,
  type Discovery,
  type OutgoingRequest,
  type PlacedRequest,
  type Send,
  type SettingsStack,
  type SharedSettings,
  type Transport,
} from '@feign-ts/core';
import { RetryBudgets, type RetryTarget } from '@feign-ts/resilience';
import { customSender, HttpTransport } from '@feign-ts/transport';
import { pathCheck } from './health-check';
import { partsOf } from './plugins';
import type { Runtime } from './runtime';

/** `ready()` opens a connection to no more instances of a service than this. */
const MAX_WARM_INSTANCES = 64;

/** What all clients of one service share: its instances, connections and retry budgets. */
export class Service implements RetryTarget {
  readonly balancer: Balancer;
  readonly budgets: RetryBudgets;
  /** The stacks of the clients' methods. */
  private readonly stacksInUse = new Set<SettingsStack>();
  private readonly http: HttpTransport;

  /** `url` is a client's fixed address, which takes the place of the service's own instances. */
  constructor(
    readonly name: string,
    url: string | undefined,
    readonly stack: SettingsStack,
    readonly environment: Runtime,
  ) {
    const shared = stack.sharedSettings;
    this.budgets = new RetryBudgets(environment.clock);
    this.http = this.createTransport(shared);
    // With one fixed address there is nowhere else to go.
    const choice =
      url === undefined
        ? { health: this.healthSchedule(shared) }
        : ({ health: false, ejection: false, filters: [] } as const);
    const settings: BalancerSettings = { ...shared, ...choice, zone: environment.options.zone };
    this.balancer = new Balancer(name, this.discoveryOf(url, shared), settings, environment, (removed, remaining) =>
      this.http.retire(removed, remaining),
    );
  }

  /** Whether `ready()` resolves it. */
  get isWanted(): boolean {
    return this.stacksInUse.size > 0;
  }

  /** For a client that calls it under these settings. */
  want(stacks: Iterable<SettingsStack>): void {
    for (const stack of stacks) this.stacksInUse.add(stack);
  }

  hasAlternative(request: OutgoingRequest, avoid: ReadonlySet<string>): boolean {
    return this.balancer.hasAlternative(request, avoid);
  }

  /** The end of a chain. */
  sender(configured: Transport | undefined): Send<PlacedRequest> {
    const transport = this.customTransport(configured);
    return transport ? customSender(transport) : this.http.send;
  }

  async ready(): Promise<void> {
    const instances = await this.balancer.instances();
    await this.balancer.firstHealthChecks();
    const usesHttp = [...this.stacksInUse].some((stack) => !this.customTransport(stack.get('transport')));
    if (!usesHttp || this.environment.running.isClosed) return;
    const timeout = this.stack.get('connectTimeout');
    await Promise.all(instances.slice(0, MAX_WARM_INSTANCES).map((instance) => this.http.warmUp(instance, timeout)));
  }

  async close(): Promise<void> {
    try {
      this.balancer.close();
    } finally {
      await this.http.close();
    }
  }

  private customTransport(configured: Transport | undefined): Transport | undefined {
    return partsOf(this.environment.configuration.plugins, 'transport').at(-1) ?? configured;
  }

  private createTransport(settings: SharedSettings): HttpTransport {
    try {
      return new HttpTransport(settings, this.environment);
    } catch (cause) {
      const key = `${this.stack.levelOf('tls').name}.tls`;
      throw new ConfigError(`${key} is not usable: ${messageOf(cause)}`, { key, cause });
    }
  }

  private discoveryOf(url: string | undefined, settings: SharedSettings): Discovery {
    const { options, discoveries } = this.environment;
    const servers = url === undefined ? settings.servers : [url];
    if (servers) return { watch: (_service, watcher) => watcher.update(servers) };
    const discovery = settings.discovery ?? options.discovery;
    if (discovery) return discoveries.managed(discovery);
    const advice = `set services['${this.name}'].servers, a discovery, or the client's url`;
    return { watch: (_service, watcher) => watcher.fail(new ConfigError(`nothing says where it is; ${advice}`)) };
  }

  private healthSchedule({ healthCheck }: SharedSettings): HealthSchedule | false {
    if (!healthCheck) return false;
    const { probe, interval, timeout } = healthCheck;
    return { check: typeof probe === 'string' ? pathCheck(probe, timeout, this) : probe, interval, timeout };
  }
}
