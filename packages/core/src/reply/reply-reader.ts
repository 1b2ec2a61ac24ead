import type { Readable } from 'node:stream';
import { DecodeError, withOrigin } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { bufferOf, streamOf } from '../base/bytes';
import { isJson, mediaTypeOf } from '../base/media-type';
import { oneLine } from '../base/redactor';
import { isPending } from '../base/values';
import type { Delivery } from '../call/call-plan';
import type { OutgoingRequest } from '../call/outgoing-request';
import type { MethodSettings } from '../settings/table';
import { BodyParser, isCompression, undecodedError, type Expectation } from './body-parser';
import { checkDataShape, compileMapper, type DataMapper } from './data-mapper';
import { closingWith, readEvents, readJsonLines } from './item-streams';
import { isComposed, isSchema } from './shape-kinds';

type ReadSettings = Pick<MethodSettings, 'unwrap'>;

/** A `returns` value, compiled. */
export interface ReplyReader {
  /** The Accept header, unless the method `produces` something else. */
  readonly accept: string;
  readonly delivery: Delivery;
  /** Set where a 404 is a normal reply: gives its value. */
  readonly readMissing?: (response: FeignResponse) => unknown;
  /** Unless `delivery` says otherwise, the body is bytes. The result may be a promise. */
  read(response: FeignResponse, request: OutgoingRequest): unknown;
}

const FORMS = new Set<unknown>(['text', 'bytes', 'stream', 'void']);
const ANY = '*/*';
// JSON is named first, because a Spring service that can write XML answers a bare */* with XML.
const JSON_FIRST = 'application/json, */*;q=0.8';

/** `owner` is the client that `typeFrom` reads. */
export function compileReader(returns: unknown, settings: ReadSettings, owner?: object): ReplyReader {
  if (returns === 'text') return whole(ANY, (body, response) => (body.requireDecoded(response), body.text()));
  if (returns === 'bytes') return { accept: ANY, delivery: 'whole', read: ({ body }) => bufferOf(body as Uint8Array) };
  if (returns === 'stream') return { accept: ANY, delivery: 'stream', read: ({ body }) => streamOf(body) };
  if (returns === 'void') return voidReader(settings);
  if (returns === undefined) return dataReader(undefined, 'any', settings);
  if (isComposed(returns, 'entity')) return entityReader(compileReader(returns.inner, settings, owner));
  if (isComposed(returns, 'optional')) return optionalReader(returns, settings, owner);
  if (isComposed(returns, 'sse')) return eventReader(returns.inner, owner);
  if (isComposed(returns, 'ndjson')) return jsonLinesReader(returns.inner, owner);
  return dataReader(compileMapper(returns, owner), expectationOf(returns), settings);
}

/** Throws what `compileReader` would, without building anything. */
export function checkReturns(returns: unknown, owner: object | undefined): void {
  if (returns === undefined || FORMS.has(returns)) return;
  if (isComposed(returns, 'entity') || isComposed(returns, 'optional')) return checkReturns(returns.inner, owner);
  if (!isComposed(returns, 'sse') && !isComposed(returns, 'ndjson')) return checkDataShape(returns, owner);
  if (returns.inner !== undefined && returns.inner !== 'text') checkDataShape(returns.inner, owner);
}

function expectationOf(shape: unknown): Expectation {
  return shape === String ? 'string' : isSchema(shape) ? 'json-or-text' : 'json';
}

function andThen(value: unknown, next: (value: unknown) => unknown): unknown {
  return isPending(value) ? value.then(next) : next(value);
}

function isEmpty({ body }: FeignResponse): boolean {
  return (body as Partial<Uint8Array>).length === 0;
}

function whole(accept: string, read: (body: BodyParser, response: FeignResponse) => unknown): ReplyReader {
  return {
    accept,
    delivery: 'whole',
    read(response, request) {
      const bytes = bufferOf(response.body as Uint8Array);
      return read(new BodyParser(bytes, response.headers['content-type'], request), response);
    },
  };
}

function dataReader(map: DataMapper | undefined, expectation: Expectation, settings: ReadSettings): ReplyReader {
  const { unwrap } = settings;
  const finish = (body: BodyParser, data: unknown): unknown => (map ? body.map(map, data) : data);
  return whole(JSON_FIRST, (body, response) => {
    if (isEmpty(response)) {
      const isEmptyText = expectation !== 'json' && response.status !== 204 && body.mediaType.startsWith('text/');
      return finish(body, isEmptyText ? '' : undefined);
    }
    const parsed = body.parse(response, unwrap && expectation !== 'json' ? 'json-or-text' : expectation);
    const data = unwrap ? andThen(parsed, (envelope) => openEnvelope(envelope, unwrap, body)) : parsed;
    return isPending(data) ? data.then((value) => finish(body, value)) : finish(body, data);
  });
}

function openEnvelope(envelope: unknown, unwrap: string | CallableFunction, body: BodyParser): unknown {
  if (typeof envelope !== 'object' || envelope === null) body.refuse('the reply is no envelope to unwrap');
  if (typeof unwrap !== 'string') return (unwrap as (envelope: object) => unknown)(envelope);
  return Object.hasOwn(envelope, unwrap) ? (envelope as Record<string, unknown>)[unwrap] : undefined;
}

/** An envelope may report an error even where its payload is not wanted. */
function voidReader(settings: ReadSettings): ReplyReader {
  const checker = dataReader(() => undefined, 'any', settings);
  const hasEnvelope = ({ headers }: FeignResponse): boolean => isJson(mediaTypeOf(headers['content-type']));
  return {
    ...checker,
    read: (response, request) =>
      settings.unwrap && hasEnvelope(response) ? checker.read(response, request) : undefined,
  };
}

function entityReader(inner: ReplyReader): ReplyReader {
  const entityOf = ({ status, headers }: FeignResponse, body: unknown): unknown => ({ status, headers, body });
  return {
    ...inner,
    readMissing: inner.readMissing && ((response) => entityOf(response, undefined)),
    read: (response, request) => andThen(inner.read(response, request), (body) => entityOf(response, body)),
  };
}

function optionalReader(shape: { inner: unknown }, settings: ReadSettings, owner: object | undefined): ReplyReader {
  const { inner } = shape;
  const isData = typeof inner !== 'string' && !['entity', 'sse', 'ndjson'].some((kind) => isComposed(inner, kind));
  const reader = isData
    ? dataReader(compileMapper(shape, owner), inner === undefined ? 'any' : expectationOf(inner), settings)
    : compileReader(inner, settings, owner);
  return {
    ...reader,
    readMissing: () => undefined,
    read: (response, request) => (isEmpty(response) ? undefined : reader.read(response, request)),
  };
}

function itemMapper(shape: unknown, owner: object | undefined): (bytes: Buffer, request: OutgoingRequest) => unknown {
  if (shape === 'text') return (bytes) => bytes.toString();
  const map = shape === undefined ? undefined : compileMapper(shape, owner);
  return (bytes, request) => {
    const item = new BodyParser(bytes, 'application/json', request);
    return map ? item.map(map, bytes.length > 0 ? item.json() : undefined) : item.json();
  };
}

function eventReader(shape: unknown, owner: object | undefined): ReplyReader {
  const mapData = itemMapper(shape, owner);
  return {
    accept: 'text/event-stream',
    delivery: 'endless',
    read(response, request) {
      const mediaType = mediaTypeOf(response.headers['content-type']);
      if (mediaType !== 'text/event-stream' && response.status !== 204) {
        streamOf(response.body).destroy();
        const found = oneLine(mediaType) || 'no content type';
        throw new DecodeError(`expected text/event-stream, but the reply has ${found}`, request.call.origin);
      }
      return iterate(response, request, readEvents, async (event) => ({
        ...event,
        data: await mapData(event.data, request),
      }));
    },
  };
}

function jsonLinesReader(shape: unknown, owner: object | undefined): ReplyReader {
  const mapLine = itemMapper(shape, owner);
  return {
    accept: 'application/x-ndjson, */*;q=0.8',
    delivery: 'stream',
    read: (response, request) => iterate(response, request, readJsonLines, (line) => mapLine(line, request)),
  };
}

function iterate<Item>(
  response: FeignResponse,
  { call }: OutgoingRequest,
  split: (stream: Readable, maxSize: number) => AsyncIterable<Item>,
  map: (item: Item) => unknown,
): AsyncIterable<unknown> {
  const stream = streamOf(response.body);
  const coding = response.headers['content-encoding'];
  if (coding !== undefined && isCompression(coding)) {
    stream.destroy();
    throw undecodedError(coding, call);
  }
  async function* items(): AsyncGenerator<unknown> {
    try {
      for await (const item of split(stream, call.settings.maxResponseSize)) yield map(item);
    } catch (error) {
      throw withOrigin(error, call.origin);
    }
  }
  return closingWith(stream, items());
}
