import type { Composed, StandardSchema } from '../api/returns';

export function isComposed(shape: unknown, kind: string): shape is Composed<string, unknown> {
  return (shape as Partial<Composed<string, unknown>> | undefined)?.kind === kind && !isSchema(shape);
}

export function isSchema(shape: unknown): shape is StandardSchema {
  return (shape as Partial<StandardSchema> | undefined)?.['~standard'] !== undefined;
}
