import type { StandardSchema } from '@feign-ts/api';
import { runSchema } from '../shapes/schema';
import type { ShapeKind } from '../shapes/shape-kind';
import { stripped } from '../shapes/stripped';

export const SCHEMA: ShapeKind<StandardSchema> = {
  reader: (schema) => (data) => runSchema(schema, data),
  outline: (schema, scope) => scope.ofSchema(schema),
  check: stripped,
};
