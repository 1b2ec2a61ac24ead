import type { UrlTemplate, Variable } from '@feign-ts/request';
import { ContractError, type MethodDeclaration } from 'feign-ts';
import { unescape } from 'node:querystring';
import { routerNameOf, type TemplatePart } from './url-values';

export interface ServedRoute {
  readonly method: MethodDeclaration;
  readonly template: UrlTemplate;
}

/** Throws if a server could not find the values of a template's variables in a request. */
export function checkRoute(route: ServedRoute): void {
  const { path, pairs, pathVariables } = route.template;
  for (const parts of [path, ...pairs]) {
    if (parts.some((part, index) => typeof part !== 'string' && typeof parts[index + 1] === 'object')) {
      throw new ContractError('two variables have nothing between them, so a server cannot tell them apart');
    }
  }
  const rest = pathVariables.find((variable) => takesRest(variable, route));
  if (rest && (path.at(-1) !== rest || !String(path.at(-2)).endsWith('/'))) {
    throw new ContractError(`{${rest.name}} may hold slashes, so a server needs it alone at the end of the path`);
  }
}

/** Two routes with the same outline get the same requests. A router looks at neither patterns nor the query. */
export function outlineOf(route: ServedRoute): string {
  const parts = route.template.path.map((part) =>
    typeof part === 'string' ? part : takesRest(part, route) ? '{*}' : '{}',
  );
  return `${route.method.method} ${parts.join('').replace(/\/$/, '') || '/'}`;
}

/** Express takes the first route that fits, so `/users/me` must come before `/users/{id}`, and HEAD before GET. */
export function bySpecificity(first: ServedRoute, second: ServedRoute): number {
  const [one, other] = [rankOf(first), rankOf(second)];
  return one < other ? -1 : Number(one > other);
}

function rankOf(route: ServedRoute): string {
  const ranks = outlineOf(route)
    .split('/')
    .slice(1)
    .map((segment) => (segment === '{*}' ? 4 : segment === '{}' ? 3 : segment.includes('{') ? 2 : 1));
  return `${ranks.join('')}${route.method.method === 'HEAD' ? ' ' : '!'}`;
}

/** The path in the notation of the server's router. */
export function routerPathOf(route: ServedRoute, platform: string): string {
  const { path } = route.template;
  const write = platform === 'fastify' ? fastifyPart : expressPart;
  return path.map((part, index) => write(part, route, path[index + 1] as string | undefined)).join('') || '/';
}

function expressPart(part: TemplatePart, route: ServedRoute, next: string | undefined): string {
  if (typeof part === 'string') return part.replace(/[:*()!+]/g, '\\$&');
  const name = /^[\w$]/.test(next ?? '') ? `"${routerNameOf(part)}"` : routerNameOf(part);
  return `${takesRest(part, route) ? '*' : ':'}${name}`;
}

function fastifyPart(part: TemplatePart, route: ServedRoute, next: string | undefined): string {
  if (typeof part === 'string') return unescape(part).replaceAll(':', '::');
  if (takesRest(part, route)) return '*';
  // In Fastify, only a pattern, a dot, a dash or a slash ends a variable's name. So a pattern is added before other
  // text.
  return `:${routerNameOf(part)}${next === undefined || next.startsWith('/') ? '' : '(.+)'}`;
}

function takesRest({ name, isRest }: Variable, { method }: ServedRoute): boolean {
  return isRest || method.parameters.some((each) => each.kind === 'path' && each.name === name && each.keepSlashes);
}
