// Makes up projects from a seed: files and their imports, variables and placeholders, and YAML in many spellings.
import { seededRandom } from '../../support';
import type { Case } from '../../../packages/spring/test/verdicts';

export const PROFILES = ['dev', 'eu', 'prod'];

export function chances(seed: number) {
  const random = seededRandom(Math.imul(seed, 0x9e3779b1));
  const pick = <T>(...options: T[]) => options[Math.floor(random() * options.length)]!;
  const chance = (share: number) => random() < share;
  /** Some of the options, in any order. */
  const some = <T>(options: T[], share: number) =>
    options
      .filter(() => chance(share))
      .map((option) => ({ option, place: random() }))
      .sort((a, b) => a.place - b.place)
      .map(({ option }) => option);
  return { pick, chance, some };
}

export type Keys = Record<string, string>;

/** Files whose values show the order of all their documents: each pair of documents shares a key. */
export class Documents {
  private readonly byFile = new Map<string, Keys[]>();

  has(file: string) {
    return this.byFile.has(file);
  }

  add(file: string, ...documents: Keys[]) {
    this.byFile.set(file, documents);
  }

  write() {
    const all = [...this.byFile.values()].flat();
    const linesOf = (file: string, keys: Keys, index: number) => {
      const own = all.indexOf(keys);
      const shared = all.map((_, other) => [
        `pair.${Math.min(own, other)}x${Math.max(own, other)}`,
        `${file}#${index}`,
      ]);
      return [...Object.entries(keys), ...shared];
    };
    const files: Keys = {};
    for (const [file, documents] of this.byFile) {
      const lines = documents.map((keys, index) => linesOf(file, keys, index));
      const joined = (form: (line: string[]) => string, divider: string) =>
        lines.map((each) => each.map(form).join('\n')).join(divider);
      if (file.endsWith('/')) for (const [key, text] of lines[0]!) files[file + key] = `${text}\n`;
      else if (/\.ya?ml$/.test(file)) files[file] = joined(([key, text]) => `${key}: '${text}'`, '\n---\n');
      else files[file] = joined((line) => line.join('='), '\n#---\n');
    }
    return files;
  }
}

/** Files in Spring's usual places, with profiles, groups, documents and imports. */
export function project(seed: number): Case {
  const { pick, chance, some } = chances(seed);
  const documents = new Documents();
  const env: Keys = {};
  const locations: string[] = [];
  const extension = () => pick('.yml', '.yml', '.yaml', '.properties');
  const profiles = () => some(PROFILES, 0.5).join() || 'dev';
  let count = 0;

  function location(folder: string, depth: number): string {
    const name = `more${count++}`;
    const type = extension();
    const made = pick<() => string>(
      () => (family(folder + name, type, depth), name + type),
      () => (family(`ext/${name}`, type, depth), locations.push(`file:./ext/${name}${type}`), locations.at(-1)!),
      () => (family(`classes/${name}`, type, depth), `classpath:/${name}${type}`),
      () => (family(`${name}/application`, type, depth), `file:${name}/`),
      () => (family(`${name}/b/application`, type, depth), family(`${name}/a/application`, type, 9), `file:${name}/*/`),
      () => (
        family(`ext/${name}`, type, 9),
        family(`ext/${name}b`, type, 9),
        `file:ext/${name}${type};file:ext/${name}b${type}`
      ),
      () => (family(name, '', 9), `file:${name}[.properties]`),
      () => (documents.add(`${name}/`, {}), `configtree:${name}/`),
      () => (family(`ext/${name}`, type, depth), `file:\${where:ext}/${name}${type}`),
      () => pick(...locations, `optional:file:./${name}${type}`, `optional:configtree:${name}/`),
    )();
    return chance(0.2) && !made.startsWith('optional:') ? `optional:${made}` : made;
  }

  const imports = (folder: string, depth: number) =>
    some([1, 2, 3], 0.55)
      .map(() => location(folder, depth))
      .join();

  function keysOf(file: string, depth: number, choosesProfiles: boolean) {
    const keys: Keys = {};
    if (depth < 3 && count < 7 && chance(0.5))
      keys['spring.config.import'] = imports(file.replace(/[^/]*$/, ''), depth + 1);
    if (!choosesProfiles) return keys;
    if (chance(0.2)) keys['spring.profiles.active'] = profiles();
    if (chance(0.1)) keys['spring.profiles.include'] = profiles();
    if (chance(0.1)) keys['spring.profiles.default'] = profiles();
    if (chance(0.15)) keys[`spring.profiles.group.${pick(...PROFILES)}`] = profiles();
    return keys;
  }

  function addFile(file: string, depth: number, choosesProfiles: boolean) {
    const condition = () =>
      chance(0.8)
        ? {
            'spring.config.activate.on-profile': pick(
              ...PROFILES,
              'default',
              '!dev',
              'dev & eu',
              'eu | prod',
              'dev,prod',
            ),
          }
        : { 'spring.config.activate.on-cloud-platform': pick('kubernetes', 'none', 'heroku') };
    const further = some([1, 2], 0.25).map(() => ({ ...(chance(0.8) && condition()), ...keysOf(file, depth, false) }));
    documents.add(file, keysOf(file, depth, choosesProfiles), ...further);
  }

  /** A file and some of its profile files. Spring lets only the first of them choose profiles. */
  function family(stem: string, type: string, depth: number) {
    addFile(stem + type, depth, depth === 0);
    for (const profile of some([...PROFILES, 'default'], 0.3))
      addFile(`${stem}-${profile}${depth === 0 ? extension() : type}`, depth + 1, false);
  }

  family('classes/application', extension(), 0);
  for (const place of some(['classes/', 'classes/config/', '', 'config/', 'config/a/', 'config/b/'], 0.2))
    family(`${place}application`, extension(), 0);
  if (chance(0.6)) env.SPRING_PROFILES_ACTIVE = profiles();
  if (chance(0.1)) env.SPRING_PROFILES_INCLUDE = profiles();
  if (chance(0.3))
    Object.assign(env, { KUBERNETES_SERVICE_HOST: 'a' }, chance(0.7) && { KUBERNETES_SERVICE_PORT: '1' });
  for (const name of some(['IMPORT', 'ADDITIONAL_LOCATION', 'LOCATION'], 0.1)) {
    const usable = () => location('', 1);
    env[`SPRING_CONFIG_${name}`] = [usable(), usable()].join();
  }
  return { files: documents.write(), env };
}

const KEYS = [
  'my.api-key',
  'my.apiKey',
  'my.api_key',
  'my.apikey',
  'my.api.key',
  'MY_API_KEY',
  'my.list[0]',
  'my.list[1]',
  'host',
  'HOST',
  'db-host',
];
const VARIABLES = [
  'MY_APIKEY',
  'MY_API_KEY',
  'my_api_key',
  'my.api-key',
  'My_ApiKey',
  'MY_LIST_0',
  'MY_LIST_1_',
  'HOST',
  'host',
  '_HOST',
  'DB_HOST',
  'DBHOST',
  'MYAPIKEY',
];
const BLOCK = 'spring.cloud.openfeign.client.config.default';

/** Keys in many spellings, variables that may or may not mean them, and placeholders that refer to both. */
export function placeholders(seed: number): Case {
  const { pick, chance, some } = chances(seed);
  const names = [...KEYS, 'DB_HOST', 'db.host', 'Host', 'nothing'];
  const placeholder = (depth: number): string =>
    pick(
      () => `\${${pick(...names)}:none}`,
      () => `\${${pick(...names)}:${depth < 2 ? placeholder(depth + 1) : ''}}`,
      () => `http://\${${pick(...names)}:a:1}/\${${pick(...names)}:{b}}`,
      () => `\${my.\${nothing:api-key}:none}`,
      () => `\\\${${pick(...names)}}`,
      () => pick('$', '${', '${host', '}', '$${nothing:1}', '${nothing:}', '${nothing: a }', '${nothing}'),
    )();
  const files: Keys = {};
  const env: Keys = Object.fromEntries(some(VARIABLES, 0.2).map((name) => [name, `variable ${name}`]));
  for (const [index, file] of ['classes/application.yml', 'application.yml'].entries()) {
    // Of several spellings of one key in one file, Spring takes any.
    const own = [pick(...KEYS.slice(0, 4)), ...some(KEYS.slice(4, 8), 0.4), pick(...KEYS.slice(8))].filter(() =>
      chance(0.7),
    );
    const lines = own.map((key) => `${key}: ${file} ${key}`);
    for (let at = 0; at < 8; at++) lines.push(`value.${index}x${at}: '${placeholder(0)}'`);
    if (chance(0.5)) lines.push(`${BLOCK}.${pick('read-timeout', 'readTimeout', 'read_timeout')}: ${index + 1}`);
    const header = `${BLOCK}.${pick('default-request-headers', 'defaultRequestHeaders')}.x-tag`;
    if (chance(0.6)) lines.push(`${header}: ${pick('a', 'a, b', '[c, d, e]', '[f]', "'${my.api-key:g}'")}`);
    files[file] = lines.join('\n');
  }
  const timeout = 'SPRING_CLOUD_OPENFEIGN_CLIENT_CONFIG_DEFAULT_READ';
  for (const name of some([`${timeout}TIMEOUT`, `${timeout}_TIMEOUT`], 0.25)) env[name] = `${name.length}`;
  if (chance(0.2)) env.SPRING_APPLICATION_JSON = JSON.stringify({ my: { 'api-key': 'json', list: ['j'] } });
  return { files, env };
}

/** One YAML file and one .properties file, written in the many ways that their formats allow. */
export function spellings(seed: number): Case {
  const { pick, chance, some } = chances(seed);
  const word = () =>
    pick('a', 'two words', 'é中😀', 'http://h:1/p?q=r', 'a#b', 'x:y', '5s', '-', '1.5', '42', 'true', "it's", '100%');
  const wrap = (indent: string) => `\n${pick('', indent, `${indent} `, `${indent}    `)}`;
  const quoted = (indent: string) =>
    pick(
      () => `"${word()}${pick('\\t', '\\"', '\\\\', '\\u00e9', ' # ', ': ', ']')}"`,
      () => `'${pick("it''s", '"', '\\', '{"a": [1]}', '')}'`,
      () => `"one${pick('', '\\', ',', '\n')}${wrap(indent)}two: [ - x"`,
      () => `'{${wrap(indent)}"x": "y"${wrap(indent)}}'`,
    )();
  const flow = (indent: string, depth: number): string => {
    const gap = () => pick('', ' ', ' ', wrap(indent), ` # it's [${wrap(indent)}`);
    const item = () =>
      depth < 2 && chance(0.3) ? flow(indent, depth + 1) : chance(0.5) ? quoted(indent) : pick('a', "it's", '42');
    if (chance(0.5)) return `[${gap()}${item()},${gap()}${item()}${gap()}]`;
    return `{${gap()}p: ${item()},${gap()}"q.r": ${item()}${gap()}}`;
  };
  function value(indent: string, depth: number): string {
    const inner = indent + pick(' ', '  ', '    ');
    const comment = () => pick('', '', ' # "note', '  ');
    const scalars = [
      () => ` ${word().replace(/^-$/, '-a')}${comment()}`,
      () => ` ${quoted(indent)}${pick(comment(), '#c')}`,
      () => ` ${flow(indent, 0)}${pick(comment(), '#c')}`,
      () => `\n${inner}${quoted(indent)}`,
      () => ` plain\n${inner}"goes on\n${inner}[here`,
      () => ` ${pick('|', '>', '|-', '>-', '|+')}\n${inner}"first\n${inner}k: [second\n`,
      () => pick('', ' ~', ' null', ' []', ' !!str 010'),
    ];
    const nested = [
      () => `${comment()}\n${map(inner, depth + 1)}`,
      () => [1, 2].map(() => `\n${inner}-${value(inner, 9)}`).join(''),
      () => `\n${indent}- ${map(`${indent}  `, depth + 1).trimStart()}`,
    ];
    return pick(...scalars, ...(depth < 3 ? [...nested, ...nested] : []))();
  }
  const map = (indent: string, depth: number): string =>
    ['k', ...some(['m-n', 'o.p', '"[q.r]"', "'s t'", '"7"', 'aü'], 0.4)]
      .map((key) => `${indent}${key}:${value(indent, depth)}`)
      .join(pick('\n', '\n', '\n\n', "\n# don't\n"));

  const line = (at: number) =>
    `${pick('', '  ')}p${at}${pick('', '.a\\ b', '[0]', '\\:c', '[]')}${pick('=', ' = ', ':', ': ', '\t=')}` +
    pick('a', 'a b ', 'a=b:c', '"a"', '\\u00e9\\t\\\\', 'a,\\\n    b', 'a, b', '', 'a # b', '\\ a', '\\q');
  const between = () => pick('\n', '\n', '\n\n', '\n# note\\\n', '\n! note\n');
  const properties = Array.from({ length: 8 }, (_, at) => line(at) + between()).join('');
  const divider = pick('#---', '!---', '#--- ', ' #---', '#----', '# above\n\n#---', '! above\n#---');
  const ending = pick('\n', '\n', '\r\n');
  const files = {
    'application.yml': `${pick('', '---\n', '# top\n')}${map('', 0)}\n`,
    'application.properties': `${properties}last=1\n${divider}\nspring.config.activate.on-profile=other\nlast=2\n`,
  };
  return {
    files: Object.fromEntries(Object.entries(files).map(([name, text]) => [name, text.replaceAll('\n', ending)])),
  };
}

/** `SEED=1000` in the environment tries other cases. */
export function seeds(count: number) {
  return Array.from({ length: count }, (_, index) => Number(process.env.SEED ?? 1) + index);
}
