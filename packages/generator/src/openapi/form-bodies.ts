// Bodies that are URL-encoded forms or multipart.
import { isJson, mediaTypeOf } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import type { Parameter } from '../model/contract';
import { LeftOut } from '../model/report';
import { behind, FILE, named, STRING, unionOf, type Definition, type Field, type Type } from '../model/types';
import { pascalCase } from '../model/words';
import { alternativesOf, objectsOf } from '../write/unions';
import { documentationOf } from './definitions';
import type { Node } from './document';
import type { Media } from './media';
import { inParts, inQuery } from './naming';
import { BY_HAND } from './omissions';
import type { Operation } from './operation';
import { asPart, holdsFile, partOf } from './parts';
import { retyper, withValues } from './retyping';
import { noteCollectionFormat, noteEscaping, spellingOf } from './styles';
import { asText, isListOfNested, isNested, kindsOf, neverNull, withoutBytes } from './text-values';

const MULTIPART = 'multipart/form-data';

export type FormBody = Pick<Parameter, 'type' | 'fields'>;

const withFiles = retyper('Upload', (type) => withValues(type, (value) => asPart(value)));
/** An object in a field is JSON, which can hold bytes. */
const withTextFields = retyper('Form', (type) =>
  withValues(type, (value, name) =>
    name !== undefined && kindsOf(value).includes('object') ? value : withoutBytes(value),
  ),
);
const withoutNulls = retyper('Upload', (type) => withValues(type, neverNull));

/** `replacesJson` says that the operation also takes JSON, where `null` has a meaning that a part cannot carry. */
export function readForm(body: Type, media: Media, replacesJson: boolean, operation: Operation): FormBody {
  const { kind, holder } = media;
  const isBound = operation.schemas.isSpringdoc && media.schema.at('$ref').exists;
  const given = kind === 'form' || isBound ? inQuery(body) : inParts(body);
  const kinds = kindsOf(given);
  // Without a schema, the caller may as well pass FormData or URLSearchParams.
  if (behind(given).kind === 'unknown') return { type: given };
  if (!kinds.includes('object')) return { type: typeOfFieldless(given, media, operation) };
  const objects = kinds.every((each) => each === 'object') ? given : unionOf(alternativesOf(given).filter(objectsOf));
  const uploaded = kind === 'multipart' ? withFiles(objects) : withTextFields(objects);
  const type = replacesJson ? withoutNulls(uploaded) : uploaded;
  // Spring binds a class of its own from fields such as `address.city`, which is how the runtime writes an object.
  if (isBound && !holder.at('encoding').exists) return { type };
  const own = fieldsOf(type);
  const encodings = holder.at('encoding');
  const read = (field: Field): Parameter => {
    const encoding = encodings.at(field.name);
    if (kind === 'form') return fieldOf(field, encoding, operation);
    const part = partOf(field, encoding, operation);
    // A list of objects is one JSON part in any case. Saying so also sends an empty one, as the JSON form would.
    const keepsEmpty = replacesJson && !part.options?.contentType && isListOfNested(field.type);
    return keepsEmpty ? { ...part, isJson: true, options: { contentType: 'application/json' } } : part;
  };
  // OpenAPI gives a list of objects no form. Unless the fields must be listed, it is written as the runtime writes any.
  const isUnsettled = ({ name, type: value }: Field): boolean =>
    kind === 'form' && !encodings.at(name).exists && !kindsOf(value).includes('object') && isNested(value);
  const settled = own.map((field) => (isUnsettled(field) ? undefined : read(field)));
  const names = new Set(own.map(({ name }) => name));
  for (const encoding of encodings.parts().filter(({ key }) => !names.has(key)))
    operation.omit(
      encoding,
      `the encoding of '${encoding.key}' is not followed, since the schema lists no such property. Add it to the description`,
    );
  if (!settled.some((field) => field && isSpecial(field))) {
    for (const { name } of own.filter(isUnsettled))
      operation.omit(
        media.schema,
        `'${name}' is sent as ${name}[0].field, since a form has no rule for a list of objects or lists. For ${name}[0][field], set nesting: 'brackets'`,
      );
    return { type };
  }
  const fields = own.map((field, index) => settled[index] ?? read(field));

  // The runtime sends only the fields that are listed, so the type must allow no others.
  const changed = new Map(
    fields.map((field, index) => [field.name, field.type === own[index]!.type ? undefined : field.type]),
  );
  const closed = retyper('Form', (each) => {
    const typed = withValues(each, (value, name = '') => changed.get(name) ?? value);
    if (typed.kind !== 'map' && !(typed.kind === 'object' && typed.isOpen)) return typed;
    operation.omit(
      media.schema,
      `only the form's listed fields are sent, since some have an encoding of their own. For further fields, ${BY_HAND}`,
    );
    return typed.kind === 'object' ? { ...typed, isOpen: false } : typed;
  });
  return { type: closed(type), fields };
}

function typeOfFieldless(type: Type, { kind, holder }: Media, { omit }: Operation): Type {
  const isText = alternativesOf(type).every((each) => ['string', 'bytes', 'null'].includes(behind(each).kind));
  if (kind === 'multipart' && !isText)
    throw new LeftOut(`its multipart body has no named parts. To call it, ${BY_HAND}`);
  if (kind === 'multipart') {
    omit(
      holder,
      `the body is sent as the part 'file', since the description names no part. For another name, ${BY_HAND}`,
    );
    return FILE;
  }
  if (!isText)
    omit(holder, 'the body is taken as text, since its form has no named fields. Encode it as the service expects');
  return STRING;
}

/** Gives the fields of all objects that a value may be. A field that several have gets the types of all of them. */
function fieldsOf(type: Type): Field[] {
  const all = new Map<string, Field[]>();
  for (const field of (objectsOf(type) ?? []).flat())
    (all.get(field.name) ?? all.set(field.name, []).get(field.name)!).push(field);
  return Array.from(all.values(), (same) =>
    same.length === 1 ? same[0]! : { ...same[0]!, type: unionOf(same.map((each) => each.type)) },
  );
}

/** `encoding` is the field's entry in `encoding`, or its parameter in Swagger 2. */
function fieldOf(field: Field, encoding: Node, operation: Operation): Parameter {
  const { name, type } = field;
  const base = { ...field, wireName: name, place: 'field' } as const;
  const contentType = encoding.text('contentType');
  const hasStyle =
    operation.consumes || ['style', 'explode', 'allowReserved'].some((key) => encoding.get(key) !== undefined);
  if (!hasStyle) {
    const hasObjects = kindsOf(type).includes('object') || isListOfNested(type);
    if (contentType === undefined ? hasObjects : isJson(mediaTypeOf(contentType.split(',')[0])))
      return { ...base, options: { style: 'json' } };
    if (hasObjects) {
      operation.omit(
        encoding,
        `'${name}' is taken as text, since an object cannot be written as ${contentType}. Encode it yourself`,
      );
      return { ...base, type: STRING, options: { format: 'exploded' } };
    }
  }
  const spelling = spellingOf(encoding, name, 'field', type, operation);
  noteEscaping(encoding, name, spelling, operation);
  return { ...base, ...spelling };
}

/** The fields of a form are listed only if at least one of them needs options of its own. */
function isSpecial({ options = {} }: Parameter): boolean {
  return Object.values(options).some((value) => value !== undefined);
}

/** Swagger 2 lists a form's fields as parameters. They are the body here, as in OpenAPI 3. */
export function readSwaggerForm(
  nodes: readonly Node[],
  operation: Operation,
): { parameter: Parameter; consumes: string } {
  const { schemas, consumes = [], name, node } = operation;
  const own = nodes.map((each): Field => {
    const type = schemas.typeOf(each.at('schema').exists ? each.at('schema') : each, 'sent');
    schemas.definitions.fill();
    return {
      name: each.text('name') ?? '',
      type: holdsFile(asPart(type)) ? asPart(type) : asText(type),
      isOptional: each.get('required') !== true,
      ...documentationOf(each),
    };
  });
  const types = consumes.map(mediaTypeOf);
  const isMultipart = own.some(({ type }) => holdsFile(type)) || (types.includes(MULTIPART) && !types.includes(FORM));
  for (const [index, each] of nodes.entries())
    if (isMultipart && !holdsFile(own[index]!.type)) noteCollectionFormat(each, 'multi', operation);
  const spelt = isMultipart ? [] : own.map((field, index) => fieldOf(field, nodes[index]!, operation));
  const fields = spelt.some(isSpecial) ? spelt : undefined;
  const definition: Definition = {
    names: [`${pascalCase(name)}Body`],
    yields: true,
    variables: [],
    origin: node,
    type: { kind: 'object', fields: fields ?? own },
  };
  return {
    parameter: {
      name: 'body',
      place: 'body',
      type: named(definition),
      isOptional: own.every(({ isOptional }) => isOptional),
      fields,
    },
    consumes: isMultipart ? MULTIPART : FORM,
  };
}
