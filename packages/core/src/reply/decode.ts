import { safeToPassOn } from '../api/error-headers';
import { HttpError, maskWith } from '../api/errors';
import type { FeignResponse } from '../api/messages';
import { bufferOf } from '../base/bytes';
import { isText } from '../base/media-type';
import { statusLine } from '../call/briefs';
import { retryAfter } from '../call/retry-after';
import type { OutgoingRequest } from '../call/outgoing-request';
import { BodyParser } from './body-parser';
import { withDeclaredBody } from './error-bodies';
import type { ReplyReader } from './reply-reader';

/** Turns a reply into the method's result, or into its error. The result may be a promise. */
export function decode(response: FeignResponse, request: OutgoingRequest, reader: ReplyReader): unknown {
  const { settings, bodies } = request.call;
  bodies.free(response.body);
  if (settings.acceptStatus(response.status)) return reader.read(response, request);
  if (response.status === 404 && (reader.readMissing || settings.decode404)) return reader.readMissing?.(response);
  return throwHttpError(response, request);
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

  const message = `${request.describe()} answered ${statusLine(status)}${isReadable ? `: ${parser.excerpt()}` : ''}${unheededWait(response, request)}`;
  const options = { ...request.call.origin, status, headers: safeToPassOn(headers, settings.redact) };
  const create = (given: unknown): HttpError =>
    maskWith(settings.redact, new HttpError(message, { ...options, body: given }));
  const error =
    settings.errors.size > 0 ? await withDeclaredBody(status, body, parser, settings, create) : create(body);
  throw (request.call.decodedError = (await settings.errorDecoder?.(error)) ?? error);
}

function unheededWait(response: FeignResponse, { call }: OutgoingRequest): string {
  const wait = retryAfter(response);
  if (wait === 0) return '';
  const { retry } = call.settings;
  const unlisted = retry && retry.when ? 'retry.when said no' : `${response.status} is not in retry.statuses`;
  return ` (its Retry-After of ${wait / 1000} s was not waited for: ${retry ? (call.whyNotRetried ?? unlisted) : 'retry is off'})`;
}
