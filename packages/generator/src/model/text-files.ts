import { isUtf8 } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { InputError } from './report';

export function readText(file: string, limit: number): string {
  const stats = statSync(file);
  if (!stats.isFile()) throw new InputError(`${file}: this is not a file`);
  if (stats.size > limit) throw tooLarge(file, limit);
  return decode(readFileSync(file));
}

export function tooLarge(file: string, limit: number): InputError {
  return new InputError(`${file}: it is larger than the limit of ${limit / 2 ** 20} MiB`);
}

/** Text that is neither UTF-8 nor UTF-16 is read as Windows-1252, so that at least its ASCII characters are right. */
export function decode(bytes: Buffer): string {
  const mark = bytes.length > 1 ? bytes.readUInt16BE(0) : 0;
  const encoding = mark === 0xfffe ? 'utf-16le' : mark === 0xfeff ? 'utf-16be' : isUtf8(bytes) ? 'utf-8' : 'latin1';
  return new TextDecoder(encoding).decode(bytes).replace(/\r\n?/g, '\n');
}
