import { Balancer, type BalancerSettings, type HealthSchedule, type Member } from '@feign-ts/balancer';
import {
  ConfigError,
  messageOf,
  type Discovery,
  type OutgoingRequest,
  type PlacedRequest,
  type Redactor,
  type Send,
  type ServiceInside,
  type SettingsStack,
  type SharedSettings,
  type Transport,
} from '@feign-ts/core';
import { RetryBudgets, type RetryTarget } from '@feign-ts/resilience';
import { customSender, HttpTransport } from '@feign-ts/transport';
import { isDeepStrictEqual } from 'node:util';
import { pathCheck } from './health-check';
import { partsOf } from './plugins';
import type { Runtime } from './runtime';

/** `ready()` opens a connection to no more instances of a service than this. */
const MAX_WARM_INSTANCES = 64;

/** What all clients of one service share: its instances, connections and retry budgets. */
export class Service implements RetryTarget, ServiceInside {
  readonly balancer: Balancer;
  readonly budgets: RetryBudgets;
  /** The stacks of the clients' methods. */
  private readonly stacksInUse = new Set<SettingsStack>();
  private readonly http: HttpTransport;
  private shared: SharedSettings;
  private source: Discovery;

  /** `url` is a client's fixed address, which takes the place of the service's own instances. */
  constructor(
    readonly name: string,
    private readonly url: string | undefined,
    public stack: SettingsStack,
    readonly environment: Runtime,
  ) {
    const shared = (this.shared = stack.sharedSettings);
    this.budgets = new RetryBudgets(environment.clock);
    this.http = this.createTransport(shared);
    this.source = this.discoveryOf(shared);
    const settings = this.balancerSettings(shared, this.healthSchedule(shared));
    this.balancer = new Balancer(name, this.source, settings, environment, (removed, remaining) =>
      this.http.retire(removed, remaining),
    );
  }

  /** Takes up new settings. What they leave as it was keeps its state. */
  follow(stack: SettingsStack): void {
    const { shared: before, balancer } = this;
    const changed = Object.entries(stack.sharedSettings).filter(
      ([key, value]) => !isDeepStrictEqual(value, before[key as keyof SharedSettings]),
    );
    this.stack = stack;
    if (changed.length === 0) return;
    const shared = (this.shared = { ...before, ...Object.fromEntries(changed) });
    if (shared.servers !== before.servers && this.url === undefined) this.source = this.discoveryOf(shared);
    const health = shared.healthCheck === before.healthCheck ? balancer.settings.health : this.healthSchedule(shared);
    this.http.follow(shared);
    balancer.follow(this.balancerSettings(shared, health), this.source);
  }

  get members(): readonly Member[] | undefined {
    return this.balancer.hasLookedUp ? this.balancer.roster.all : undefined;
  }

  get redactor(): Redactor {
    return this.stack.get('redact');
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

  private balancerSettings(shared: SharedSettings, health: BalancerSettings['health']): BalancerSettings {
    const settings = { ...shared, health, zone: this.environment.options.zone };
    // With one fixed address there is nowhere else to go.
    return this.url === undefined ? settings : { ...settings, health: false, ejection: false, filters: undefined };
  }

  private discoveryOf(settings: SharedSettings): Discovery {
    const { url } = this;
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
