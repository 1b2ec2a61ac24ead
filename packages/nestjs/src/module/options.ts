import type { FeignOptions, RequestScopeOptions } from 'feign-ts';

/** The token of the application's `Feign` runtime, for `restTemplate`, `on`, `snapshot` and the rest. */
export const FEIGN: unique symbol = Symbol('FEIGN');

/** The token of what `forRoot` was given. A test overrides it to point the clients elsewhere. */
export const FEIGN_OPTIONS: unique symbol = Symbol('FEIGN_OPTIONS');

/** What `FeignModule.forRoot` takes. `logger` defaults to Nest's, and `resolve` to the application's providers. */
export interface FeignModuleOptions extends FeignOptions {
  /**
   * What start-up does when a service's instances cannot be found. `'warn'` logs a warning and goes on, and `'fail'`
   * stops. `'skip'` does not look for them until the first call. Default: `'warn'`.
   */
  ready?: 'warn' | 'fail' | 'skip';
  /** For how many ms a registered application goes on serving at shutdown, after it has left its registry. Default: 0. */
  drainTime?: number;
  /** Gives each incoming HTTP request a scope, as `requestScope` does with these options. Default: false. */
  requestScope?: boolean | RequestScopeOptions;
  /** How long running calls get to finish at shutdown, in ms. Default: 5000. */
  closeTimeout?: number;
}
