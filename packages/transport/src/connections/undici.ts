/* eslint-disable @typescript-eslint/no-require-imports -- these files ship without types beside them */
import type { Socket } from 'node:net';
import type * as Undici from 'undici';

// All that we use of undici's private parts is in this file. CI runs the transport's tests on the newest 7 and 8.

/** undici's index installs a global dispatcher as it loads, which Node's own fetch would then use. This file does not. */
export const Client = require('undici/lib/dispatcher/client.js') as typeof Undici.Client;

const { kParser } = require('undici/lib/core/symbols.js') as { kParser: symbol };

/** Its package.json is not asked, since tsx cannot `require` JSON in every mode. */
export const IS_UNDICI_7 = 'onConnect' in (require('undici/lib/core/request.js') as { prototype: object }).prototype;

const LENIENCIES = ['optional_cr_before_lf', 'spaces_after_chunk_size', 'headers'] as const;

interface Parser {
  readonly llhttp: Record<`llhttp_set_lenient_${(typeof LENIENCIES)[number]}`, (parser: number, isOn: 1) => void>;
  readonly ptr: number;
  readonly headers: readonly Buffer[];
  /** undici 7 keeps the header's text, and undici 8 its number or -1. */
  contentLength: string | number;
  onHeadersComplete(status: number, upgrade: boolean, shouldKeepAlive: boolean): number;
  onMessageComplete(): number;
}

/** Lets the parser of a connected socket read the replies that browsers read, and that undici would refuse. */
export function widenParser(socket: Socket): void {
  const parser = Reflect.get(socket, kParser) as Parser | null | undefined;
  if (!parser) return;
  for (const name of LENIENCIES) parser.llhttp[`llhttp_set_lenient_${name}`](parser.ptr, 1);
  const onHeadersComplete = parser.onHeadersComplete.bind(parser);
  parser.onHeadersComplete = (status, upgrade, shouldKeepAlive) => {
    // undici refuses an unasked 100, and skips every other interim reply.
    if (status === 100) return onHeadersComplete(102, upgrade, shouldKeepAlive);
    if (!IS_UNDICI_7 && parser.contentLength !== -1) parser.contentLength = lengthIn(parser.headers);
    if (status !== 204 && status !== 304) return onHeadersComplete(status, upgrade, shouldKeepAlive);
    // A 204 or 304 has no body. A server that gives a 204 a length may send one anyway, so that connection is not
    // reused.
    const mayTrail = status === 204 && Number(parser.contentLength) > 0;
    parser.contentLength = IS_UNDICI_7 ? '' : -1;
    return onHeadersComplete(status, upgrade, shouldKeepAlive && !mayTrail);
  };
}

/** undici 8 takes the spaces after a length for digits. */
function lengthIn(headers: readonly Buffer[]): number {
  const name = headers.findIndex(
    (each, at) => at % 2 === 0 && each.length === 14 && /^content-length$/i.test(String(each)),
  );
  return Number(String(headers[name + 1]));
}

/** undici closes the socket when a reply ends before its request. It is not told of this reply's end if `hides` says so. */
export function hideReplyEnd(socket: Socket, hides: () => boolean): void {
  const parser = Reflect.get(socket, kParser) as Parser;
  parser.onMessageComplete = () => {
    Reflect.deleteProperty(parser, 'onMessageComplete');
    return hides() ? 0 : parser.onMessageComplete();
  };
}
