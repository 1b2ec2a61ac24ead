import type { ParameterDeclaration } from '@feign-ts/api';
import { isDataClass, isList, isScalar, itemOf, mayBeAbsent } from '@feign-ts/values';

/**
 * The metadata key under which @nestjs/swagger keeps parameters. Writing to it directly avoids importing that package.
 */
const API_PARAMETERS = 'swagger/apiParameters';

const PLACES: Partial<Record<ParameterDeclaration['kind'], string>> = {
  path: 'path',
  query: 'query',
  header: 'header',
  cookie: 'cookie',
  body: 'body',
};

interface ApiParameter {
  readonly name: string | undefined;
  readonly in: string;
}

/**
 * Lists a handler's parameters for @nestjs/swagger, which finds them in a plain controller by the types that the
 * compiler emits. `emitted` are those of the contract. What the controller's own decorators say is kept.
 */
export function describeForSwagger(
  handler: object,
  parameters: readonly ParameterDeclaration[],
  emitted: readonly unknown[] = [],
): void {
  const own = (Reflect.getMetadata(API_PARAMETERS, handler) ?? []) as ApiParameter[];
  const described = parameters.flatMap(({ kind, name, index, type: declared }) => {
    const place = PLACES[kind];
    const isDescribed = own.some((each) => each.in === place && (kind === 'body' || each.name === name));
    if (!place || isDescribed) return [];
    const shape = declared ?? emitted[index];
    const item = itemOf(shape);
    const type =
      (isScalar(item) && typeof item === 'function') || (kind === 'body' && isDataClass(item))
        ? item
        : kind === 'body'
          ? Object
          : String;
    const isArray = shape === Array || isList(shape);
    return [{ name, in: place, type, isArray, required: kind === 'path' || !mayBeAbsent(shape) }];
  });
  Reflect.defineMetadata(API_PARAMETERS, [...own, ...described], handler);
}
