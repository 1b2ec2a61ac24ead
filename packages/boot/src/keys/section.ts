import { errorAt, isIndex, type Entry, type Found, type Layer } from './entry';
import { ANY_INDEX, byPrecedence, isVariable, KeyTree, type Branch } from './key-tree';
import { hasBuildToken, TEXT, unquoted, type Kind } from './kinds';
import { Placeholders } from './placeholders';
import type { Warnings } from './warnings';

/** A part of the files in which a key that nobody reads earns a warning. */
export interface CheckedPrefix {
  readonly tree: KeyTree;
  /** The keys that are known here. A warning suggests the nearest one for a misspelt key. */
  readonly keys: readonly string[];
}

/** What all sections of one load share. */
export interface LoadContext {
  readonly placeholders: Placeholders;
  readonly warnings: Warnings;
  readonly used: Set<Entry>;
  readonly areas: CheckedPrefix[];
}

/** Reads typed values at and below one key, and keeps track of what has been read. */
export class Section {
  private constructor(
    private readonly tree: KeyTree,
    readonly reading: LoadContext,
  ) {}

  static root(tree: KeyTree, warnings: Warnings, generated?: Map<string, string | undefined>): Section {
    const used = new Set<Entry>();
    const placeholders = new Placeholders(tree, (entry) => used.add(entry), generated);
    return new Section(tree, { placeholders, warnings, used, areas: [] });
  }

  /** Gives the section at a key. Any further keys are other names for the same section. */
  at(...keys: [string, ...string[]]): Section {
    const tree = keys.map((key) => this.tree.at(key)).reduce((all, each) => all.union(each));
    return new Section(tree, this.reading);
  }

  /** Gives a section with the keys of one layer only. Its placeholders are still filled from all layers. */
  only(layer: Layer): Section {
    return new Section(KeyTree.of([layer]), this.reading);
  }

  /** The entry that gives this very key an empty value, if one does. */
  get emptiedBy(): Entry | undefined {
    const { placeholders } = this.reading;
    const entry = this.tree.own.at(-1)?.entry;
    return entry && placeholders.canFill(entry) && placeholders.valueOf(entry).trim() === '' ? entry : undefined;
  }

  named(name: string): Section {
    return new Section(this.tree.named(name), this.reading);
  }

  /** The sections whose names the user chose. In `keys`, `a.*` stands for anything below `a`. */
  children(keys?: readonly string[]): [name: string, section: Section][] {
    return this.tree.names(keys).map((name) => [name, this.named(name)]);
  }

  /** The lists of objects whose names the user chose. */
  listsByName(): [name: string, section: Section][] {
    return this.children([`${ANY_INDEX}.*`]);
  }

  /** Every entry at and below this key. */
  entries(): Entry[] {
    return this.tree.branches.map(({ entry }) => entry);
  }

  get hasKeysBelow(): boolean {
    return this.tree.branches.some(({ rest }) => rest.length > 0);
  }

  /** The items of a list of objects. */
  elements(): Section[] {
    this.markUsed(this.tree.branches.filter(({ rest }) => rest.length === 0));
    const items = this.tree.items();
    const kept = new Set(items.flatMap(({ branches }) => branches.map(({ entry }) => entry)));
    this.markUsed(this.tree.branches.filter(({ entry, rest }) => isIndex(rest[0] ?? '') && !kept.has(entry)));
    return items.map((item) => new Section(item, this.reading));
  }

  /** The first entry with a value at or below this key, in the layer that wins. */
  firstEntry(): Entry | undefined {
    const branches = byPrecedence(this.tree.branches.filter(({ entry }) => !isBlank(entry)));
    return branches.find(({ rank }) => rank === branches.at(-1)!.rank)?.entry;
  }

  /** An empty value counts as absent, and so puts the default back. */
  get<T>(key: string, kind: Kind<T>): Found<T> | undefined {
    return this.at(key).value(kind);
  }

  value<T>(kind: Kind<T>): Found<T> | undefined {
    const entry = this.winner();
    if (entry) return this.parse(entry, this.reading.placeholders.valueOf(entry), kind);
    const below = this.tree.branches.find(({ entry }) => !isVariable(entry) && !isBlank(entry));
    if (below) throw errorAt(below.entry, `is part of a list or a map, where one value belongs: ${kind.expected}`);
    return undefined;
  }

  /** The value of this very key, whatever stands below it. */
  ownValue<T>(kind: Kind<T>): Found<T> | undefined {
    return this.tree.own.length > 0 ? this.value(kind) : undefined;
  }

  /** Reads a list that is written as a YAML sequence, as keys such as `a[0]`, or as text with commas. */
  items<T>(kind: Kind<T>): Found<T>[] {
    const elements = this.tree.items();
    const entry = elements.length > 0 ? undefined : this.winner();
    this.markUsed(this.tree.branches.filter(({ rest }) => rest.length === 0 || isIndex(rest[0]!)));
    if (!entry) return elements.flatMap((item) => new Section(item, this.reading).value(kind) ?? []);
    const written = this.reading.placeholders.valueOf(entry);
    // In free text, such as a header's value, the quotes may be meant as part of the value.
    const texts = (kind === TEXT ? written : unquoted(written.trim())).split(',');
    return texts.flatMap((text) => this.parse(entry, text, kind) ?? []);
  }

  /** The items as one value. An empty list counts as absent. */
  list<T>(key: string, kind: Kind<T>): Found<T[]> | undefined {
    return together(this.at(key).items(kind));
  }

  /** A map of text, with its keys as they are spelt. */
  record(key: string): Record<string, string> {
    const pairs = this.at(key)
      .children()
      .map(([name, section]) => [name, section.ownValue(TEXT)?.value] as const);
    return Object.fromEntries(pairs.filter((pair): pair is [string, string] => pair[1] !== undefined));
  }

  /** Asks for a warning about each unread key in this section. Inner sections must be claimed before outer ones. */
  claim(keys: readonly string[]): this {
    this.reading.areas.push({ tree: this.tree, keys });
    return this;
  }

  /** Marks every key here as read, without filling its placeholders. It gives the first entry that was still unread. */
  skip(): Entry | undefined {
    const first = this.tree.branches.find(({ entry }) => !isBlank(entry) && !this.reading.used.has(entry));
    this.markUsed(this.tree.branches);
    return first?.entry;
  }

  private winner(): Entry | undefined {
    const { own } = this.tree;
    const winner = own.at(-1);
    this.markUsed(own);
    for (const { entry, rank } of own.slice(0, -1)) {
      if (rank === winner!.rank && entry.text !== winner!.entry.text)
        this.reading.warnings.overridden(entry, winner!.entry);
    }
    return winner?.entry;
  }

  private parse<T>(entry: Entry, written: string, kind: Kind<T>): Found<T> | undefined {
    const text = written.trim();
    if (text === '') return undefined;
    const value = kind.parse(text);
    const token = 'holds a build token that was never replaced';
    if (value === undefined)
      throw errorAt(entry, `must be ${kind.expected}${hasBuildToken(text) ? `, but ${token}` : ''}`);
    if (kind === TEXT && hasBuildToken(text))
      this.reading.warnings.add(entry, `${token}, and is used as it stands. Load the built file, or set the value`);
    return { value, entry };
  }

  private markUsed(branches: readonly Branch[]): void {
    for (const { entry } of branches) this.reading.used.add(entry);
  }
}

export function isBlank(entry: Entry): boolean {
  return entry.text.trim() === '' && !entry.fault;
}

/** Joins several items into one list. The list has the file and line of its first item. */
export function together<T>(items: readonly Found<T>[]): Found<T[]> | undefined {
  return items[0] && { value: items.map(({ value }) => value), entry: items[0].entry };
}

/** Converts a value, and keeps the entry that it came from. */
export function derived<T, U>(found: Found<T> | undefined, convert: (value: T) => U): Found<U> | undefined {
  return found && { value: convert(found.value), entry: found.entry };
}
