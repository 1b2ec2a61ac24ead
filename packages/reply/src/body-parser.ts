import { DecodeError, FeignError, withOrigin, type FeignResponse } from '@feign-ts/api';
import {
  asUtf8,
  bufferOf,
  FieldError,
  foreignCharsetOf,
  isJson,
  isPromise,
  isText,
  mediaTypeOf,
  messageOf,
  shownText,
  UNKNOWN_DIGITS,
  type Digits,
} from '@feign-ts/base';
import type { Call, OutgoingRequest } from '@feign-ts/call';
import { parseJson, payloadFieldOf, WrittenNumbers, type DataMapper } from '@feign-ts/values';
import { isUtf8 } from 'node:buffer';

/**
 * How to read a body: by its Content-Type (`any`), as one string, as one date, as JSON or else text, or only as JSON.
 */
export type Expectation = 'any' | 'string' | 'date' | 'json-or-text' | 'json';

export const EXCERPT_LENGTH = 200;

/** The bytes of one reply, or of one item of a stream, on their way to a value. */
export class BodyParser {
  /** How the numbers of the parsed JSON were written. */
  digits: Digits = UNKNOWN_DIGITS;
  /** Whether a body that is labelled as JSON was taken whole for a string. */
  isUnquoted = false;

  constructor(
    private readonly bytes: Buffer,
    private readonly contentType: string | undefined,
    readonly request: OutgoingRequest,
    /** An error's body is read as far as it can be, because its status matters more. */
    private readonly isLenient = false,
  ) {}

  get mediaType(): string {
    return mediaTypeOf(this.contentType);
  }

  text(): string {
    return this.isLenient ? shownText(this.bytes, this.contentType) : this.utf8().toString();
  }

  /** Throws if the body is still compressed in a coding that the transport cannot decode. */
  requireDecoded({ headers }: FeignResponse): void {
    const coding = headers['content-encoding'];
    // A custom transport may leave the header of a coding that it has decoded.
    if (coding === undefined || /^(?:identity|gzip|deflate|br)$/i.test(coding) || isUtf8(this.bytes)) return;
    if (foreignCharsetOf(this.contentType) && !isCompression(coding)) return;
    throw undecodedError(coding, this.request.call);
  }

  /** The start of the body, masked and on one line. */
  excerpt(): string {
    const start = shownText(this.bytes.subarray(0, 4 * EXCERPT_LENGTH), this.contentType);
    return this.request.call.settings.redact.excerpt(start, EXCERPT_LENGTH);
  }

  /**
   * Gives plain data, from the user's decoder if that accepts the body. Only a decoder can make the result a promise.
   */
  parse(response: FeignResponse, expectation: Expectation): unknown {
    const { decoder } = this.request.call.settings;
    if (!decoder) return this.parseBuiltIn(response, expectation);
    const orBuiltIn = (data: unknown): unknown =>
      data === undefined ? this.parseBuiltIn(response, expectation) : data;
    const refuse = (error: unknown): never => this.refuse('the decoder failed', error);
    let data: unknown;
    try {
      data = decoder(this.bytes, {
        mediaType: this.mediaType,
        text: () => this.text(),
        response,
        request: this.request,
      });
    } catch (error) {
      refuse(error);
    }
    return isPromise(data) ? data.then(orBuiltIn, refuse) : orBuiltIn(data);
  }

  json(): unknown {
    try {
      return this.parseAsJson();
    } catch (error) {
      // The SyntaxError is left out, because it quotes the body unmasked.
      return this.refuse('the reply is not JSON', error instanceof FeignError ? error : undefined);
    }
  }

  /** Converts parsed data to its shape. `holder[key]` is the place of the data, if it is not the whole body. */
  map(map: DataMapper, data: unknown, holder?: object, key?: string): unknown {
    try {
      const value = map(data, this.digits, holder, key);
      return isPromise(value) ? value.catch((error: unknown) => this.refuseField(error, data)) : value;
    } catch (error) {
      return this.refuseField(error, data);
    }
  }

  /** `problem` must not quote the body. */
  refuse(problem: string, cause?: unknown, path?: string, advice = ''): never {
    const { origin } = this.request.call;
    if (cause instanceof FeignError) throw withOrigin(cause, origin);
    const kind = this.bytes.length > 0 ? this.mediaType || 'no content type' : 'empty body';
    this.request.call.settings.redact.scrub(cause);
    throw new DecodeError(`${problem} (${kind})${advice}`, { ...origin, cause, path, excerpt: this.excerpt() });
  }

  /** Refuses parsed data at `path`. If the reply has something else there, it may be an envelope around the result. */
  refuseData(data: unknown, problem: string, path: string, cause?: unknown): never {
    const [first = ''] = path.split(/[.[]/);
    const field = payloadFieldOf(data);
    const isAround = field !== undefined && !Object.hasOwn(data as object, first);
    const advice = `. It looks like an envelope, which the setting 'envelope' opens, as in { data: '${field}', ok }`;
    return this.refuse(problem, cause, path, isAround ? advice : '');
  }

  private utf8(): Buffer {
    if (this.isLenient) return Buffer.from(this.text());
    try {
      return asUtf8(this.bytes, this.contentType);
    } catch (error) {
      return this.refuse(messageOf(error));
    }
  }

  private parseAsJson(): unknown {
    const bytes = this.utf8();
    const data = parseJson(bytes, this.request.call.settings.largeIntegers);
    this.digits = new WrittenNumbers(bytes, data, this.request.service);
    return data;
  }

  /** Gives the parsed body if it is valid JSON, and otherwise `text`. */
  jsonOr(text: string): unknown {
    try {
      return this.parseAsJson();
    } catch {
      return text;
    }
  }

  private parseBuiltIn(response: FeignResponse, expectation: Expectation): unknown {
    if (expectation !== 'any' || isText(this.mediaType)) this.requireDecoded(response);
    if (expectation === 'json') return this.json();
    const { mediaType } = this;
    if (expectation === 'string') {
      // Spring labels a String as JSON for a client that accepts JSON, but does not quote it.
      const text = this.text();
      if (!isJson(mediaType)) return text;
      if (/^\s*(?:"|null\s*$)/.test(text)) return this.jsonOr(text);
      this.isUnquoted = true;
      return text;
    }
    if (expectation === 'date') return this.jsonOr(this.text());
    if (isJson(mediaType)) return this.json();
    if (expectation === 'any') return isText(mediaType) ? this.text() : this.bytes;
    const text = this.text();
    return /^\s*[[{]/.test(text) ? this.json() : text;
  }

  private refuseField(error: unknown, data: unknown): never {
    const { path, declaredPath, message, cause } = FieldError.from(error);
    // What a schema or a transform says may quote the value, so it is only in the cause.
    const problem = cause === undefined ? message : 'a schema or a transform refused it';
    return this.refuseData(data, `the reply does not fit${path && ` at '${declaredPath}'`}: ${problem}`, path, cause);
  }
}

export function parserOf({ body, headers }: FeignResponse, request: OutgoingRequest): BodyParser {
  return new BodyParser(bufferOf(body as Uint8Array), headers['content-type'], request);
}

/** Whether the coding is a real compression. Many servers put a charset in Content-Encoding, which browsers ignore. */
export function isCompression(coding: string): boolean {
  return /zstd|compress|lz4|lzma|snappy|xz|bzip2|\bdc[bz]\b/i.test(coding);
}

export function undecodedError(coding: string, { origin }: Call): DecodeError {
  const advice = "Use returns: 'bytes' or 'stream', or a decoder, to decode it yourself";
  return new DecodeError(
    `the reply has the Content-Encoding '${coding.slice(0, 100)}', which cannot be decoded. ${advice}`,
    origin,
  );
}
