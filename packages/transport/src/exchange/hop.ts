import type { FeignResponse, RequestContent, RequestHeaders } from '@feign-ts/api';
import type { WireRequest } from '../connections/connection';
import { withCookies, type Cookie } from './cookies';
import { ACCEPTED_ENCODINGS } from './decompression';
import { lengthOf, reportingProgress, SLICE, type UploadObserver } from './upload';

/** One request of an attempt. There are more only after redirects. */
export interface Hop {
  readonly origin: string;
  /** Whether a redirect has left the instance's origin. */
  readonly isForeign: boolean;
  readonly method: string;
  readonly target: string;
  readonly headers: RequestHeaders;
  readonly body: RequestContent | undefined;
  readonly acceptsCompressed: boolean;
  /** The cookies that the redirects so far have set. */
  readonly cookies?: readonly Cookie[];
}

/** What the built-in transport knows about a reply besides its content. */
export interface WireResponse extends FeignResponse {
  /** The protocol's name. It is `undefined` for HTTP/1.1. */
  readonly protocol?: string;
}

/** Gives the final reply: this one, or the reply that its redirect leads to. It never throws. */
export type Follow = (response: WireResponse) => WireResponse | Promise<WireResponse>;

export function hasBody(method: string, status: number): boolean {
  return method !== 'HEAD' && status !== 204 && status !== 304;
}

/** Makes the request for a connection. `chunks`, if given, is sent in place of the hop's body. */
export function wireRequestOf(hop: Hop, observer: UploadObserver, chunks?: AsyncIterable<Uint8Array>): WireRequest {
  const { method, target, body } = hop;
  const headers: WireRequest['headers'] = [];
  const given = hop.cookies ? withCookies(hop.headers, hop.cookies, hop.origin, hop.target) : hop.headers;
  for (const name in given) headers.push(name, given[name]!);
  // A request with a Range does not ask for compression, because a part of a gzip stream cannot be decoded.
  if (hop.acceptsCompressed && hop.headers['accept-encoding'] === undefined && hop.headers.range === undefined) {
    headers.push('accept-encoding', ACCEPTED_ENCODINGS);
  }
  if (body === undefined || (ArrayBuffer.isView(body) && body.length <= SLICE))
    return { method, target, headers, body, length: body?.length };
  const declared = hop.headers['content-length'];
  const length = lengthOf(body) ?? (declared === undefined ? undefined : Number(declared));
  if (length !== undefined && declared === undefined) headers.push('content-length', `${length}`);
  return { method, target, headers, body: chunks ?? reportingProgress(body, observer, declared), length };
}
