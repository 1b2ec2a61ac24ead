import { headerName, isToken } from '@feign-ts/request';
import type { Parameter, WireOptions } from '../model/contract';
import { DAY_FORMAT } from '../model/settings';
import { behind, membersOf, STRING, unionOf, type Type } from '../model/types';
import { capitalized, unique } from '../model/words';
import { documentationOf } from './definitions';
import type { Node } from './document';
import { mediaOf } from './media';
import type { Operation } from './operation';

const PLACES = ['path', 'query', 'header', 'cookie'] as const;
const COLLECTION_FORMATS: Record<string, WireOptions['format']> = {
  csv: 'csv',
  ssv: 'ssv',
  tsv: 'tsv',
  pipes: 'pipes',
};
const VARIABLE = /\{([^{}]*)\}/g;
/** Springfox leaves a variable's pattern in the path, as in `{id:\d{4}}`. */
const SPRING_PATTERN = /\{(\w+):(?=[^}]*[\\[(.+])(?:[^{}]|\{[^{}]*\})*\}/g;

/** Gives the URL template for `path`, and all parameters except the body. */
export function readParameters(operation: Operation, path: string): { template: string; parameters: Parameter[] } {
  const { node, report, name: method } = operation;
  // What follows a '#' only tells two operations of one path apart.
  const written = path.replace(SPRING_PATTERN, '{$1}').replace(/#.*/s, '').replaceAll('${', '%24{');
  const variables = new Map<string, string>();
  const used = new Set<string>();
  for (const [, name] of written.matchAll(VARIABLE))
    if (!variables.has(name!)) variables.set(name!, unique(name!.replace(/[\s:"*]/g, '_') || 'value', used));

  const parameters = operation.parameters.flatMap((each): Parameter[] => {
    const [name, place] = [each.text('name'), PLACES.find((known) => known === each.get('in'))];
    if (each.get('in') === 'body' || each.get('in') === 'formData') return [];
    const fault = faultOf(name, place, variables);
    if (fault) report.note(each, `${method} is generated without the parameter '${name ?? ''}': ${fault}`);
    return fault ? [] : [readParameter(each, name!, place!, variables, operation)];
  });
  for (const [name, wireName] of variables) {
    if (
      parameters.some(
        (each) =>
          each.wireName === wireName &&
          each.place !== 'header' &&
          each.place !== 'cookie' &&
          (each.place === 'path' || isInQuery(written, name)),
      )
    )
      continue;
    report.note(node, `${method} takes {${name}} as a string, since the description has no parameter for it`);
    parameters.unshift({ name, wireName, place: 'path', type: STRING, isOptional: false });
  }

  // If two parameters have the same name, the later one gets its place added, as in `idQuery`.
  const taken = new Set(
    node.at('requestBody').exists ||
      operation.parameters.some((each) => /^(?:body|formData)$/.test(each.text('in') ?? ''))
      ? ['body']
      : [],
  );
  const ordered = parameters.toSorted((a, b) => Number(b.place === 'path') - Number(a.place === 'path'));
  return {
    template: written.replace(VARIABLE, (_all, name: string) => `{${variables.get(name)}}`),
    parameters: ordered.map((each) => ({
      ...each,
      name: unique(taken.has(each.name) ? each.name + capitalized(each.place.replace('Map', '')) : each.name, taken),
    })),
  };
}

function isInQuery(path: string, variable: string): boolean {
  return path.includes('?') && path.indexOf(`{${variable}}`) > path.indexOf('?');
}

function faultOf(
  name: string | undefined,
  place: string | undefined,
  variables: ReadonlyMap<string, string>,
): string | undefined {
  if (!name || !place) return "it needs a 'name', and an 'in' of path, query, header or cookie";
  if (place === 'path') return variables.has(name) ? undefined : 'the path has no such variable';
  if (place === 'query') return undefined;
  if (!isToken(name)) return `that is not a valid name for a ${place}`;
  try {
    return place === 'header' ? void headerName(name) : undefined;
  } catch {
    return 'that header is set by the HTTP transport';
  }
}

function readParameter(
  node: Node,
  name: string,
  place: (typeof PLACES)[number],
  variables: ReadonlyMap<string, string>,
  operation: Operation,
): Parameter {
  const { schemas, consumes } = operation;
  if (place !== 'query') noteCollectionFormat(node, 'csv', operation);
  const [media] = mediaOf(node, undefined, schemas);
  const schema = media?.schema ?? (node.at('schema').exists || !consumes ? node.at('schema') : node);
  const read = schemas.typeOf(schema, 'sent');
  schemas.definitions.fill();
  const type = media?.kind === 'json' ? read : asText(read);
  const options =
    media?.kind === 'json'
      ? ({ style: 'json' } as const)
      : consumes
        ? optionsOfSwagger(node, place, type)
        : optionsOfStyle(node, place, type);
  // The runtime's query object also takes lists, as Spring's Pageable has one.
  const isQueryObject =
    place === 'query' &&
    options.style === 'form' &&
    options.explode === undefined &&
    kindsOf(type).every((kind) => kind === 'object');
  // OpenAPI says to ignore these as parameters, and settings or interceptors usually give them.
  const isGivenElsewhere = place === 'header' && /^(?:accept|content-type|authorization)$/i.test(name);
  return {
    name,
    place: isQueryObject ? 'queryMap' : place,
    wireName: isQueryObject ? undefined : place === 'path' ? variables.get(name) : name,
    type,
    isOptional: place !== 'path' && (node.get('required') !== true || isGivenElsewhere),
    options: isQueryObject ? {} : options,
    ...documentationOf(node),
  };
}

/**
 * Gives the type of a value outside JSON. There, bytes are a string that the caller encodes, and a time is ISO 8601.
 */
export function asText(type: Type): Type {
  if (type.kind === 'list') return { kind: 'list', item: asText(type.item) };
  if (type.kind === 'union') return unionOf(type.members.map(asText));
  const inner = behind(type);
  if (inner.kind === 'bytes' || inner.kind === 'file') return STRING;
  return inner.kind === 'date' && inner.format !== DAY_FORMAT ? { kind: 'date' } : type;
}

/** Says for each member of a type whether it is a list, an object or a scalar in JSON. */
export function kindsOf(type: Type, depth = 0): ('list' | 'object' | 'scalar')[] {
  return membersOf(behind(type)).flatMap((member) => {
    const { kind } = member;
    if (kind === 'named' && depth < 8) return kindsOf(member, depth + 1);
    return kind === 'null'
      ? []
      : kind === 'list'
        ? 'list'
        : ['object', 'map', 'intersection'].includes(kind)
          ? 'object'
          : 'scalar';
  });
}

/**
 * Gives the style options that differ from the runtime's defaults. `node` is a parameter or a form field's encoding.
 */
export function optionsOfStyle(node: Node, place: Parameter['place'], type: Type): WireOptions {
  const usual = place === 'path' || place === 'header' ? 'simple' : 'form';
  const style = (node.text('style') ?? usual) as NonNullable<WireOptions['style']>;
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

export function optionsOfSwagger(node: Node, place: Parameter['place'], type: Type): WireOptions {
  if (!kindsOf(type).includes('list') || place === 'path') return {};
  return place === 'header'
    ? { style: 'simple' }
    : { format: COLLECTION_FORMATS[node.text('collectionFormat') ?? 'csv'] };
}

/** Notes a `collectionFormat` that is not followed. Only a query and a URL-encoded form support all of them. */
export function noteCollectionFormat(node: Node, used: string, { report, name }: Operation): void {
  const given = node.text('collectionFormat') ?? used;
  if (given !== used)
    report.note(
      node,
      `${name} sends '${node.text('name')}' as ${used}, and not as ${given}. Declare the method by hand in a subclass of the generated client`,
    );
}
