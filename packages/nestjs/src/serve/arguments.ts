import { FieldError, parseHttpDate, type Digits } from '@feign-ts/base';
import { bindingOf } from '@feign-ts/contract';
import { isDateHeader, isSimplePair, type UrlTemplate } from '@feign-ts/request';
import { fromText, isList, isSchema, itemsOfText, withoutOptional } from '@feign-ts/values';
import { BadRequestException } from '@nestjs/common';
import { ContractError, type ParameterDeclaration } from 'feign-ts';
import { unescape } from 'node:querystring';
import { readBody, readField, readPart } from './body-arguments';
import type { HttpRequest } from './http';
import { objectOf } from './nested-pairs';
import { IncomingBody } from './request-body';
import { separatorOf } from './text-values';
import { UrlValues } from './url-values';

interface Sources {
  readonly headers: HttpRequest['headers'];
  readonly url: UrlValues;
  readonly content: IncomingBody;
}

type Reader = (sources: Sources) => unknown;

const NOUNS: Readonly<Record<ParameterDeclaration['kind'], string>> = {
  path: 'the path variable',
  query: 'the query parameter',
  header: 'the header',
  cookie: 'the cookie',
  body: 'the body',
  url: 'the URL',
  queryMap: 'the query',
  headerMap: 'the set of headers',
  field: 'the form field',
  part: 'the part',
};

export function nounOf({ kind, name }: ParameterDeclaration): string {
  return name === undefined ? NOUNS[kind] : `${NOUNS[kind]} '${name}'`;
}

/** Turns the error for a value that does not fit into a 400. Any other error is the server's fault, and is kept. */
export function asBadRequest(error: unknown, parameter: ParameterDeclaration): unknown {
  if (!(error instanceof FieldError)) return error;
  if (error.cause instanceof ContractError) return error.cause;
  const place = error.path && ` at '${error.path.slice(0, 200)}'`;
  return new BadRequestException(`${nounOf(parameter)} is not valid${place}: ${error.message}`, { cause: error });
}

/** A request's arguments as plain data, by their position. */
export interface Arguments {
  readonly values: readonly unknown[];
  /** For each argument that came as JSON, how its numbers were written there. */
  readonly digits: ReadonlyMap<number, Digits>;
}

/** Reads `wanted`, some of a method's parameters, as plain data under the names that it has on the wire. */
export function compileArguments(
  wanted: readonly ParameterDeclaration[],
  all: readonly ParameterDeclaration[],
  template: UrlTemplate,
  maxBodySize: number,
): (request: HttpRequest) => Promise<Arguments> {
  const readers = wanted.map((parameter) => ({ parameter, read: readerOf(parameter, all, template) }));
  return async (request) => {
    const url = new UrlValues(template, request);
    const sources = { headers: request.headers, url, content: new IncomingBody(request, maxBodySize) };
    const values: unknown[] = [];
    const digits = new Map<number, Digits>();
    for (const { parameter, read } of readers) {
      try {
        values[parameter.index] = await read(sources);
        const ofJson = sources.content.takeDigits();
        if (ofJson) digits.set(parameter.index, ofJson);
      } catch (error) {
        throw asBadRequest(error, parameter);
      }
    }
    return { values, digits };
  };
}

function readerOf(
  parameter: ParameterDeclaration,
  all: readonly ParameterDeclaration[],
  template: UrlTemplate,
): Reader {
  const { kind, name = '', type, format } = parameter;
  const separator = separatorOf(format);
  const inner = withoutOptional(type);
  // A format says that the value is a list, also where no type does.
  const isListByFormat = format !== undefined && (inner === undefined || isSchema(inner));
  const convert = (text: unknown, splitAt = separator): unknown =>
    isListByFormat && text !== undefined ? itemsOfText(text, splitAt) : fromText(text, type, splitAt);

  switch (kind) {
    case 'path':
    case 'query': {
      const splitAt = isJoinedByCommas(name, template) ? ',' : separator;
      const isVariable =
        kind === 'path' ||
        (template.queryVariables.some((each) => each.name === name) && bindingOf(name, all) === parameter);
      return ({ url }) => (isVariable ? convert(url.variable(name), splitAt) : convert(url.parameter(name)));
    }
    case 'queryMap': {
      const taken = new Set(all.filter((other) => other.kind === 'query').map((other) => other.name));
      return ({ url }) => fromText(objectOf(url.pairs.filter(([key]) => !taken.has(key))), type, separator);
    }
    case 'header': {
      const key = name.toLowerCase();
      const isJoined = isList(type);
      return ({ headers }) => {
        const text = headers[key];
        const httpDate =
          inner === Date && isDateHeader(key) && /^[a-z]{3}/i.test(String(text)) ? parseHttpDate(String(text)) : NaN;
        if (!Number.isNaN(httpDate)) return convert(new Date(httpDate).toISOString());
        return convert(isJoined && text ? itemsOfText(text, ',').map((item) => String(item).trim()) : text);
      };
    }
    case 'headerMap':
      return ({ headers }) => fromText({ ...headers }, type);
    case 'cookie':
      return ({ headers }) => convert(cookieOf(headers.cookie, name));
    case 'url':
      throw new Error('a URL argument cannot be served');
    case 'body':
      return ({ content }) => readBody(content, type);
    case 'field':
      return async ({ content }) => convert(await readField(content, name));
    case 'part':
      return ({ content }) => readPart(content, name, type);
  }
}

/** The client writes a list with commas everywhere but in a pair of the form `key={name}`. */
function isJoinedByCommas(name: string, { pathVariables, pairs }: UrlTemplate): boolean {
  const isNamed = (part: string | { name: string }): boolean => typeof part !== 'string' && part.name === name;
  return pathVariables.some(isNamed) || pairs.some((parts) => parts.some(isNamed) && !isSimplePair(parts));
}

function cookieOf(header: string | undefined, name: string): string | undefined {
  const cookies = header?.split(';').map((cookie) => cookie.trim());
  const value = cookies?.find((cookie) => cookie.startsWith(`${name}=`))?.slice(name.length + 1);
  return value && unescape(value.replace(/^"(.*)"$/, '$1'));
}
