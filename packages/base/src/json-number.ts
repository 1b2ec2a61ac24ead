/** A number that is written with exactly these digits. Outside JSON it is that text. */
export class JsonNumber {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text;
  }
}

/** Knows how the numbers of parsed data were written, which parsing forgets. */
export interface Digits {
  /** The service whose JSON it is, if it is a reply's. */
  readonly service?: string | undefined;
  /** Whether the number may have been written with a fraction. It spares most whole numbers the cost of `textOf`. */
  mayHaveFraction(value: number): boolean;
  /**
   * Gives the number as it was written, or `undefined` if that is not known. `holder[key]` is its place in the data.
   */
  textOf(value: number, holder?: object, key?: PropertyKey): string | undefined;
  /** If set, this error is thrown for a decimal whose text is not known, even if it has few digits. */
  readonly refusal?: () => Error;
}

/** For data that users' code made, where the numbers have no original text. */
export const UNKNOWN_DIGITS: Digits = { mayHaveFraction: () => false, textOf: () => undefined };
