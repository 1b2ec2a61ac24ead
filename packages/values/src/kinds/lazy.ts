import type { Composed, DataShape, ShapeOf } from '@feign-ts/api';
import { once } from '@feign-ts/base';
import { refuseShape } from '../shapes/shape-basics';
import type { ShapeKind } from '../shapes/shape-kind';

/** A shape that is looked up when it is first needed, for types that contain themselves or are declared later. */
export function lazy<const Inner extends DataShape>(shape: () => Inner): Composed<'lazy', () => Inner> {
  return { kind: 'lazy', inner: once(() => shape() ?? refuseShape(undefined, 'lazy()')) };
}

/** Works as `lazy` does, for a shape that stands for an interface. The compiler trusts you that it gives `Value`. */
export function shapeOf<Value>(shape: () => DataShape): ShapeOf<Value> {
  return lazy(shape) as ShapeOf<Value>;
}

export const LAZY: ShapeKind<Composed<'lazy', () => unknown>> = {
  unwrap: (shape) => shape.inner(),
  // Its part is replaced when it is first needed.
  mapParts: (shape, replace) => ({ ...shape, inner: once(() => replace(shape.inner())) }),
  outline: (shape, scope) => scope.of(shape.inner()),
  reader(shape, scope, parts) {
    const compiled = scope.lazies.get(shape) ?? once(() => parts.reader(shape.inner(), scope));
    scope.lazies.set(shape, compiled);
    return (data, digits, holder, key) => compiled()(data, digits, holder, key);
  },
};
