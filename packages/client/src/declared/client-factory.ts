import {
  ArgumentError,
  atOnce,
  ConfigError,
  ContractError,
  withOrigin,
  type Class,
  type FeignErrorOptions,
} from '@feign-ts/api';
import { kindOf, messageOf } from '@feign-ts/base';
import { CLIENT_STATE, type ClientState } from '@feign-ts/call';
import { checkMethod, describeClient, isClientClass, methodRecordsOf } from '@feign-ts/contract';
import { checkReturns } from '@feign-ts/reply';
import { joinPaths, UrlTemplate } from '@feign-ts/request';
import { parseInstance, validate, type ClientIdentity, type Levels, type SettingsStack } from '@feign-ts/settings';
import { MethodHandler } from '../pipeline/method-handler';
import { Pipeline } from '../pipeline/pipeline';
import type { Runtime } from '../runtime/runtime';
import type { Service } from '../runtime/service';
import { equip } from './client-object';
import { recoveryOf } from './fallbacks';

export interface GeneratedClient {
  readonly client: object;
  readonly handlers: ReadonlyMap<string, MethodHandler>;
  /** Gives one stack of settings for each method. */
  stacksUnder(levels: Levels): readonly SettingsStack[];
  checkMethodNames(levels: Levels): void;
  /** Gives a function that moves the client to the `url` in these levels. If that url is invalid, it throws at once. */
  prepareMove(levels: Levels): () => void;
}

/** Parses and checks a class, and gives each remote method a handler. It does no I/O, and builds no plan. */
export function generateClient(type: Class, runtime: Runtime): GeneratedClient {
  if (!isClientClass(type)) {
    const name: unknown = (type as Class | undefined)?.name;
    if (typeof name !== 'string')
      throw new ContractError(`expected a class with @FeignClient, but got ${kindOf(type)}`);
    throw new ContractError("the class is not a client; add @FeignClient('service-name')", { client: name });
  }
  return naming({ client: type.name }, () => generate(type, runtime));
}

function generate(type: Class, runtime: Runtime): GeneratedClient {
  const { fill, levels } = runtime;
  const declaration = describeClient(type);
  const { contextId, settings } = declaration;
  validate('client', settings, '@FeignClient');
  const name = fill(declaration.name, "the client's name").trim();
  const prefix = fill(declaration.path, "the client's path").trim();
  const identity: ClientIdentity = { className: type.name, service: name, contextId, settings };
  const clientStack = levels.ofClient(identity);
  let service = serviceOf(name, clientStack.get('url'), runtime);

  const methods = atOnce(clientStack.get('contract')?.(declaration.methods, type), 'a contract') ?? declaration.methods;
  if (methods.length === 0)
    throw new ContractError('the class has no remote method; map one with @Get, @Post or another');
  const sites = methods.map((method) => ({ service: service.name, client: type.name, methodName: method.name }));
  methods.forEach(({ settings: own }, index) => own && naming(sites[index]!, () => validate('method', own, '')));

  const client = instantiate(type);
  const records = methodRecordsOf(type);
  const names = methods.map((method) => method.name);
  const checkMethodNames = (current: Levels): void => current.checkMethodNames(identity, names);
  checkMethodNames(levels);
  const stacksUnder = lastResultOf((current: Levels) => current.ofMethods(identity, methods));
  const handlers = new Map<string, MethodHandler>();
  methods.forEach((method, index) => {
    const site = sites[index]!;
    naming(site, () => {
      const template = new UrlTemplate(joinPaths(prefix, filledPath(method.path, fill)));
      const arity = records.get(method.name)?.arity;
      checkMethod(method, template, arity ?? 0);
      checkReturns(method.returns, client);

      const pipeline = new Pipeline(site, service, runtime, (current) => stacksUnder(current)[index]!, {
        client,
        request: `${method.method} ${template.route}`,
        written: `${method.method} ${joinPaths(declaration.path, method.path) || '/'}`,
      });
      // The settings are read now, so that a placeholder which cannot be filled fails here and not at the first call.
      void pipeline.stack.methodSettings;
      const remoteMethod = {
        declaration: method,
        template,
        site,
        route: template.route,
        isBare: method.path === '',
        owner: client,
      };
      handlers.set(method.name, new MethodHandler(remoteMethod, pipeline));
    });
  });
  equip(client, type, handlers, recoveryOf(declaration, runtime.build), records);
  Object.defineProperty(client, CLIENT_STATE, { get: state });
  let release = service.want(stacksUnder(levels));

  function state(): ClientState {
    const stack = runtime.levels.ofClient(identity);
    const [server] = runtime.levels.ofService(name).get('servers') ?? [];
    const entries = methods.map((declaration) => {
      const { method, pipeline } = handlers.get(declaration.name)!;
      return [
        declaration.name,
        { declaration, route: method.template.route, settings: pipeline.stack.methodSettings },
      ] as const;
    });
    return {
      service: name,
      address: stack.get('url') ?? (server && parseInstance(server).instance.url),
      methods: new Map(entries),
    };
  }

  function prepareMove(current: Levels): () => void {
    const next = serviceOf(name, current.ofClient(identity).get('url'), runtime);
    return () => {
      if (next === service) return;
      release();
      release = (service = next).want(stacksUnder(current));
      for (const { pipeline } of handlers.values()) pipeline.service = next;
    };
  }
  return { client, handlers, stacksUnder, checkMethodNames, prepareMove };
}

/** Fills a path's placeholders. A value that starts with a slash must not double the slash before its placeholder. */
function filledPath(path: string, fill: Runtime['fill']): string {
  const filled = fill(path, "the method's path");
  return path.includes('/${') && !path.includes('//') ? filled.replace(/(?<!:)\/\//, '/') : filled;
}

function lastResultOf<Input, Result>(derive: (input: Input) => Result): (input: Input) => Result {
  let last: { input: Input; result: Result } | undefined;
  return (input) => (last?.input === input ? last : (last = { input, result: derive(input) })).result;
}

function serviceOf(name: string, url: string | undefined, runtime: Runtime): Service {
  const hostName = url === undefined ? '' : hostOf(url);
  if (!name && !hostName) throw new ConfigError("the client's name and url are both empty");
  return runtime.services.get(name || hostName, url);
}

function hostOf(url: string): string {
  try {
    return parseInstance(url).instance.host;
  } catch (error) {
    throw new ConfigError(`url is not valid: ${messageOf(error)}`, { key: 'url' });
  }
}

/** Field initialisers run, so that helper methods and `typeFrom` find their values. */
function instantiate(type: Class): object {
  try {
    return Reflect.construct(type, []) as object;
  } catch (cause) {
    throw new ContractError(`the constructor must work without arguments, but threw: ${messageOf(cause)}`, { cause });
  }
}

/**
 * Adds the names of the class and the method to any error of `build`. An ArgumentError becomes a ContractError, because
 * no call has been made yet, so the bad value is in the declaration.
 */
function naming<T>(origin: FeignErrorOptions, build: () => T): T {
  try {
    return build();
  } catch (error) {
    throw withOrigin(error instanceof ArgumentError ? new ContractError(error.message) : error, origin);
  }
}
