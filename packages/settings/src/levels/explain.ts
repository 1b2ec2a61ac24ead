import { BUILT_IN_LEVEL } from '../table/rows';
import type { SettingsStack } from '../table/stack';
import type { RuntimeOptions } from './options';
import { sourceOf } from './sources';
import { timeoutsOf } from './timeouts';

/** One setting that is in force, and where it came from. */
export interface ExplainedSetting {
  /** The value, with credentials masked. A function is shown by its name. */
  readonly value: unknown;
  /**
   * The level that set it: `built-in`, `defaults`, `@FeignClient`, `services.orders`, `method decorator` and so on. A
   * change through `feign.configure` is shown as `configure(services.orders)`.
   */
  readonly source: string;
  /** The file that holds the setting, if it was loaded from one. */
  readonly file?: string;
  /** The setting's line in that file, if it is known. */
  readonly line?: number;
  /** The setting's key as that file spells it, if it is known. */
  readonly key?: string;
}

/** What `feign.explain` says of one method. */
export interface ExplainedMethod {
  /** The HTTP method and the URL template, such as `GET /users/{id}`. */
  readonly request: string;
  /** The method's settings, by keys such as `retry.nextInstance`. */
  readonly settings: Readonly<Record<string, ExplainedSetting>>;
}

export function explainSettings(stack: SettingsStack, sources: RuntimeOptions['sources']): ExplainedMethod['settings'] {
  const explained: Record<string, ExplainedSetting> = {
    totalTimeout: { value: timeoutsOf(stack, false).totalTimeout, source: BUILT_IN_LEVEL.name },
  };
  for (const { key, spelling = key, value, level } of stack.show()) {
    explained[key] = level.isLive
      ? { value, source: `configure(${level.name})` }
      : { value, source: level.name, ...sourceOf(sources, `${level.name}.${spelling}`) };
  }
  return explained;
}
