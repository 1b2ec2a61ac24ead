import type { Fields } from '@feign-ts/base';
import { isDeepStrictEqual } from 'node:util';
import { hasFields } from '../table/checks';
import type { Row } from '../table/rows';
import { ALL_SETTINGS } from '../table/table';
import type { RuntimeOptions, SettingChanges } from './options';

/** One value that one change has set, such as `services.orders.retry.nextInstance`. */
interface LiveValue {
  readonly path: readonly string[];
  readonly value: unknown;
  /** The number of the change that set it. A later change has a higher number. */
  readonly order: number;
  /** Set once the change is undone. `by` is the earlier entry that applies again, if there is one. */
  replaced?: { readonly by: LiveValue | undefined };
}

/**
 * One call of `configure()`. Only this list refers to the entries that it overwrote, so they are freed once nobody can
 * undo it.
 */
export type Change = readonly {
  readonly id: string;
  readonly entry: LiveValue;
  readonly covered: LiveValue | undefined;
}[];

/** The values that `configure()` has set and that still apply. Only `forget` changes anything in place. */
export class LiveChanges {
  constructor(
    private readonly entries: ReadonlyMap<string, LiveValue> = new Map(),
    private readonly count = 0,
  ) {}

  get keys(): string[] {
    return Array.from(this.entries.values(), ({ path }) => path.join('.'));
  }

  /** What is left of each change, the oldest first. */
  get list(): SettingChanges[] {
    const byOrder = new Map<number, Fields>();
    for (const { path, value, order } of [...this.entries.values()].sort((a, b) => a.order - b.order)) {
      if (!byOrder.has(order)) byOrder.set(order, emptyFields());
      const group = path
        .slice(0, -1)
        .reduce((outer, name) => (outer[name] ??= emptyFields()) as Fields, byOrder.get(order)!);
      group[path.at(-1)!] = value;
    }
    return [...byOrder.values()];
  }

  with(changes: SettingChanges): [LiveChanges, Change] {
    const entries = new Map(this.entries);
    const order = this.count + 1;
    const change = valuesOf(changes).map(([path, value]) => {
      const id = JSON.stringify(path);
      const made = { id, entry: { path, value, order }, covered: entries.get(id) };
      entries.set(id, made.entry);
      return made;
    });
    return [new LiveChanges(entries, order), change];
  }

  /** Undoes a change. A value that a later change has overwritten stays as it is. */
  without(change: Change): LiveChanges {
    const entries = new Map(this.entries);
    for (const { id, entry, covered } of change) {
      if (entries.get(id) !== entry) continue;
      const earlier = standing(covered);
      if (earlier) entries.set(id, earlier);
      else entries.delete(id);
    }
    return new LiveChanges(entries, this.count);
  }

  /** Marks a change as undone, so that undoing a later change does not bring its values back. */
  static forget(change: Change): void {
    for (const { entry, covered } of change) entry.replaced = { by: standing(covered) };
  }
}

export function keysOf(change: Change): string[] {
  return change.map(({ entry }) => entry.path.join('.'));
}

/** The settings that one of the two has and the other lacks, or has with another value. */
export function differingKeys(before: RuntimeOptions, after: RuntimeOptions): string[] {
  const [old, now] = [before, after].map((options) => {
    const commands = Object.entries(options.commands ?? {}).flatMap(([name, settings]) =>
      fieldsOf(['commands', name], settings, ALL_SETTINGS),
    );
    return new Map([...valuesOf(options), ...commands].map(([path, value]) => [path.join('.'), value]));
  }) as [Map<string, unknown>, Map<string, unknown>];
  return [...new Set([...old.keys(), ...now.keys()])].filter((key) => !isDeepStrictEqual(old.get(key), now.get(key)));
}

function standing(first: LiveValue | undefined): LiveValue | undefined {
  let entry = first;
  while (entry?.replaced) entry = entry.replaced.by;
  return entry;
}

/** Makes an object without a prototype, because names come from users and one may be `__proto__`. */
function emptyFields(): Fields {
  return Object.create(null) as Fields;
}

type ValueAtPath = [path: string[], value: unknown];

function valuesOf({ defaults = {}, services = {}, clients = {} }: SettingChanges): ValueAtPath[] {
  return [
    ...fieldsOf(['defaults'], defaults, ALL_SETTINGS),
    ...Object.entries(services).flatMap(([name, settings = {}]) =>
      fieldsOf(['services', name], settings, ALL_SETTINGS),
    ),
    ...Object.entries(clients).flatMap(([key, { methods = {}, ...settings } = {}]) => [
      ...fieldsOf(['clients', key], settings, ALL_SETTINGS),
      ...Object.entries(methods).flatMap(([name, own = {}]) =>
        fieldsOf(['clients', key, 'methods', name], own, ALL_SETTINGS),
      ),
    ]),
  ];
}

function fieldsOf(path: readonly string[], object: object, rows: Readonly<Record<string, Row>>): ValueAtPath[] {
  return Object.entries(object).flatMap(([name, value]): ValueAtPath[] => {
    if (value === undefined) return [];
    const row = Object.hasOwn(rows, name) ? rows[name] : undefined;
    if (!row?.fields || !hasFields(value))
      return [[[...path, name], Array.isArray(value) ? [...value] : (row?.copy?.(value) ?? value)]];
    const inner = fieldsOf([...path, name], value, row.fields);
    // An empty object still switches a feature on.
    return inner.length > 0 ? inner : [[[...path, name], {}]];
  });
}
