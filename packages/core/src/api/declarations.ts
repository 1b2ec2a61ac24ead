import type { DataShape, Returns } from './returns';
import type { ClientSettings, Settings } from './settings';

/** How a list is written: `a=1&a=2`, or one value joined by commas, spaces, tabs or pipes. */
export type CollectionFormat = 'exploded' | 'csv' | 'ssv' | 'tsv' | 'pipes';

/** OpenAPI's ways to write a parameter. `'json'` is its `content: application/json`. */
export type ParameterStyle = 'simple' | 'label' | 'matrix' | 'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject' | 'json';

/** A class, abstract or not. */
export type Class<Instance = object> = abstract new (...args: never[]) => Instance;

/** Where one argument goes in the request. */
export interface ParameterDeclaration {
  /** The argument's position, from 0. */
  readonly index: number;
  readonly kind: 'path' | 'query' | 'header' | 'cookie' | 'body' | 'queryMap' | 'headerMap' | 'field' | 'part' | 'url';
  /** Set where the value is this property of an object argument. */
  readonly property?: string;
  /** Set where that property is not the argument's own, but one of the object in this property. */
  readonly within?: string;
  /** For a property: whether leaving it out is an `ArgumentError`. */
  readonly required?: boolean;
  /** For all kinds but `body`, `queryMap`, `headerMap` and `url`. */
  readonly name?: string;
  readonly keepSlashes?: boolean;
  readonly format?: CollectionFormat;
  readonly style?: ParameterStyle;
  /** As in OpenAPI, it is true by default for the style `form` alone. */
  readonly explode?: boolean;
  /** For a header: the text before the value, such as `'Bearer '`. */
  readonly prefix?: string;
  /** For a part. */
  readonly filename?: string;
  readonly contentType?: string;
  /** What a client writes the value as, and what a server that implements the contract converts it to. */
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
  readonly parameters: readonly ParameterDeclaration[];
  readonly returns?: Returns;
  readonly consumes?: string;
  readonly produces?: string;
  readonly idempotent?: boolean;
  readonly settings?: Settings;
}

/** A client, as its decorators declare it. Placeholders are not yet filled. */
export interface ClientDeclaration {
  /** The service's name. Empty for a client that has only a `url`, or a base class without `@FeignClient`. */
  readonly name: string;
  readonly path: string;
  readonly contextId?: string;
  readonly fallback?: () => Class;
  readonly fallbackFactory?: () => Class;
  readonly settings: ClientSettings;
  /** With inherited ones. */
  readonly methods: readonly MethodDeclaration[];
}

