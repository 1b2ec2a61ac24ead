// What one schema says by its own keywords, without following a `$ref`.
import type { Report } from '../model/report';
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
  // Without a type, a list under `items` is often a mistaken way to write alternatives, so it proves no array.
  const items = schema.get('items');
  if ((items !== undefined && !Array.isArray(items)) || schema.get('prefixItems') !== undefined)
    return schema.get('properties') === undefined ? ['array'] : ['array', 'object'];
  return schema.get('additionalProperties') || schema.get('patternProperties') ? ['object'] : [];
}

/** The values that `const` or `enum` lists. */
export function valuesOf(schema: Node): unknown[] {
  return schema.get('const') === undefined ? schema.parts('enum').map(({ value }) => value) : [schema.get('const')];
}

/** OpenAPI 3.0 ignores what stands beside a `$ref`, so authors write such a mark as a further part of an `allOf`. */
export function isMarked(schema: Node, mark: string): boolean {
  return schema.get(mark) === true || schema.parts('allOf').some((part) => part.get(mark) === true && !isShaping(part));
}

export function isNullable(schema: Node): boolean {
  return isMarked(schema, 'nullable') || isMarked(schema, 'x-nullable');
}

function isShaping(schema: Node): boolean {
  return SHAPING.some((key) => schema.get(key) !== undefined && (key !== 'type' || schema.get(key) !== 'object'));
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

/** Notes the keywords that give a value fields or a type, and that are not read. */
export function noteUnreadKeywords(schema: Node, report: Report): void {
  if (schema.get('$dynamicRef') !== undefined)
    report.unknownType(schema, 'this type is unknown: $dynamicRef is not followed. Use $ref in the description');
  if (schema.get('if') === undefined && schema.get('dependentSchemas') === undefined) return;
  const own = schema.at('properties');
  const extra = [schema.at('then'), schema.at('else'), ...schema.parts('dependentSchemas')].find(
    (each) => each.get('$ref') !== undefined || each.parts('properties').some(({ key }) => !own.at(key).exists),
  );
  const text =
    'fields that only then, else or dependentSchemas lists are neither typed nor converted, here or elsewhere. List them under properties too';
  if (extra) report.note(extra, text, text);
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
