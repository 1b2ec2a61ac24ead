export { FeignModule, type FeignModuleAsyncOptions } from './module/feign-module';
export { FeignHealthIndicator } from './module/health-indicator';
export { FEIGN, FEIGN_OPTIONS, type FeignModuleOptions } from './module/options';
export { FeignExceptionFilter } from './serve/exception-filter';
export { Implements, type ImplementsOptions } from './serve/implements';
export type { AsyncMethodName, ContractCheck, MismatchedMethodName } from './serve/implements';
