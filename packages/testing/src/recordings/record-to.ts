import { bufferOf, foreignCharsetOf, isBytes, kindOf, messageOf, NO_BYTES, type Chunk } from '@feign-ts/base';
import { briefOfError, stateOf, type PlacedRequest } from '@feign-ts/call';
import { isBlob } from '@feign-ts/request';
import { ConfigError, type FeignResponse, type Plugin, type RequestTemplate } from 'feign-ts';
import { isUtf8 } from 'node:buffer';
import { STATUS_CODES } from 'node:http';
import type { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import type { Content, Entry, Pair, PostData } from './har';
import { digestOf, factsOfEntry, factsOfRequest, variantOf } from './request-facts';
import { HarFile } from './har-file';
import { Secrets } from './secrets';

const MAX_BODY = 16 * 1024 * 1024;
const TOO_LARGE = 'The body is not recorded, since it has over 16 MiB';

/** The bytes of a body as they pass. */
class Copy {
  size = 0;
  isWhole = false;
  private chunks: Buffer[] = [];

  add(chunk: Chunk): void {
    this.size += bufferOf(chunk).length;
    if (this.size > MAX_BODY) this.chunks = [];
    else this.chunks.push(Buffer.from(chunk));
  }

  get bytes(): Buffer | undefined {
    return this.size > MAX_BODY ? undefined : Buffer.concat(this.chunks);
  }
}

/**
 * A plugin that writes each request and its reply to a file in HAR 1.2, with secrets masked. The first request replaces
 * the file. `stubs.replay(file)` answers from it.
 */
export function recordTo(file: string): Plugin {
  if (typeof file !== 'string' || file === '')
    throw new ConfigError(`recordTo needs the path of a file, but got ${file === '' ? 'an empty text' : kindOf(file)}`);
  const har = new HarFile(file);
  return (feign) => {
    const { taps, logger } = stateOf(feign);
    /** For each entry that waits for the end of its stream, what writes it. */
    const waiting = new Set<() => void>();
    /** For each masked request, the variant that came first. */
    const firsts = new Map<string, string>();
    har.prepare();

    taps.push(async (request, next) => {
      const [startedAt, sent, received] = [Date.now(), new Copy(), new Copy()];
      const write = (response: FeignResponse | undefined, error?: unknown): void => {
        try {
          const entry = entryOf({ request, sent, response, received, startedAt, error });
          const masked = `${request.service} ${digestOf(factsOfEntry(entry))}`;
          const variant = variantOf(factsOfRequest(request, (sent.isWhole && sent.bytes) || NO_BYTES));
          if (!firsts.has(masked)) firsts.set(masked, variant);
          har.add({ ...entry, _variant: firsts.get(masked) === variant ? undefined : variant });
        } catch (cause) {
          logger.warn(`recordTo cannot write to ${file}: ${messageOf(cause)}`);
        }
      };
      const response = await next(await copying(request, sent)).catch((error: unknown) => {
        write(undefined, error);
        throw error;
      });
      const { body } = response;
      if (isBytes(body)) {
        received.add(body);
        received.isWhole = true;
        write(response);
        return response;
      }
      const finish = (): void => void (waiting.delete(finish) && write(response));
      waiting.add(finish);
      copyStream(body, received, finish);
      return response;
    });
    return { close: () => waiting.forEach((finish) => finish()) };
  };
}

async function copying(request: PlacedRequest, copy: Copy): Promise<PlacedRequest> {
  const { body } = request;
  if (body === undefined) return request;
  if (ArrayBuffer.isView(body) || isBlob(body)) {
    if (isBlob(body) && body.size > MAX_BODY) copy.size = body.size;
    else copy.add(isBlob(body) ? new Uint8Array(await body.arrayBuffer()) : body);
    copy.isWhole = true;
    return request;
  }
  async function* passing(): AsyncGenerator<Chunk> {
    for await (const chunk of body as AsyncIterable<Chunk>) yield (copy.add(chunk), chunk);
    copy.isWhole = true;
  }
  return request.carrying({ ...request, body: passing() });
}

/** It copies what arrives and not what is read, so that it neither starts the flow nor sees anything twice. */
function copyStream(stream: Readable, copy: Copy, onEnd: () => void): void {
  const { readableBuffer, hasArrived } = stream as Readable & {
    readableBuffer: Iterable<Buffer>;
    hasArrived?: boolean;
  };
  for (const chunk of readableBuffer) copy.add(chunk);
  const end = (): void => {
    copy.isWhole = true;
    onEnd();
  };
  if (hasArrived) return end();
  const push = stream.push.bind(stream);
  stream.push = (chunk: Buffer | null) => (chunk === null ? end() : copy.add(chunk), push(chunk));
  stream.once('close', onEnd);
}

interface Exchange {
  readonly request: PlacedRequest;
  readonly sent: Copy;
  readonly response: FeignResponse | undefined;
  readonly received: Copy;
  readonly startedAt: number;
  readonly error: unknown;
}

function entryOf({ request, sent, response, received, startedAt, error }: Exchange): Entry {
  const secrets = new Secrets(request.call.settings.redact, request);
  const pairsOf = (headers: FeignResponse['headers'] | RequestTemplate['headers']): Pair[] =>
    Object.entries(headers).flatMap(([name, values]) =>
      [values ?? []].flat().map((value) => ({ name, value: secrets.header(name, String(value)) })),
    );
  const url = secrets.url(request.url!);
  const time = Date.now() - startedAt;
  const shared = {
    httpVersion: (response as { protocol?: string } | undefined)?.protocol ?? 'HTTP/1.1',
    cookies: [],
    headersSize: -1,
  };
  const headers = pairsOf(response?.headers ?? {});
  const entry = {
    startedDateTime: new Date(startedAt).toISOString(),
    time,
    request: {
      method: request.method,
      url,
      ...shared,
      headers: pairsOf(request.headers),
      queryString: Array.from(new URL(url).searchParams, ([name, value]) => ({ name, value })),
      postData: request.body && postDataOf(request, sent, secrets),
      bodySize: sent.size,
    },
    response: {
      status: response?.status ?? 0,
      statusText: (response && STATUS_CODES[response.status]) ?? '',
      ...shared,
      headers,
      content: contentOf(received, response?.headers['content-type'], secrets),
      redirectURL: headers.find(({ name }) => name === 'location')?.value ?? '',
      bodySize: -1,
      _error: response ? undefined : briefOfError(error),
    },
    cache: {},
    timings: { send: 0, wait: time, receive: 0 },
    _service: request.service,
    _basePath: new URL(secrets.url(request.instance.url)).pathname.replace(/\/$/, '') || undefined,
  };
  return entry;
}

function postDataOf({ headers }: PlacedRequest, { bytes, isWhole }: Copy, secrets: Secrets): PostData {
  const mimeType = headers['content-type']?.toString() ?? '';
  if (!bytes || !isWhole)
    return { mimeType, text: '', comment: bytes ? 'The body was not sent to its end' : TOO_LARGE, _isLeftOut: true };
  const plain = headers['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes;
  const { text, encoding } = encoded(secrets.body(plain, mimeType, false), mimeType);
  return { mimeType, text, _encoding: encoding };
}

function contentOf({ bytes, size, isWhole }: Copy, mimeType = '', secrets: Secrets): Content {
  if (!bytes) return { size, mimeType, comment: TOO_LARGE };
  return {
    size,
    mimeType,
    ...encoded(secrets.body(bytes, mimeType, true), mimeType),
    ...(!isWhole && { _isCut: true }),
  };
}

/** A text in HAR is Unicode, whatever its charset was. Other bytes stay as they are, in base64. */
function encoded(body: Buffer | string, contentType: string): { text: string; encoding?: string } {
  const isText = typeof body === 'string' || (isUtf8(body) && !body.includes(0) && !foreignCharsetOf(contentType));
  return isText ? { text: body.toString() } : { text: body.toString('base64'), encoding: 'base64' };
}
