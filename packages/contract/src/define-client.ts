// Declares clients without decorators. It records the same metadata as they do, so other code sees no difference.
import {
  ContractError,
  withOrigin,
  type Class,
  type DataShape,
  type Decoded,
  type ParameterDeclaration,
  type Returns,
} from '@feign-ts/api';
import { isRecord, kindOf } from '@feign-ts/base';
import { UrlTemplate } from '@feign-ts/request';
import { FeignClient, type Fallback, type FallbackFactory, type FeignClientOptions } from './client-decorator';
import { recordOf } from './metadata';
import { map, type MappingOptions } from './method-decorators';
import { remote } from './remote';
import { parametersOf, type Place } from './request-object';
import type { RouteArgument, RouteMethod } from './route-types';

/**
 * Where each property of a route's argument goes in the request. A variable of the request line needs no place, and may
 * have only options such as `type`.
 */
export type RoutePlaces = Readonly<
  Record<string, Place | Omit<ParameterDeclaration, 'index' | 'kind' | 'property' | 'within' | 'name'>>
>;

/** What `route` takes besides its request line. */
export interface RouteOptions<R = Returns, Body = DataShape | true, Args = RoutePlaces> extends MappingOptions<R> {
  /** Gives the argument a property `body`, which is written as this shape. `true` allows any body. Default: none. */
  body?: Body;
  /** More properties of the argument with their places, and options for the line's variables. Default: none. */
  args?: Args;
}

/** One method of a client, as `route` gives it. */
export interface Route<Line = string, R = unknown, Body = unknown, Args = unknown> {
  /** The HTTP method and the URL template, such as `'GET /{id}'`. */
  readonly line: Line;
  /** The options that `route` was given. */
  readonly options: RouteOptions<R, Body, Args>;
}

/** The type of a client that `defineClient` makes: it has one method for each route. */
export type ClientOfRoutes<Routes, Prefix = ''> = {
  -readonly [Name in keyof Routes]: Routes[Name] extends Route<infer Line, infer R, infer Body, infer Args>
    ? RouteMethod<RouteArgument<Prefix, Line, Body, Args>, Decoded<R>>
    : never;
} & {};

/** What `defineClient` takes besides the routes. */
export interface DefineClientOptions<Client = object, Prefix = string> extends Omit<
  FeignClientOptions,
  'path' | 'fallback' | 'fallbackFactory'
> {
  /** A path that goes before every route's path. It may have variables. Default: none. */
  path?: Prefix;
  /**
   * The client's name in logs, errors, stubs and the option `clients`.
   * Default: it is made from `contextId` or `name`, so `user-service` gives `UserServiceClient`.
   */
  className?: string;
  /**
   * What answers when a call fails: an object with some of the client's methods, or a function that gives a class with
   * them. Default: none.
   */
  fallback?: Fallback<Client> | (() => Class<Fallback<Client>>);
  /** Makes a fallback from the error of each failed call, in place of `fallback`. Default: none. */
  fallbackFactory?: FallbackFactory<Client> | (() => Class<FallbackFactory<Client>>);
}

const LINE = /^([A-Z][A-Z-]*)(?: +(\S.*))?$/s;
const PLACEHOLDER = /\$\{(?:[^{}]|\{[^{}]*\})*\}/g;

/** Declares a method by its request line, such as `'GET /{id}?expand={expand}'`. It takes one object with the variables. */
export function route<
  const Line extends `${Uppercase<string>} ${string}` | Uppercase<string>,
  const R extends Returns | undefined = undefined,
  const Body extends DataShape | true | undefined = undefined,
  const Args extends RoutePlaces = Record<never, never>,
>(line: Line, options: RouteOptions<R, Body, Args> = {}): Route<Line, NoInfer<R>, NoInfer<Body>, NoInfer<Args>> {
  return { line, options };
}

/** Makes a client class without decorators. It can be extended, injected and stubbed like any other. */
export function defineClient<const Routes extends Readonly<Record<string, Route>>, const Prefix extends string = ''>(
  nameOrOptions: string | DefineClientOptions<NoInfer<ClientOfRoutes<Routes, Prefix>>, Prefix>,
  routes: Routes,
): new () => ClientOfRoutes<Routes, Prefix> {
  const given: DefineClientOptions =
    typeof nameOrOptions === 'string' ? { name: nameOrOptions } : { ...(nameOrOptions as object) };
  const { className = classNameOf(given), fallback, fallbackFactory, ...options } = given;
  const type = Object.defineProperty(class {}, 'name', { value: className });
  if (!isRecord(routes))
    throw new ContractError(`defineClient needs an object of routes, but got ${kindOf(routes)}`, { client: className });
  FeignClient({ ...options, fallback: asClass(fallback), fallbackFactory: asClass(fallbackFactory) })(type as never);
  for (const [methodName, each] of Object.entries(routes)) {
    try {
      addMethod(type, methodName, each, options.path ?? '');
    } catch (error) {
      throw withOrigin(error, { client: className, methodName });
    }
  }
  return type as never;
}

function addMethod({ prototype, name: client }: Class, methodName: string, given: Route, prefix: string): void {
  const [, method, path = ''] = LINE.exec(String(given?.line).trim()) ?? [];
  if (!method || typeof given.line !== 'string')
    throw new ContractError("expected a route such as route('GET /users/{id}')");
  if (methodName === 'constructor') throw new ContractError("a route cannot be named 'constructor'; rename it");
  const [, colonName] = /\/:(\w+)(?=[/?]|$)/.exec(path.split('?')[0]!) ?? [];
  if (colonName) throw new ContractError(`a variable is written as {${colonName}}, and not as :${colonName}`);
  const { body, args, ...options } = given.options as RouteOptions;
  if ('body' in given.options && body === undefined)
    throw new ContractError("'body' is undefined. Declare its class before the client, and look for a circular import");

  const { pathVariables, queryVariables } = new UrlTemplate(`${prefix}/${path}`.replace(PLACEHOLDER, 'x'));
  const variables = new Set([...pathVariables, ...queryVariables].map(({ name }) => name));
  const kindOfVariable = (name: string): 'path' | 'query' =>
    pathVariables.some((each) => each.name === name) ? 'path' : 'query';
  const places: Record<string, Place> = {};
  for (const [property, place] of Object.entries(args ?? {})) {
    places[property] = (
      variables.has(property) && typeof place === 'object' ? { in: kindOfVariable(property), ...place } : place
    ) as Place;
  }
  const renamed = Object.values(places).map(
    (place) => typeof place === 'object' && /^(?:path|query)$/.test(place.in) && place.name,
  );
  for (const name of variables)
    if (!Object.hasOwn(places, name) && !renamed.includes(name)) places[name] = kindOfVariable(name);
  if (body !== undefined && Object.hasOwn(places, 'body'))
    throw new ContractError("the route has a body, so no variable or entry of 'args' can be named 'body'; rename it");
  if (body !== undefined) places.body = { in: 'body', required: true, ...(body !== true && { type: body }) };

  recordOf(prototype as object, methodName).parameters.push(...parametersOf(places, 0, { client, methodName }));
  const value = Object.keys(places).length > 0 ? (argument: unknown): never => remote(argument) : (): never => remote();
  const descriptor = { value, writable: true, configurable: true };
  map('route', method, path, options)(prototype as object, methodName, descriptor);
  Object.defineProperty(prototype, methodName, descriptor);
}

function classNameOf({ contextId, name }: DefineClientOptions): string {
  const words = String(contextId ?? name ?? '').split(/[^\p{L}\d]+/u);
  return words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join('')
    .replace(/(?:Client)?$/, 'Client');
}

/** The runtime builds fallbacks from classes, so an object is wrapped in a class whose constructor returns it. */
function asClass(given: object | undefined): (() => Class) | undefined {
  if (typeof given !== 'object') return given;
  class DefinedFallback {
    constructor() {
      return given!;
    }
  }
  return () => DefinedFallback;
}
