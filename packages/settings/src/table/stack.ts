import type { ServiceSettings } from '@feign-ts/api';
import {
  BUILT_IN_LEVEL,
  copyOf,
  type Given,
  type Level,
  type Ranked,
  type Row,
  type RowContext,
  type Shown,
} from './rows';
import {
  ALL_SETTINGS,
  METHOD_SETTINGS,
  SERVICE_SETTINGS,
  type EffectiveSettings,
  type MethodSettings,
  type SharedSettings,
} from './table';

type Key = keyof EffectiveSettings;

const ROWS: Readonly<Record<string, Row>> = ALL_SETTINGS;
const METHOD_KEYS = Object.keys(METHOD_SETTINGS) as (keyof MethodSettings)[];
const DROPPABLE = METHOD_KEYS.filter((key) => ROWS[key]!.droppedBy);
const SERVICE_KEYS = Object.keys(SERVICE_SETTINGS) as (keyof SharedSettings)[];

/** One level of checked settings on top of the earlier ones. Each setting is worked out when it is first asked for. */
export class SettingsStack {
  private readonly resolved: Partial<Record<Key, unknown>> = {};
  private forMethod: MethodSettings | undefined;

  private constructor(
    private readonly context: RowContext,
    private readonly level: Level,
    private readonly own: Readonly<Record<string, unknown>>,
    private readonly below: SettingsStack | undefined,
  ) {}

  /** The stack of no level, which gives the defaults. */
  static builtIn(context: RowContext = { fill: (text) => text, logger: console }): SettingsStack {
    return new SettingsStack(context, BUILT_IN_LEVEL, {}, undefined);
  }

  /** Puts a level on top. Without any settings it gives this same stack, so that the cached values are shared. */
  with(level: Level, settings: ServiceSettings | undefined): SettingsStack {
    if (!settings) return this;
    const own = copyOf(settings, ROWS);
    return Object.keys(own).length > 0 ? new SettingsStack(this.context, level, own, this) : this;
  }

  get<Name extends Key>(key: Name): EffectiveSettings[Name] {
    if (this.below && !this.changes(key)) return this.below.get(key);
    return (this.resolved[key] ??= ROWS[key]!.resolve(this.given(key), key, this.context)) as EffectiveSettings[Name];
  }

  get methodSettings(): MethodSettings {
    if (this.forMethod) return this.forMethod;
    // `withOptions` may add a level for a single call, which should pay only for what it changes.
    const earlier = this.below?.forMethod;
    if (!earlier) return (this.forMethod = { ...this.pick(METHOD_KEYS) });
    const settings: Record<string, unknown> = { ...earlier };
    for (const key in this.own) if (Object.hasOwn(earlier, key)) settings[key] = this.get(key as Key);
    for (const key of DROPPABLE) if (this.drops(key)) settings[key] = this.get(key);
    return (this.forMethod = settings as MethodSettings);
  }

  get sharedSettings(): SharedSettings {
    return this.pick(SERVICE_KEYS);
  }

  /** The latest level that says anything of the setting. */
  levelOf(key: Key): Level {
    return this.below && !this.changes(key) ? this.below.levelOf(key) : this.level;
  }

  /** What each level says of the setting, the earliest first. */
  ranked<Name extends Key>(key: Name): Ranked<NonNullable<ServiceSettings[Name]>>[] {
    const earlier = this.below && !this.drops(key) ? this.below.ranked(key) : [];
    const value = this.own[key] as ServiceSettings[Name];
    return value ? [...earlier, { value, rank: this.rank }] : earlier;
  }

  /** Every setting that has a value, with credentials masked. */
  show(): Shown[] {
    const showing = { redactor: this.get('redact'), context: this.context };
    return (Object.keys(ROWS) as Key[]).flatMap((key) =>
      ROWS[key]!.show(this.given(key), key, showing, () => this.get(key)),
    );
  }

  private get rank(): number {
    const { below, level } = this;
    return below ? below.rank + Number(level.name.toLowerCase() !== below.level.name.toLowerCase()) : 0;
  }

  private pick<Name extends Key>(keys: readonly Name[]): Pick<EffectiveSettings, Name> {
    return Object.fromEntries(keys.map((key) => [key, this.get(key)])) as Pick<EffectiveSettings, Name>;
  }

  private changes(key: Key): boolean {
    return this.own[key] !== undefined || this.drops(key);
  }

  private drops(key: Key): boolean {
    const { droppedBy } = ROWS[key]!;
    if (droppedBy === undefined || this.own[droppedBy] === undefined) return false;
    return (
      ROWS[droppedBy]!.resolve([{ value: this.own[droppedBy], level: this.level }], droppedBy, this.context) === false
    );
  }

  private given(key: Key): Given[] {
    const { level, own } = this;
    const earlier = this.below?.given(key) ?? [];
    // Dropped lists are emptied and not removed, so that `explain` can still name their level.
    const kept = this.drops(key) ? earlier.map((each) => ({ ...each, value: [] })) : earlier;
    return own[key] === undefined ? kept : [...kept, { value: own[key], level }];
  }
}
