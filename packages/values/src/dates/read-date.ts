import { FieldError, JsonNumber, mismatch, type Digits } from '@feign-ts/base';
import { types } from 'node:util';
import { commonTimeOf } from './common-time';
import { dayAt, rememberAsTime, TOO_MANY_SECONDS, type DateFormat } from './date-format';
import { rememberSource } from './date-source';
import { couldSwapDayAndMonth, dateOfText } from './date-text';
import { millisecondsOf } from './pattern-letters';
import { DAY, instantOf, wallTimeOf, type Zone } from './zone';

const MEND = "Give its form in the setting 'dateFormat', or with date()";
const OUT_OF_RANGE =
  "a Date cannot hold a year beyond 275760, such as that of Java's LocalDate.MAX. Declare it as String, or generate with --type <Class>.<field>=string";
const NUMBER = /^(-?\d+)(?:\.(\d+))?$/;
/** A current time in milliseconds, from a service that writes every Java long as a string. */
const QUOTED_MILLISECONDS = /^\d{13}$/;

/** Reads every form that Jackson writes, and `format`. `digits`, `holder` and `key` say how a number was written. */
export function readDate(
  value: unknown,
  format: DateFormat,
  zone: Zone,
  digits: Digits,
  holder?: object,
  key?: PropertyKey,
): Date {
  // A format that was declared also says how the Date is written, so only its digits are of use later.
  const service = format === 'iso' ? digits.service : undefined;
  const common =
    typeof value === 'string' && typeof format === 'string' ? commonTimeOf(value, zone, format !== 'iso') : NaN;
  if (!Number.isNaN(common) && (!Number.isInteger(common / DAY) || (value as string).length <= 10))
    return rememberSource(new Date(common), value as string, service);
  let date: Date;
  if (typeof value === 'string') date = rememberSource(readDateText(value, format, zone), value, service);
  else if (typeof value === 'number') {
    // 1709649015.000000000 is seconds, yet parses as a whole number.
    const mayBeSeconds = Math.abs(value) < TOO_MANY_SECONDS && digits.mayHaveFraction(value);
    const written = mayBeSeconds ? digits.textOf(value, holder, key) : undefined;

    date = rememberSource(fromNumber(value, written, format, zone), written ? new JsonNumber(written) : value, service);
    if (digits.refusal && format !== 'millis' && date.getTime() === value && isLikelySeconds(value))
      throw digits.refusal();
  } else if (isDateArray(value)) date = rememberSource(fromArray(value, zone), [...value], service);
  else if (types.isDate(value)) date = value;
  else throw mismatch('a date', value);
  const time = date.getTime();
  if (Number.isInteger(time / DAY) && isLocalTime(value)) rememberAsTime(date);
  if (!Number.isNaN(time)) return date;
  if (isBeyondRange(value)) throw new FieldError(OUT_OF_RANGE);
  const isAmbiguous = typeof value === 'string' && typeof format === 'string' && couldSwapDayAndMonth(value);
  throw new FieldError(`expected a date${isAmbiguous ? ', but day and month could be swapped' : ''}. ${MEND}`);
}

/** Tells Jackson's `[2024, 3, 5]` from a list of timestamps, which would all be in the first moments of 1970. */
export function isDateArray(value: unknown): value is readonly number[] {
  if (!Array.isArray(value) || value.length > 7 || !value.every(Number.isInteger)) return false;
  const [year, month, day] = value as [number, number, number];
  if (value.length === 2) return year >= 1000 && year <= 9999 && month >= 1 && month <= 12;
  return year !== 0 && Math.abs(year) < 1e9 && month >= 0 && month < 100 && day >= 0 && day < 100;
}

function isBeyondRange(value: unknown): boolean {
  const year = Array.isArray(value) ? (value[0] as number) : Number(/^[+-]\d+(?=-\d\d-)/.exec(String(value))?.[0]);
  return Math.abs(year) > 271_820;
}

/** As milliseconds such a number would be in the first months of 1970, so it has probably lost a fraction of zeros. */
function isLikelySeconds(value: number): boolean {
  return Number.isInteger(value) && value >= 1e8 && value < 1e10;
}

function isLocalTime(value: unknown): boolean {
  return typeof value === 'string' ? /[T ][\d.]+:[\d:.]+$/.test(value) : Array.isArray(value) && value.length > 3;
}

function readDateText(text: string, format: DateFormat, zone: Zone): Date {
  const patterned = byPattern(text, format, zone);
  if (patterned) return patterned;
  const time = commonTimeOf(text, zone, format !== 'iso');
  if (!Number.isNaN(time)) return new Date(time);
  const isNumber = format === 'millis' || format === 'seconds' ? NUMBER.test(text) : QUOTED_MILLISECONDS.test(text);
  return isNumber ? fromNumber(Number(text), text, format, zone) : dateOfText(text.trim(), zone, format !== 'iso');
}

function byPattern(text: string, format: DateFormat, zone: Zone): Date | undefined {
  if (typeof format === 'string') return undefined;
  const time = format.read(text, zone);
  return time === undefined ? undefined : format.isDayOnly ? dayAt(time) : new Date(time);
}

function fromNumber(value: number, written: string | undefined, format: DateFormat, zone: Zone): Date {
  const patterned = typeof format === 'string' ? undefined : byPattern(String(value), format, zone);
  if (patterned) return patterned;
  const hasFraction = written?.includes('.') ?? !Number.isInteger(value);
  if (Math.abs(value) >= TOO_MANY_SECONDS || (!hasFraction && format !== 'seconds')) return new Date(value);
  const [, second, fraction] = NUMBER.exec(written ?? '') ?? NUMBER.exec(value.toFixed(3))!;
  // Jackson's fraction counts forwards even before 1970. It never writes `-0`, so such a text is a plain decimal.
  return new Date(1000 * Number(second) + (second === '-0' ? -1 : 1) * millisecondsOf(fraction));
}

function fromArray(fields: readonly number[], zone: Zone): Date {
  if (fields.length <= 3) return dayAt(wallTimeOf(fields));
  if (fields.length === 4 || fields.slice(1).some((field) => field < 0)) return new Date(NaN);
  // The last field is nanoseconds, or milliseconds if Jackson is set up so. A value under 1000 is taken as
  // milliseconds.
  const last = fields[6] ?? 0;
  const [year, month, day, hour, minute, second = 0] = fields as [number, number, number, number, number, number?];
  const millisecond = last < 1000 ? last : Math.floor(last / 1e6);
  return new Date(instantOf(wallTimeOf([year, month, day, hour, minute, second, millisecond]), zone));
}
