import { DecodeError, type ResponseHeaders } from '@feign-ts/api';
import { messageOf, NO_BYTES } from '@feign-ts/base';
import type { BodySink, BodySource, Call } from '@feign-ts/call';
import type { Transform } from 'node:stream';
import { createBrotliDecompress, createGunzip, createInflate, createInflateRaw } from 'node:zlib';

export const ACCEPTED_ENCODINGS = 'gzip, deflate, br';

const KNOWN_CODINGS = new Set(['gzip', 'x-gzip', 'deflate', 'br']);
const MAX_CODINGS = 5;
const OPTIONS = { chunkSize: 64 * 1024 };

/** The codings that a reply's body has, in the order in which they were applied, if we can decode them all. */
export function codingsOf(headers: ResponseHeaders): string[] | undefined {
  const codings = headers['content-encoding']
    ?.toLowerCase()
    .split(/[\s,]+/)
    .filter((name) => name && name !== 'identity');
  if (!codings?.length || codings.length > MAX_CODINGS) return undefined;
  return codings.every((name) => KNOWN_CODINGS.has(name)) ? codings : undefined;
}

/** The headers without those that describe the encoded bytes. */
export function asDecoded(headers: ResponseHeaders): ResponseHeaders {
  const { 'content-encoding': _encoding, 'content-length': _encodedLength, ...rest } = headers;
  return rest as ResponseHeaders;
}

/**
 * Gives a sink that decodes into `body`. So the size limits count decoded bytes, and stop the decoding when reached.
 */
export function decompressing(codings: readonly string[], body: BodySink, call: Call): BodySink {
  return codings.reduce((sink, coding) => new Decompressor(coding, sink, call), body);
}

class Decompressor implements BodySink, BodySource {
  private source!: BodySource;
  /** It is made at the first byte, because a decoder would treat an empty body as an error. */
  private decoder: Transform | undefined;

  constructor(
    private readonly coding: string,
    private readonly sink: BodySink,
    private readonly call: Call,
  ) {}

  open(source: BodySource): void {
    this.source = source;
    this.sink.open(this);
  }

  add(chunk: Buffer): boolean {
    return chunk.length === 0 || (this.decoder ??= this.start(chunk[0]!)).write(chunk);
  }

  end(): void {
    if (this.decoder) this.decoder.end();
    else this.sink.end();
  }

  /** What arrived before the failure is decoded first. */
  fail(error: unknown): void {
    if (this.decoder) this.decoder.write(NO_BYTES, () => this.sink.fail(error));
    else this.sink.fail(error);
  }

  resume(): void {
    this.decoder?.resume();
  }

  stop(): void {
    this.decoder?.destroy();
    this.source.stop();
  }

  private start(firstByte: number): Transform {
    const { coding, sink, source, call } = this;
    const decoder = decoderFor(coding, firstByte);
    return (
      decoder
        .on('data', (chunk: Buffer) => sink.add(chunk) || decoder.pause())
        .on('drain', () => source.resume())
        // If more bytes follow the compressed data, the decoder ends first, so the source is stopped here.
        .on('end', () => (source.stop(), sink.end()))
        .on('error', (cause) =>
          sink.fail(
            new DecodeError(`the reply is not valid ${coding}: ${messageOf(cause)}`, { ...call.origin, cause }),
          ),
        )
    );
  }
}

function decoderFor(coding: string, firstByte: number): Transform {
  if (coding === 'br') return createBrotliDecompress(OPTIONS);
  if (coding !== 'deflate') return createGunzip(OPTIONS);
  // Some servers send deflate without the zlib header, whose low bits are always 8.
  return (firstByte & 0x0f) === 8 ? createInflate(OPTIONS) : createInflateRaw(OPTIONS);
}
