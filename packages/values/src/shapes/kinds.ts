import type { Composed, StandardSchema } from '@feign-ts/api';
import { once } from '@feign-ts/base';
import type { Constructor } from './storage';

/** What each composed shape holds. */
interface Inners {
  date: string | undefined;
  fields: Readonly<Record<string, unknown>>;
  plain: Readonly<Record<string, unknown>>;
  anyOf: readonly unknown[];
  generic: { readonly type: Constructor; readonly fields: Readonly<Record<string, unknown>> };
  oneOf: { readonly property: string; readonly shapes: Readonly<Record<string, unknown>> };
  lazy: () => unknown;
}

type InnerOf<Kind> = Kind extends keyof Inners ? Inners[Kind] : unknown;

export function isComposed<Kind extends string>(shape: unknown, kind: Kind): shape is Composed<Kind, InnerOf<Kind>> {
  return kindOfShape(shape) === kind;
}

/** `undefined` for a class, a list or a schema. */
export function kindOfShape(shape: unknown): string | undefined {
  return typeof shape === 'object' && !isSchema(shape)
    ? (shape as Partial<Composed<string, unknown>> | null)?.kind
    : undefined;
}

export function isSchema(shape: unknown): shape is StandardSchema {
  return (shape as Partial<StandardSchema> | undefined)?.['~standard'] !== undefined;
}

/** A copy of a shape with each of its direct parts replaced. A `lazy` part is replaced when it is first needed. */
export function mapParts(shape: unknown, replace: (part: unknown) => unknown): unknown {
  const each = (parts: object): object =>
    Object.fromEntries(Object.entries(parts).map(([name, part]) => [name, replace(part)]));
  if (Array.isArray(shape)) return shape.map((item) => replace(item));
  if (isComposed(shape, 'fields') || isComposed(shape, 'plain')) return { ...shape, inner: each(shape.inner) };
  if (isComposed(shape, 'generic')) return { ...shape, inner: { ...shape.inner, fields: each(shape.inner.fields) } };
  if (isComposed(shape, 'oneOf')) return { ...shape, inner: { ...shape.inner, shapes: each(shape.inner.shapes) } };
  if (isComposed(shape, 'anyOf')) return { ...shape, inner: shape.inner.map((part) => replace(part)) };
  if (isComposed(shape, 'lazy')) return { ...shape, inner: once(() => replace(shape.inner())) };
  const kind = kindOfShape(shape);
  if (kind === undefined || ['date', 'long', 'safeLong', 'decimal', 'typeFrom'].includes(kind)) return shape;
  const { inner } = shape as Composed<string, unknown>;
  return inner === undefined ? shape : { ...(shape as object), inner: replace(inner) };
}
