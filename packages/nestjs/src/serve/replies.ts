import { isJson, mediaTypeOf } from '@feign-ts/base';
import { itemFormatOf, type ItemFormat } from '@feign-ts/reply';
import { asDeclared, isBinary, isComposed, stringifyJson, toPlain, type Dialect } from '@feign-ts/values';
import { StreamableFile } from '@nestjs/common';
import type { MethodDeclaration, ResponseEntity } from 'feign-ts';
import { Readable } from 'node:stream';
import { types } from 'node:util';
import { nodeResponseOf, type HttpResponse } from './http';

/** Turns a handler's result into what Nest sends. Data stays an object, for the interceptors around the handler. */
export type ReplyWriter = (result: unknown, response: HttpResponse) => unknown;

const JSON_TYPE = 'application/json; charset=utf-8';
const TEXT_TYPE = 'text/plain; charset=utf-8';
const WHAT = "the handler's result";
/**
 * A handler may pass on an entity that it got from a client. These headers describe that other reply, and are dropped.
 */
const FRAMING_HEADERS = new Set([
  'content-length',
  'content-encoding',
  'transfer-encoding',
  'connection',
  'keep-alive',
]);

export function compileReply(
  method: MethodDeclaration,
  dialect: Dialect,
  returns: unknown = method.returns,
): ReplyWriter {
  const inner = (shape: unknown): ReplyWriter => compileReply({ ...method, returns: undefined }, dialect, shape);
  if (returns === 'void') return () => undefined;
  if (isComposed(returns, 'entity')) return entityWriter(inner(returns.inner));
  if (isComposed(returns, 'optional')) return optionalWriter(inner(returns.inner), method.method);
  const format = itemFormatOf(returns, dialect);
  return format ? itemWriter(format) : valueWriter(returns, dialect, contentTypeOf(method.produces));
}

/** `produces` is an Accept header, so it may list several types or a range. */
export function contentTypeOf(produces: string | undefined): string | undefined {
  const first = produces?.split(',')[0]!.replace(/;\s*q=.*/, '');
  return first?.includes('*') ? undefined : first?.trim();
}

function label(response: HttpResponse, contentType: string): string {
  if (response.getHeader('content-type') === undefined) response.header('content-type', contentType);
  return mediaTypeOf(String(response.getHeader('content-type')));
}

function entityWriter(writeBody: ReplyWriter): ReplyWriter {
  return (result, response) => {
    const { status, headers, body } = result as ResponseEntity<unknown>;
    for (const [name, value] of Object.entries(headers ?? {})) {
      if (value !== undefined && !FRAMING_HEADERS.has(name.toLowerCase())) response.header(name, value);
    }
    const reply = writeBody(body, response);
    response.status(status);
    return reply;
  };
}

function optionalWriter(write: ReplyWriter, httpMethod: string): ReplyWriter {
  return (result, response) => {
    if (result !== undefined && result !== null) return write(result, response);
    if (httpMethod === 'GET' || httpMethod === 'HEAD') response.status(404);
    return undefined;
  };
}

function valueWriter(returns: unknown, dialect: Dialect, produces: string | undefined): ReplyWriter {
  return (result, response) => {
    if (result === undefined || result === null || result instanceof StreamableFile) return result;
    if ((types.isUint8Array(result) && !isBinary(returns)) || result instanceof Readable) {
      label(response, produces ?? 'application/octet-stream');
      return result instanceof Readable ? streamed(result, response) : new StreamableFile(result);
    }
    const declared = asDeclared(result, returns, dialect);
    if (typeof result === 'string' && declared === result) {
      atSending(response, (body) => {
        if (body !== result) return undefined;
        const mediaType = label(response, produces ?? TEXT_TYPE);
        return returns !== 'text' && isJson(mediaType) ? JSON.stringify(result) : result;
      });
      return result;
    }
    let isExact = false;
    const plain = toPlain(declared, { dialect, writeExact: (number) => ((isExact = true), number) });
    if (produces || isExact || typeof plain !== 'object') label(response, produces ?? JSON_TYPE);
    // Express and Fastify cannot write a number with more digits than JavaScript keeps, so the JSON is written here. If
    // the whole body is a bigint, Express has already turned it into text.
    if (isExact) atSending(response, (body) => (typeof body === 'string' ? body : stringifyJson(body, WHAT)));
    else if (typeof plain === 'string')
      atSending(response, (body) => (body === plain ? JSON.stringify(plain) : undefined));
    return plain;
  };
}

/**
 * Lets `write` make the body's text at the last moment, after the application's interceptors, which may wrap the body.
 */
function atSending(response: HttpResponse, write: (body: unknown) => string | undefined): void {
  const { send, json } = response;
  const replacing = (original: HttpResponse['send']) => (body: unknown) => {
    Object.assign(response, { send }, json && { json });
    const text = body === undefined ? undefined : write(body);
    return text === undefined ? original.call(response, body) : response.send(text);
  };
  Object.assign(response, { send: replacing(send) }, json && { json: replacing(json) });
}

function itemWriter({ contentType, write }: ItemFormat): ReplyWriter {
  async function* texts(items: AsyncIterator<unknown>): AsyncGenerator<string> {
    // The stream opens with an SSE comment, which makes the server send its headers before the first event.
    if (contentType === 'text/event-stream') yield ':\n\n';
    for (let item = await items.next(); !item.done; item = await items.next()) yield write(item.value);
  }
  return (result, response) => {
    const items = (result as AsyncIterable<unknown>)[Symbol.asyncIterator]();
    // The source is stopped directly, because the loop above cannot be stopped while it waits for an item.
    nodeResponseOf(response).once('close', () => {
      if (result instanceof Readable) result.destroy();
      else items.return?.().catch(() => {});
    });
    label(response, contentType);
    return streamed(Readable.from(texts(items), { objectMode: false }), response);
  };
}

function streamed(stream: Readable, response: HttpResponse): StreamableFile {
  const raw = nodeResponseOf(response);
  raw.once('close', () => stream.destroy());
  // After a stream error, Nest would end the reply normally, and the caller would think that it was complete.
  return new StreamableFile(stream).setErrorHandler(() => raw.destroy());
}
