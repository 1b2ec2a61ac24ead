// The parts of a multipart body.
import { isJson, mediaTypeOf } from '@feign-ts/base';
import type { Parameter } from '../model/contract';
import { behind, FILE, STRING, unionOf, type Field, type Type } from '../model/types';
import { alternativesOf } from '../write/unions';
import type { Node } from './document';
import { BY_HAND } from './omissions';
import type { Operation } from './operation';
import { retyper, withItems, type Change } from './retyping';
import { BINARY_TEXT, isBinary, type SchemaGraph } from './schema-graph';
import { optionsOfStyle } from './styles';
import { isListOfNested, kindsOf } from './text-values';

const asItem: Change = retyper('Upload', (type) => {
  if (type === BINARY_TEXT) return FILE;
  // The runtime sends a Buffer as it is, so base64 needs a string.
  return type.kind === 'bytes' ? unionOf([type, STRING]) : type;
});

/** Gives the type of a part. A binary string is a file there, also in a list, but not inside an object, which is JSON. */
export const asPart: Change = retyper('Upload', (type) => withItems(asItem(type), asItem));

export function holdsFile(type: Type): boolean {
  return holds(type, 'file');
}

export function holds(type: Type, kind: Type['kind']): boolean {
  const formsOf = (each: Type): Type[] => alternativesOf(each).map(behind);
  return formsOf(type)
    .flatMap((each) => (each.kind === 'list' ? formsOf(each.item) : each))
    .some((each) => each.kind === kind);
}

/** Whether a multipart body of this schema has a file among its parts. */
export function hasFilePart(schema: Node, graph: SchemaGraph): boolean {
  return graph
    .formsOf(schema)
    .flatMap((form) => [...form.parts('properties'), form.at('additionalProperties')])
    .flatMap((part) => graph.formsOf(part))
    .some((form) => isBinary(form) || graph.formsOf(form.at('items')).some(isBinary));
}

export function partOf(field: Field, encoding: Node, operation: Operation): Parameter {
  const { name, type } = field;
  const { omit } = operation;
  noteUnfollowed(field, encoding, operation);
  const base = { ...field, wireName: name, place: 'part' } as const;
  const offered = (encoding.text('contentType') ?? '').split(',').map((each) => each.trim());
  const exact = offered.filter((each) => /^[ -)+-~]+$/.test(each));
  if (holdsFile(type) || holds(type, 'bytes')) {
    const only = offered.length === 1 ? exact[0] : undefined;
    if (!only && offered.every((each) => !/^(?:|\*\/\*|application\/octet-stream)$/.test(each)))
      omit(
        encoding,
        `the part '${name}' is sent with its file's own type, which must be ${offered.join(' or ')}. Give a File with that type, or use filePart()`,
      );
    return { ...base, options: { contentType: only === 'application/octet-stream' ? undefined : only } };
  }
  const kinds = kindsOf(type);
  const hasObjects = kinds.includes('object') || isListOfNested(type);
  const json = (hasObjects ? exact : exact.slice(0, 1)).find((each) => isJson(mediaTypeOf(each)));
  if (json) {
    const isUsual = json === 'application/json' && kinds.every((kind) => kind === 'object');
    // An object is JSON in any case. A value of unknown type may be a file, which JSON cannot hold.
    return isUsual ? base : { ...base, isJson: behind(type).kind !== 'unknown', options: { contentType: json } };
  }
  const [contentType] = exact;
  if (!hasObjects || contentType === undefined)
    return { ...base, options: { contentType: contentType === 'text/plain' ? undefined : contentType } };
  omit(
    encoding,
    `the part '${name}' is taken as text or a file, since an object cannot be written as ${contentType}. Encode it yourself`,
  );
  return { ...base, type: unionOf([STRING, FILE]), options: { contentType } };
}

function noteUnfollowed({ name, type }: Field, encoding: Node, { omit }: Operation): void {
  const hasStyle = encoding.get('style') !== undefined || encoding.get('explode') !== undefined;
  const styled = hasStyle ? optionsOfStyle(encoding, 'field', type) : undefined;
  if (styled?.style ?? styled?.format)
    omit(
      encoding,
      `the part '${name}' is sent without its style: a list as several parts, and an object as JSON. If the service needs the style, ${BY_HAND}`,
    );
  const headers = encoding.parts('headers').filter(({ key }) => !/^content-(?:type|disposition)$/i.test(key));
  for (const header of headers)
    omit(
      header,
      `the part '${name}' is sent without its header ${header.key}. If the service needs it, write the body with an encoder`,
    );
  if (['encoding', 'prefixEncoding', 'itemEncoding'].some((key) => encoding.at(key).exists))
    omit(
      encoding,
      `the encoding inside the part '${name}' is not followed. If the service needs it, write the body with an encoder`,
    );
  if (holds(type, 'bytes'))
    omit(
      encoding,
      `a Buffer in the part '${name}' is sent as a file of raw bytes. If the service expects base64, as its description says, pass buffer.toString('base64')`,
    );
}
