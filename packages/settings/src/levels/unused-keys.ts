import type { Fill } from '../table/placeholders';
import type { RowContext } from '../table/rows';
import { nearest } from '../table/suggestions';
import type { RuntimeOptions } from './options';

/** What a key under the option `clients` can refer to. */
export interface ClientKeys {
  readonly className: string;
  /** The context id, or else the service's name with its placeholders. */
  readonly id: string;
}

/** The client that `oauth2ClientCredentials` declares at its first use. */
export const TOKEN_CLIENT = 'OAuth2';

/** Warns of each key of `clients` that fits no client: it is misspelt, or a minifier has renamed the class. */
export function warnOfUnusedClientKeys(
  { clients = {}, sources = {} }: RuntimeOptions,
  all: readonly ClientKeys[],
  { fill, logger }: RowContext,
): void {
  if (Object.keys(clients).length === 0) return;

  const classNames = all.map(({ className }) => className);
  const ids = all.map(({ id }) => filledOrAsItIs(id, fill));
  const known = [...classNames, ...ids].filter(Boolean);
  for (const key of Object.keys(clients)) {
    if (key === TOKEN_CLIENT || classNames.includes(key) || ids.some((id) => id.toLowerCase() === key.toLowerCase()))
      continue;
    const meant = nearest(key, known, Math.min(3, key.length / 4));
    // A file that is shared with Java services names their clients too, so it gets a warning only for a likely typo.
    const isFromFile = Object.keys(sources).some((path) => path.startsWith(`clients.${key}.`));
    if (isFromFile && !meant) continue;
    const advice = meant
      ? `Did you mean '${meant}'?`
      : `If a minifier renames the class, give it @FeignClient({ contextId: '${key}' })`;
    logger.warn(`clients.${key} fits no client that is declared so far, and has no effect. ${advice}`);
  }
}

/** Warns of a key of `services` that is nearly the name of a client's service. With a discovery, nothing else would show it. */
export function warnOfMisspeltServices(
  { services = {} }: RuntimeOptions,
  all: readonly ClientKeys[],
  { fill, logger }: RowContext,
): void {
  const keys = Object.keys(services);
  if (keys.length === 0) return;
  const isIn = (names: readonly string[], name: string): boolean =>
    names.some((each) => each.toLowerCase() === name.toLowerCase());
  const used = [...new Set(all.map(({ id }) => filledOrAsItIs(id, fill)))];
  const bare = used.filter((name) => !isIn(keys, name));
  for (const key of bare.length > 0 ? keys : []) {
    const meant = nearest(key, bare, 2);
    if (meant && !isIn(used, key))
      logger.warn(`services.${key} fits no client that is declared so far. Did you mean '${meant}'?`);
  }
}

function filledOrAsItIs(key: string, fill: Fill): string {
  try {
    return fill(key, "the client's name").trim();
  } catch {
    // The client may be meant for another runtime, which has the properties for its placeholders.
    return key;
  }
}
