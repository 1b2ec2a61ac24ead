import type { StandardSchema } from '@feign-ts/api';
import type { Digits } from '@feign-ts/base';
import type { Outline } from '../outlines/outline';
import type { Dialect } from './dialect';

/**
 * Turns parsed data into its declared form, or throws a FieldError. Only an async schema makes it give a promise. The
 * data stands in `holder` under `key`, by which `digits` finds how a number was written.
 */
export type DataMapper = (data: unknown, digits: Digits, holder?: object, key?: PropertyKey) => unknown;

/**
 * All that is known of one kind of shape. Only `reader` is needed: what a kind does not write, check or parse stays as
 * it is. A value that does not fit is a FieldError.
 */
export interface ShapeKind<Shape = unknown> {
  /** What stands for it in JSON, if that is always a single value, a date or an object. */
  readonly form?: 'scalar' | 'date' | 'object';
  /** Whether it stands for `null` or for nothing, too. */
  readonly mayBeAbsent?: boolean;
  /** For a wrapper: the shape inside, which writes, checks and parses in its place. */
  unwrap?(shape: Shape): unknown;
  /** For a JSON array: the shape of its items. */
  itemOf?(shape: Shape): unknown;
  /** A copy of the shape, with each of the shapes that it is made of replaced. */
  mapParts?(shape: Shape, replace: (part: unknown) => unknown): unknown;
  /** Throws if the shape itself is declared wrongly at `place`. Its parts are verified for it. */
  verify?(shape: Shape, place: string): void;
  /** Compiles what reads parsed JSON. */
  reader(shape: Shape, scope: ReadScope, parts: ShapeParts): DataMapper;
  /** Says what JSON it stands for. Without this, it stands for any. */
  outline?(shape: Shape, scope: OutlineScope): Outline;
  /** Converts a value, which is not `null` or `undefined`, to what is sent. */
  write?(value: unknown, shape: Shape, dialect: Dialect, parts: ShapeParts): unknown;
  /** Runs the schemas inside it on an argument. It gives the argument less the fields that they drop, or a promise. */
  check?(value: unknown, shape: Shape, parts: ShapeParts): unknown;
  /**
   * Turns what a path, a query, a form or a header holds into the data that JSON would have held. A kind with `itemOf`
   * gets a list.
   */
  parse?(text: unknown, shape: Shape, parsePart: ParsePart): unknown;
}

/** How a kind works on the shapes that it is made of. It is handed in, so that no kind imports the table of kinds. */
export interface ShapeParts {
  kindFor(shape: unknown): ShapeKind;
  withoutOptional(shape: unknown): unknown;
  reader(shape: unknown, scope: ReadScope): DataMapper;
  write(value: unknown, shape: unknown, dialect: Dialect): unknown;
  check(value: unknown, shape: unknown): unknown;
}

/** What the outlines of one shape and of all its parts share. */
export interface OutlineScope {
  readonly dialect: Dialect;
  readonly isSent: boolean;
  of(part: unknown): Outline;
  ofSchema(schema: StandardSchema): Outline;
  mayBeAbsent(part: unknown): boolean;
}

export type ParsePart = (text: unknown, shape: unknown) => unknown;

/** What the readers of one shape and of all its parts share. */
export class ReadScope {
  /** The reader of each `lazy` shape, so that a shape which contains itself is compiled once. */
  readonly lazies = new Map<unknown, () => DataMapper>();
  private ofUnions: ReadScope | undefined;

  constructor(
    readonly dialect: Dialect,
    /** The client that `typeFrom` reads. */
    readonly owner?: object,
    readonly isInUnion = false,
  ) {}

  /** Shapes inside an `anyOf` are read more strictly, so they have separate readers. */
  get inUnion(): ReadScope {
    return this.isInUnion ? this : (this.ofUnions ??= new ReadScope(this.dialect, this.owner, true));
  }
}
