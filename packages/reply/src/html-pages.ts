// A proxy or a login answers with a page and the status 200, in place of what was asked for.
import type { FeignResponse } from '@feign-ts/api';
import { bufferOf, isBytes, NO_BYTES, shownText, type Chunk } from '@feign-ts/base';
import { ReplyStream, type OutgoingRequest } from '@feign-ts/call';
import { wantsText } from '@feign-ts/values';
import { finished, type Readable } from 'node:stream';
import { BodyParser } from './body-parser';
import type { PageRule, ReplyReader } from './reader-types';

/** A quality of 0 refuses a type. */
const ACCEPTS_HTML = /text\/(?:html|\*)(?![^,]*;\s*q=0(?:\.0*)?\s*(?:[,;]|$))/i;
const MAX_LEADING_SPACE = 4096;
/** Templates leave much white space before a page, which no other format does. */
const PAGE_START = new RegExp(`^\\s*<|^\\s{${MAX_LEADING_SPACE}}`);

/** Reads a reply of the type text/html, or throws if it is a page that the method did not ask for. */
export async function readUnlessPage(
  response: FeignResponse,
  request: OutgoingRequest,
  reader: ReplyReader,
): Promise<unknown> {
  if (await takesPage(response, request, reader.pages)) return reader.read(response, request);
  const { body, headers } = response;
  const start = isBytes(body) ? bufferOf(body) : await peek(body);
  if (!PAGE_START.test(shownText(start.subarray(0, MAX_LEADING_SPACE), headers['content-type'])))
    return reader.read(response, request);
  if (!isBytes(body)) body.destroy();
  const redirect = request.call.redirectOf(response);
  const source = redirect ? `was redirected to ${shownPlace(redirect.url, request)}, and got` : 'got';
  return new BodyParser(start, headers['content-type'], request).refuse(
    `${request.describe()} ${source} an HTML page, as from a login or a proxy. If you want that page, declare returns: 'text' or produces: 'text/html'`,
  );
}

/** A redirect's target for a message. Its query is left out, because it often holds a ticket. */
export function shownPlace(url: string, { call }: OutgoingRequest): string {
  return call.settings.redact.url(url.replace(/[?#].*/s, '').slice(0, 500));
}

function takesPage(
  response: FeignResponse,
  { call, headers }: OutgoingRequest,
  { takes, showsStatus }: PageRule,
): boolean | Promise<boolean> {
  const { status } = response;
  if (takes === 'always' || ACCEPTS_HTML.test(String(headers.accept))) return true;
  // An accepted redirect is wanted for its headers.
  if (status >= 300 && (status < 400 || showsStatus)) return true;
  if (typeof takes !== 'string') return wantsText(takes);
  if (takes === 'never') return false;
  const redirect = call.redirectOf(response);
  if (takes === 'done' && redirect?.wasSeeOther) return true;
  return !redirect && (call.plan.produces?.includes('*/*') ?? true);
}

/** Gives the first bytes that are more than white space, and leaves them in the stream. */
function peek(stream: Readable): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    let start = NO_BYTES;
    const stopWatching = finished(stream, { writable: false }, (error) => (error ? reject(error) : resolve(start)));
    stream.on('readable', function look() {
      const chunk = stream.read() as Chunk | null;
      if (chunk === null) return;
      start = Buffer.concat([start, bufferOf(chunk)]);
      // Reading on at the end of the stream would finish it, and what was read could then not be put back.
      const hasMore = !(stream instanceof ReplyStream && stream.hasArrived);
      if (hasMore && start.length < MAX_LEADING_SPACE && start.toString().trim() === '') return;
      stream.off('readable', look).unshift(start);
      stopWatching();
      resolve(start);
    });
  });
}
