import { oneLine } from '@feign-ts/base';
import type { SourcePosition } from './types';

/** Input that cannot be used at all. Its message is all that the user needs. */
export class InputError extends Error {
  static at(origin: SourcePosition, problem: string): InputError {
    return new InputError(`${placeOf(origin)}: ${problem}`);
  }
}

/** Says why no code can be generated for one method, and what the user can do about it. */
export class LeftOut extends Error {}

/** Collects notes about the parts of the source that could not be generated exactly. */
export class Report {
  readonly leftOutMethods: { name: string; why: string; origin: SourcePosition }[] = [];
  unknownTypes = 0;
  /** What the run found out about the service, and what it assumed. */
  readonly summary = new Set<string>();
  private readonly notes = new Map<string, { origin: SourcePosition; text: string }>();

  /** Adds a note, unless there already is one with the same `subject`. It gives `true` if the note was added. */
  note(origin: SourcePosition, text: string, subject = `${placeOf(origin)} ${text}`): boolean {
    if (this.notes.has(subject)) return false;
    this.notes.set(subject, { origin, text });
    return true;
  }

  /** Adds the notes of another report. */
  take(other: Report): void {
    for (const [subject, { origin, text }] of other.notes) this.note(origin, text, subject);
  }

  unknownType(origin: SourcePosition, text: string, subject?: string): void {
    if (this.note(origin, text, subject)) this.unknownTypes++;
  }

  /** Gives what `read` gives, or notes that the method is left out. */
  method<T>(name: string, origin: SourcePosition, read: () => T): T[] {
    try {
      return [read()];
    } catch (error) {
      if (!(error instanceof LeftOut)) throw error;
      if (this.note(origin, `${name} is left out: ${error.message}`))
        this.leftOutMethods.push({ name, why: error.message, origin });
      return [];
    }
  }

  get leftOut(): number {
    return this.leftOutMethods.length;
  }

  get lines(): string[] {
    const byPlace = ({ origin: a }: { origin: SourcePosition }, { origin: b }: { origin: SourcePosition }): number =>
      a.file === b.file ? (a.line() ?? 0) - (b.line() ?? 0) : a.file < b.file ? -1 : 1;
    return [...this.notes.values()].sort(byPlace).map(({ origin, text }) => oneLine(`${placeOf(origin)}: ${text}`));
  }
}

function placeOf(origin: SourcePosition): string {
  const line = origin.line();
  return line === undefined ? origin.file : `${origin.file}:${line}`;
}
