// The readers of `sse()` and `ndjson()`.
import { DecodeError, type FeignResponse, type ServerSentEvent } from '@feign-ts/api';
import { foreignCharsetOf, isPromise, mediaTypeOf, oneLine, streamOf } from '@feign-ts/base';
import { reportDrifts, type OutgoingRequest, type ReadReply } from '@feign-ts/call';
import { isUtf8 } from 'node:buffer';
import { BodyParser, isCompression, undecodedError } from './body-parser';
import { compileDataReader, type Reading } from './data-reader';
import { decode } from './decode';
import { EventParser, type StreamPosition } from './event-parser';
import { END, iterateItems, SKIP } from './item-iterator';
import { JsonLinesParser, type ItemParser } from './item-parsers';
import type { ReplyReader } from './reader-types';
import { reconnecting, type Events } from './reconnecting';
import type { SseSettings } from './sse-settings';

type ItemMapper = (item: BodyParser) => unknown;

const DONE_MARKER = /^\s*\[DONE]\s*$/;
const MAX_MARKER_LENGTH = 16;
const MAX_KNOWN_TYPES = 50;

function itemMapper(shape: unknown, reading: Reading): ItemMapper {
  if (shape === 'text') return (item) => item.text();
  const read = compileDataReader(shape, reading);
  return (item) => read(item, item.json());
}

/** Gives the parser for each item of this reply. */
function itemsOf({ headers }: FeignResponse, request: OutgoingRequest): (bytes: Buffer) => BodyParser {
  const contentType = headers['content-type'];
  const mediaType = mediaTypeOf(contentType);
  const isForeign = foreignCharsetOf(contentType) !== undefined;
  // Older servlet containers label UTF-8 as ISO-8859-1, so the label counts only for an item that is not UTF-8.
  return (bytes) => new BodyParser(bytes, isForeign && !isUtf8(bytes) ? contentType : mediaType, request);
}

/** Makes the function that gives an event as the caller gets it, or `SKIP`. Only an async schema makes that a promise. */
function eventMapper(
  mapData: ItemMapper,
  isTyped: boolean,
  listed: SseSettings['events'],
): (event: ServerSentEvent<Buffer>, item: BodyParser) => unknown {
  /** The named types of event that have been read, and so are known to be meant for this method. */
  const known = new Set<string>();
  return ({ event, data: bytes, id, retry }, item) => {
    if (event === 'error' && (listed ? !listed.has(event) : isTyped))
      item.refuse("the stream reported an error. To read such events, list 'error' in the option 'events' of sse()");
    if (listed?.has(event) === false || (isTyped && bytes.every(isSpace))) return SKIP;
    // A server may add types of event at any time, and their data need not have this form.
    const passOver = (error: unknown): unknown => {
      if (!isTyped || listed || event === 'message' || !(error instanceof DecodeError)) throw error;
      const { call } = item.request;
      if (!known.has(event) || !call.settings.checkReplies) return SKIP;
      reportDrifts(call, [{ path: '', expected: 'an event like those before', got: 'another', isNew: false }]);
      if (call.settings.checkReplies === 'throw') throw error;
      return SKIP;
    };
    const give = (data: unknown): ServerSentEvent<unknown> => {
      if (event !== 'message' && known.size < MAX_KNOWN_TYPES) known.add(event);
      return { event, data, id, retry };
    };
    try {
      const data = mapData(item);
      return isPromise(data) ? data.then(give, passOver) : give(data);
    } catch (error) {
      return passOver(error);
    }
  };
}

function isSpace(byte: number): boolean {
  return byte <= 0x20;
}

export function eventReader(shape: unknown, { events, reconnection }: SseSettings, reading: Reading): ReplyReader {
  const isTyped = shape !== 'text';
  const mapEvent = eventMapper(itemMapper(shape, reading), isTyped, events);

  function eventsOf(
    response: FeignResponse,
    request: OutgoingRequest,
    position: StreamPosition = {},
  ): AsyncIterable<unknown> {
    const mediaType = mediaTypeOf(response.headers['content-type']);
    if (mediaType !== 'text/event-stream' && response.status !== 204) {
      streamOf(response.body).destroy();
      const found = oneLine(mediaType) || 'no content type';
      throw new DecodeError(`expected text/event-stream, but the reply has ${found}`, request.call.origin);
    }
    const parser = new EventParser(request.call.settings.maxResponseSize, position);
    const itemOf = itemsOf(response, request);
    return iterate(response, request, parser, (event) => {
      const { data } = event;
      position.isDone = isTyped && data.length <= MAX_MARKER_LENGTH && DONE_MARKER.test(data.toString());
      return position.isDone ? END : mapEvent(event, itemOf(data));
    });
  }

  const reader: ReplyReader = {
    accept: 'text/event-stream',
    delivery: 'endless',
    // Any other type than that of events is refused in any case.
    pages: { takes: 'always' },
    read: (response, request) => eventsOf(response, request),
  };
  if (!reconnection) return reader;
  return {
    ...reader,
    read(firstResponse, firstRequest) {
      const { call } = firstRequest;
      const position: StreamPosition = {};
      const read = (response: FeignResponse, request: OutgoingRequest): Events =>
        response.status === 204 ? void streamOf(response.body).destroy() : eventsOf(response, request, position);
      const readAgain: ReadReply = (response, request) => decode(response, request, { ...reader, read });
      return reconnecting(read(firstResponse, firstRequest), call, position, reconnection, (signal) => {
        // The id is sent as UTF-8 bytes. An empty id removes the header.
        const id = position.id === undefined ? undefined : Buffer.from(position.id.trim()).toString('latin1') || null;
        const headers = id === undefined ? [] : [['last-event-id', id] as const];
        return call.plan.reopen!(firstRequest, { signal, headers, read: readAgain }) as Promise<Events>;
      });
    },
  };
}

export function jsonLinesReader(shape: unknown, reading: Reading): ReplyReader {
  const mapLine = itemMapper(shape, reading);
  return {
    accept: 'application/x-ndjson, */*;q=0.8',
    delivery: 'stream',
    pages: { takes: shape === 'text' ? 'always' : 'never' },
    read(response, request) {
      const itemOf = itemsOf(response, request);
      const parser = new JsonLinesParser(request.call.settings.maxResponseSize);
      return iterate(response, request, parser, (line) => mapLine(itemOf(line)));
    },
  };
}

function iterate<Item>(
  response: FeignResponse,
  { call }: OutgoingRequest,
  parser: ItemParser<Item>,
  map: (item: Item) => unknown,
): AsyncIterable<unknown> {
  const stream = streamOf(response.body);
  const coding = response.headers['content-encoding'];
  if (coding !== undefined && isCompression(coding)) {
    stream.destroy();
    throw undecodedError(coding, call);
  }
  return iterateItems(stream, parser, map, call);
}
