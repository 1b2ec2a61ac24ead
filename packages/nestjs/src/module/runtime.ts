import { asCallerLeft, CALLER_LEFT } from '@feign-ts/api';
import { messageOf } from '@feign-ts/base';
import { scopeMiddleware, stateOf, type ScopeMiddleware } from '@feign-ts/call';
import {
  Global,
  HttpException,
  Inject,
  Logger,
  Module,
  Optional,
  type NestModule,
  type OnApplicationBootstrap,
  type OnApplicationShutdown,
  type OnModuleDestroy,
  type OnModuleInit,
} from '@nestjs/common';
import { HttpAdapterHost, ModuleRef } from '@nestjs/core';
import { ConfigError, createFeign, type Class, type Feign } from 'feign-ts';
import type { Server } from 'node:net';
import { Collaborators } from './collaborators';
import { FeignHealthIndicator } from './health-indicator';
import { FEIGN, FEIGN_OPTIONS, type FeignModuleOptions } from './options';
import { whenServing } from './serving';

const READY_MODES = ['warn', 'fail', 'skip'];

/** Ties a runtime to the life of an application. */
export class RuntimeLifecycle implements OnModuleInit, OnApplicationBootstrap, OnModuleDestroy, OnApplicationShutdown {
  private readonly logger;
  /** The registration, which waits for the application to serve. */
  private held: { readonly ports: readonly number[]; release(): Promise<void> } | undefined;
  private scope: ScopeMiddleware | undefined;
  private stopWatchingPort: (() => void) | undefined;

  constructor(
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
    @Inject(Collaborators) private readonly collaborators: Collaborators,
    @Inject(HttpAdapterHost) private readonly http: HttpAdapterHost,
    @Optional() @Inject(FEIGN_OPTIONS) private readonly options: FeignModuleOptions = {},
  ) {
    const logger = new Logger('Feign');
    const { log } = options;
    this.logger = log
      ? { info() {}, warn: (message: string): void => log({ level: 'warn', event: 'runtime', message }) }
      : (options.logger ?? {
          info: (message: string): void => logger.log(message),
          warn: (message: string): void => logger.warn(message),
        });
  }

  create(): Feign {
    const { ready = 'warn', closeTimeout = 0, drainTime = 0, requestScope = false, ...options } = this.options;
    if (!READY_MODES.includes(ready)) {
      throw new ConfigError(`ready must be 'warn', 'fail' or 'skip', but is '${ready}'`, { key: 'ready' });
    }
    for (const [key, time] of Object.entries({ closeTimeout, drainTime })) {
      if (!Number.isInteger(time) || time < 0)
        throw new ConfigError(`${key} must be a time in ms, but is ${JSON.stringify(time)}`, { key });
    }
    // Nest logs any error that is not one of its own.
    const makeReason = (): Error => asCallerLeft(new HttpException('', CALLER_LEFT));
    if (requestScope !== false) this.scope = scopeMiddleware(requestScope === true ? {} : requestScope, makeReason);
    const resolve = options.resolve ?? ((type: Class): unknown => this.collaborators.resolve(type));
    const feign = createFeign({ ...options, logger: this.logger, resolve });
    this.collaborators.expectFromOptions(options);
    const { registration } = stateOf(feign);
    const ports = registration.memberships.flatMap((membership) => membership.ports);
    if (ports.length > 0) this.held = { ports, release: registration.holdRegistration() };
    return feign;
  }

  /** It is added to the server itself, so that it covers every path and comes before the middleware of any module. */
  addScope(): void {
    if (this.scope) this.http.httpAdapter.use(this.scope);
  }

  client(feign: Feign, type: Class): object {
    const client = feign.client(type);
    this.collaborators.expectFromClient(type);
    return client;
  }

  async onModuleInit(): Promise<void> {
    try {
      if (this.collaborators.countProviders(FEIGN_OPTIONS) > 1) {
        throw new ConfigError('FeignModule.forRoot is imported more than once. Keep one, and use forFeature elsewhere');
      }
      if (!this.options.resolve) this.collaborators.check();
      await this.getReady();
    } catch (error) {
      // Nest runs no shutdown hook for an application that did not start.
      await this.feign.close({ timeout: 0 });
      throw error;
    }
  }

  /** An application without a server of Nest's has no port to wait for. */
  async onApplicationBootstrap(): Promise<void> {
    const server = this.http.httpAdapter?.getHttpServer() as Server | undefined;
    if (!this.held) return;
    if (server) this.stopWatchingPort = whenServing(server, this.held.ports, () => void this.register());
    else await this.register();
  }

  /** This is Nest's first hook at shutdown, and the port is still open. */
  async onModuleDestroy(): Promise<void> {
    this.stopWatchingPort?.();
    if (!this.held) return;
    await this.feign
      .drain(this.options.drainTime ?? 0)
      .catch((error: unknown) => this.logger.warn(`Stopping although callers may not know: ${messageOf(error)}`));
  }

  /**
   * This is Nest's last hook, so unfinished requests and the hooks of other providers can still make calls before it.
   */
  async onApplicationShutdown(): Promise<void> {
    const { closeTimeout } = this.options;
    await this.feign.close(closeTimeout === undefined ? {} : { timeout: closeTimeout });
  }

  /** The runtime is looked up each time, because a test may have overridden its provider. */
  private get feign(): Feign {
    return this.moduleRef.get<Feign>(FEIGN);
  }

  private async register(): Promise<void> {
    await this.held!.release().catch((error: unknown) => this.logger.warn(`${messageOf(error)}. Trying again`));
  }

  private async getReady(): Promise<void> {
    if (this.options.ready === 'skip') return;
    try {
      await this.feign.ready();
    } catch (error) {
      if (this.options.ready === 'fail' || error instanceof ConfigError) throw error;
      this.logger.warn(`Starting although a service is not ready: ${(error as Error).message}`);
    }
  }
}

/** A static module exists once in an application, however many modules import it. */
@Global()
@Module({
  providers: [
    Collaborators,
    FeignHealthIndicator,
    RuntimeLifecycle,
    { provide: FEIGN, inject: [RuntimeLifecycle], useFactory: (runtime: RuntimeLifecycle) => runtime.create() },
  ],
  exports: [FEIGN, FeignHealthIndicator, RuntimeLifecycle],
})
export class FeignRuntimeModule implements NestModule {
  constructor(@Inject(RuntimeLifecycle) private readonly runtime: RuntimeLifecycle) {}

  configure(): void {
    this.runtime.addScope();
  }
}
