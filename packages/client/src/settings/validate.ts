import {
  ALL_SETTINGS,
  ANYTHING,
  checksOf,
  CLIENT_SETTINGS,
  ConfigError,
  DELAY,
  dictionaryOf,
  DISCOVERY,
  enforce,
  FUNCTION,
  listOf,
  METHOD_SETTINGS,
  must,
  OBJECT,
  objectOf,
  SERVICE_SETTINGS,
  TEXT,
  withMethods,
  type Check,
  type ChecksOf,
  type Settings,
} from '@feign-ts/core';
import type { CallOptions, RuntimeOptions } from './options';
import { describeSource, sourceOf } from './sources';

const FOR_METHOD = checksOf(METHOD_SETTINGS);
const FOR_CLIENT = { ...FOR_METHOD, ...checksOf(CLIENT_SETTINGS) };

/** The settings that `withOptions` can change. */
export const PER_CALL = Object.entries(METHOD_SETTINGS).flatMap(([name, { isPerCall }]) =>
  isPerCall ? [name as keyof Settings] : [],
);

function misplaced(name: string): string | undefined {
  if (Object.hasOwn(SERVICE_SETTINGS, name))
    return 'belongs in defaults or services[name], because the clients of a service share it';
  if (Object.hasOwn(CLIENT_SETTINGS, name)) return 'is a setting for a whole client, not for one method';
  return undefined;
}

const SERVICE = objectOf(checksOf(ALL_SETTINGS));
const METHOD = objectOf(FOR_METHOD, { misplaced });

const OPTIONS: ChecksOf<RuntimeOptions & { plugins: unknown }> = {
  defaults: SERVICE,
  services: dictionaryOf(SERVICE),
  clients: dictionaryOf(objectOf({ ...FOR_CLIENT, methods: dictionaryOf(METHOD) }, { misplaced })),
  commands: dictionaryOf(METHOD),
  discovery: DISCOVERY,
  zone: TEXT,
  properties: OBJECT,
  logger: withMethods('info', 'warn'),
  resolve: FUNCTION,
  plugins: listOf(FUNCTION),
  sources: dictionaryOf(OBJECT),
  clock: withMethods('now', 'setTimer', 'clearTimer'),
  random: FUNCTION,
};

const CALL_OPTIONS: ChecksOf<Omit<CallOptions, keyof Settings>> & ChecksOf<Pick<Settings, 'headers' | 'query'>> = {
  signal: { ...withMethods('addEventListener'), expected: 'an AbortSignal' },
  key: must('a string or a number', (value) => typeof value === 'string' || typeof value === 'number'),
  attributes: OBJECT,
  // Their values are arguments, and are checked as the call is made.
  headers: OBJECT,
  query: OBJECT,
};

/** A decorator's own keys have been taken out by now. They are listed so that a misspelling finds them. */
const taken = (...names: string[]): Record<string, Check> => Object.fromEntries(names.map((name) => [name, ANYTHING]));

const PLACES = {
  options: objectOf(OPTIONS, {
    misplaced: (name) => (Object.hasOwn(FOR_METHOD, name) ? 'belongs in defaults' : misplaced(name)),
  }),
  client: objectOf(
    { ...FOR_CLIENT, ...taken('name', 'path', 'contextId', 'fallback', 'fallbackFactory') },
    { misplaced },
  ),
  method: objectOf({ ...FOR_METHOD, ...taken('returns', 'consumes', 'produces', 'idempotent') }, { misplaced }),
  call: objectOf({ ...CALL_OPTIONS, ...Object.fromEntries(PER_CALL.map((name) => [name, FOR_METHOD[name]])) }),
  close: objectOf({ timeout: DELAY }),
};

/** Throws a ConfigError for the first unknown key or bad value. */
export function validate(place: keyof typeof PLACES, settings: unknown, path: string): void {
  try {
    enforce(PLACES[place], settings, path);
  } catch (error) {
    const { key = '', message } = error as ConfigError;
    const source = place === 'options' && sourceOf((settings as RuntimeOptions | null)?.sources, key);
    throw source
      ? new ConfigError(`${describeSource(source)}: ${message}`, { key, file: source.file, line: source.line })
      : error;
  }
}
