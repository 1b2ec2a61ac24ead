import type { DataShape, Returns } from './returns';
import type { Settings } from './settings';

/**
 * How a list is written in a query or a form. `'exploded'` repeats the name, as in `a=1&a=2`. The others give one
 * value, joined by commas, spaces, tabs or pipes.
 */
export type CollectionFormat = 'exploded' | 'csv' | 'ssv' | 'tsv' | 'pipes';

/** OpenAPI's ways to write a parameter. `'json'` is its `content: application/json`. */
export type ParameterStyle =
  'simple' | 'label' | 'matrix' | 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject' | 'json';

/** A class, abstract or not. */
export type Class<Instance = object> = abstract new (...args: never[]) => Instance;

/** Where one argument goes in the request. */
export interface ParameterDeclaration {
  /** The argument's position, from 0. */
  readonly index: number;
  /** The part of the request that the value goes to. */
  readonly kind: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'queryMap' | 'headerMap' | 'field' | 'part' | 'url';
  /** The name of the property that holds the value, if the argument is an object of several values. */
  readonly property?: string;
  /** If `property` belongs to a nested object, the name of the argument's property that holds that object. */
  readonly within?: string;
  /** For a property: whether leaving it out is an `ArgumentError`. Default: false. */
  readonly required?: boolean;
  /** The value's name in the request. All kinds but `body`, `queryMap`, `headerMap` and `url` have one. */
  readonly name?: string;
  /** For a path variable: leaves the slashes in the value as they are, and does not escape them. Default: false. */
  readonly keepSlashes?: boolean;
  /** For a query or a form: how a list is written. Default: `'exploded'`. */
  readonly format?: CollectionFormat;
  /** The OpenAPI style in which the value is written, in place of `format`. Default: none. */
  readonly style?: ParameterStyle;
  /** With `style`: writes each item of a list or object by itself. Default: true for the style `'form'`, else false. */
  readonly explode?: boolean;
  /** For a header: the text before the value, such as `'Bearer '`. Default: none. */
  readonly prefix?: string;
  /** For a part of a multipart body: its file name. Default: as in `PartOptions`. */
  readonly filename?: string;
  /** For a part of a multipart body: its Content-Type. Default: as in `PartOptions`. */
  readonly contentType?: string;
  /**
   * The shape that a client writes the value as, and that a server under `@Implements` converts it to.
   * Default: none.
   */
  readonly type?: DataShape;
}

/** One remote method, as its decorators declare it. */
export interface MethodDeclaration {
  /** The name of the method in the class. */
  readonly name: string;
  /** The HTTP method, in upper case. */
  readonly method: string;
  /** The URL template below the client's `path`. */
  readonly path: string;
  /** Where each of the method's arguments goes in the request. */
  readonly parameters: readonly ParameterDeclaration[];
  /** What the reply is turned into. Default: the reply's Content-Type decides. */
  readonly returns?: Returns;
  /** The request's Content-Type. Default: it follows from the body. */
  readonly consumes?: string;
  /** The request's Accept header. Default: it follows from `returns`. */
  readonly produces?: string;
  /** Whether the request is safe to repeat, whatever its HTTP method. Default: only GET, HEAD and OPTIONS are. */
  readonly idempotent?: boolean;
  /**
   * For generated code: what the source says of the method's JSON, as a table of types and a text that uses them.
   * Default: only `returns` and each parameter's `type` are known.
   */
  readonly outline?: readonly [types: Readonly<Record<string, string>>, method: string];
  /** The settings that the method's decorator gives. Default: none. */
  readonly settings?: Settings;
}

/**
 * Gets the methods that a class's decorators declare, and gives the methods that its client will have. The result is
 * checked like any other declaration.
 */
export type Contract = (
  declared: readonly MethodDeclaration[],
  type: abstract new (...args: never[]) => object,
) => readonly MethodDeclaration[];

/** Settings for a whole client: all of {@link Settings}, and those that one method cannot have. */
export interface ClientSettings extends Settings {
  /** A fixed address to call, in place of the service's instances. Default: none. */
  url?: string;
  /** Changes or adds to the methods that the decorators declare. Default: none. */
  contract?: Contract;
}

/** A client, as its decorators declare it. Placeholders are not yet filled. */
export interface ClientDeclaration {
  /** The service's name. It is empty for a client that has only a `url`, or a base class without `@FeignClient`. */
  readonly name: string;
  /** The path that goes before every method's path. It is empty if none was declared. */
  readonly path: string;
  /** The client's key in the option `clients`, if it declares one. */
  readonly contextId?: string;
  /** Gives the class of the client's fallback, if it declares one. */
  readonly fallback?: () => Class;
  /** Gives the class of the client's fallback factory, if it declares one. */
  readonly fallbackFactory?: () => Class;
  /** The settings that `@FeignClient` gives. */
  readonly settings: ClientSettings;
  /** The client's remote methods, with those that it inherits. */
  readonly methods: readonly MethodDeclaration[];
}
