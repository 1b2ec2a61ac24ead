// What one schema says by its own keywords, without following a `$ref`.
import { literal, NULL, unionOf, type Type } from '../model/types';
import type { Node } from './document';

const SHAPING = [
  '$ref',
  'type',
  'properties',
  'additionalProperties',
  'items',
  'allOf',
  'oneOf',
  'anyOf',
  'enum',
  'const',
  'format',
];

export function typeNamesOf(schema: Node): string[] {
  const given = schema.get('type');
  if (given !== undefined) return [given].flat().map(String);
  if (schema.get('items') !== undefined || schema.get('prefixItems') !== undefined) return ['array'];
  return schema.get('additionalProperties') || schema.get('patternProperties') ? ['object'] : [];
}

export function addsSomething(schema: Node): boolean {
  return (
    Array.isArray(schema.get('required')) ||
    SHAPING.some((key) => key !== 'type' && schema.get(key) !== undefined) ||
    (schema.get('type') ?? 'object') !== 'object'
  );
}

/** `allOf` may give one property several schemas. This picks the last one that says something about its type. */
export function shapingOne(all: readonly Node[]): Node {
  return all.findLast((each) => SHAPING.some((key) => each.get(key) !== undefined)) ?? all.at(-1)!;
}

export function isLiteral(value: unknown): value is string | number | boolean | null {
  return (
    value === null ||
    (typeof value === 'number' ? Math.abs(value) <= Number.MAX_SAFE_INTEGER : typeof value !== 'object')
  );
}

/** Converts an enum's values to the schema's type. YAML reads an unquoted 1 as a number even in an enum of strings. */
export function enumOf(values: readonly (string | number | boolean | null)[], schema: Node): Type {
  const names = typeNamesOf(schema).filter((name) => name !== 'null');
  const meant = (value: string | number | boolean): string | number | boolean => {
    if (names.join() === 'string') return String(value);
    return /^(?:integer|number)$/.test(names.join()) && Number.isSafeInteger(Number(value)) ? Number(value) : value;
  };
  const type = unionOf(values.map((value) => (value === null ? NULL : literal(meant(value)))));
  return names.join() === 'array' ? { kind: 'list', item: type } : type;
}
