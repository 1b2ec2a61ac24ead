import { ConfigError } from '@feign-ts/api';
import type { SettingSource } from '@feign-ts/settings';

/** The file, line and key that a value comes from. */
export type KeyPosition = SettingSource;

/** One key and its text, as a file or the environment has it. */
export interface Entry extends KeyPosition {
  readonly key: string;
  /** The value as it is written, before its placeholders are filled. */
  readonly text: string;
  /** The text has no placeholders, whatever it looks like. */
  readonly isLiteral?: boolean;
  /** Why the value cannot be read. It matters only if the key is used. */
  readonly fault?: string;
}

/** The entries of one document, which override those of earlier documents. */
export type Layer = readonly Entry[];

/** A value and the entry that it came from. */
export interface Found<T> {
  readonly value: T;
  readonly entry: Entry;
}

export const ENVIRONMENT = 'environment';

/** Splits a key into segments. `a.b[0]` has three, and `a[x.y]` and `a[x[y]]` have two. */
export function segmentsOf(key: string): string[] {
  return Array.from(key.matchAll(/\[((?:[^[\]]|\[[^[\]]*])+)]|[^.[\]]+/g), ([plain, bracketed]) =>
    (bracketed ?? plain).trim(),
  );
}

export function isIndex(segment: string): boolean {
  return /^\d+$/.test(segment);
}

export function positionOf({ file, line }: KeyPosition): string {
  return line === undefined ? file : `${file}:${line}`;
}

/** Names another key in a message. */
export function mention(entry: Entry): string {
  return `${entry.key} (${positionOf(entry)})`;
}

/**
 * Writes a message on one line, even if the key holds line breaks. Values are never quoted, since any may be a secret.
 */
export function describe(place: KeyPosition, problem: string): string {
  return `${positionOf(place)}: ${place.key === undefined ? '' : `${place.key} `}${problem}`
    .replace(/(?<=:\/\/)[^\s/]*@/g, '***@')
    .replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, ' ');
}

export function errorAt(place: KeyPosition, problem: string): ConfigError {
  return new ConfigError(describe(place, problem), { key: place.key, file: place.file, line: place.line });
}
