import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { ROOT } from './support/doc-samples';

/** Every import between the files of a package, types included. */
function importsIn(source: string) {
  const files = readdirSync(source, { recursive: true, encoding: 'utf8' }).filter((file) => file.endsWith('.ts'));
  return files.flatMap((file) =>
    ts
      .preProcessFile(readFileSync(join(source, file), 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName))
      .map((path) => [file, files.includes(`${path}.ts`) ? `${path}.ts` : join(path, 'index.ts')]),
  );
}

/** Drops the imports that begin or end a chain, until only circles are left. */
function circlesAmong(imports: string[][]): string[] {
  const [importers, imported] = [0, 1].map((side) => new Set(imports.map((pair) => pair[side])));
  const left = imports.filter(([from, to]) => from !== to && imported!.has(from) && importers!.has(to));
  return left.length < imports.length ? circlesAmong(left) : left.map((pair) => pair.join(' -> '));
}

test('a circle is found', () => {
  expect(circlesAmong(['ab', 'bc', 'cb', 'cd'].map((pair) => [...pair]))).toEqual(['b -> c', 'c -> b']);
});

// ESLint keeps the packages themselves in order.
test.each(readdirSync(join(ROOT, 'packages')))('no files or folders of %s import each other in a circle', (name) => {
  const imports = importsIn(join(ROOT, 'packages', name, 'src'));
  const ofFolders = imports.filter(([from]) => from !== 'index.ts').map((pair) => pair.map(dirname));
  expect([circlesAmong(imports), circlesAmong(ofFolders)]).toEqual([[], []]);
});
