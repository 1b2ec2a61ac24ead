import type { RequestTemplate, ServiceInstance } from './messages';

/**
 * The state of a method's circuit. A closed circuit lets calls through, and an open one refuses them. A half-open one
 * lets only trial calls through.
 */
export type CircuitState = 'closed' | 'open' | 'half-open';

/** The client method that a call goes through. */
export interface CallSite {
  /** The name of the service that is called. */
  readonly service: string;
  /** The name of the client's class, or `RestTemplate` or `fetch`. */
  readonly client: string;
  /** The name of the client's method. */
  readonly methodName: string;
}

/** The events that `feign.on` can listen to, by name. Credentials in an instance's metadata are masked. */
export interface FeignEvents {
  /** An attempt ended, with a `status` or an `error`. */
  attempt: CallSite & {
    /** The instance that the attempt went to. */
    readonly instance: ServiceInstance;
    /** The attempt's number within its call, from 1. */
    readonly attempt: number;
    /** How long the attempt took, in ms. */
    readonly duration: number;
    /** The reply's status, or `undefined` if no reply came. */
    readonly status: number | undefined;
    /** Why no reply came, or `undefined` if one did. */
    readonly error: unknown;
  };
  /** Another attempt is about to start. A hedge has neither `status` nor `error`. */
  retry: CallSite & {
    /** The request that is sent again. */
    readonly request: RequestTemplate;
    /** Whether it is a retry on the same instance, a retry on the next one, or a hedge beside a slow attempt. */
    readonly kind: 'same-instance' | 'next-instance' | 'hedge';
    /** The number of the attempt that is about to start. A call's first retry is attempt 2. */
    readonly attempt: number;
    /** The wait before it starts, in ms. */
    readonly delay: number;
    /** The status of the attempt before, if that got a reply. */
    readonly status: number | undefined;
    /** The error of the attempt before, if that got no reply. */
    readonly error: unknown;
  };
  /** A call failed, and its fallback answers. */
  fallback: CallSite & {
    /** The request of the call that failed. */
    readonly request: RequestTemplate;
    /** The error that the caller would have got without the fallback. */
    readonly error: unknown;
  };
  /** A reply differed from its declared type. It comes once for each method and path, and holds no value. */
  drift: CallSite & {
    /** The instance that sent the reply, or `undefined` if it came from the cache or an interceptor. */
    readonly instance: ServiceInstance | undefined;
    /** The place in the reply, such as `lines[*].price`. Indexes and the keys of maps are `*`. */
    readonly path: string;
    /** What is declared there, such as `a number`. */
    readonly expected: string;
    /** What came, such as `a string`, `nothing`, `a new value` or `a new variant`. */
    readonly got: string;
  };
  /** A circuit changed its state. */
  circuit: CallSite & {
    /** The new state. */
    readonly state: CircuitState;
    /** The circuit's key, if the setting `circuitBreaker.key` gave one. */
    readonly key?: string;
    /** Why it changed, with the figures. The text is for people, and its wording may change. */
    readonly reason: string;
    /** If the circuit has opened by itself, the ms until a trial call is let through. */
    readonly retryAfter?: number;
    /** It is true if the circuit was forced, reset, opened or closed through `feign.circuit()`. */
    readonly byHand?: boolean;
  };
  /** An instance was taken out of use, or came back. */
  ejection: {
    /** The name of the instance's service. */
    readonly service: string;
    /** The instance that went out or came back. */
    readonly instance: ServiceInstance;
    /** It is true if the instance went out, and false if it came back. */
    readonly ejected: boolean;
    /** The ms until the instance gets a trial call, or 0 if it came back. */
    readonly duration: number;
    /** Why it happened. The text is for people, and its wording may change. */
    readonly reason: string;
  };
  /** A health check gave another answer than the one before. */
  health: {
    /** The name of the instance's service. */
    readonly service: string;
    /** The instance that was checked. */
    readonly instance: ServiceInstance;
    /** Whether the check passed. */
    readonly healthy: boolean;
    /** Why the answer changed. The text is for people, and its wording may change. */
    readonly reason: string;
  };
  /** A service's list of instances changed. */
  instances: {
    /** The name of the service. */
    readonly service: string;
    /** The whole list as it is now. */
    readonly instances: readonly ServiceInstance[];
    /** The instances that have joined the list. */
    readonly added: readonly ServiceInstance[];
    /** The instances that have left the list. */
    readonly removed: readonly ServiceInstance[];
  };
  /** `feign.configure()` or a remote source changed settings, or a change was taken back. */
  configure: {
    /** The paths of the settings, such as `services.orders.readTimeout`. */
    readonly keys: readonly string[];
    /** It is true if an earlier change was taken back. */
    readonly undone: boolean;
  };
}
