// How the value of a parameter or of a form's field is written as text.
import type { Parameter, WireOptions } from '../model/contract';
import type { Type } from '../model/types';
import { alternativesOf } from '../write/unions';
import type { Node } from './document';
import { BY_HAND } from './omissions';
import type { Operation } from './operation';
import { asFlat, asScalar, isListOfNested, isNested, kindsOf, withoutBytes } from './text-values';

const COLLECTION_FORMATS: Record<string, WireOptions['format']> = {
  csv: 'csv',
  ssv: 'ssv',
  tsv: 'tsv',
  pipes: 'pipes',
};

export interface Spelling {
  /** The values that can be written in this way. */
  readonly type: Type;
  readonly options: WireOptions;
}

/** Chooses how a value is written. `node` is a parameter, or the encoding of a form's field. */
export function spellingOf(
  node: Node,
  name: string,
  place: Parameter['place'],
  type: Type,
  operation: Operation,
): Spelling {
  const { consumes, omit } = operation;
  const isSwaggerList = consumes !== undefined && !kindsOf(type).includes('object');
  const options = isSwaggerList ? optionsOfSwagger(node, place, type) : optionsOfStyle(node, place, type);
  if (options.style === 'deepObject') return { type: withoutBytes(type), options };
  if (isListOfNested(type)) {
    omit(
      node,
      `'${name}' is sent as one JSON text, since its style has no form for a list of objects or lists. If the service reads another form, ${BY_HAND}`,
    );
    return { type, options: { style: 'json' } };
  }
  if (isNested(type))
    omit(
      node,
      `'${name}' takes its inner lists and objects as text, since its style has no form for them. Encode them as the service expects`,
    );
  // Where the description names no type, only a query, a form and a header also take a list.
  const isSingle = (place === 'cookie' || place === 'path') && kindsOf(type).every((kind) => kind === 'scalar');
  return { type: (isSingle ? asScalar : asFlat)(type), options };
}

/** Gives the style options that differ from the runtime's defaults. */
export function optionsOfStyle(node: Node, place: Parameter['place'], type: Type): WireOptions {
  const usual = place === 'path' || place === 'header' ? 'simple' : 'form';
  // The style `cookie` is `form` without escapes.
  const style = (node.text('style')?.replace(/^cookie$/, 'form') ?? usual) as NonNullable<WireOptions['style']>;
  const explodes = (node.get('explode') ?? style === 'form') === true;
  const kinds = kindsOf(type);
  if (style === usual || style === 'form' || style === 'simple') {
    if (kinds.every((kind) => kind === 'scalar')) return {};
    const isList = !kinds.includes('object');
    if (isList && place === 'path') return {};
    if (isList && (place === 'query' || place === 'field')) return explodes ? {} : { format: 'csv' };
    return { style: usual, explode: explodes === (usual === 'form') ? undefined : explodes };
  }
  return { style, explode: explodes && style !== 'deepObject' ? true : undefined };
}

function optionsOfSwagger(node: Node, place: Parameter['place'], type: Type): WireOptions {
  if (!kindsOf(type).includes('list') || place === 'path') return {};
  return place === 'header'
    ? { style: 'simple' }
    : { format: COLLECTION_FORMATS[node.text('collectionFormat') ?? 'csv'] };
}

/** Notes a `collectionFormat` that is not followed. Only a query and a URL-encoded form support all of them. */
export function noteCollectionFormat(node: Node, used: string, { omit }: Operation): void {
  const given = node.text('collectionFormat') ?? 'csv';
  if (node.get('type') === 'array' && given !== used)
    omit(node, `'${node.text('name')}' is sent as ${used}, and not as ${given}. If the service needs that, ${BY_HAND}`);
}

/** Notes the ways of leaving a value unescaped or empty that the runtime does not have. */
export function noteEscaping(node: Node, name: string, { type, options }: Spelling, { omit }: Operation): void {
  const unescaped = node.get('style') === 'cookie' ? 'the style cookie' : 'allowReserved';
  // A header is never escaped, and a cookie without a style only where it must be.
  const isKept = options.keepSlashes || node.get('in') === 'header' || (node.get('in') === 'cookie' && !options.style);
  if (!isKept && (node.get('allowReserved') === true || node.get('style') === 'cookie'))
    omit(
      node,
      `reserved characters in '${name}' are escaped in spite of ${unescaped}. Pass the value unescaped. If the service does not decode it, change the request in an interceptor`,
    );
  if (node.get('allowEmptyValue') === true && !alternativesOf(type).some(({ kind }) => kind === 'string'))
    omit(node, `'${name}' cannot be sent empty in spite of allowEmptyValue. Give it a value, or ${BY_HAND}`);
}
