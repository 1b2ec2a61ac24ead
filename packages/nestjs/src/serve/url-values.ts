import type { UrlTemplate, Variable } from '@feign-ts/request';
import { NotFoundException } from '@nestjs/common';
import { unescape } from 'node:querystring';
import type { HttpRequest } from './http';
import type { Pair } from './nested-pairs';
import { oneOrMany } from './text-values';

export type TemplatePart = string | Variable;

/** The name of a variable in the server's router, which takes only identifiers. */
export function routerNameOf({ name }: Variable): string {
  return name.replace(/^\d|\W/g, (char) => `_${char.charCodeAt(0)}`);
}

/** What the URL of one request holds for the variables and parameters of its template. */
export class UrlValues {
  private readonly variables = new Map<string, string[]>();
  /** The query pairs that the template does not account for. */
  readonly pairs: Pair[] = [];

  constructor(template: UrlTemplate, request: HttpRequest) {
    for (const variable of template.pathVariables) {
      const text = pathValueOf(variable, request);
      if (variable.pattern?.test(text) === false) {
        throw new NotFoundException(`the path variable '${variable.name}' does not match ${variable.pattern.source}`);
      }
      this.variables.set(variable.name, [text]);
    }
    const start = request.url.indexOf('?');
    const inPath = new Set(this.variables.keys());
    for (const pair of start < 0 ? [] : request.url.slice(start + 1).split('&')) {
      if (pair) this.readPair(pair, template, inPath);
    }
  }

  variable(name: string): unknown {
    return oneOrMany(this.variables.get(name) ?? []);
  }

  parameter(name: string): unknown {
    return oneOrMany(this.pairs.filter(([key]) => key === name).map(([, text]) => text));
  }

  private readPair(pair: string, template: UrlTemplate, inPath: ReadonlySet<string>): void {
    for (const parts of template.pairs) {
      const found = match(parts, pair);
      if (!found) continue;
      for (const [name, text] of found.filter(([variable]) => !inPath.has(variable))) {
        if (!this.variables.has(name)) this.variables.set(name, []);
        this.variables.get(name)!.push(decode(text));
      }
      return;
    }
    const equals = pair.includes('=') ? pair.indexOf('=') : pair.length;
    this.pairs.push([decode(pair.slice(0, equals)), decode(pair.slice(equals + 1))]);
  }
}

/** Express gives the rest of a path as a list of segments, and Fastify as a text named `*`. */
function pathValueOf(variable: Variable, { params }: HttpRequest): string {
  const value = params[routerNameOf(variable)] ?? params['*'] ?? '';
  return Array.isArray(value) ? value.join('/') : String(value);
}

function decode(text: string): string {
  return unescape(text.replaceAll('+', ' '));
}

/** Matches the text as it was sent, where a value's own separators are still escaped. It never backtracks. */
function match(parts: readonly TemplatePart[], pair: string): Pair[] | undefined {
  const found: Pair[] = [];
  let at = 0;
  for (const [index, part] of parts.entries()) {
    if (typeof part === 'string') {
      if (!pair.startsWith(part, at)) return undefined;
      at += part.length;
      continue;
    }
    const next = (parts[index + 1] ?? '') as string;
    const end = index + 2 >= parts.length ? pair.length - next.length : pair.indexOf(next, at);
    if (end < at) return undefined;
    found.push([part.name, pair.slice(at, end)]);
    at = end;
  }
  return at === pair.length ? found : undefined;
}
