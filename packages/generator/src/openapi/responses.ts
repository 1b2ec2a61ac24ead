import { mediaTypeOf } from '@feign-ts/base';
import type { MethodModel, ReplyModel } from '../model/contract';
import { NULL, orNull, unionOf, UNKNOWN } from '../model/types';
import { pascalCase } from '../model/words';
import type { Node } from './document';
import { BrokenRef } from './documents';
import { bodyTypeOf, hasFields, mediaOf, otherTypesOf, type Media } from './media';
import { BY_HAND, listOf, MAX_NAMES } from './omissions';
import type { Operation } from './operation';
import { hasBothForms, isStream, isWhole, itemTypeOf } from './streams';

type OperationResult = Pick<MethodModel, 'reply' | 'produces' | 'envelope' | 'errors' | 'returnsDoc'>;

interface Response {
  readonly status: string;
  readonly node: Node;
  readonly media: readonly Media[];
}

/** Headers that the transport or a browser deals with. */
const ROUTINE_HEADER = /^(?:access-control-.*|content-(?:type|length|encoding)|transfer-encoding|connection)$/i;

/** Gives one result, or two if the reply may be whole or a stream. The stream is the second. */
export function readResponses(operation: Operation): OperationResult[] {
  const { node, schemas, name } = operation;
  const all = node
    .parts('responses')
    .filter(({ key }) => /^(?:[1-5](?:\d\d|xx)|default)$/i.test(key))
    .map((each) => responseOf(each, operation));
  const listed = all.filter(({ status }) => status.startsWith('2'));
  const successes = listed.length > 0 ? listed : all.filter(({ status }) => status === 'default');
  const errors = all.flatMap((response) => {
    const {
      status,
      media: [best],
    } = response;
    if (successes.includes(response) || /^[12]/.test(status) || best?.kind !== 'json') return [];
    const isInPlace = best.schema.get('$ref') === undefined && best.schema.at('properties').exists;
    // A response that operations share is named after its own key, and not after any one operation.
    const stem = response.node.parent?.parent?.value === node.value ? `${name} ${status}` : response.node.key;
    const type = isInPlace
      ? schemas.definitions.typeOf(best.schema, 'received', `${pascalCase(stem).replace(/Error$/, '')}Error`)
      : schemas.typeOf(best.schema, 'received');
    return type.kind === 'unknown' ? [] : [[status, type] as const];
  });
  const forms = hasBothForms(successes.flatMap(({ media }) => media))
    ? [withMedia(successes, isWhole), withMedia(successes, isStream)]
    : [successes];
  const results = forms.map((form) => ({ ...readSuccess(form, forms.length > 1, operation), errors }));
  noteUnread(all, forms, results[0]!, operation);
  return results;
}

/** Keeps some forms of each response. A response that has only other forms is dropped, while an empty one stays. */
function withMedia(responses: readonly Response[], isKept: (media: Media) => boolean): Response[] {
  return responses.flatMap((response) => {
    const media = response.media.filter(isKept);
    return media.length > 0 || response.media.length === 0 ? { ...response, media } : [];
  });
}

/** `forms` has the successes of each method. */
function noteUnread(
  all: readonly Response[],
  forms: readonly (readonly Response[])[],
  { reply }: OperationResult,
  { omit, schemas, verb, produces = [] }: Operation,
): void {
  const statuses = new Set(forms.flat().map(({ status }) => status));
  const successes = all.filter(({ status }) => statuses.has(status));
  const upgrade = all.find(({ status }) => status === '101');
  if (upgrade)
    omit(upgrade.node, 'the switch to another protocol (101) is not made. Use a WebSocket client or a socket for that');
  const headers = successes.flatMap(({ node }) => node.parts('headers')).filter(({ key }) => !ROUTINE_HEADER.test(key));
  const names = listOf([...new Set(headers.map(({ key }) => key))], MAX_NAMES);
  if (headers[0] && reply.kind !== 'entity')
    omit(
      headers[0],
      `the result lacks the reply's headers (${names}). To read them, ${BY_HAND}, with returns: entity(...)`,
    );
  if (reply.kind === 'entity') return;
  const stream = produces.find((type) => /event-stream|ndjson|jsonl/i.test(type));
  if (stream && reply.kind === 'json' && successes[0] && successes.every(({ media }) => media.length === 0))
    omit(
      successes[0].node,
      `the reply is read whole, and not as ${stream}, since it has no schema. Give it one in the description`,
    );
  else if (
    verb === 'GET' &&
    reply.kind === 'json' &&
    successes[0] &&
    successes.every(({ media }) => media.length === 0)
  )
    omit(
      successes[0].node,
      `the reply has no schema, so text or JSON in it is decoded. To get a file as it is, ${BY_HAND}, with returns: 'bytes'`,
    );
  // Of several JSON types only the first is asked for. Of any other kind, all are.
  const asked = forms
    .flat()
    .flatMap(({ media }) =>
      media.filter(({ kind }, index) => index === 0 || (kind !== 'json' && kind === media[0]!.kind)),
    );
  const others = otherTypesOf(
    successes.flatMap(({ media }) => media),
    asked,
  );
  if (others.length > 0)
    omit(successes[0]!.node, `the reply is never asked for as ${others.join(' or ')}. For another form, ${BY_HAND}`);
  const raw = asked.find((each) => each.kind !== 'json' && !isStream(each) && hasFields(each.schema, schemas));
  if (raw)
    omit(
      raw.holder,
      `the reply is returned as text or bytes, since ${raw.type || 'its media type'} is not read into an object. Parse it yourself`,
    );
}

function responseOf(written: Node, { documents, schemas, produces, report }: Operation): Response {
  const status = written.key.toLowerCase();
  try {
    const node = documents.follow(written);
    return { status, node, media: mediaOf(node, produces, schemas) };
  } catch (error) {
    if (!(error instanceof BrokenRef)) throw error;
    report.unknownType(written, `this reply's type is unknown: ${error.message}`);
    return { status, node: written, media: [] };
  }
}

/** `isExact` keeps other types out of `Accept`, where the operation has a second form that this method cannot read. */
function readSuccess(successes: readonly Response[], isExact: boolean, operation: Operation): OperationResult {
  const { verb, choices, produces: offered = [] } = operation;
  const full = successes.filter(({ media }) => media.length > 0);
  const best = full[0]?.media[0];
  const download: ReplyModel = { kind: choices.settings.downloads ?? 'bytes' };
  const hasLocation = successes.some(({ node }) => node.parts('headers').some(({ key }) => /^location$/i.test(key)));
  if (verb === 'HEAD' || (!best && hasLocation)) return { reply: { kind: 'entity', inner: { kind: 'void' } } };
  if (!best) {
    // Many descriptions leave out what a 200 holds. Its content type then decides.
    if (successes.length > 0 && successes.every(({ status }) => status === '204' || status === '205'))
      return { reply: { kind: 'void' } };
    return {
      reply:
        offered.length > 0 && offered.every((type) => !/json|\*|^text/.test(type)) && choices.settings.downloads
          ? download
          : { kind: 'json', type: UNKNOWN },
    };
  }
  if (full.some(({ media }) => media[0]!.kind !== best.kind)) {
    const why =
      'its successful responses have different media types, so each reply is read according to its Content-Type. Check the result before you use it';
    operation.report.unknownType(operation.node, `the reply of ${operation.name} is unknown: ${why}`);
    const types = [...new Set(full.map(({ media }) => media[0]!.type || '*/*'))];
    return { reply: { kind: 'json', type: UNKNOWN }, produces: isExact ? types.join(', ') : '*/*' };
  }
  const produces = [
    ...new Set(full.flatMap(({ media }) => media.filter(({ kind }) => kind === best.kind).map(({ type }) => type))),
  ];
  if (best.kind === 'json') {
    const own = [...new Set(full.map(({ media }) => media[0]!.type))].filter(Boolean);
    const usual = isExact ? 'application/json' : undefined;
    return {
      ...readJson(successes, operation),
      produces: own.every((type) => mediaTypeOf(type) === 'application/json') ? usual : own.join(', '),
    };
  }
  if (best.kind === 'events') return { reply: { kind: 'events', type: itemTypeOf(best, operation) } };
  const reply: ReplyModel =
    best.kind === 'lines'
      ? { kind: 'lines', type: itemTypeOf(best, operation) ?? UNKNOWN }
      : best.kind === 'text' || best.kind === 'form'
        ? { kind: 'text' }
        : download;
  // A description may list a binary type only as an example, and the server may refuse it. So any type is accepted too.
  return {
    reply,
    produces: produces.includes('')
      ? undefined
      : `${produces.join(', ')}${best.kind === 'binary' && !isExact ? ', */*;q=0.8' : ''}`,
  };
}

function readJson(successes: readonly Response[], operation: Operation): OperationResult {
  const { schemas, name } = operation;
  const wrapped = successes.length === 1 ? readEnvelope(successes[0]!.media[0]!.schema, operation) : undefined;
  if (wrapped) return wrapped;
  const types = successes.map(({ media: [best] }) =>
    best ? bodyTypeOf(best.schema, 'received', `${pascalCase(name)}Reply`, schemas) : NULL,
  );
  // These statuses have no body, even where a description gives them one.
  const mayBeEmpty =
    operation.choices.settings.nullable || successes.some(({ status }) => status === '204' || status === '205');
  return { reply: { kind: 'json', type: unionOf(mayBeEmpty ? [...types, NULL] : types) } };
}

/** Unwraps a reply that is the envelope. Its schema has a name such as `ResultUser` or `Result«User»`. */
function readEnvelope(schema: Node, { schemas, choices }: Operation): OperationResult | undefined {
  const setting = choices.settings.envelope;
  const target = setting && schema.get('$ref') !== undefined ? schemas.graph.follow(schema) : undefined;
  const name = target && schemas.definitions.nameOf(target);
  if (!setting || !name?.startsWith(setting.type) || /^\p{Ll}/u.test(name.slice(setting.type.length))) return undefined;
  const properties = schemas.propertiesOf(schema);
  if (!properties.has(setting.ok.replace(/=.*/s, ''))) return undefined;
  const data = setting.data ?? 'data';
  const payload = properties.get(data);
  // A wrapper such as `ResultVoid` may have no payload field. In any other wrapper, a missing one is an error.
  const isEmpty = !payload && /(?:Void|Unit)\W*$/.test(name);
  const envelope = choices.envelopeOver([...properties.keys(), ...(isEmpty ? [data] : [])]);
  return {
    reply: payload ? { kind: 'json', type: orNull(schemas.typeOf(payload, 'received')) } : { kind: 'void' },
    envelope,
  };
}
