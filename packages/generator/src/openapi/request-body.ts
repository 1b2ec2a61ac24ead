import { mediaTypeOf } from '@feign-ts/base';
import type { Parameter } from '../model/contract';
import { FILE, STRING, unionOf } from '../model/types';
import { pascalCase } from '../model/words';
import { objectsOf } from '../write/unions';
import { documentationOf } from './definitions';
import type { Node } from './document';
import { readForm, readSwaggerForm } from './form-bodies';
import { bodyTypeOf, hasFields, mediaOf, otherTypesOf, type Media } from './media';
import { BY_HAND } from './omissions';
import type { Operation } from './operation';
import { hasFilePart, holds } from './parts';

export interface RequestBody {
  readonly parameter: Parameter;
  readonly consumes: string | undefined;
  /** The schema that the body's type is made from. */
  readonly schema?: Node;
}

export function readRequestBody(operation: Operation): RequestBody | undefined {
  const { node, parameters, documents, schemas, consumes, omit, name } = operation;
  const formFields = parameters.filter((each) => each.get('in') === 'formData');
  const [body, ...more] = parameters.filter((each) => each.get('in') === 'body');
  for (const each of body && formFields.length > 0 ? [body, ...more] : more)
    omit(each, `the body '${each.text('name')}' is not sent, since a request has only one. Correct the description`);
  if (formFields.length > 0) return readSwaggerForm(formFields, operation);
  const holder = body ?? documents.follow(node.at('requestBody'));
  const all = mediaOf(holder, consumes, schemas);
  // No other form can carry a file.
  const upload = all.slice(1).find(({ kind, schema }) => kind === 'multipart' && hasFilePart(schema, schemas.graph));
  const both = upload && readEitherForm(holder, all, upload, operation);
  if (both) return both;
  const media = all[0]?.kind === 'multipart' ? all[0] : (upload ?? all[0]);
  if (!media) return undefined;
  const replacesJson = media !== all[0] && all[0]!.kind === 'json';
  noteMedia(holder, media, all, replacesJson, operation);

  const isForm = media.kind === 'form' || media.kind === 'multipart';
  const type =
    isForm || media.kind === 'json'
      ? bodyTypeOf(media.schema, 'sent', `${pascalCase(name)}Body`, schemas)
      : media.kind === 'text'
        ? STRING
        : FILE;
  schemas.definitions.fill();
  const parameter: Parameter = {
    name: 'body',
    place: 'body',
    type,
    isOptional: holder.get('required') !== true,
    isJson: media.kind === 'json',
    ...(isForm && readForm(type, media, replacesJson, operation)),
    ...documentationOf(holder),
  };
  const isUsual = media.kind === 'json' && mediaTypeOf(media.type) === 'application/json';
  return { parameter, consumes: isUsual ? undefined : media.type || undefined, schema: media.schema };
}

/**
 * Where JSON can say all but the files, the body is JSON unless it holds one. The runtime tells that by the value, so this
 * is not for JSON with bytes of its own, nor for parts with an encoding.
 */
function readEitherForm(
  holder: Node,
  all: readonly Media[],
  upload: Media,
  operation: Operation,
): RequestBody | undefined {
  const { schemas, name, omit } = operation;
  const json = all[0]!;
  if (json.kind !== 'json' || hasFilePart(json.schema, schemas.graph) || upload.holder.at('encoding').exists)
    return undefined;
  const whole = bodyTypeOf(json.schema, 'sent', `${pascalCase(name)}Body`, schemas);
  const parts = bodyTypeOf(upload.schema, 'sent', `${pascalCase(name)}Upload`, schemas);
  schemas.definitions.fill();
  const fields = objectsOf(whole)?.flat();
  if (!fields || fields.some(({ type }) => holds(type, 'bytes'))) return undefined;
  const others = otherTypesOf(all, [json, upload]);
  if (others.length > 0) omit(holder, `the body is never sent as ${others.join(' or ')}. For another form, ${BY_HAND}`);
  const type = unionOf([whole, readForm(parts, upload, true, operation).type]);
  return {
    parameter: {
      name: 'body',
      place: 'body',
      type,
      isOptional: holder.get('required') !== true,
      ...documentationOf(holder),
    },
    consumes: `${json.type || 'application/json'}, multipart/form-data`,
    schema: json.schema,
  };
}

function noteMedia(
  holder: Node,
  media: Media,
  all: readonly Media[],
  replacesJson: boolean,
  operation: Operation,
): void {
  const { omit, schemas } = operation;
  const { kind, type } = media;
  const others = otherTypesOf(all, [media]);
  if (others.length > 0) {
    const why = replacesJson ? ' It may hold a file, and has no way to say null or an empty list of texts.' : '';
    omit(
      holder,
      `the body is sent as ${type || 'it is given'}, and never as ${others.join(' or ')}.${why} For another form, ${BY_HAND}`,
    );
  }
  if (!['json', 'form', 'multipart'].includes(kind) && hasFields(media.schema, schemas))
    omit(
      holder,
      'the body is taken as text or bytes, since an object can be sent only as JSON or as a form. Encode it yourself',
    );
  if (kind === 'binary' && /^multipart\//i.test(type))
    omit(
      holder,
      `the parts of the ${type} body are not written. Pass a Blob of the whole body, whose type names its boundary`,
    );
  else if (media.holder.at('prefixEncoding').exists || media.holder.at('itemEncoding').exists)
    omit(
      holder,
      'prefixEncoding and itemEncoding are not followed. If the service needs them, write the body with an encoder',
    );
  if (kind === 'binary' && /^(?!\*|application\/\*).*\*/.test(media.holder.key))
    omit(
      holder,
      `the body is sent with its file's own type, which must be ${media.holder.key}. Give a File or a Blob with that type`,
    );
}
