// The output folder. A file there is ours only if it starts with the mark, and is deleted only if the list has it too.
import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../model/report';
import { MARK } from './source-file';

/** The index exports every client and type, so it is also the list of what the last run wrote. */
const LISTED = /^export \* from '\.\/((?:clients|models)\/[^/\\.']+)(?:\.[jt]s)?';$/gm;

export interface Changes {
  readonly added: readonly string[];
  readonly changed: readonly string[];
  readonly removed: readonly string[];
}

/** What a run would do to the folder. It throws if a file of someone else's is in the way. */
export function changesIn(folder: string, files: ReadonlyMap<string, string>): Changes {
  const textOf = (path: string): string | undefined => ownText(join(folder, path));
  const listed = Array.from((textOf('index.ts') ?? '').matchAll(LISTED), ([, stem]) => `${stem}.ts`);
  const removed = [...listed, 'envelope.ts'].filter((path) => !files.has(path) && textOf(path) !== undefined);
  // Where file names ignore case, a renamed type's old file stands in the new one's place, and goes first.
  const renamed = new Set(removed.map((path) => path.toLowerCase()));
  const [added, changed]: [string[], string[]] = [[], []];
  for (const [path, text] of files) {
    const old = renamed.has(path.toLowerCase()) ? undefined : textOf(path);
    if (old === undefined && exists(join(folder, path)) && textOf(path) === undefined)
      throw new InputError(
        `${join(folder, path)} was not written by feign-ts, so nothing is written. Move it, or name another folder with --out`,
      );
    if (old !== text) (old === undefined ? added : changed).push(path);
  }
  return { added: added.sort(), changed: changed.sort(), removed: removed.sort() };
}

export function applyChanges(
  folder: string,
  files: ReadonlyMap<string, string>,
  { added, changed, removed }: Changes,
): void {
  for (const path of removed) rmSync(join(folder, path), { force: true });
  const paths = [...added, ...changed];
  for (const parent of new Set(paths.map((path) => dirname(join(folder, path)))))
    mkdirSync(parent, { recursive: true });
  for (const path of paths) writeFileSync(join(folder, path), files.get(path)!);
}

function exists(file: string): boolean {
  return lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}

/** Git may have changed the line ends. A link is never ours, wherever it leads. */
function ownText(file: string): string | undefined {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  const text = readFileSync(file, 'utf8')
    .replace(/^\uFEFF/, '')
    .replaceAll('\r\n', '\n');
  return text.startsWith(MARK) ? text : undefined;
}
