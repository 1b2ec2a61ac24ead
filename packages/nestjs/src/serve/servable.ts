import { isJson, mediaTypeOf } from '@feign-ts/base';
import { FORM } from '@feign-ts/request';
import { isBinary, isComposed, isDataClass, isList, isScalar, isSchema, itemOf, needsObject } from '@feign-ts/values';
import { RequestMethod } from '@nestjs/common';
import { ContractError, type MethodDeclaration, type ParameterDeclaration } from 'feign-ts';
import { nounOf } from './arguments';
import { contentTypeOf } from './replies';

const CONVERTED_FROM_TEXT = ['Number', 'Boolean', 'Date', 'BigInt', 'Array', 'Set'];

/** Refuses what a client can send or read, but a controller cannot serve. */
export function checkServable({ method, parameters, consumes, produces, returns }: MethodDeclaration): void {
  if (!Object.hasOwn(RequestMethod, method) || method === 'ALL') refuse(`Nest has no routes for the method ${method}`);
  parameters.forEach(checkType);

  const sent = mediaTypeOf(consumes);
  const isReadable = !sent || isJson(sent) || sent === FORM || sent.startsWith('multipart/');
  if (!isReadable && parameters.some(({ kind, type }) => kind === 'body' && needsObject(type))) {
    refuse(`a body of ${sent} cannot be read into an object; bind it with Nest's @Body() and a parser of your own`);
  }
  const answered = mediaTypeOf(contentTypeOf(produces));
  if (answered && !isJson(answered) && needsObject(isComposed(returns, 'entity') ? returns.inner : returns)) {
    refuse(`an object cannot be written as ${answered}; name the method in 'except', and give it a route by hand`);
  }
}

/**
 * The parameters that will not get what their TypeScript type says. `emitted` is what the compiler recorded, if
 * anything. It only feeds a warning, so that a controller behaves the same under every compiler.
 */
export function lackingType(parameters: readonly ParameterDeclaration[], emitted: readonly unknown[] = []): string[] {
  return parameters
    .filter(({ kind, index, type, format }) => {
      const written = emitted[index];
      if (type !== undefined || typeof written !== 'function' || (format && written === Array)) return false;
      if (isText(kind)) return CONVERTED_FROM_TEXT.includes(written.name);
      return isDataClass(written) && !(written.name in globalThis);
    })
    .map(nounOf);
}

function isText(kind: ParameterDeclaration['kind']): boolean {
  return ['path', 'query', 'header', 'cookie', 'field'].includes(kind);
}

function checkType(parameter: ParameterDeclaration): void {
  const { kind, type } = parameter;
  const item = itemOf(type);
  if (kind === 'url' || parameter.style || parameter.prefix || parameter.within !== undefined)
    refuse(
      "a controller cannot serve a @Url argument, or a parameter with the option 'style', 'prefix' or 'fields'; name the method in 'except', and give it a route by hand",
    );
  if (Object.hasOwn(parameter, 'type') && type === undefined) {
    refuse(`the type of ${nounOf(parameter)} is undefined. Declare its class first, and look for a circular import`);
  }
  if (item === undefined || isSchema(item)) return;
  if (typeof item !== 'function' && !needsObject(item) && !isScalar(item)) {
    refuse(`the type of ${nounOf(parameter)} must be a class, [class], schema or fields()`);
  }
  if (isText(kind) && !isScalar(item)) {
    refuse(
      `${nounOf(parameter)} is text, so its type must be String, Number, Boolean, Date, a list of one, or a schema; date(), long(), decimal() and BigInt do too`,
    );
  }
  if ((kind === 'queryMap' || kind === 'headerMap') && (isList(type) || !needsObject(type))) {
    refuse(`${nounOf(parameter)} is an object, so its type must be a class with fields, fields() or a schema`);
  }
  if (kind === 'body' && isList(type) && isBinary(item)) refuse('a body is one file; use @RequestPart for several');
}

function refuse(problem: string): never {
  throw new ContractError(problem);
}
