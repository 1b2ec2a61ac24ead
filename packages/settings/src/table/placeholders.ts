import { ConfigError } from '@feign-ts/api';
import { refuseHidden } from './checks';
import { fillPlaceholders, type PlaceholderSource } from './fill-placeholders';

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
  function errorOf(problem: string, key: string, open: readonly string[]): ConfigError {
    const holder = open.at(-1);
    const place = holder === undefined ? undefined : placeOf?.(holder);
    if (!place) return new ConfigError(problem, { key });
    const { file, line } = place;
    return new ConfigError(`${line === undefined ? file : `${file}:${line}`} (${holder}): ${problem}`, {
      key: holder,
      file,
      line,
    });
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

  function sourceFor(where: string, open: readonly string[]): PlaceholderSource {
    return {
      valueOf(key, depth) {
        if (open.includes(key))
          throw errorOf(`${where} has a placeholder cycle: ${[...open, key].join(' -> ')}`, key, open);
        const property = propertyOf(key);
        refuseHidden(property, `properties.${key}`);
        const isText = property !== undefined && (typeof property !== 'object' || property instanceof URL);
        const text = isText ? String(property) : environmentValueOf(key);
        const refusal = (problem: string): ConfigError => errorOf(`${where} needs \${${key}}, ${problem}`, key, [key]);
        if (/^[\s"']*\{cipher}/.test(text ?? ''))
          throw refusal(
            "which is encrypted. Only a key of Spring's files is decrypted, if ENCRYPT_KEY or Config Server can",
          );
        if (!isText && placeOf?.(key)) throw refusal('whose value cannot be read');
        return isText ? fillPlaceholders(text!, sourceFor(where, [...open, key]), depth) : text;
      },
      missing(key) {
        const advice = `Set it in 'properties' or the environment, or write \${${key}:default}`;
        return errorOf(`${where} needs \${${key}}. ${advice}`, key, open);
      },
      invalid: (problem) => new ConfigError(`${where} ${problem}`),
    };
  }

  return (text, where) => (text.includes('${') ? fillPlaceholders(text, sourceFor(where, [])) : text);
}

/** Spring's relaxed form of a name, in which `read-timeout`, `readTimeout` and `READ_TIMEOUT` are the same. */
export function relaxed(key: string): string {
  return key.toLowerCase().replace(/[-_]/g, '');
}

/** `user-service.url` is also looked for as `USERSERVICE_URL` and `USER_SERVICE_URL`, in Spring's order. */
function environmentValueOf(key: string): string | undefined {
  const upperCase = key.toUpperCase().replaceAll('.', '_');
  const names = [key, upperCase.replaceAll('-', ''), upperCase.replaceAll('-', '_')];
  return names.map((name) => process.env[name]).find((value) => typeof value === 'string');
}
