import { partOf, type DateFields, type PatternPart } from './pattern-letters';
import { instantOf, wallTimeOf, type Zone } from './zone';

const TOKEN = /''|'((?:[^']|'')*)'|([a-zA-Z])\2*|[^]/g;
const HINTS: Readonly<Record<string, string>> = {
  Y: "; it is the year of a week, and 'yyyy' is the year",
  D: "; it is the day of the year, and 'dd' is the day of the month",
};

/** A Java date pattern such as `yyyy-MM-dd HH:mm:ss`. */
export class DatePattern {
  /** Whether it names only a day, which then belongs to no zone. */
  readonly isDayOnly: boolean;
  private readonly pieces: readonly (string | PatternPart)[];
  private readonly parts: readonly PatternPart[];
  private readonly expression: RegExp;
  private readonly hasOffset: boolean;
  private readonly hasTwelveHours: boolean;
  /** Whether the pattern ends in a literal `Z`. Other programs read that as UTC, so such a time is kept in UTC. */
  private readonly endsInZ: boolean;

  /** Throws an Error that says what is wrong with the pattern. `hasOwnZone` makes a final `Z` mere text, as it is to Java. */
  constructor(pattern: string, hasOwnZone = false) {
    let letters = '';
    this.pieces = Array.from(pattern.matchAll(TOKEN), ([token, quoted, letter]) => {
      if (token === "''" || quoted !== undefined) return (quoted ?? token).replaceAll("''", "'");
      if (!letter && !"'[]{}#".includes(token)) return token;
      letters += letter;
      const part = letter && partOf(letter, token.length);
      if (!part) throw new Error(`'${token}' is not supported in a date pattern${HINTS[token[0]!] ?? ''}`);
      return part;
    });
    requireWholeDate(letters);
    this.parts = this.pieces.filter((piece) => typeof piece !== 'string');
    const sources = this.pieces.map((piece) =>
      typeof piece === 'string' ? piece.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&') : `(${piece.source})`,
    );
    this.expression = new RegExp(`^${sources.join('')}$`, 'i');
    this.isDayOnly = !/[Hh]/.test(letters);
    this.hasOffset = /[XxZz]/.test(letters);
    this.hasTwelveHours = letters.includes('h');
    this.endsInZ = this.pieces.at(-1) === 'Z' && !hasOwnZone;
  }

  /** `undefined` for text of another form, and NaN for a time that does not exist. A day is its midnight in UTC. */
  read(text: string, zone: Zone): number | undefined {
    const found = this.expression.exec(text);
    if (!found) return undefined;
    const fields: DateFields = {};
    this.parts.forEach((part, index) => part.read(found[index + 1]!, fields));
    const { year, month = 1, day = 1, hour = 0, minute = 0, second = 0, millisecond = 0, isAfternoon } = fields;
    if (this.hasTwelveHours && hour > 12) return NaN;
    const hourOfDay = this.hasTwelveHours ? (hour % 12) + (isAfternoon ? 12 : 0) : hour;
    const wallTime = wallTimeOf([year!, month, day, hourOfDay, minute, second, millisecond]);
    if (this.isDayOnly || this.endsInZ) return wallTime;
    return fields.offset === undefined ? instantOf(wallTime, zone) : wallTime - fields.offset;
  }

  write(time: number, fraction: string, zone: Zone, isDay: boolean): string {
    const namesInstant = !this.isDayOnly && this.hasOffset;
    const exact = this.endsInZ || isDay ? 0 : zone.offsetAt(time);
    // Some historic zones differ from UTC by seconds, but a written offset has only hours and minutes.
    const offset = namesInstant ? exact - (exact % 60_000) : exact;
    const wall = new Date(time + offset);
    return this.pieces
      .map((piece) => (typeof piece === 'string' ? piece : piece.write(wall, offset, fraction)))
      .join('');
  }
}

/** A Date is a point in time, so each unit needs all the larger ones. */
function requireWholeDate(letters: string): void {
  const units = ['yu', 'M', 'd', 'Hh', 'm', 's', 'S'];
  const counts = units.map((unit) => [...letters].filter((letter) => unit.includes(letter)).length);
  const missing = counts.indexOf(0);
  if (missing === 0 || (missing > 0 && counts.slice(missing).some(Boolean)))
    throw new Error(`the date pattern lacks '${units[missing]![0]}'`);
  if (letters.includes('h') && !letters.includes('a'))
    throw new Error("'h' counts to 12, so the date pattern needs an 'a'; 'HH' counts to 23");
}
