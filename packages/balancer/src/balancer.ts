import {
  NoInstancesError,
  type Discovery,
  type FeignErrorOptions,
  type InstanceAddress,
  type ServiceInstance,
} from '@feign-ts/api';
import { reasonOf } from '@feign-ts/base';
import type { Cancellation, Environment } from '@feign-ts/call';
import type { SharedSettings } from '@feign-ts/settings';
import { Ejector } from './fleet/ejector';
import { HealthMonitor, type HealthSchedule } from './fleet/health-monitor';
import { InstanceFeed } from './fleet/instance-feed';
import type { Finding, Lease } from './fleet/lease';
import { foremostOf, instancesOf, type Member } from './fleet/member';
import { Roster } from './fleet/roster';
import type { BuiltInRule, Chooser, Fleet, Narrow } from './rules/choice';
import { compileRule } from './rules/compile-rule';
import { compileFilters } from './rules/filters';
import { slowStart } from './rules/slow-start';

const WINDOW = 64;

export interface BalancerSettings extends SharedSettings {
  /** The zone in which this process runs. */
  readonly zone: string | undefined;
  readonly health: HealthSchedule | false;
}

/** Chooses among one service's instances, and learns from each attempt. It starts at its first use. */
export class Balancer implements Fleet {
  readonly roster: Roster;
  /** Grows whenever instances are added after the first. */
  generation = 0;
  /** When the list last changed, or first came. */
  listedAt: number | undefined;
  private hasHadMembers = false;
  private feed: InstanceFeed;
  private rule!: BuiltInRule;
  private filters: readonly Narrow[] = [];
  private warmUp: Narrow | undefined;
  private readonly ejector: Ejector;
  private monitor: HealthMonitor | undefined;
  private readonly lastLists = new WeakMap<Discovery, readonly InstanceAddress[]>();
  /** The members whose last attempt got no connection. */
  private readonly refusing = new Set<Member>();
  /** For each long search of a call, the members that it may still try. */
  private readonly leftOver = new WeakMap<object, { all: readonly Member[]; members: Member[] }>();
  private waiting = 0;

  constructor(
    readonly service: string,
    private discovery: Discovery,
    public settings: BalancerSettings,
    readonly environment: Environment,
    private readonly onRemoved: (removed: readonly ServiceInstance[]) => void,
  ) {
    this.roster = new Roster(service, environment);
    this.feed = this.createFeed();
    this.ejector = new Ejector(service, this.roster, environment);
    this.takeUp(() => true);
  }

  /** Whether the first look-up of instances has ended, with a list or with a failure. */
  get hasLookedUp(): boolean {
    return this.feed.isSettled;
  }

  get lookupFailure(): { cause: unknown; since: number } | undefined {
    const { failure, failedAt } = this.feed;
    return failure && { ...failure, since: failedAt };
  }

  get expectsInstances(): boolean {
    return this.feed.shortage.firstLookup !== undefined;
  }

  /** Applies new settings, and rebuilds only the parts whose settings changed. Instances that stay keep their stats. */
  follow(settings: BalancerSettings, discovery: Discovery): void {
    const { settings: before, feed } = this;
    this.settings = settings;
    feed.refreshInterval = settings.refreshInterval;
    this.takeUp((...keys) => keys.some((key) => settings[key] !== before[key]));
    if (discovery === this.discovery) return;
    this.discovery = discovery;
    this.feed = this.createFeed();
    // A discovery that was used before starts from its last good list, in case its registry is down now.
    const known = this.lastLists.get(discovery);
    if (known) this.feed.update(known);
    if (feed.isStarted) this.feed.start();
    feed.close();
  }

  /** Whether no attempt is running on any instance, and no call waits for the list of instances. */
  get isIdle(): boolean {
    return this.waiting === 0 && this.roster.all.every(({ active }) => active === 0);
  }

  /** Gives a promise if `choose` must wait, for a list of instances or because the rule asks for it. */
  pending(cancellation: Cancellation): Promise<void> | undefined {
    const { feed } = this;
    feed.start();
    const { firstLookup } = feed.shortage;
    const list = feed.isSettled ? firstLookup && cancellation.race(firstLookup) : this.awaitList(cancellation);
    return list ? list.then(() => this.rule.wait?.(cancellation)) : this.rule.wait?.(cancellation);
  }

  /** The listed instances, which may be none. Rejects if no list could be had. */
  async instances(): Promise<readonly ServiceInstance[]> {
    await this.awaitList();
    if (!this.feed.hasList) throw this.noInstances({ service: this.service });
    return instancesOf(this.roster.all);
  }

  async firstHealthChecks(): Promise<void> {
    await this.monitor?.firstChecks();
  }

  /**
   * Prefers members that are not in `avoid`, and among those the available ones. It gives `undefined` only if the
   * filters or the rule accept no member.
   */
  choose(chooser: Chooser, avoid?: ReadonlySet<string>): Member | undefined {
    let members = avoid && this.untried(chooser, avoid);
    if (!members?.length) members = this.candidates(chooser);
    if (members.length === 0) return undefined;
    if (this.roster.hasBackups) members = foremostOf(members);
    if (this.warmUp && !this.rule.pins?.(chooser)) members = this.warmUp(members, chooser);
    return this.rule.choose(members, chooser);
  }

  hasAlternative(chooser: Chooser, avoid: ReadonlySet<string>): boolean {
    return this.untried(chooser, avoid).length > 0;
  }

  noInstances(origin: FeignErrorOptions): NoInstancesError {
    const { failure, hasList } = this.feed;
    const listed = this.roster.all.length;
    let reason = listed > 0 ? `its filters and rule accept none of the ${listed} listed` : 'its list is empty';
    if (failure && !hasList) reason = reasonOf(failure.cause);
    return new NoInstancesError(`the service '${this.service}' has no instance: ${reason}`, { ...origin, ...failure });
  }

  /** Counts an attempt as running on the member, until the member's `onAttemptIdle` is called. */
  begin(member: Member): Lease {
    member.active++;
    const isProbe = this.ejector.claimProbe(member);
    return { member, epoch: member.epoch, isProbe, startedAt: this.environment.clock.now() };
  }

  /** Learns from an attempt that has ended `now`. */
  judge(lease: Lease, failed: boolean, finding: Finding, now: number): void {
    const { member } = lease;
    const duration = now - lease.startedAt;
    const succeeded = !failed && finding.evidence === 'working';
    if (failed) member.failures++;
    else if (succeeded) member.countSuccess(duration);
    this.ejector.judge(lease, finding, now);
    if (!finding.outcome.isBorrowed) this.rule.learn?.(member, duration, succeeded, now);
    if (finding.wasRefused) this.onRefused(member);
    else if (this.refusing.size > 0 && finding.outcome.response && this.refusing.delete(member))
      this.feed.shortage.end();
  }

  close(): void {
    for (const member of this.roster.all) this.monitor?.remove(member);
    this.feed.close();
  }

  private onRefused(member: Member): void {
    if (this.roster.find(member.instance.id) !== member) return;
    this.refusing.add(member);
    this.feed.onRefused(member.instance.url);
  }

  private createFeed(): InstanceFeed {
    const { service, discovery, settings, environment } = this;
    const { roster, refusing } = this;
    return new InstanceFeed(service, discovery, settings.refreshInterval, environment, {
      accept: (list) => {
        this.accept(list);
        this.lastLists.set(discovery, list);
      },
      // The instances of an earlier source must get no more calls, even if the new source has nothing to say.
      onNoList: () => roster.all.length > 0 && this.accept([]),
      isShort: () => refusing.size === roster.all.length,
    });
  }

  private takeUp(hasChanged: (...keys: (keyof BalancerSettings)[]) => boolean): void {
    const { settings, roster, monitor } = this;
    if (hasChanged('rule', 'maxActive')) this.rule = compileRule(this);
    if (hasChanged('filters')) this.filters = compileFilters(this);
    if (hasChanged('slowStart')) this.warmUp = settings.slowStart ? slowStart(settings.slowStart, this) : undefined;
    if (hasChanged('ejection', 'rule')) this.ejector.follow(settings);
    if (!hasChanged('health')) return;
    this.monitor = settings.health
      ? new HealthMonitor(this.service, settings.health, roster, this.environment)
      : undefined;
    for (const member of roster.all) {
      monitor?.remove(member);
      if (this.monitor) this.monitor.add(member);
      else monitor?.mark(member, true, 'health checks are off');
    }
  }

  private async awaitList(cancellation?: Cancellation): Promise<void> {
    this.waiting++;
    try {
      // New settings may replace the feed in the meantime.
      for (let feed; feed !== this.feed;) await (feed = this.feed).settled(cancellation);
    } finally {
      this.waiting--;
    }
  }

  /** A call may go through thousands of refusing members. It then works off one list, and does not filter all for each. */
  private untried(chooser: Chooser, avoid: ReadonlySet<string>): readonly Member[] {
    if (avoid.size < WINDOW) return this.candidates(chooser, avoid);
    const { all } = this.roster;
    const known = this.leftOver.get(avoid);
    const isUntried = ({ instance }: Member): boolean => !avoid.has(instance.id);
    let members = known?.all === all ? known.members : [];
    let window: Member[] = [];
    while (window.length === 0 && members.length > 0)
      members.push(...(window = members.splice(-WINDOW).filter(isUntried)));
    if (window.length > 0) return window;
    members = [...foremostOf(this.candidates(chooser, avoid))];
    this.leftOver.set(avoid, { all, members });
    return members;
  }

  private candidates(chooser: Chooser, avoid?: ReadonlySet<string>): readonly Member[] {
    const available = this.narrow(this.roster.available, chooser, avoid);
    return available.length > 0 ? available : this.narrow(this.roster.all, chooser, avoid);
  }

  private narrow(all: readonly Member[], chooser: Chooser, avoid: ReadonlySet<string> | undefined): readonly Member[] {
    let members = avoid ? all.filter(({ instance }) => !avoid.has(instance.id)) : all;
    for (const filter of this.filters) if (members.length > 0) members = filter(members, chooser);
    return members;
  }

  private accept(list: readonly InstanceAddress[]): void {
    const change = this.roster.replace(list);
    if (change || this.listedAt === undefined) this.listedAt = this.environment.clock.now();
    if (!change) return;
    const { added, removed } = change;
    const { all } = this.roster;
    if (added.length > 0 && this.hasHadMembers) this.generation++;
    this.hasHadMembers = true;
    for (const member of removed) {
      this.monitor?.remove(member);
      this.refusing.delete(member);
    }
    for (const member of added) this.monitor?.add(member);
    if (removed.length > 0) this.onRemoved(instancesOf(removed));

    const { events } = this.environment;
    if (!events.isHeard('instances')) return;
    const shown = (members: readonly Member[]): ServiceInstance[] => members.map((member) => member.shown);
    events.emit('instances', {
      service: this.service,
      instances: shown(all),
      added: shown(added),
      removed: shown(removed),
    });
  }
}
