import { ConfigError, type Settings } from '@feign-ts/api';
import {
  ANYTHING,
  BOOLEAN,
  DELAY,
  dictionaryOf,
  enforce,
  FUNCTION,
  listOf,
  must,
  OBJECT,
  objectOf,
  refined,
  refuseSetting,
  SIGNAL,
  TEXT,
  withMethods,
  type Check,
  type ChecksOf,
} from '../table/checks';
import { checksOf, type Row } from '../table/rows';
import { ALL_SETTINGS, CLIENT_SETTINGS, DISCOVERY, METHOD_SETTINGS, SERVICE_SETTINGS } from '../table/table';
import type { CallOptions, RuntimeOptions } from './options';
import { describeSource, sourceOf } from './sources';

const FIXED = 'cannot be changed by configure()';
const FOR_METHOD = fillableChecksOf(METHOD_SETTINGS);
const FOR_CLIENT = { ...FOR_METHOD, ...fillableChecksOf(CLIENT_SETTINGS) };

/** Only a row fills placeholders, so only its check lets one wait. */
function fillable(check: Check): Check {
  return refined(ANYTHING, (value, key) => enforce(check, value, key, true));
}

function fillableChecksOf(rows: Readonly<Record<string, Row>>): Record<string, Check> {
  return Object.fromEntries(Object.entries(rows).map(([name, { check }]) => [name, fillable(check)]));
}

/** The settings that `withOptions` can change. */
export const PER_CALL: ReadonlySet<string> = new Set(
  Object.entries(METHOD_SETTINGS).flatMap(([name, { isPerCall }]) => (isPerCall ? [name] : [])),
);

function misplaced(name: string): string | undefined {
  if (Object.hasOwn(SERVICE_SETTINGS, name))
    return 'belongs in defaults or services[name], because the clients of a service share it';
  if (Object.hasOwn(CLIENT_SETTINGS, name)) return 'is a setting for a whole client, not for one method';
  return undefined;
}

const SERVICE = objectOf(fillableChecksOf(ALL_SETTINGS));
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
  log: FUNCTION,
  logIncidents: BOOLEAN,
  resolve: FUNCTION,
  plugins: listOf(FUNCTION),
  sources: dictionaryOf(OBJECT),
  clock: withMethods('now', 'setTimer', 'clearTimer'),
  random: FUNCTION,
};

const CALL_OPTIONS: ChecksOf<Omit<CallOptions, keyof Settings>> & ChecksOf<Pick<Settings, 'headers' | 'query'>> = {
  signal: SIGNAL,
  key: must('a string or a number', (value) => typeof value === 'string' || typeof value === 'number'),
  attributes: OBJECT,
  url: must('a string or a URL', (value) => typeof value === 'string' || value instanceof URL),
  onProgress: FUNCTION,
  // The values of `headers` and `query` are checked like arguments, when the call is made.
  headers: OBJECT,
  query: OBJECT,
};

/** Lists a decorator's own keys, which were removed before this check. They are here only for "Did you mean". */
const taken = (...names: string[]): Record<string, Check> => Object.fromEntries(names.map((name) => [name, ANYTHING]));

/** The settings of one level that can change in a running runtime. */
function changeable(rows: Readonly<Record<string, Row>>, further?: Record<string, Check>): Check {
  const checks = Object.entries(rows).map(([name, { check, whyFixed }]) => [
    name,
    whyFixed ? refined(ANYTHING, (_value, key) => refuseSetting(key, `${FIXED}: ${whyFixed}`)) : fillable(check),
  ]);
  return objectOf({ ...Object.fromEntries(checks), ...further }, { misplaced });
}

const misplacedOption = (name: string): string | undefined =>
  Object.hasOwn(FOR_METHOD, name) ? 'belongs in defaults' : misplaced(name);

const PLACES = {
  changes: objectOf(
    {
      defaults: changeable(ALL_SETTINGS),
      services: dictionaryOf(changeable(ALL_SETTINGS)),
      clients: dictionaryOf(changeable({ ...METHOD_SETTINGS, ...CLIENT_SETTINGS }, { methods: dictionaryOf(METHOD) })),
    },
    {
      misplaced: (name) =>
        Object.hasOwn(OPTIONS, name) ? `${FIXED}: only defaults, services and clients can` : misplacedOption(name),
    },
  ),
  options: objectOf(OPTIONS, { misplaced: misplacedOption }),
  client: objectOf(
    { ...FOR_CLIENT, ...taken('name', 'path', 'contextId', 'fallback', 'fallbackFactory') },
    { misplaced },
  ),
  method: objectOf({ ...FOR_METHOD, ...taken('returns', 'consumes', 'produces', 'idempotent') }, { misplaced }),
  call: objectOf({
    ...CALL_OPTIONS,
    ...Object.fromEntries(Object.entries(checksOf(METHOD_SETTINGS)).filter(([name]) => PER_CALL.has(name))),
  }),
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
