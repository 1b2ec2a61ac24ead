// Runs the command feign-ts, and loads and compiles what it writes.
import { run } from '@feign-ts/generator';
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import { compile } from './compile';
import { toJavaScript } from './doc-samples';

const folders: string[] = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A new folder with these files, which is removed after the test file. Objects are written as JSON. */
export function folderWith(files: Record<string, unknown> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'feign-ts-')));
  folders.push(folder);
  for (const [path, content] of Object.entries(files)) {
    const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), isRaw ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}

export async function command(...args: string[]) {
  const [said, notes]: [string[], string[]] = [[], []];
  const code = await run(args, { log: (line) => said.push(line), error: (line) => notes.push(line) });
  return { code, said: said.join('\n'), notes };
}

export function filesIn(folder: string) {
  const paths = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((path) => path.endsWith('.ts'));
  return Object.fromEntries(paths.sort().map((path) => [path, readFileSync(join(folder, path), 'utf8')]));
}

/** Generates into a new folder, and fails if the command does. */
export async function generated(source: string, ...flags: string[]) {
  const out = folderWith({ 'package.json': { type: 'module' } });
  const result = await command('generate', source, '--out', out, ...flags);
  if (result.code !== 0) throw new Error(result.notes.join('\n'));
  const loaded = new Map<string, object>();
  return { ...result, out, files: filesIn(out), load: (file = 'index.ts'): any => load(join(out, file), loaded) };
}

export type Generated = Awaited<ReturnType<typeof generated>>;

export function load(file: string, loaded = new Map<string, object>()): any {
  if (!loaded.has(file)) {
    loaded.set(file, {});
    const requireFrom = (name: string) =>
      name.startsWith('.')
        ? load(join(dirname(file), name.replace(/(\.js)?$/, '.ts')), loaded)
        : jest.requireActual(name);
    new Function('exports', 'require', toJavaScript(readFileSync(file, 'utf8')))(loaded.get(file), requireFrom);
  }
  return loaded.get(file);
}

export const NODENEXT = { module: ts.ModuleKind.NodeNext, moduleResolution: ts.ModuleResolutionKind.NodeNext };
export const BUNDLER = { module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };

/** The errors in all TypeScript of these folders, under the strictest options. */
export function strictErrors(outs: string[], resolution: ts.CompilerOptions = NODENEXT) {
  const sources = outs.flatMap((out) => Object.entries(filesIn(out)).map(([path, text]) => [join(out, path), text]));
  const errors = compile(Object.fromEntries(sources), {
    ...resolution,
    exactOptionalPropertyTypes: true,
    emitDecoratorMetadata: true,
    verbatimModuleSyntax: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
  });
  return Object.entries(errors).flatMap(([path, each]) => each.map((error) => `${path}: ${error}`));
}
