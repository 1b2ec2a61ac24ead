import { FieldError } from '../base/field-error';
import type { Digits } from '../base/json-number';
import { endOfString } from './bytes';

const QUOTE = 0x22;

/**
 * The numbers of a JSON text as they were written. It does nothing until it is asked. Then it parses the text again with
 * every number in quotes, and pairs the objects of the two results.
 */
export class WrittenNumbers implements Digits {
  private hasZeroFraction: boolean | undefined;
  private twins: Map<object, Record<PropertyKey, unknown>> | undefined;
  private byValue: Map<number, Set<string>> | undefined;

  constructor(
    private readonly bytes: Buffer,
    private readonly root: unknown,
  ) {}

  mayHaveFraction(value: number): boolean {
    return (
      !Number.isInteger(value) ||
      (this.hasZeroFraction ??= /\.0+\s*(?:[,\]}]|$)|\.\d+e/i.test(this.bytes.toString('latin1')))
    );
  }

  textOf(value: number, holder?: object, key?: PropertyKey): string | undefined {
    const text = holder && (this.twins ??= this.pairUp()).get(holder)?.[key!];
    return typeof text === 'string' && Number(text) === value ? text : this.search(value);
  }

  /** For a number that users' code has moved. Its value tells it, unless the text has another that rounds the same. */
  private search(value: number): string | undefined {
    this.byValue ??= this.index();
    const texts = [...(this.byValue.get(value) ?? [])];
    if (new Set(texts.map((text) => text.replace(/\.0+$|(\.\d*?[1-9])0+$/, '$1'))).size <= 1) return texts.at(-1);
    throw new FieldError("the number's digits are lost, because code has taken it from its place in the JSON");
  }

  private index(): Map<number, Set<string>> {
    const byValue = new Map<number, Set<string>>();
    this.eachNumber((start, end) => {
      const text = this.bytes.toString('latin1', start, end);
      byValue.set(Number(text), (byValue.get(Number(text)) ?? new Set<string>()).add(text));
    });
    return byValue;
  }

  private pairUp(): Map<object, Record<PropertyKey, unknown>> {
    const twins = new Map<object, Record<PropertyKey, unknown>>();
    const pair = (original: unknown, twin: unknown): void => {
      if (typeof original !== 'object' || original === null || typeof twin !== 'object' || twin === null) return;
      const [fields, texts] = [original, twin] as Record<PropertyKey, unknown>[];
      twins.set(original, texts!);
      for (const key of Array.isArray(twin) ? twin.keys() : Object.keys(twin)) pair(fields![key], texts![key]);
    };
    pair(this.root, JSON.parse(this.quoted()));
    return twins;
  }

  private quoted(): string {
    const { bytes } = this;
    let count = 0;
    this.eachNumber(() => count++);
    const copy = Buffer.allocUnsafe(bytes.length + 2 * count);
    let [from, to] = [0, 0];
    const copyUpTo = (end: number): void => {
      while (from < end) copy[to++] = bytes[from++]!;
    };
    this.eachNumber((start, end) => {
      copyUpTo(start);
      copy[to++] = QUOTE;
      copyUpTo(end);
      copy[to++] = QUOTE;
    });
    copyUpTo(bytes.length);
    return copy.toString();
  }

  private eachNumber(visit: (start: number, end: number) => void): void {
    const { bytes } = this;
    for (let at = 0; at < bytes.length; at++) {
      if (bytes[at] === QUOTE) at = endOfString(bytes, at);
      if (!STARTS_NUMBER[bytes[at]!]) continue;
      const start = at;
      while (CONTINUES_NUMBER[bytes[at + 1]!]) at++;
      visit(start, at + 1);
    }
  }
}

const tableOf = (chars: string): Uint8Array =>
  new Uint8Array(256).map((_, byte) => Number(chars.includes(String.fromCharCode(byte))));
const STARTS_NUMBER = tableOf('-0123456789');
const CONTINUES_NUMBER = tableOf('-+.eE0123456789');
