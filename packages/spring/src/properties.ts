import { canonicalOf, CIPHER, isVariable, type Entry, type Layer, type Placeholders } from '@feign-ts/boot';
import { asLiteral } from '@feign-ts/settings';
import type { SettingSource } from 'feign-ts';

/** The files' own keys with their final values, for the placeholders in declarations. */
export function propertiesOf(
  layers: readonly Layer[],
  placeholders: Placeholders,
  sources: Record<string, SettingSource>,
): Record<string, string> {
  const properties = new Map<string, string>();
  function add(key: string, entry: Entry): void {
    if (placeholders.canFill(entry)) return void properties.set(key, asLiteral(placeholders.valueOf(entry)));
    // This is an error only if a declaration uses the key. The runtime then names the file and line.
    sources[`properties.${key}`] = { file: entry.file, line: entry.line };
    if (!entry.fault || entry.text.startsWith(CIPHER)) properties.set(key, entry.text);
  }
  for (const written of layers.flat()) {
    if (isVariable(written) || properties.has(written.key)) continue;
    const entry = placeholders.find(written.key) ?? written;
    add(written.key, entry);
    // `${my.base-url}` also finds other spellings, and more variables, than `${my.baseUrl}` does.
    const canonical = canonicalOf(written.key);
    const other = canonical === written.key ? undefined : placeholders.find(canonical);
    if (other && other !== entry) add(canonical, other);
  }
  return Object.fromEntries(properties);
}
