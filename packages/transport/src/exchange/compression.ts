import type { RequestContent } from '@feign-ts/api';
import { mediaTypeOf } from '@feign-ts/base';
import type { Enabled, MethodSettings } from '@feign-ts/settings';
import { pipeline } from 'node:stream';
import { promisify } from 'node:util';
import { createGzip, gzip } from 'node:zlib';
import type { Hop } from './hop';
import { chunksOf, lengthOf } from './upload';

const gzipped = promisify(gzip);

type RequestCompression = Enabled<MethodSettings['compression']['request']>;

/** In `mimeTypes`, one `*` may stand for any text, as in `text/*` or `application/*+json`. */
export function shouldCompress({ body, headers }: Hop, { minSize, mimeTypes }: RequestCompression): boolean {
  if (body === undefined || headers['content-encoding'] !== undefined || (lengthOf(body) ?? Infinity) < minSize)
    return false;
  const mediaType = mediaTypeOf(headers['content-type']?.toString());
  return mimeTypes.some((pattern) => {
    const parts = pattern.toLowerCase().split('*');
    return parts.length === 1
      ? mediaType === parts[0]
      : mediaType.startsWith(parts[0]!) && mediaType.endsWith(parts.at(-1)!);
  });
}

export async function compress(hop: Hop): Promise<Hop> {
  const { 'content-length': _plainLength, ...headers } = hop.headers;
  const plain = hop.body!;
  // Each iteration reads the source anew, so a Blob can still follow a 307.
  const body: RequestContent = ArrayBuffer.isView(plain)
    ? await gzipped(plain)
    : { [Symbol.asyncIterator]: () => pipeline(chunksOf(plain), createGzip(), () => {})[Symbol.asyncIterator]() };
  return { ...hop, headers: { ...headers, 'content-encoding': 'gzip' }, body };
}
