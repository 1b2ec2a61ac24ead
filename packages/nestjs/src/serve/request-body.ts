import { ContractError } from '@feign-ts/api';
import { asUtf8, FieldError, isJson, mediaTypeOf, messageOf, UNKNOWN_DIGITS, type Digits } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import { parseJson, WrittenNumbers } from '@feign-ts/values';
import { BadRequestException, PayloadTooLargeException, UnsupportedMediaTypeException } from '@nestjs/common';
import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { nodeRequestOf, type HttpRequest } from './http';
import { pairsOf, type Pair } from './nested-pairs';

/** Used when Nest's parser has read the JSON and kept no raw body, so the exact digits of its numbers are lost. */
export const LOST_DIGITS: Digits = {
  ...UNKNOWN_DIGITS,
  refusal: () =>
    new ContractError(
      "Nest's JSON parser loses the digits of decimals and timestamps. Create the application with { rawBody: true }",
    ),
};

/** The body of one request, whether or not the application's parsers have read it. */
export class IncomingBody {
  readonly contentType: string | undefined;
  readonly mediaType: string;
  private read: Promise<Buffer> | undefined;
  private parts: Promise<FormData> | undefined;
  private digits: Digits | undefined;

  constructor(
    private readonly request: HttpRequest,
    private readonly maxSize: number,
  ) {
    this.contentType = request.headers['content-type'];
    this.mediaType = mediaTypeOf(this.contentType);
  }

  /** Whether the request has no body. Zero bytes with a content type other than JSON are an empty text or file. */
  get isAbsent(): boolean {
    const { 'content-length': length = '0', 'transfer-encoding': chunked } = this.request.headers;
    if (length !== '0' || chunked) return false;
    return !this.mediaType || isJson(this.mediaType);
  }

  get isMultipart(): boolean {
    return this.mediaType.startsWith('multipart/');
  }

  /** Whether one of the application's parsers has already turned the body into data. */
  private get isParsed(): boolean {
    return this.request.body !== undefined && !Buffer.isBuffer(this.request.body);
  }

  stream(): Readable | undefined {
    if (this.request.body !== undefined) return undefined;
    const source = nodeRequestOf(this.request);
    const encoding = this.request.headers['content-encoding'] ?? 'identity';
    if (encoding === 'identity') return source;
    if (encoding !== 'gzip') throw new UnsupportedMediaTypeException('the Content-Encoding must be gzip or identity');
    // The iterator keeps the request from being destroyed on an error, so that the error's reply can still be sent.
    return pipeline(source.iterator({ destroyOnReturn: false }), createGunzip(), () => {});
  }

  bytes(): Promise<Buffer> {
    return (this.read ??= this.readBytes());
  }

  async text(): Promise<string> {
    const { body } = this.request;
    return typeof body === 'string' ? body : this.asUtf8(await this.bytes()).toString();
  }

  async json(): Promise<unknown> {
    const { body, rawBody } = this.request;
    if (this.isParsed && !hasRoundedInteger(body)) {
      this.digits = rawBody ? new WrittenNumbers(this.asUtf8(rawBody), body) : LOST_DIGITS;
      return body;
    }
    if (this.isParsed && !rawBody) {
      throw new Error("Nest's JSON parser rounds integers past 2^53. Create the application with { rawBody: true }");
    }
    return this.jsonOf(this.asUtf8(await this.bytes()));
  }

  /** Parses the body, or a part of it. */
  jsonOf(bytes: Buffer): unknown {
    try {
      const data = parseJson(bytes, 'bigint');
      this.digits = new WrittenNumbers(bytes, data);
      return data;
    } catch {
      throw new FieldError('expected JSON');
    }
  }

  /** How the numbers were written, if JSON has been read since the last time that this was asked. */
  takeDigits(): Digits | undefined {
    const { digits } = this;
    this.digits = undefined;
    return digits;
  }

  async pairs(): Promise<Pair[]> {
    if (this.isAbsent) return [];
    if (this.mediaType !== FORM) throw new UnsupportedMediaTypeException('the body must be a form');
    const { body, rawBody } = this.request;
    return this.isParsed && !rawBody ? pairsOf(body) : [...new URLSearchParams((await this.bytes()).toString())];
  }

  formData(): Promise<FormData> {
    const headers = { 'content-type': this.contentType!.replace(/^[^;]*/, 'multipart/form-data') };
    return (this.parts ??= this.bytes().then((bytes) =>
      new Response(bytes, { headers }).formData().catch(() => {
        throw new FieldError('the multipart body is malformed');
      }),
    ));
  }

  private asUtf8(bytes: Buffer): Buffer {
    try {
      return asUtf8(bytes, this.contentType);
    } catch (error) {
      throw new BadRequestException(messageOf(error));
    }
  }

  private async readBytes(): Promise<Buffer> {
    const { body, rawBody } = this.request;
    if (Buffer.isBuffer(body)) return body;
    if (rawBody) return rawBody;
    if (typeof body === 'string') return Buffer.from(body);
    const stream = this.stream();
    if (stream) return this.collect(stream);
    throw new Error(
      'A body parser took the bytes that the contract needs. Create the application with { rawBody: true }',
    );
  }

  private async collect(stream: Readable): Promise<Buffer> {
    const chunks: Buffer[] = [];
    let size = 0;
    try {
      for await (const chunk of stream.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
        if ((size += chunk.length) > this.maxSize) break;
        chunks.push(chunk);
      }
    } catch {
      throw new FieldError('the body is cut short or wrongly compressed');
    }
    if (size <= this.maxSize) return Buffer.concat(chunks);
    // The rest is dropped, so that a client which is still sending gets the reply.
    const source = nodeRequestOf(this.request);
    if (stream !== source) stream.destroy();
    setImmediate(() => source.resume());
    throw new PayloadTooLargeException(`the body is larger than maxBodySize (${this.maxSize} bytes)`);
  }
}

/**
 * Whether parsing may have rounded an integer. A number from 1e21 on is written with an exponent, and counts as a
 * float.
 */
function hasRoundedInteger(body: unknown): boolean {
  for (const pending = [body]; pending.length > 0;) {
    const value = pending.pop();
    if (typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21) return true;
    if (typeof value === 'object' && value !== null) for (const field of Object.values(value)) pending.push(field);
  }
  return false;
}
