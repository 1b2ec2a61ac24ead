import { ConfigError, type Discovery, type Transport } from '@feign-ts/api';
import { Balancer, type BalancerSettings, type HealthSchedule, type Member } from '@feign-ts/balancer';
import { messageOf, type Redactor } from '@feign-ts/base';
import type { OutgoingRequest, PlacedRequest, Send, ServiceState } from '@feign-ts/call';
import { RetryBudgets, type RetryTarget } from '@feign-ts/resilience';
import { didYouMean, NO_ORIGIN, type SettingsStack, type SharedSettings } from '@feign-ts/settings';
import { customSender, HttpTransport } from '@feign-ts/transport';
import { isDeepStrictEqual } from 'node:util';
import type { ServiceEnvironment } from './configuration';
import { pathCheck } from './health-check';
import { partsOf } from './plugins';

/** `ready()` opens a connection to no more instances of a service than this. */
const MAX_WARM_INSTANCES = 64;

/** What all clients of one service share: its instances, connections and retry budgets. */
export class Service implements RetryTarget, ServiceState {
  readonly balancer: Balancer;
  readonly budgets: RetryBudgets;
  /** For each client that calls this service, the settings of its methods. */
  private readonly wanters = new Set<readonly SettingsStack[]>();
  private readonly http: HttpTransport;
  private shared: SharedSettings;
  source: Discovery;
  /** The wrapped discovery. It is made only once, because the balancer remembers the last list by this object. */
  private managed: Discovery | undefined;

  /** `url` is a client's fixed address, which takes the place of the service's own instances. */
  constructor(
    readonly name: string,
    readonly url: string | undefined,
    public stack: SettingsStack,
    readonly environment: ServiceEnvironment,
    /** Whether it stands for an origin that a single call has named. */
    readonly isOtherOrigin = false,
  ) {
    const shared = (this.shared = stack.sharedSettings);
    this.budgets = new RetryBudgets(environment.clock);
    this.http = this.createTransport(shared);
    this.source = this.discoveryOf(shared);
    const settings = this.balancerSettings(shared, this.healthSchedule(shared));
    this.balancer = new Balancer(name, this.source, settings, environment, (removed) => this.http.retire(removed));
  }

  /** Applies new settings. The parts whose settings did not change keep their state. */
  follow(stack: SettingsStack): void {
    const { shared: before, balancer } = this;
    const changed = Object.entries(stack.sharedSettings).filter(
      ([key, value]) => !isDeepStrictEqual(value, before[key as keyof SharedSettings]),
    );
    const urlBefore = this.fixedUrl;
    this.stack = stack;
    if (changed.length === 0 && this.fixedUrl === urlBefore) return;
    const shared = (this.shared = { ...before, ...Object.fromEntries(changed) });
    if (this.fixedUrl !== urlBefore || (shared.servers !== before.servers && urlBefore === undefined))
      this.source = this.discoveryOf(shared);
    const health = shared.healthCheck === before.healthCheck ? balancer.settings.health : this.healthSchedule(shared);
    this.http.follow(shared);
    balancer.follow(this.balancerSettings(shared, health), this.source);
  }

  get members(): readonly Member[] | undefined {
    return this.balancer.hasLookedUp ? this.balancer.roster.all : undefined;
  }

  get listedAt(): number {
    return this.balancer.listedAt ?? 0;
  }

  get lookupFailure(): ServiceState['lookupFailure'] {
    return this.balancer.lookupFailure;
  }

  get redactor(): Redactor {
    return this.stack.get('redact');
  }

  /** Whether a user's rule or filter chooses the instance. Different instances may then hold different data. */
  get isChosenByUser(): boolean {
    const { rule, filters = [] } = this.shared;
    return typeof rule === 'object' || filters.some((filter) => typeof filter === 'function');
  }

  /** Whether the service has a `url`, `servers` or a discovery. */
  get hasSource(): boolean {
    return Boolean(this.url ?? this.shared.servers ?? this.shared.discovery ?? this.environment.options.discovery);
  }

  /** Whether a client or the setting `eager` needs this service, so that `ready()` looks it up. */
  get isWanted(): boolean {
    return this.wanters.size > 0;
  }

  /** Registers a client that calls this service with these settings. Gives the function that unregisters it. */
  want(stacks: readonly SettingsStack[]): () => void {
    this.wanters.add(stacks);
    return () => this.wanters.delete(stacks);
  }

  get expectsInstances(): boolean {
    return this.balancer.expectsInstances;
  }

  isBalanced({ address }: OutgoingRequest): boolean {
    return this.fixedUrl === undefined && !address?.origin;
  }

  hasAlternative(request: OutgoingRequest, avoid: ReadonlySet<string>): boolean {
    return !request.address?.origin && this.balancer.hasAlternative(request, avoid);
  }

  /** Gives the last step of a chain, which sends the request. */
  sender(configured: Transport | undefined): Send<PlacedRequest> {
    const transport = this.customTransport(configured);
    return transport ? customSender(transport) : this.http.send;
  }

  async ready(): Promise<void> {
    const stacks = [...this.wanters].flat();
    // A client for many tenants may have no address of its own.
    if (!this.hasSource && stacks.every((stack) => stack.get('allowedOrigins') !== NO_ORIGIN)) return;
    const instances = await this.balancer.instances();
    await this.balancer.firstHealthChecks();
    const usesHttp = stacks.some((stack) => !this.customTransport(stack.get('transport')));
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
      // `tls.servername` is for the service's own instances, so another origin is verified by its own host name.
      const tls = this.isOtherOrigin && settings.tls ? { ...settings.tls, servername: undefined } : settings.tls;
      return new HttpTransport({ ...settings, tls }, this.environment, (origin) => !!this.balancer.roster.at(origin));
    } catch (cause) {
      if (cause instanceof ConfigError) throw cause;
      const key = `${this.stack.levelOf('tls').name}.tls`;
      throw new ConfigError(`${key} is not usable: ${messageOf(cause)}`, { key, cause });
    }
  }

  /** The client's `url`, unless `configure()` has set `servers` for this very service, which then win over it. */
  get fixedUrl(): string | undefined {
    const { isLive, name } = this.stack.levelOf('servers');
    return isLive && name !== 'defaults' && !this.isOtherOrigin ? undefined : this.url;
  }

  private balancerSettings(shared: SharedSettings, health: BalancerSettings['health']): BalancerSettings {
    const { options, levels } = this.environment;
    const zone = options.zone && (levels.context.fill(options.zone, 'zone').trim() || undefined);
    const settings = { ...shared, health, zone };
    // With one fixed address there is no other instance to choose, so checks, ejection and filters are off.
    return this.fixedUrl === undefined ? settings : { ...settings, health: false, ejection: false, filters: undefined };
  }

  private discoveryOf(settings: SharedSettings): Discovery {
    const url = this.fixedUrl;
    const { options, discoveries } = this.environment;
    const servers = url === undefined ? settings.servers : [url];
    if (servers) return { watch: (_service, watcher) => watcher.update(servers) };
    const discovery = settings.discovery ?? options.discovery;
    if (discovery) return (this.managed ??= discoveries.managed(discovery));
    return { watch: (_service, watcher) => watcher.fail(this.noSourceError()) };
  }

  private noSourceError(): ConfigError {
    const advice = `set services['${this.name}'].servers, a discovery, or the client's url${this.name.includes('.') ? "; for a public host, add it to the defaults' allowedOrigins" : ''}`;
    const others = this.environment.levels.serviceNames.filter((name) => name !== this.name);
    const meant = didYouMean(this.name, others);
    return new ConfigError(`nothing says where it is${meant ? `.${meant} If not,` : ';'} ${advice}`);
  }

  private healthSchedule({ healthCheck }: SharedSettings): HealthSchedule | false {
    if (!healthCheck) return false;
    const { probe, port, interval, timeout } = healthCheck;
    return { check: typeof probe === 'string' ? pathCheck(probe, port, timeout, this) : probe, interval, timeout };
  }
}
