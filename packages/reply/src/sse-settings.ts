import type { SseOptions } from '@feign-ts/api';
import {
  BOOLEAN,
  DELAY,
  either,
  enforce,
  listOf,
  NAME,
  objectOf,
  optionsOf,
  refined,
  refuseSetting,
  whole,
} from '@feign-ts/settings';
import { isComposed } from '@feign-ts/values';

export type Reconnection = Required<Exclude<SseOptions['reconnect'], boolean | undefined>>;

export interface SseSettings {
  /** `undefined` if every type is read. */
  readonly events?: ReadonlySet<string> | undefined;
  /** `undefined` if the stream does not reconnect. */
  readonly reconnection?: Reconnection | undefined;
}

const OPTIONS = optionsOf<SseOptions>({
  events: refined(listOf(NAME), (types, key) => types.length > 0 || refuseSetting(key, 'must name at least one type')),
  reconnect: either(BOOLEAN, objectOf({ initial: DELAY, max: DELAY, attempts: whole(0) })),
});

/** Gives the checked options of the `sse()` in a `returns` value. */
export function sseSettingsOf(returns: unknown): SseSettings {
  if (isComposed(returns, 'entity') || isComposed(returns, 'optional')) return sseSettingsOf(returns.inner);
  const { options } = (isComposed(returns, 'sse') ? returns : {}) as { options?: SseOptions };
  if (options === undefined) return {};
  enforce(OPTIONS, options, 'sse');
  const { events, reconnect } = options;
  const { initial = 1000, max = 30_000, attempts = Infinity } = typeof reconnect === 'object' ? reconnect : {};
  return { events: events && new Set(events), reconnection: reconnect ? { initial, max, attempts } : undefined };
}
