// The texts that are read as a date with no setting.
import { parseHttpDate } from '@feign-ts/base';
import { dayAt } from './date-format';
import { millisecondsOf } from './pattern-letters';
import { instantOf, offsetOf, wallTimeOf, zoneOf, type Zone } from './zone';

const ISO =
  /^(\d{4}|[+-]\d{4,6})(?:-(\d\d)(?:-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?)? ?(Z|UTC|GMT|[+-]\d\d(?::?\d\d){0,2})?(?:\[([^\]]+)])?)?)?$/i;
const HTTP_DATE = /^[a-z]{3,9}(?:, \d\d-[a-z]{3}-\d\d [\d:]{8} GMT| [a-z]{3} [ \d]\d [\d:]{8} \d{4})$/i;
const MONTH_NAME = /\b(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\b/i;
const YEAR_FIRST = /^\d{4}[/.-]\d\d?[/.-](\d\d?)(?!\d)/;
const YEAR_LAST = /^(\d\d?)[/.-](\d\d?)[/.-]\d{2,4}(?!\d)/;
const CLOCK = /\d\d?:\d\d(?::\d\d)?(?:\.\d+)?(?:\s?[ap]m)?/i;
const ZONE = /\s?(?:\b(?:GMT|UTC?)(?:[+-][\d:]+)?(?: \(.*\))?|\b[ECMP][SD]T\b|(?<=\d)Z$|(?<=:\d\d ?)[+-]\d\d:?\d\d\b)/i;
const MAX_LENGTH = 100;
const HOUR = 3_600_000;

/**
 * Gives an invalid Date if the text is not a date. `remembersDays` marks a day without a time, so that it is not moved
 * to another zone when it is written back.
 */
export function dateOfText(text: string, zone: Zone, remembersDays: boolean): Date {
  const iso = ISO.exec(text);
  if (!iso) return new Date(text.length > MAX_LENGTH ? NaN : timeOfProse(text, zone));
  const [, year, month = 1, day = 1, hour, minute = 0, second = 0, fraction, offset, zoneName] = iso;
  const wallTime = wallTimeOf([+year!, +month, +day, +(hour ?? 0), +minute, +second, millisecondsOf(fraction)]);
  if (hour === undefined) return remembersDays ? dayAt(wallTime) : new Date(wallTime);
  if (offset !== undefined) return new Date(wallTime - offsetOf(offset));
  const named = zoneName === undefined ? zone : zoneOf(zoneName);
  return new Date(named ? instantOf(wallTime, named) : NaN);
}

/** Reads HTTP dates, and other texts that Date can parse and that have only one possible meaning. */
function timeOfProse(text: string, zone: Zone): number {
  if (HTTP_DATE.test(text)) return parseHttpDate(text);
  const named = ZONE.exec(text)?.[0];
  const rest = named ? text.replace(named, '') : text;
  const day = dayNamedBy(rest.replace(CLOCK, ''));
  const wallTime = Date.parse(`${rest} UTC`);
  if (new Date(wallTime).getUTCDate() !== day) return NaN;
  if (!named) return instantOf(wallTime, zone);
  if (!/CST/i.test(named)) return Date.parse(text);
  // Java writes CST for both Chinese time and US Central time, so it is accepted only if the configured zone is one of
  // them.
  const time = instantOf(wallTime, zone);
  return [8 * HOUR, -6 * HOUR].includes(wallTime - time) ? time : NaN;
}

/** NaN unless the text says which of its numbers is the day, and has a whole year. */
function dayNamedBy(text: string): number {
  if (!/\b\d{4}\b/.test(text)) return NaN;
  if (MONTH_NAME.test(text)) return Number(/\b\d\d?\b/.exec(text)?.[0]);
  const [, first, second] = YEAR_LAST.exec(text) ?? [];
  if (first === undefined) return Number(YEAR_FIRST.exec(text)?.[1]);
  return Number(second) > 12 || Number(first) === Number(second) ? Number(second) : NaN;
}

export function couldSwapDayAndMonth(text: string): boolean {
  return YEAR_LAST.test(text);
}
