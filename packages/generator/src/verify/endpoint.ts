// One method as it is on the wire. A client's method and a provider's are both brought into this form to be compared.
import type { ParameterDeclaration } from '@feign-ts/api';
import { isJson, mediaTypeOf } from '@feign-ts/base';
import { parseQuery, UrlTemplate } from '@feign-ts/request';
import { fillPlaceholders } from '@feign-ts/settings';
import { ANY, formsOf, type FieldOutline, type ObjectForm, type Outline } from '@feign-ts/values';

export type Place = 'query' | 'header' | 'cookie';

export interface Input extends Pick<FieldOutline, 'outline' | 'presence'> {
  readonly name: string;
  /** How a list or an object is written. */
  readonly writing?: string;
  /** Whether it comes from the settings, and so goes with every call to the service. */
  readonly isShared?: boolean;
}

export interface Reply {
  readonly kind: 'void' | 'text' | 'bytes' | 'stream' | 'json' | 'events' | 'lines';
  readonly outline: Outline;
  readonly mayBeMissing: boolean;
  /** The field of the envelope from which the outline has been taken. */
  readonly payload: string | undefined;
}

export interface Endpoint {
  readonly verb: string;
  readonly route: string;
  readonly variables: readonly Input[];
  readonly inputs: Readonly<Record<Place, Map<string, Input>>>;
  /** The places that may also hold names which are not listed. */
  readonly open: Set<Place>;
  readonly body: Pick<Input, 'outline' | 'presence'> | undefined;
  /** The forms of the body, such as `JSON`. It is empty if they are not known. */
  readonly media: readonly string[];
  readonly reply: Reply;
}

export type OutlinedParameter = Pick<ParameterDeclaration, 'kind' | 'name' | 'format' | 'style' | 'explode'> &
  Pick<Input, 'outline' | 'presence'>;

type Fixed = Readonly<Record<string, unknown>>;

export interface Declared {
  readonly verb: string;
  readonly path: string;
  readonly parameters: readonly OutlinedParameter[];
  readonly consumes: string | undefined;
  readonly headers: Fixed;
  readonly query?: Fixed;
  readonly reply: Reply;
}

const NEGOTIATED = /^(?:accept(?:-encoding)?|content-(?:type|length|encoding)|authorization)$/;
const MAX_NESTING = 4;

export function endpointOf({ verb, path, parameters, consumes, headers, query = {}, reply }: Declared): Endpoint {
  const template = new UrlTemplate(withoutPlaceholders(path));
  const inputs = {
    query: new Map<string, Input>(),
    header: new Map<string, Input>(),
    cookie: new Map<string, Input>(),
  };
  const open = new Set<Place>();
  const add = (place: Place, input: Input): void => {
    const key = place === 'header' ? input.name.toLowerCase() : input.name;
    if (place !== 'header' || !NEGOTIATED.test(key)) inputs[place].set(key, input);
  };
  const spread = (place: Place, holder: Omit<Input, 'name'>, prefix = '', depth = 0): void => {
    const object = objectIn(holder.outline);
    if (!object?.isComplete || depth >= MAX_NESTING) open.add(place);
    for (const field of depth < MAX_NESTING ? (object?.fields ?? []) : []) {
      const input = {
        ...field,
        name: prefix + field.name,
        presence: holder.presence === 'optional' ? holder.presence : field.presence,
      };
      if (objectIn(field.outline)) spread(place, input, `${input.name}.`, depth + 1);
      else add(place, input);
    }
  };
  const bound = (name: string): OutlinedParameter | undefined =>
    ['path', 'query'].map((kind) => parameters.find((each) => each.name === name && each.kind === kind)).find(Boolean);

  for (const [name, value] of Object.entries(query))
    if (value !== null) add('query', { ...fixed(name, value), isShared: true });
  for (const [name, value] of Object.entries(headers))
    if (value !== null) add('header', { ...fixed(name, value), isShared: true });
  for (const [first, variable] of template.pairs) {
    const [[name, values] = []] = typeof first === 'string' ? Object.entries(parseQuery(first)) : [];
    const parameter = typeof variable === 'object' ? bound(variable.name) : undefined;
    if (name !== undefined) add('query', parameter ? { ...parameter, name } : fixed(name, values));
  }
  const inTemplate = template.queryVariables.map(({ name }) => bound(name));
  const fields: FieldOutline[] = [];
  for (const parameter of parameters.filter((each) => !inTemplate.includes(each))) {
    const { kind, name = '', style, explode, format, outline, presence } = parameter;
    const isSpread = kind === 'query' && (style ?? 'form') === 'form' && explode !== false && objectIn(outline);
    if (kind === 'queryMap' || kind === 'headerMap' || isSpread)
      spread(kind === 'headerMap' ? 'header' : 'query', parameter);
    else if (kind === 'field' || kind === 'part') fields.push({ name, outline, presence });
    else if (kind === 'query' || kind === 'header' || kind === 'cookie')
      add(kind, { name, outline, presence, writing: [style, explode, format].join() });
  }
  const needsFields = fields.some(({ presence }) => presence === 'required');
  const form = {
    outline: { kind: 'object', fields, isComplete: true },
    presence: needsFields ? 'required' : 'optional',
  } as const;
  const whole = parameters.find(({ kind }) => kind === 'body');
  const implied = parameters.some(({ kind }) => kind === 'part')
    ? 'multipart/form-data'
    : fields.length > 0
      ? 'application/x-www-form-urlencoded'
      : whole && formsOf(whole.outline).some(({ kind }) => kind === 'object' || kind === 'list') && 'application/json';
  return {
    verb,
    route: template.route,
    variables: template.pathVariables.map(({ name }) => ({ outline: ANY, presence: 'unknown', ...bound(name), name })),
    inputs,
    open,
    body: whole ?? (fields.length > 0 ? form : undefined),
    media: mediaOf((consumes ?? (implied || '*/*')).split(',')),
    reply,
  };
}

export function mediaOf(types: readonly string[]): string[] {
  return types.some((each) => each.includes('*')) ? [] : types.map(formOf);
}

/** The one object that an outline stands for, `null` aside. */
export function objectIn(outline: Outline): ObjectForm | undefined {
  const [form, ...others] = formsOf(outline).filter(({ kind }) => kind !== 'null');
  return form?.kind === 'object' && others.length === 0 ? form : undefined;
}

function fixed(name: string, given: unknown): Input {
  const [value, ...others] = [given].flat();
  const isKnown = typeof value === 'string' && value !== '' && others.length === 0 && !value.includes('${');
  return { name, outline: isKnown ? { kind: 'literal', value } : ANY, presence: 'required' };
}

function formOf(type: string): string {
  const mediaType = mediaTypeOf(type.trim());
  if (isJson(mediaType)) return 'JSON';
  return mediaType.startsWith('multipart/') ? 'multipart' : mediaType.endsWith('urlencoded') ? 'a form' : mediaType;
}

/** A placeholder without a default stands for itself, so that it is equal on both sides. */
function withoutPlaceholders(path: string): string {
  return fillPlaceholders(path, {
    isLenient: true,
    valueOf: (key, _depth, { fallback }) => (fallback === undefined ? `$(${key})` : undefined),
    missing: (key) => new Error(key),
    invalid: (problem) => new Error(`the path ${problem}`),
  });
}
