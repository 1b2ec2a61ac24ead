// The values of `spring.config.import`, and the files that they name.
import { basename, dirname, extname, isAbsolute, join, parse, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Entry, Layer } from '../keys/entry';
import { RAW_TEXT } from '../keys/kinds';
import type { Section } from '../keys/section';
import { EXTENSIONS } from './config-file';
import { namesIn, statsOf } from './config-tree';

export interface Location {
  readonly entry: Entry;
  readonly isOptional: boolean;
  /** Such as `file` or `configserver`. It is empty for a bare path. */
  readonly scheme: string;
  readonly rest: string;
}

/** A file that may or may not exist, as `${stem}${suffix}`. Its profile's name goes between the two. */
export interface Candidate {
  readonly stem: string;
  readonly suffix: string;
  /** The extension that says how it is read. */
  readonly format: string;
}

export interface ImportBase {
  /** Where the importing file stands. */
  readonly folder: string;
  /** The folders that stand in for Java's class path. */
  readonly roots: readonly string[];
  /** The names of the files that are read from a folder. */
  readonly names: readonly string[];
}

/**
 * The locations that `document` has at `key`. `root` fills their placeholders. Those with semicolons between them form
 * one group.
 */
export function locationsIn(document: Layer, key: string, root: Section): Location[][] {
  const written = root.only(document).at(key).entries();
  const own = root.only(written.map((entry) => withoutUnfilledOptionals(entry, root)));
  const groups: Location[][] = [];
  for (const { value, entry } of own.at(key).items(RAW_TEXT)) {
    const texts = value.includes('configserver:') || value.includes('://') ? [value] : value.split(';');
    const group = texts.filter((text) => text.trim()).map((text) => locationOf(text, entry));
    const [last, [first]] = [groups.at(-1)?.[0], group];
    // The list was split at commas. A comma between Config Server's URIs or inside a password is put back here.
    const comma = /^https?$/.test(first?.scheme ?? '') ? ',' : !first?.scheme && value.includes('@') && '%2C';
    if (comma && last?.scheme === 'configserver') groups.splice(-1, 1, [{ ...last, rest: last.rest + comma + value }]);
    else groups.push(group);
  }
  return groups;
}

function locationOf(text: string, entry: Entry): Location {
  // A scheme has at least two letters, so that a Windows drive such as `C:` is not taken for one.
  const [, optional, scheme = '', rest = ''] = /^(optional:)?(?:([a-z][\w-]+):)?(.*)$/is.exec(text.trim())!;
  return { entry, isOptional: optional !== undefined, scheme, rest };
}

/** Spring leaves an unknown placeholder in a location as it is, and so finds nothing there. */
function withoutUnfilledOptionals(entry: Entry, { reading: { placeholders, warnings } }: Section): Entry {
  const pieces = entry.text.split(/,(?!\s*https?:\/\/|[^{]*})/);
  const kept = pieces.filter(
    (text) => !text.trim().startsWith('optional:') || placeholders.canFill({ ...entry, text }),
  );
  if (kept.length === pieces.length) return entry;
  warnings.add(entry, 'has an optional location with a placeholder that nothing fills, so that one is skipped');
  return { ...entry, text: kept.join() };
}

/** The folders that a `configtree:` names, and that exist. */
export function treesAt({ rest }: Location): string[] {
  return foldersAt(resolve(rest));
}

/** Gives the files that a location may mean, the lowest precedence first. */
export function candidatesAt(location: Location, surroundings: ImportBase): Candidate[] {
  const [, written = '', hints = ''] = /^(.*?)((?:\[[^[\]]*])*)$/s.exec(location.rest)!;
  const format = /\[(?:extension=)?(\.\w+)]/.exec(hints)?.[1];
  const path = pathOf(location.scheme, written, surroundings);
  if (isFolder(location)) {
    const folders = foldersAt(path);
    return surroundings.names.flatMap((name) => withEachExtension(folders.map((folder) => join(folder, name))));
  }
  const suffix = format ? '' : extname(path);
  const name = format ? basename(path) : parse(path).name;
  return foldersAt(dirname(path)).map((folder) => ({
    stem: join(folder, name),
    suffix,
    format: (format ?? suffix).toLowerCase(),
  }));
}

export function withEachExtension(stems: readonly string[]): Candidate[] {
  return EXTENSIONS.flatMap((suffix) => stems.map((stem) => ({ stem, suffix, format: suffix })));
}

export function isFolder({ rest }: Location): boolean {
  return /[/\\]$/.test(rest);
}

function pathOf(scheme: string, written: string, { folder, roots }: ImportBase): string {
  if (scheme === 'file') return written.startsWith('///') ? fileURLToPath(`file:${written}`) : resolve(written);
  if (scheme === '') return isAbsolute(written) ? written : join(folder, written);
  const paths = roots.map((root) => join(root, written));
  return paths.find(statsOf) ?? paths[0] ?? written;
}

/** Gives the folder at `path` if it exists. A path that ends in `*` stands for all folders at that place. */
function foldersAt(path: string): string[] {
  const exists = (each: string): boolean => statsOf(each)?.isDirectory() === true;
  if (basename(path) !== '*') return [path].filter(exists);
  const names = exists(dirname(path)) ? namesIn(dirname(path)).filter((name) => !name.startsWith('..')) : [];
  return names.map((name) => join(dirname(path), name)).filter(exists);
}
