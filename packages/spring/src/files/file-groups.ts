import { existsSync } from 'node:fs';
import { basename, dirname, format, parse, resolve } from 'node:path';
import { EXTENSIONS } from './config-file';

/**
 * Gives the named files in order. After the last file of each group come the group's profile files, such as
 * `application-dev.yml`, which override the whole group.
 */
export function withSiblings(
  files: readonly string[],
  profiles: readonly string[],
): { file: string; endsGroup: boolean }[] {
  const isNamed = new Set(files.map((file) => resolve(file)));
  const groups = files.map((file) => groupOf(file, files));
  return files.flatMap((file, index) => {
    if (groups.lastIndexOf(groups[index]!) !== index) return [{ file, endsGroup: false }];
    const stems = new Set(files.filter((_each, at) => groups[at] === groups[index]).map(stemOf));
    const siblings = profiles
      .flatMap((profile) =>
        [...stems].flatMap((stem) => EXTENSIONS.map((extension) => `${stem}-${profile}${extension}`)),
      )
      .filter((sibling) => !isNamed.has(resolve(sibling)) && existsSync(sibling));
    return [file, ...siblings].map((each, at) => ({ file: each, endsGroup: at === siblings.length }));
  });
}

/**
 * As in Spring Boot, files with the same name in a folder, in its `config` folder and in the subfolders of `config`
 * form one group.
 */
function groupOf(file: string, files: readonly string[]): string {
  const { dir, name } = parse(resolve(file));
  const holdsTwin = (folder: string): boolean => files.some((each) => resolve(stemOf(each)) === resolve(folder, name));
  const config = [dir, dirname(dir)].find(
    (folder) => basename(folder) === 'config' && (folder === dir || holdsTwin(folder) || holdsTwin(dirname(folder))),
  );
  return resolve(config ? dirname(config) : dir, name);
}

function stemOf(file: string): string {
  const { dir, name } = parse(file);
  return format({ dir, name });
}
