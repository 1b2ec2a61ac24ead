import { Module, type DynamicModule, type FactoryProvider, type ModuleMetadata } from '@nestjs/common';
import { ConfigError, type Class, type Feign } from 'feign-ts';
import { FEIGN, FEIGN_OPTIONS, type FeignModuleOptions } from './options';
import { FeignRuntimeModule, RuntimeLifecycle } from './runtime';

/** What `FeignModule.forRootAsync` takes. */
export interface FeignModuleAsyncOptions {
  /** The modules that export the providers in `inject`. Default: none. */
  imports?: ModuleMetadata['imports'];
  /** The providers that `useFactory` gets as its arguments, in order. Default: none. */
  inject?: FactoryProvider['inject'];
  /** Gives the options that `forRoot` would take. It may be async. */
  useFactory(...dependencies: never[]): FeignModuleOptions | Promise<FeignModuleOptions>;
}

/** Gives an application one runtime, and its providers the generated clients. */
@Module({ imports: [FeignRuntimeModule] })
export class FeignModule {
  /** Configures the runtime. Import it once, in the root module. */
  static forRoot(options: FeignModuleOptions = {}): DynamicModule {
    return FeignModule.forRootAsync({ useFactory: () => options });
  }

  /** Configures the runtime as `forRoot` does, with options that come from other providers. */
  static forRootAsync({ imports = [], inject, useFactory }: FeignModuleAsyncOptions): DynamicModule {
    if (typeof useFactory !== 'function') throw new ConfigError('FeignModule.forRootAsync needs a useFactory');
    return {
      module: FeignModule,
      global: true,
      imports,
      providers: [{ provide: FEIGN_OPTIONS, inject, useFactory }],
      exports: [FEIGN_OPTIONS],
    };
  }

  /** Provides each generated client under its class. Export `FeignModule` to pass them on to importing modules. */
  static forFeature(clients: readonly Class[]): DynamicModule {
    if (!Array.isArray(clients) || clients.some((client) => typeof client !== 'function')) {
      throw new ConfigError(
        'FeignModule.forFeature takes a list of client classes. If one is undefined, look for a circular import',
      );
    }
    const providers = clients.map((type: Class): FactoryProvider => ({
      provide: type,
      inject: [FEIGN, RuntimeLifecycle],
      useFactory: (feign: Feign, runtime: RuntimeLifecycle) => runtime.client(feign, type),
    }));
    return { module: FeignModule, providers, exports: [...clients] };
  }
}
