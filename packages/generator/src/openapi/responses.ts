import { mediaTypeOf } from '@feign-ts/base';
import type { MethodModel, ReplyModel } from '../model/contract';
import { behind, NULL, orNull, unionOf, UNKNOWN, type Type } from '../model/types';
import { pascalCase } from '../model/words';
import type { Node } from './document';
import { BrokenRef } from './documents';
import { bodyTypeOf, mediaOf, type Media } from './media';
import type { Operation } from './operation';

type OperationResult = Pick<MethodModel, 'reply' | 'produces' | 'envelope' | 'errors' | 'returnsDoc'>;

interface Response {
  readonly status: string;
  readonly node: Node;
  readonly media: readonly Media[];
}

export function readResponses(operation: Operation): OperationResult {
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
  return { ...readSuccess(successes, operation), errors };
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

function readSuccess(successes: readonly Response[], operation: Operation): OperationResult {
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
      'its successful responses have different media types, so each reply is read according to its Content-Type';
    operation.report.unknownType(operation.node, `the reply of ${operation.name} is unknown: ${why}`);
    return { reply: { kind: 'json', type: UNKNOWN }, produces: '*/*' };
  }
  const produces = [
    ...new Set(full.flatMap(({ media }) => media.filter(({ kind }) => kind === best.kind).map(({ type }) => type))),
  ];
  if (best.kind === 'json') {
    const own = [...new Set(full.map(({ media }) => media[0]!.type))].filter(Boolean);
    return {
      ...readJson(successes, operation),
      produces: own.every((type) => mediaTypeOf(type) === 'application/json') ? undefined : own.join(', '),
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
      : `${produces.join(', ')}${best.kind === 'binary' ? ', */*;q=0.8' : ''}`,
  };
}

function readJson(successes: readonly Response[], operation: Operation): OperationResult {
  const { schemas, name } = operation;
  const wrapped = successes.length === 1 ? readEnvelope(successes[0]!.media[0]!.schema, operation) : undefined;
  if (wrapped) return wrapped;
  const types = successes.map(({ media: [best] }) =>
    best ? bodyTypeOf(best.schema, 'received', `${pascalCase(name)}Reply`, schemas) : NULL,
  );
  return { reply: { kind: 'json', type: unionOf(types) } };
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

/** Gives the type of one event's data or of one line. It is `undefined` for an event whose data is plain text. */
function itemTypeOf({ schema, kind }: Media, { schemas, name }: Operation): Type | undefined {
  const list = schemas.graph.follow(schema);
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
  // Springdoc describes Spring's SseEmitter itself, and not what it sends.
  if (/SseEmitter$/.test(item.text('$ref') ?? '')) return undefined;
  const type = bodyTypeOf(item, 'received', `${pascalCase(name)}Item`, schemas);
  schemas.definitions.fill();
  return kind === 'events' && ['string', 'unknown'].includes(behind(type).kind) ? undefined : type;
}
