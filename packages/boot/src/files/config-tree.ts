import { readdirSync, realpathSync, statSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { errorAt, type Entry, type Layer } from '../keys/entry';
import { MAX_DEPTH, MAX_NODES } from '../keys/limits';
import { readText } from './config-file';

/** A folder in which each file's path is a key and its content the value, as Kubernetes mounts secrets. */
export function readConfigTree(folder: string): Layer {
  const entries: Entry[] = [];
  let visited = 0;
  function walk(path: string, names: readonly string[], above: readonly string[]): void {
    if (++visited > MAX_NODES) throw errorAt({ file: folder }, `it holds more than the limit of ${MAX_NODES} files`);
    const stats = statsOf(path);
    if (stats?.isFile()) entries.push(entryOf(path, names.join('.')));
    const real = stats?.isDirectory() && realpathSync(path);
    if (!real || above.includes(real) || names.length > MAX_DEPTH) return;
    // Kubernetes keeps the real files under names such as ..data, and links to them.
    for (const name of namesIn(path).filter((each) => !each.startsWith('..')))
      walk(join(path, name), [...names, name], [...above, real]);
  }
  walk(folder, [], []);
  return entries;
}

/** `undefined` for what is not there, or cannot be reached. */
export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    throw errorAt({ file: folder }, `the folder cannot be read (${(error as NodeJS.ErrnoException).code})`);
  }
}

function entryOf(file: string, key: string): Entry {
  try {
    // A final line break is removed only from a one-line value. A secret may hold `${`, which is no placeholder.
    return { key, file, text: readText(file).replace(/^([^\n]*?)\r?\n$/, '$1'), isLiteral: true };
  } catch {
    return { key, file, text: '', fault: 'is in a file that cannot be read or is too large' };
  }
}
