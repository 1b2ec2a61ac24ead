import {
  Global,
  Inject,
  Logger,
  Module,
  Optional,
  type OnApplicationShutdown,
  type OnModuleInit,
} from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { ConfigError, createFeign, type Class, type Feign } from 'feign-ts';
import { Collaborators } from './collaborators';
import { FeignHealthIndicator } from './health-indicator';
import { FEIGN, FEIGN_OPTIONS, type FeignModuleOptions } from './options';

const READY_MODES = ['warn', 'fail', 'skip'];

/** Ties a runtime to the life of an application. */
export class RuntimeLifecycle implements OnModuleInit, OnApplicationShutdown {
  private readonly logger;

  constructor(
    @Inject(ModuleRef) private readonly moduleRef: ModuleRef,
    @Inject(Collaborators) private readonly collaborators: Collaborators,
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
    const { ready = 'warn', closeTimeout = 0, ...options } = this.options;
    if (!READY_MODES.includes(ready)) {
      throw new ConfigError(`ready must be 'warn', 'fail' or 'skip', but is '${ready}'`, { key: 'ready' });
    }
    if (!Number.isInteger(closeTimeout) || closeTimeout < 0) {
      throw new ConfigError(`closeTimeout must be a time in ms, but is ${closeTimeout}`, { key: 'closeTimeout' });
    }
    const resolve = options.resolve ?? ((type: Class): unknown => this.collaborators.resolve(type));
    const feign = createFeign({ ...options, logger: this.logger, resolve });
    this.collaborators.expectFromOptions(options);
    return feign;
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
export class FeignRuntimeModule {}
