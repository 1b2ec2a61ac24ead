import { fileText } from '@feign-ts/base';
import { closeSync, openSync, readSync } from 'node:fs';
import { extname } from 'node:path';
import { errorAt, type Layer } from '../keys/entry';
import { MAX_FILE_BYTES } from '../keys/limits';
import { parseProperties } from './properties';
import { parseJsonDocument, parseYaml } from './yaml';

/** In Spring's order of precedence, lowest first. */
export const EXTENSIONS = ['.yaml', '.yml', '.properties'];

const READ_FAILURES: Record<string, string> = {
  ENOENT: 'there is no such file',
  EISDIR: 'this is a folder; name the file in it',
  EACCES: 'there is no permission to read it',
};

/** The documents of a file. */
export function readConfigFile(file: string, extension = extname(file).toLowerCase()): Layer[] {
  const text = readText(file);
  if (!EXTENSIONS.includes(extension)) throw errorAt({ file }, 'the name must end in .yml, .yaml or .properties');
  if (text.includes('\0')) throw errorAt({ file }, 'this is not text; save it as UTF-8');
  return parseDocuments(text, file, extension);
}

export function parseDocuments(text: string, file: string, extension: string): Layer[] {
  const parse = extension === '.properties' ? parseProperties : extension === '.json' ? parseJsonDocument : parseYaml;
  return parse(text.replace(/\r\n?/g, '\n'), file);
}

export function readText(file: string): string {
  return fileText(readBytes(file), 'iso-8859-1');
}

/** Reads no further than the limit, whatever size the file claims to have. */
function readBytes(file: string): Buffer {
  const bytes = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(file, 'r');
    for (let read = 1; read > 0 && length < bytes.length; length += read) {
      read = readSync(descriptor, bytes, length, bytes.length - length, null);
    }
  } catch (error) {
    const { code = '' } = error as NodeJS.ErrnoException;
    throw errorAt({ file }, READ_FAILURES[code] ?? `it cannot be read (${code})`);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
  if (length > MAX_FILE_BYTES) throw errorAt({ file }, `the file is larger than the limit of ${MAX_FILE_BYTES} bytes`);
  return bytes.subarray(0, length);
}
