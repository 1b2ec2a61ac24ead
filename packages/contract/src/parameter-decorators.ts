import {
  ContractError,
  type CollectionFormat,
  type DataShape,
  type Decoded,
  type IsChecked,
  type ParameterDeclaration,
  type ParameterStyle,
  type ShapeCheck,
} from '@feign-ts/api';
import type { PartOptions } from '@feign-ts/request';
import { requireMethod } from './decorator-target';
import { recordOf } from './metadata';

/** What every parameter decorator takes. */
export interface ParameterOptions<S = DataShape> {
  /**
   * The shape that the client writes the value as, and that `@Implements` converts it to, such as `Number`, a class or
   * `[date('yyyy-MM-dd')]`. Default: none, so the value itself decides how it is written.
   */
  type?: S;
}

/** Options that write a parameter in one of OpenAPI's styles. With a style, the value may also be an object. */
export interface StyleOptions<Style extends ParameterStyle> {
  /** The style, with the meaning that it has in OpenAPI. `'json'` sends the value as JSON text. Default: none. */
  style?: Style | 'json';
  /** With `style`: writes each item of a list or object by itself. Default: true for the style `'form'`, else false. */
  explode?: boolean;
}

/** The {@link StyleOptions} of a query parameter or a form field. */
export type QueryStyleOptions = StyleOptions<'form' | 'spaceDelimited' | 'pipeDelimited' | 'deepObject'>;

/** The type of the parameter at position `Index` of the method `Key` of `Target`. Decorators use it for checks. */
export type ParameterTypeAt<Target, Key, Index> = Key extends keyof Target
  ? Target[Key] extends (...args: infer Args) => unknown
    ? Args[Index & keyof Args]
    : unknown
  : unknown;

/** A client only writes the argument, so it may also be narrower than the shape. */
type ArgumentCheck<S, Given> = [NonNullable<Given>] extends [Decoded<S>] ? unknown : ShapeCheck<S, Given>;

/** A parameter decorator. If its `type` changes how a value is written, it compiles only on a parameter that fits. */
export type PlaceDecorator<S> =
  true extends IsChecked<S>
    ? <Target extends object, Key extends string | symbol | undefined, Index extends number>(
        target: Target & ArgumentCheck<S, ParameterTypeAt<Target, Key, Index>>,
        key: Key,
        index: Index,
      ) => void
    : ParameterDecorator;

export const DECORATOR_NAMES: Readonly<Record<ParameterDeclaration['kind'], string>> = {
  path: 'PathVariable',
  query: 'RequestParam',
  header: 'RequestHeader',
  cookie: 'CookieValue',
  body: 'RequestBody',
  queryMap: 'QueryMap',
  headerMap: 'HeaderMap',
  field: 'FormField',
  part: 'RequestPart',
  url: 'Url',
};

/** The options of each kind, besides `type`. */
export const OWN_OPTIONS: Readonly<Record<ParameterDeclaration['kind'], readonly string[]>> = {
  path: ['keepSlashes', 'style', 'explode'],
  query: ['format', 'style', 'explode'],
  header: ['prefix', 'style', 'explode'],
  cookie: ['style', 'explode'],
  body: [],
  queryMap: ['format'],
  headerMap: [],
  field: ['format', 'style', 'explode'],
  part: ['filename', 'contentType'],
  url: [],
};

function place<S>(kind: ParameterDeclaration['kind'], name: string | undefined, options: object): PlaceDecorator<S> {
  const decorate: ParameterDecorator = (target, key, index) => {
    const decorator = DECORATOR_NAMES[kind];
    const methodName = requireMethod(decorator, target, key);
    const known = [...OWN_OPTIONS[kind], 'type'];
    const unknown = Object.keys(options).find((option) => !known.includes(option));
    if (unknown !== undefined) {
      const problem = `@${decorator} on parameter ${index + 1} has no option '${unknown}'; it takes ${known.join(', ')}`;
      throw new ContractError(problem, { client: target.constructor.name, methodName });
    }
    recordOf(target, methodName).parameters.push(Object.freeze({ ...options, index, kind, name }));
  };
  return decorate;
}

/** Fills `{name}` in the URL template. A slash in the value is escaped unless `keepSlashes` is set. */
export function PathVariable<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & StyleOptions<'simple' | 'label' | 'matrix'> & { keepSlashes?: boolean } = {},
): PlaceDecorator<S> {
  return place('path', name, options);
}

/**
 * Sends the argument as a query parameter. `undefined`, `null` and an empty list are left out. `format` says how a list
 * is written, and is `'exploded'` by default.
 */
export function RequestParam<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & QueryStyleOptions & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('query', name, options);
}

/**
 * Sends the argument as a request header. `undefined` leaves a configured header in place, and `null` removes it.
 * `prefix` is text that goes before the value.
 */
export function RequestHeader<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & StyleOptions<'simple'> & { prefix?: string } = {},
): PlaceDecorator<S> {
  return place('header', name, options);
}

/** Sends the argument as one cookie in the Cookie header. */
export function CookieValue<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & StyleOptions<'form'> = {},
): PlaceDecorator<S> {
  return place('cookie', name, options);
}

/**
 * Sends the argument as the body: an object as JSON, or else text, bytes, a Blob, a stream, URLSearchParams or
 * FormData.
 */
export function RequestBody<const S extends DataShape = DataShape>(
  options: ParameterOptions<S> = {},
): PlaceDecorator<S> {
  return place('body', undefined, options);
}

/**
 * Sends the fields of an object as query parameters. Nested ones are written as Spring binds them, such as
 * `address.city=Bonn`. `format` says how a list is written, and is `'exploded'` by default.
 */
export function QueryMap<const S extends DataShape = DataShape>(
  options: ParameterOptions<S> & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('queryMap', undefined, options);
}

/** Sends the entries of an object, a Map or a Headers as request headers. */
export function HeaderMap<const S extends DataShape = DataShape>(options: ParameterOptions<S> = {}): PlaceDecorator<S> {
  return place('headerMap', undefined, options);
}

/**
 * Sends the argument as a field of a URL-encoded form, or as a text part if the body is multipart. `format` says how a
 * list is written, and is `'exploded'` by default.
 */
export function FormField<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & QueryStyleOptions & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('field', name, options);
}

/** Sends the argument as a part of a multipart body: a Blob or File, bytes, a stream, text, or an object as JSON. */
export function RequestPart<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & PartOptions = {},
): PlaceDecorator<S> {
  return place('part', name, options);
}

/**
 * Takes the request's URL from the argument, such as a link from a reply. It may be absolute or relative, and is not
 * encoded again. It must lead to the client's own address or fit `allowedOrigins`. With `undefined`, the method's own
 * path is used.
 */
export function Url(): ParameterDecorator {
  return place<DataShape>('url', undefined, {});
}
