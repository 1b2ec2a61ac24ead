import type { MethodDeclaration, ParameterDeclaration, RequestHeaders } from '@feign-ts/api';
import { andThen, isCollection, isJson, mediaTypeOf } from '@feign-ts/base';
import { HeaderClaims, OutgoingRequest, type Call } from '@feign-ts/call';
import {
  cookiePair,
  emptyListGuard,
  encodeBody,
  encodeForm,
  encodeMultipart,
  encodeObject,
  encodePairs,
  entriesOf,
  headerName,
  isNested,
  itemsOf,
  joinQueries,
  JsonPart,
  lacksBoundary,
  needsMultipart,
  OR_MULTIPART,
  percentEncode,
  setHeader,
  styled,
  textsOf,
  withDefaults,
  type Binding,
  type EncodedBody,
  type Expansion,
  type MutableHeaders,
  type Nesting,
  type PartOptions,
  type UrlTemplate,
  type Variable,
} from '@feign-ts/request';
import type { MethodSettings } from '@feign-ts/settings';
import { Dialect, isComposed, type ValueSettings } from '@feign-ts/values';
import { argumentName, argumentSpreader, flattened } from './object-arguments';
import { schemaApplier, typeApplier, typeOf } from './parameter-types';

/** What the settings add to every request. Arguments win over it. */
type RequestDefaults = Pick<MethodSettings, 'headers' | 'query' | 'encoder' | 'nesting'> & ValueSettings;

/** Only an async schema makes it give a promise. */
export type RequestFactory = (call: Call) => OutgoingRequest | Promise<OutgoingRequest>;

/** It adds the name of each header that it sets or removes to `names`. */
type HeaderWriter = (headers: MutableHeaders, args: readonly unknown[], names: string[]) => void;
type BodyWriter = (args: readonly unknown[], contentType: string | undefined) => EncodedBody | undefined;

/** Does all that can be done before the arguments are known. The declaration has been checked. */
export function compileRequest(
  declaration: Pick<MethodDeclaration, 'method' | 'parameters' | 'consumes' | 'produces'>,
  template: UrlTemplate,
  accept: string,
  defaults: RequestDefaults,
  service: string,
  owner?: object,
): RequestFactory {
  const { method } = declaration;
  const parameters = flattened(declaration.parameters);
  const spread = argumentSpreader(declaration.parameters);
  const dialect = Dialect.of(defaults).sentTo(service);
  const applySchemas = schemaApplier(parameters, owner);
  const applyTypes = typeApplier(parameters, dialect, owner);
  const bind = ({ name }: Variable): ParameterDeclaration => bindingOf(name, parameters)!;
  const expandPath = template.compilePath((variable): Binding => {
    const parameter = bind(variable);
    return parameter.style
      ? { ...parameter, write: (value, what) => styled(parameter, value, what, dialect) }
      : parameter;
  });
  const inTemplate = template.queryVariables.map(bind);
  const queryWriters = template.compileQuery(bind);
  const headerWriters: HeaderWriter[] = [];
  for (const parameter of parameters) {
    const { kind } = parameter;
    if (kind === 'header' || kind === 'headerMap') headerWriters.push(headerWriter(parameter, dialect));
    if ((kind === 'query' || kind === 'queryMap') && !inTemplate.includes(parameter))
      queryWriters.push(queryWriter(parameter, dialect, defaults.nesting));
  }
  const cookieWriters = parameters.filter(({ kind }) => kind === 'cookie').map((each) => cookieWriter(each, dialect));
  const writeBody = bodyWriter(parameters, OR_MULTIPART.test(declaration.consumes ?? ''), defaults, dialect, owner);

  const fixed = fixedHeaders(defaults.headers, accept, declaration);
  const labelled = labeller();

  const refuseEmptyLists = emptyListGuard(method, parameters, inTemplate, dialect);

  function build(call: Call, given: readonly unknown[]): OutgoingRequest {
    const args = applyTypes ? applyTypes(given) : given;
    refuseEmptyLists?.(args);
    const path = expandPath(args);
    let query = '';
    for (const write of queryWriters) query = joinQueries(query, write(args));
    query = withDefaults(query, defaults.query);
    const names: string[] = [];
    const own = headerWriters.length === 0 ? fixed : withArguments(fixed, headerWriters, args, names);
    const contentType = own['content-type']?.toString();
    const body =
      writeBody?.(args, contentType) ?? (lacksBoundary(contentType) ? emptyMultipart(method, contentType) : undefined);
    const headers = body ? labelled(own, body) : own;
    const cookies = cookieWriters.length === 0 ? '' : cookieWriters.flatMap((write) => write(args) || []).join('; ');
    const claims = (cookies ? HeaderClaims.none.withCookies(cookies) : HeaderClaims.none).withOwn(names);
    const parts = { method, path, queryString: query, headers, body: body?.content, claims };
    const request = OutgoingRequest.of(call, parts);
    return cookies ? request.withOwnCookies() : request;
  }

  return (call) => {
    const args = spread ? spread(call.args) : call.args;
    return applySchemas ? andThen(applySchemas(args), (checked) => build(call, checked)) : build(call, args);
  };
}

export function fixedHeaders(
  configured: RequestHeaders,
  accept: string,
  { consumes, produces }: Pick<MethodDeclaration, 'consumes' | 'produces'>,
): RequestHeaders {
  const headers = { accept, ...configured };
  if (produces) setHeader(headers, 'accept', produces, "'produces'");
  if (consumes) setHeader(headers, 'content-type', consumes.replace(OR_MULTIPART, ''), "'consumes'");
  return Object.freeze(headers);
}

/**
 * A multipart type without a boundary makes servers fail. So POST, PUT and PATCH get an empty multipart body, and other
 * methods lose the Content-Type.
 */
function emptyMultipart(method: string, contentType: string | undefined): Partial<EncodedBody> {
  return ['POST', 'PUT', 'PATCH'].includes(method) ? encodeMultipart([], contentType) : {};
}

function withArguments(
  fixed: RequestHeaders,
  writers: readonly HeaderWriter[],
  args: readonly unknown[],
  names: string[],
): RequestHeaders {
  const headers: MutableHeaders = Object.assign({}, fixed);
  for (const write of writers) write(headers, args, names);
  return Object.freeze(headers);
}

/** Makes a function that adds a body's Content-Type to the headers. It caches its last result, which rarely changes. */
function labeller(): (headers: RequestHeaders, body: Partial<EncodedBody>) => RequestHeaders {
  let last: { from: RequestHeaders; result: RequestHeaders } | undefined;
  return (from, { contentType }) => {
    if (last?.from === from && last.result['content-type'] === contentType) return last.result;
    const result = { ...from };
    setHeader(result, 'content-type', contentType, "the body's content type");
    return (last = { from, result: Object.freeze(result) }).result;
  };
}

/** Finds the parameter for a URL variable: the `@PathVariable` of that name, or else the `@RequestParam`. */
export function bindingOf(name: string, parameters: readonly ParameterDeclaration[]): ParameterDeclaration | undefined {
  return (
    parameters.find((each) => each.name === name && each.kind === 'path') ??
    parameters.find((each) => each.name === name && each.kind === 'query')
  );
}

function queryWriter(parameter: ParameterDeclaration, dialect: Dialect, nesting: Nesting | undefined): Expansion {
  const { kind, index, format } = parameter;
  if (kind === 'query') return pairWriter(parameter, 'the query parameter', dialect, nesting);
  const what = `the query object (${argumentName(parameter)})`;
  return (args) => encodeObject(args[index] ?? {}, what, dialect, format, nesting);
}

function pairWriter(
  parameter: ParameterDeclaration,
  noun: string,
  dialect: Dialect,
  nesting: Nesting | undefined,
): Expansion {
  const { name = '', index, format, style } = parameter;
  const what = `${noun} '${name}'`;
  const encodedName = percentEncode(name, what);
  if (style) return (args) => styled(parameter, args[index], what, dialect);
  const plain: Expansion = (args) => encodePairs(encodedName, args[index], what, format);
  if (nesting !== 'brackets') return plain;
  return (args) => {
    const value = args[index];
    const hasFields = isCollection(value) ? itemsOf(value).some(isNested) : isNested(value);
    return hasFields ? encodeObject(new Map([[name, value]]), what, dialect, format, nesting) : plain(args);
  };
}

function cookieWriter(parameter: ParameterDeclaration, dialect: Dialect): Expansion {
  const { index, name = '', style } = parameter;
  const what = `the cookie '${name}'`;
  return (args) => {
    const value = args[index];
    if (value === undefined || value === null) return '';
    return style ? styled(parameter, value, what, dialect) : cookiePair(name, value, what);
  };
}

/** An absent argument leaves a configured header in place; `null` removes it. */
function headerWriter(parameter: ParameterDeclaration, dialect: Dialect): HeaderWriter {
  const { kind, index, name = '', style, prefix } = parameter;
  const what = `the ${kind} '${name}'`;
  if (kind === 'header') {
    const lowerCase = headerName(name);
    return (headers, args, names) => {
      let value = args[index];
      if (value === undefined) return;
      if (style) value = styled(parameter, value, what, dialect) || null;
      else if (prefix && value !== null) value = prefix + textsOf(value, what).join();
      setHeader(headers, lowerCase, value, what);
      names.push(lowerCase);
    };
  }

  return (headers, args, names) => {
    for (const [key, value] of entriesOf(args[index] ?? {}, `the header map (${argumentName(parameter)})`, dialect)) {
      if (value === undefined) continue;
      setHeader(headers, headerName(key), value, `the header '${key}'`);
      names.push(key.toLowerCase());
    }
  };
}

function bodyWriter(
  parameters: readonly ParameterDeclaration[],
  mayBeMultipart: boolean,
  { encoder, headers, nesting }: RequestDefaults,
  dialect: Dialect,
  owner: object | undefined,
): BodyWriter | undefined {
  // A form ignores a Content-Type from the setting `headers`, unless that is a type for forms.
  const ofForm = (type: string | undefined): string | undefined =>
    type === headers['content-type'] && !/^\s*multipart|urlencoded/i.test(type ?? '') ? undefined : type;
  const whole = parameters.find(({ kind }) => kind === 'body');
  if (whole) {
    const form = { what: `the body (${argumentName(whole)})`, shape: typeOf(whole, owner), dialect, encoder, nesting };
    return (args, contentType) => {
      const value = args[whole.index];
      if (mayBeMultipart && needsMultipart(value, form.what)) return encodeBody(value, 'multipart/form-data', form);
      return encodeBody(value, value instanceof URLSearchParams ? ofForm(contentType) : contentType, form);
    };
  }
  const fields = parameters.filter(({ kind }) => kind === 'field' || kind === 'part');
  if (fields.length === 0) return undefined;
  const hasParts = fields.some(({ kind }) => kind === 'part');
  // As for a whole body, the type `nullable` makes JSON of any value.
  const areJson = fields.map(
    ({ type, contentType }) => isComposed(type, 'nullable') && isJson(mediaTypeOf(contentType)),
  );
  const writers = fields.map((field) => pairWriter(field, 'the form field', dialect, nesting));
  return (args, contentType) => {
    if (hasParts || mediaTypeOf(contentType).startsWith('multipart/')) {
      const parts = fields.map((field, position): [string, unknown, PartOptions] => {
        const value = args[field.index];
        return [field.name ?? '', areJson[position] && value !== undefined ? new JsonPart(value) : value, field];
      });
      return encodeMultipart(parts, contentType, dialect);
    }
    const pairs = writers.reduce((form, write) => joinQueries(form, write(args)), '');
    return encodeForm(pairs, ofForm(contentType), 'the form');
  };
}
