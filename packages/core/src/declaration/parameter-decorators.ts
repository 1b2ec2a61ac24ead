import type { CollectionFormat, ParameterDeclaration } from '../api/declarations';
import { ContractError } from '../api/errors';
import type { DataShape } from '../api/returns';
import { requireMethod } from './decorator-target';
import { recordOf } from './metadata';

/** What every parameter decorator takes. */
export interface ParameterOptions {
  /** What a controller that `@Implements` the contract converts the value to, such as `Number`, a class or `[Date]`. */
  type?: DataShape;
}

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

function place(
  kind: ParameterDeclaration['kind'],
  name: string | undefined,
  options: object,
  ...own: string[]
): ParameterDecorator {
  return (target, key, index) => {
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
}

/** Fills `{name}` in the URL template. A slash in the value is escaped unless `keepSlashes` is set. */
export function PathVariable(
  name: string,
  options: ParameterOptions & { keepSlashes?: boolean } = {},
): ParameterDecorator {
  return place('path', name, options, 'keepSlashes');
}

/** A query parameter. `undefined`, `null` and an empty list are left out. */
export function RequestParam(
  name: string,
  options: ParameterOptions & { format?: CollectionFormat } = {},
): ParameterDecorator {
  return place('query', name, options, 'format');
}

/** A request header. `undefined` leaves a configured header in place, and `null` removes it. */
export function RequestHeader(name: string, options: ParameterOptions = {}): ParameterDecorator {
  return place('header', name, options);
}

/** One cookie in the Cookie header. */
export function CookieValue(name: string, options: ParameterOptions = {}): ParameterDecorator {
  return place('cookie', name, options);
}

/** The body: JSON for an object, or text, bytes, a Blob, a stream, URLSearchParams or FormData. */
export function RequestBody(options: ParameterOptions = {}): ParameterDecorator {
  return place('body', undefined, options);
}

/** An object whose fields become query parameters. Nested ones are written as Spring binds them. */
export function QueryMap(options: ParameterOptions & { format?: CollectionFormat } = {}): ParameterDecorator {
  return place('queryMap', undefined, options, 'format');
}

/** An object, Map or Headers whose entries become request headers. */
export function HeaderMap(options: ParameterOptions = {}): ParameterDecorator {
  return place('headerMap', undefined, options);
}

/** A field of a URL-encoded form, or a text part where the body is multipart. */
export function FormField(
  name: string,
  options: ParameterOptions & { format?: CollectionFormat } = {},
): ParameterDecorator {
  return place('field', name, options, 'format');
}

/** A part of a multipart body: a Blob or File, bytes, a stream, text, or an object sent as JSON. */
export function RequestPart(name: string, options: ParameterOptions = {}): ParameterDecorator {
  return place('part', name, options);
}
