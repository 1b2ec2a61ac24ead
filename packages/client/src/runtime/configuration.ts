import type { Environment } from '@feign-ts/call';
import type { Levels, RuntimeOptions } from '@feign-ts/settings';
import type { Discoveries } from './discoveries';
import type { PluginParts } from './plugins';

/**
 * Everything that methods build their plans from. It is replaced and never changed, and each method then builds a new
 * plan at its next call.
 */
export interface Configuration {
  readonly levels: Levels;
  /** It is `undefined` while the plugins are being set up. */
  readonly plugins: readonly PluginParts[] | undefined;
}

/** What services need of their runtime. */
export interface ServiceEnvironment extends Environment {
  readonly configuration: Configuration;
  readonly levels: Levels;
  readonly options: RuntimeOptions;
  readonly discoveries: Discoveries;
}
