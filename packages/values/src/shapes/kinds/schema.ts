import type { StandardSchema } from '@feign-ts/api';
import { runSchema } from '../schema';
import type { ShapeKind } from '../shape-kind';
import { stripped } from '../stripped';

export const SCHEMA: ShapeKind<StandardSchema> = {
  reader: (schema) => (data) => runSchema(schema, data),
  check: stripped,
};
