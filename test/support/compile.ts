import { join, resolve } from 'node:path';
import ts from 'typescript';
import { ROOT } from './doc-samples';

/** Type-checks sources, by their path below the project, as a strict user project would. Gives the errors of each. */
export function compile(sources: Record<string, string>, more: ts.CompilerOptions = {}) {
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent({ ...config, files: [] }, ts.sys, ROOT);
  const files = new Map(Object.entries(sources).map(([path, text]) => [resolve(ROOT, path), text]));
  const host = ts.createCompilerHost(options);
  const { readFile, fileExists } = host;
  host.readFile = (path) => files.get(path) ?? readFile(path);
  host.fileExists = (path) => files.has(path) || fileExists(path);
  // Under node20, CommonJS may import an ES module, as inversify is.
  const overrides = { module: ts.ModuleKind.Node20, noEmit: true, types: ['node', 'jest'] };
  const program = ts.createProgram([...files.keys()], { ...options, ...overrides, ...more }, host);

  return Object.fromEntries(
    Object.keys(sources).map((path) => {
      const file = program.getSourceFile(resolve(ROOT, path))!;
      const errors = [...program.getSyntacticDiagnostics(file), ...program.getSemanticDiagnostics(file)];
      const lineOf = (start = 0) => file.text.split('\n')[file.getLineAndCharacterOfPosition(start).line]!.trim();
      return [
        path,
        errors.map((each) => `${ts.flattenDiagnosticMessageText(each.messageText, '\n')}\n  at: ${lineOf(each.start)}`),
      ];
    }),
  );
}
