import { HttpError, maskWith, type FeignResponse } from '@feign-ts/api';
import { bufferOf, isHtml, isPromise, isText, withoutStack } from '@feign-ts/base';
import { markDecoded, statusLine, type OutgoingRequest } from '@feign-ts/call';
import { readUnlessPage, shownPlace } from './html-pages';

import { retryAfter } from '@feign-ts/call';
import { BodyParser } from './body-parser';
import { withDeclaredBody } from './error-bodies';
import type { ReplyReader } from './reader-types';

/** Turns a reply into the method's result, or into its error. The result may be a promise. */
export function decode(response: FeignResponse, request: OutgoingRequest, reader: ReplyReader): unknown {
  const { settings, bodies } = request.call;
  bodies.free(response.body);
  if (settings.acceptStatus(response.status)) {
    return isHtml(response.headers['content-type'])
      ? readUnlessPage(response, request, reader)
      : reader.read(response, request);
  }
  if (response.status === 404 && (reader.readMissing || settings.decode404)) return reader.readMissing?.(response);
  return throwHttpError(response, request);
}

async function throwHttpError(response: FeignResponse, request: OutgoingRequest): Promise<never> {
  const { status, headers } = response;
  const { settings } = request.call;
  const bytes = bufferOf(response.body as Uint8Array);
  const parser = new BodyParser(bytes, headers['content-type'], request, true);
  const isReadable = bytes.length > 0 && (isText(parser.mediaType) || !parser.mediaType);
  let body: unknown;
  try {
    body = bytes.length > 0 ? parser.parse(response, 'any') : undefined;
    if (isPromise(body)) body = await body;
  } catch {
    // The status matters most, so a body that is cut or malformed is kept as text and causes no error of its own.
    body = parser.text();
  }
  if (body === bytes && isReadable) body = parser.text();

  const message = `${request.describe()} answered ${statusLine(status)}${unfollowedRedirect(response, request)}${unheededWait(response, request)}`;
  const excerpt = isReadable ? parser.excerpt() : undefined;
  const create = (given: unknown): HttpError => {
    const make = (): HttpError =>
      new HttpError(message, Object.assign(request.call.origin, { status, headers, body: given, excerpt }));
    // The error gets the caller's stack on its way out, unless an errorDecoder puts another in its place.
    return maskWith(settings.redact, settings.errorDecoder ? make() : withoutStack(make));
  };
  const error =
    settings.errors.size > 0 ? await withDeclaredBody(status, body, parser, settings, create) : create(body);
  throw settings.errorDecoder ? markDecoded((await settings.errorDecoder(error)) ?? error) : error;
}

function unfollowedRedirect({ status, headers: { location } }: FeignResponse, request: OutgoingRequest): string {
  if (status >= 400 || !location) return '';
  const { origin } = request.call;
  const place = `, which leads to ${shownPlace(URL.canParse(location, origin.url) ? new URL(location, origin.url).href : location, request)}`;
  if (status > 302 || request.method !== 'POST') return place;
  return `${place}. The write may have happened, or not. If the resource has moved, call its new address; if the service answers so after a write, add ${status} to acceptStatus`;
}

function unheededWait(response: FeignResponse, { call }: OutgoingRequest): string {
  const wait = retryAfter(response);
  if (wait === 0) return '';
  const { retry } = call.settings;
  const unlisted = retry && retry.when ? 'retry.when returned false' : `${response.status} is not in retry.statuses`;
  return ` (its Retry-After of ${wait / 1000} s was not waited for: ${retry ? (call.whyNotRetried ?? unlisted) : 'retry is off'})`;
}
