import { FORM, isJson, mediaTypeOf } from '@feign-ts/core';
import type { Type } from '../model/types';
import type { Direction } from './definitions';
import type { Node } from './document';
import { isBinary } from './schema-graph';
import type { Schemas } from './schemas';

export type MediaKind = 'json' | 'form' | 'multipart' | 'events' | 'lines' | 'text' | 'binary';

/** One form that a body can take. */
export interface Media {
  /** Empty where the description names none, or only a range of them. */
  readonly type: string;
  readonly kind: MediaKind;
  readonly schema: Node;
  /** The object that holds the schema. */
  readonly holder: Node;
}

/** The better a form is typed, the earlier it stands. */
const PREFERENCE: readonly MediaKind[] = ['json', 'form', 'multipart', 'events', 'lines', 'text', 'binary'];

/** The forms of a body or a reply, best first. `types` are Swagger 2's, which has one schema for all of them. */
export function mediaOf(holder: Node, types: readonly string[] | undefined, schemas: Schemas): Media[] {
  const pairs = types
    ? holder.at('schema').exists
      ? (types.length > 0 ? types : ['*/*']).map((type) => [type, holder] as const)
      : []
    : holder.parts('content').map((each) => [each.key, each] as const);
  const all = pairs.map(([type, each]): Media => {
    const schema = each.at('itemSchema').exists ? each.at('itemSchema') : each.at('schema');
    return {
      type: type.includes('*') ? '' : type,
      kind: kindOf(mediaTypeOf(type), schemas.graph.follow(schema) ?? schema),
      schema,
      holder: each,
    };
  });
  const rank = ({ kind, type }: Media): number =>
    3 * PREFERENCE.indexOf(kind) + (mediaTypeOf(type) === 'application/json' ? 0 : type ? 1 : 2);
  return all.sort((a, b) => rank(a) - rank(b));
}

function kindOf(type: string, schema: Node): MediaKind {
  if (type === 'text/event-stream') return 'events';
  if (/ndjson|jsonl|json-?lines|stream\+json/.test(type)) return 'lines';
  if (type === FORM) return 'form';
  if (type === 'multipart/form-data' || (type.startsWith('multipart/') && schema.at('properties').exists))
    return 'multipart';
  if (isBinary(schema)) return 'binary';
  // Springdoc describes a byte[] so, which Spring sends as it is.
  if (type === '*/*') return schema.get('format') === 'byte' ? 'binary' : 'json';
  if (isJson(type) || /^(?:text\/json|application\/\*|json)$/.test(type)) return 'json';
  return /^text\/|[/+](?:xml|yaml)$/.test(type) ? 'text' : 'binary';
}

/** The type of a whole body. One with fields that stands in place gets `name`, so that programs can speak of it. */
export function bodyTypeOf(schema: Node, direction: Direction, name: string, schemas: Schemas): Type {
  const isLarge =
    ['properties', 'oneOf', 'anyOf'].some((key) => schema.parts(key).length > (key === 'properties' ? 0 : 2)) ||
    schema.parts('allOf').length > 1;
  return isLarge && schema.get('$ref') === undefined
    ? schemas.definitions.typeOf(schema, direction, name)
    : schemas.typeOf(schema, direction);
}
