// Servers that keys such as `spring.cloud.config.uri` name. Spring asks them last, and only in its bootstrap mode.
import {
  Activation,
  BOOLEAN,
  KeyTree,
  layersOf,
  RAW_TEXT,
  Section,
  Warnings,
  type Entry,
  type Layer,
  type Location,
  type Outcome,
  type Outside,
  type Source,
} from '@feign-ts/boot';
import { canAsk } from './by-import';
import { configServerAsker, configServerResource, isOfProfile } from './config-server';
import { nacosAsker, readNacosByKeys } from './nacos-config';

/** What a phase has found, with the environment in its `root`. */
export interface Reading extends Outcome {
  readonly root: Section;
  /** The servers that it imports. */
  readonly imports: readonly Location[];
}

export function fromConfigServer(bootstrap: Reading | undefined, all: Reading, outside: Outside): Layer[] {
  const importOf = ({ imports }: Reading): Location | undefined =>
    imports.find(({ scheme }) => scheme === 'configserver');
  const early = bootstrap && (importOf(bootstrap) ?? locationOf('configserver', configServerAsker(bootstrap.root)));
  const location = early ?? (importOf(all) ? undefined : locationOf('configserver', configServerAsker(all.root)));
  const { root, profiles, active } = early ? bootstrap : all;
  if (!location || !canAsk(location, { root, outside })) return [];
  if (early && !importOf(all)) warnOfLateKeys(bootstrap, all);

  const ask = (asked: readonly string[]): Source[] =>
    configServerResource(location, asked, { root, outside }, all.root)?.read() ?? [];
  const sources = ask(profiles);
  // Over git or files the server adds the profiles that these include. Over another store it must be asked for them.
  const included =
    active.length === 0 ? [] : sectionOf(layersOf(sources)).list('spring.profiles.include', RAW_TEXT)?.value;
  const isLacking = (name: string): boolean =>
    !profiles.includes(name) && !sources.some((source) => isOfProfile(source.name!, [name]));
  return layersOf(included?.some(isLacking) ? ask([...new Set([...profiles, ...included])]) : sources);
}

export function fromNacos(all: Reading, files: readonly string[], outside: Outside): Layer[] {
  const { root, imports, active, profiles, platform } = all;
  const location = locationOf(
    'nacos',
    imports.some(({ scheme }) => scheme === 'nacos') ? undefined : nacosAsker(root, files),
  );
  if (!location || !canAsk(location, { root, outside })) return [];
  const layers = readNacosByKeys(location.entry, active, { root, outside });
  return layers.filter((layer) => new Activation(layer, root).applies(platform, profiles));
}

/** A server's settings override even the environment, unless those settings say otherwise. */
export function withRemote(local: readonly Layer[], overrides: readonly Layer[], remote: readonly Layer[]): Layer[] {
  const config = sectionOf(remote).at('spring.cloud.config');
  const says = (key: string): boolean | undefined => config.get(key, BOOLEAN)?.value;
  const mayYield = says('allow-override') !== false;
  if (mayYield && says('override-none')) return [...remote, ...local, ...overrides];
  if (mayYield && says('override-system-properties') === false) return [...local, ...remote, ...overrides];
  return [...local, ...overrides, ...remote];
}

/** People expect these keys to choose the server's settings, and Spring passes over them in silence. */
function warnOfLateKeys(bootstrap: Reading, all: Reading): void {
  const hasOtherProfiles =
    all.profiles.join() !== bootstrap.profiles.join() && !all.root.at('spring.cloud.config.profile').firstEntry();
  const keys = ['uri', 'username', 'password', 'fail-fast'].map((key) => `spring.cloud.config.${key}`);
  for (const key of hasOtherProfiles ? [...keys, 'spring.profiles.active'] : keys) {
    const entry = all.root.at(key).firstEntry();
    if (entry && !bootstrap.root.at(key).entries().includes(entry))
      all.root.reading.warnings.add(
        entry,
        'does not change how Config Server is asked. For that, move it to the bootstrap file',
      );
  }
}

function locationOf(scheme: string, entry: Entry | undefined): Location | undefined {
  return entry && { scheme, entry, isOptional: true, rest: '' };
}

function sectionOf(layers: readonly Layer[]): Section {
  return Section.root(KeyTree.of(layers), new Warnings());
}
