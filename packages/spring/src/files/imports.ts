import { ConfigError } from 'feign-ts';
import { realpathSync } from 'node:fs';
import { basename, dirname, resolve } from 'node:path';
import { errorAt, type Layer } from '../keys/entry';
import { oneOf } from '../keys/kinds';
import type { Outside } from '../keys/outside';
import type { Section } from '../keys/section';
import type { Warnings } from '../keys/warnings';
import { EXTENSIONS, readConfigFile } from './config-file';
import { readConfigTree, statsOf } from './config-tree';
import { withSiblings } from './file-groups';
import { candidatesAt, isFolder, locationsIn, treesAt, type Location } from './locations';

/** An import from a server. `layers` take the place of the import, and `late` also override the local profile files. */
export interface RemoteImport {
  readonly location: Location;
  readonly layers: Layer[];
  readonly late: Layer[];
}

export interface ImportContext {
  readonly warnings: Warnings;
  readonly outside: Outside;
  /** The active profiles. The list is empty until they are known. */
  readonly profiles: readonly string[];
  /** Whether the profiles are still being chosen. An import that fails may then lack only a profile's keys. */
  readonly isTentative: boolean;
  applies(document: Layer): boolean;
  /** Gives the keys of these layers, with the environment overriding them. */
  rootOf(layers: readonly Layer[]): Section;
}

const FILE_SCHEMES = new Set(['', 'file', 'classpath']);
const REMOTE_SCHEMES = new Set(['configserver', 'nacos']);
const IGNORES_MISSING = oneOf({ fail: false, ignore: true });

/** The documents that apply, of the named files and of all that they import. */
export class ImportedFiles {
  readonly remote: RemoteImport[] = [];
  /** Lowest precedence first. The lists of remote imports are filled later. */
  private readonly parts: (readonly Layer[])[] = [];
  /**
   * The profile-specific documents of imports. As in Spring Boot, they override the importing file's own profile files.
   */
  private late: (readonly Layer[])[] = [];
  private readonly loaded = new Set<string>();
  /** The documents read so far. They fill the placeholders in an import's location. */
  private readonly known: Layer[];
  private readonly roots: string[];

  /** `overrides` are the layers of the environment, which may have imports too. */
  constructor(
    private readonly named: readonly string[],
    overrides: readonly Layer[],
    private readonly context: ImportContext,
  ) {
    const files = withSiblings(named, context.profiles);
    const folders = named.map((file) => dirname(resolve(file))).reverse();
    this.roots = folders.flatMap((folder) => (basename(folder) === 'config' ? [dirname(folder), folder] : folder));
    this.known = files.flatMap(({ file }) => this.documentsOf(file));
    for (const { file } of files) this.loaded.add(this.identityOf(file));
    for (const { file, endsGroup } of files) {
      this.addFile(file, undefined, this.parts, []);
      if (endsGroup) this.endGroup();
    }
    for (const layer of overrides) this.addImportsOf(layer, '.', this.parts, []);
    this.endGroup();
  }

  get layers(): Layer[] {
    return this.parts.flat();
  }

  private endGroup(): void {
    this.parts.push(...this.late);
    this.late = [];
  }

  /** `chain` holds the files that have led to this one. */
  private addFile(
    file: string,
    format: string | undefined,
    into: (readonly Layer[])[],
    chain: readonly string[],
  ): void {
    for (const document of this.documentsOf(file, format)) {
      into.push([document]);
      this.addImportsOf(document, dirname(file), into, [...chain, file]);
    }
  }

  private addImportsOf(document: Layer, folder: string, into: (readonly Layer[])[], chain: readonly string[]): void {
    if (!document.some(({ key }) => /import/i.test(key))) return;
    const locations = this.locationsOf(document);
    for (const location of locations) {
      if (FILE_SCHEMES.has(location.scheme)) this.addFiles(location, folder, into, chain);
      else if (location.scheme === 'configtree') this.addTrees(location, into);
      else if (!REMOTE_SCHEMES.has(location.scheme)) this.passOver(location);
    }
    // Spring Boot asks servers after it has read the files, so they win whatever the order.
    for (const location of locations.filter(({ scheme }) => REMOTE_SCHEMES.has(scheme))) {
      const remote = { location, layers: [], late: [] };
      this.remote.push(remote);
      into.push(remote.layers);
      this.late.push(remote.late);
    }
  }

  private locationsOf(document: Layer): Location[] {
    const { rootOf, isTentative } = this.context;
    // Spring reads this key before any file, so only the environment can set it.
    const areAllOptional = rootOf([]).get('spring.config.on-not-found', IGNORES_MISSING)?.value;
    try {
      const locations = locationsIn(document, rootOf(this.known));
      return areAllOptional ? locations.map((location) => ({ ...location, isOptional: true })) : locations;
    } catch (error) {
      if (isTentative && error instanceof ConfigError) return [];
      throw error;
    }
  }

  /** For a source that only Spring can read, such as Vault. It may well exist, so even an optional one gets a warning. */
  private passOver(location: Location): void {
    const problem = `names '${location.scheme}:', which is not read here. Give its values in a file or the environment`;
    this.missing(location, `${problem}, and mark it 'optional:'`);
    this.context.warnings.add(location.entry, problem);
  }

  private addFiles(location: Location, folder: string, into: (readonly Layer[])[], chain: readonly string[]): void {
    const { profiles, outside } = this.context;
    const candidates = outside.keep([location.scheme, location.rest, folder], () =>
      candidatesAt(location, { folder, roots: this.roots }),
    );
    if (candidates.some(({ format }) => !EXTENSIONS.includes(format)))
      return this.missing(
        location,
        "names a file whose name does not end in .yml, .yaml or .properties. Add a hint such as '[.yml]'",
      );
    const exists = (file: string): boolean => outside.keep(['exists', file], () => statsOf(file)?.isFile() === true);
    const existing = (infix: string): { file: string; format: string }[] =>
      candidates
        .map(({ stem, suffix, format }) => ({ file: stem + infix + suffix, format }))
        .filter(({ file }) => exists(file));
    const own = existing('');
    if (own.length === 0 && !(isFolder(location) && candidates.length > 0)) {
      // An imported file that the caller also names is loaded anyway, so it does not count as missing.
      if (this.named.some((file) => basename(file) === basename(location.rest))) return;
      return this.missing(location, `names ${location.rest}, which is not there`);
    }
    for (const [files, target] of [
      [own, into],
      [profiles.flatMap((profile) => existing(`-${profile}`)), this.late],
    ] as const) {
      for (const { file, format } of files) {
        const identity = this.identityOf(file);
        const start = chain.findIndex((each) => this.identityOf(each) === identity);
        // A file that looks for an optional override of its own name may find itself.
        const isHarmless = files !== own || isFolder(location) || (location.isOptional && start === chain.length - 1);
        if (start >= 0 && !isHarmless)
          throw errorAt(location.entry, `makes a cycle of imports: ${[...chain.slice(start), file].join(' -> ')}`);
        if (this.loaded.has(identity)) continue;
        this.loaded.add(identity);
        this.known.push(...this.documentsOf(file, format));
        this.addFile(file, format, target, chain);
      }
    }
  }

  private addTrees(location: Location, into: (readonly Layer[])[]): void {
    const trees = this.context.outside.keep(['tree', location.rest], () => treesAt(location).map(readConfigTree));
    if (trees.length === 0) this.missing(location, `names the folder ${location.rest}, which is not there`);
    into.push(trees);
    this.known.push(...trees);
  }

  private missing({ entry, isOptional }: Location, problem: string): void {
    if (!isOptional && !this.context.isTentative) throw errorAt(entry, problem);
  }

  private documentsOf(file: string, format?: string): Layer[] {
    return this.context.outside.keep(['file', file], () => readConfigFile(file, format)).filter(this.context.applies);
  }

  private identityOf(file: string): string {
    return this.context.outside.keep(['real', file], () =>
      statsOf(file)?.isFile() ? realpathSync(file) : resolve(file),
    );
  }
}
