// The texts that Jackson writes most, read without the cost of the general parser.
import { BoundedMap } from '@feign-ts/base';
import { instantOf, PROCESS_ZONE, wallTimeOf, type Zone } from './zone';

const COMMON = /^\d{4}-\d\d-\d\d(?:[T ](?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{3,9})?(?:Z|[+-][01]\d:[0-5]\d)?)?$/;
const [DAY_LENGTH, TIME_LENGTH, OFFSET_LENGTH] = [10, 19, 6];
const MAX_REMEMBERED_DAYS = 20_000;

/** Remembers the midnight of each day, by a key such as 20240305. Asking Date costs more than the rest of the parse. */
const midnights = new BoundedMap<number, number>(MAX_REMEMBERED_DAYS);

/**
 * Gives the time in ms, or NaN for a text in another form. With `remembersDays`, a date without a time also gives NaN,
 * so that the general parser reads it and marks it as a day.
 */
export function commonTimeOf(text: string, zone: Zone, remembersDays: boolean): number {
  if (!COMMON.test(text)) return NaN;
  const { length } = text;
  const sign = text[length - OFFSET_LENGTH];
  const hasOffset = sign === '+' || sign === '-';
  const isLocal = length > DAY_LENGTH && !hasOffset && text[length - 1] !== 'Z';
  // Date is best for the process's own zone. But it accepts 30 February and misreads early years, so those skip it.
  if (isLocal && zone === PROCESS_ZONE && pairAt(text, 8) <= 28 && text[0] !== '0') return Date.parse(text);
  const midnight = midnightOf(100 * pairAt(text, 0) + pairAt(text, 2), pairAt(text, 5), pairAt(text, 8));
  if (length === DAY_LENGTH) return remembersDays ? NaN : midnight;
  const milliseconds = text[TIME_LENGTH] === '.' ? 10 * pairAt(text, 20) + digitAt(text, 22) : 0;
  const wallTime = midnight + 1000 * (60 * minutesAt(text, 11) + pairAt(text, 17)) + milliseconds;
  if (hasOffset) return wallTime + (sign === '+' ? -60_000 : 60_000) * minutesAt(text, length - 5);
  return isLocal && !Number.isNaN(wallTime) ? instantOf(wallTime, zone) : wallTime;
}

function midnightOf(year: number, month: number, day: number): number {
  const key = (100 * year + month) * 100 + day;
  let midnight = midnights.get(key);
  if (midnight === undefined) {
    midnights.set(key, (midnight = wallTimeOf([year, month, day])));
  }
  return midnight;
}

/** Reads the `HH:mm` at this index as minutes. */
function minutesAt(text: string, at: number): number {
  return 60 * pairAt(text, at) + pairAt(text, at + 3);
}

function pairAt(text: string, at: number): number {
  return 10 * digitAt(text, at) + digitAt(text, at + 1);
}

function digitAt(text: string, at: number): number {
  return text.charCodeAt(at) - 0x30;
}
