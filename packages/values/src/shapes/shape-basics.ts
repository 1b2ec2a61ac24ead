// What kinds of shape share, and what can be told of a shape without the table of kinds.
import { ContractError, type Composed, type DataShape, type StandardSchema } from '@feign-ts/api';
import { FieldError, kindOf, type Fields } from '@feign-ts/base';
import { Readable } from 'node:stream';
import type { DataMapper, ReadScope, ShapeKind, ShapeParts } from './shape-kind';

/** Shapes by name, such as the shape of each field of an object. */
export type ShapesByName = Readonly<Record<string, DataShape>>;

export type DataClass = new () => Record<string, unknown>;

const BINARY_CLASSES: readonly unknown[] = [Buffer, Uint8Array, Blob, File, Readable];
const BUILT_IN_CLASSES = new Set([String, Number, Boolean, Date, BigInt, Object, Array, Set, Map, ...BINARY_CLASSES]);

export function isComposed<Kind extends string>(shape: unknown, kind: Kind): shape is Composed<Kind, unknown> {
  return (
    (shape as Partial<Composed<string, unknown>> | null | undefined)?.kind === kind &&
    typeof shape === 'object' &&
    !isSchema(shape)
  );
}

export function isSchema(shape: unknown): shape is StandardSchema {
  return (shape as Partial<StandardSchema> | undefined)?.['~standard'] !== undefined;
}

export function isBinary(shape: unknown): boolean {
  return BINARY_CLASSES.includes(shape);
}

/** A class whose instances are made from fields. */
export function isDataClass(shape: unknown): shape is DataClass {
  return typeof shape === 'function' && !BUILT_IN_CLASSES.has(shape) && !isSchema(shape);
}

/** The `mapParts` of a kind that is made of one shape. */
export function mapInner(shape: Composed<string, unknown>, replace: (part: unknown) => unknown): unknown {
  return { ...shape, inner: replace(shape.inner) };
}

/** The `mapParts` of a kind that is made of one shape, or of none. */
export function mapAnyInner(shape: Composed<string, unknown>, replace: (part: unknown) => unknown): unknown {
  return shape.inner === undefined ? shape : mapInner(shape, replace);
}

export function mapShapes<Result>(shapes: Readonly<Fields>, map: (shape: unknown) => Result): Record<string, Result> {
  return Object.fromEntries(Object.entries(shapes).map(([name, shape]) => [name, map(shape)]));
}

export function readersOf(shapes: Readonly<Fields>, scope: ReadScope, parts: ShapeParts): Map<string, DataMapper> {
  return new Map(Object.entries(shapes).map(([name, shape]) => [name, parts.reader(shape, scope)]));
}

/** The `parse` of a kind whose reader takes text. */
export function singleText(text: unknown): string {
  if (typeof text !== 'string') throw new FieldError('expected a single value');
  return text;
}

export function refuseShape(shape: unknown, place = "'returns'"): never {
  const hint = shape === undefined ? ' A class is undefined until its module has run: look for a circular import.' : '';
  const found = typeof shape === 'string' ? `'${shape}'` : kindOf(shape);
  throw new ContractError(`${place} has ${found} where a class, [class], schema or fields() belongs.${hint}`);
}

/** Gives the items of a list that came as nothing, as one text or as several. */
export function itemsOfText(value: unknown, separator: string | undefined): unknown[] {
  const items: unknown[] = value === undefined ? [] : Array.isArray(value) ? value : [value];
  return separator ? items.flatMap((item) => (typeof item === 'string' ? item.split(separator) : [item])) : items;
}

export function isScalarKind({ form }: ShapeKind): boolean {
  return form === 'scalar' || form === 'date';
}
