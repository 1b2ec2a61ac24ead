import { streamOf } from '@feign-ts/base';
import { itemFormatOf } from '@feign-ts/reply';
import { asArgument, binaryOf, isBlob } from '@feign-ts/request';
import type { MethodSettings } from '@feign-ts/settings';
import { isBinary, isComposed, stringifyJson, withoutOptional, type Dialect } from '@feign-ts/values';
import { ContractError, type FeignResponse } from 'feign-ts';
import { Readable } from 'node:stream';

/** A reply as it is on the wire. A string is sent as text, bytes and streams as they are, and all else as JSON. */
export interface StubbedReply {
  /** The HTTP status. Default: 200. */
  readonly status?: number;
  /** The reply's headers. Default: only a Content-Type that suits the body. */
  readonly headers?: Readonly<Record<string, string | readonly string[] | undefined>>;
  /** The reply's body. Default: none. */
  readonly body?: unknown;
}

/** How a method reads its replies. */
export interface ReplyForm {
  readonly returns: unknown;
  readonly unwrap: MethodSettings['unwrap'];
  readonly envelope: MethodSettings['envelope'];
  readonly dialect: Dialect;
}

const WHAT = 'the stubbed value';

export function responseOf({ status = 200, headers = {}, body }: StubbedReply, dialect: Dialect): FeignResponse {
  const given = Object.fromEntries(Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value]));
  const labelled = (contentType: string, content: FeignResponse['body']): FeignResponse =>
    ({ status, headers: { 'content-type': contentType, ...given }, body: content }) as FeignResponse;
  if (body === undefined) return { status, headers: given as FeignResponse['headers'], body: new Uint8Array() };
  if (typeof body === 'string') return labelled('text/plain; charset=utf-8', Buffer.from(body));
  const binary = binaryOf(body);
  if (binary) return labelled('application/octet-stream', streamOf(isBlob(binary) ? binary.stream() : binary));
  return labelled('application/json', Buffer.from(stringifyJson(body, WHAT, dialect)));
}

/** Builds the reply from which the method decodes `value`. */
export function replyGiving(value: unknown, reading: ReplyForm): StubbedReply {
  const { returns, unwrap, envelope, dialect } = reading;
  if (value === undefined) return { status: 204 };
  const shape = withoutOptional(returns);
  if (isComposed(shape, 'entity')) {
    const { status = 200, headers, body } = value as StubbedReply;
    const inner = replyGiving(body, { ...reading, returns: shape.inner });
    return { status, headers: { ...inner.headers, ...headers }, body: inner.body };
  }
  const format = itemFormatOf(shape, dialect);
  if (format) {
    const body = Readable.from(value as Iterable<unknown>).map((item) => format.write(item));
    return { headers: { 'content-type': format.contentType }, body };
  }
  if (typeof shape === 'string' || (!envelope && !isBinary(shape) && binaryOf(value))) return { body: value };
  if (typeof unwrap === 'function') {
    throw new ContractError("only the function in 'unwrap' knows the envelope, so stub this method with replies()");
  }
  const data = asArgument(value, shape, dialect, WHAT);
  const field = unwrap || (envelope ? envelope.data : undefined);
  const body = stringifyJson(typeof field === 'string' ? { [field]: data } : data, WHAT, dialect);
  return { headers: { 'content-type': 'application/json' }, body };
}
