import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import ts from 'typescript';
import { ROOT } from './support/doc-samples';

/** The folders that each folder of a package imports from, types included. */
function importsByFolder(source: string) {
  const imports = new Map<string, Set<string>>();
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter(
    (file) => file.endsWith('.ts') && file !== 'index.ts',
  );
  for (const file of files) {
    const folder = dirname(file);
    const targets = ts
      .preProcessFile(readFileSync(join(source, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => relative(source, join(source, folder, fileName)))
      .map((path) => (files.includes(`${path}.ts`) ? dirname(path) : path || '.'));
    imports.set(folder, new Set([...(imports.get(folder) ?? []), ...targets.filter((target) => target !== folder)]));
  }
  return imports;
}

function cyclesIn(imports: Map<string, Set<string>>) {
  const from = (path: string[]): string[] =>
    [...(imports.get(path.at(-1)!) ?? [])].flatMap((next) => {
      if (next === path[0]) return [[...path, next].join(' -> ')];
      return path.includes(next) ? [] : from([...path, next]);
    });
  return [...imports.keys()].flatMap((folder) => from([folder]));
}

// ESLint keeps the packages themselves in order.
test.each(readdirSync(join(ROOT, 'packages')))('no folders of %s import each other in a circle', (name) => {
  expect(cyclesIn(importsByFolder(join(ROOT, 'packages', name, 'src')))).toEqual([]);
});
