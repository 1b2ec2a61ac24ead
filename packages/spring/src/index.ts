import {
  BOOLEAN,
  either,
  enforce,
  FUNCTION,
  listOf,
  must,
  oneLine,
  optionsOf,
  TEXT,
  type ChecksOf,
} from '@feign-ts/core';
import { ConfigError, createFeign, type FeignOptions, type SettingSource } from 'feign-ts';
import type { EurekaRegistration } from 'feign-ts/discovery';
import { fileURLToPath } from 'node:url';
import { readLayers } from './files/layers';
import { KeyTree } from './keys/key-tree';
import { Section } from './keys/section';
import { Warnings } from './keys/warnings';
import { readOptions } from './mapping/options';
import { propertiesOf } from './properties';
import { warnOfUnreadKeys } from './unread-keys';

/** What `loadSpringConfig` takes. */
export interface SpringConfigOptions {
  /** The active profiles, as a list or separated by commas. Default: `spring.profiles.active`. */
  profiles?: string | readonly string[];
  /** The variables that override keys and fill placeholders. Default: `process.env`. */
  env?: Readonly<Record<string, string | undefined>>;
  /** Gets one line for each key that has no effect here. Default: `console.warn`. */
  onWarning?: (message: string) => void;
  /** Registers this process in Eureka by the keys of `eureka.instance`. Fields given here take their place. */
  register?: boolean | Partial<EurekaRegistration>;
}

const ANY_OBJECT = must('an object', (value) => typeof value === 'object' && value !== null);

const CHECKS: ChecksOf<SpringConfigOptions> = {
  profiles: either(TEXT, listOf(TEXT)),
  env: ANY_OBJECT,
  onWarning: FUNCTION,
  register: either(BOOLEAN, ANY_OBJECT),
};

/**
 * Reads Spring's `.yml` and `.properties` files, later ones winning, into options for `createFeign`.
 * It does no network I/O. A bad value is a `ConfigError` with its file, line and key.
 */
export function loadSpringConfig(
  files: string | URL | readonly (string | URL)[],
  options: SpringConfigOptions = {},
): FeignOptions {
  checkOptions(options);
  const { profiles, env = process.env, onWarning = console.warn, register } = options;
  const warnings = new Warnings();
  const layers = readLayers(
    [files].flat().map(pathOf),
    profiles === undefined ? undefined : [profiles].flat(),
    env,
    warnings,
  );
  const root = Section.root(KeyTree.of(layers), warnings);

  const sources: Record<string, SettingSource> = {};
  const settings = readOptions(root, register === true ? {} : register || undefined, sources);
  const properties = propertiesOf(layers, root.reading.placeholders, sources);
  const result = { ...settings, properties, sources };
  // The runtime knows more faults than a value's kind shows, such as a bad header name. Making one does no I/O.
  createFeign(result);
  warnOfUnreadKeys(root);
  for (const message of warnings.messages()) onWarning(oneLine(message));
  return result;
}

function pathOf(file: unknown): string {
  if (file instanceof URL) return fileURLToPath(file);
  if (typeof file !== 'string') throw new ConfigError('loadSpringConfig takes the path of a file, or a list of paths');
  return file;
}

function checkOptions(options: SpringConfigOptions): void {
  const key = Object.keys(options).find((name) => !Object.hasOwn(CHECKS, name));
  if (key !== undefined) {
    throw new ConfigError(`loadSpringConfig has no option '${key}'; it takes ${Object.keys(CHECKS).join(', ')}`, {
      key,
    });
  }
  enforce(optionsOf(CHECKS), options, '');
}
