// The members of a union, each narrowed to the values by which a discriminator names it.
import { literal, NULL, unionOf, type Type } from '../model/types';
import type { Definitions, SentOrReceived } from './definitions';
import type { Node } from './document';
import { enumOf, isLiteral, isNullable, typeNamesOf, valuesOf } from './keywords';
import type { SchemaGraph } from './schema-graph';

/** How far a tag's `anyOf` and `allOf` are followed. They may lead in a circle. */
const MAX_DEPTH = 8;

interface SchemaReader {
  readonly graph: SchemaGraph;
  readonly definitions: Definitions;
  readonly isSpringdoc: boolean;
  typeOf(schema: Node, direction: SentOrReceived): Type;
  propertyOf(schema: Node, name: string): { schema: Node | undefined; isRequired: boolean };
}

/**
 * `own` is the schema's type without its variants. It is a member of the union too, unless the variants are listed by
 * `oneOf`, `anyOf` or a mapping that leaves it out.
 */
export function unionOfVariants(schema: Node, own: Type, direction: SentOrReceived, reader: SchemaReader): Type {
  const { graph, definitions } = reader;
  const variants = graph.variantsOf(schema);
  const property = graph.discriminatorOf(schema);
  if (property === undefined) return unionOf(variants.map((variant) => reader.typeOf(variant, direction)));
  const mapping = new Map<unknown, string[]>();
  for (const [name, { value }] of graph.mappingOf(schema))
    (mapping.get(value) ?? mapping.set(value, []).get(value)!).push(name);
  const fallback = graph.defaultVariantOf(schema);
  const shared = reader.propertyOf(schema, property);
  const isListed = schema.get('oneOf') !== undefined || schema.get('anyOf') !== undefined;
  const members = (isListed || mapping.size > 0 ? variants : [...variants, schema]).map((variant): Type => {
    const target = graph.follow(variant) ?? variant;
    const isItself = target.value === schema.value;
    const type = isItself ? own : isListed ? reader.typeOf(variant, direction) : definitions.typeOf(target, direction);
    const isUnion = !isItself && graph.variantsOf(target).length > 0;
    if (type.kind === 'unknown' || target.value === fallback?.value) return type;
    if (isUnion && graph.discriminatorOf(target) === property) return type;
    const declared = reader.propertyOf(target, property);
    const mapped = mapping.get(target.value);
    // The members of an inner union have tags of their own, and its name is none of them.
    if (isUnion && !mapped && !declared.schema) return type;
    // Springdoc leaves out the names that Jackson gives the subtypes, and those are seldom the names of the classes.
    const implied =
      reader.isSpringdoc || (isListed && target === variant)
        ? []
        : [target.text('x-discriminator-value') ?? definitions.nameOf(target)];
    const tags = tagsOf(declared.schema, mapped ?? implied, graph);
    if (tags.every(({ kind }) => kind === 'null')) return type;
    const isOptional = Boolean(declared.schema ?? shared.schema) && !declared.isRequired && !shared.isRequired;
    const tag: Type = { kind: 'object', fields: [{ name: property, type: unionOf(tags), isOptional }] };
    return { kind: 'intersection', members: [type, tag] };
  });
  return unionOf(members);
}

/** Gives the tags of a variant that goes by these names. If its own `field` allows only some values, those count. */
function tagsOf(field: Node | undefined, names: readonly string[], graph: SchemaGraph): Type[] {
  const forms = field ? graph.formsOf(field) : [];
  const kinds = forms.flatMap(typeNamesOf);
  const allowed = field && allowedBy(field, graph);
  const nulls = (allowed ? allowed.includes(NULL) : kinds.includes('null')) || forms.some(isNullable) ? [NULL] : [];
  if (allowed) {
    const values = allowed.flatMap((each) => (each.kind === 'literal' ? each : []));
    return [...values.filter(({ value }) => values.length === 1 || names.includes(String(value))), ...nulls];
  }
  const isText = kinds.every((kind) => kind === 'null') || kinds.includes('string');
  const tagOf = (name: string): Type | [] => {
    if (isText) return literal(name);
    if (kinds.includes('boolean')) return /^(?:true|false)$/.test(name) ? literal(name === 'true') : [];
    return /^-?\d+$/.test(name) ? literal(Number(name)) : [];
  };
  return [...names.flatMap(tagOf), ...nulls];
}

/** Gives the only values that a schema allows, however it lists them, or `undefined` if it has no such list. */
function allowedBy(written: Node, graph: SchemaGraph, depth = 0): readonly Type[] | undefined {
  const schema = valuesOf(written).length > 0 ? written : graph.follow(written);
  if (!schema || depth > MAX_DEPTH) return undefined;
  const values = valuesOf(schema).filter(isLiteral);
  if (values.length > 0) return values.map((value) => enumOf([value], schema));
  if (typeNamesOf(schema).join() === 'null') return [NULL];
  const inner = (key: string): (readonly Type[] | undefined)[] =>
    schema.parts(key).map((each) => allowedBy(each, graph, depth + 1));
  const choices = [...inner('oneOf'), ...inner('anyOf')];
  if (choices.length > 0 && !choices.includes(undefined)) return choices.flatMap((each) => each!);
  return inner('allOf').findLast(Boolean);
}
