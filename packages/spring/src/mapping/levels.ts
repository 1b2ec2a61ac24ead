import type { Warnings } from '@feign-ts/boot';
import type { FeignOptions, SettingSource } from 'feign-ts';
import { LevelBuilder } from './level';

type LevelGroup = 'services' | 'clients' | 'commands';

/** The options while they are being gathered. */
export class OptionsBuilder {
  readonly defaults: LevelBuilder;
  private readonly groups: Record<LevelGroup, Map<string, { name: string; level: LevelBuilder }>> = {
    services: new Map(),
    clients: new Map(),
    commands: new Map(),
  };

  constructor(readonly warnings: Warnings) {
    this.defaults = new LevelBuilder('defaults', warnings);
  }

  /** Names ignore case, and keep their first spelling. */
  of(group: LevelGroup, name: string): LevelBuilder {
    const known = this.find(group, name);
    if (known) return known;
    const level = new LevelBuilder(`${group}.${name}`, this.warnings, this.defaults);
    this.groups[group].set(name.toLowerCase(), { name, level });
    return level;
  }

  find(group: LevelGroup, name: string): LevelBuilder | undefined {
    return this.groups[group].get(name.toLowerCase())?.level;
  }

  namesIn(group: LevelGroup): string[] {
    return Array.from(this.groups[group].values(), ({ name }) => name);
  }

  /**
   * Where the settings of a Hystrix command or a Resilience4j instance go. Without a `#`, only the clients can tell
   * whether a name such as `UserClientfind` is a class or a method, so it is entered as both.
   */
  ofCircuit(name: string): LevelBuilder[] {
    if (name.toLowerCase() === 'default') return [this.defaults];
    if (name.includes('#')) return [this.of('commands', name)];
    return [this.of('clients', name), ...(/^\p{Lu}\w+$/u.test(name) ? [this.of('commands', name)] : [])];
  }

  build(sources: Record<string, SettingSource>): Pick<FeignOptions, 'defaults' | LevelGroup> {
    const built = (group: LevelGroup): Record<string, object> =>
      Object.fromEntries(
        Array.from(this.groups[group].values(), ({ name, level }) => [name, level.build(sources)] as const).filter(
          ([, settings]) => Object.keys(settings).length > 0,
        ),
      );
    return {
      defaults: this.defaults.build(sources),
      services: built('services'),
      clients: built('clients'),
      commands: built('commands'),
    };
  }
}
