import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { compile } from './support/compile';
import { ROOT, samplesOf } from './support/doc-samples';
import { blocksOf } from './support/walkthrough';

const pages = ['README.md', 'CONTRIBUTING.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter(
  (page) => page.endsWith('.md'),
);

/** A page is one module. Each block is a scope inside the one before, so it can use or redeclare earlier names. */
function moduleOf(page: string) {
  const top = new Set<string>();
  // What a block imports from a file that the page has the reader save is in scope already.
  const ownFiles = blocksOf({ page }).flatMap(({ file }) => (file ? `'./${file.replace(/ts$/, 'js')}'` : []));
  const scopes = samplesOf(page).map(({ code }) => {
    const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true);
    const statements = file.statements.map((statement) => {
      const text = statement.getText();
      if (ts.isImportDeclaration(statement) && ownFiles.includes(statement.moduleSpecifier.getText())) return '';
      if (ts.isImportDeclaration(statement)) singleImports(statement).forEach((line) => top.add(line));
      else if (text.startsWith('declare ')) top.add(text);
      else return text.replace(/^export (?:default )?/m, '');
      return '';
    });
    return `{\n${statements.join('\n')}\n`;
  });
  return `${[...top].join('\n')}\nexport async function page() {\n${scopes.join('')}${'}'.repeat(scopes.length)}}\n`;
}

function singleImports(declaration: ts.ImportDeclaration) {
  const names = declaration.importClause?.namedBindings;
  if (!names || !ts.isNamedImports(names)) return [declaration.getText()];
  const modifier = declaration.importClause!.phaseModifier === ts.SyntaxKind.TypeKeyword ? 'type ' : '';
  return names.elements.map(
    (name) => `import { ${modifier}${name.getText()} } from ${declaration.moduleSpecifier.getText()};`,
  );
}

// They stand beside the example's generated client, which some of them import.
test('every code sample in the docs compiles', () => {
  const errors = compile(
    Object.fromEntries(pages.map((page) => [`examples/generate/${basename(page)}.ts`, moduleOf(page)])),
  );
  expect(Object.entries(errors).filter(([, found]) => found.length > 0)).toEqual([]);
}, 180_000);

const withoutBlocks = (path: string) => readFileSync(path, 'utf8').replace(/^```.*?^```/gms, '');

/** As GitHub makes them from the headings. */
function anchorsOf(path: string) {
  const headings =
    withoutBlocks(path)
      .toLowerCase()
      .match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) => heading.replace(/[^\w -]/g, '').replaceAll(' ', '-'));
}

test.each(pages)('the links of %s lead somewhere', (page) => {
  const prose = withoutBlocks(join(ROOT, page)).replace(/`[^`\n]*`/g, '');
  const broken = [...prose.matchAll(/]\((?!https?:)([^)#]*)#?([^)]*)\)/g)].filter(([, file, anchor]) => {
    const target = join(ROOT, file ? join(dirname(page), file) : page);
    return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

test('the README links to every page', () => {
  const readme = readFileSync(join(ROOT, 'README.md'), 'utf8');
  expect(pages.filter((page) => page !== 'README.md' && !readme.includes(`](${page})`))).toEqual([]);
});
