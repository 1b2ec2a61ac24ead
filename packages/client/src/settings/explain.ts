import { BUILT_IN_LEVEL, type SettingsStack } from '@feign-ts/core';
import type { RuntimeOptions } from './options';
import { sourceOf } from './sources';
import { timeoutsOf } from './timeouts';

/** One effective setting. */
export interface ExplainedSetting {
  /** With credentials masked, and a function as its name. */
  readonly value: unknown;
  /** The level that set it: `built-in`, `defaults`, `@FeignClient`, `services.orders`, `method decorator` and so on. A live change is `configure(services.orders)`. */
  readonly source: string;
  /** Where it stands, if it was loaded from a file. */
  readonly file?: string;
  readonly line?: number;
  readonly key?: string;
}

/** What `feign.explain` says of one method. */
export interface ExplainedMethod {
  /** Such as `GET /users/{id}`. */
  readonly request: string;
  /** By dotted key, such as `retry.nextInstance`. */
  readonly settings: Readonly<Record<string, ExplainedSetting>>;
}

export function explainSettings(stack: SettingsStack, sources: RuntimeOptions['sources']): ExplainedMethod['settings'] {
  const explained: Record<string, ExplainedSetting> = {
    totalTimeout: { value: timeoutsOf(stack, 'whole').totalTimeout, source: BUILT_IN_LEVEL.name },
  };
  for (const { key, spelling = key, value, level } of stack.show()) {
    explained[key] = level.isLive
      ? { value, source: `configure(${level.name})` }
      : { value, source: level.name, ...sourceOf(sources, `${level.name}.${spelling}`) };
  }
  return explained;
}
