import type { InstanceAddress } from '@feign-ts/api';
import { reasonOf } from '@feign-ts/base';
import type { Environment } from '@feign-ts/call';
import { parseInstance, type ParsedInstance } from '@feign-ts/settings';
import { foremostOf, Member, perList } from './member';

const byOriginOf = perList((members) => new Map(members.map((member) => [member.root.url, member])));
const inServiceOf = perList((members) => members.filter(({ standing }) => standing === 'in').length);

export interface RosterChange {
  readonly added: readonly Member[];
  readonly removed: readonly Member[];
}

/** A service's members, and which of them are worth calling. */
export class Roster {
  all: readonly Member[] = [];
  /** Whether some members are backups for others. */
  hasBackups = false;
  private byId = new Map<string, Member>();
  private availableNow: readonly Member[] | undefined;
  /** When the next ejection runs out. Calls check this time, so that an idle service needs no timer. */
  private nextDueAt = Infinity;
  private anyOutlier = false;
  private lastList: readonly InstanceAddress[] | undefined;
  /** The addresses of the last list, by their JSON. Parsing a URL costs far more than printing a record. */
  private parsed = new Map<string, ParsedInstance>();
  private lastComplaint: string | undefined;

  constructor(
    private readonly service: string,
    private readonly environment: Environment,
  ) {}

  /** The members that are worth calling. It is the same array until a member's state changes. */
  get available(): readonly Member[] {
    if (this.availableNow && (this.nextDueAt === Infinity || this.environment.clock.now() < this.nextDueAt)) {
      return this.availableNow;
    }
    const now = this.environment.clock.now();
    this.nextDueAt = Infinity;
    for (const member of this.all) {
      if (member.standing !== 'out') continue;
      if (member.dueAt <= now) member.standing = 'due';
      else this.nextDueAt = Math.min(this.nextDueAt, member.dueAt);
    }
    let available = this.all.filter((member) => member.isAvailable);
    this.anyOutlier = this.all.some(({ outlier }) => outlier);
    // Outliers still work, so they are called again as soon as fewer than half of the members are available.
    if (this.anyOutlier && 2 * available.length < this.all.length)
      available = this.all.filter((member) => member.isAvailable || (member.outlier && member.healthy));
    return (this.availableNow = available);
  }

  /** Whether any member was ejected as an outlier when `available` was last worked out. */
  get hasOutliers(): boolean {
    return this.anyOutlier;
  }

  /** Whether at least half of the members would still be in service if one more were ejected. */
  get canSpareOne(): boolean {
    return 2 * (inServiceOf(this.available) - 1) >= this.all.length;
  }

  find(id: string): Member | undefined {
    return this.byId.get(id);
  }

  at(origin: string): Member | undefined {
    return byOriginOf(this.all).get(origin);
  }

  noteStateChange(): void {
    this.availableNow = undefined;
  }

  /** Members that stay keep their stats and health. Gives `undefined`, and rebuilds nothing, if all is as before. */
  replace(list: readonly InstanceAddress[]): RosterChange | undefined {
    if (list === this.lastList) return undefined;
    const entries = this.parseAll(list);
    const isFirstList = this.all.length === 0;
    this.lastList = list;

    const byId = new Map<string, Member>();
    const added: Member[] = [];
    let isEdited = false;
    for (const [id, entry] of entries) {
      let member = this.byId.get(id);
      if (member?.instance.url !== entry.instance.url) {
        added.push((member = new Member(entry, isFirstList ? -Infinity : this.environment.clock.now())));
      } else if (!member.isDescribedBy(entry)) {
        member.describe(entry);
        isEdited = true;
      }
      byId.set(id, member);
    }
    const removed = this.all.filter((member) => byId.get(member.instance.id) !== member);
    if (!isEdited && added.length + removed.length === 0) return undefined;
    this.byId = byId;
    this.all = [...byId.values()];
    this.hasBackups = foremostOf(this.all).length < this.all.length;
    this.noteStateChange();
    return { added, removed };
  }

  /** Skips an invalid address with a warning. It throws if the list has addresses and none of them is valid. */
  private parseAll(list: readonly InstanceAddress[]): Map<string, ParsedInstance> {
    const parsed = new Map<string, ParsedInstance>();
    const entries = new Map<string, ParsedInstance>();
    let complaint: string | undefined;
    for (const address of list) {
      try {
        const key = JSON.stringify(address);
        let entry = this.parsed.get(key) ?? parseInstance(address);
        parsed.set(key, entry);
        const { id, url } = entry.instance;
        const twin = entries.get(id)?.instance;
        if (twin?.url === url) continue;
        if (twin) entry = { ...entry, instance: Object.freeze({ ...entry.instance, id: `${id}@${url}` }) };
        entries.set(entry.instance.id, entry);
      } catch (error) {
        complaint ??= reasonOf(error);
      }
    }
    if (complaint && entries.size === 0) throw new Error(`no instance in the list is usable: ${complaint}`);
    if (complaint && complaint !== this.lastComplaint) {
      this.environment.logger.warn(`An instance of '${this.service}' is skipped: ${complaint}`, {
        event: 'discovery',
        service: this.service,
      });
    }
    this.lastComplaint = complaint;
    this.parsed = parsed;
    return entries;
  }
}
