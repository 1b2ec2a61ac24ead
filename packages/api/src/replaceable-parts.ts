import type { HttpError } from './errors';
import type { FeignResponse, RequestContent, RequestTemplate } from './messages';

/**
 * Turns a `@RequestBody` argument into the request's body. It gives `undefined` to leave the value to the built-in
 * encoder. `context.contentType` is the Content-Type that the request has so far.
 */
export type Encoder = (
  value: unknown,
  context: { readonly contentType: string | undefined },
) => { body: RequestContent | string; contentType?: string } | undefined;

/**
 * Parses a reply's body into plain data, before `unwrap` and `returns` are applied. It may be async. It gives
 * `undefined` to leave the body to the built-in decoder.
 */
export type Decoder = (
  body: Uint8Array,
  context: {
    /** The Content-Type in lower case and without parameters. It is empty if the reply has none. */
    readonly mediaType: string;
    /** Gives the body as text, read in its declared charset. */
    text(): string;
    /** The reply that the body belongs to. */
    readonly response: FeignResponse;
    /** The request that the reply answers. */
    readonly request: RequestTemplate;
  },
) => unknown;

/** Gives the error to throw in place of an {@link HttpError}, or `undefined` to keep that one. */
export type ErrorDecoder = (error: HttpError) => Error | undefined | Promise<Error | undefined>;
