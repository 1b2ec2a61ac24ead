/** A number that is written with exactly these digits. Outside JSON it is that text. */
export class JsonNumber {
  constructor(readonly text: string) {}

  toJSON(): string {
    return this.text;
  }
}

/** Knows how the numbers of parsed data were written, which parsing forgets. */
export interface Digits {
  /** A quick test that spares most whole numbers the look-up. */
  mayHaveFraction(value: number): boolean;
  /** The number stands in `holder` under `key`, if those are known. `undefined` if its text is not. */
  textOf(value: number, holder?: object, key?: PropertyKey): string | undefined;
  /** Is thrown for a decimal whose text is not known, in place of trusting a short one. */
  readonly refusal?: () => Error;
}

/** For data that users' code made. */
export const UNKNOWN_DIGITS: Digits = { mayHaveFraction: () => false, textOf: () => undefined };
