import { types } from 'node:util';
import { ArgumentError, FeignError } from '../api/errors';
import type { RequestContent } from '../api/messages';
import type { Encoder } from '../api/settings';
import { foreignCharsetOf, isJson, mediaTypeOf } from '../base/media-type';
import { reasonOf } from '../base/redactor';
import { kindOf } from '../base/values';
import { stringifyJson } from '../json/stringify';
import { binaryOf, isBlob, requireUnread } from './binary';
import { requireWellFormed, textOf } from './encoding';
import { encodeMultipart } from './multipart';
import { encodeObject, entriesOf } from './query';

export interface EncodedBody {
  readonly content: RequestContent;
  readonly contentType: string | undefined;
}

export const FORM = 'application/x-www-form-urlencoded';

/** Encodes a whole body. `contentType` is the declared one; without it the value's type decides. */
export function encodeBody(
  value: unknown,
  contentType: string | undefined,
  what: string,
  encoder: Encoder | undefined,
): EncodedBody {
  const custom = encoder && runEncoder(encoder, value, contentType, what);
  if (custom)
    return { content: contentOf(custom.body, "the encoder's body"), contentType: custom.contentType ?? contentType };

  const binary = binaryOf(value);
  if (binary) {
    return {
      content: requireUnread(binary, what),
      contentType: contentType ?? ((isBlob(binary) && binary.type) || 'application/octet-stream'),
    };
  }
  if (typeof value === 'string') return encodeText(value, contentType ?? 'text/plain; charset=utf-8', what);

  const mediaType = mediaTypeOf(contentType);
  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag === 'FormData' || mediaType.startsWith('multipart/'))
    return encodeMultipart(entriesOf(value, what), contentType);
  if (tag === 'URLSearchParams' || mediaType === FORM) return encodeForm(encodeObject(value, what), contentType);
  if (contentType === undefined)
    return { content: Buffer.from(stringifyJson(value, what)), contentType: 'application/json' };
  if (isJson(mediaType)) return encodeText(stringifyJson(value, what), contentType, what);
  if (typeof value !== 'object' || types.isDate(value)) return encodeText(textOf(value, what), contentType, what);
  throw new ArgumentError(`${what} is ${kindOf(value)}, which needs an encoder to be sent as ${mediaType}`);
}

export function encodeForm(pairs: string, contentType: string | undefined): EncodedBody {
  return { content: Buffer.from(pairs), contentType: mediaTypeOf(contentType) === FORM ? contentType : FORM };
}

/** Checks a body that users' code has already encoded. */
export function contentOf(body: unknown, what: string): RequestContent {
  const content = typeof body === 'string' ? Buffer.from(requireWellFormed(body, what)) : binaryOf(body);
  if (!content) throw new ArgumentError(`${what} must be text, bytes, a Blob or a stream, but is ${kindOf(body)}`);
  return content;
}

function runEncoder(
  encoder: Encoder,
  value: unknown,
  contentType: string | undefined,
  what: string,
): ReturnType<Encoder> {
  try {
    return encoder(value, { contentType });
  } catch (cause) {
    if (cause instanceof FeignError) throw cause;
    throw new ArgumentError(`the encoder failed on ${what}: ${reasonOf(cause)}`, { cause });
  }
}

function encodeText(text: string, contentType: string, what: string): EncodedBody {
  const charset = foreignCharsetOf(contentType);
  if (charset === undefined) return { content: Buffer.from(requireWellFormed(text, what)), contentType };
  const beyondCharset = charset === 'iso-8859-1' || charset === 'latin1' ? /[\u0100-\uffff]/ : /[\u0080-\uffff]/;
  if (beyondCharset.test(text) || charset.startsWith('utf-')) {
    throw new ArgumentError(`${what} cannot be written as ${charset}; declare UTF-8, or pass bytes`);
  }
  return { content: Buffer.from(text, 'latin1'), contentType };
}
