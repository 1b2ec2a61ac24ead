import type { Readable } from 'node:stream';
import type { ResponseHeaders } from './messages';

/** A validator that follows the Standard Schema specification, as zod, valibot and ArkType do. */
export interface StandardSchema<Output = unknown> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/** What `entity`, `optional`, `fields`, `sse`, `ndjson` and `typeFrom` give. */
export interface Composed<Kind extends string, Inner> {
  readonly kind: Kind;
  readonly inner: Inner;
}

/** A form that parsed data can take: a class, a schema, a list of one form, or some fields. */
export type DataShape =
  | (abstract new (...args: never[]) => unknown)
  | StandardSchema
  | readonly [DataShape]
  | Composed<'fields' | 'optional' | 'typeFrom', unknown>;

/** What a method's reply is turned into. */
export type Returns = DataShape | 'text' | 'bytes' | 'stream' | 'void' | Composed<'entity' | 'sse' | 'ndjson', unknown>;

/** A decoded body with its status and headers. */
export interface ResponseEntity<Body> {
  readonly status: number;
  readonly headers: ResponseHeaders;
  readonly body: Body;
}

/** One Server-Sent Event. */
export interface ServerSentEvent<Data = string> {
  /** `message` unless the server named it. */
  readonly event: string;
  readonly data: Data;
  /** The last id that the stream gave; empty if none. */
  readonly id: string;
  /** The last reconnection time that the stream gave, in ms. */
  readonly retry: number | undefined;
}

/** Gives `{ status, headers, body }`, with the body decoded as `inner`. */
export function entity<const Inner extends Returns | undefined = undefined>(
  inner?: Inner,
): Composed<'entity', NoInfer<Inner>> {
  return { kind: 'entity', inner: inner as Inner };
}

/** Gives `undefined` for a 404, an empty body or a JSON `null`. */
export function optional<const Inner extends Returns | undefined = undefined>(
  inner?: Inner,
): Composed<'optional', NoInfer<Inner>> {
  return { kind: 'optional', inner: inner as Inner };
}

/** Maps the named fields of a page or wrapper, and keeps the others as they came. */
export function fields<const Shapes extends Readonly<Record<string, DataShape>>>(
  shapes: Shapes,
): Composed<'fields', Shapes> {
  return { kind: 'fields', inner: shapes };
}

/** Gives an async iterable of Server-Sent Events. With `inner`, each event's data is JSON of that form. */
export function sse<const Inner extends DataShape | 'text' = 'text'>(inner?: Inner): Composed<'sse', NoInfer<Inner>> {
  return { kind: 'sse', inner: (arguments.length === 0 ? 'text' : inner) as Inner };
}

/** Gives an async iterable with one value for each line of JSON. */
export function ndjson<const Inner extends DataShape | undefined = undefined>(
  inner?: Inner,
): Composed<'ndjson', NoInfer<Inner>> {
  return { kind: 'ndjson', inner: inner as Inner };
}

/** Stands for the class or schema in a property of the client, so that a generic base leaves it to its subclasses. */
export function typeFrom(property: string): Composed<'typeFrom', string> {
  return { kind: 'typeFrom', inner: property };
}

/** The type that a `returns` value gives. Where it leaves a part open, `Expected` fills it in. */
// prettier-ignore
export type Decoded<R, Expected = unknown> =
  R extends undefined | Composed<'typeFrom', unknown> ? Expected
  : R extends 'text' | StringConstructor ? string
  : R extends NumberConstructor ? number
  : R extends BooleanConstructor ? boolean
  : R extends 'bytes' ? Buffer
  : R extends 'stream' ? Readable
  : R extends 'void' ? undefined
  : R extends StandardSchema<infer Output> ? Output
  : R extends abstract new (...args: never[]) => infer Instance ? Instance
  : R extends readonly [infer Item] ? Decoded<Item, Expected extends readonly (infer Each)[] ? Each : unknown>[]
  : R extends Composed<'optional', infer Inner> ? Decoded<Inner, Exclude<Expected, undefined>> | undefined
  : R extends Composed<'entity', infer Inner> ? ResponseEntity<Decoded<Inner, Expected extends { body: infer Body } ? Body : unknown>>
  : R extends Composed<'sse', infer Inner> ? AsyncIterable<ServerSentEvent<Decoded<Inner, Expected extends AsyncIterable<{ data: infer Data }> ? Data : unknown>>>
  : R extends Composed<'ndjson', infer Inner> ? AsyncIterable<Decoded<Inner, Expected extends AsyncIterable<infer Each> ? Each : unknown>>
  : R extends Composed<'fields', infer Shapes> ? DecodedFields<Shapes, NonNullable<Expected>, unknown extends Expected ? true : false>
  : unknown;

// prettier-ignore
type DecodedFields<Shapes, Expected, IsOpen> =
  IsOpen extends true ? { -readonly [Key in keyof Shapes]: Decoded<Shapes[Key]> } & Record<string, unknown>
  : keyof Shapes extends keyof Expected ? { -readonly [Key in keyof Shapes]: Decoded<Shapes[Key], Expected[Key]> } & Omit<Expected, keyof Shapes>
  : unknown;

/** Whether a `returns` value holds a `typeFrom`. The compiler cannot compare such a method's generic type. */
// prettier-ignore
export type IsGeneric<R> =
  R extends Composed<'typeFrom', unknown> ? true
  : R extends Composed<'fields', infer Shapes> ? { [Key in keyof Shapes]: IsGeneric<Shapes[Key]> }[keyof Shapes]
  : R extends Composed<string, infer Inner> | readonly [infer Inner] ? IsGeneric<Inner>
  : false;
