import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import ts from 'typescript';
import { compile } from './support/compile';
import { ROOT, samplesOf } from './support/doc-samples';

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

/** A page is one module. Each block is a scope inside the one before, so it can use or redeclare earlier names. */
function moduleOf(page: string) {
  const top = new Set<string>();
  const scopes = samplesOf(page).map(({ code }) => {
    const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true);
    const statements = file.statements.map((statement) => {
      const text = statement.getText();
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

test.each(pages)('the links of %s lead somewhere', (page) => {
  const prose = readFileSync(join(ROOT, page), 'utf8').replace(/^```.*?^```|`[^`\n]*`/gms, '');
  const targets = [...prose.matchAll(/]\((?!https?:)([^)#]+)/g)].map(([, target]) => target!);
  expect(targets.filter((target) => !existsSync(join(ROOT, dirname(page), target)))).toEqual([]);
});
