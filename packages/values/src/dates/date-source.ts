// A Date holds neither microseconds nor the form in which it came, and a server may compare both when it gets it back.
import { JsonNumber } from '@feign-ts/base';

/** Text, a number or Jackson's list of numbers. */
type WrittenDate = string | number | JsonNumber | readonly number[];

const FRACTION = /(?::\d\d|^-?\d+)[.,](\d{4,})/;

/** Its constructor gives back its argument, so a subclass adds its private fields to that object. */
class Existing {
  constructor(target: object) {
    return target;
  }
}

/** Private fields are as invisible as a WeakMap, and cost a reply with many dates far less. */
class DateSource extends Existing {
  readonly #time: number;
  readonly #written: WrittenDate;
  readonly #service: string | undefined;

  constructor(date: Date, written: WrittenDate, service: string | undefined) {
    super(date);
    this.#time = date.getTime();
    this.#written = written;
    this.#service = service;
  }

  /** `undefined` for a Date that was not read, or has been changed since. */
  static of(date: Date): { written: WrittenDate; service: string | undefined } | undefined {
    return #time in date && date.#time === (date as Date).getTime()
      ? { written: date.#written, service: date.#service }
      : undefined;
  }
}

/** Remembers how a new Date was written. With `service`, it goes back to that service in this very form. */
export function rememberSource(date: Date, written: WrittenDate, service: string | undefined): Date {
  new DateSource(date, written, service);
  return date;
}

export function copyOfDate(date: Date): Date {
  const source = DateSource.of(date);
  return source ? rememberSource(new Date(date), source.written, source.service) : new Date(date);
}

/** Gives the JSON value that a Date was read from, unless it has been changed since. */
export function writtenAs(date: Date): WrittenDate | undefined {
  return DateSource.of(date)?.written;
}

/** Gives the JSON value that this service sent for the Date, if it did. */
export function asItCameFrom(service: string | undefined, date: Date): WrittenDate | undefined {
  const source = service === undefined ? undefined : DateSource.of(date);
  return source?.service?.toLowerCase() === service?.toLowerCase() ? source?.written : undefined;
}

/** The digits of the fraction of the second: three, or all that were read. */
export function fractionOf(date: Date): string {
  const milliseconds = String(date.getUTCMilliseconds()).padStart(3, '0');
  const written = DateSource.of(date)?.written;
  const nanoseconds = Array.isArray(written) ? (written[6] as number | undefined) : undefined;
  const digits =
    nanoseconds && nanoseconds >= 1000 && nanoseconds % 1e6 !== 0
      ? String(nanoseconds).padStart(9, '0')
      : FRACTION.exec(written instanceof JsonNumber ? written.text : String(written))?.[1];
  return digits?.startsWith(milliseconds) ? digits : milliseconds;
}

/** ISO 8601 in UTC, with every digit that was read. */
export function isoOf(date: Date): string {
  const text = date.toISOString();
  return DateSource.of(date) ? `${text.slice(0, -4)}${fractionOf(date)}Z` : text;
}
