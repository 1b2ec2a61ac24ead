import type { Found } from '@feign-ts/boot';
import { SettingsStack } from '@feign-ts/settings';
import type { LevelBuilder } from './level';
import type { OptionsBuilder } from './levels';

const { connectTimeout, readTimeout, retry } = SettingsStack.builtIn().methodSettings;

/** The runtime's own values, for keys that the files leave out. */
const BUILT_IN = {
  connectTimeout,
  readTimeout,
  'retry.sameInstance': retry && retry.sameInstance,
  'retry.nextInstance': retry && retry.nextInstance,
};

/** Warns if a call's deadline is too short for its retries. Spring drops those retries without any message. */
export function warnOfShortDeadlines(levels: OptionsBuilder): void {
  const { defaults } = levels;
  check([defaults], 'a call', levels);
  for (const name of [...levels.namesIn('services'), ...levels.namesIn('clients')]) {
    const own = [levels.find('clients', name), levels.find('services', name)].filter((level) => level !== undefined);
    check([...own, defaults], `a call of '${name}'`, levels);
  }
  for (const name of levels.namesIn('commands')) check([levels.of('commands', name), defaults], 'a call', levels);
}

/** Checks one set of settings. Where several levels in `stack` have a setting, the first level wins. */
function check(stack: readonly LevelBuilder[], subject: string, { warnings }: OptionsBuilder): void {
  const find = (key: string): Found<number | false> | undefined =>
    stack.map((level) => level.own<number | false>(key)).find(Boolean);
  const valueOf = (key: keyof typeof BUILT_IN): number => Number(find(key)?.value ?? BUILT_IN[key]);
  const deadline = find('totalTimeout');
  if (!deadline?.value || find('retry')?.value === false || find('readTimeout')?.value === false) return;
  if (!Object.keys(BUILT_IN).some(find)) return;

  const attempts = (valueOf('retry.sameInstance') + 1) * (valueOf('retry.nextInstance') + 1);
  const [connect, read] = [valueOf('connectTimeout'), valueOf('readTimeout')];
  const needed = attempts * (connect + read);
  if (attempts === 1 || deadline.value >= needed) return;
  const sum = `${attempts} attempts x (${connect} + ${read}) = ${needed} ms`;
  warnings.add(
    deadline.entry,
    `ends ${subject} after ${deadline.value} ms, but its retries may take ${sum}. Raise it, or lower the timeouts or the retries`,
  );
}
