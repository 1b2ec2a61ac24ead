// A request as a list of single facts, so that the order of keys and a multipart's boundary do not count.
import { MASK, mediaTypeOf } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import { parseJson } from '@feign-ts/values';
import { isUtf8 } from 'node:buffer';
import { createHash } from 'node:crypto';
import { unescape } from 'node:querystring';
import { gunzipSync } from 'node:zlib';
import { partsOf, type Entry } from './har';

/** Each value by the words for its place, such as `the query parameter 'page'`. */
export type Facts = Map<string, string>;

export const [METHOD, PATH, BODY] = ['the method', 'the path', 'the body'];

interface Body {
  readonly contentType: string | undefined;
  readonly content: Buffer | Iterable<readonly [string, string]>;
}

export function factsOfRequest(request: OutgoingRequest, bytes: Buffer, path = request.path): Facts {
  const { method, url, headers } = request;
  const content = headers['content-encoding'] === 'gzip' && bytes.length > 0 ? gunzipSync(bytes) : bytes;
  return factsOf(method, path, new URL(url!).searchParams, {
    content,
    contentType: headers['content-type']?.toString(),
  });
}

export function factsOfEntry({ request: { method, url, postData }, _basePath: base = '' }: Entry): Facts {
  const { pathname, searchParams } = new URL(url);
  const { text, params, mimeType: contentType, _encoding: encoding } = postData ?? {};
  const content = text
    ? Buffer.from(text, encoding ? 'base64' : 'utf8')
    : (params ?? []).map(({ name, value }) => [name!, value ?? ''] as const);
  const path = pathname.startsWith(base) ? pathname.slice(base.length) : pathname;
  return factsOf(method, path, searchParams, { contentType, content });
}

function factsOf(method: string, path: string, query: URLSearchParams, { content, contentType }: Body): Facts {
  const facts: Facts = new Map([
    [METHOD, method.toUpperCase()],
    [
      PATH,
      path
        .split('/')
        .map((step) => unescape(step).replaceAll('/', '%2F'))
        .join('/') || '/',
    ],
  ]);
  const addPairs = (
    noun: string,
    pairs: Iterable<readonly [string, string]>,
    add = facts.set.bind(facts) as Add,
  ): void => {
    const counts = new Map<string, number>();
    for (const [name, value] of pairs) {
      const count = counts.get(name) ?? 0;
      counts.set(name, count + 1);
      add(`${noun} '${name}'${count > 0 ? `[${count}]` : ''}`, value);
    }
  };
  const addValue = (place: string, value: unknown): void => {
    const parts = typeof value === 'object' && value !== null ? Object.entries(value) : [];
    if (parts.length === 0)
      facts.set(place, value === MASK ? MASK : typeof value === 'bigint' ? String(value) : JSON.stringify(value));
    for (const [key, part] of parts)
      addValue(
        Array.isArray(value) ? `${place}[${key}]` : `${place}.${/^\w+$/.test(key) ? key : JSON.stringify(key)}`,
        part,
      );
  };
  const addBytes = (place: string, bytes: Buffer): void => {
    try {
      addValue(place, parseJson(bytes, 'bigint'));
    } catch {
      facts.set(place, bytes.toString(isUtf8(bytes) ? 'utf8' : 'base64'));
    }
  };
  addPairs('the query parameter', query);
  if (!Buffer.isBuffer(content)) addPairs(`${BODY}'s field`, content);
  else if (mediaTypeOf(contentType).endsWith('urlencoded'))
    addPairs(`${BODY}'s field`, new URLSearchParams(content.toString()));
  else {
    const parts = partsOf(content, contentType)?.map((part) => [part.name, part.content] as const);
    if (parts) addPairs(`${BODY}'s field`, parts, (place, text) => addBytes(place, Buffer.from(text, 'latin1')));
    else if (content.length > 0) addBytes(BODY, content);
  }
  return facts;
}

type Add = (place: string, value: string) => unknown;

export function digestOf(facts: Facts): string {
  const sorted = [...facts].sort(([a], [b]) => (a < b ? -1 : 1));
  return createHash('sha256').update(JSON.stringify(sorted)).digest('hex');
}

/** Tells requests apart by their unmasked values. Its 12 bits are too few to give a secret away. */
export function variantOf(facts: Facts): string {
  return digestOf(new Map([...facts].filter(([place]) => place !== PATH))).slice(0, 3);
}

/** Whether a value is the recorded one, in which a mask stands for any text. */
export function fitsRecorded(recorded: string | undefined, value: string | undefined): boolean {
  if (recorded === value) return true;
  if (!recorded?.includes(MASK) || value === undefined) return false;
  const pieces = recorded.split(MASK);
  const last = pieces.pop()!;
  let at = 0;
  for (const [index, piece] of pieces.entries()) {
    const start = value.indexOf(piece, at);
    if (start < 0 || (index === 0 && start > 0)) return false;
    at = start + piece.length;
  }
  return value.endsWith(last) && value.length - last.length >= at;
}
