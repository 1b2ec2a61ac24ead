import type { FeignOptions, SettingSource } from 'feign-ts';
import type { Warnings } from '../keys/warnings';
import { Level } from './level';

type Group = 'services' | 'clients' | 'commands';

/** The options while they are being gathered. */
export class Levels {
  readonly defaults: Level;
  private readonly groups: Record<Group, Map<string, { name: string; level: Level }>> = {
    services: new Map(),
    clients: new Map(),
    commands: new Map(),
  };

  constructor(readonly warnings: Warnings) {
    this.defaults = new Level('defaults', warnings);
  }

  /** Names ignore case, and keep their first spelling. */
  of(group: Group, name: string): Level {
    const known = this.find(group, name);
    if (known) return known;
    const level = new Level(`${group}.${name}`, this.warnings, this.defaults);
    this.groups[group].set(name.toLowerCase(), { name, level });
    return level;
  }

  find(group: Group, name: string): Level | undefined {
    return this.groups[group].get(name.toLowerCase())?.level;
  }

  namesIn(group: Group): string[] {
    return Array.from(this.groups[group].values(), ({ name }) => name);
  }

  /**
   * Where the settings of a Hystrix command or a Resilience4j instance go. Without a `#`, only the clients can tell
   * whether a name such as `UserClientfind` is a class or a method, so it is entered as both.
   */
  ofCircuit(name: string): Level[] {
    if (name.toLowerCase() === 'default') return [this.defaults];
    if (name.includes('#')) return [this.of('commands', name)];
    return [this.of('clients', name), ...(/^\p{Lu}\w+$/u.test(name) ? [this.of('commands', name)] : [])];
  }

  build(sources: Record<string, SettingSource>): Pick<FeignOptions, 'defaults' | Group> {
    const built = (group: Group): Record<string, object> =>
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
