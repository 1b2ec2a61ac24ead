import type { StandardSchema } from '@feign-ts/api';
import { andThen, FieldError, withoutStack } from '@feign-ts/base';

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly { message: string; path?: readonly (PropertyKey | { key: PropertyKey })[] }[];
}

const MAX_SEARCHED = 10_000;

/** Gives the schema's output, or a promise of it. It throws a FieldError for the first issue. */
export function runSchema(schema: StandardSchema, data: unknown): unknown {
  const result = schema['~standard'].validate(data) as SchemaResult | Promise<SchemaResult>;
  return andThen(result, ({ value, issues }) => {
    if (!issues) return value;
    const keys = issues[0]?.path?.map((step) => (typeof step === 'object' ? step.key : step)) ?? [];
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    const message = `${issues[0]?.message ?? 'invalid'}${more}`;
    let error = new FieldError(
      message,
      [],
      withoutStack(() => new Error(message)),
    );
    for (const key of keys.toReversed())
      error = FieldError.under(key, error, typeof key === 'string' && !mentions(schema, key));
    throw error;
  });
}

/** Whether a schema that takes a text takes only texts, and not whatever it gets. It may give a promise. */
export function wantsText(schema: StandardSchema): boolean | Promise<boolean> {
  const result = schema['~standard'].validate({}) as SchemaResult | Promise<SchemaResult>;
  return andThen(result, ({ issues }) => issues !== undefined);
}

/** Tells a field's name from a map's key. No standard lists a schema's fields, but each library keeps them by name. */
function mentions(schema: object, name: string): boolean {
  const parts = new Set([schema]);
  for (const part of parts) {
    if (Object.hasOwn(part, name)) return true;
    if (parts.size > MAX_SEARCHED) break;
    for (const each of Object.values(part) as unknown[]) if (typeof each === 'object' && each !== null) parts.add(each);
  }
  return false;
}
