// The readers of `sse()` and `ndjson()`.
import type { Readable } from 'node:stream';
import { DecodeError, withOrigin } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { streamOf } from '../base/bytes';
import { mediaTypeOf } from '../base/media-type';
import { oneLine } from '../base/redactor';
import type { CallPlan } from '../call/call-plan';
import type { OutgoingRequest } from '../call/outgoing-request';
import type { Dialect } from '../shapes/dialect';
import { compileMapper } from '../shapes/read-shape';
import { BodyParser, isCompression, undecodedError } from './body-parser';
import { closingWith, readEvents, readJsonLines, type StreamPosition } from './item-streams';
import { decode } from './decode';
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
    return iterate(
      response,
      request,
      (stream, maxSize) => readEvents(stream, maxSize, position),
      async (event) => ({ ...event, data: await mapData(event.data, request) }),
    );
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
        // The header carries UTF-8, and an empty id takes an earlier one back.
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
