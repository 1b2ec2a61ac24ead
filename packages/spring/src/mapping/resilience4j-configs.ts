// The `configs` and `instances` of one of Resilience4j's modules, and what they are based on.
import { errorAt, TEXT, type Entry, type Found, type Kind, type Section, type Warnings } from '@feign-ts/boot';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';

/** The keys of a config or instance, or else of the configs that it is based on. */
export interface Config {
  readonly isDefault: boolean;
  /** One of the keys that are read here. It stands for those that are left out. */
  readonly entry: Entry;
  get<T>(key: string, kind: Kind<T>): Found<T> | undefined;
}

export interface Module {
  readonly keys: readonly string[];
  /** Whether an instance without `baseConfig` builds on the config that has the same name. */
  readonly hasNamesakes?: boolean;
  apply(config: Config, level: LevelBuilder, warnings: Warnings): void;
}

/**
 * As in Spring Cloud, an instance applies to the client or method with the same name. So does a config, if no instance
 * has that name.
 */
export function readModule(root: Section, { keys: own, hasNamesakes, apply }: Module, levels: OptionsBuilder): void {
  const keys = ['baseConfig', ...own];
  const configs = new Map(root.at('configs').children(keys));
  const instances = new Map(root.at('instances').children(keys));
  for (const section of [...configs.values(), ...instances.values()]) section.claim(keys);
  for (const [name, section] of new Map([...configs, ...instances])) {
    const namesake = hasNamesakes && !section.at('baseConfig').firstEntry() && configs.get(name);
    const chain =
      namesake && namesake !== section ? [section, ...chainOf(namesake, configs)] : chainOf(section, configs);
    const entry = chain.flatMap((each) => own.map((key) => each.at(key).firstEntry())).find(Boolean);
    if (!entry) continue;
    const config: Config = {
      isDefault: name === 'default',
      entry,
      get: (key, kind) => chain.map((each) => each.get(key, kind)).find(Boolean),
    };
    for (const level of levels.ofCircuit(name)) apply(config, level, levels.warnings);
  }
}

/** Gives a section, then each config along its chain of `baseConfig` keys, and last the default config. */
function chainOf(section: Section, configs: ReadonlyMap<string, Section>): Section[] {
  const chain = [section];
  const baseName = (): Found<string> | undefined => chain.at(-1)!.get('baseConfig', TEXT);
  for (let name = baseName(); name; name = baseName()) {
    const base = configs.get(name.value);
    if (base && !chain.includes(base)) {
      chain.push(base);
      continue;
    }
    if (!base && name.value === 'default') break;
    throw errorAt(name.entry, base ? 'leads in a circle' : "names no entry of 'configs'");
  }
  const usual = configs.get('default');
  return usual && !chain.includes(usual) ? [...chain, usual] : chain;
}
