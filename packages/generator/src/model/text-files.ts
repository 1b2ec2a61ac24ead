import { fileText } from '@feign-ts/base';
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

/** Gives a file's text, with LF for every line break. */
export function decode(bytes: Buffer): string {
  return fileText(bytes, 'windows-1252').replace(/\r\n?/g, '\n');
}
