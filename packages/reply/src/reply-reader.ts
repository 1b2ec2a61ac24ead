import { DecodeError, type FeignResponse } from '@feign-ts/api';
import { andThen, bufferOf, isJson, isPromise, mediaTypeOf, streamOf } from '@feign-ts/base';
import type { OutgoingRequest } from '@feign-ts/call';
import { checkDataShape, isComposed, isDateShape, isSchema } from '@feign-ts/values';
import { parserOf, type BodyParser, type Expectation } from './body-parser';
import { compileDataReader, type DataReader, type Reading } from './data-reader';
import { mayHoldEnvelope, openEnvelope, requireOk } from './envelope';
import { eventReader, jsonLinesReader } from './item-readers';
import type { PageRule, ReplyReader } from './reader-types';
import { sseSettingsOf } from './sse-settings';

type ReadSettings = Reading['settings'];

const FORMS = new Set<unknown>(['text', 'bytes', 'stream', 'void']);
const ANY = '*/*';
const TEXT_READER = whole(ANY, 'always', (body, response) => (body.requireDecoded(response), body.text()));
const BYTES_READER: ReplyReader = {
  accept: ANY,
  delivery: 'whole',
  pages: { takes: 'direct' },
  read: ({ body }) => bufferOf(body as Uint8Array),
};
const STREAM_READER: ReplyReader = {
  accept: ANY,
  delivery: 'stream',
  pages: { takes: 'direct' },
  read: ({ body }) => streamOf(body),
};
// JSON is named first, because a Spring service that can write XML answers a bare */* with XML.
const JSON_FIRST = 'application/json, */*;q=0.8';

export function compileReader(returns: unknown, reading: Reading): ReplyReader {
  const { settings } = reading;
  if (returns === 'text') return checking(TEXT_READER, settings);
  if (returns === 'bytes') return checking(BYTES_READER, settings);
  if (returns === 'stream') return checking(STREAM_READER, settings);
  if (returns === 'void') return voidReader(settings);
  if (isComposed(returns, 'entity')) return entityReader(compileReader(returns.inner, reading));
  if (isComposed(returns, 'optional')) return optionalReader(returns, reading);
  if (isComposed(returns, 'sse'))
    return checking(eventReader(returns.inner, sseSettingsOf(returns), reading), settings);
  if (isComposed(returns, 'ndjson')) return jsonLinesReader(returns.inner, reading);
  return dataReader(compileDataReader(returns, reading), returns, settings);
}

/** Throws what `compileReader` would, without building anything. */
export function checkReturns(returns: unknown, owner: object | undefined): void {
  if (returns === undefined || FORMS.has(returns)) return;
  if (isComposed(returns, 'entity') || isComposed(returns, 'optional')) return checkReturns(returns.inner, owner);
  if (!isComposed(returns, 'sse') && !isComposed(returns, 'ndjson')) return checkDataShape(returns, owner);
  if (returns.inner !== undefined && returns.inner !== 'text') checkDataShape(returns.inner, owner);
}

function expectationOf(shape: unknown): Expectation {
  if (shape === undefined) return 'any';
  if (isComposed(shape, 'nullable')) return expectationOf(shape.inner);
  if (isDateShape(shape)) return 'date';
  return shape === String ? 'string' : isSchema(shape) ? 'json-or-text' : 'json';
}

function isEmpty({ body }: FeignResponse): boolean {
  return (body as Partial<Uint8Array>).length === 0;
}

function whole(
  accept: string,
  takes: PageRule['takes'],
  read: (body: BodyParser, response: FeignResponse, request: OutgoingRequest) => unknown,
): ReplyReader {
  return {
    accept,
    delivery: 'whole',
    pages: { takes },
    read: (response, request) => read(parserOf(response, request), response, request),
  };
}

function dataReader(finish: DataReader, shape: unknown, settings: ReadSettings): ReplyReader {
  const expectation = expectationOf(shape);
  const { unwrap, envelope } = settings;
  const payload = unwrap || (envelope ? envelope.data : undefined);

  function finishPayload(body: BodyParser, content: unknown): unknown {
    if (payload === undefined) return finish(body, content);
    if (typeof content !== 'object' || content === null) body.refuse('the reply is no envelope to unwrap');
    if (typeof payload !== 'string')
      return andThen((payload as (envelope: object) => unknown)(content), (data) => finish(body, data));
    const data = Object.hasOwn(content, payload) ? (content as Record<string, unknown>)[payload] : undefined;
    return finish(body, data, content, payload);
  }

  const inner = isComposed(shape, 'nullable') ? shape.inner : shape;
  const takesPages = isSchema(inner) ? inner : inner === String ? 'always' : 'never';
  return whole(JSON_FIRST, takesPages, (body, response, request) => {
    if (isEmpty(response)) {
      const mayBeText = expectation !== 'json' && expectation !== 'date';
      const isEmptyText = mayBeText && response.status !== 204 && body.mediaType.startsWith('text/');
      return finish(body, isEmptyText ? '' : undefined);
    }
    if (envelope) {
      return andThen(openEnvelope(body, response, request, envelope), (opened) => {
        requireOk(opened, body, request, envelope);
        body.digits = opened.digits;
        return finishPayload(body, opened.content);
      });
    }
    const parsed = body.parse(response, unwrap && expectation !== 'json' ? 'json-or-text' : expectation);
    return isPromise(parsed) ? parsed.then((content) => finishPayload(body, content)) : finishPayload(body, parsed);
  });
}

/** An envelope may report an error even where its payload is not wanted. */
function voidReader(settings: ReadSettings): ReplyReader {
  const checker = dataReader(() => undefined, undefined, settings);
  const hasEnvelope = (response: FeignResponse, { call }: OutgoingRequest): boolean =>
    isJson(mediaTypeOf(response.headers['content-type'])) ||
    (Boolean(settings.envelope) && mayHoldEnvelope(response, call.settings));
  const isWrapped = settings.unwrap || settings.envelope;
  return {
    ...checker,
    pages: { takes: 'done' },
    read: (response, request) =>
      isWrapped && hasEnvelope(response, request) ? checker.read(response, request) : undefined,
  };
}

/** Wraps the reader of a raw body, such as text or bytes, so that an envelope with an error still fails the call. */
function checking(reader: ReplyReader, settings: ReadSettings): ReplyReader {
  const { envelope, unwrap } = settings;
  if (!envelope && typeof unwrap !== 'function') return reader;
  const checker = voidReader(settings);
  return {
    ...reader,
    collectsJson: Boolean(envelope),
    read(response, request) {
      if (!mayHoldEnvelope(response, request.call.settings)) return reader.read(response, request);
      const check = async (): Promise<unknown> => checker.read(response, request);
      // A body that only starts like JSON is not an envelope, so the caller gets it as it is.
      return check()
        .catch((error: unknown) => (error instanceof DecodeError ? undefined : Promise.reject(error)))
        .then(() => reader.read(response, request));
    },
  };
}

function entityReader(inner: ReplyReader): ReplyReader {
  const entityOf = ({ status, headers }: FeignResponse, body: unknown): unknown => ({ status, headers, body });
  return {
    ...inner,
    pages: { ...inner.pages, showsStatus: true },
    readMissing: inner.readMissing && ((response) => entityOf(response, undefined)),
    read: (response, request) => andThen(inner.read(response, request), (body) => entityOf(response, body)),
  };
}

function optionalReader(shape: { inner: unknown }, reading: Reading): ReplyReader {
  const { inner } = shape;
  const isData = typeof inner !== 'string' && !['entity', 'sse', 'ndjson'].some((kind) => isComposed(inner, kind));
  const reader = isData
    ? dataReader(compileDataReader(shape, reading), inner, reading.settings)
    : compileReader(inner, reading);
  return {
    ...reader,
    readMissing: () => undefined,
    read: (response, request) => (isEmpty(response) ? undefined : reader.read(response, request)),
  };
}
