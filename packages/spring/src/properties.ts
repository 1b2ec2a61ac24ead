import { asLiteral } from '@feign-ts/settings';
import type { SettingSource } from 'feign-ts';
import type { Layer } from './keys/entry';
import { isVariable } from './keys/key-tree';
import type { Placeholders } from './keys/placeholders';

/** The files' own keys with their final values, for the placeholders in declarations. */
export function propertiesOf(
  layers: readonly Layer[],
  placeholders: Placeholders,
  sources: Record<string, SettingSource>,
): Record<string, string> {
  const properties = new Map<string, string>();
  for (const written of layers.flat()) {
    if (isVariable(written) || properties.has(written.key)) continue;
    const entry = placeholders.find(written.key) ?? written;
    if (placeholders.canFill(entry)) {
      properties.set(written.key, asLiteral(placeholders.valueOf(entry)));
    } else if (!entry.fault) {
      // An unfilled placeholder is an error only if a declaration uses this key. The runtime then names the file and
      // line.
      properties.set(written.key, entry.text);
      sources[`properties.${written.key}`] = { file: entry.file, line: entry.line };
    }
  }
  return Object.fromEntries(properties);
}
