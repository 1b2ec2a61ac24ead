import { headerName, isToken } from '@feign-ts/request';
import type { Parameter } from '../model/contract';
import { STRING, type Type } from '../model/types';
import { capitalized, unique } from '../model/words';
import { objectsOf } from '../write/unions';
import { documentationOf } from './definitions';
import type { Node } from './document';
import { mediaOf } from './media';
import { inQuery } from './naming';
import { BY_HAND } from './omissions';
import type { Operation } from './operation';
import { covers } from './security';
import { noteCollectionFormat, noteEscaping, optionsOfStyle, spellingOf, type Spelling } from './styles';
import { asText, isNested, kindsOf, neverNull, withoutBytes } from './text-values';

const PLACES = ['path', 'query', 'header', 'cookie'] as const;
const VARIABLE = /\{([^{}]*)\}/g;
/** Springfox leaves a variable's pattern in the path, as in `{id:\d{4}}`. */
const SPRING_PATTERN = /\{(\w+):(?=[^}]*[\\[(.+])(?:[^{}]|\{[^{}]*\})*\}/g;

/** Gives the URL template for `path`, and all parameters except the body. */
export function readParameters(operation: Operation, path: string): { template: string; parameters: Parameter[] } {
  const { node, omit } = operation;
  // What follows a '#' only tells two operations of one path apart.
  const written = path.replace(SPRING_PATTERN, '{$1}').replace(/#.*/s, '').replaceAll('${', '%24{');
  const variables = new Map<string, string>();
  const used = new Set<string>();
  for (const [, name] of written.matchAll(VARIABLE))
    if (!variables.has(name!)) variables.set(name!, unique(name!.replace(/[\s:"*]/g, '_') || 'value', used));

  const parameters = operation.parameters.flatMap((each): Parameter[] => {
    const [name, place] = [each.text('name'), PLACES.find((known) => known === each.get('in'))];
    if (each.get('in') === 'body' || each.get('in') === 'formData') return [];
    if (each.get('in') === 'querystring') return readWholeQuery(each, operation);
    const fault = faultOf(name, place, variables);
    if (fault) omit(each, `the parameter '${name ?? ''}' is left out: ${fault}`);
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
    omit(
      node,
      `{${name}} is taken as a string, since the description has no parameter for it. For another type, add one`,
    );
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
  if (!name || !place)
    return "it needs a 'name', and an 'in' of path, query, header or cookie. Correct the description";
  if (place === 'path')
    return variables.has(name) ? undefined : 'the path has no such variable. Correct the description';
  if (place === 'query') return undefined;
  if (!isToken(name)) return `that is not a valid name for a ${place}. Correct the description`;
  try {
    return place === 'header' ? void headerName(name) : undefined;
  } catch {
    return 'that header is set by the HTTP transport. You need not give it';
  }
}

function readParameter(
  node: Node,
  name: string,
  place: (typeof PLACES)[number],
  variables: ReadonlyMap<string, string>,
  operation: Operation,
): Parameter {
  const { schemas, consumes, security, omit } = operation;
  if (place !== 'query') noteCollectionFormat(node, 'csv', operation);
  const [media] = mediaOf(node, undefined, schemas);
  const schema = media?.schema ?? (node.at('schema').exists || !consumes ? node.at('schema') : node);
  const named = schemas.typeOf(schema, 'sent');
  schemas.definitions.fill();
  const read = media?.kind === 'json' ? named : inQuery(named);
  const present = place === 'path' ? neverNull(read) : read;
  const type = media?.kind === 'json' ? present : asText(present);
  const usual = optionsOfStyle(node, place, type);
  // The runtime's query object also takes lists, as Spring's Pageable has one.
  const isQueryObject =
    !media &&
    place === 'query' &&
    usual.style === 'form' &&
    usual.explode === undefined &&
    kindsOf(type).every((kind) => kind === 'object');
  let spelling: Spelling;
  if (isQueryObject) spelling = { type: withoutBytes(type), options: {} };
  else if (media?.kind === 'json') spelling = { type, options: { style: 'json' } };
  else if (media && kindsOf(type).some((kind) => kind !== 'scalar')) {
    omit(node, `'${name}' is taken as text, since it cannot be written as ${media.type}. Encode it yourself`);
    spelling = { type: STRING, options: {} };
  } else spelling = spellingOf(node, name, place, type, operation);
  if (place === 'path' && node.get('allowReserved') === true && !spelling.options.style)
    spelling = { ...spelling, options: { keepSlashes: true } };
  noteEscaping(node, name, spelling, operation);
  // OpenAPI says to ignore these as parameters, and settings or interceptors usually give them.
  const isGivenElsewhere =
    (place === 'header' && /^(?:accept|content-type|authorization)$/i.test(name)) || covers(security, place, name);
  return {
    name,
    place: isQueryObject ? 'queryMap' : place,
    wireName: isQueryObject ? undefined : place === 'path' ? variables.get(name) : name,
    isOptional: place !== 'path' && (node.get('required') !== true || isGivenElsewhere),
    ...spelling,
    ...documentationOf(node),
  };
}

/** Reads a parameter that stands for the whole query. Only a plain form can be written as one. */
function readWholeQuery(node: Node, { schemas, omit }: Operation): Parameter[] {
  const name = node.text('name') ?? 'query';
  const [media] = mediaOf(node, undefined, schemas);
  const type = media?.kind === 'form' && !media.holder.at('encoding').exists && schemas.typeOf(media.schema, 'sent');
  schemas.definitions.fill();
  if (type && kindsOf(type).every((kind) => kind === 'object') && !hasInnerObjects(type)) {
    const isOptional = node.get('required') !== true;
    return [{ name, place: 'queryMap', type: withoutBytes(inQuery(type)), isOptional, ...documentationOf(node) }];
  }
  omit(node, `the querystring '${name}' is left out, since it is no plain form. To send it, ${BY_HAND}`);
  return [];
}

function hasInnerObjects(type: Type): boolean {
  return (objectsOf(type) ?? []).flat().some((field) => kindsOf(field.type).includes('object') || isNested(field.type));
}
