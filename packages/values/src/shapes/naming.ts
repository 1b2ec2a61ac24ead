// Jackson's naming strategies, by its rules for runs of capitals and for digits.
import type { Filled, Settings } from '@feign-ts/api';

export interface Naming {
  toWire(property: string): string;
  /**
   * Guesses the property for a JSON name, if there is one. It may be wrong: `user_url` fits `userUrl` and `userURL`.
   */
  guess(wireName: string): string | undefined;
}

/** Jackson would also drop a leading underscore, but `_links` and `_id` are names on the wire. */
const snakeCase = (name: string): string => name.replace(/(?<=[^_\p{Lu}])\p{Lu}/gu, '_$&').toLowerCase();

/** Unlike snake case, this takes the last capital of a run for the start of the next word. */
const separatedBy =
  (separator: string) =>
  (name: string): string =>
    name.replace(/(?<=\P{Lu})\p{Lu}|(?<=\p{Lu})\p{Lu}(?=\P{Lu})/gu, `${separator}$&`).toLowerCase();

const camelCase = (name: string): string =>
  name.toLowerCase().replace(/(?<=.)[_.-](\p{Ll})/gu, (_, letter: string) => letter.toUpperCase());

function naming(toWire: Naming['toWire'], undo: (wireName: string) => string): Naming {
  return {
    toWire,
    guess(wireName) {
      const property = undo(wireName);
      return toWire(property) === wireName ? property : undefined;
    },
  };
}

export const NAMINGS = {
  camelCase: undefined,
  PascalCase: naming(
    (name) => name.charAt(0).toUpperCase() + name.slice(1),
    (name) => name.charAt(0).toLowerCase() + name.slice(1),
  ),
  snake_case: naming(snakeCase, camelCase),
  UPPER_SNAKE_CASE: naming((name) => snakeCase(name).toUpperCase(), camelCase),
  'kebab-case': naming(separatedBy('-'), camelCase),
  'dot.case': naming(separatedBy('.'), camelCase),
  lowercase: naming((name) => name.toLowerCase(), String),
} satisfies Record<NonNullable<Filled<Settings>['naming']>, Naming | undefined>;

/** Where a key of a reply goes. */
export interface Placement {
  readonly name: string;
  /** A second name under which the value can be read. That property is not enumerable. */
  readonly alias?: string;
}

/**
 * Finds the property for each JSON key. `known` are the properties that can be seen at run time, which a field with
 * only a type cannot always be.
 */
export function placer(
  known: Iterable<string>,
  { naming, keepWireNames }: { naming: Naming | undefined; keepWireNames: boolean },
): (key: string) => Placement {
  const names = new Set(known);
  const byWireName = new Map([...names].map((name) => [naming?.toWire(name), name]));
  return (key) => {
    if (!naming || names.has(key)) return { name: key };
    const declared = byWireName.get(key);
    if (declared !== undefined) return { name: declared };
    const guess = naming.guess(key) ?? key;
    if (guess === key || guess in Object.prototype) return { name: key };
    return keepWireNames ? { name: key, alias: guess } : { name: guess };
  };
}

export function addAlias(object: object, alias: string, name: string): void {
  if (alias in object) return;
  const fields = object as Record<string, unknown>;
  const set = (value: unknown): unknown => (fields[name] = value);
  Object.defineProperty(object, alias, { get: () => fields[name], set, configurable: true });
}
