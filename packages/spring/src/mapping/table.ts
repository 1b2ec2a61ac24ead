import type { Kind, Section } from '@feign-ts/boot';
import type { LevelBuilder } from './level';

/** Spring's keys that each stand for one of our settings. */
export type Table = Readonly<Record<string, readonly [setting: string, kind: Kind<unknown>]>>;

export function copy(table: Table, section: Section, level: LevelBuilder): void {
  for (const [key, [setting, kind]] of Object.entries(table)) level.set(setting, section.get(key, kind));
}

/** For a feature that Spring leaves off until its key `enabled` is true, whatever its other keys say. */
export function warnOfKeysThatAreOff(keys: readonly string[], section: Section, group: string): void {
  for (const key of keys) {
    const entry = section.at(key).skip();
    if (entry) section.reading.warnings.noEffect(entry, `${group} is off. Set the key 'enabled' beside it to true`);
  }
}
