// Loads a folder as Spring would find it, and gives the result in the form in which real Spring is asked for its own.
import { fetchSpringConfig, loadSpringConfig, type FetchSpringConfigOptions } from 'feign-ts/spring';
import { existsSync, mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import type { Judged } from './judged-files';

export interface Case {
  /** By their path from the working directory. `classes/` is Spring's class path. */
  files: Record<string, string | Buffer>;
  env?: Record<string, string>;
  /** The files name servers that are not ours, so we ask none. */
  isOffline?: boolean;
}

/** A value is null if a placeholder in it cannot be filled. */
export interface Verdict {
  values?: Record<string, string | null>;
  readTimeout?: number | null;
  headers?: Record<string, string[]>;
  refusal?: string;
}

export function caseOf({ files, env }: Pick<Judged, 'files' | 'env'>): Case {
  return { files: typeof files === 'string' ? { 'application.yml': files } : files, env };
}

/** Writes the files into the working directory. */
export function lay({ files }: Case) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(name), { recursive: true });
    writeFileSync(name, content);
  }
}

/** Loads the files of the working directory that Spring would find by itself. */
export async function load({ env = {}, isOffline }: Case, options?: FetchSpringConfigOptions) {
  const inConfig = existsSync('config') ? readdirSync('config').map((name) => `config/${name}/`) : [];
  const named = ['bootstrap', 'application'].flatMap((name) =>
    [['classes/'], ['classes/config/'], [''], ['config/'], inConfig].flatMap((places) =>
      ['yaml', 'yml', 'properties'].flatMap((extension) => places.map((place) => `${place}${name}.${extension}`)),
    ),
  );
  return (isOffline ? loadSpringConfig : fetchSpringConfig)(named.filter(existsSync), {
    env,
    onWarning() {},
    ...options,
  });
}

export function verdictOf({ properties, sources, defaults }: any): Verdict {
  const isFilled = (key: string) => !sources[`properties.${key}`];
  const plain = (text: string) => text.replaceAll('\\${', '${');
  const mapped = (record: object, convert: (value: any, key: string) => any) =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, convert(value, key)]));
  return {
    values: mapped(properties, (text, key) => (isFilled(key) ? plain(text) : null)),
    readTimeout: defaults.readTimeout ?? null,
    headers: mapped(defaults.headers ?? {}, (values) => [values].flat().map(plain)),
  };
}

export function ourVerdict(given: Case): Promise<Verdict> {
  return load(given).then(verdictOf, (error) =>
    error.code === 'FEIGN_CONFIG' ? { refusal: error.message } : Promise.reject(error),
  );
}

export function expectToGive({ values = {}, refusal }: Verdict, gives: Judged['gives']) {
  if (typeof gives === 'string') return expect(refusal).toContain(gives);
  expect([refusal, Object.fromEntries(Object.keys(gives).map((key) => [key, values[key]]))]).toEqual([
    undefined,
    gives,
  ]);
}
