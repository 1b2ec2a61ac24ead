import { withOrigin } from '@feign-ts/api';
import { checkMethod } from '@feign-ts/contract';
import { joinPaths, UrlTemplate } from '@feign-ts/request';
import type { Filled } from '@feign-ts/api';
import { enforce, METHOD_SETTINGS, placeholderFiller } from '@feign-ts/settings';
import { Dialect, resolveShape } from '@feign-ts/values';
import {
  Controller,
  Inject,
  Logger,
  Optional,
  RequestMapping,
  RequestMethod,
  UseInterceptors,
  type CallHandler,
  type ExecutionContext,
  type NestInterceptor,
  type Type,
} from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import {
  ContractError,
  describeClient,
  type Class,
  type FeignOptions,
  type MethodDeclaration,
  type Settings,
} from 'feign-ts';
import { map, type Observable } from 'rxjs';
import { FEIGN_OPTIONS } from '../module/options';
import { compileArguments } from './arguments';
import { Bindings } from './bindings';
import { ownMethod, reorderMethods } from './controller-methods';
import { nodeResponseOf, type HttpRequest, type HttpResponse } from './http';
import { compileReply } from './replies';
import { bySpecificity, checkRoute, outlineOf, routerPathOf, type ServedRoute } from './routes';
import { checkServable, lackingType } from './servable';
import { describeForSwagger } from './swagger';

const NEST_PATH = 'path';
const SERVES = Symbol('serves');

/** One contract on one controller. */
export class ServedContract {
  private readonly prefix: string;
  private readonly settings: Settings;
  private readonly methods: readonly MethodDeclaration[];
  /** The routes for each application. Placeholders and the router's notation may differ between applications. */
  private readonly mounted = new WeakMap<HttpAdapterHost, readonly ServedRoute[]>();

  constructor(
    private readonly contract: Class,
    private readonly controller: Class,
    except: readonly PropertyKey[],
    private readonly maxBodySize: number,
  ) {
    const { path, methods, settings } = describeClient(contract);
    const refuse = (problem: string): never => {
      throw new ContractError(problem, { client: controller.name });
    };
    if (methods.length === 0) refuse(`${contract.name} is no contract: it has no method with @Get, @Post or another`);
    if (settings.contract) refuse(`${contract.name} has the setting 'contract', which only a client can follow`);
    if (Reflect.hasMetadata(SERVES, controller)) {
      refuse('the class, or its base, already has @Implements; put shared methods in a base class without it');
    }
    Reflect.defineMetadata(SERVES, contract, controller);
    const instance = Reflect.construct(contract, []) as object;
    this.prefix = path;
    this.settings = settings;
    this.methods = methods
      .filter(({ name }) => !except.includes(name))
      .map((method) => this.naming(method, () => withShapesResolved(method, instance)));
  }

  decorate(): void {
    const { controller } = this;
    if (!Reflect.hasOwnMetadata(NEST_PATH, controller)) Controller()(controller);
    for (const method of this.methods) {
      this.naming(method, () => {
        checkServable(method);
        this.checkImplemented(method.name);
        const descriptor = ownMethod(controller, method.name);
        const bindings = new Bindings(controller, method.name, method.parameters, this.dialectOf(method));
        describeForSwagger(descriptor.value as object, bindings.parameters, this.emittedTypesOf(method.name));
        // This interceptor is added last, so it runs inside all other interceptors and just before the pipes.
        UseInterceptors(this.interceptorOf(method, bindings))(controller.prototype as object, method.name, descriptor);
      });
    }
  }

  /** Uses only the settings in the contract itself, so that the server and its clients write data in the same way. */
  private dialectOf(method: MethodDeclaration): Dialect {
    const settings = { ...this.settings, ...method.settings };
    for (const key of ['dateFormat', 'timeZone', 'naming'] as const) {
      if (settings[key]?.includes('${'))
        throw new ContractError(
          `${key} cannot hold a placeholder here, since the server and its clients must agree on it`,
        );
      if (settings[key] !== undefined) enforce(METHOD_SETTINGS[key].check, settings[key], key);
    }
    return Dialect.of(settings as Filled<Settings>);
  }

  private checkImplemented(name: string): void {
    const written: unknown = this.controller.prototype[name];
    if (typeof written !== 'function' || written === this.contract.prototype[name]) {
      throw new ContractError(
        `${this.contract.name} declares this method; write it as a method, or name it in 'except'`,
      );
    }
    if (Reflect.hasMetadata(NEST_PATH, written)) {
      throw new ContractError("the route comes from the contract; remove Nest's, or name the method in 'except'");
    }
  }

  /**
   * Nest builds interceptors before it reads any route, so the interceptor's constructor is where the routes are added.
   */
  private interceptorOf(method: MethodDeclaration, bindings: Bindings): Type<NestInterceptor> {
    const writeReply = compileReply(method, this.dialectOf(method));
    const start = (host: HttpAdapterHost, options: FeignOptions | undefined): ReturnType<typeof compileArguments> => {
      const { template } = this.mount(host, options).find((route) => route.method === method)!;
      this.warnOfLackingTypes(method.name, bindings);
      return compileArguments(bindings.parameters, bindings.all, template, this.maxBodySize);
    };

    class ContractInterceptor implements NestInterceptor {
      private readonly readArguments;

      constructor(
        @Inject(HttpAdapterHost) host: HttpAdapterHost,
        @Optional() @Inject(FEIGN_OPTIONS) options: FeignOptions | undefined,
      ) {
        this.readArguments = start(host, options);
      }

      async intercept(context: ExecutionContext, next: CallHandler): Promise<Observable<unknown>> {
        const request = context.switchToHttp().getRequest<HttpRequest>();
        const response = context.switchToHttp().getResponse<HttpResponse>();
        if (!bindings.isFilled(request)) bindings.fill(request, await this.readArguments(request));
        const isSent = (): boolean => nodeResponseOf(response).headersSent;
        return bindings
          .run(request, () => next.handle())
          .pipe(map((result: unknown) => (isSent() ? result : writeReply(result, response))));
      }
    }
    return ContractInterceptor;
  }

  private mount(host: HttpAdapterHost, options: FeignOptions | undefined): readonly ServedRoute[] {
    const known = this.mounted.get(host);
    if (known) return known;
    const routes = this.routesOf(options).sort(bySpecificity);
    this.mounted.set(host, routes);
    reorderMethods(
      this.controller,
      routes.map(({ method }) => method.name),
    );
    const addRoutes = (): void => {
      for (const route of routes) {
        const { name, method } = route.method;
        const path = routerPathOf(route, host.httpAdapter?.getType() ?? 'express');
        const mapping = RequestMapping({ path, method: RequestMethod[method as keyof typeof RequestMethod] });
        mapping(this.controller.prototype as object, name, ownMethod(this.controller, name));
      }
    };
    addRoutes();
    // A testing module gets its server only after its providers are built.
    if (!host.httpAdapter) host.init$?.subscribe(addRoutes);
    return routes;
  }

  private routesOf(options: FeignOptions | undefined): ServedRoute[] {
    const fill = placeholderFiller(options?.properties);
    const taken = new Map<string, string>();
    return this.methods.map((method) =>
      this.naming(method, () => {
        const prefix = fill(this.prefix, "the contract's path").trim();
        const route = { method, template: new UrlTemplate(joinPaths(prefix, fill(method.path, "the method's path"))) };
        checkMethod(method, route.template, 0);
        checkRoute(route);
        const outline = outlineOf(route);
        if (taken.has(outline)) {
          throw new ContractError(`${taken.get(outline)} also serves ${outline}; name one of them in 'except'`);
        }
        taken.set(outline, method.name);
        return route;
      }),
    );
  }

  private warnOfLackingTypes(name: string, { parameters }: Bindings): void {
    for (const noun of lackingType(parameters, this.emittedTypesOf(name))) {
      new Logger('Feign').warn(
        `[${this.controller.name}#${name}] ${noun} is not converted; give it a { type } in ${this.contract.name}`,
      );
    }
  }

  private emittedTypesOf(name: string): unknown[] {
    return Reflect.getMetadata('design:paramtypes', this.contract.prototype as object, name) as unknown[];
  }

  private naming<T>({ name }: MethodDeclaration, build: () => T): T {
    try {
      return build();
    } catch (error) {
      throw withOrigin(error, { client: this.controller.name, methodName: name });
    }
  }
}

function withShapesResolved(method: MethodDeclaration, contract: object): MethodDeclaration {
  const parameters = method.parameters.map((parameter) =>
    parameter.type === undefined ? parameter : { ...parameter, type: resolveShape(parameter.type, contract) },
  );
  return { ...method, parameters, returns: resolveShape(method.returns, contract) } as MethodDeclaration;
}
