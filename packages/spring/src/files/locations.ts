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

/** Where the importing file stands. `roots` stand in for Java's class path. */
export interface ImportBase {
  readonly folder: string;
  readonly roots: readonly string[];
}

/** The locations that `document` imports. `root` fills their placeholders. */
export function locationsIn(document: Layer, root: Section): Location[] {
  const own = root.only(document.map((entry) => withoutUnfilledOptionals(entry, root)));
  const locations: Location[] = [];
  for (const { value, entry } of own.at('spring.config.import').items(RAW_TEXT)) {
    for (const text of value.includes('configserver:') || value.includes('://') ? [value] : value.split(';')) {
      // A scheme has at least two letters, so that a Windows drive such as `C:` is not taken for one.
      const [, optional, scheme = '', rest = ''] = /^(optional:)?(?:([a-z][\w-]+):)?(.*)$/is.exec(text.trim())!;
      const last = locations.at(-1);
      // The list was split at commas. A comma between Config Server's URIs or inside a password is put back here.
      if (/^https?$/.test(scheme) && last?.scheme === 'configserver')
        locations.splice(-1, 1, { ...last, rest: `${last.rest},${text}` });
      else if (!scheme && rest.includes('@') && last?.scheme === 'configserver')
        locations.splice(-1, 1, { ...last, rest: `${last.rest}%2C${text}` });
      else if (text.trim()) locations.push({ entry, isOptional: optional !== undefined, scheme, rest });
    }
  }
  return locations;
}

/** Spring leaves an unknown placeholder in a location as it is, and so finds nothing there. */
function withoutUnfilledOptionals(entry: Entry, { reading: { placeholders, warnings } }: Section): Entry {
  if (!/^spring.config.import\b/i.test(entry.key.replaceAll('_', '.'))) return entry;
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
    return foldersAt(path).flatMap((folder) =>
      EXTENSIONS.map((suffix) => ({ stem: join(folder, 'application'), suffix, format: suffix })),
    );
  }
  const suffix = format ? '' : extname(path);
  const name = format ? basename(path) : parse(path).name;
  return foldersAt(dirname(path)).map((folder) => ({
    stem: join(folder, name),
    suffix,
    format: (format ?? suffix).toLowerCase(),
  }));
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
