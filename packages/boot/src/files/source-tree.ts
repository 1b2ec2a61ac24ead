// The order of all documents. Spring Boot keeps them in a tree of imports, which it walks before the profiles are known
// and again after. This takes the same steps, so that no order needs a rule of its own.
import type { Layer } from '../keys/entry';

/** One document of a file, of a folder or from a server. */
export interface Source {
  readonly layer: Layer;
  /** Where its relative imports start. Without it, its imports are not followed. */
  readonly folder?: string;
  /** It rises above the profile files of the document that imports it. */
  readonly isProfileSpecific?: boolean;
  readonly ignoresProfiles?: boolean;
  /** What a server calls it. */
  readonly name?: string;
}

/** A file, a folder, or one question to a server. */
export interface Resource {
  /** A resource is read only where it is met first. */
  readonly id: string;
  /** The id of an earlier answer, which this one brings up to date. */
  readonly updates?: string;
  /** Gives its documents, the lowest precedence first, or `undefined` if a server does not answer. */
  read(): Source[] | undefined;
}

/** Gives what a location means, the lowest precedence first. There are no `profiles` in the first walk. */
export type Import = (profiles: readonly string[] | undefined) => Resource[];

export interface Rules {
  applies(source: Source): boolean;
  /** Gives `undefined` if the imports cannot be told from `known`, unless this is the last chance. */
  importsOf(source: Source, known: () => Layer[], isLastChance: boolean): Import[] | undefined;
}

/** The lists have the highest precedence first. A node's children win over it, and `late` ones over `early` ones. */
interface Node {
  source: Source;
  rises: boolean;
  imports?: Import[];
  /** How many nodes there were when this one was met. Only those fill the placeholders in its imports. */
  horizon?: number;
  readonly number: number;
  early?: Node[];
  late?: Node[];
}

const NOTHING: Source = { layer: [] };

export class SourceTree {
  private readonly roots: Node[];
  private readonly loaded = new Map<string, Node[]>();
  private count = 0;

  /** Each of `starts` is a list of imports. The lowest precedence comes first. */
  constructor(
    starts: readonly Import[][],
    private readonly rules: Rules,
  ) {
    this.roots = starts.map((imports) => ({ ...this.nodeOf(NOTHING), imports })).reverse();
  }

  /** The documents that apply, the lowest precedence first. One that stands twice keeps its lower place. */
  sources(horizon = Infinity): Source[] {
    const all = (nodes: readonly Node[] = []): Node[] =>
      nodes.flatMap((node) => [...all(node.late), ...all(node.early), node]);
    const sources = all(this.roots).flatMap(({ source, number }) => (number < horizon ? source : []));
    return [...new Set(sources.reverse())].filter((source) => source !== NOTHING && this.rules.applies(source));
  }

  /** Follows the imports of the documents that apply, and have not been followed under `profiles` yet. */
  walk(profiles: readonly string[] | undefined, isLastChance = false, nodes = this.roots): void {
    const side = profiles ? 'late' : 'early';
    for (const node of nodes) {
      this.walk(profiles, isLastChance, [...(node.late ?? []), ...(node.early ?? [])]);
      node.horizon ??= this.count;
      if (node[side] || !this.rules.applies(node.source)) continue;
      const known = (): Layer[] => this.sources(isLastChance ? Infinity : node.horizon).map(({ layer }) => layer);
      node.imports ??= this.rules.importsOf(node.source, known, isLastChance);
      if (!node.imports) continue;
      const resources = node.imports.flatMap((resolve) => resolve(profiles));
      const children = resources.reverse().flatMap((resource) => this.load(resource));
      node[side] = profiles ? [...takeRising(node), ...children] : children;
      this.walk(profiles, isLastChance, children);
    }
  }

  private load({ id, updates = '', read }: Resource): Node[] {
    const sources = this.loaded.has(id) ? undefined : read();
    if (!sources) return [];
    // Spring keeps all of the earlier answer, so that the default profile and label leak into the result.
    for (const node of this.loaded.get(updates) ?? [])
      node.source = sources.find(({ name }) => name === node.source.name) ?? NOTHING;
    const nodes = sources.map((source) => this.nodeOf(source)).reverse();
    this.loaded.set(id, nodes);
    return nodes;
  }

  private nodeOf(source: Source): Node {
    return { source, rises: source.isProfileSpecific === true, number: this.count++ };
  }
}

export function layersOf(sources: readonly Source[]): Layer[] {
  return sources.map(({ layer }) => layer);
}

/** Takes the profile-specific nodes out of what the early children of `parent` import. Each rises only once. */
function takeRising(parent: Node): Node[] {
  const taken: Node[] = [];
  for (const child of parent.early ?? []) {
    for (const side of ['early', 'late'] as const) {
      taken.push(...(child[side] ?? []).filter(({ rises }) => rises));
      child[side] &&= child[side].filter(({ rises }) => !rises);
    }
  }
  for (const node of taken) node.rises = false;
  return taken;
}
