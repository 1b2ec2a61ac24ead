import { ArgumentError, atOnce, FeignError, type Encoder, type RequestContent } from '@feign-ts/api';
import { foreignCharsetOf, isJson, kindOf, mediaTypeOf, ownTextOf, reasonOf } from '@feign-ts/base';
import { isComposed, stringifyJson, type Dialect } from '@feign-ts/values';
import { types } from 'node:util';
import { binaryOf, isBlob, takeContent, type EncodedBody } from './binary';
import { asArgument, percentByte, requireWellFormed, textOf } from './encoding';
import { encodeLoneFile, encodeMultipart, lacksBoundary } from './multipart';
import { encodePackageForm, isOldStream } from './package-form';
import { encodeObject, entriesOf, type Nesting } from './query';

export const FORM = 'application/x-www-form-urlencoded';

/** How one method's body is written. */
export interface BodyForm {
  /** Names the body in an error. */
  readonly what: string;
  /** The parameter's `type`. */
  readonly shape: unknown;
  readonly dialect: Dialect;
  readonly encoder: Encoder | undefined;
  readonly nesting?: Nesting | undefined;
}

/** Encodes a whole body. `contentType` is the declared one; without it the value's type decides. */
export function encodeBody(given: unknown, contentType: string | undefined, form: BodyForm): EncodedBody | undefined {
  const { what, shape, dialect, encoder } = form;
  const mediaType = mediaTypeOf(contentType);
  const mayBeJson = contentType === undefined || isJson(mediaType);
  const isAlwaysJson = mayBeJson && isComposed(shape, 'nullable');
  if (given === undefined || (given === null && !isAlwaysJson)) return undefined;
  const custom = encoder && runEncoder(encoder, given, contentType, what);
  if (custom) {
    const type = custom.contentType ?? contentType;
    return { content: contentOf(custom.body, type, "the encoder's body"), contentType: type };
  }

  const value = shape === undefined ? given : asArgument(given, shape, mayBeJson ? dialect : dialect.forText(), what);
  // A string is taken to be encoded already, unless a shape made it.
  if (isAlwaysJson || (mayBeJson && typeof value === 'string' && value !== given))
    return encodeJson(value, contentType, form);
  const binary = binaryOf(value);
  if (lacksBoundary(contentType) && (binary || typeof value === 'string'))
    return encodeLoneFile(value, binary, contentType, what);
  if (binary) {
    return {
      content: takeContent(binary, what),
      contentType: contentType ?? ((isBlob(binary) && binary.type) || 'application/octet-stream'),
    };
  }
  if (typeof value === 'string') return encodeText(value, contentType ?? 'text/plain; charset=utf-8', what);
  if (isOldStream(value)) return encodePackageForm(value, what);

  const tag = (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag];
  if (tag === 'FormData' || mediaType.startsWith('multipart/'))
    return encodeMultipart(entriesOf(value, what, dialect), contentType, dialect);
  if (tag === 'URLSearchParams' || mediaType === FORM)
    return encodeForm(encodeObject(value, what, dialect, undefined, form.nesting), contentType, what);
  if (mayBeJson) return encodeJson(value, contentType, form);
  if (typeof value !== 'object' || types.isDate(value) || ownTextOf(value) !== undefined)
    return encodeText(textOf(value, what), contentType!, what);
  throw new ArgumentError(`${what} is ${kindOf(value)}, which needs an encoder to be sent as ${mediaType}`);
}

function encodeJson(value: unknown, contentType: string | undefined, { what, dialect }: BodyForm): EncodedBody {
  const json = stringifyJson(value, what, dialect);
  return contentType === undefined
    ? { content: Buffer.from(json), contentType: 'application/json' }
    : encodeText(json, contentType, what);
}

/** Encodes a form from `pairs` in percent-encoded UTF-8. A declared Content-Type is kept, unless it is JSON or XML. */
export function encodeForm(pairs: string, declared: string | undefined, what: string): EncodedBody {
  const mediaType = mediaTypeOf(declared);
  const contentType = mediaType === '' || isJson(mediaType) || mediaType.endsWith('xml') ? FORM : declared;
  const charset = foreignCharsetOf(contentType);
  if (charset === undefined) return { content: Buffer.from(pairs), contentType };
  requireCharset('', charset, what);
  const recoded = pairs.replace(/(?:%[89A-F][\dA-F])+/g, (run) =>
    requireCharset(decodeURIComponent(run), charset, what).replace(/./gs, percentByte),
  );
  return { content: Buffer.from(recoded), contentType };
}

/** Checks a body that users' code has already encoded. Text is written in the charset that `contentType` names. */
export function contentOf(body: unknown, contentType: string | undefined, what: string): RequestContent {
  const content = typeof body === 'string' ? bytesOfText(body, contentType, what) : binaryOf(body);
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
    return atOnce(encoder(value, { contentType }), 'an encoder');
  } catch (cause) {
    if (cause instanceof FeignError) throw cause;
    throw new ArgumentError(`the encoder failed on ${what}: ${reasonOf(cause)}`, { cause });
  }
}

function encodeText(text: string, contentType: string, what: string): EncodedBody {
  return { content: bytesOfText(text, contentType, what), contentType };
}

function bytesOfText(text: string, contentType: string | undefined, what: string): Buffer {
  const charset = foreignCharsetOf(contentType);
  return charset === undefined
    ? Buffer.from(requireWellFormed(text, what))
    : Buffer.from(requireCharset(text, charset, what), 'latin1');
}

/** Besides UTF-8, Node writes only Latin-1. ASCII is the same in nearly every charset. */
function requireCharset(text: string, charset: string, what: string): string {
  const beyondCharset = /^(?:iso[-_]?8859[-_]?1|latin-?1)$/.test(charset) ? /[\u0100-\uffff]/ : /[\u0080-\uffff]/;
  if (!beyondCharset.test(text) && !charset.startsWith('utf-')) return text;
  throw new ArgumentError(`${what} cannot be written as ${charset}; declare UTF-8, or pass bytes`);
}
