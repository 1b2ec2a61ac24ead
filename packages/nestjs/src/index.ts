export { FeignModule, type FeignModuleAsyncOptions } from './module/feign-module';
export { FEIGN, FEIGN_OPTIONS, type FeignModuleOptions } from './module/options';
export { Implements, type ImplementsOptions } from './serve/implements';
