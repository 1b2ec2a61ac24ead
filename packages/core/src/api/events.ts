import type { RequestTemplate, ServiceInstance } from './messages';

/** The state of a method's circuit. */
export type CircuitState = 'closed' | 'open' | 'half-open';

/** The client method that a call goes through. */
export interface CallSite {
  readonly service: string;
  readonly client: string;
  readonly methodName: string;
}

/** What `feign.on` listens to, by name. Credentials in an instance's metadata are masked. */
export interface FeignEvents {
  /** An attempt ended, with a `status` or an `error`. */
  attempt: CallSite & {
    readonly instance: ServiceInstance;
    readonly attempt: number;
    readonly duration: number;
    readonly status: number | undefined;
    readonly error: unknown;
  };
  /** Another attempt starts after `delay` ms. A hedge has neither `status` nor `error`. */
  retry: CallSite & {
    readonly request: RequestTemplate;
    readonly kind: 'same-instance' | 'next-instance' | 'hedge';
    readonly attempt: number;
    readonly delay: number;
    readonly status: number | undefined;
    readonly error: unknown;
  };
  /** A fallback answers in place of `error`. */
  fallback: CallSite & { readonly request: RequestTemplate; readonly error: unknown };
  /** A circuit changed its state. `key` is set for one of `circuitBreaker.key`. */
  circuit: CallSite & {
    readonly state: CircuitState;
    readonly key?: string;
    /** Why, with the figures. Like the other events' reasons it is for people, and its wording may change. */
    readonly reason: string;
    /** If it has opened by itself, the ms until it is probed. */
    readonly retryAfter?: number;
    /** Set if it was forced or reset. */
    readonly byHand?: boolean;
  };
  /** An instance was taken out for `duration` ms, or came back. */
  ejection: {
    readonly service: string;
    readonly instance: ServiceInstance;
    readonly ejected: boolean;
    readonly duration: number;
    readonly reason: string;
  };
  /** A health check gave another answer than the one before. */
  health: { readonly service: string; readonly instance: ServiceInstance; readonly healthy: boolean; readonly reason: string };
  /** A service's list of instances changed. */
  instances: {
    readonly service: string;
    readonly instances: readonly ServiceInstance[];
    readonly added: readonly ServiceInstance[];
    readonly removed: readonly ServiceInstance[];
  };
  /** `configure()` or a remote source changed settings, or a change was taken back. `keys` are paths such as `services.orders.readTimeout`. */
  configure: { readonly keys: readonly string[]; readonly undone: boolean };
}
