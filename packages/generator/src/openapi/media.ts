import { isJson, mediaTypeOf } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import type { Type } from '../model/types';
import type { SentOrReceived } from './definitions';
import type { Node } from './document';
import { isBinary } from './schema-graph';
import type { Schemas } from './schemas';

export type MediaKind = 'json' | 'form' | 'multipart' | 'events' | 'lines' | 'text' | 'binary';

/** One form that a body can take. */
export interface Media {
  /** The media type. It is empty if the description names none, or only a range such as `image/*`. */
  readonly type: string;
  readonly kind: MediaKind;
  readonly schema: Node;
  /** The object that holds the schema. */
  readonly holder: Node;
}

/** The kinds of media, from the one that gives the most exact types to the one that gives the least. */
const PREFERENCE: readonly MediaKind[] = ['json', 'form', 'multipart', 'events', 'lines', 'text', 'binary'];

/** The media types that Swagger 2 lists for an operation. OpenAPI 3 lists them in each body. */
export function mediaTypesOf(operation: Node, root: Node, key: 'consumes' | 'produces'): string[] | undefined {
  if (root.get('swagger') === undefined) return undefined;
  return (operation.at(key).exists ? operation : root).parts(key).map(({ value }) => String(value));
}

/** The media types among `all` that are not `used`. A range adds nothing that could be asked for. */
export function otherTypesOf(all: readonly Media[], used: readonly Media[]): string[] {
  const known = new Set(['', ...used.map(({ type }) => mediaTypeOf(type))]);
  return [...new Set(all.map(({ type }) => mediaTypeOf(type)))].filter((type) => !known.has(type));
}

/** Whether a schema describes objects with fields, or lists of them. */
export function hasFields(schema: Node, { graph }: Schemas): boolean {
  return graph
    .formsOf(schema)
    .flatMap((form) => [form, ...graph.formsOf(form.at('items'))])
    .some((form) => form.parts('properties').length > 0);
}

/** Gives the forms of a body or a reply, the best first. `types` is set for Swagger 2, where all share one schema. */
export function mediaOf(holder: Node, types: readonly string[] | undefined, schemas: Schemas): Media[] {
  const pairs = types
    ? holder.at('schema').exists
      ? (types.length > 0 ? types : ['*/*']).map((type) => [type, holder] as const)
      : []
    : holder.parts('content').map((each) => [each.key, schemas.graph.follow(each) ?? each] as const);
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
  // Springdoc gives a byte[] the format `byte`, which means base64, but Spring sends the raw bytes.
  if (type === '*/*') return schema.get('format') === 'byte' ? 'binary' : 'json';
  if (isJson(type) || /^(?:text\/json|application\/\*|json)$/.test(type)) return 'json';
  return /^text\/|[/+](?:xml|yaml)$/.test(type) ? 'text' : 'binary';
}

/** Gives the type of a whole body. An inline object or a large union gets `name`, so that programs can import it. */
export function bodyTypeOf(schema: Node, direction: SentOrReceived, name: string, schemas: Schemas): Type {
  const isLarge =
    ['properties', 'oneOf', 'anyOf'].some((key) => schema.parts(key).length > (key === 'properties' ? 0 : 2)) ||
    schema.parts('allOf').length > 1;
  return isLarge && schema.get('$ref') === undefined
    ? schemas.definitions.typeOf(schema, direction, name)
    : schemas.typeOf(schema, direction);
}
