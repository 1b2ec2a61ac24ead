import {
  ArgumentError,
  ContractError,
  entity,
  withOrigin,
  type ParameterDeclaration,
  type ResponseEntity,
  type Returns,
} from '@feign-ts/api';
import { BoundedMap } from '@feign-ts/base';
import type { Recover } from '@feign-ts/call';
import { checkReturns } from '@feign-ts/reply';
import { closeStreamsIn, isSendableMethod, joinPaths, UrlTemplate } from '@feign-ts/request';
import { hasFields } from '@feign-ts/settings';
import { isSchema } from '@feign-ts/values';
import { VIEW, ViewOptions, type Viewable } from '../pipeline/call-options';
import { MethodHandler } from '../pipeline/method-handler';
import type { Pipeline } from '../pipeline/pipeline';
import type { Destinations } from './destinations';
import type { RestTemplate } from './rest-template';

/** URLs may be built by hand, so the cache of compiled calls holds no more than this. */
const MAX_COMPILED = 1000;

interface Compiled {
  readonly handler: MethodHandler;
  readonly returns: Returns | undefined;
  /** The names of the variables in the order of the URL, repeats included. */
  readonly variables: readonly string[];
  readonly names: readonly string[];
}

interface Invocation {
  readonly methodName: keyof RestTemplate;
  readonly method: string;
  readonly url: string;
  readonly returns: Returns | undefined;
  readonly variables: readonly unknown[];
  readonly body?: unknown;
  readonly headers?: unknown;
}

/** A RestTemplate call is a declared method made on the spot, with the arguments (body, headers, ...variables). */
export function createRestTemplate(destinations: Destinations): RestTemplate {
  const compiled = new BoundedMap<string, Compiled>(MAX_COMPILED);

  function prepare(invocation: Invocation): Compiled {
    const { methodName, method, url, returns } = invocation;
    const { pipeline, target } = destinations.resolve(url);
    const key = `${methodName} ${method} ${url}`;
    let known = compiled.get(key);
    if (!known || known.handler.pipeline !== pipeline || !isSameShape(known.returns, returns)) {
      compiled.set(key, (known = compile(invocation, pipeline, target)));
    }
    return known;
  }

  function view(options: ViewOptions | undefined, recover: Recover | undefined): RestTemplate {
    function invoke(invocation: Invocation): Promise<never> {
      try {
        const call = prepare(invocation);
        const args = [invocation.body, invocation.headers, ...valuesOf(call, invocation.variables)];
        return call.handler.invoke(args, options?.merged, recover) as Promise<never>;
      } catch (error) {
        closeStreamsIn(invocation.body);
        // In a client, a bad URL or `returns` is a ContractError. Here they are arguments, so it is an ArgumentError.
        const fault = error instanceof ContractError ? new ArgumentError(error.message) : error;
        return Promise.reject(withOrigin(fault, { client: 'RestTemplate', methodName: invocation.methodName }));
      }
    }
    const reading =
      (methodName: Invocation['methodName']) =>
      (url: string, returns?: Returns, ...variables: readonly unknown[]) =>
        invoke({ methodName, method: 'GET', url, returns, variables });
    const sending =
      (methodName: Invocation['methodName'], method: string) =>
      (url: string, body: unknown, returns?: Returns, ...variables: readonly unknown[]) =>
        invoke({ methodName, method, url, returns, variables, body });

    const template: RestTemplate & Viewable<RestTemplate> = {
      getForObject: reading('getForObject'),
      getForEntity: reading('getForEntity'),
      postForObject: sending('postForObject', 'POST'),
      postForEntity: sending('postForEntity', 'POST'),
      patchForObject: sending('patchForObject', 'PATCH'),
      postForLocation: (url, body, ...variables) =>
        invoke({ methodName: 'postForLocation', method: 'POST', url, returns: 'void', variables, body }),
      put: (url, body, ...variables) =>
        invoke({ methodName: 'put', method: 'PUT', url, returns: 'void', variables, body }),
      delete: (url, ...variables) =>
        invoke({ methodName: 'delete', method: 'DELETE', url, returns: 'void', variables }),
      exchange: (url, method, request, returns, ...variables) =>
        invoke({
          methodName: 'exchange',
          method: String(method).toUpperCase(),
          url,
          returns,
          variables,
          body: request?.body,
          headers: request?.headers,
        }),
      withFallback: (fallback) => view(options, (cause, _call, announce) => (announce(), fallback(cause as Error))),
      [VIEW]: (further) => view(new ViewOptions(options, further), recover),
    };
    return template;
  }

  return view(undefined, undefined);
}

function compile({ methodName, method, returns }: Invocation, pipeline: Pipeline, target: string): Compiled {
  if (!isSendableMethod(method))
    throw new ArgumentError("the method is none that a client can send; give an HTTP method such as 'GET' or 'POST'");
  const template = new UrlTemplate(joinPaths('', target));
  const variables = [...template.pathVariables, ...template.queryVariables].map(({ name }) => name);
  const names = [...new Set(variables)];
  const parameters: ParameterDeclaration[] = [
    { index: 0, kind: 'body' },
    { index: 1, kind: 'headerMap' },
    ...names.map((name, position) => ({ index: position + 2, kind: 'path' as const, name })),
  ];
  const wantsEntity = /Entity$|Location$|^exchange$/.test(methodName);
  const declaration = { method, parameters, returns: wantsEntity ? entity(returns) : returns };
  // A path without variables may hold ids, so it is not used as a label for metrics.
  const route = template.pathVariables.length > 0 ? template.route : undefined;
  const select =
    methodName === 'postForLocation'
      ? (reply: unknown) => (reply as ResponseEntity<void> | undefined)?.headers.location
      : undefined;
  checkReturns(returns, undefined);
  const handler = new MethodHandler(
    { declaration, template, site: { ...pipeline.site, methodName }, route, select },
    pipeline,
  );
  return { handler, returns, variables, names };
}

/** Compares shapes by content, because `[User]` and `record(User)` are new objects in every call. */
function isSameShape(one: unknown, other: unknown): boolean {
  if (one === other) return true;
  if (typeof one !== 'object' || typeof other !== 'object' || !one || !other || isSchema(one)) return false;
  const [keys, otherKeys] = [Object.keys(one), Object.keys(other)];
  return (
    keys.length === otherKeys.length &&
    keys.every((key, index) => key === otherKeys[index] && isSameShape(Reflect.get(one, key), Reflect.get(other, key)))
  );
}

function valuesOf({ names, variables }: Compiled, given: readonly unknown[]): readonly unknown[] {
  const [byName] = given;
  if (given.length === 1 && hasFields(byName) && !('toJSON' in byName)) {
    return names.map((name) => {
      if (name in byName) return byName[name];
      throw new ArgumentError(`the URL has {${name}}, but the variables have no '${name}'`);
    });
  }
  if (given.length === names.length) return given;
  // Spring takes a value for each appearance of a repeated variable.
  const isConsistent = variables.every((name, position) => given[position] === given[variables.indexOf(name)]);
  if (given.length === variables.length && isConsistent) return names.map((name) => given[variables.indexOf(name)]);
  throw new ArgumentError(`the URL has ${names.length} variable(s), but ${given.length} value(s) were given`);
}
