import type { Readable } from 'node:stream';
import type { ResponseHeaders } from './messages';

/** A validator that follows the Standard Schema specification, as zod, valibot and ArkType do. */
export interface StandardSchema<Output = unknown> {
  /** The property that the specification defines. The validator's library provides it. */
  readonly '~standard': {
    /** Checks a value, and gives `{ value }` or `{ issues }`, or a promise of that. */
    readonly validate: (value: unknown) => unknown;
    /** It only carries types for the compiler, and is never read. */
    readonly types?:
      | {
          /** The type of a value that has passed the check. */
          readonly output: Output;
        }
      | undefined;
  };
}

/** What `entity`, `fields`, `decimal` and the other shape functions give. */
export interface Composed<Kind extends string, Inner> {
  /** Which kind of shape it is, such as `'entity'` or `'decimal'`. */
  readonly kind: Kind;
  /** What the shape is made of, such as the shape of an entity's body. */
  readonly inner: Inner;
}

/**
 * Describes how a value is read from JSON and written to it. A shape is a class, a schema, a list of one shape such as
 * `[User]`, or what a shape function such as `date()` gives.
 */
export type DataShape =
  | (abstract new (...args: never[]) => unknown)
  | StandardSchema
  | readonly [DataShape]
  | BigIntConstructor
  | Composed<'fields' | 'plain' | 'anyOf' | 'optional' | 'typeFrom' | ValueShapeKind, unknown>;

/** The `kind` of each shape for a single value or a container, such as those of `date()` and `mapOf()`. */
export type ValueShapeKind =
  'date' | 'long' | 'safeLong' | 'decimal' | 'record' | 'mapOf' | 'setOf' | 'nullable' | 'oneOf' | 'generic' | 'lazy';

/** A shape that the compiler trusts to give `Value`, as `shapeOf` makes it. */
export interface ShapeOf<Value> extends Composed<'lazy', () => DataShape> {
  /** It exists only for the compiler. */
  readonly '~value': Value;
}

/**
 * What a method's reply is turned into: a {@link DataShape}, a string (`'text'`), a Buffer (`'bytes'`), a Readable
 * (`'stream'`), nothing (`'void'`), or what `entity`, `sse` or `ndjson` describes.
 */
export type Returns = DataShape | 'text' | 'bytes' | 'stream' | 'void' | Composed<'entity' | 'sse' | 'ndjson', unknown>;

/** A decoded body with its status and headers. */
export interface ResponseEntity<Body> {
  /** The HTTP status, such as 200. */
  readonly status: number;
  /** The headers, by their names in lower case. */
  readonly headers: ResponseHeaders;
  /** The decoded body. */
  readonly body: Body;
}

/** One Server-Sent Event. */
export interface ServerSentEvent<Data = string> {
  /** The event's name. It is `message` unless the server gave another. */
  readonly event: string;
  /** The event's data: text, or parsed JSON if `sse` was given a shape. */
  readonly data: Data;
  /** The last id that the stream gave. It is empty if there was none. */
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

/** What `sse` takes besides the shape of the data. Times are in ms. */
export interface SseOptions {
  /**
   * The types of event to read, where an event without a type is a `message`. Others are passed over, but an `error`
   * that is not listed is thrown. Default: every type.
   */
  events?: readonly string[];
  /**
   * Opens the stream again, with the header `Last-Event-ID`, when it ends or breaks. The wait before that doubles with
   * each try that gives no event. Default: false.
   */
  reconnect?:
    | boolean
    | {
        /** The first wait, unless the server names one in its `retry` field. Default: 1000. */
        initial?: number;
        /** The wait does not grow beyond this, though the server may ask for a longer one. Default: 30000. */
        max?: number;
        /** It gives up after this many tries in a row that gave no event. Default: no limit. */
        attempts?: number;
      };
}

/**
 * Gives an async iterable of Server-Sent Events. With `inner`, each event's data is JSON of that form. The stream then
 * passes over empty data, and ends at `[DONE]`.
 */
export function sse<const Inner extends DataShape | 'text' = 'text'>(
  inner?: Inner,
  options?: SseOptions,
): Composed<'sse', NoInfer<Inner>> {
  // A lone `undefined` is a class that a circular import has not defined yet.
  const shape = { kind: 'sse', inner: (arguments.length === 1 ? inner : (inner ?? 'text')) as Inner } as const;
  return options === undefined ? shape : Object.assign(shape, { options });
}

/** Gives an async iterable with one value for each line of JSON. */
export function ndjson<const Inner extends DataShape | undefined = undefined>(
  inner?: Inner,
): Composed<'ndjson', NoInfer<Inner>> {
  return { kind: 'ndjson', inner: inner as Inner };
}

/** The type of result that the `returns` value `R` gives. Where `R` leaves a part open, `Expected` fills it in. */
// prettier-ignore
export type Decoded<R, Expected = unknown> =
  R extends undefined | Composed<'typeFrom', unknown> ? Expected
  : R extends 'text' ? string
  : R extends StringConstructor ? TextAs<Expected>
  : R extends NumberConstructor ? number
  : R extends BooleanConstructor ? boolean
  : R extends BigIntConstructor ? bigint
  : R extends 'bytes' | BufferConstructor ? Buffer
  : R extends 'stream' ? Readable
  : R extends 'void' ? undefined
  : R extends StandardSchema<infer Output> ? Output
  : R extends abstract new (...args: never[]) => infer Instance ? Instance
  : R extends readonly [infer Item] ? Decoded<Item, NonNullable<Expected> extends readonly (infer Each)[] ? Each : unknown>[]
  : R extends Composed<'optional', infer Inner> ? Decoded<Inner, Exclude<Expected, undefined>> | undefined
  : R extends Composed<'entity', infer Inner> ? ResponseEntity<Decoded<Inner, Expected extends { body: infer Body } ? Body : unknown>>
  : R extends Composed<'sse', infer Inner> ? AsyncIterable<ServerSentEvent<Decoded<Inner, Expected extends AsyncIterable<{ data: infer Data }> ? Data : unknown>>>
  : R extends Composed<'ndjson', infer Inner> ? AsyncIterable<Decoded<Inner, Expected extends AsyncIterable<infer Each> ? Each : unknown>>
  : R extends Composed<'fields', infer Shapes> ? DecodedFields<Shapes, NonNullable<Expected>, unknown extends Expected ? true : false>
  : R extends Composed<'plain', unknown> ? unknown extends Expected ? Record<string, unknown> : Extract<Expected, object> extends never ? Record<string, unknown> : Extract<Expected, object>
  : R extends Composed<'anyOf', unknown> ? Expected
  : R extends ShapeOf<infer Value> ? unknown extends Value ? Expected : Value
  : R extends Composed<'safeLong', unknown> ? number
  : R extends Composed<'date', unknown> ? Date
  : R extends Composed<'long' | 'decimal', unknown> ? TextAs<Expected>
  : R extends Composed<'nullable', infer Inner> ? Decoded<Inner, unknown extends Expected ? unknown : NonNullable<Expected>> | null
  : R extends Composed<'record', infer Inner> ? Record<string, Decoded<Inner, NonNullable<Expected> extends Readonly<Record<string, infer Each>> ? Each : unknown>>
  : R extends Composed<'mapOf', infer Inner> ? Map<NonNullable<Expected> extends ReadonlyMap<infer Key, unknown> ? TextAs<Key> : string, Decoded<Inner, NonNullable<Expected> extends ReadonlyMap<unknown, infer Each> ? Each : unknown>>
  : R extends Composed<'setOf', infer Inner> ? Set<Decoded<Inner, NonNullable<Expected> extends ReadonlySet<infer Each> ? Each : unknown>>
  : R extends Composed<'oneOf', { property: infer Property extends string; shapes: infer Shapes }> ? { [Kind in keyof Shapes]: DecodedKind<Shapes[Kind], Expected, Record<Property, Kind>> }[keyof Shapes]
  : R extends Composed<'generic', { type: abstract new (...args: never[]) => infer Instance; fields: infer Shapes }> ? DecodedGeneric<Instance, Shapes, Extract<Expected, Instance>>
  : R extends Composed<'lazy', () => infer Inner> ? DataShape extends Inner ? Expected : Decoded<Inner, Expected>
  : unknown;

/** Text may be declared as an enum or a branded string. */
type TextAs<Expected> = string extends Expected
  ? string
  : [Extract<Expected, string>] extends [never]
    ? string
    : Extract<Expected, string>;

/** The type of one member of a `oneOf`, which keeps the property that names its kind. */
// prettier-ignore
type DecodedKind<S, Expected, Tag> =
  S extends Composed<string, unknown> ? Decoded<S, [Extract<Expected, Tag>] extends [never] ? Expected : Extract<Expected, Tag>> : Decoded<S>;

/** A class's type arguments cannot be filled in from outside, so they come from the type that is expected. */
// prettier-ignore
type DecodedGeneric<Instance, Shapes, Expected> =
  [Expected] extends [never] ? Instance & { -readonly [Key in keyof Shapes]: Decoded<Shapes[Key]> | Extract<Instance[Key & keyof Instance], null | undefined> }
  : { [Key in keyof Shapes]: ShapeCheck<Shapes[Key], Expected[Key & keyof Expected]> } extends infer Checks
    ? { [Key in keyof Checks]: unknown extends Checks[Key] ? never : Key }[keyof Checks] extends never ? Expected : Checks
    : never;

/** `unknown` if a shape gives what is expected. Otherwise a type that nothing fits, and that says why. */
// prettier-ignore
export type ShapeCheck<S, Expected> =
  true extends IsGeneric<S> ? unknown
  : [Decoded<S, Expected>] extends [Expected] ? unknown
  : { 'the shape does not fit the type; it gives': Decoded<S> };

/**
 * Whether the compiler compares a parameter's `type` with the parameter. It does not for classes and schemas, since an
 * object literal may be passed for them.
 */
// prettier-ignore
export type IsChecked<S> =
  DataShape extends S ? false
  : S extends BigIntConstructor | Composed<ValueShapeKind, unknown> ? true
  : S extends Composed<'optional', infer Inner> | readonly [infer Inner] ? IsChecked<Inner>
  : false;

// prettier-ignore
type DecodedFields<Shapes, Expected, IsOpen> =
  IsOpen extends true ? { -readonly [Key in keyof Shapes]: Decoded<Shapes[Key]> } & Record<string, unknown>
  : keyof Shapes extends keyof Expected ? { -readonly [Key in keyof Shapes]: Decoded<Shapes[Key], Expected[Key]> } & Omit<Expected, keyof Shapes>
  : unknown;

/** Whether a `returns` value holds a `typeFrom`. The compiler cannot compare such a method's generic type. */
// prettier-ignore
export type IsGeneric<R> =
  R extends Composed<'typeFrom', unknown> ? true
  : R extends Composed<'fields', infer Shapes> | Composed<'generic', { fields: infer Shapes }> | Composed<'oneOf', { shapes: infer Shapes }> ? { [Key in keyof Shapes]: IsGeneric<Shapes[Key]> }[keyof Shapes]
  : R extends Composed<string, infer Inner> | readonly [infer Inner] ? IsGeneric<Inner>
  : false;
