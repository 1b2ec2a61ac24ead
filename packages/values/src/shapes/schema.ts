import type { StandardSchema } from '@feign-ts/api';
import { andThen, FieldError, withoutStack } from '@feign-ts/base';

interface Issue {
  readonly message: string;
  readonly path?: readonly (PropertyKey | { key: PropertyKey })[];
}

interface SchemaResult {
  readonly value?: unknown;
  readonly issues?: readonly Issue[];
}

const MAX_SHOWN = 50;
const MAX_SEARCHED = 10_000;

/** Gives the schema's output, or a promise of it. It throws a FieldError for the first issue, whose cause has all. */
export function runSchema(schema: StandardSchema, data: unknown): unknown {
  const result = schema['~standard'].validate(data) as SchemaResult | Promise<SchemaResult>;
  return andThen(result, ({ value, issues }) => {
    if (!issues) return value;
    const more = issues.length > 1 ? ` (and ${issues.length - 1} more)` : '';
    let error = new FieldError(`${issues[0]?.message ?? 'invalid'}${more}`, [], errorOf(issues));
    for (const key of keysOf(issues[0]).toReversed())
      error = FieldError.under(key, error, typeof key === 'string' && !mentions(schema, key));
    throw error;
  });
}

/** `issues` is not enumerable, because an issue may hold the value, and a logger would print it unmasked. */
function errorOf(issues: readonly Issue[]): Error {
  const lines = issues.slice(0, MAX_SHOWN).map((issue) => {
    const path = keysOf(issue).map(String).join('.');
    return issues.length > 1 && path ? `${path}: ${issue.message}` : issue.message;
  });
  if (issues.length > MAX_SHOWN) lines.push(`and ${issues.length - MAX_SHOWN} more`);
  const error = withoutStack(() => new Error(lines.join('; ') || 'invalid'));
  return Object.defineProperty(error, 'issues', { value: issues });
}

function keysOf(issue: Issue | undefined): PropertyKey[] {
  return issue?.path?.map((step) => (typeof step === 'object' ? step.key : step)) ?? [];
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
