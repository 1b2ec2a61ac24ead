// The kinds of row that the table of settings is made of.
import type { Logger } from '@feign-ts/api';
import { MASK, Redactor } from '@feign-ts/base';
import { BOOLEAN, dictionaryOf, either, hasFields, listOf, must, objectOf, type Check, type ChecksOf } from './checks';
import { filledValue } from './filled-value';
import type { Fill } from './placeholders';

/** One place where settings can be given, such as `defaults` or a method's decorator. */
export interface Level {
  /** A path in the options such as `services.orders`, or a decorator. */
  readonly name: string;
  readonly isForOneMethod?: boolean;
  /** Whether it is a decorator. Each client or method then has a separate level, though all have the same name. */
  readonly isDecorator?: boolean;
  /** `configure()` has put these settings on top of the options' own for this level. */
  readonly isLive?: boolean;
}

export const BUILT_IN_LEVEL: Level = { name: 'built-in' };

/** What one level says of one setting. */
export interface Given {
  readonly value: unknown;
  readonly level: Level;
}

/** A later level has a higher `rank`. A change by `configure()` has the rank of the level that it changes. */
export interface Ranked<Value> {
  readonly value: Value;
  readonly rank: number;
}

/** What a row may need to turn what users wrote into what stages use. */
export interface RowContext {
  readonly fill: Fill;
  readonly logger: Logger;
}

/** One line of `explain`. */
export interface Shown {
  readonly key: string;
  readonly value: unknown;
  readonly level: Level;
  /** The key as that level spells it, where that may differ. */
  readonly spelling?: string;
}

/** What `explain` needs besides the levels. */
export interface Showing {
  readonly redactor: Redactor;
  readonly context: RowContext;
}

/** All that is known of one setting. `given` always has the earliest level first. */
export interface Row<Value = unknown> {
  readonly check: Check;
  /** Whether `withOptions` can change it. */
  readonly isPerCall?: boolean;
  /** Why `configure()` cannot change it, if it cannot. */
  readonly whyFixed?: string;
  /** For a setting that is an object whose fields merge one by one: the rows of those fields. */
  readonly fields?: Readonly<Record<string, Row>>;
  /** The name of another setting. A level that sets that one to `false` drops this setting's earlier values. */
  readonly droppedBy?: string;
  /** A copy that later changes to the user's object do not reach. */
  copy?(value: unknown): unknown;
  resolve(given: readonly Given[], key: string, context: RowContext): Value;
  /** Gives the lines for `explain`, with credentials masked. `resolved` gives the setting's value. */
  show(given: readonly Given[], key: string, showing: Showing, resolved: () => Value): Shown[];
}

/** A row for each key of a public type. */
export type RowsOf<Public> = Record<keyof Public, Row>;

export type ValuesOf<Rows> = { readonly [Key in keyof Rows]: Rows[Key] extends Row<infer Value> ? Value : never };

type RowsByName = Record<string, Row>;

/** The latest level wins. */
export function latest<Value>(check: Check<Value>): Row<Value | undefined>;
export function latest<Value>(check: Check<Value>, builtIn: NoInfer<Value>): Row<Value>;
export function latest<Value>(check: Check<Value>, builtIn?: Value): Row<Value | undefined> {
  /** Only the winner is filled, so a level that is overridden may lack its variables. */
  function winner(given: readonly Given[], key: string, context: RowContext): Given {
    for (let at = given.length - 1; at >= 0; at--) {
      const value = filledAt(check, given[at]!, key, context);
      if (value !== undefined) return { value, level: given[at]!.level };
    }
    return { value: builtIn, level: BUILT_IN_LEVEL };
  }
  return {
    check,
    resolve: (given, key, context) => winner(given, key, context).value as Value | undefined,
    show(given, key, { context }) {
      const last = given.at(-1);
      // A text may be a secret, so it is shown as it was written.
      if (typeof last?.value === 'object' || (last && check.fits(last.value)))
        return [{ key, value: printable(last.value), level: last.level }];
      const { value, level } = winner(given, key, context);
      return value === undefined ? [] : [{ key, value: printable(value), level }];
    },
  };
}

function filledAt(check: Check, { value, level }: Given, key: string, { fill }: RowContext): unknown {
  const mayHoldText = typeof value === 'string' || typeof value === 'object';
  return mayHoldText ? filledValue(check, value, `${level.name}.${key}`, fill) : value;
}

/** The lists of all levels, in order. */
export function added<Item>(item: Check<Item>, droppedBy?: string): Row<readonly Item[]> {
  const all = (given: readonly Given[]): Item[] => given.flatMap(({ value }) => value as Item[]);
  const check = listOf(item);
  return {
    check,
    droppedBy,
    resolve: (given, key, context) => given.flatMap((each) => (filledAt(check, each, key, context) ?? []) as Item[]),
    show: (given, key) => given.slice(-1).map(({ level }) => ({ key, value: printable(all(given)), level })),
  };
}

/** An object whose fields merge one by one. */
export function merged<Rows extends RowsByName>(fields: Rows): Row<ValuesOf<Rows>> {
  const rows = Object.entries(fields);
  const ofField = (given: readonly Given[], name: string): Given[] =>
    given.flatMap(({ value, level }) =>
      hasFields(value) && value[name] !== undefined ? [{ value: value[name], level }] : [],
    );
  return {
    check: objectOf(checksOf(fields)),
    fields,
    copy: (value) => (hasFields(value) ? copyOf(value, fields) : value),
    resolve: (given, key, context) =>
      Object.fromEntries(
        rows.map(([name, row]) => [name, row.resolve(ofField(given, name), `${key}.${name}`, context)]),
      ) as ValuesOf<Rows>,
    show: (given, key, showing, resolved) =>
      rows.flatMap(([name, row]) => row.show(ofField(given, name), `${key}.${name}`, showing, () => resolved()[name])),
  };
}

/** A feature that `false` switches off, and `true` or an object switches on. Its fields merge across all levels. */
export function feature<Rows extends RowsByName>(
  builtIn: 'on' | 'off',
  fields: Rows,
  checkAround: (object: Check<Record<string, unknown>>) => Check = (object) => either(BOOLEAN, object),
): Row<ValuesOf<Rows> | false> {
  const inner = merged(fields);
  const check = checkAround(inner.check as Check<Record<string, unknown>>);
  const toggle = latest(must(check.expected, check.fits), builtIn === 'on');
  return {
    check,
    copy: inner.copy,
    fields,
    resolve: (given, key, context) =>
      Boolean(toggle.resolve(given, key, context)) && inner.resolve(given, key, context),
    show(given, key, showing, resolved) {
      const switches = given.map(({ value, level }) => ({ value: hasFields(value) || value, level }));
      const [own] = toggle.show(switches, key, showing, resolved);
      return own!.value === true
        ? [own!, ...inner.show(given, key, showing, resolved as () => ValuesOf<Rows>)]
        : [own!];
    },
  };
}

/** One entry of a setting whose names the user chooses. */
export interface NamedValue extends Given {
  readonly name: string;
  readonly spelling: string;
}

/** An object whose names the user chooses. The latest level wins, name by name. */
export function byName<Value>(row: {
  check(name: string): Check;
  builtIn?: object;
  ignoresCase?: boolean;
  resolve(entries: readonly NamedValue[], key: string, context: RowContext): Value;
  show(entry: NamedValue, redactor: Redactor, resolved: () => Value): unknown;
}): Row<Value> {
  function entriesOf(given: readonly Given[]): NamedValue[] {
    const entries = new Map<string, NamedValue>();
    for (const { value: values, level } of [{ value: row.builtIn ?? {}, level: BUILT_IN_LEVEL }, ...given]) {
      for (const [spelling, value] of Object.entries(values as Record<string, unknown>)) {
        const name = row.ignoresCase ? spelling.toLowerCase() : spelling;
        if (value !== undefined) entries.set(name, { name, spelling, value, level });
      }
    }
    return [...entries.values()];
  }
  return {
    check: dictionaryOf(row.check),
    fields: {},
    copy: (value) => ({ ...(value as object) }),
    resolve(given, key, context) {
      const filled = entriesOf(given).map((entry) => ({
        ...entry,
        value: filledAt(row.check(entry.name), entry, `${key}.${entry.name}`, context),
      }));
      return row.resolve(filled, key, context);
    },
    show: (given, key, { redactor }, resolved) =>
      entriesOf(given).map((entry) => ({
        key: `${key}.${entry.name}`,
        spelling: `${key}.${entry.spelling}`,
        value: row.show(entry, redactor, resolved),
        level: entry.level,
      })),
  };
}

/** Stages get what `convert` makes of the value, once. `explain` still shows it as it was written. */
export function converted<From, To>(
  row: Row<From>,
  convert: (value: From, key: string, context: RowContext, given: readonly Given[]) => To,
): Row<To> {
  return {
    ...(row as Row),
    resolve: (given, key, context) => convert(row.resolve(given, key, context), key, context, given),
  };
}

/** For a setting whose effect depends on where it is set. `level` is `undefined` for the default. */
export function traced<Value>(row: Row<Value>): Row<{ readonly value: Value; readonly level: Level | undefined }> {
  return converted(row, (value, _key, _context, given) => ({ value, level: given.at(-1)?.level }));
}

/**
 * Makes `explain` show `text` in place of the value. With `hides`, it does so only for the values that `hides` accepts.
 */
export function shownAs<Value>(text: string, row: Row<Value>, hides = (_value: unknown): boolean => true): Row<Value> {
  return {
    ...row,
    show: (given, ...rest) =>
      given.length > 0 && hides(given.at(-1)!.value)
        ? [{ key: rest[0], value: text, level: given.at(-1)!.level }]
        : row.show(given, ...rest),
  };
}

export function fixed<Value>(whyFixed: string, row: Row<Value>): Row<Value> {
  return { ...row, whyFixed };
}

export function perCall<Value>(row: Row<Value>): Row<Value> {
  return { ...row, isPerCall: true };
}

export function checksOf<Rows extends RowsByName>(rows: Rows): ChecksOf<Rows> {
  return Object.fromEntries(Object.entries(rows).map(([name, { check }]) => [name, check])) as ChecksOf<Rows>;
}

/** The settings that one level gives, as they are now. */
export function copyOf(settings: object, rows: Readonly<RowsByName>): Record<string, unknown> {
  const copy: Record<string, unknown> = {};
  for (const name of Object.keys(settings)) {
    const value: unknown = Reflect.get(settings, name);
    if (value !== undefined && Object.hasOwn(rows, name)) copy[name] = rows[name]!.copy?.(value) ?? value;
  }
  return copy;
}

/** A value as plain data without credentials, and a function as its name. */
export function printable(value: unknown): unknown {
  if (typeof value === 'function') return `[function ${value.name || 'anonymous'}]`;
  if (Array.isArray(value)) return value.map(printable);
  if (value instanceof Date) return value.toISOString();
  return Redactor.usual.value(JSON.parse(JSON.stringify(value, withoutUserInfo)));
}

/** A server may be written as user:password@host, without a scheme. */
function withoutUserInfo(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return String(value);
  return typeof value === 'string' ? value.replace(/^(?!\w+:\/\/)[^\s/:@]*:[^\s/]*@/, `${MASK}@`) : value;
}
