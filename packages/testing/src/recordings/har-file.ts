import { fileText, isRecord, kindOf, messageOf } from '@feign-ts/base';
import { ConfigError } from 'feign-ts';
import { closeSync, mkdirSync, openSync, readFileSync, statSync, writeFileSync, writeSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { Entry } from './har';

const HEAD = '{"log":{"version":"1.2","creator":{"name":"feign-ts","version":"1"},"entries":[';
const TAIL = '\n]}}\n';
const MAX_FILE = 256 * 1024 * 1024;

/** A recording that is whole JSON after each entry, so that a process may end at any time. */
export class HarFile {
  private readonly path: string;
  /** Where the next entry goes. It is 0 until there is one. */
  private end = 0;

  constructor(private readonly name: string) {
    this.path = resolve(name);
  }

  /** Makes sure that the file can be written. An earlier recording stays until there is something new. */
  prepare(): void {
    try {
      mkdirSync(dirname(this.path), { recursive: true });
      closeSync(openSync(this.path, 'a'));
      if (statSync(this.path).size === 0) writeFileSync(this.path, HEAD + TAIL);
    } catch (cause) {
      throw new ConfigError(`recordTo cannot write to ${this.name}: ${messageOf(cause)}`, { cause, file: this.name });
    }
  }

  add(entry: object): void {
    const text = `${this.end === 0 ? HEAD : ','}\n${JSON.stringify(entry, undefined, 2)}`;
    const descriptor = openSync(this.path, this.end === 0 ? 'w' : 'r+');
    try {
      writeSync(descriptor, text + TAIL, this.end);
    } finally {
      closeSync(descriptor);
    }
    this.end += Buffer.byteLength(text);
  }
}

/** Reads the entries of a HAR file. What we need of them is checked, and an error names the place. */
export function readEntries(file: string): readonly Entry[] {
  const refuse = (problem: string, line?: number): never => {
    throw new ConfigError(`the recording ${file} ${problem}`, { file, line });
  };
  let text = '';
  try {
    if (statSync(file).size > MAX_FILE) throw new Error('it has over 256 MiB');
    text = fileText(readFileSync(file), 'windows-1252');
  } catch (error) {
    refuse(`cannot be read: ${messageOf(error)}`);
  }
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch {
    const line = text.slice(0, endOfValidJson(text)).split('\n').length;
    refuse(text.trim() === '' ? 'is empty' : `is not valid JSON at line ${line}`, line);
  }
  const need = (place: string, value: unknown, expected: string, isRight: boolean): void => {
    if (!isRight)
      refuse(
        `needs ${expected} at ${place}, but has ${value === undefined ? 'nothing' : kindOf(value) === expected ? 'another' : kindOf(value)}`,
      );
  };
  const needText = (place: string, value: unknown, isOptional = true): void =>
    need(place, value, 'a string', typeof value === 'string' || (isOptional && (value ?? null) === null));
  const needList = (place: string, list: unknown, each: (item: Record<string, unknown>, at: string) => void): void => {
    need(place, list, 'an array', Array.isArray(list));
    (list as unknown[]).forEach((item, index) => {
      need(`${place}[${index}]`, item, 'an object', isRecord(item));
      each(item as Record<string, unknown>, `${place}[${index}]`);
    });
  };
  const needPairs = (place: string, list: unknown, mayLackValue: boolean): void =>
    needList(
      place,
      list ?? [],
      ({ name, value }, at) => (needText(`${at}.name`, name, false), needText(`${at}.value`, value, mayLackValue)),
    );
  const needBody = (place: string, body: unknown, encoding: unknown): void => {
    need(place, body, 'an object', isRecord(body));
    const { text: content, mimeType } = body as Record<string, unknown>;
    needText(`${place}.text`, content);
    needText(`${place}.mimeType`, mimeType);
    if (encoding && (encoding !== 'base64' || /[^\w+/=\s-]/.test(String(content ?? ''))))
      refuse(`needs plain text or base64 at ${place}.text`);
  };
  const entries = (root as { log?: { entries?: unknown } } | null)?.log?.entries;
  needList('log.entries', entries, (given, at) => {
    for (const key of ['request', 'response']) need(`${at}.${key}`, given[key], 'an object', isRecord(given[key]));
    const { request, response } = given as unknown as Entry;
    needText(`${at}.request.method`, request.method, false);
    need(`${at}.request.url`, request.url, 'a whole URL', typeof request.url === 'string' && URL.canParse(request.url));
    need(
      `${at}.response.status`,
      response.status,
      'an HTTP status',
      Number.isInteger(response.status) && response.status < 1000,
    );
    needPairs(`${at}.response.headers`, response.headers, false);
    needBody(`${at}.response.content`, response.content ?? {}, response.content?.encoding);
    needBody(`${at}.request.postData`, request.postData ?? {}, request.postData?._encoding);
    needPairs(`${at}.request.postData.params`, request.postData?.params, true);
  });
  return entries as Entry[];
}

/** V8 does not always say where JSON is broken. The longest start that only lacks its end does. */
function endOfValidJson(text: string): number {
  const isOnlyCut = (length: number): boolean => {
    try {
      JSON.parse(text.slice(0, length));
      return true;
    } catch (error) {
      const position = /at position (\d+)/.exec(messageOf(error))?.[1];
      return position === undefined ? /^Unexpected end/.test(messageOf(error)) : Number(position) >= length;
    }
  };
  let [low, high] = [0, text.trimEnd().length];
  while (low < high) {
    const middle = Math.ceil((low + high) / 2);
    if (isOnlyCut(middle)) low = middle;
    else high = middle - 1;
  }
  return low;
}
