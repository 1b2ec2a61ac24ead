// Springdoc describes Java's declarations, and not always what Spring does with them. This rewrites those places of the
// parsed description, before it is read.
import { isJson, mediaTypeOf, type Fields } from '@feign-ts/base';
import type { Node } from './document';
import { hasFilePart } from './parts';
import type { SchemaGraph } from './schema-graph';

const EVENTS = /\/(?:SseEmitter|ServerSentEvent\w*)$/;

export function looksLikeSpringdoc(root: Node, source: string): boolean {
  const operations = (): Node[] => root.parts('paths').flatMap((item) => item.parts());
  return (
    root.get('openapi') !== undefined &&
    (root.parts('servers').some((server) => server.text('description') === 'Generated server url') ||
      root.at('info').text('title') === 'OpenAPI definition' ||
      /^https?:.*\/v3\/api-docs\b/i.test(source) ||
      root.at('components').at('schemas').at('PageableObject').exists ||
      operations().some((each) => /-controller$/.test(each.at('tags').text('0') ?? '')))
  );
}

export function reword(root: Node, graph: SchemaGraph): void {
  for (const operation of root.parts('paths').flatMap((item) => item.parts())) {
    for (const media of operation.at('requestBody').parts('content')) rewordBody(media, graph);
    for (const response of operation.parts('responses')) response.parts('content').forEach(rewordReply);
  }
  for (const { value } of graph.components.map((each) => each.at('properties'))) {
    const properties = value as Fields | undefined;
    // This is what Spring Data writes for a page without paging.
    if (properties?.content && (properties.pageable as Fields | undefined)?.$ref)
      properties.pageable = { anyOf: [properties.pageable, { type: 'string', enum: ['INSTANCE'] }] };
  }
}

function rewordBody(media: Node, graph: SchemaGraph): void {
  const schema = media.at('schema');
  asRawBytes(schema);
  // A mapping without `consumes` is described as JSON, even if it takes a file.
  const isUpload = isJson(mediaTypeOf(media.key)) && media.parent!.parts().length === 1 && hasFilePart(schema, graph);
  if (isUpload) move(media, 'multipart/form-data');
  if (!isUpload && mediaTypeOf(media.key) !== 'multipart/form-data') return;
  // Parts that are listed in place are each a @RequestPart. Spring reads those with Jackson, except text and files.
  const isText = (part: Node): boolean =>
    part.get('type') === 'string' &&
    !part.at('enum').exists &&
    /^(?:|binary|byte|password|email)$/.test(part.text('format') ?? '');
  const isUsual = (part: Node): boolean => part.at('$ref').exists && graph.follow(part)?.get('type') === 'object';
  const asJson = schema
    .parts('properties')
    .filter((part) => !isText(part) && !isUsual(part) && part.at('items').get('format') !== 'binary')
    .map(({ key }) => [key, { contentType: 'application/json' }]);
  if (asJson.length > 0)
    (media.value as Fields).encoding = { ...Object.fromEntries(asJson), ...(media.get('encoding') as Fields) };
}

function rewordReply(media: Node): void {
  const schema = media.at('schema');
  asRawBytes(schema);
  // The schema is that of Spring's own class, and says nothing of what is sent.
  if (!EVENTS.test(schema.text('$ref') ?? schema.at('items').text('$ref') ?? '')) return;
  const isDescribed = media.key === 'text/event-stream' && !/SseEmitter$/.test(schema.text('$ref') ?? '');
  if (!isDescribed) (media.value as Fields).schema = { type: 'string' };
  move(media, 'text/event-stream');
}

/** A `byte[]` is described as base64, but as a whole body it is sent as it is. */
function asRawBytes(schema: Node): void {
  if (schema.get('format') === 'byte') (schema.value as Fields).format = 'binary';
}

function move({ parent, key, value }: Node, type: string): void {
  const content = parent!.value as Fields;
  delete content[key];
  content[type] = value;
}
