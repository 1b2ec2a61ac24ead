// A wall time is what a clock shows, counted as if that clock were in UTC. Offsets come from Intl.
import { BoundedMap } from '@feign-ts/base';

export const DAY = 86_400_000;
const FIXED_OFFSET = /^(?:GMT|UTC?|Z$)?(?:([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?)?$/i;
/** Replies choose the days and may choose the zones, so what is remembered about them must be bounded. */
const [MAX_REMEMBERED_DAYS, MAX_REMEMBERED_ZONES] = [20_000, 100];
const LAST_TIME = 8.64e15;

export interface Zone {
  /** Wall time minus real time, in ms. */
  offsetAt(time: number): number;
}

export const UTC: Zone = { offsetAt: () => 0 };

/** The zone of this process. It caches no offsets, because a process may change its zone. */
export const PROCESS_ZONE: Zone = {
  offsetAt(time) {
    const date = new Date(time);
    const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()];
    return wallTimeOf([...day, date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()]) - time;
  },
};

const zones = new BoundedMap<string, Zone>(MAX_REMEMBERED_ZONES);

/** An IANA name, or a fixed offset such as Java's `GMT+8`. `undefined` for any other text. */
export function zoneOf(name: string): Zone | undefined {
  const offset = offsetOf(name);
  if (!Number.isNaN(offset)) return { offsetAt: () => offset };
  if (zones.has(name)) return zones.get(name);
  // Abbreviations such as BST are refused, because Intl and Java take them for different countries.
  if (/^[A-Z]ST$/i.test(name)) return undefined;
  try {
    const zone = namedZone(new Intl.DateTimeFormat('en-US', { timeZone: name, timeZoneName: 'longOffset' }));
    return zones.set(name, zone).get(name);
  } catch {
    return undefined;
  }
}

function namedZone(format: Intl.DateTimeFormat): Zone {
  const ask = (time: number): number =>
    Math.abs(time) <= LAST_TIME ? offsetOf(format.format(time).split(' ').at(-1)!) : NaN;
  /** The offset of each day, cached because Intl is slow. NaN marks a day on which the offset changes. */
  const byDay = new BoundedMap<number, number>(MAX_REMEMBERED_DAYS);
  return {
    offsetAt(time) {
      const day = Math.floor(time / DAY);
      let offset = byDay.get(day);
      if (offset === undefined) {
        const first = ask(day * DAY);
        byDay.set(day, (offset = first === ask((day + 1) * DAY - 1) ? first : NaN));
      }
      return Number.isNaN(offset) ? ask(time) : offset;
    },
  };
}

/** `Z`, `+01`, `-0530`, `GMT+8` and the like in ms, or NaN. */
export function offsetOf(text: string): number {
  const [found, sign, hours = 0, minutes = 0, seconds = 0] = FIXED_OFFSET.exec(text) ?? [];
  if (!found || Number(hours) > 23) return NaN;
  return (sign === '-' ? -1000 : 1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

/**
 * Gives the wall time for the fields from year to millisecond, where January is 1. Gives NaN for a time that does not
 * exist, such as 30 February.
 */
export function wallTimeOf(fields: readonly number[]): number {
  const [year = NaN, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0] = fields;
  // Date.UTC would take the year 24 for 1924.
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  const time = ((hour * 60 + minute) * 60 + second) * 1000 + millisecond;
  const exists = date.getUTCMonth() === month - 1 && date.getUTCDate() === day && minute < 60 && second < 60;
  return exists && time <= DAY && millisecond < 1000 ? midnight + time : NaN;
}

/**
 * Turns a wall time into a real time, as java.time does. A time that daylight saving skips is moved forward by the gap,
 * and a time that occurs twice means the first.
 */
export function instantOf(wallTime: number, zone: Zone): number {
  const [before, after] = [zone.offsetAt(wallTime - DAY), zone.offsetAt(wallTime + DAY)];
  if (before === after || zone.offsetAt(wallTime - before) === before) return wallTime - before;
  return wallTime - (zone.offsetAt(wallTime - after) === after ? after : before);
}
