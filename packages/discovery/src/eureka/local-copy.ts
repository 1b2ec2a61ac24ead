import { once } from '@feign-ts/base';
import { isDeepStrictEqual } from 'node:util';
import type { AddressOrFault, Doubt } from '../shared/listing';
import type { InstanceRecord } from './records';

/** The instances that are UP, by the lower-case VIP or application name under which they can be looked up. */
export type Directory = ReadonlyMap<string, readonly AddressOrFault[]>;

/** The whole registry. Instances that are not UP and services that nobody calls stay in it, since the hash counts them. */
export class LocalCopy {
  private records = new Map<string, InstanceRecord>();
  private knownHash: string | undefined;
  private knownDirectory: Directory | undefined;
  /** The ids whose removal the last delta has reported. */
  private removed = new Set<string | undefined>();
  /** How many records there were before this refresh, and how many of those have vanished or been registered anew. */
  private turnover = { before: 0, lost: 0 };

  get isEmpty(): boolean {
    return this.records.size === 0;
  }

  /** Eureka's count of instances by status, such as `DOWN_1_UP_3_`. */
  get hash(): string {
    if (this.knownHash !== undefined) return this.knownHash;
    const counts = new Map<string, number>();
    for (const { status } of this.records.values()) counts.set(status, (counts.get(status) ?? 0) + 1);
    return (this.knownHash = [...counts.keys()]
      .sort()
      .map((status) => `${status}_${counts.get(status)}_`)
      .join(''));
  }

  /** Gives the same object until a record changes. If a name is both a VIP and an application's name, the VIP wins. */
  get directory(): Directory {
    if (this.knownDirectory) return this.knownDirectory;
    const byApp = new Map<string, AddressOrFault[]>();
    const byVip = new Map<string, AddressOrFault[]>();
    for (const record of this.records.values()) {
      if (!record.isApart) enter(byApp, record.app, record);
      for (const vip of new Set(record.vips.split(',').map((each) => each.trim()))) enter(byVip, vip, record);
    }
    return (this.knownDirectory = new Map([...byApp, ...byVip]));
  }

  /** Ends a refresh, and says what it has shown of the instances that are no longer up. */
  takeDoubt(isOtherServer: boolean): Doubt {
    const { removed, records, turnover } = this;
    this.turnover = { before: records.size, lost: 0 };
    this.removed = new Set();
    // It is made only if an instance is missing.
    const known = once(() => new Set(Array.from(records.values(), idOf)));
    return {
      isWiped: isOtherServer || 2 * turnover.lost > turnover.before,
      isGone: ({ id }) => removed.has(id) || known().has(id),
    };
  }

  replace(records: readonly InstanceRecord[]): void {
    const next = new Map(records.map((record) => [record.key, record]));
    for (const { key, registeredAt } of this.records.values())
      if (next.get(key)?.registeredAt !== registeredAt) this.turnover.lost++;
    if (next.size === this.records.size && records.every((record) => this.holds(record))) return;
    this.records = next;
    this.noteChange();
  }

  /**
   * A delta lists all changes of the last three minutes, so most are already known. An instance's last change counts.
   */
  apply(changes: readonly InstanceRecord[]): void {
    for (const change of new Map(changes.map((each) => [each.key, each])).values()) {
      const known = this.records.get(change.key);
      if (change.isDeleted) this.removed.add(idOf(change));
      if (change.isDeleted ? !known : this.holds(change)) continue;
      if (known && !change.isDeleted && known.registeredAt !== change.registeredAt) this.turnover.lost++;
      if (change.isDeleted) this.records.delete(change.key);
      else this.records.set(change.key, change);
      this.noteChange();
    }
  }

  private holds(record: InstanceRecord): boolean {
    return isDeepStrictEqual(this.records.get(record.key), record);
  }

  private noteChange(): void {
    this.knownHash = this.knownDirectory = undefined;
  }
}

function idOf({ finding }: InstanceRecord): string | undefined {
  return 'id' in finding ? finding.id : undefined;
}

function enter(index: Map<string, AddressOrFault[]>, name: string, { status, finding }: InstanceRecord): void {
  if (!name) return;
  if (!index.has(name)) index.set(name, []);
  if (status === 'UP') index.get(name)!.push(finding);
}
