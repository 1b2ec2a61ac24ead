import type { StandardSchema } from '@feign-ts/api';
import { ANY, later, type Outline } from '../outlines/outline';
import type { Dialect } from '../shapes/dialect';
import type { OutlineScope } from '../shapes/shape-kind';
import { kindFor } from './kind-table';
import { mayBeAbsent } from './queries';

/** How a shape is used. By default it reads a reply, where a schema does its own checking. */
export interface OutlineUse {
  readonly isSent?: boolean;
  readonly ofSchema?: (schema: StandardSchema) => Outline;
}

const OF_REPLIES: OutlineUse = {};
const scopes = new WeakMap<OutlineUse, WeakMap<Dialect, OutlineScope>>();

/** Gives the JSON that a shape expects. Any `typeFrom` must have been resolved already. */
export function outlineOf(shape: unknown, dialect: Dialect, use = OF_REPLIES): Outline {
  const byDialect = scopes.get(use) ?? scopes.set(use, new WeakMap()).get(use)!;
  if (!byDialect.has(dialect)) byDialect.set(dialect, scopeOf(dialect, use));
  return byDialect.get(dialect)!.of(shape);
}

function scopeOf(dialect: Dialect, { isSent = false, ofSchema = () => ANY }: OutlineUse): OutlineScope {
  const known = new WeakMap<object, Outline>();
  const scope: OutlineScope = {
    dialect,
    isSent,
    ofSchema,
    mayBeAbsent,
    of(shape) {
      if (shape !== Object(shape)) return ANY;
      const key = shape as object;
      if (!known.has(key))
        known.set(
          key,
          later(() => kindFor(shape).outline?.(shape, scope) ?? ANY),
        );
      return known.get(key)!;
    },
  };
  return scope;
}
