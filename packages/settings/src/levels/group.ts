type Entries<Settings> = Readonly<Record<string, Settings | undefined>> | undefined;

export interface GroupEntry<Settings> {
  readonly key: string;
  readonly settings: Settings;
  readonly isLive: boolean;
}

/** The entries of `services` or `clients`: first those of the options, and then those that `configure()` has set. */
export class Group<Settings> {
  /** By lower-case key. */
  private readonly entries = new Map<string, GroupEntry<Settings>[]>();

  constructor(own: Entries<Settings>, changes: readonly Entries<Settings>[]) {
    for (const [index, entries] of [own, ...changes].entries()) {
      for (const [key, settings] of Object.entries(entries ?? {})) {
        const known = this.entries.get(key.toLowerCase()) ?? [];
        this.entries.set(key.toLowerCase(), [
          ...known,
          { key, settings: settings ?? ({} as Settings), isLive: index > 0 },
        ]);
      }
    }
  }

  get names(): string[] {
    return Array.from(this.entries.keys(), (name) => this.spellingOf(name)!);
  }

  /** Gives the name as the options spell it, or else as the first change spells it. */
  spellingOf(name: string): string | undefined {
    const entries = this.entries.get(name.toLowerCase());
    return (entries?.findLast(({ isLive }) => !isLive) ?? entries?.[0])?.key;
  }

  exactly(name: string): GroupEntry<Settings>[] {
    return this.entries.get(name.toLowerCase())?.filter(({ key }) => key === name) ?? [];
  }

  /**
   * Gives the entries for a name in any case. If the options have several, only one applies: the one with exactly this
   * spelling, or else the last.
   */
  anyCase(name: string): GroupEntry<Settings>[] {
    const entries = this.entries.get(name.toLowerCase()) ?? [];
    const written = entries.filter(({ isLive }) => !isLive);
    const own = written.find(({ key }) => key === name) ?? written.at(-1);
    return entries.filter((entry) => entry === own || entry.isLive);
  }
}
