// The letters of Java's date patterns that SimpleDateFormat and DateTimeFormatter have in common.
import { FieldError } from '@feign-ts/base';
import { offsetOf } from './zone';

/** The fields that have been read from a text so far. */
export interface DateFields {
  year?: number;
  month?: number;
  day?: number;
  hour?: number;
  minute?: number;
  second?: number;
  millisecond?: number;
  isAfternoon?: boolean;
  offset?: number;
}

/** One letter of a pattern with its repeats, such as `yyyy`. */
export interface PatternPart {
  /** A regular expression without groups that capture. */
  readonly source: string;
  read(text: string, fields: DateFields): void;
  /** `wall` holds the wall time in its UTC fields, and `fraction` the digits after its second. */
  write(wall: Date, offset: number, fraction: string): string;
}

type NumberField = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second';

const OFFSET = '[+-]\\d\\d(?::?\\d\\d){0,2}';

/** `undefined` for a run that is not supported. */
export function partOf(letter: string, count: number): PatternPart | undefined {
  const small = (field: NumberField, get: (wall: Date) => number): PatternPart | undefined =>
    count > 2 ? undefined : digits(field, count, count === 1 ? '\\d\\d?' : '\\d\\d', get);
  switch (letter) {
    case 'y':
      return count === 2 ? SHORT_YEAR : year(count);
    case 'u':
      // A single `u` is not supported, because SimpleDateFormat reads it as the day of the week.
      return count === 4 ? year(count) : undefined;
    case 'M':
      return count <= 2 ? small('month', (wall) => wall.getUTCMonth() + 1) : monthName(count);
    case 'd':
      return small('day', (wall) => wall.getUTCDate());
    case 'E':
      return weekday(count);
    case 'H':
      return small('hour', (wall) => wall.getUTCHours());
    case 'h':
      return small('hour', (wall) => wall.getUTCHours() % 12 || 12);
    case 'a':
      return count === 1 ? HALF_OF_DAY : undefined;
    case 'm':
      return small('minute', (wall) => wall.getUTCMinutes());
    case 's':
      return small('second', (wall) => wall.getUTCSeconds());
    case 'S':
      return count <= 9 ? fraction(count) : undefined;
    case 'X':
    case 'x':
      return count > 3 ? undefined : offsetPart((offset) => (letter === 'X' && !offset ? 'Z' : signed(offset, count)));
    case 'Z':
      return count > 3 ? undefined : offsetPart((offset) => signed(offset, 2));
    case 'z':
      return count > 3 ? undefined : offsetPart((offset) => (offset ? `GMT${signed(offset, 3)}` : 'GMT'));
    default:
      return undefined;
  }
}

function digits(field: NumberField, width: number, source: string, get: (wall: Date) => number): PatternPart {
  return {
    source,
    read: (text, fields) => (fields[field] = Number(text)),
    write: (wall) => padded(get(wall), width),
  };
}

function year(width: number): PatternPart | undefined {
  return width > 4 ? undefined : digits('year', width, '\\d{4}', (wall) => yearWithin(wall, 1, 9999));
}

const SHORT_YEAR: PatternPart = {
  source: '\\d\\d',
  read: (text, fields) => (fields.year = 2000 + Number(text)),
  write: (wall) => padded(yearWithin(wall, 2000, 2099) - 2000, 2),
};

function yearWithin(wall: Date, first: number, last: number): number {
  const value = wall.getUTCFullYear();
  if (value >= first && value <= last) return value;
  throw new FieldError(`its date format holds only the years from ${first} to ${last}`);
}

const HALF_OF_DAY: PatternPart = {
  source: '[AP]M',
  read: (text, fields) => (fields.isAfternoon = /p/i.test(text)),
  write: (wall) => (wall.getUTCHours() < 12 ? 'AM' : 'PM'),
};

function namesOf(unit: 'month' | 'weekday', count: number, dates: readonly number[]): string[] {
  const format = new Intl.DateTimeFormat('en-US', { [unit]: count === 4 ? 'long' : 'short', timeZone: 'UTC' });
  return dates.map((date) => format.format(date));
}

function monthName(count: number): PatternPart | undefined {
  if (count > 4) return undefined;
  const names = namesOf(
    'month',
    count,
    Array.from({ length: 12 }, (_, month) => Date.UTC(2000, month)),
  );
  return {
    source: names.join('|'),
    read: (text, fields) => (fields.month = 1 + names.findIndex((name) => name.toLowerCase() === text.toLowerCase())),
    write: (wall) => names[wall.getUTCMonth()]!,
  };
}

function weekday(count: number): PatternPart | undefined {
  if (count > 4) return undefined;
  // 2023 began on a Sunday.
  const names = namesOf(
    'weekday',
    count,
    Array.from({ length: 7 }, (_, day) => Date.UTC(2023, 0, 1 + day)),
  );
  return { source: names.join('|'), read() {}, write: (wall) => names[wall.getUTCDay()]! };
}

function fraction(width: number): PatternPart {
  return {
    source: `\\d{${width}}`,
    read: (text, fields) => (fields.millisecond = millisecondsOf(text)),
    write: (_wall, _offset, digits) => digits.padEnd(width, '0').slice(0, width),
  };
}

/** Gives the milliseconds for the digits after a decimal point. Further digits are cut off. */
export function millisecondsOf(fractionDigits = ''): number {
  return Number(fractionDigits.slice(0, 3).padEnd(3, '0'));
}

function offsetPart(write: (offset: number) => string): PatternPart {
  return {
    source: `Z|(?:GMT|UTC)(?:${OFFSET})?|${OFFSET}`,
    read: (text, fields) => (fields.offset = offsetOf(text)),
    write: (_wall, offset) => write(offset),
  };
}

/** As `X`, `XX` or `XXX` write it. */
function signed(offset: number, count: number): string {
  const total = Math.abs(offset) / 60_000;
  const minutes = count === 1 && total % 60 === 0 ? '' : `${count === 3 ? ':' : ''}${padded(total % 60, 2)}`;
  return `${offset < 0 ? '-' : '+'}${padded(Math.floor(total / 60), 2)}${minutes}`;
}

function padded(value: number, width: number): string {
  return String(value).padStart(width, '0');
}
