import type { CollectionFormat, ParameterDeclaration } from '../api/declarations';
import { ContractError } from '../api/errors';
import type { DataShape, Decoded, IsChecked, ShapeCheck } from '../api/returns';
import { requireMethod } from './decorator-target';
import { recordOf } from './metadata';

/** What every parameter decorator takes. */
export interface ParameterOptions<S = DataShape> {
  /** What the client writes the value as, and `@Implements` converts it to: `Number`, a class, `[date('yyyy-MM-dd')]`. */
  type?: S;
}

type Argument<Target, Key, Index> = Key extends keyof Target
  ? Target[Key] extends (...args: infer Args) => unknown
    ? Args[Index & keyof Args]
    : unknown
  : unknown;

/** A client only writes the argument, so it may also be narrower than the shape. */
type ArgumentCheck<S, Given> = [NonNullable<Given>] extends [Decoded<S>] ? unknown : ShapeCheck<S, Given>;

/** Where the `type` changes how a value is written, it compiles only on a parameter that fits it. */
export type PlaceDecorator<S> =
  true extends IsChecked<S>
    ? <Target extends object, Key extends string | symbol | undefined, Index extends number>(
        target: Target & ArgumentCheck<S, Argument<Target, Key, Index>>,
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
};

function place<S>(
  kind: ParameterDeclaration['kind'],
  name: string | undefined,
  options: object,
  ...own: string[]
): PlaceDecorator<S> {
  const decorate: ParameterDecorator = (target, key, index) => {
    const decorator = DECORATOR_NAMES[kind];
    const methodName = requireMethod(decorator, target, key);
    const known = [...own, 'type'];
    const unknown = Object.keys(options).find((option) => !known.includes(option));
    if (unknown !== undefined) {
      const problem = `@${decorator} on parameter ${index + 1} has no option '${unknown}'; it takes ${known.join(' and ')}`;
      throw new ContractError(problem, { client: target.constructor.name, methodName });
    }
    recordOf(target, methodName).parameters.push(Object.freeze({ ...options, index, kind, name }));
  };
  return decorate;
}

/** Fills `{name}` in the URL template. A slash in the value is escaped unless `keepSlashes` is set. */
export function PathVariable<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & { keepSlashes?: boolean } = {},
): PlaceDecorator<S> {
  return place('path', name, options, 'keepSlashes');
}

/** A query parameter. `undefined`, `null` and an empty list are left out. */
export function RequestParam<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('query', name, options, 'format');
}

/** A request header. `undefined` leaves a configured header in place, and `null` removes it. */
export function RequestHeader<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> = {},
): PlaceDecorator<S> {
  return place('header', name, options);
}

/** One cookie in the Cookie header. */
export function CookieValue<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> = {},
): PlaceDecorator<S> {
  return place('cookie', name, options);
}

/** The body: JSON for an object, or text, bytes, a Blob, a stream, URLSearchParams or FormData. */
export function RequestBody<const S extends DataShape = DataShape>(
  options: ParameterOptions<S> = {},
): PlaceDecorator<S> {
  return place('body', undefined, options);
}

/** An object whose fields become query parameters. Nested ones are written as Spring binds them. */
export function QueryMap<const S extends DataShape = DataShape>(
  options: ParameterOptions<S> & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('queryMap', undefined, options, 'format');
}

/** An object, Map or Headers whose entries become request headers. */
export function HeaderMap<const S extends DataShape = DataShape>(options: ParameterOptions<S> = {}): PlaceDecorator<S> {
  return place('headerMap', undefined, options);
}

/** A field of a URL-encoded form, or a text part where the body is multipart. */
export function FormField<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> & { format?: CollectionFormat } = {},
): PlaceDecorator<S> {
  return place('field', name, options, 'format');
}

/** A part of a multipart body: a Blob or File, bytes, a stream, text, or an object sent as JSON. */
export function RequestPart<const S extends DataShape = DataShape>(
  name: string,
  options: ParameterOptions<S> = {},
): PlaceDecorator<S> {
  return place('part', name, options);
}
