import { ConfigError } from 'feign-ts';
import { describe, mention, type Entry } from './entry';

/** Collects at most one warning for each key, and gives them in the order of the files. */
export class Warnings {
  private readonly byEntry = new Map<Entry, string>();

  /**
   * With `isStrict`, a bad value in `tolerating` is an error. `loadSpringConfig` only warns, so older files still load.
   */
  constructor(readonly isStrict = false) {}

  add(entry: Entry, problem: string): void {
    if (!this.byEntry.has(entry)) this.byEntry.set(entry, describe(entry, problem));
  }

  /** Gives what `read` gives. If that meets a bad value, the feature that `entry` stands for is left out. */
  tolerating<T>(entry: Entry, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (this.isStrict || !(error instanceof ConfigError)) throw error;
      this.byEntry.set(entry, `${error.message}. So ${error.key === entry.key ? 'it' : mention(entry)} has no effect`);
      return undefined;
    }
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
