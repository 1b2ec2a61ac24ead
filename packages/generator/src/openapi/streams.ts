// Replies that are streams of events or of lines.
import { behind, type Type } from '../model/types';
import { pascalCase } from '../model/words';
import type { Node } from './document';
import { bodyTypeOf, mediaOf, type Media } from './media';
import type { Operation } from './operation';
import type { Schemas } from './schemas';

/** Whether an operation gets a second method. It reads no type, and notes nothing. */
export function mayAlsoStream(operation: Node, produces: readonly string[] | undefined, schemas: Schemas): boolean {
  const all = operation.parts('responses');
  const listed = all.filter(({ key }) => key.startsWith('2'));
  const successes = listed.length > 0 ? listed : all.filter(({ key }) => key === 'default');
  return hasBothForms(successes.flatMap((each) => mediaOf(schemas.graph.follow(each) ?? each, produces, schemas)));
}

export function isStream({ kind }: Media): boolean {
  return kind === 'events' || kind === 'lines';
}

/** A JSON sequence is a stream too, though none that the runtime can split. */
export function isWhole(media: Media): boolean {
  return !isStream(media) && !/json-seq/i.test(media.type);
}

export function hasBothForms(media: readonly Media[]): boolean {
  return media.some(isStream) && media.some(isWhole);
}

/** Gives the type of one event's data or of one line. It is `undefined` for an event whose data is plain text. */
export function itemTypeOf({ schema, kind, holder }: Media, { schemas, name }: Operation): Type | undefined {
  const list = schemas.graph.follow(schema);
  // A string there stands for the text of the whole body, and says nothing of a line.
  if (kind === 'lines' && list?.get('type') === 'string' && !holder.at('itemSchema').exists) return undefined;
  let item = list?.get('type') === 'array' ? list.at('items') : schema;
  const properties = schemas.propertiesOf(item);
  const isWholeEvent =
    kind === 'events' &&
    properties.has('data') &&
    properties.size > 1 &&
    [...properties.keys()].every((key) => /^(?:data|event|id|retry|comment)$/.test(key)) &&
    (properties.has('event') || properties.has('retry'));
  if (isWholeEvent)
    item = properties.get('data')!.at('contentSchema').exists
      ? properties.get('data')!.at('contentSchema')
      : properties.get('data')!;
  const type = bodyTypeOf(item, 'received', `${pascalCase(name)}Item`, schemas);
  schemas.definitions.fill();
  return kind === 'events' && ['string', 'unknown'].includes(behind(type).kind) ? undefined : type;
}
