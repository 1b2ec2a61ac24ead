import { ArgumentError, ContractError, type CollectionFormat } from '@feign-ts/api';
import { isCollection } from '@feign-ts/base';
import { encodeLiteral, hasDotSegment, percentEncode, textOf, textsOf } from './encoding';
import { encodePairs } from './query';

export interface Variable {
  readonly name: string;
  /** From Spring's `{id:regex}`. */
  readonly pattern: RegExp | undefined;
  /** Spring's `{*rest}` takes the rest of the path. */
  readonly isRest: boolean;
}

/** Which argument fills a variable, and how. */
export interface Binding {
  readonly index: number;
  readonly keepSlashes?: boolean;
  readonly format?: CollectionFormat;
  /** Encodes the value in place of the usual rule. */
  readonly write?: ((value: unknown, what: string) => string) | undefined;
}

export type Part = string | Variable;
export type Expansion = (args: readonly unknown[]) => string;

const NO_VARIABLES: readonly Variable[] = [];
const LITERAL = /[^{}?&]+/y;

/** A path and query with `{variables}`, split once into literals and variables. */
export class UrlTemplate {
  readonly pathVariables: readonly Variable[];
  readonly queryVariables: readonly Variable[];
  /** The path with its variables by name alone. */
  readonly route: string;
  readonly path: Part[] = [];
  readonly pairs: Part[][] = [];

  constructor(template: string) {
    let parts = this.path;
    for (const token of tokenize(template)) {
      if (token === '?' ? parts === this.path : token === '&' && parts !== this.path) this.pairs.push((parts = []));
      else if (typeof token !== 'string') parts.push(token);
      else if (typeof parts.at(-1) === 'string') parts[parts.length - 1] += encodeLiteral(token);
      else parts.push(encodeLiteral(token));
    }
    this.pathVariables = this.path.filter(isVariable);
    this.queryVariables = this.pairs.length > 0 ? this.pairs.flat().filter(isVariable) : NO_VARIABLES;
    this.route = this.path.map((part) => (isVariable(part) ? `{${part.name}}` : part)).join('') || '/';
    if (hasDotSegment(this.route)) throw new ContractError(`the path '${this.route}' has a '.' or '..' part`);
  }

  compilePath(bind: (variable: Variable) => Binding): Expansion {
    if (this.pathVariables.length === 0) return () => this.route;
    const parts = this.path.map((part) => (isVariable(part) ? pathValue(part, bind(part)) : part));
    return (args) => concatenate(parts, args);
  }

  /** Gives one function for each `key=value` pair of the query. */
  compileQuery(bind: (variable: Variable) => Binding): Expansion[] {
    return this.pairs.filter((pair) => pair.length > 0).map((pair) => queryPair(pair, bind));
  }
}

/** Joins a client's path and a method's with exactly one slash. */
export function joinPaths(prefix: string, path: string): string {
  const rooted = (text: string): string => (text === '' || /^[/?]/.test(text) ? text : `/${text}`);
  const rest = rooted(path);
  return (rest.startsWith('/') ? rooted(prefix).replace(/\/+$/, '') : rooted(prefix)) + rest;
}

function isVariable(part: Part): part is Variable {
  return typeof part !== 'string';
}

function concatenate(parts: readonly (string | Expansion)[], args: readonly unknown[]): string {
  let text = '';
  for (const part of parts) text += typeof part === 'string' ? part : part(args);
  return text;
}

function tokenize(template: string): Part[] {
  const tokens: Part[] = [];
  for (let start = 0, end: number; start < template.length; start = end) {
    end = start + 1;
    if (template[start] === '{') {
      // A pattern may hold braces of its own, as in {code:[a-z]{2}}.
      for (let depth = 1; depth > 0; end++) {
        if (end >= template.length) throw new ContractError(`the URL template has a '{' that is never closed`);
        if (template[end] === '\\') end++;
        else if (template[end] === '{') depth++;
        else if (template[end] === '}') depth--;
      }
      tokens.push(parseVariable(template.slice(start + 1, end - 1)));
    } else if (template[start] === '}') {
      throw new ContractError(`the URL template has a '}' that was never opened`);
    } else {
      LITERAL.lastIndex = start;
      if (LITERAL.test(template)) end = LITERAL.lastIndex;
      tokens.push(template.slice(start, end));
    }
  }
  return tokens;
}

function parseVariable(text: string): Variable {
  const [, star, name, source] = /^(\*?)\s*([^\s:{}"]+)\s*(?::(.*))?$/s.exec(text) ?? [];
  if (name === undefined) throw new ContractError(`'{${text}}' is no variable; write a literal brace as %7B or %7D`);
  return { name, isRest: star === '*', pattern: source ? compilePattern(source.trim()) : undefined };
}

/** A Java pattern that JavaScript would read in another way is left for the server to check. */
function compilePattern(source: string): RegExp | undefined {
  if (/\\[pPAZzQhHR]|&&/.test(source)) return undefined;
  try {
    return new RegExp(`^(?:${source})$`);
  } catch {
    return undefined;
  }
}

function pathValue({ name, pattern, isRest }: Variable, { index, keepSlashes, write }: Binding): Expansion {
  const what = `the path variable '${name}'`;
  return (args) => {
    const value = args[index];
    if (value === undefined || value === null) throw new ArgumentError(`${what} is ${value}`);
    if (write) return requireSameResource(write(value, what), what);
    const texts = isCollection(value) ? textsOf(value, what) : undefined;
    let text = texts ? texts.join(',') : textOf(value, what);
    if (pattern && !pattern.test(text)) throw new ArgumentError(`${what} does not match ${pattern.source}`);
    if (isRest) text = text.replace(/^\//, '');

    let encoded = texts ? texts.map((item) => percentEncode(item, what)).join(',') : percentEncode(text, what);
    if (keepSlashes || isRest) encoded = encoded.replaceAll('%2F', '/');
    return requireSameResource(encoded, what);
  };
}

function requireSameResource(encoded: string, what: string): string {
  if (encoded === '') throw new ArgumentError(`${what} is empty, which would name another resource`);
  if (encoded.includes('.') && hasDotSegment(encoded)) {
    throw new ArgumentError(`${what} has a '.' or '..' part, which would name another resource`);
  }
  return encoded;
}

/** Whether a query pair has the form `key={name}`, the only one in which a list follows its `format`. */
export function isSimplePair(parts: readonly Part[]): parts is readonly [string, Variable] {
  const [key, value] = parts;
  return parts.length === 2 && typeof key === 'string' && /^[^=]*=$/.test(key) && isVariable(value!);
}

/** A pair is left out when one of its variables has no value. */
function queryPair(parts: readonly Part[], bind: (variable: Variable) => Binding): Expansion {
  if (isSimplePair(parts)) {
    const [key, only] = parts;
    const { index, format } = bind(only);
    const [name, what] = [key.slice(0, -1), `the query variable '${only.name}'`];
    return (args) => encodePairs(name, args[index], what, format);
  }
  const indexes: number[] = [];
  const pieces = parts.map((part): string | Expansion => {
    if (!isVariable(part)) return part;
    const { index } = bind(part);
    const what = `the query variable '${part.name}'`;
    indexes.push(index);
    return (args) =>
      textsOf(args[index], what)
        .map((text) => percentEncode(text, what))
        .join(',');
  });
  return (args) => (indexes.some((index) => (args[index] ?? null) === null) ? '' : concatenate(pieces, args));
}
