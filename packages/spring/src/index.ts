import { Warnings } from '@feign-ts/boot';
import {
  BOOLEAN,
  DURATION,
  either,
  enforce,
  FUNCTION,
  listOf,
  must,
  optionsOf,
  TEXT,
  type Check,
  type ChecksOf,
} from '@feign-ts/settings';
import { systemClock } from '@feign-ts/base';
import { UPDATES } from '@feign-ts/call';
import { keepingAlive } from '@feign-ts/registry';
import { ConfigError, type FeignOptions } from 'feign-ts';
import type { EurekaRegistration } from 'feign-ts/discovery';
import { setMaxListeners } from 'node:events';
import { fileURLToPath } from 'node:url';
import { fetchOptions } from './fetching';
import { Loader } from './loader';
import { refreshing } from './refreshing';

/** What `loadSpringConfig` takes. */
export interface SpringConfigOptions {
  /** The active profiles, as a list or separated by commas. Default: `spring.profiles.active`. */
  profiles?: string | readonly string[];
  /** The variables that override keys and fill placeholders. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Gets one line for each key that has no effect here. Default: `console.warn`. */
  onWarning?: (message: string) => void;
  /**
   * Registers this process by the keys of `eureka.instance`, or of `spring.cloud.nacos.discovery`. Fields given here
   * win over those keys. Nacos takes only `app`, `port`, `securePort`, `ipAddress`, `zone`, `metadata`,
   * `isHealthy` and `heartbeatInterval`. Default: false.
   */
  register?: boolean | Partial<EurekaRegistration>;
}

/** What `fetchSpringConfig` takes. */
export interface FetchSpringConfigOptions extends SpringConfigOptions {
  /**
   * Makes a runtime follow changes on the Config Server or in Nacos. A number is the ms between two checks, and `true`
   * means 10000. Default: false.
   */
  refresh?: boolean | number;
}

const USUAL_REFRESH = 10_000;
const ANY_OBJECT = must('an object', (value) => typeof value === 'object' && value !== null);

const CHECKS: ChecksOf<SpringConfigOptions> = {
  profiles: either(TEXT, listOf(TEXT)),
  env: ANY_OBJECT,
  onWarning: FUNCTION,
  register: either(BOOLEAN, ANY_OBJECT),
};

/**
 * Reads Spring's `.yml` and `.properties` files and those that they import, later ones winning, into options for
 * `createFeign`. It does no network I/O. A bad value, or a required import that is missing or needs a server, is a
 * `ConfigError` with its file, line and key.
 */
export function loadSpringConfig(
  files: string | URL | readonly (string | URL)[],
  options: SpringConfigOptions = {},
): FeignOptions {
  const loader = loaderOf('loadSpringConfig', CHECKS, files, options);
  const warnings = new Warnings();
  const loaded = loader.options(loader.layers(warnings), warnings);
  for (const message of loaded.warnings) (options.onWarning ?? console.warn)(message);
  return loaded.options;
}

/** Works as {@link loadSpringConfig} does, and also asks the Config Server or Nacos that the files name. */
export async function fetchSpringConfig(
  files: string | URL | readonly (string | URL)[],
  options: FetchSpringConfigOptions = {},
): Promise<FeignOptions> {
  const loader = loaderOf('fetchSpringConfig', { ...CHECKS, refresh: either(BOOLEAN, DURATION) }, files, options);
  const { onWarning = console.warn, refresh } = options;
  const { signal } = new AbortController();
  setMaxListeners(0, signal);
  const asking = { clock: systemClock, signal, retries: true };
  const fetched = await keepingAlive(systemClock, fetchOptions(loader, new Map(), asking));
  for (const message of [...fetched.failures, ...fetched.warnings]) onWarning(message);
  if (!refresh || fetched.answers.size === 0) return fetched.options;
  const updates = refreshing(loader, fetched, refresh === true ? USUAL_REFRESH : refresh, onWarning);
  return Object.assign(fetched.options, { [UPDATES]: updates });
}

function loaderOf(caller: string, checks: Record<string, Check>, files: unknown, options: SpringConfigOptions): Loader {
  const key = Object.keys(options).find((name) => !Object.hasOwn(checks, name));
  if (key !== undefined)
    throw new ConfigError(`${caller} has no option '${key}'; it takes ${Object.keys(checks).join(', ')}`, { key });
  enforce(optionsOf(checks), options, '');
  const paths = [files].flat().map((file) => {
    if (file instanceof URL) return fileURLToPath(file);
    if (typeof file !== 'string') throw new ConfigError(`${caller} takes the path of a file, or a list of paths`);
    return file;
  });
  const { profiles, env = process.env, register } = options;
  const inputs = { files: paths, profiles: profiles === undefined ? undefined : [profiles].flat(), env: { ...env } };
  return new Loader(inputs, register === true ? {} : register || undefined);
}
