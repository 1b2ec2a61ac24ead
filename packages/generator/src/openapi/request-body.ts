import { mediaTypeOf } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import type { Parameter, WireOptions } from '../model/contract';
import {
  behind,
  FILE,
  named,
  reachedFrom,
  STRING,
  walk,
  withoutNull,
  type Definition,
  type Field,
  type Type,
} from '../model/types';
import { pascalCase } from '../model/words';
import { documentationOf } from './definitions';
import type { Node } from './document';
import { bodyTypeOf, mediaOf, type Media } from './media';
import type { Operation } from './operation';
import { asText, kindsOf, noteCollectionFormat, optionsOfStyle, optionsOfSwagger } from './parameters';

const MULTIPART = 'multipart/form-data';

export interface RequestBody {
  readonly parameter: Parameter;
  readonly consumes: string | undefined;
}

export function readRequestBody(operation: Operation): RequestBody | undefined {
  const { node, parameters, documents, schemas, consumes, report, name } = operation;
  const formFields = parameters.filter((each) => each.get('in') === 'formData');
  if (formFields.length > 0) return readSwaggerForm(formFields, operation);
  const holder = parameters.find((each) => each.get('in') === 'body') ?? documents.follow(node.at('requestBody'));
  const [media, ...others] = mediaOf(holder, consumes, schemas);
  if (!media) return undefined;
  if (media.kind !== 'multipart' && others.some(({ kind }) => kind === 'multipart') && !consumes)
    report.note(
      holder,
      `${name} sends ${media.type || 'JSON'}. For its multipart form, declare a method by hand in a subclass`,
    );

  const isTyped = ['json', 'form', 'multipart'].includes(media.kind);
  const type = isTyped
    ? bodyTypeOf(media.schema, 'sent', `${pascalCase(name)}Body`, schemas)
    : media.kind === 'text'
      ? STRING
      : FILE;
  if (!isTyped && schemas.propertiesOf(media.schema).size > 0)
    report.note(
      holder,
      `${name} takes its body as text or bytes, since an object can be sent only as JSON or as a form`,
    );
  schemas.definitions.fill();
  const parameter: Parameter = {
    name: 'body',
    place: 'body',
    type,
    isOptional: holder.get('required') !== true,
    isJson: media.kind === 'json',
    fields: media.kind === 'form' || media.kind === 'multipart' ? specialFields(type, media, operation) : undefined,
    ...documentationOf(holder),
  };
  return { parameter, consumes: mediaTypeOf(media.type) === 'application/json' ? undefined : media.type || undefined };
}

/** Gives all fields of a form if at least one of them needs options of its own, and otherwise `undefined`. */
function specialFields(
  type: Type,
  { kind, holder }: Media,
  { report, name: method }: Operation,
): Parameter[] | undefined {
  const object = behind(withoutNull(behind(type)));
  const encodings = holder.at('encoding');
  if (object.kind !== 'object') return undefined;
  const fields = object.fields.map((field): Parameter => {
    const encoding = encodings.at(field.name);
    const hasStyle = encoding.get('style') !== undefined || encoding.get('explode') !== undefined;
    const styled = hasStyle ? optionsOfStyle(encoding, 'field', field.type) : undefined;
    if (kind === 'form')
      return formField(field, 'field', styled ?? (kindsOf(field.type).includes('object') ? { style: 'json' } : {}));
    if (styled?.style ?? styled?.format)
      report.note(
        encoding,
        `${method} sends the part '${field.name}' without its style: a list is sent as several parts, and an object is sent as JSON`,
      );
    return formField(field, 'part', { contentType: partTypeOf(encoding, field.type) });
  });
  return ifAnySpecial(fields);
}

/** Gives a part's content type if it is not the usual one. Where several are allowed, the file's own type is sent. */
function partTypeOf(encoding: Node, type: Type): string | undefined {
  const given = encoding.text('contentType');
  const usual = kindsOf(type).includes('object')
    ? 'application/json'
    : holdsFile(type)
      ? 'application/octet-stream'
      : 'text/plain';
  return given === undefined || given === usual || /[,*]|[^ -~]/.test(given) ? undefined : given;
}

function holdsFile(type: Type): boolean {
  return [type, ...Array.from(reachedFrom([type]), (each) => each.type)].some((each) =>
    [...walk(each)].some(({ kind }) => kind === 'file'),
  );
}

function formField(field: Field, place: 'field' | 'part', options: WireOptions): Parameter {
  return { ...field, wireName: field.name, place, options };
}

function ifAnySpecial(fields: Parameter[]): Parameter[] | undefined {
  return fields.some(({ options = {} }) => Object.values(options).some((value) => value !== undefined))
    ? fields
    : undefined;
}

/** Swagger 2 lists a form's fields as parameters. They are the body here, as in OpenAPI 3. */
function readSwaggerForm(nodes: readonly Node[], operation: Operation): RequestBody {
  const { schemas, consumes = [], name, node } = operation;
  const fields = nodes.map((each): Field => {
    const type = schemas.typeOf(each.at('schema').exists ? each.at('schema') : each, 'sent');
    schemas.definitions.fill();
    return {
      name: each.text('name') ?? '',
      type: holdsFile(type) ? type : asText(type),
      isOptional: each.get('required') !== true,
      ...documentationOf(each),
    };
  });
  const types = consumes.map(mediaTypeOf);
  const isMultipart =
    fields.some(({ type }) => holdsFile(type)) || (types.includes(MULTIPART) && !types.includes(FORM));
  if (isMultipart) for (const each of nodes) noteCollectionFormat(each, 'multi', operation);
  const definition: Definition = {
    names: [`${pascalCase(name)}Body`],
    yields: true,
    variables: [],
    origin: node,
    type: { kind: 'object', fields },
  };
  const special = isMultipart
    ? undefined
    : ifAnySpecial(
        fields.map((field, index) => formField(field, 'field', optionsOfSwagger(nodes[index]!, 'field', field.type))),
      );
  return {
    parameter: {
      name: 'body',
      place: 'body',
      type: named(definition),
      isOptional: fields.every(({ isOptional }) => isOptional),
      fields: special,
    },
    consumes: isMultipart ? MULTIPART : FORM,
  };
}
