import { messageOf } from '@feign-ts/base';
import {
  BOOLEAN,
  dictionaryOf,
  didYouMean,
  enforce,
  listOf,
  must,
  NAME,
  optionsOf,
  parsedBy,
  refined,
  refuseSetting,
  TEXT,
  word,
  type ChecksOf,
} from '@feign-ts/settings';
import { dateFormatOf, NAMINGS } from '@feign-ts/values';
import { existsSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { parseArgs } from 'node:util';
import { isMethodName } from '../model/method-names';
import { InputError } from '../model/report';
import type { EnvelopeSetting, GeneratorSettings } from '../model/settings';
import { readText } from '../model/text-files';
import { kebabCase } from '../model/words';

const USUAL_CONFIG = 'feign-ts.config.json';
const MAX_CONFIG_BYTES = 2 ** 20;

const one = { type: 'string' } as const;
const several = { type: 'string', multiple: true } as const;
const flag = { type: 'boolean' } as const;
const FLAGS = {
  ...{ out: one, name: one, long: one, dates: one, downloads: one, envelope: one, naming: one, config: one },
  ...{ boot: one, springdoc: flag, 'no-springdoc': flag, rename: several },
  ...{ 'import-extension': one, 'base-path': one, check: flag, controllers: flag, nullable: flag },
  ...{ only: several, type: several, with: several, constant: several, 'allow-ref': several, header: several },
} as const;

const envelopeFields = optionsOf<EnvelopeSetting>({
  type: NAME,
  ok: must("a field and its value, as in 'code=0'", (value) => typeof value === 'string' && /^[^=]+=/.test(value)),
  data: NAME,
  message: NAME,
});

export const CHECKS: ChecksOf<GeneratorSettings> = {
  source: NAME,
  out: NAME,
  name: NAME,
  only: refined(
    listOf(NAME),
    (names, key) => names.length > 0 || refuseSetting(key, 'names nothing. Leave it out to generate all'),
  ),
  long: word('number', 'string', 'bigint'),
  dates: parsedBy(TEXT, (text) => text === 'string' || dateFormatOf(text)),
  downloads: word('bytes', 'stream'),
  envelope: refined(
    envelopeFields,
    ({ type, ok }, key) =>
      (type && ok) ||
      refuseSetting(
        key,
        "needs the wrapper's type, and the field and value that mean success, as in CommonResult:code=0",
      ),
  ),
  types: dictionaryOf(NAME),
  importExtension: word('js', 'ts', 'none'),
  rename: dictionaryOf(
    must(
      "a name for a method, other than 'then' and those of Object",
      (value) => typeof value === 'string' && isMethodName(value),
    ),
  ),
  boot: must("Spring Boot's generation: 2, 3 or 4", (value) => value === 2 || value === 3 || value === 4),
  springdoc: BOOLEAN,
  controllers: BOOLEAN,
  with: listOf(NAME),
  constants: dictionaryOf(TEXT),
  naming: word(...Object.keys(NAMINGS)),
  nullable: BOOLEAN,
  basePath: TEXT,
  allowRefs: listOf(NAME),
  headers: dictionaryOf(TEXT),
};

/** Reads the arguments after `generate` into the settings of each run. A flag overrides the config file. */
export function readArguments(args: readonly string[]): { runs: GeneratorSettings[]; check: boolean } {
  const { values, positionals } = parse(args);
  if (positionals.length > 1)
    throw new InputError(
      `only one source can be given, but '${positionals[1]}' is a second one. Add more Java source with --with`,
    );
  const { config, check = false, only, envelope, type, constant, header, rename, boot, ...rest } = values;
  const { 'import-extension': importExtension, 'base-path': basePath, 'allow-ref': allowRefs, ...others } = rest;
  const { 'no-springdoc': isNotSpringdoc, ...same } = others;
  if (isNotSpringdoc && same.springdoc) throw new InputError('give only one of --springdoc and --no-springdoc');
  const [envelopeType, ok] = envelope?.split(/:(.*)/s) ?? [];
  const given = Object.entries({
    ...same,
    ...{ importExtension, basePath, allowRefs, source: positionals[0] },
    only: only?.flatMap((names) => names.split(',')).map((name) => name.trim()),
    envelope: envelope === undefined ? undefined : { type: envelopeType, ok },
    springdoc: isNotSpringdoc ? false : same.springdoc,
    boot: boot === undefined ? undefined : Number(boot),
    rename: pairsOf(rename, '--rename', '='),
    types: pairsOf(type, '--type', '='),
    constants: pairsOf(constant, '--constant', '='),
    headers: pairsOf(header, '--header', ':'),
  }).filter(([, value]) => value !== undefined);
  for (const [name, value] of given)
    refusing('', () => enforce(CHECKS[name as keyof GeneratorSettings], value, flagOf(name)));

  const file = config ?? (positionals.length === 0 && existsSync(USUAL_CONFIG) ? USUAL_CONFIG : undefined);
  const runs = (file === undefined ? [{}] : readConfig(file)).map((stored: Partial<GeneratorSettings>) => {
    const run: Record<string, unknown> = { ...stored };
    for (const [name, value] of given)
      run[name] = ['types', 'constants', 'headers', 'rename'].includes(name)
        ? { ...(run[name] as object), ...(value as object) }
        : value;
    if (!run.source) throw new InputError('name a folder of Java source, or an OpenAPI file or URL. See --help');
    if (!run.out) throw new InputError('name the folder to write to with --out');
    return run as unknown as GeneratorSettings;
  });
  if (new Set(runs.map(({ out }) => join(out, '.'))).size < runs.length)
    throw new InputError(`${file}: each source needs an 'out' of its own`);
  return { runs, check };
}

/** Gives the flag that sets an option. Some options are plural in the config file, but their flags are not. */
function flagOf(option: string): string {
  const name = kebabCase(option);
  return `--${name in FLAGS ? name : name.replace(/s$/, '')}`;
}

function parse(
  args: readonly string[],
): ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>> {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    const unknown = /^Unknown option '(.*?)'/.exec(messageOf(error))?.[1];
    const known = Object.keys(FLAGS).map((name) => `--${name}`);
    throw new InputError(
      unknown ? `there is no option ${unknown}.${didYouMean(unknown, known)} See --help` : messageOf(error),
    );
  }
}

function pairsOf(
  texts: readonly string[] | undefined,
  option: string,
  separator: string,
): Record<string, string> | undefined {
  const pairs = texts?.map((text) => {
    const at = text.indexOf(separator);
    if (at < 1) throw new InputError(`${option} takes a name and a value with '${separator}' between them`);
    return [text.slice(0, at).trim(), separator === ':' ? text.slice(at + 1).trim() : text.slice(at + 1)] as const;
  });
  return pairs && Object.fromEntries(pairs);
}

/** Reads a config file, which holds one object of options or a list of them. Paths are relative to its folder. */
function readConfig(file: string): Partial<GeneratorSettings>[] {
  const text = readText(file, MAX_CONFIG_BYTES);
  return refusing(`${file}: `, () => {
    const stored: unknown = JSON.parse(text);
    const runs = [stored].flat() as Partial<GeneratorSettings>[];
    if (runs.length === 0) throw new Error("the list is empty. Add an object with 'source' and 'out'");
    runs.forEach((run, index) => enforce(optionsOf(CHECKS), run, Array.isArray(stored) ? `[${index}]` : ''));
    return runs.map((run) => rebased(run, dirname(file)));
  });
}

function rebased(run: Partial<GeneratorSettings>, folder: string): Partial<GeneratorSettings> {
  const at = (path: string): string => (isAbsolute(path) || /^https?:\/\//i.test(path) ? path : join(folder, path));
  const types = Object.entries(run.types ?? {}).map(([name, type]) => [
    name,
    type.startsWith('.') ? at(type).replace(/^(?![./]|[A-Z]:)/i, './') : type,
  ]);
  return {
    ...run,
    source: run.source && at(run.source),
    out: run.out && at(run.out),
    with: run.with?.map(at),
    allowRefs: run.allowRefs?.map(at),
    types: Object.fromEntries(types) as Record<string, string>,
  };
}

function refusing<T>(lead: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    throw new InputError(lead + messageOf(error));
  }
}
