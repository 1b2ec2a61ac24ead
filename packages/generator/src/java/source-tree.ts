import { readdirSync, realpathSync, statSync, type Dirent } from 'node:fs';
import { basename, join, sep } from 'node:path';
import { InputError } from '../model/report';
import { readText } from '../model/text-files';
import { librarySourceOf } from './library';
import type { Parse } from './parser';
import { isOtherLanguage, wireCodeIn, type WireCode } from './service/wire-code';
import type { JavaClass, Unit } from './syntax';

const MAX_FILE_BYTES = 4 * 2 ** 20;
const MAX_FILES = 500_000;
const PROGRESS_STEP = 2000;
const BUILD_FILES = /^(?:pom\.xml|build\.gradle(?:\.kts)?)$/;
const DECLARATION = /\b(?:class|interface|enum|record)\s+([\p{L}_$][\p{L}\d_$]*)/gu;
const NOT_A_NAME = /[^\p{L}\d_$]+/u;

export interface ListedFile {
  readonly file: string;
  /** The names of the classes that the file may declare. They are found without parsing it. */
  readonly names: readonly string[];
}

/** Knows which file declares what, and parses a file only when something in it is needed. */
export class SourceTree {
  private readonly files = new Map<string, string[]>();
  private readonly units = new Map<string, Unit>();
  private readonly seen = new Set<string>();
  private readonly extending: (ListedFile & { readonly parents: readonly string[] })[] = [];
  /** The controllers that implement interfaces, with the names of those. */
  private readonly serving: { readonly file: string; readonly parents: readonly string[] }[] = [];
  /** Every file that has been listed. */
  readonly all: string[] = [];
  /** The names of the classes in Kotlin files. */
  readonly inKotlin = new Set<string>();
  readonly wireCode: WireCode[] = [];

  constructor(
    readonly parse: Parse,
    private readonly progress: (line: string) => void,
  ) {}

  /** Lists the Java files at or below `path`, and gives those whose text has `marker`. */
  add(path: string, marker?: RegExp): ListedFile[] {
    return [...this.javaFiles(path)].flatMap((file) => {
      if (this.all.push(file) > MAX_FILES)
        throw new InputError(`${path} holds more than the limit of ${MAX_FILES} Java files`);
      if (this.all.length % PROGRESS_STEP === 0)
        this.progress(`Looked through ${this.all.length.toLocaleString('en-US')} Java files...`);
      const text = this.textOf(file);
      this.wireCode.push(...wireCodeIn(file, text, marker));
      if (file.endsWith('.kt')) for (const [, name] of text.matchAll(DECLARATION)) this.inKotlin.add(name!);
      if (isOtherLanguage(file)) return [];
      const served = /@[\w.]*Controller\b/.test(text) && /\bclass\s[^{;]*?\bimplements\s([^{;]*)\{/.exec(text)?.[1];
      if (served) this.serving.push({ file, parents: served.split(NOT_A_NAME) });
      const name = packageOf(text);
      const names = [...new Set(Array.from(text.matchAll(DECLARATION), ([, each]) => each!))];
      for (const key of names.map((each) => (name ? `${name}.${each}` : each)))
        this.files.set(key, [...(this.files.get(key) ?? []), file]);
      if (marker?.test(text)) return { file, names };
      const parents = marker && /\binterface\s[^{;]*?\bextends\s([^{;]*)\{/.exec(text)?.[1];
      if (parents) this.extending.push({ file, names, parents: parents.split(NOT_A_NAME) });
      return [];
    });
  }

  /**
   * Gives the files whose interfaces may extend one in `marked`. Such an interface can be a client without annotations.
   */
  heirsOf(marked: readonly ListedFile[]): ListedFile[] {
    const names = new Set(marked.flatMap((each) => each.names));
    return this.extending.filter(({ parents }) => parents.some((name) => names.has(name)));
  }

  /** Gives the files whose controllers may implement an interface with one of these names. */
  controllersOf(names: readonly string[]): string[] {
    return this.serving.filter(({ parents }) => parents.some((name) => names.includes(name))).map(({ file }) => file);
  }

  /** Gives the files that may declare a class of this name, in any package. */
  filesWith(name: string): string[] {
    return [...this.files].flatMap(([key, files]) => (key === name || key.endsWith(`.${name}`) ? files : []));
  }

  textOf(file: string): string {
    return readText(file, MAX_FILE_BYTES);
  }

  unitOf(file: string, text?: string): Unit {
    if (!this.units.has(file)) this.units.set(file, this.parse(file, text ?? this.textOf(file)));
    return this.units.get(file)!;
  }

  /** Finds a top-level class. If several modules have a class of that name, the one nearest to `from` is taken. */
  topClass(fullName: string, from: Unit): JavaClass | undefined {
    const all = this.files.get(fullName) ?? [];
    const isOwnFile = (file: string): boolean => fullName.endsWith(basename(file, '.java'));
    const ranked = all.toSorted(
      (a, b) => Number(isOwnFile(b)) - Number(isOwnFile(a)) || sharedDepth(b, from.file) - sharedDepth(a, from.file),
    );
    for (const file of ranked) {
      const found = this.unitOf(file).classes.find((each) => each.fullName === fullName);
      if (found) return found;
    }
    const source = librarySourceOf(fullName);
    return source === undefined ? undefined : this.unitOf(fullName, source).classes[0];
  }

  private *javaFiles(path: string): Generator<string> {
    const real = realpathSync(path);
    if (this.seen.has(real)) return;
    this.seen.add(real);
    if (!statSync(path).isDirectory()) return yield path;
    const entries = readdirSync(path, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    const isModule = entries.some(({ name }) => BUILD_FILES.test(name) || name === 'src');
    for (const entry of entries) {
      const child = join(path, entry.name);
      if (entry.isFile() && (entry.name.endsWith('.java') || isOtherLanguage(entry.name))) yield* this.javaFiles(child);
      else if (isFolder(entry, child))
        for (const folder of sourceFolders(child, basename(path), isModule)) yield* this.javaFiles(folder);
    }
  }
}

function isFolder(entry: Dirent, path: string): boolean {
  try {
    return entry.isDirectory() || (entry.isSymbolicLink() && statSync(path).isDirectory());
  } catch {
    return false;
  }
}

/** Gives the folders to search at `path`. It leaves out tests and build output, except for generated source. */
function sourceFolders(path: string, parent: string, isInModule: boolean): string[] {
  const name = basename(path);
  if (
    name.startsWith('.') ||
    name === 'node_modules' ||
    (parent === 'src' && /^(?:test|it|testFixtures)$|Test$|-test$/.test(name))
  )
    return [];
  if (!isInModule || (name !== 'target' && name !== 'build')) return [path];
  return readdirSync(path, { withFileTypes: true })
    .filter((each) => each.isDirectory() && /^generated(?!-test)/.test(each.name))
    .map((each) => join(path, each.name))
    .sort();
}

function packageOf(text: string): string {
  const comments = /\s+|\/\/.*|\/\*[^]*?\*\//y;
  let start = 0;
  while (comments.test(text)) start = comments.lastIndex;
  return /^package\s+([^;]+);/.exec(text.slice(start, start + 1000))?.[1]!.replace(/\s+/g, '') ?? '';
}

function sharedDepth(a: string, b: string): number {
  const [first, second] = [a.split(sep), b.split(sep)];
  return first.findIndex((name, index) => name !== second[index]) >>> 0;
}
