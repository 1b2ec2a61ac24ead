import { ContractError, type MethodDeclaration, type ParameterDeclaration } from '@feign-ts/api';
import { sseSettingsOf } from '@feign-ts/reply';
import { headerName, isSendableMethod, isToken, SEPARATORS, STYLES, type UrlTemplate } from '@feign-ts/request';
import { DECORATOR_NAMES } from './parameter-decorators';
import { bindingOf, fixedHeaders } from './request-factory';
import { UNNAMED } from './request-object';

/** Refuses a declaration that could not work. `arity` counts the parameters of the method as written. */
export function checkMethod(declaration: MethodDeclaration, template: UrlTemplate, arity: number): void {
  const { name, method, path, parameters } = declaration;
  if (name === 'then') refuse("a method named 'then' would make the client look like a promise; rename it");
  if (!isSendableMethod(method)) refuse(`'${method}' is no HTTP method that a client can send`);
  if (/^[a-z]+:\/\//i.test(path)) refuse("the path is a whole URL; put the address in the client's 'url'");

  parameters.forEach((parameter) => checkParameter(parameter, parameters));
  const count = Math.max(arity, ...parameters.map(({ index }) => index + 1));
  for (let index = 0; index < count; index++) {
    if (parameters.some((parameter) => parameter.index === index)) continue;
    refuse(
      `parameter ${index + 1} has no place in the request; add @PathVariable, @RequestParam, @RequestBody or another`,
    );
  }
  checkVariables(parameters, template);
  checkBody(declaration);
  if (sseSettingsOf(declaration.returns).reconnection && method !== 'GET' && !declaration.idempotent) {
    refuse(`'reconnect' would send the ${method} again; declare the method idempotent if that is safe`);
  }
  if (declaration.consumes || declaration.produces) fixedHeaders({}, '', declaration);
}

function refuse(problem: string): never {
  throw new ContractError(problem);
}

function label({ index, kind, name, property }: ParameterDeclaration): string {
  if (property !== undefined) return `the property '${property}' (${kind})`;
  return `parameter ${index + 1} (@${DECORATOR_NAMES[kind]}(${name ? `'${name}'` : ''}))`;
}

function checkParameter(parameter: ParameterDeclaration, all: readonly ParameterDeclaration[]): void {
  const { kind, name, format, index } = parameter;
  if (!Object.hasOwn(DECORATOR_NAMES, kind)) refuse(`parameter ${index + 1} has the unknown kind '${kind}'`);
  if (!UNNAMED.has(kind) && (typeof name !== 'string' || name === '')) {
    refuse(`${label(parameter)} needs a name, because parameter names do not exist at run time`);
  }
  if ((kind === 'header' || kind === 'cookie') && !isToken(name))
    refuse(`${label(parameter)} has no valid ${kind} name`);
  if (kind === 'header') headerName(name!);
  if (name?.isWellFormed?.() === false) refuse(`${label(parameter)} holds half of a surrogate pair`);
  if (format !== undefined && !Object.hasOwn(SEPARATORS, format)) {
    refuse(`${label(parameter)} has the unknown format '${format}'; use ${Object.keys(SEPARATORS).join(', ')}`);
  }
  checkStyle(parameter);
  for (const option of ['filename', 'contentType', 'prefix'] as const) {
    if (typeof (parameter[option] ?? '') !== 'string') refuse(`the ${option} of ${label(parameter)} must be a string`);
  }
  const first = all.find((other) => other.kind === kind && other.name === name)!;
  if (first !== parameter && (kind === 'path' || kind === 'body' || kind === 'url')) {
    refuse(`${label(first)} and ${label(parameter)} fill the same place; keep one`);
  }
}

function checkStyle(parameter: ParameterDeclaration): void {
  const { kind, style, explode, format, keepSlashes } = parameter;
  if (style === undefined)
    return explode === undefined
      ? undefined
      : refuse(`${label(parameter)} has 'explode' without a 'style'; add a 'style', or remove 'explode'`);
  const styles = STYLES[kind] ?? [];
  if (!styles.includes(style))
    refuse(`${label(parameter)} cannot have the style '${style}'; use ${styles.join(', ') || 'none'}`);
  if (format !== undefined || keepSlashes)
    refuse(`${label(parameter)} has a 'style', so it cannot also have 'format' or 'keepSlashes'`);
}

function checkVariables(parameters: readonly ParameterDeclaration[], template: UrlTemplate): void {
  const variables = [...template.pathVariables, ...template.queryVariables];
  for (const variable of variables) {
    const binding = bindingOf(variable.name, parameters);
    const kind = binding?.kind;
    if (binding?.style && template.queryVariables.includes(variable))
      refuse(`${label(binding)} has a 'style', so take {${variable.name}} out of the template's query`);
    if (kind === 'path' || (kind === 'query' && template.queryVariables.includes(variable))) continue;
    refuse(`{${variable.name}} has no parameter; add one with @PathVariable('${variable.name}')`);
  }
  for (const parameter of parameters) {
    if (parameter.kind !== 'path' || variables.some(({ name }) => name === parameter.name)) continue;
    refuse(`${label(parameter)} has no place in '${template.route}'; add {${parameter.name}} to the path`);
  }
}

function checkBody({ method, parameters }: MethodDeclaration): void {
  const whole = parameters.find(({ kind }) => kind === 'body');
  const field = parameters.find(({ kind }) => kind === 'field' || kind === 'part');
  if (whole && field) refuse(`${label(whole)} and ${label(field)} are two bodies; send the object as a @RequestPart`);
  const content = whole ?? field;
  if (content && method === 'HEAD') refuse(`${label(content)} is a body, which HEAD cannot have; use @QueryMap`);
}
