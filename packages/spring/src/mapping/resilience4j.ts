// `resilience4j.circuitbreaker` and `resilience4j.timelimiter`.
import { MAX_DELAY } from '@feign-ts/core';
import { errorAt, type Found } from '../keys/entry';
import { MILLISECONDS, oneOf, PERCENTAGE, TEXT, whole, type Kind } from '../keys/kinds';
import { derived, type Section } from '../keys/section';
import type { Level } from './level';
import type { Levels } from './levels';

const BREAKER_KEYS = [
  'baseConfig',
  'failureRateThreshold',
  'minimumNumberOfCalls',
  'waitDurationInOpenState',
  'slidingWindowType',
  'slidingWindowSize',
];
const WINDOW_TYPE = oneOf({ COUNT_BASED: 'calls', TIME_BASED: 'time' });

/** Reads a key of a config or instance, or else of the configs that it is based on. */
type Read = <T>(key: string, kind: Kind<T>) => Found<T> | undefined;

export function readResilience4j(root: Section, levels: Levels): void {
  const all = root.at('resilience4j');
  forEachCircuit(all.at('circuitbreaker'), BREAKER_KEYS, levels, (read, level) => {
    const size = read('slidingWindowSize', whole(1, Math.floor(MAX_DELAY / 1000)));
    const type = read('slidingWindowType', WINDOW_TYPE);
    let volume = read('minimumNumberOfCalls', whole(1));
    if (type?.value === 'time') {
      level.set(
        'circuitBreaker.window',
        derived(size, (seconds) => seconds * 1000),
      );
    } else if (size ?? type) {
      const problem =
        'asks for a window of calls, but here the window is a time. Set slidingWindowType to TIME_BASED, and the size in seconds';
      levels.warnings.add((size ?? type)!.entry, problem);
      // Resilience4j never waits for more calls than such a window holds.
      if (size && volume && size.value < volume.value) volume = size;
    }
    level.set('circuitBreaker.volumeThreshold', volume);
    level.set('circuitBreaker.errorThresholdPercentage', read('failureRateThreshold', PERCENTAGE));
    level.set('circuitBreaker.resetTimeout', read('waitDurationInOpenState', MILLISECONDS));
  });
  forEachCircuit(all.at('timelimiter'), ['baseConfig', 'timeoutDuration'], levels, (read, level) =>
    level.set('totalTimeout', read('timeoutDuration', MILLISECONDS)),
  );
  all.claim([]);
}

/** As in Spring Cloud, a config that is no other's base is for the client or method of its name. */
function forEachCircuit(
  module: Section,
  keys: readonly string[],
  levels: Levels,
  apply: (read: Read, level: Level) => void,
): void {
  const configs = new Map(module.at('configs').children(keys));
  const all = [...configs, ...module.at('instances').children(keys)];
  const chains = all.map(([name, section]) => ({ name, section, chain: chainOf(section.claim(keys), configs) }));
  const bases = new Set(chains.flatMap(({ chain }) => chain.slice(1)));
  for (const { name, section, chain } of chains) {
    if (bases.has(section) && name !== 'default') continue;
    const read: Read = (key, kind) => chain.map((each) => each.get(key, kind)).find(Boolean);
    for (const level of levels.ofCircuit(name)) apply(read, level);
  }
}

/** A section, its base, that one's base and so on, and last the default config. */
function chainOf(section: Section, configs: ReadonlyMap<string, Section>): Section[] {
  const chain = [section];
  for (let name = section.get('baseConfig', TEXT); name; name = chain.at(-1)!.get('baseConfig', TEXT)) {
    const base = configs.get(name.value);
    if (!base && name.value === 'default') break;
    if (!base) throw errorAt(name.entry, "names no entry of 'configs'");
    if (chain.includes(base)) throw errorAt(name.entry, 'leads in a circle');
    chain.push(base);
  }
  const usual = configs.get('default');
  return usual && !chain.includes(usual) ? [...chain, usual] : chain;
}
