// `spring.cloud.inetutils.*`, which chooses among this machine's addresses.
import { networkInterfaces } from 'node:os';
import { errorAt, type Found } from './entry';
import { BOOLEAN } from './kinds';

export const INETUTILS = 'spring.cloud.inetutils';

const SITE_LOCAL = /^(?:10\.|172\.(?:1[6-9]|2\d|3[01])\.|192\.168\.)/;

/** Gives the items of a key below `INETUTILS`. */
type ItemsOf = (key: string) => readonly Found<string>[];

/** The first IPv4 address that the keys admit, or else their default address. It is `undefined` if there is neither. */
export function chosenAddress(itemsOf: ItemsOf): string | undefined {
  const ignored = itemsOf('ignored-interfaces').map(patternOf);
  const networks = itemsOf('preferred-networks').map((found) => [found.value, patternOf(found)] as const);
  const isSiteLocal = itemsOf('use-only-site-local-interfaces').some(({ value }) => BOOLEAN.parse(value));
  const fits = (address: string): boolean =>
    isSiteLocal
      ? SITE_LOCAL.test(address)
      : networks.length === 0 ||
        networks.some(([start, pattern]) => address.startsWith(start) || pattern.test(address));
  const chosen = Object.entries(networkInterfaces())
    .flatMap(([name, addresses = []]) => (ignored.some((pattern) => pattern.test(name)) ? [] : addresses))
    .find(({ family, internal, address }) => family === 'IPv4' && !internal && fits(address));
  return chosen?.address ?? itemsOf('default-ip-address')[0]?.value;
}

/** In Java a pattern must match the whole text, and may start with its flag. */
function patternOf({ value, entry }: Found<string>): RegExp {
  const source = value.replace(/^\(\?i\)/, '');
  try {
    return new RegExp(`^(?:${source})$`, source === value ? '' : 'i');
  } catch {
    throw errorAt(entry, 'must be a regular expression that JavaScript reads, such as veth.*');
  }
}
