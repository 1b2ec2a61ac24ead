// Compares one method of a client with the provider's method on its route.
import { ANY, formsOf, type Outline } from '@feign-ts/values';
import type { ClientMethod } from './client-side';
import { compare, isNeeded, type Break, type Rules } from './comparison';
import { objectIn, type Endpoint, type Input, type Place, type Reply } from './endpoint';

const NOUNS = { query: 'the query parameter', header: 'the header', cookie: 'the cookie' };
const REPLIES: Record<Reply['kind'], string> = {
  void: 'nothing',
  text: 'text',
  bytes: 'bytes',
  stream: 'bytes',
  json: 'JSON',
  events: 'a stream of events',
  lines: 'lines of JSON',
};

/** `isJava` says that Spring binds the request, which takes a parameter from the query and from a form alike. */
export function breaksOf(method: ClientMethod, provided: Endpoint, rules: Rules, isJava: boolean): Break[] {
  const { isExact, endpoint } = method;
  const [ours, theirs] = isJava ? [withFormInQuery(endpoint), withFormInQuery(provided)] : [endpoint, provided];
  const sending = (own: Outline, other: Outline, noun: string, name: string): Break[] =>
    compare(own, other, { noun, whole: noun, path: name }, { isSent: true, isExact, isText: true }, rules);
  const inputs = (Object.keys(NOUNS) as Place[]).flatMap((place) => {
    const [own, other] = [ours.inputs[place], theirs.inputs[place]];
    const noun = place === 'query' && (ours !== endpoint || theirs !== provided) ? 'the parameter' : NOUNS[place];
    const tell = ({ name }: Input, problem: string): Break => ({ message: `${noun} '${name}' ${problem}` });
    const missing = [...other].filter(
      ([key, input]) => !own.has(key) && isNeeded(input, true) && (isExact || !ours.open.has(place)),
    );
    return [
      ...[...own].flatMap(([key, input]) => {
        const taken = other.get(key);
        if (!taken)
          return input.isShared || theirs.open.has(place)
            ? []
            : { ...tell(input, 'is sent, but is not read'), isUnsure: place === 'header' };
        const isRewritten =
          isExact && !isJava && input.writing !== taken.writing && isSeveral(input) && isSeveral(taken);
        return [
          ...(isNeeded(taken, true) && input.presence === 'optional' ? [tell(input, 'has become required')] : []),
          ...(isRewritten ? [tell(input, 'is now written in another style')] : []),
          ...(input.isShared && !taken.isShared ? [] : sending(input.outline, taken.outline, noun, input.name)),
        ];
      }),
      ...missing.map(([, input]) => tell(input, 'is required, but is not sent')),
    ];
  });
  // Where the client has a fixed text in place of a variable, the others cannot be paired by their place.
  const variables = (ours.variables.length === theirs.variables.length ? ours.variables : []).flatMap(
    ({ outline, name }, index) => sending(outline, theirs.variables[index]!.outline, 'the path variable', name),
  );
  const media =
    ours.body &&
    theirs.body &&
    endpoint.media.length > 0 &&
    provided.media.length > 0 &&
    endpoint.media.some((each) => !provided.media.includes(each));
  return [
    ...variables,
    ...inputs,
    ...(media
      ? [
          {
            message: `the body is read as ${provided.media.join(' or ')}, but the client sends ${endpoint.media.join(' or ')}`,
          },
        ]
      : bodyBreaks(ours, theirs, isExact, rules)),
    ...replyBreaks(ours.reply, theirs.reply, isExact, rules),
  ];
}

function isSeveral({ outline }: Input): boolean {
  return formsOf(outline).some(({ kind }) => kind === 'list' || kind === 'object' || kind === 'map');
}

function isForm({ media }: Endpoint): boolean {
  return media.length > 0 && media.every((each) => each === 'a form' || each === 'multipart');
}

function withFormInQuery(endpoint: Endpoint): Endpoint {
  const { body, inputs, open } = endpoint;
  if (!body || !isForm(endpoint)) return endpoint;
  const object = objectIn(body.outline);
  const query = new Map([...inputs.query, ...(object?.fields ?? []).map((field) => [field.name, field] as const)]);
  return {
    ...endpoint,
    body: undefined,
    inputs: { ...inputs, query },
    open: object?.isComplete ? open : new Set([...open, 'query']),
  };
}

function bodyBreaks(ours: Endpoint, { body: other }: Endpoint, isExact: boolean, rules: Rules): Break[] {
  const own = ours.body;
  if (!own) return other && isNeeded(other, true) ? [{ message: 'a body is required, but is not sent' }] : [];
  if (!other) return [{ message: 'the body is sent, but is not read' }];
  const spot = { noun: "the body's field", whole: 'the body', path: '' };
  return [
    ...(isNeeded(other, true) && own.presence === 'optional' && isExact
      ? [{ message: 'the body has become required' }]
      : []),
    ...compare(own.outline, other.outline, spot, { isSent: true, isExact, isText: isForm(ours) }, rules),
  ];
}

function replyBreaks(ours: Reply, theirs: Reply, isExact: boolean, rules: Rules): Break[] {
  const isOpen =
    ours.kind === 'json' ? ours.outline === ANY : ours.kind !== 'events' && ours.kind !== 'lines' && !isExact;
  if (ours.kind === 'void' || isOpen) return [];
  const asData = ({ kind, outline }: Reply): Outline | undefined =>
    kind === 'json' ? outline : kind === 'text' ? { kind: 'string' } : undefined;
  const [own, whole] =
    asData(ours) && asData(theirs) ? [asData(ours)!, asData(theirs)!] : [ours.outline, theirs.outline];
  if (REPLIES[ours.kind] !== REPLIES[theirs.kind] && !(asData(ours) && asData(theirs)))
    return [{ message: `the reply is ${REPLIES[theirs.kind]}, but the client reads ${REPLIES[ours.kind]}` }];
  const isWrapped = ours.payload !== undefined && theirs.payload === undefined;
  const other = isWrapped ? objectIn(whole)?.fields.find(({ name }) => name === ours.payload)?.outline : whole;
  if (!other)
    return [
      {
        message: `the reply is no envelope with the field '${ours.payload}'. If the envelope is from a jar, give the option 'envelope'`,
      },
    ];
  const spot = { noun: "the reply's field", whole: 'the reply', path: '' };
  const mayBeEmpty = ({ mayBeMissing, outline }: Reply): boolean =>
    mayBeMissing || formsOf(outline).some(({ kind }) => kind === 'null' || kind === 'any');
  const isNowEmpty = isExact && !isWrapped && ours.kind === 'json' && mayBeEmpty(theirs) && !mayBeEmpty(ours);
  return [
    ...(isNowEmpty && theirs.outline.kind !== 'any' ? [{ message: 'the reply may now be empty' }] : []),
    ...(isExact && theirs.payload !== undefined && ours.payload === undefined && ours.kind === 'json'
      ? [{ message: 'the reply is now in an envelope' }]
      : []),
    ...compare(own, other, spot, { isSent: false, isExact, isText: false }, rules),
  ];
}
