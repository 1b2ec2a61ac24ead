import type { RuntimeOptions, SettingSource } from './options';

/** The source of a setting, or else of the nearest group or list that holds it. */
export function sourceOf(sources: RuntimeOptions['sources'], key: string): SettingSource | undefined {
  for (
    let path = key;
    sources && path;
    path = path.slice(0, Math.max(0, path.lastIndexOf('.'), path.lastIndexOf('[')))
  ) {
    if (Object.hasOwn(sources, path)) return sources[path];
  }
  return undefined;
}

export function describeSource({ file, line, key }: SettingSource): string {
  return `${file}${line === undefined ? '' : `:${line}`}${key === undefined ? '' : ` (${key})`}`;
}
