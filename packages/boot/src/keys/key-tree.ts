import { relaxed } from '@feign-ts/settings';
import { ENVIRONMENT, isIndex, segmentsOf, type Entry, type Layer } from './entry';

/** In a key that is looked for, it stands for the index of any item. */
export const ANY_INDEX = '#';

/** An entry as it is seen from some key above it. */
export interface Branch {
  readonly entry: Entry;
  /** The index of its layer: the highest wins. */
  readonly rank: number;
  /**
   * The rest of its key, in segments. An environment variable is split into words, and one segment may span several.
   */
  readonly rest: readonly string[];
}

/** The entries of all layers at and below one key. */
export class KeyTree {
  private index: { readonly files: Map<string, Branch[]>; readonly variables: Branch[] } | undefined;

  private readonly children = new Map<string, KeyTree>();

  private constructor(readonly branches: readonly Branch[]) {}

  static of(layers: readonly Layer[]): KeyTree {
    const restOf = (entry: Entry): string[] =>
      isVariable(entry) ? entry.key.split(/[-_.[\]]/).filter(Boolean) : segmentsOf(entry.key);
    return new KeyTree(layers.flatMap((layer, rank) => layer.map((entry) => ({ entry, rank, rest: restOf(entry) }))));
  }

  /** The entries for this very key, the winner last. */
  get own(): Branch[] {
    return byPrecedence(this.branches.filter(({ rest }) => rest.length === 0));
  }

  /** Goes down to a key by Spring's relaxed names, in which case, dashes and underscores do not count. */
  at(key: string): KeyTree {
    return segmentsOf(key).reduce<KeyTree>((tree, segment) => tree.child(segment), this);
  }

  /** Goes down to a name that the user chose. Dashes in a file count here, so `a-b` and `ab` are two services. */
  named(name: string): KeyTree {
    const whole = this.child(name, true);
    if (!name.includes('.')) return whole;
    const dotted = name.split('.').reduce<KeyTree>((tree, segment) => tree.child(segment, true), this);
    return whole.union(dotted);
  }

  union(other: KeyTree): KeyTree {
    return new KeyTree([...this.branches, ...other.branches]);
  }

  /** The items of the list here. As in Spring, a later layer replaces a list whole. */
  items(): KeyTree[] {
    const parts = this.branches.filter(({ rest }) => rest.length === 0 || isIndex(rest[0]!));
    const top = parts.reduce((highest, { rank }) => Math.max(highest, rank), -1);
    const list = new KeyTree(parts.filter(({ rank }) => rank === top));
    const indices = new Set(list.branches.flatMap(({ rest }) => rest.slice(0, 1)));
    return [...indices].sort((a, b) => Number(a) - Number(b)).map((index) => list.child(index));
  }

  /**
   * Gives the names that the user chose below this key. Each is followed by one of `keys`, or by a value if none are
   * given. A variable uses the spelling of a matching name in a file. Otherwise `USER_SERVICE` means `user-service`.
   */
  names(keys?: readonly string[]): string[] {
    const endings = keys?.map(segmentsOf);
    const names = new Map<string, string>();
    const inFiles = new Set<string>();
    const { variables } = this.indexed();
    for (const branch of [...this.branches.filter(({ entry }) => !isVariable(entry)), ...variables]) {
      const words = branch.rest.slice(0, nameLength(branch, endings));
      const name = isVariable(branch.entry) ? words.join('-').toLowerCase() : words.join('.');
      const bare = relaxed(words.join('').replaceAll('.', ''));
      if (name === '' || names.has(name.toLowerCase()) || (isVariable(branch.entry) && inFiles.has(bare))) continue;
      names.set(name.toLowerCase(), name);
      inFiles.add(bare);
    }
    return [...names.values()];
  }

  private child(segment: string, isChosenName = false): KeyTree {
    const id = isChosenName ? `=${segment.toLowerCase()}` : `~${relaxed(segment)}`;
    let child = this.children.get(id);
    if (!child) this.children.set(id, (child = this.select(segment, isChosenName)));
    return child;
  }

  private select(segment: string, isChosenName: boolean): KeyTree {
    const { files, variables } = this.indexed();
    const fromFiles = (files.get(relaxed(segment)) ?? [])
      .filter(({ rest }) => !isChosenName || rest[0]!.toLowerCase() === segment.toLowerCase())
      .map((branch) => ({ ...branch, rest: branch.rest.slice(1) }));
    const fromVariables = variables.flatMap((branch) => {
      const end = endOf(branch, 0, [segment]);
      return end < 0 ? [] : [{ ...branch, rest: branch.rest.slice(end) }];
    });
    return new KeyTree([...fromFiles, ...fromVariables]);
  }

  private indexed(): NonNullable<KeyTree['index']> {
    if (this.index) return this.index;
    const files = new Map<string, Branch[]>();
    const variables: Branch[] = [];
    for (const branch of this.branches) {
      if (branch.rest.length === 0) continue;
      const name = relaxed(branch.rest[0]!);
      if (isVariable(branch.entry)) variables.push(branch);
      else if (files.has(name)) files.get(name)!.push(branch);
      else files.set(name, [branch]);
    }
    return (this.index = { files, variables });
  }
}

export function isVariable(entry: Entry): boolean {
  return entry.file === ENVIRONMENT;
}

export function byPrecedence(branches: readonly Branch[]): Branch[] {
  return branches.toSorted((a, b) => a.rank - b.rank || (a.entry.line ?? 0) - (b.entry.line ?? 0));
}

/** Gives the number of segments at the start of a branch's key that form the user's name. */
function nameLength(branch: Branch, endings: readonly string[][] | undefined): number {
  const { rest, entry } = branch;
  const length = rest.length > 1 && isIndex(rest.at(-1)!) ? rest.length - 1 : rest.length;
  if (!endings) return length;
  for (let start = 1; start < length; start++) {
    const fits = (ending: string[]): boolean => {
      const end = endOf(branch, start, ending.at(-1) === '*' ? ending.slice(0, -1) : ending);
      return ending.at(-1) === '*' ? end >= 0 : end === length;
    };
    if (endings.some(fits)) return start;
  }
  // No known key follows. In a file that is likely a typo, so the first segment is taken as the name to report it
  // under.
  return isVariable(entry) ? 0 : Math.min(1, length - 1);
}

/** Where `segments` end in the branch's key if they begin at `start`, or else -1. */
function endOf({ entry, rest }: Branch, start: number, segments: readonly string[]): number {
  let at = start;
  for (const segment of segments) {
    const wanted = relaxed(segment);
    let seen = relaxed(rest[at++] ?? '');
    if (segment === ANY_INDEX && isIndex(seen)) continue;
    while (isVariable(entry) && seen.length < wanted.length && at < rest.length) seen += relaxed(rest[at++]!);
    if (seen !== wanted) return -1;
  }
  return at;
}
