import { ConfigError } from '@feign-ts/api';
import { refuseHidden } from './checks';

export type Fill = (text: string, where: string) => string;

/**
 * Fills Spring's `${key}` and `${key:default}` from `properties`, then the environment. `\${` is a literal `${`.
 * `placeOf` says where a property stands, if it came from a file.
 */
export function placeholderFiller(
  properties: Readonly<Record<string, unknown>> = {},
  placeOf?: (key: string) => { file: string; line?: number } | undefined,
): Fill {
  let relaxedKeys: Map<string, string> | undefined;

  /** `open` holds the properties that led to `key`. */
  function refuse(problem: string, key: string, open: readonly string[]): never {
    const holder = open.at(-1);
    const place = holder === undefined ? undefined : placeOf?.(holder);
    if (!place) throw new ConfigError(problem, { key });
    const { file, line } = place;
    throw new ConfigError(`${file}:${line} (${holder}): ${problem}`, { key: holder, file, line });
  }

  function propertyOf(key: string): unknown {
    if (Object.hasOwn(properties, key)) return properties[key];
    const nested = key
      .split('.')
      .reduce<unknown>(
        (at, part) => (at && Object.hasOwn(at, part) ? (at as Record<string, unknown>)[part] : undefined),
        properties,
      );
    relaxedKeys ??= new Map(Object.keys(properties).map((name) => [relaxed(name), name]));
    const spelling = relaxedKeys.get(relaxed(key));
    return nested ?? (spelling === undefined ? undefined : properties[spelling]);
  }

  function resolve(placeholder: Placeholder, where: string, open: readonly string[]): string {
    const { fallback } = placeholder;
    const key = fill(placeholder.key, where, open);
    if (open.includes(key)) refuse(`${where} has a placeholder cycle: ${[...open, key].join(' -> ')}`, key, open);
    const property = propertyOf(key);
    refuseHidden(property, `properties.${key}`);
    if (property !== undefined && property !== null && (typeof property !== 'object' || property instanceof URL)) {
      return fill(String(property), where, [...open, key]);
    }
    const value = environmentValueOf(key) ?? (fallback === undefined ? undefined : fill(fallback, where, open));
    if (value !== undefined) return value;
    const advice = `Set it in 'properties' or the environment, or write \${${key}:default}`;
    return refuse(`${where} needs \${${key}}. ${advice}`, key, open);
  }

  function fill(text: string, where: string, open: readonly string[]): string {
    let filled = '';
    let done = 0;
    for (let start = text.indexOf('${'); start >= 0; start = text.indexOf('${', done)) {
      if (text[start - 1] === '\\') {
        filled += `${text.slice(done, start - 1)}\${`;
        done = start + 2;
        continue;
      }
      const placeholder = placeholderAt(text, start);
      if (!placeholder) throw new ConfigError(`${where} has a '\${' that is never closed`);
      filled += text.slice(done, start) + resolve(placeholder, where, open);
      done = placeholder.end;
    }
    return filled + text.slice(done);
  }

  return (text, where) => fill(text, where, []);
}

/** One `${key}` or `${key:fallback}`. Both parts may hold further placeholders. */
export interface Placeholder {
  readonly key: string;
  readonly fallback: string | undefined;
  /** The index after its closing brace. */
  readonly end: number;
}

/** The placeholder whose `${` stands at `start`, unless it is never closed. */
export function placeholderAt(text: string, start: number): Placeholder | undefined {
  const close = indexOutsideBraces(text, '}', start + 2);
  if (close < 0) return undefined;
  const inside = text.slice(start + 2, close);
  const colon = indexOutsideBraces(inside, ':', 0);
  if (colon < 0) return { key: inside, fallback: undefined, end: close + 1 };
  return { key: inside.slice(0, colon), fallback: inside.slice(colon + 1), end: close + 1 };
}

/** Spring's relaxed form of a name, in which `read-timeout`, `readTimeout` and `READ_TIMEOUT` are the same. */
export function relaxed(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '');
}

/** `user-service.url` is also looked for as `USER_SERVICE_URL` and `USERSERVICE_URL`. */
function environmentValueOf(key: string): string | undefined {
  const upperCase = key.toUpperCase().replaceAll('.', '_');
  const names = [key, upperCase.replaceAll('-', '_'), upperCase.replaceAll('-', '')];
  return names.map((name) => process.env[name]).find((value) => typeof value === 'string');
}

function indexOutsideBraces(text: string, char: string, from: number): number {
  for (let at = from, depth = 0; at < text.length; at++) {
    if (depth === 0 && text[at] === char) return at;
    if (text[at] === '{') depth++;
    else if (text[at] === '}') depth--;
  }
  return -1;
}
