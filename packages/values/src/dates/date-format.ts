import { FieldError, JsonNumber } from '@feign-ts/base';
import { asItCameFrom, fractionOf, isoOf, writtenAs } from './date-source';
import { DatePattern } from './pattern';
import { DAY, UTC, type Zone } from './zone';

const NAMED_FORMATS = ['iso', 'millis', 'seconds', 'array'] as const;

export type DateFormat = (typeof NAMED_FORMATS)[number] | DatePattern;

/** A number this large is read as milliseconds in any format. As seconds it would be past the year 33000. */
export const TOO_MANY_SECONDS = 1e12;

/** For a Date at midnight UTC: `true` if it was read from a day without a time, and `false` if from a local time. */
const wasDay = new WeakMap<Date, boolean>();

/** Throws an Error that says what is wrong with a pattern. */
export function dateFormatOf(text: string, hasOwnZone = false): DateFormat {
  return NAMED_FORMATS.find((name) => name === text) ?? new DatePattern(text, hasOwnZone);
}

/** A day is its midnight in UTC. It is remembered as a day, so that no zone moves it when it is written back. */
export function dayAt(midnight: number): Date {
  const date = new Date(midnight);
  wasDay.set(date, true);
  return date;
}

export function rememberAsTime(date: Date): void {
  wasDay.set(date, false);
}

/** Gives text, a number, a JsonNumber or a list of numbers. `service` is the one that gets it in JSON. */
export function writeDate(date: Date, format: DateFormat, zone: Zone, service: string | undefined): unknown {
  const time = date.getTime();
  if (Number.isNaN(time)) throw new FieldError('the Date is invalid');
  if (format === 'iso') return asItCameFrom(service, date) ?? isoOf(date);
  if (format === 'millis') return time;
  const fraction = fractionOf(date);
  if (format === 'seconds') return secondsOf(time, fraction);
  const isDay = time % DAY === 0 && (wasDay.get(date) ?? (format !== 'array' && format.isDayOnly));
  const clock = isDay ? zone : clockOf(date, format, zone);
  return format === 'array' ? arrayOf(time, fraction, clock, isDay) : format.write(time, fraction, clock, isDay);
}

/**
 * A wall time that the clocks skip is read as a later one. It goes back as it came, since the service's own zone may well
 * have that time.
 */
function clockOf(date: Date, format: DatePattern | 'array', zone: Zone): Zone {
  const time = date.getTime();
  const written = writtenAs(date);
  const earlier = written === undefined ? NaN : zone.offsetAt(time - DAY);
  if (!(earlier < zone.offsetAt(time))) return zone;
  const text = Array.isArray(written) ? written.join() : String(written);
  const before: Zone = { offsetAt: () => earlier };
  const wall = new Date(time + earlier);
  const wasSkipped =
    (!/(?:Z|[+-]\d\d:?\d\d)$/.test(text) && text.replace(' ', 'T').startsWith(wall.toISOString().slice(0, 16))) ||
    `${text},`.startsWith(`${arrayOf(time, '', before, false).slice(0, 5).join()},`) ||
    (format !== 'array' && format.read(text, before) === time && format.read(text, UTC) !== time);
  return wasSkipped ? before : zone;
}

/** Jackson writes the seconds rounded down, a point, and the rest. Before 1970 that differs from the plain decimal. */
function secondsOf(time: number, fraction: string): number | JsonNumber {
  const second = Math.floor(time / 1000);
  if (Math.abs(second) >= TOO_MANY_SECONDS) throw new FieldError('the Date is too far off to be written as seconds');
  return Number(fraction) === 0 ? second : new JsonNumber(`${second}.${fraction}`);
}

/** Like Jackson's, it leaves out seconds and nanoseconds that are zero. */
function arrayOf(time: number, fraction: string, zone: Zone, isDay: boolean): number[] {
  const wall = new Date(isDay ? time : time + zone.offsetAt(time));
  const day = [wall.getUTCFullYear(), wall.getUTCMonth() + 1, wall.getUTCDate()];
  if (isDay) return day;
  const [second, nanosecond] = [wall.getUTCSeconds(), Number(fraction.padEnd(9, '0').slice(0, 9))];
  const rest = nanosecond ? [second, nanosecond] : second ? [second] : [];
  return [...day, wall.getUTCHours(), wall.getUTCMinutes(), ...rest];
}
