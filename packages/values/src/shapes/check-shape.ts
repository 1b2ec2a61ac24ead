import { ContractError, type Composed } from '@feign-ts/api';
import { kindOf } from '@feign-ts/base';
import { isComposed, isSchema, kindOfShape, mapParts } from './kinds';

const NEED_INNER = ['record', 'mapOf', 'setOf', 'nullable'];
const DATA_KINDS = new Set([
  ...NEED_INNER,
  ...['fields', 'optional', 'date', 'long', 'decimal', 'oneOf', 'generic', 'lazy', 'plain', 'anyOf', 'safeLong'],
]);

/** Refuses what is no shape of data, without building anything. `owner` is the client that `typeFrom` reads. */
export function checkDataShape(shape: unknown, owner: object | undefined, place = "'returns'"): void {
  if (isSchema(shape) || (typeof shape === 'function' && shape.prototype)) return;
  if (isComposed(shape, 'typeFrom')) return checkDataShape(namedBy(shape, owner), owner, place);
  const kind = kindOfShape(shape) ?? '';
  if (Array.isArray(shape) ? shape.length !== 1 : !DATA_KINDS.has(kind)) refuseShape(shape, place);
  if (NEED_INNER.includes(kind) && (shape as Composed<string, unknown>).inner === undefined)
    refuseShape(undefined, place);
  if (isComposed(shape, 'generic') && typeof shape.inner.type !== 'function') refuseShape(shape.inner.type, place);
  mapParts(shape, (part) => checkDataShape(part, owner, place));
}

export function namedBy({ inner: property }: Composed<string, unknown>, owner: object | undefined): unknown {
  const named = (owner as Record<string, unknown> | undefined)?.[property as string];
  if (named !== undefined) return named;
  throw new ContractError(`'returns' reads the property '${String(property)}'; set it to a class in the client`);
}

export function refuseShape(shape: unknown, place = "'returns'"): never {
  const hint = shape === undefined ? ' A class is undefined until its module has run: look for a circular import.' : '';
  const found = typeof shape === 'string' ? `'${shape}'` : kindOf(shape);
  throw new ContractError(`${place} has ${found} where a class, [class], schema or fields() belongs.${hint}`);
}
