import {
  fetchSpringConfig,
  loadSpringConfig,
  type FetchSpringConfigOptions,
  type SpringConfigOptions,
} from 'feign-ts/spring';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, sep } from 'node:path';
import { afterTest } from '../../../test/support';

type Files = Record<string, string | Buffer>;

/** `<here>` in a file stands for the folder. */
export function writeFiles(files: Files) {
  const folder = mkdtempSync(join(tmpdir(), 'feign-ts-')) + sep;
  afterTest(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(folder + name), { recursive: true });
    writeFileSync(folder + name, typeof content === 'string' ? content.replaceAll('<here>', folder) : content);
  }
  return folder;
}

function prepare(files: Files, options: SpringConfigOptions, named: string[]) {
  const folder = writeFiles(files);
  const warnings: string[] = [];
  const onWarning = (message: string) => warnings.push(message.replaceAll(folder, ''));
  return {
    args: [named.map((name) => folder + name), { env: {}, onWarning, ...options }] as const,
    result: (loaded: any) => ({ ...loaded, options: loaded, warnings, folder }),
    fail(error: any): never {
      throw Object.assign(error, { message: error.message.replaceAll(folder, '') });
    },
  };
}

/** Writes the files and loads those in `named`, by default the first. Messages come without the folder. */
export function loadFiles(files: Files, options: SpringConfigOptions = {}, named = Object.keys(files).slice(0, 1)) {
  const { args, result, fail } = prepare(files, options, named);
  try {
    return result(loadSpringConfig(...args));
  } catch (error) {
    return fail(error);
  }
}

export function fetchFiles(
  files: Files,
  options: FetchSpringConfigOptions = {},
  named = Object.keys(files).slice(0, 1),
) {
  const { args, result, fail } = prepare(files, options, named);
  return fetchSpringConfig(...args).then(result, fail);
}

export const fetchLines = (lines: string[], options?: FetchSpringConfigOptions) =>
  fetchFiles({ 'application.properties': lines.join('\n') }, options);

/** Loads these lines as application.properties. */
export const loadLines = (lines: string[], options?: SpringConfigOptions) =>
  loadFiles({ 'application.properties': lines.join('\n') }, options);

export const loadYaml = (text: string | Buffer, options?: SpringConfigOptions) =>
  loadFiles({ 'application.yml': text }, options);

export function errorOf(load: () => unknown) {
  try {
    load();
  } catch (error) {
    return error as any;
  }
  throw new Error('expected an error');
}
