import { FieldError, type Digits } from '@feign-ts/base';
import { endOfString } from './bytes';

const QUOTE = 0x22;
const COLON = 0x3a;
const SPACE = 0x20;
const ZERO = 0x30;
/** Matches a fraction that parsing may turn into a whole number: it is zero, too small to keep, or has an exponent. */
const HIDDEN_FRACTION = /\.(?:(?:0+|(?:000|999)\d+|(?<=\d{13}\.)\d+)\s*(?:[,\]}]|$)|\d+e)/i;

type Twin = Record<PropertyKey, unknown>;

/**
 * The numbers of a JSON text as they were written. It does nothing until it is asked. Then it parses the text again with
 * every number in quotes, and pairs the objects of the two results.
 */
export class WrittenNumbers implements Digits {
  private hidesFraction: boolean | undefined;
  private twins: Map<object, Twin> | undefined;
  private byValue: Map<number, Set<string>> | undefined;

  constructor(
    private readonly bytes: Buffer,
    private readonly root: unknown,
    readonly service?: string,
  ) {}

  mayHaveFraction(value: number): boolean {
    return !Number.isInteger(value) || (this.hidesFraction ??= HIDDEN_FRACTION.test(this.bytes.toString('latin1')));
  }

  textOf(value: number, holder?: object, key?: PropertyKey): string | undefined {
    const text = holder && (this.twins ??= this.pairUp()).get(holder)?.[key!];
    return typeof text === 'string' && Number(text) === value ? text : this.search(value);
  }

  /**
   * Finds the text of a number that users' code has moved, by its value. It throws if two different numbers in the JSON
   * round to that value.
   */
  private search(value: number): string | undefined {
    this.byValue ??= this.index();
    const texts = [...(this.byValue.get(value) ?? [])];
    if (new Set(texts.map((text) => text.replace(/\.0+$|(\.\d*?[1-9])0+$/, '$1'))).size <= 1) return texts.at(-1);
    throw new FieldError("the number's digits are lost, because code has taken it from its place in the JSON");
  }

  private index(): Map<number, Set<string>> {
    const byValue = new Map<number, Set<string>>();
    const { bytes } = this;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === QUOTE) at = endOfString(bytes, at);
      if (!STARTS_NUMBER[bytes[at]!]) continue;
      const start = at;
      while (CONTINUES_NUMBER[bytes[at + 1]!]) at++;
      const text = bytes.toString('latin1', start, at + 1);
      byValue.set(Number(text), (byValue.get(Number(text)) ?? new Set<string>()).add(text));
    }
    return byValue;
  }

  private pairUp(): Map<object, Twin> {
    const twins = new Map<object, Twin>();
    const pair = (original: unknown, twin: Twin): void => {
      if (typeof original !== 'object' || original === null) return;
      let hasNumber = false;
      for (const key of Array.isArray(twin) ? twin.keys() : Object.keys(twin)) {
        const part = twin[key];
        if (typeof part === 'string') hasNumber = true;
        else if (typeof part === 'object' && part !== null) pair((original as Twin)[key], part as Twin);
      }
      if (hasNumber) twins.set(original, twin);
    };
    pair([this.root], [JSON.parse(this.skeleton())] as never);
    return twins;
  }

  /** The text with every number in quotes, and 0 for every other string but the keys. */
  private skeleton(): string {
    const { bytes } = this;
    const { length } = bytes;
    // At most every other byte starts a number.
    const copy = Buffer.allocUnsafe(2 * length + 2);
    let to = 0;
    for (let at = 0; at < length;) {
      if (bytes[at] === QUOTE) {
        let end = endOfString(bytes, at) + 1;
        while (end < length && bytes[end]! <= SPACE) end++;
        if (bytes[end] === COLON) while (at < end) copy[to++] = bytes[at++]!;
        else copy[to++] = ZERO;
        at = end;
      } else if (STARTS_NUMBER[bytes[at]!]) {
        copy[to++] = QUOTE;
        while (at < length && CONTINUES_NUMBER[bytes[at]!]) copy[to++] = bytes[at++]!;
        copy[to++] = QUOTE;
      } else copy[to++] = bytes[at++]!;
    }
    return copy.toString('utf8', 0, to);
  }
}

const tableOf = (chars: string): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(chars.includes(String.fromCharCode(byte))));
const STARTS_NUMBER = tableOf('-0123456789');
const CONTINUES_NUMBER = tableOf('-+.eE0123456789');
