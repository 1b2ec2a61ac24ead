import type { Composed, DataShape, Returns } from '@feign-ts/api';
import { either, NULL } from '../outlines/outline';
import { mapAnyInner, mapInner } from '../shapes/shape-basics';
import type { DataMapper, ShapeKind } from '../shapes/shape-kind';

/** Gives `undefined` for a 404, an empty body or a JSON `null`. */
export function optional<const Inner extends Returns | undefined = undefined>(
  inner?: Inner,
): Composed<'optional', NoInfer<Inner>> {
  return { kind: 'optional', inner: inner as Inner };
}

/** Gives `null` for `null` or nothing. As a body's `type` it makes the body JSON, also for `null` or a string. */
export function nullable<const Inner extends DataShape>(inner: Inner): Composed<'nullable', Inner> {
  return { kind: 'nullable', inner };
}

export const OPTIONAL: ShapeKind<Composed<string, unknown>> = {
  mayBeAbsent: true,
  unwrap: (shape) => shape.inner,
  mapParts: mapAnyInner,
  outline: ({ inner }, scope) => either(scope.of(inner), NULL),
  reader: ({ inner }, scope, parts) =>
    orElse(undefined, inner === undefined ? (data) => data : parts.reader(inner, scope)),
};

export const NULLABLE: typeof OPTIONAL = {
  ...OPTIONAL,
  mapParts: mapInner,
  reader: ({ inner }, scope, parts) => orElse(null, parts.reader(inner, scope)),
};

function orElse(absent: null | undefined, map: DataMapper): DataMapper {
  return (data, digits, holder, key) => (data === null || data === undefined ? absent : map(data, digits, holder, key));
}
