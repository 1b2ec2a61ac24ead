// `spring.cloud.config.*`, and `configserver:` imports.
import {
  BOOLEAN,
  decimal,
  duration,
  errorAt,
  HTTP_URL,
  MILLISECONDS,
  oneOf,
  RAW_TEXT,
  TEXT,
  whole,
  type Entry,
  type Kind,
  type Location,
  type Question,
  type Resource,
  type Section,
  type Source,
} from '@feign-ts/boot';
import { RegistryServer, splitUrls } from '@feign-ts/registry';
import { relaxed } from '@feign-ts/settings';
import { askConfigServer, layerOf, type PropertySource } from './config-server-api';
import type { RemoteContext } from './context';

const RETRY_KEYS = ['max-attempts', 'initial-interval', 'multiplier', 'max-interval'];
const ASKING_KEYS = ['uri', 'name', 'profile', 'label', 'fail-fast', 'discovery.enabled'] as const;
const KEYS = [
  ...ASKING_KEYS,
  ...['enabled', 'username', 'password', 'token', 'headers.*', 'send-all-labels', 'multiple-uri-strategy'],
  ...['request-connect-timeout', 'request-read-timeout', ...RETRY_KEYS.map((key) => `retry.${key}`)],
];
/** These are for the server itself, or make no difference to what is read. */
const NEEDLESS_KEYS = [
  'server',
  'import-check',
  'allow-override',
  'override-none',
  'override-system-properties',
  'initialize-on-context-refresh',
  'send-state',
  'media-type',
  'retry.use-random-policy',
] as const;
const FAILS_OVER_ON_ANSWERS = oneOf({ ALWAYS: true, CONNECTION_TIMEOUT_ONLY: false });

/** Gives the key that asks for Config Server in files that have no `configserver:` import, if there is such a key. */
export function configServerAsker(root: Section): Entry | undefined {
  const config = root.at('spring.cloud.config');
  const isByDiscovery = config.get('discovery.enabled', BOOLEAN);
  return (
    config.at('uri').firstEntry() ??
    (isByDiscovery?.value ? isByDiscovery.entry : undefined) ??
    config.at('name', 'profile', 'label').firstEntry()
  );
}

/** Whether the program must not start without the server's settings, even if their import is optional. */
export function failsFast(root: Section, location: Pick<Location, 'entry' | 'rest'>): boolean {
  return settingOf(root, location, 'fail-fast', BOOLEAN) ?? false;
}

/** Reads one setting. A parameter in the import's URL overrides the key in the files. */
function settingOf<T>(
  root: Section,
  { entry, rest }: Pick<Location, 'entry' | 'rest'>,
  key: string,
  kind: Kind<T>,
): T | undefined {
  const [, parameters = ''] = /^[^,?]*\?([^,]*)/.exec(rest) ?? [];
  const name = key.replace('retry.', '');
  const [, text] = [...new URLSearchParams(parameters)].findLast(([each]) => relaxed(each) === relaxed(name)) ?? [];
  const usual = root.at('spring.cloud.config').get(key, kind)?.value;
  const value = text === undefined ? usual : kind.parse(text);
  if (text !== undefined && value === undefined)
    throw errorAt(entry, `has a parameter '${name}' that must be ${kind.expected}`);
  return value;
}

/**
 * The question for the `active` profiles, or for the default. There is none if the files give no URL that can be asked.
 * `naming` has the keys that say what to ask for.
 */
export function configServerResource(
  { entry, isOptional, rest }: Location,
  active: readonly string[] | undefined,
  { root, outside }: RemoteContext,
  naming = root,
): Resource | undefined {
  const config = root.at('spring.cloud.config').claim(KEYS);
  config.at(...NEEDLESS_KEYS, 'enabled', 'name', 'profile', 'label').skip();
  const setting = <T>(key: string, kind: Kind<T>): T | undefined => settingOf(root, { entry, rest }, key, kind);

  const isStrict = failsFast(root, { entry, rest });
  const urls = urlsOf(config, rest, entry, isOptional && !isStrict);
  const asked = naming.at('spring.cloud.config');
  const name =
    asked.get('name', TEXT)?.value.replace(/^application$/, '') || naming.get('spring.application.name', TEXT)?.value;
  const own = asked.list('profile', RAW_TEXT)?.value;
  const profiles = own && own.join() !== 'default' ? own : (active ?? ['default']);
  const labels = asked.list('label', TEXT)?.value ?? [''];
  const token = config.get('token', TEXT)?.value;
  const connection = {
    headers: { ...config.record('headers'), ...(token && { 'x-config-token': token }) },
    connectTimeout: config.get('request-connect-timeout', MILLISECONDS)?.value ?? 10_000,
    readTimeout: config.get('request-read-timeout', MILLISECONDS)?.value ?? 185_000,
  };
  const request = {
    name: name ?? 'application',
    profiles,
    labels: config.get('send-all-labels', BOOLEAN)?.value ? [labels.join()] : labels,
    failsOverOnAnswers: config.get('multiple-uri-strategy', FAILS_OVER_ON_ANSWERS)?.value ?? true,
  };
  const first = setting('retry.initial-interval', duration('ms', 0)) ?? 1000;
  const longest = setting('retry.max-interval', duration('ms', 0)) ?? 2000;
  const multiplier = setting('retry.multiplier', decimal(1, 100)) ?? 1.1;
  const attempts = setting('retry.max-attempts', whole(1, 100_000)) ?? 6;
  if (urls.length === 0) return undefined;

  const servers = urls.map((url) => new RegistryServer('Config Server', url, connection));
  const question: Question<PropertySource[]> = {
    id: JSON.stringify([urls, connection.headers, request]),
    entry,
    isOptional: isOptional && !isStrict,
    isDecisive: true,
    isRefreshed: true,
    pauses: Array.from({ length: isStrict ? attempts - 1 : 0 }, (_each, tried) =>
      Math.min(first * multiplier ** tried, longest),
    ),
    ask: (clock, signal) => askConfigServer(servers, request, clock, signal),
  };
  const sourceOf = (source: PropertySource): Source => {
    const isProfileSpecific = isOfProfile(source.name, active ?? [profiles.join()]);
    return { layer: layerOf(source), name: source.name, isProfileSpecific, ignoresProfiles: isProfileSpecific };
  };
  return { id: question.id, read: () => outside.answer!(question)?.toReversed().map(sourceOf) };
}

/** The reply does not say which of its sources are a profile's, so Spring goes by their names. */
export function isOfProfile(name: string, profiles: readonly string[]): boolean {
  const hasWord = (word: string): boolean =>
    ['-', ','].some((divider) => name.split(divider + word).some((after, at) => at > 0 && !/^\w/.test(after)));
  return name === 'overrides' || profiles.some((profile) => profile !== 'default' && hasWord(profile));
}

/** Gives the URLs of Config Server, each with its user name and password in it. */
function urlsOf(config: Section, imported: string, entry: Entry, isOptional: boolean): string[] {
  const written = imported.trim()
    ? splitUrls(imported).map((url) => HTTP_URL.parse(url.replace(/\?.*/s, '')))
    : config.list('uri', HTTP_URL)?.value;
  config.at('uri').skip();
  if (written?.includes(undefined))
    throw errorAt(entry, "must name Config Server by http or https URLs, as in 'configserver:http://config:8888'");
  const [username, password] = ['username', 'password'].map((key) => config.get(key, TEXT)?.value);
  const byDiscovery = config.get('discovery.enabled', BOOLEAN);
  config.at('discovery').skip();
  if (byDiscovery?.value) {
    const advice = 'Config Server is not looked up in a registry. Name it in spring.cloud.config.uri';
    if (!written && !isOptional) throw errorAt(byDiscovery.entry, `is not supported: ${advice}`);
    config.reading.warnings.noEffect(byDiscovery.entry, advice);
    if (!written) return [];
  }
  return (written ?? ['http://localhost:8888']).map((text) => {
    const url = new URL(text!);
    if (password !== undefined) url.password = encodeURIComponent(password);
    if (url.password) url.username = username === undefined ? url.username || 'user' : encodeURIComponent(username);
    return url.href;
  });
}
