import { isInterceptorClass } from '@feign-ts/api';
import { Inject, Scope } from '@nestjs/common';
import { ModuleRef, ModulesContainer } from '@nestjs/core';
import { ConfigError, describeClient, type Class, type FeignOptions, type Settings } from 'feign-ts';

/** Where `@Inject` records constructor parameters and properties. */
const INJECTION_KEYS = ['self:paramtypes', 'self:properties_metadata'];

/** Finds fallbacks, factories and interceptor classes among the application's providers. */
export class Collaborators {
  private readonly expected = new Set<Class>();
  private hasStarted = false;

  constructor(
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
    @Inject(ModulesContainer) private readonly modules: ModulesContainer,
  ) {}

  resolve(type: Class): unknown {
    if (!this.isProvided(type)) return Reflect.construct(type, []);
    const find = (): Record<PropertyKey, unknown> => this.moduleRef.get(type, { strict: false });
    if (this.hasStarted) return find();
    // During start-up, Nest gives an empty object for a provider that is not built yet. So the proxy looks it up at
    // each use.
    return new Proxy(
      {},
      {
        get(_target, key) {
          const instance = find();
          const value = instance[key];
          return typeof value === 'function' ? value.bind(instance) : value;
        },
      },
    );
  }

  expectFromOptions({ defaults, services = {}, clients = {}, commands = {} }: FeignOptions): void {
    const methods = Object.values(clients).flatMap((client) => Object.values(client?.methods ?? {}));
    this.expectFromSettings([defaults, ...[services, clients, commands].flatMap(Object.values), ...methods]);
  }

  expectFromClient(type: Class): void {
    const { fallback, fallbackFactory, settings, methods } = describeClient(type);
    const recovery = (fallback ?? fallbackFactory)?.();
    if (recovery) this.expected.add(recovery);
    this.expectFromSettings([settings, ...methods.map((method) => method.settings)]);
  }

  /**
   * Checks the classes at start-up. Otherwise a fallback that cannot be built would be noticed only during an outage.
   */
  check(): void {
    this.expected.forEach((type) => this.isProvided(type));
    this.hasStarted = true;
  }

  countProviders(token: Class | symbol): number {
    return [...this.modules.values()].filter(({ providers }) => providers.has(token)).length;
  }

  private expectFromSettings(levels: readonly (Settings | undefined)[]): void {
    for (const level of levels) {
      for (const entry of [...(level?.interceptors ?? []), ...(level?.attemptInterceptors ?? [])]) {
        if (isInterceptorClass(entry)) this.expected.add(entry);
      }
    }
  }

  /** Whether Nest provides the class. It throws if the class cannot be used, through Nest or with a plain `new`. */
  private isProvided(type: Class): boolean {
    if (this.countProviders(type) === 0) {
      if (type.length === 0 && !INJECTION_KEYS.some((key) => Reflect.hasMetadata(key, type))) return false;
      throw new ConfigError(`${type.name} has dependencies, so add it to the providers of a module`);
    }
    if (this.moduleRef.introspect(type as new () => object).scope === Scope.DEFAULT) return true;
    throw new ConfigError(
      `${type.name} serves all calls, so it cannot be transient, request-scoped or depend on a request-scoped provider`,
    );
  }
}
