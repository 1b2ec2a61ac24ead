// The readers of `sse()` and `ndjson()`.
import { isUtf8 } from 'node:buffer';
import { DecodeError } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { asUtf8, streamOf } from '../base/bytes';
import { foreignCharsetOf, mediaTypeOf } from '../base/media-type';
import { oneLine } from '../base/redactor';
import { isPending } from '../base/values';
import type { CallPlan } from '../call/call-plan';
import type { OutgoingRequest } from '../call/outgoing-request';
import type { Dialect } from '../shapes/dialect';
import { compileMapper } from '../shapes/read-shape';
import { BodyParser, isCompression, undecodedError } from './body-parser';
import { decode } from './decode';
import { iterateItems } from './item-iterator';
import { EventParser, JsonLinesParser, type ItemParser, type StreamPosition } from './item-parsers';
import { reconnecting, type Events, type Reconnection } from './reconnecting';
import type { ReplyReader } from './reply-reader';

function itemMapper(
  shape: unknown,
  dialect: Dialect,
  owner: object | undefined,
): (bytes: Buffer, request: OutgoingRequest) => unknown {
  if (shape === 'text') return (bytes) => bytes.toString();
  const map = shape === undefined ? undefined : compileMapper(shape, dialect, owner);
  return (bytes, request) => {
    const item = new BodyParser(bytes, 'application/json', request);
    return map ? item.map(map, bytes.length > 0 ? item.json() : undefined) : item.json();
  };
}

export function eventReader(
  shape: unknown,
  reconnection: Reconnection | undefined,
  dialect: Dialect,
  owner: object | undefined,
): ReplyReader {
  const mapData = itemMapper(shape, dialect, owner);

  function eventsOf(
    response: FeignResponse,
    request: OutgoingRequest,
    position?: StreamPosition,
  ): AsyncIterable<unknown> {
    const mediaType = mediaTypeOf(response.headers['content-type']);
    if (mediaType !== 'text/event-stream' && response.status !== 204) {
      streamOf(response.body).destroy();
      const found = oneLine(mediaType) || 'no content type';
      throw new DecodeError(`expected text/event-stream, but the reply has ${found}`, request.call.origin);
    }
    const parser = new EventParser(request.call.settings.maxResponseSize, position);
    return iterate(response, request, parser, ({ event, data: bytes, id, retry }) => {
      const data = mapData(bytes, request);
      return isPending(data) ? data.then((late) => ({ event, data: late, id, retry })) : { event, data, id, retry };
    });
  }

  const reader: ReplyReader = {
    accept: 'text/event-stream',
    delivery: 'endless',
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
      const plan: CallPlan = {
        ...call.plan,
        read: (response, request) => decode(response, request, { ...reader, read }),
      };
      return reconnecting(read(firstResponse, firstRequest), call, position, reconnection, (signal) => {
        // The id is sent as UTF-8 bytes. An empty id removes the header.
        const id = position.id === undefined ? undefined : Buffer.from(position.id.trim()).toString('latin1') || null;
        return call.again!(plan, signal, id === undefined ? [] : [['last-event-id', id]]) as Promise<Events>;
      });
    },
  };
}

export function jsonLinesReader(shape: unknown, dialect: Dialect, owner: object | undefined): ReplyReader {
  const mapLine = itemMapper(shape, dialect, owner);
  return {
    accept: 'application/x-ndjson, */*;q=0.8',
    delivery: 'stream',
    read(response, request) {
      const contentType = response.headers['content-type'];
      const isForeign = foreignCharsetOf(contentType) !== undefined;
      // Older servlet containers label UTF-8 as ISO-8859-1, so the label counts only for a line that is not UTF-8.
      const map = (line: Buffer): unknown =>
        mapLine(isForeign && !isUtf8(line) ? asUtf8(line, contentType) : line, request);
      return iterate(response, request, new JsonLinesParser(request.call.settings.maxResponseSize), map);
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
