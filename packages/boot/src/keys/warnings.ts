import { describe, mention, type Entry } from './entry';

/** Collects at most one warning for each key, and gives them in the order of the files. */
export class Warnings {
  private readonly byEntry = new Map<Entry, string>();

  add(entry: Entry, problem: string): void {
    if (!this.byEntry.has(entry)) this.byEntry.set(entry, describe(entry, problem));
  }

  noEffect(entry: Entry, advice: string): void {
    this.add(entry, `has no effect: ${advice}`);
  }

  overridden(entry: Entry, winner: Entry): void {
    this.noEffect(entry, `${mention(winner)} overrides it. Remove one of the two`);
  }

  switchedOff(entry: Entry, by: Entry): void {
    this.noEffect(entry, `${mention(by)} switches it off. Remove one of the two`);
  }

  messages(): string[] {
    return [...this.byEntry]
      .sort(([a], [b]) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0))
      .map(([, message]) => message);
  }
}
