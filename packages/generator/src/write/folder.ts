// Updates the output folder. A file is changed only if it starts with the generator's mark. A client or a type is
// deleted only if the old index lists it too.
import { lstatSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../model/report';
import { decode } from '../model/text-files';
import { MARK, SUPPORT } from './source-file';

/** The index exports every client and type, so it is also the list of what the last run wrote. */
const LISTED = /^export \* from '\.\/((?:clients|models)\/[^/\\.']+)(?:\.[jt]s)?';$/gm;

export interface Changes {
  readonly added: readonly string[];
  readonly changed: readonly string[];
  readonly removed: readonly string[];
}

/** Works out what a run would change. It throws if that would overwrite a file that the generator did not write. */
export function changesIn(folder: string, files: ReadonlyMap<string, string>): Changes {
  const textOf = (path: string): string | undefined => ownText(join(folder, path));
  const listed = Array.from((textOf('index.ts') ?? '').matchAll(LISTED), ([, stem]) => `${stem}.ts`);
  const removed = [...listed, ...SUPPORT.map((name) => `${name}.ts`)].filter(
    (path) => !files.has(path) && textOf(path) !== undefined,
  );
  // If only the case of a name changed, the file system may see one file. So the old one is removed and the new one
  // added.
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

/** Gives the text of a generated file, with any line ends from Git undone. Links and other files give `undefined`. */
function ownText(file: string): string | undefined {
  if (!lstatSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  const text = decode(readFileSync(file));
  return text.startsWith(MARK) ? text : undefined;
}
