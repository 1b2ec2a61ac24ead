import { ContractError, type Composed } from '@feign-ts/api';
import type { ShapeKind } from '../shapes/shape-kind';

/**
 * Stands for the class or schema that the client holds in the property of this name. So a generic base class can leave
 * the type of a result to its subclasses.
 */
export function typeFrom(property: string): Composed<'typeFrom', string> {
  return { kind: 'typeFrom', inner: property };
}

/** It is only read. For all else, `resolveShape` replaces it first. */
export const TYPE_FROM: ShapeKind<Composed<'typeFrom', string>> = {
  reader: (shape, scope, parts) => parts.reader(namedBy(shape, scope.owner), scope),
};

export function namedBy({ inner: property }: Composed<string, unknown>, owner: object | undefined): unknown {
  const named = (owner as Record<string, unknown> | undefined)?.[property as string];
  if (named !== undefined) return named;
  throw new ContractError(`'returns' reads the property '${String(property)}'; set it to a class in the client`);
}
