import type { Fields } from '@feign-ts/base';
import type { Found, Warnings } from '@feign-ts/boot';
import { asLiteral } from '@feign-ts/settings';
import type { SettingSource } from 'feign-ts';
import { isDeepStrictEqual } from 'node:util';

/** The settings for one place in the options, such as `services.orders`, each with the key that gave it. */
export class LevelBuilder {
  private readonly found = new Map<string, Found<unknown>>();

  constructor(
    readonly path: string,
    private readonly warnings: Warnings,
    private readonly defaults?: LevelBuilder,
  ) {}

  /** `key` is dotted, as in `retry.statuses`. A later call overrides an earlier one. */
  set(key: string, found: Found<unknown> | undefined): void {
    if (!found) return;
    const earlier = this.found.get(key);
    if (earlier && !isDeepStrictEqual(earlier.value, found.value)) this.warnings.overridden(earlier.entry, found.entry);
    this.found.set(key, found);
  }

  /** Works like `set`, but gives no warning, because the new value is built from the earlier one. */
  replace(key: string, found: Found<unknown>): void {
    this.found.set(key, found);
  }

  own<T>(key: string): Found<T> | undefined {
    return this.found.get(key) as Found<T> | undefined;
  }

  effective<T>(key: string): Found<T> | undefined {
    return this.own<T>(key) ?? this.defaults?.own<T>(key);
  }

  /** Gives the settings as an object, and adds where each stands to `sources`. */
  build(sources: Record<string, SettingSource>): Fields {
    const settings: Fields = {};
    // Shorter keys come first, so that `retry.statuses` turns `retry: true` into an object and is not overwritten.
    for (const [key, { value, entry }] of [...this.found].sort(([a], [b]) => pathOf(a).length - pathOf(b).length)) {
      const path = pathOf(key);
      const groups = path.slice(0, -1);
      // A field such as `retry.statuses` would switch `retry` on again in the runtime. In Spring it does not, so it is
      // dropped.
      const off = groups
        .map((_name, index) => this.effective(path.slice(0, index + 1).join('.')))
        .find((each) => each?.value === false);
      if (off) {
        this.warnings.switchedOff(entry, off.entry);
        continue;
      }
      const group = groups.reduce(
        (outer, name) => (outer[name] = typeof outer[name] === 'object' ? outer[name] : {}) as Fields,
        settings,
      );
      Object.defineProperty(group, path.at(-1)!, {
        value: literal(value),
        enumerable: true,
        writable: true,
        configurable: true,
      });
      sources[`${this.path}.${key}`] = { file: entry.file, line: entry.line, key: entry.key };
    }
    return settings;
  }
}

/** The files' placeholders are filled already, so the runtime must not take what is left for one. */
function literal(value: unknown): unknown {
  if (typeof value === 'string') return asLiteral(value);
  if (Array.isArray(value)) return value.map(literal);
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([name, field]) => [name, literal(field)]));
}

/** The name of a header or query parameter may hold dots of its own. */
function pathOf(key: string): string[] {
  return /^(headers|query)\.(.*)/s.exec(key)?.slice(1) ?? key.split('.');
}
