import { MAX_DELAY } from '@feign-ts/base';
import { PORT as PORT_CHECK, relaxed, RETRY_COUNT, STATUS as STATUS_CHECK, type Check } from '@feign-ts/settings';

/** A type of value. `parse` gives `undefined` for text that is not one. */
export interface Kind<T> {
  readonly expected: string;
  parse(text: string): T | undefined;
}

const UNITS: Record<string, number> = { ns: 1e-6, us: 1e-3, ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const ISO_DURATION = /^p(?=.)(?:(\d+)d)?(?:t(?=.)(?:(\d+)h)?(?:(\d+)m)?(?:(\d+(?:\.\d+)?)s)?)?$/;

/** Whether Maven was meant to replace part of the text, as in `@project.version@`. */
export function hasBuildToken(text: string): boolean {
  return /(?<![\w@])@[a-z][\w.-]*@/i.test(text);
}

export function mapped<T, U>(kind: Kind<T>, convert: (value: T) => U | undefined): Kind<U> {
  return {
    expected: kind.expected,
    parse(text) {
      const value = kind.parse(text);
      return value === undefined ? undefined : convert(value);
    },
  };
}

/** Any text. Reading it gives a warning if it holds a build token such as `@project.version@`. */
export const TEXT: Kind<string> = { expected: 'text', parse: (text) => text };
/** Any text, with no warning about build tokens. */
export const RAW_TEXT: Kind<string> = { ...TEXT };

export const BOOLEAN: Kind<boolean> = {
  ...oneOf({ true: true, yes: true, on: true, 1: true, false: false, no: false, off: false, 0: false }),
  expected: 'true or false',
};

export function oneOf<const T>(words: Record<string, T>): Kind<T> {
  const byRelaxedName = new Map(Object.entries(words).map(([word, value]) => [relaxed(word), value]));
  return {
    expected: `one of ${Object.keys(words).join(', ')}`,
    parse: (text) => byRelaxedName.get(relaxed(unquoted(text))),
  };
}

export function decimal(min: number, max: number): Kind<number> {
  return { expected: `a number from ${min} to ${max}`, parse: (text) => within(numberOf(unquoted(text)), min, max) };
}

export function whole(min: number, max = MAX_DELAY): Kind<number> {
  const kind = mapped(decimal(min, max), (value) => (Number.isInteger(value) ? value : undefined));
  return { ...kind, expected: `a whole number from ${min}${max === MAX_DELAY ? '' : ` to ${max}`}` };
}

/** A number that the runtime's own check for the setting admits. */
function passing({ expected, fits }: Check<number>): Kind<number> {
  return { expected, parse: (text) => [numberOf(unquoted(text))].find(fits) };
}

/** A time, which comes out in ms. A bare number is in `unit`. */
export function duration(unit: 'ms' | 's', min: 0 | 1 = 1): Kind<number> {
  const bare = unit === 's' ? 'seconds' : 'milliseconds';
  return {
    expected: `a time ${min ? 'above 0' : 'from 0'} and under 24 days, in whole ${bare} or such as 5s`,
    parse: (text) => within(Math.ceil(millisecondsOf(unquoted(text).toLowerCase(), unit)), min, MAX_DELAY),
  };
}

export const MILLISECONDS = duration('ms');
export const SECONDS = duration('s');
export const PORT = passing(PORT_CHECK);
export const STATUS = passing(STATUS_CHECK);
export const RETRIES = passing(RETRY_COUNT);
export const PERCENTAGE = decimal(0, 100);
// To Java's HTTP clients a timeout of 0 means none.
export const CONNECT_TIMEOUT = mapped(duration('ms', 0), (time) => time || MAX_DELAY);
export const READ_TIMEOUT = mapped(duration('ms', 0), (time) => time || (false as const));

/** An address as it is written, with or without a scheme. */
export const ADDRESS: Kind<string> = {
  expected: 'host:port, or an http or https URL without a query',
  parse(quoted) {
    const text = unquoted(quoted);
    if (/\s/.test(text) || hasBuildToken(text) || !URL.canParse(withScheme(text))) return undefined;
    const { protocol, hostname, search, hash } = new URL(withScheme(text));
    const isHost = /^(?:[\w.-]+|\[.*])$/.test(hostname) && !/^https?:\/(?!\/)/i.test(text);
    return /^https?:$/.test(protocol) && isHost && !search && !hash ? text : undefined;
  },
};

/** An address as a URL. */
export const HTTP_URL = mapped(ADDRESS, (address) => withScheme(address));

export function withScheme(address: string, scheme = 'http'): string {
  return address.includes('://') ? address : `${scheme}://${address}`;
}

/** In a .properties file quotes are part of the value, but nobody means them to be. */
export function unquoted(text: string): string {
  return text.replace(/^(["'])([^"']*)\1$/, '$2').trim();
}

function within(value: number, min: number, max: number): number | undefined {
  return value >= min && value <= max ? value : undefined;
}

function numberOf(text: string): number {
  return /^(?:\+?\d[\d_]*(?:\.\d+)?|\.\d+|0x[\da-f]+)$/i.test(text) ? Number(text.replaceAll('_', '')) : NaN;
}

function millisecondsOf(text: string, bareUnit: string): number {
  const iso = ISO_DURATION.exec(text);
  if (iso)
    return ['d', 'h', 'm', 's'].reduce((sum, unit, index) => sum + Number(iso[index + 1] ?? 0) * UNITS[unit]!, 0);
  const unit = /(?:[num]?s|[mhd])$/.exec(text)?.[0];
  if (unit) return numberOf(text.slice(0, -unit.length).trim()) * UNITS[unit]!;
  // A bare fraction is refused, because 5.000 means five thousand in some countries and five in others.
  return /\.(?!0$)/.test(text) ? NaN : numberOf(text) * UNITS[bareUnit]!;
}
