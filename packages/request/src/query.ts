import { ArgumentError, type CollectionFormat } from '@feign-ts/api';
import { isCollection, kindOf, ownTextOf } from '@feign-ts/base';
import { hasNoJsonForm, ownFieldsOf, unwritable, type Dialect } from '@feign-ts/values';
import { types } from 'node:util';
import { itemsOf, percentEncode, textOf, textsOf } from './encoding';

export const SEPARATORS: Readonly<Record<CollectionFormat, string | undefined>> = {
  exploded: undefined,
  csv: ',',
  ssv: '%20',
  tsv: '%09',
  pipes: '%7C',
};

export type Nesting = 'dots' | 'brackets';

const MAX_OBJECT_DEPTH = 32;

// A query and a URL-encoded form are both kept as their encoded text, without a leading '?'.

export function joinQueries(first: string, second: string): string {
  return first && second ? `${first}&${second}` : first || second;
}

/** `name` is already encoded. The result is empty for `null`, `undefined` and an empty list. */
export function encodePairs(name: string, value: unknown, what: string, format: CollectionFormat = 'exploded'): string {
  if (value === undefined || value === null) return '';
  if (!isCollection(value)) return `${name}=${percentEncode(textOf(value, what), what)}`;
  const items = textsOf(value, what).map((text) => percentEncode(text, what));
  if (items.length === 0) return '';
  const separator = SEPARATORS[format];
  // Servers decode before they split the list, so even an escaped separator would split the item.
  if (separator && items.some((item) => item.includes(separator === ',' ? '%2C' : separator))) {
    throw new ArgumentError(
      `${what} has an item that holds the separator of the format '${format}'; the server would split that item`,
    );
  }
  return `${name}=${items.join(separator ?? `&${name}=`)}`;
}

/** `describe` names a key in an error. */
export function encodeEntries(
  entries: Iterable<readonly [string, unknown]>,
  describe: (name: string) => string,
): string {
  let query = '';
  for (const [name, value] of entries) {
    const what = describe(name);
    query = joinQueries(query, encodePairs(percentEncode(name, what), value, what));
  }
  return query;
}

export function withoutKeys(query: string, names: ReadonlySet<string>): string {
  return query
    .split('&')
    .filter((pair) => !names.has(keyOf(pair)))
    .join('&');
}

/** The pairs of `query`, then those of `defaults` whose keys it lacks. */
export function withDefaults(query: string, defaults: string): string {
  if (!query || !defaults) return query || defaults;
  return joinQueries(query, withoutKeys(defaults, new Set(query.split('&').map(keyOf))));
}

export function parseQuery(query: string): Record<string, string[]> {
  const values = Object.create(null) as Record<string, string[]>;
  for (const [name, value] of new URLSearchParams(query)) (values[name] ??= []).push(value);
  return values;
}

/**
 * Writes an object as Spring binds it: `address.city=`, `tags=a&tags=b`, `lines[0].sku=`, and `map[key]=` for a Map.
 * With brackets, as Rails, PHP and Stripe read it: `address[city]=`, `tags[]=a&tags[]=b`, `lines[0][sku]=`.
 */
export function encodeObject(
  object: unknown,
  what: string,
  dialect: Dialect,
  format?: CollectionFormat,
  nesting?: Nesting,
): string {
  const hasBrackets = nesting === 'brackets';
  const pairs: string[] = [];
  const add = (name: string, value: unknown, depth: number): void => {
    if (depth > MAX_OBJECT_DEPTH) throw new ArgumentError(`${what} contains itself, or is nested too deeply`);
    if (isCollection(value) && itemsOf(value).some(isNested)) {
      [...value].forEach((item, index) => add(`${name}[${index}]`, item, depth + 1));
    } else if (isCollection(value) || !isNested(value)) {
      const isMarkedList = hasBrackets && isCollection(value) && format === undefined && !name.endsWith('[]');
      pairs.push(
        encodePairs(
          percentEncode(isMarkedList ? `${name}[]` : name, what),
          value,
          `the field '${name}' of ${what}`,
          format,
        ),
      );
    } else {
      const isMap = types.isMap(value);
      for (const [key, item] of entriesOf(value, what, dialect)) {
        // Servers split after decoding, so such a key would name another field.
        if (hasBrackets && /[[\]]|^$/.test(key))
          throw new ArgumentError(`${what} has a key under '${name}' that is empty or holds a bracket`);
        add(isMap || hasBrackets ? `${name}[${key}]` : `${name}.${key}`, item, depth + 1);
      }
    }
  };
  for (const [name, value] of entriesOf(object, what, dialect)) add(name, value, 0);
  return pairs.filter(Boolean).join('&');
}

/** The entries of an object, a class instance, a Map, URLSearchParams, Headers or FormData. */
export function entriesOf(object: unknown, what: string, dialect: Dialect): [string, unknown][] {
  if (typeof object !== 'object' || object === null || isCollection(object)) {
    throw new ArgumentError(`${what} must be an object or a Map, but is ${kindOf(object)}`);
  }
  if (Symbol.iterator in object)
    return Array.from(object as Iterable<[unknown, unknown]>, ([key, value]) => [
      textOf(key, `a key of ${what}`),
      value,
    ]);
  try {
    return Object.entries(ownFieldsOf(object, dialect.forText()));
  } catch (error) {
    throw unwritable(error, `${what} cannot be written`);
  }
}

export function isNested(value: unknown): value is object {
  if (typeof value !== 'object' || value === null || types.isDate(value) || ArrayBuffer.isView(value)) return false;
  return !hasNoJsonForm(value) && ownTextOf(value) === undefined;
}

function keyOf(pair: string): string {
  return new URLSearchParams(pair).keys().next().value ?? '';
}
