// One run of Spring Boot's search for settings. With a bootstrap file there are two: for that file, and for the rest.
import { ConfigError } from '@feign-ts/api';
import { dirname, join, parse } from 'node:path';
import type { Layer } from '../keys/entry';
import { KeyTree } from '../keys/key-tree';
import { oneOf, RAW_TEXT } from '../keys/kinds';
import type { Outside } from '../keys/outside';
import { Section } from '../keys/section';
import type { Warnings } from '../keys/warnings';
import { EXTENSIONS } from './config-file';
import { FileImports, isFile, refuse } from './file-imports';
import { locationsIn, type Location } from './locations';
import { platformOf } from './platform';
import { Activation, activeProfiles } from './profiles';
import { layersOf, SourceTree, type Import, type Rules, type Source } from './source-tree';

export interface PhaseInputs {
  readonly files: readonly string[];
  /** The name of Spring's own files in this phase, if no variable can change it. */
  readonly name?: string;
  /** The layers of the environment, which win over all files. */
  readonly overrides: readonly Layer[];
  /** What the bootstrap phase has found. */
  readonly earlier?: Outcome;
  readonly outside: Outside;
}

export interface Outcome {
  /** The lowest precedence comes first. The environment is not among them. */
  readonly layers: Layer[];
  /** The profiles in force. `default` is among them if no other is. */
  readonly profiles: string[];
  /** The profiles that were asked for by name. */
  readonly active: string[];
  readonly platform: string;
}

const FILE_SCHEMES = new Set(['', 'file', 'classpath']);
const REMOTE_SCHEMES = new Set(['configserver', 'nacos']);
const IGNORES_MISSING = oneOf({ fail: false, ignore: true });
const USUAL_NAME = 'application';

export class Phase implements Rules {
  /** What stands before any file is read. Only these layers say where the files are. */
  private readonly given: Layer[];
  private readonly start: Section;
  private readonly files: FileImports;
  private readonly activations = new Map<Layer, Activation>();
  private platform: string | undefined;
  private profiles: readonly string[] | undefined;

  /** Without `remote`, no server is asked. An import that fails is then passed over, as it may need a server's keys. */
  constructor(
    private readonly inputs: PhaseInputs,
    private readonly warnings: Warnings,
    private readonly remote?: (location: Location) => Import,
  ) {
    this.given = [...(inputs.earlier?.layers ?? []), ...inputs.overrides];
    this.start = Section.root(KeyTree.of(this.given), warnings);
    const names = inputs.name
      ? [inputs.name]
      : (this.start.list('spring.config.name', RAW_TEXT)?.value ?? [USUAL_NAME]);
    this.files = new FileImports(inputs.files, this.namedUnder(names), names, inputs.outside);
  }

  /** With `profiles`, the documents do not choose them. */
  read(profiles?: readonly string[]): Outcome {
    const { earlier } = this.inputs;
    const tree = new SourceTree(this.starts(), this);
    tree.walk(undefined);
    this.platform = platformOf(this.rootOf(layersOf(tree.sources())));
    tree.walk(undefined);
    const choosing = [...layersOf(tree.sources().filter((source) => !source.ignoresProfiles)), ...this.given];
    const chosen = activeProfiles(Section.root(KeyTree.of(choosing), this.warnings), choosing, earlier?.active);
    this.profiles = profiles ?? chosen.profiles;
    tree.walk(this.profiles);
    tree.walk(this.profiles, true);
    return { ...chosen, platform: this.platform, layers: [...(earlier?.layers ?? []), ...layersOf(tree.sources())] };
  }

  applies({ layer }: Source): boolean {
    if (!this.activations.has(layer)) this.activations.set(layer, new Activation(layer, this.start));
    return this.activations.get(layer)!.applies(this.platform, this.profiles);
  }

  importsOf({ layer, folder }: Source, known: () => Layer[], isLastChance: boolean): Import[] | undefined {
    const entries = layer.filter(({ key }) => /import/i.test(key));
    if (folder === undefined || entries.length === 0) return [];
    const root = entries.some(({ text }) => text.includes('${')) ? this.rootOf(known()) : this.start;
    try {
      return this.importsAt(entries, 'spring.config.import', root, folder);
    } catch (error) {
      // Spring would not start. But the location may need only a key from a profile, so it is tried again at the end.
      if (error instanceof ConfigError && !(isLastChance && this.remote)) return undefined;
      throw error;
    }
  }

  /** The named files, and what the environment adds above them. */
  private starts(): Import[][] {
    const importsAt = (key: string): Import[] => {
      const layer = this.given.findLast((each) => this.start.only(each).at(key).entries().length > 0);
      // What a bootstrap file imports is imported again, as in Spring. It has been checked where it stands.
      return layer ? this.importsAt(layer, key, this.start, '.', !this.inputs.overrides.includes(layer)) : [];
    };
    const eachAlone = [
      ...this.files.ofNamed(),
      ...importsAt('spring.config.location'),
      ...importsAt('spring.config.additional-location'),
    ];
    return [...eachAlone.map((each) => [each]), importsAt('spring.config.import')];
  }

  /** The variables that move or rename Spring's own files do so for the named files that have such a name. */
  private namedUnder(names: readonly string[]): string[] {
    const { files, name = USUAL_NAME, outside } = this.inputs;
    const isMoved = this.start.at('spring.config.location').firstEntry() !== undefined;
    if (!isMoved && names.join() === name) return [...files];
    const others = (folder: string): string[] =>
      names
        .flatMap((each) => EXTENSIONS.map((extension) => join(folder, each + extension)))
        .filter((file) => isFile(file, outside));
    const named = files.flatMap((file) => (parse(file).name !== name ? file : isMoved ? [] : others(dirname(file))));
    const renamedBy = isMoved ? undefined : this.start.at('spring.config.name').firstEntry();
    if (renamedBy && !named.some((file) => names.includes(parse(file).name)) && named.length < files.length)
      this.warnings.add(
        renamedBy,
        `names no file that is there, and the files named '${name}' are not read. Give a name without its ending`,
      );
    return [...new Set(named)];
  }

  private importsAt(layer: Layer, key: string, root: Section, folder: string, areOptional = false): Import[] {
    areOptional ||= this.start.get('spring.config.on-not-found', IGNORES_MISSING)?.value === true;
    return locationsIn(layer, key, root).flatMap((written) => {
      const group = written.map((location) => (areOptional ? { ...location, isOptional: true } : location));
      const files = group.filter(({ scheme }) => FILE_SCHEMES.has(scheme));
      const others = group.filter((location) => !files.includes(location));
      return [this.files.ofFiles(files, folder), ...others.flatMap((location) => this.importOf(location) ?? [])];
    });
  }

  private importOf(location: Location): Import | undefined {
    if (location.scheme === 'configtree') return this.files.ofTrees(location);
    if (REMOTE_SCHEMES.has(location.scheme)) return this.remote?.(location);
    // Only Spring can read a source such as Vault. It may well exist, so even an optional one gets a warning.
    const problem = `names '${location.scheme}:', which is not read here. Give its values in a file or the environment`;
    refuse(location, `${problem}, and mark it 'optional:'`);
    this.warnings.add(location.entry, problem);
    return undefined;
  }

  private rootOf(layers: readonly Layer[]): Section {
    return Section.root(KeyTree.of([...layers, ...this.given]), this.warnings);
  }
}
