import { STATUS_CODES } from 'node:http';
import { safeToPassOn } from '../api/error-headers';
import { HttpError, maskWith } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { bufferOf } from '../base/bytes';
import { isText } from '../base/media-type';
import type { OutgoingRequest } from '../call/outgoing-request';
import { BodyParser } from './body-parser';
import type { ReplyReader } from './reply-reader';

/** Turns a reply into the method's result, or into its error. The result may be a promise. */
export function decode(response: FeignResponse, request: OutgoingRequest, reader: ReplyReader): unknown {
  const { settings, bodies } = request.call;
  bodies.free(response.body);
  if (settings.acceptStatus(response.status)) return reader.read(response, request);
  if (response.status === 404 && (reader.readMissing || settings.decode404)) return reader.readMissing?.(response);
  return throwHttpError(response, request);
}

/** `404 Not Found`. */
export function statusLine(status: number): string {
  return `${status} ${STATUS_CODES[status] ?? ''}`.trimEnd();
}

async function throwHttpError(response: FeignResponse, request: OutgoingRequest): Promise<never> {
  const { status, headers } = response;
  const { settings } = request.call;
  const bytes = bufferOf(response.body as Uint8Array);
  const parser = new BodyParser(bytes, headers['content-type'], request);
  const isReadable = bytes.length > 0 && (isText(parser.mediaType) || !parser.mediaType);
  let body: unknown;
  try {
    body = bytes.length > 0 ? await parser.parse(response, 'any') : undefined;
  } catch {
    // The status is the news. A body that is cut or malformed is still worth having as text.
    body = parser.text();
  }
  if (body === bytes && isReadable) body = parser.text();

  const message = `${request.describe()} answered ${statusLine(status)}${isReadable ? `: ${parser.excerpt()}` : ''}`;
  const error = maskWith(
    settings.redact,
    new HttpError(message, { ...request.call.origin, status, headers: safeToPassOn(headers, settings.redact), body }),
  );
  throw (await settings.errorDecoder?.(error)) ?? error;
}
